package dev.saltation.server;

import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Patience;
import dev.saltation.topology.Application;
import dev.saltation.topology.StreamsSettings;
import dev.saltation.topology.Topologies;
import dev.saltation.view.Database;
import dev.saltation.view.ViewWriter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;

/** Makes the view again from the topics, or all results again from the journal. */
public record Rebuild(Installation installation, Patience patience, Consumer<String> progress) {
  private static final Duration AS_LONG_AS_IT_TAKES = Duration.ofDays(30);

  /** Safe while servers run on the same PostgreSQL: they notice, and help to fill it. */
  public void view() {
    Database database = installation.services().database();
    patience.untilRun(database::drop);
    progress.accept("Dropped the SQL view; reading the topics.");
    try (ViewWriter writer = installation.startView();
        Barrier barrier = new Barrier(installation, patience, AS_LONG_AS_IT_TAKES)) {
      barrier.awaitView();
    }
  }

  /**
   * Runs the next generation until it has caught up, and returns its number. No server may be
   * running.
   */
  public int results(Clock clock) {
    checkNoServerRuns();
    OldResults old = new OldResults(installation.services());
    Installation next = installation.nextGeneration(clock.instant());
    int generation = next.generation().getGeneration();
    progress.accept("Replaying the journal as generation " + generation + ".");
    try (ViewWriter writer = next.startView();
        Barrier barrier = new Barrier(next, patience, AS_LONG_AS_IT_TAKES)) {
      try (Application ledger =
          next.startLedger(
              new Topologies(
                  next.services().wire(), patience, new SimpleMeterRegistry(), () -> false))) {
        barrier.awaitAllResults();
      }
      progress.accept(old.supersede(generation, clock.instant()));
      barrier.awaitView();
    }
    discardState();
    return generation;
  }

  private void checkNoServerRuns() {
    Cluster cluster = installation.services().cluster();
    String group = installation.ledgerId();
    // One that has crashed counts as a member until its session runs out.
    long deadlineNanos =
        System.nanoTime() + Duration.ofMillis(StreamsSettings.SESSION_TIMEOUT_MS + 5000).toNanos();
    while (cluster.hasMembers(group)) {
      if (System.nanoTime() - deadlineNanos > 0 || !patience.pause(Duration.ofMillis(250))) {
        throw new UnavailableException(
            "A server is running, in the group "
                + group
                + ". Stop every instance first; readings sent to Kafka meanwhile will wait.");
      }
    }
  }

  private void discardState() {
    Cluster cluster = installation.services().cluster();
    String application = installation.ledgerId();
    try {
      Utils.delete(
          installation
              .services()
              .folder()
              .state(installation.journal())
              .resolve(application)
              .toFile());
      cluster.await(
          cluster
              .admin()
              .deleteTopics(List.of(application + "-" + Topologies.STORE + "-changelog"))
              .all());
      cluster.await(cluster.admin().deleteConsumerGroups(List.of(application)).all());
    } catch (IOException | UnavailableException e) {
      progress.accept(
          "Not all the state of "
              + application
              + " could be deleted, which does no harm: "
              + UnavailableException.rootCause(e));
    }
  }
}
