package dev.saltation.topology;

import dev.saltation.fact.Reading;
import dev.saltation.fact.SiteFact;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.Scope;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.result.Result;
import dev.saltation.weather.TooManyReadingsException;
import dev.saltation.wire.RawRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes a site's facts to its pipeline, and recalculates when that is due. {@link SiteTask} deals
 * with any failure.
 */
final class SiteWorker {
  /**
   * A site yields after publishing this many records, since the SQL view writes results more slowly
   * than the ledger produces them.
   */
  private static final int RESULTS_A_SLICE = 200;

  /**
   * A day that is under way is given up after this long. With every task busy, a thread still
   * commits well within the 10 s of a transaction.
   */
  private static final Duration LONGEST_DAY = Duration.ofMillis(200);

  private final TaskContext task;
  private final StagedPipeline pipeline;
  private final SiteOutputs outputs;
  private final Bookmark mark;
  private final BatchPolicy batching;
  private final SiteMeters meters;
  private final @Nullable OutlookHandover outlook;
  private long lastOffset;
  private boolean hasPendingHours;
  private boolean inLongRecalculation;

  SiteWorker(
      String site, TaskContext task, StagedPipeline pipeline, SiteOutputs outputs, Bookmark mark) {
    this.task = task;
    this.pipeline = pipeline;
    this.outputs = outputs;
    this.mark = mark;
    batching = new BatchPolicy(site);
    meters = new SiteMeters(site, task.forwarder().meters());
    lastOffset = mark.settledOffset;
    outlook =
        task.outlooks() == null ? null : new OutlookHandover(site, task.outlooks(), task.nowMs());
  }

  /** Returns whether facts await recalculation, or the wall clock has made an alert due. */
  boolean hasWork() {
    return !mark.settled
        || task.nowMs() >= mark.alertsDueMs
        || (outlook != null && outlook.hasWork(task.nowMs()));
  }

  void dropOutlook() {
    if (outlook != null) {
      outlook.drop(task.nowMs());
    }
  }

  /** When the wall clock will give it work, or {@link Long#MAX_VALUE}. */
  long dueMs() {
    return outlook == null
        ? mark.alertsDueMs
        : Math.min(mark.alertsDueMs, outlook.dueMs(task.nowMs()));
  }

  /**
   * Returns whether the site has pending hours or an unfinished recalculation, and is not batching.
   */
  boolean isUrgent() {
    return (hasPendingHours || inLongRecalculation) && !batching.isBatching();
  }

  boolean hasFullBatch() {
    return batching.hasFullBatch();
  }

  void receive(SiteFact sent, RawRecord record) {
    lastOffset = Math.max(lastOffset, record.offset());
    Ledger ledger = pipeline.ledger();
    boolean changed;
    try {
      changed = pipeline.receive(sent, record);
    } catch (TooManyReadingsException refused) {
      outputs.refuse(record, String.valueOf(refused.getMessage()));
      return;
    }
    if (sent.fact() instanceof Reading reading) {
      meters.countReading(reading.station(), ledger);
    }
    if (!changed) {
      return;
    }
    outputs.fact(sent, ledger);
    if (outlook != null) {
      outlook.note(sent.fact(), task.nowMs());
    }
    hasPendingHours = true;
    batching.recordFact(sent.provenance().receivedAtMs(), task.nowMs());
    if (mark.settled) {
      meters.startLatency(sent.provenance());
    }
    // Progress is published in the fact's own transaction, so that no reader sees the fact consumed
    // while the site still looks up to date.
    if (mark.settled || mark.retired != ledger.isRetired()) {
      mark.settled = false;
      mark.retired = ledger.isRetired();
      outputs.progress(ledger);
    }
  }

  /**
   * Recalculates for one slice if that is due, and returns whether it was.
   *
   * @param holdsBack whether a long recalculation should pause, and do only the present
   */
  boolean recalculate(BooleanSupplier hasTime, boolean holdsBack) {
    long nowMs = task.nowMs();
    boolean pauses = holdsBack && inLongRecalculation;
    Scope scope = batching.due(nowMs, hasPendingHours).orElse(null);
    if (scope == null || (pauses && !batching.hasFacts())) {
      return false;
    }
    TimeSlice slice =
        pauses
            ? TimeSlice.PRESENT_ONLY
            : new TimeSlice(
                true,
                () -> outputs.heldCount() < RESULTS_A_SLICE && hasTime.getAsBoolean(),
                task.clocks().within(LONGEST_DAY));
    Ledger ledger = pipeline.ledger();
    Consumer<Result> results = outputs.results(ledger, Instant.ofEpochMilli(nowMs));
    if (outlook != null && scope == Scope.ALL) {
      outlook.applyVerdict(pipeline, nowMs);
    }
    mark.alertsDueMs =
        pipeline.run(
            scope,
            outlook == null ? results : results.andThen(outlook::note),
            outputs::notice,
            slice,
            nowMs);

    hasPendingHours = ledger.hasWork(Scope.HOURS);
    inLongRecalculation = ledger.hasWork(scope);
    boolean isDone = scope == Scope.ALL && ledger.isSettled();
    batching.settled(isDone, nowMs);
    if (isDone && outlook != null) {
      outlook.forkIfDue(ledger, nowMs);
    }

    if (isDone && !mark.settled) {
      mark.settled = true;
      mark.settledOffset = lastOffset;
      // Progress is published last, since a rebuild numbers the alerts that it carries over from
      // this revision on.
      outputs.progress(ledger);
      meters.recordLatency(nowMs);
    }
    return true;
  }
}
