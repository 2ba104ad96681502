package dev.saltation.server;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Journal;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.TopicSetup;
import dev.saltation.topology.Application;
import dev.saltation.topology.DispersionTopology;
import dev.saltation.topology.OutlookDesk;
import dev.saltation.topology.StreamsSettings;
import dev.saltation.topology.Topologies;
import dev.saltation.view.AirView;
import dev.saltation.view.ViewWriter;
import dev.saltation.wire.Wire;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Services whose topics, schemas and generation are in place. */
public record Installation(
    Services services, Journal journal, GenerationRecord generation, short replicas) {

  /** For a wait that only the user can end. */
  static final Duration AS_LONG_AS_IT_TAKES = Duration.ofDays(30);

  /** Creates what is missing and checks what is there. Waits for Kafka and the registry. */
  public static Installation prepare(Services services, int journalPartitions, Patience patience) {
    return prepare(
        services, journalPartitions, patience, journal -> services.generations().current());
  }

  /** Prepares the services for a generation other than the current one. */
  public static Installation prepare(
      Services services,
      int journalPartitions,
      Patience patience,
      Function<Journal, GenerationRecord> generation) {
    services.folder().upgrade();
    Cluster cluster = services.cluster();
    Wire wire = services.wire();
    patience.untilRun(() -> new TopicSetup(cluster, wire).ensure(journalPartitions));
    patience.untilRun(wire::registerAll);
    return patience.untilDone(
        () -> {
          Journal journal = Journal.describe(cluster, wire);
          return new Installation(
              services,
              journal,
              generation.apply(journal),
              TopicSetup.replicasFor(cluster.brokerCount()));
        });
  }

  /**
   * Runs this generation's ledger over the whole journal, with no intake, and then its dispersion.
   * With both stopped it takes the last step, and waits until the view shows what that published
   * too.
   */
  public <T> T catchUp(Patience patience, Supplier<T> lastStep) {
    try (ViewWriter writer = startView();
        Barrier barrier = new Barrier(this, patience, AS_LONG_AS_IT_TAKES)) {
      Topologies topologies =
          new Topologies(services.wire(), patience, new SimpleMeterRegistry(), () -> false);
      try (Application ledger = startLedger(topologies, null)) {
        barrier.awaitAllResults();
      }
      if (new AirView(services.database()).needsDispersion()) {
        try (Application dispersion = startDispersion(topologies)) {
          barrier.awaitConcentrations(site -> true);
        }
      }
      T outcome = lastStep.get();
      barrier.awaitView();
      return outcome;
    }
  }

  Installation nextGeneration(Instant now) {
    return new Installation(
        services, journal, services.generations().startAfter(generation, now), replicas);
  }

  String intakeId() {
    return StreamsSettings.intakeId(services.wire());
  }

  String ledgerId() {
    return StreamsSettings.ledgerId(services.wire(), generation);
  }

  String dispersionId() {
    return StreamsSettings.dispersionId(services.wire(), generation);
  }

  /** The ledger's changelog, which Kafka Streams creates when the ledger first runs. */
  String changelog() {
    return ledgerId() + "-" + Topologies.STORE + "-changelog";
  }

  Application startIntake(Topologies topologies) {
    return new Application(topologies.intake(), settings().forApplication(intakeId()), topologies);
  }

  Application startLedger(Topologies topologies, @Nullable OutlookDesk outlooks) {
    return new Application(
        outlooks == null
            ? topologies.ledger(generation)
            : topologies.ledgerWithOutlooks(generation, outlooks),
        settings().forApplication(ledgerId()),
        topologies);
  }

  Application startDispersion(Topologies topologies) {
    return new Application(
        DispersionTopology.of(topologies, generation),
        settings().forDispersion(generation),
        topologies);
  }

  ViewWriter startView() {
    return new ViewWriter(
            journal,
            services.database(),
            services.folder().instanceId(),
            StreamsSettings.SESSION_TIMEOUT_MS)
        .start();
  }

  private StreamsSettings settings() {
    return new StreamsSettings(
        services.cluster(),
        services.wire(),
        services.folder().state(journal),
        services.folder().instanceId(),
        replicas);
  }
}
