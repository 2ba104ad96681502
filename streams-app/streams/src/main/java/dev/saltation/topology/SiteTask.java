package dev.saltation.topology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.alert.Alert;
import dev.saltation.alert.Notice;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.SiteFact;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.site.RefusedDefinitionException;
import dev.saltation.time.Span;
import dev.saltation.wire.RawRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one site within a stream task, so that its failure harms no other. Each step is saved and
 * published whole or not at all. A site whose step fails is set aside: its facts are parked until a
 * new definition, or the next start of the process, gives it another try.
 */
final class SiteTask {
  private static final Logger LOG = LoggerFactory.getLogger(SiteTask.class);
  private static final int PARKED_FACTS_A_SLICE = 2000;
  private static final int LONGEST_CAUSE = 500;

  private final String site;
  private final TaskContext task;
  private final Bookmark mark;
  private final StepWatchdog watchdog;
  private final StagedPipeline pipeline;
  private final SiteOutputs outputs;
  private final SiteWorker worker;

  /** The facts that the pipeline has taken since it was saved. A failure parks them. */
  private final List<RawRecord> unsavedFacts = new ArrayList<>();

  /** Not null from a failure until all its facts have been taken again. */
  private @Nullable ParkedFacts parked;

  private boolean mustAnnounce;
  private boolean awaitsSaving;

  SiteTask(String site, TaskContext task) {
    this.site = site;
    this.task = task;
    mark = Bookmark.load(task.store(), site);
    watchdog = new StepWatchdog(task.clocks());
    pipeline =
        new StagedPipeline(
            site,
            task.store(),
            new RedoLog(site, task.store(), task.journal(), mark),
            task.decoder(),
            watchdog);
    outputs = new SiteOutputs(site, task, mark);
    worker = new SiteWorker(site, task, pipeline, outputs, mark);
    TaskContext.Failure earlier = task.failures().get(site);
    if (earlier != null && mark.setAsideAtMs == null && mark.sequence > earlier.sequence()) {
      // Another instance has had the site since, and has brought it back.
      task.failures().remove(site);
    }
    if (mark.setAsideAtMs != null || isSetAside()) {
      startParking();
    }
  }

  boolean hasWork() {
    return mustAnnounce || (!isSetAside() && worker.hasWork());
  }

  /** Returns whether the site should get its next slice as soon as it can. */
  boolean isUrgent() {
    return !isSetAside() && (parked != null || worker.isUrgent());
  }

  /** When the wall clock will give it work, or {@link Long#MAX_VALUE}. */
  long alertsDueMs() {
    return isSetAside() ? Long.MAX_VALUE : worker.dueMs();
  }

  boolean hasFullBatch() {
    return parked == null && worker.hasFullBatch();
  }

  void receive(SiteFact sent, RawRecord record) {
    saveBeforeCommit();
    if (parked == null) {
      unsavedFacts.add(record);
      attempt(() -> worker.receive(sent, record));
    } else {
      parked.add(record);
      if (sent.fact() instanceof Definition) {
        task.failures().remove(site);
        mark.retired = false;
        mustAnnounce = true;
        // It goes ahead of the parked facts, since they may fail only under the old definition.
        attempt(() -> worker.receive(sent, record));
      } else if (sent.fact() instanceof Retirement) {
        mark.retired = true;
        mustAnnounce = true;
      }
    }
    announce();
  }

  /**
   * Does one slice of work if any is due, and returns whether it was.
   *
   * @param holdsBack whether a long recalculation should pause
   */
  boolean work(BooleanSupplier hasTime, boolean holdsBack) {
    boolean worked = mustAnnounce;
    announce();
    if (!isSetAside()) {
      worked |= parked == null ? recalculate(hasTime, holdsBack) : takeParked(parked);
      announce();
    }
    if (worked) {
      // Saving now sends the changelog records while other sites are recalculated. At the commit,
      // each task would wait for its own in turn.
      awaitsSaving = true;
      save();
    }
    return worked;
  }

  private boolean recalculate(BooleanSupplier hasTime, boolean holdsBack) {
    boolean[] wasDue = {true};
    boolean succeeded =
        attempt(
            () -> {
              wasDue[0] = worker.recalculate(hasTime, holdsBack);
              if (wasDue[0]) {
                pipeline.prepare();
              }
            });
    if (succeeded && wasDue[0]) {
      commit();
      endAlert();
    }
    return wasDue[0];
  }

  private boolean takeParked(ParkedFacts waiting) {
    List<RawRecord> records = waiting.first(PARKED_FACTS_A_SLICE);
    boolean isLast = records.size() < PARKED_FACTS_A_SLICE;
    boolean succeeded =
        attempt(
            () -> {
              records.forEach(record -> worker.receive(task.decoder().apply(record), record));
              if (isLast) {
                // The last one published may be one that was undone, and a repeat publishes none.
                outputs.definition(pipeline.ledger());
              }
              pipeline.prepare();
            });
    if (succeeded) {
      commit();
      records.forEach(waiting::remove);
      waiting.save();
      parked = isLast ? null : waiting;
    }
    return true;
  }

  /**
   * Runs a step and publishes its records, or sets the site aside. Returns whether it succeeded.
   */
  private boolean attempt(Runnable step) {
    long settledOffset = mark.settledOffset;
    try {
      watchdog.start();
      step.run();
      watchdog.check();
    } catch (KafkaException | UnavailableException outage) {
      // That is no fault of the site's, and Kafka Streams starts again from its last commit.
      throw outage;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      mark.settledOffset = settledOffset;
      setAside(failure);
      return false;
    }
    outputs.release();
    return true;
  }

  private void setAside(Throwable failure) {
    unsavedFacts.addAll(pipeline.discard(failure));
    outputs.discard();
    String words = describe(failure);
    String cause =
        words
            .substring(0, Math.min(words.length(), LONGEST_CAUSE))
            .replace("\n", "; ")
            .replaceAll("\\p{Cc}+", " ");
    LOG.error(
        "Site '{}' is set aside, with its facts kept, until a definition is sent for it: {}",
        site,
        cause,
        failure);
    task.failures().put(site, new TaskContext.Failure(cause, mark.sequence));
    worker.dropOutlook();
    unsavedFacts.forEach(startParking()::add);
    unsavedFacts.clear();
  }

  private static String describe(Throwable failure) {
    if (failure instanceof RefusedDefinitionException refused) {
      return refused.faults();
    }
    return failure instanceof BadInputException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  private ParkedFacts startParking() {
    mark.settled = false;
    mark.setAsideAtMs = requireNonNullElse(mark.setAsideAtMs, task.nowMs());
    mustAnnounce = true;
    if (parked == null) {
      parked = new ParkedFacts(site, task.store(), task.journal());
    }
    return parked;
  }

  private boolean isSetAside() {
    return task.failures().containsKey(site);
  }

  /**
   * Publishes that the site is set aside, or that it is being tried again. Its alert stays open
   * through a try.
   */
  private void announce() {
    if (!mustAnnounce) {
      return;
    }
    mustAnnounce = false;
    String cause =
        Optional.ofNullable(task.failures().get(site)).map(TaskContext.Failure::cause).orElse(null);
    outputs.progress(readingsIfKnown(), List.of(), cause);
    if (cause != null) {
      alert(mark.retired ? task.nowMs() : null, cause);
    }
    outputs.release();
  }

  private void endAlert() {
    if (mark.setAsideAtMs != null) {
      LOG.warn("Site '{}' is being calculated again.", site);
      alert(task.nowMs(), "");
      outputs.release();
      mark.setAsideAtMs = null;
    }
  }

  private void alert(@Nullable Long closedMs, String cause) {
    outputs.notice(
        new Notice.OfAlert(
            Alert.ofSiteSetAside(site, requireNonNull(mark.setAsideAtMs), closedMs, cause), false));
  }

  /** The span of the results as they were last saved, which inventories go on showing. */
  private Optional<Span> readingsIfKnown() {
    try {
      watchdog.start();
      return pipeline.ledger().span();
    } catch (KafkaException | UnavailableException outage) {
      throw outage;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError unreadable) {
      pipeline.discard(unreadable).forEach(requireNonNull(parked)::add);
      return Optional.empty();
    }
  }

  private void saveBeforeCommit() {
    if (!awaitsSaving) {
      awaitsSaving = true;
      task.beforeCommit().run(this::save);
    }
  }

  private void save() {
    if (awaitsSaving) {
      awaitsSaving = false;
      if (attempt(pipeline::prepare)) {
        commit();
      }
      if (parked != null) {
        parked.save();
      }
      mark.save(task.store(), site);
    }
  }

  private void commit() {
    pipeline.commit();
    unsavedFacts.clear();
  }
}
