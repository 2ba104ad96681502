package dev.saltation.server;

import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.RecentProblem;
import dev.saltation.kafka.TopicSetup;
import dev.saltation.topology.Application;
import dev.saltation.topology.Topologies;
import dev.saltation.view.ViewWriter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Intake, the ledger, the dispersion, the outlooks and the SQL view, running. */
public final class Pipeline implements AutoCloseable {
  private record Running(
      Installation installation,
      Application intake,
      Application ledger,
      ViewWriter view,
      Outlooks outlooks) {}

  private final Services services;
  private final MeterRegistry meters;
  private final Patience patience = new Patience();
  private final Resources resources = new Resources();
  private final Dispersion dispersion = new Dispersion();
  private final RecentProblem lostOffsets = new RecentProblem(Duration.ofDays(1));
  private volatile @Nullable Running running;

  public Pipeline(Services services, MeterRegistry meters) {
    this.services = services;
    this.meters = meters;
  }

  /** Returns once all is started, which takes as long as Kafka or the registry is down. */
  public void start(int journalPartitions) {
    Installation installation = Installation.prepare(services, journalPartitions, patience);
    // This must come before the applications, whose first commits would hide the loss.
    new OffsetMemory(installation).check().ifPresent(lostOffsets::note);
    ViewWriter view = resources.own(installation.startView());
    Topologies topologies = new Topologies(services.wire(), patience, meters, view::isBehind);
    Outlooks outlooks = resources.own(new Outlooks(installation, Clock.systemUTC()));
    Application ledger = resources.own(installation.startLedger(topologies, outlooks));
    running =
        new Running(
            installation,
            resources.own(installation.startIntake(topologies)),
            ledger,
            view,
            outlooks);
    resources.own(dispersion).startWhenNeeded(installation, topologies);
  }

  /** As {@link TopicSetup#shortenSegments}. The ledger must have run. */
  public void shortenSegments() {
    new TopicSetup(services.cluster(), services.wire()).shortenSegments(installation().changelog());
  }

  public Services services() {
    return services;
  }

  public Installation installation() {
    return started().installation;
  }

  public Outlooks outlooks() {
    return started().outlooks;
  }

  private Running started() {
    Running started = running;
    if (started == null) {
      throw new UnavailableException("the server is starting");
    }
    return started;
  }

  public Barrier barrier(Duration timeout) {
    return new Barrier(installation(), patience, timeout);
  }

  /** False only where a restart would help: an application has stopped for good. */
  public boolean isLive() {
    Running started = running;
    return started == null
        || Stream.of(started.intake, started.ledger).noneMatch(Application::hasStopped);
  }

  /** What is wrong with each stage, by its name. */
  Map<String, Optional<String>> problems() {
    Running started = running;
    if (started == null) {
      return Map.of(
          "intake",
          Optional.of("starting"),
          "ledger",
          Optional.of("starting"),
          "view",
          Optional.of("starting"));
    }
    return Map.of(
        "intake",
        problemOf(started.intake),
        "ledger",
        problemOf(started.ledger),
        "view",
        started.view.whyNotReady());
  }

  Optional<String> dispersionWarning() {
    return dispersion.warning();
  }

  Optional<String> outlookWarning() {
    return Optional.ofNullable(running).flatMap(started -> started.outlooks.warning());
  }

  Optional<String> recentRestart() {
    return Optional.ofNullable(running)
        .flatMap(started -> started.ledger.recentRestart().or(started.intake::recentRestart));
  }

  /**
   * For a day after a start at which Kafka had forgotten how far a stage had read, what that means.
   */
  Optional<String> lostOffsets() {
    return lostOffsets.sentence();
  }

  private static Optional<String> problemOf(Application application) {
    if (application.hasStopped()) {
      return Optional.of("stopped");
    }
    return Optional.of(application.state())
        .filter(state -> state != KafkaStreams.State.RUNNING)
        .map(Choices::spelling);
  }

  @Override
  public void close() {
    patience.close();
    resources.close();
  }
}
