package dev.saltation.server;

import dev.saltation.avro.RestatementRecord;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Patience;
import dev.saltation.topology.DispersionTopology;
import dev.saltation.view.Database;
import dev.saltation.view.View;
import dev.saltation.view.ViewWriter;
import java.io.IOException;
import java.time.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;

/** Makes the view again from the topics, or all results again from the journal. */
public record Rebuild(Installation installation, Patience patience, Consumer<String> progress) {

  /**
   * Rebuilds the SQL view. This is safe while servers run on the same PostgreSQL database: they
   * notice, and help to refill it.
   */
  public void view() {
    Database database = installation.services().database();
    patience.untilRun(database::drop);
    progress.accept("Dropped the SQL view; reading the topics.");
    try (ViewWriter writer = installation.startView();
        Barrier barrier = new Barrier(installation, patience, Installation.AS_LONG_AS_IT_TAKES)) {
      barrier.awaitView();
    }
  }

  /**
   * Runs the next generation until it has caught up, and returns its number. No server may be
   * running.
   */
  public int results(Clock clock) {
    Services services = installation.services();
    services.checkNoServerRuns(patience);
    OldResults old = OldResults.of(services, clock.instant());
    Installation next = installation.nextGeneration(clock.instant());
    int generation = next.generation().getGeneration();
    progress.accept("Replaying the journal as generation " + generation + ".");
    progress.accept(
        next.catchUp(
            patience,
            () -> {
              int retracted = OldResults.retractOlder(services, generation);
              Collection<RestatementRecord> restated = old.restateInto(next, "rebuild").values();
              RestatedSources.describe(restated).forEach(progress);
              return restated.size()
                  + " days of sources changed, and "
                  + retracted
                  + " results were retracted.";
            }));
    SetAsideSites.warning(new View(services.database()).setAside()).ifPresent(progress);
    discardState(installation.ledgerId(), List.of(installation.changelog()));
    String dispersion = installation.dispersionId();
    discardState(
        dispersion,
        List.of(
            DispersionTopology.changelog(dispersion),
            DispersionTopology.repartitionTopic(dispersion)));
    return generation;
  }

  private void discardState(String application, List<String> topics) {
    Cluster cluster = installation.services().cluster();
    try {
      if (Collections.disjoint(topics, cluster.await(cluster.admin().listTopics().names()))) {
        return;
      }
      Utils.delete(
          installation
              .services()
              .folder()
              .state(installation.journal())
              .resolve(application)
              .toFile());
      cluster.await(cluster.admin().deleteTopics(topics).all());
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
