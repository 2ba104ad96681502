package dev.saltation.server;

import static java.util.Objects.requireNonNull;

import dev.saltation.dispersion.SiteModel;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Patience;
import dev.saltation.topology.DispersionTopology;
import dev.saltation.view.AirView;
import dev.saltation.view.View;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;

/**
 * Waits until all acknowledged input has passed through the stages of the pipeline. Zero lag is not
 * enough: each stage must pass the end offset that its input had when the stage before it finished.
 */
public final class Barrier implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(25);

  private final Installation installation;
  private final Cluster cluster;
  private final Wire wire;
  private final View view;
  private final Patience patience;
  private final long deadlineNanos;
  private final BoundedReader reader;

  Barrier(Installation installation, Patience patience, Duration timeout) {
    this.installation = installation;
    this.patience = patience;
    cluster = installation.services().cluster();
    wire = installation.services().wire();
    view = new View(installation.services().database());
    deadlineNanos = System.nanoTime() + timeout.toNanos();
    reader = new BoundedReader(cluster);
  }

  /** Waits until every input is in the journal or among the dead letters. */
  public void awaitJournalled() {
    Map<TopicPartition, Long> ends = endsOf(Topic.INPUTS);
    until(
        "intake has not caught up",
        () -> reader.isPast(cluster.committed(installation.intakeId()), ends));
  }

  /**
   * Waits until the ledger has consumed every input about the site, and returns the end offset of
   * its journal partition.
   */
  long awaitConsumed(String site) {
    awaitJournalled();
    TopicPartition partition = installation.journal().partitionOf(site);
    Map<TopicPartition, Long> end = eventually(() -> cluster.ends(List.of(partition)));
    awaitLedger(end);
    return requireNonNull(end.get(partition));
  }

  /**
   * Waits until the SQL view knows of every input about the site, though its results may be yet to
   * come.
   */
  public void awaitListed(String site) {
    awaitConsumed(site);
    awaitView();
  }

  /** Waits until every input about the site is reflected in the SQL view. */
  public void awaitResults(String site) {
    long journalEnd = awaitConsumed(site);
    // After this wait, the view's progress row tells whether the site is up to date.
    awaitView();
    // Under a steady feed a site is seldom fully up to date, but its settled offset keeps
    // advancing.
    until(
        "the site is still being worked out",
        () -> view.progress(site).map(progress -> hasFollowed(progress, journalEnd)).orElse(true));
    awaitView();
    if (eventually(
        () ->
            view.storedSite(site).filter(SiteModel::isPossibleAt).isPresent()
                || !dispersionProgress(site::equals).isEmpty())) {
      awaitConcentrations(site::equals);
    }
  }

  /**
   * Waits until the concentrations of some sites reflect all the results so far, and are in the SQL
   * view.
   */
  void awaitConcentrations(Predicate<String> sites) {
    String application = installation.dispersionId();
    for (List<String> stage :
        List.of(
            wire.names(Topic.DISPERSION_INPUTS),
            List.of(DispersionTopology.repartitionTopic(application)))) {
      Map<TopicPartition, Long> ends = eventually(() -> cluster.ends(cluster.partitions(stage)));
      until(
          "the dispersion has not caught up",
          () -> reader.isPast(cluster.committed(application), ends));
    }
    awaitView();
    for (AirView.Progress before : eventually(() -> dispersionProgress(sites))) {
      until(
          "the concentrations are still being worked out",
          () ->
              before.settled()
                  || dispersionProgress(before.site()::equals).stream()
                      .anyMatch(now -> now.settledSequence() > before.sequence()));
    }
    awaitView();
  }

  private List<AirView.Progress> dispersionProgress(Predicate<String> sites) {
    return new AirView(installation.services().database())
        .progress(installation.generation().getGeneration()).stream()
            .filter(progress -> sites.test(progress.site()))
            .toList();
  }

  /**
   * Waits until the whole journal is reflected in the SQL view, assuming that no more input
   * arrives.
   */
  void awaitAllResults() {
    awaitLedger(endsOf(List.of(Topic.FACTS)));
    awaitView();
    until(
        "sites are still being worked out",
        () ->
            view.progress().stream()
                .allMatch(site -> site.settled() || site.setAside().isPresent()));
    awaitView();
  }

  public void awaitView() {
    Map<TopicPartition, Long> ends = endsOf(Topic.OUTPUTS);
    until("the SQL view has not caught up", () -> reader.isPast(view.offsets(), ends));
  }

  private static boolean hasFollowed(View.Progress progress, long journalEnd) {
    if (progress.setAside().isPresent() && !progress.retired()) {
      throw new BadInputException(
          "Site '%s' is set aside. Its facts are kept, and count once its definition is sent again, mended if need be. The cause: %s"
              .formatted(progress.site(), progress.setAside().get()));
    }
    return progress.settled()
        || progress.settledOffset() >= journalEnd
        || progress.setAside().isPresent();
  }

  private void awaitLedger(Map<TopicPartition, Long> journalEnds) {
    until(
        "the ledger has not caught up",
        () -> reader.isPast(cluster.committed(installation.ledgerId()), journalEnds));
  }

  private Map<TopicPartition, Long> endsOf(List<Topic<?>> topics) {
    return eventually(() -> cluster.ends(cluster.partitions(wire.names(topics))));
  }

  private void until(String otherwise, BooleanSupplier condition) {
    while (!eventually(condition::getAsBoolean)) {
      pauseOrGiveUp(otherwise);
    }
  }

  private <T> T eventually(Supplier<T> question) {
    while (true) {
      try {
        return question.get();
      } catch (UnavailableException outage) {
        pauseOrGiveUp(String.valueOf(outage.getMessage()));
      }
    }
  }

  private void pauseOrGiveUp(String why) {
    if (System.nanoTime() - deadlineNanos > 0 || !patience.pause(POLL_INTERVAL)) {
      throw new UnavailableException("gave up waiting: " + why);
    }
  }

  @Override
  public void close() {
    reader.close();
  }
}
