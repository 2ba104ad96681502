package dev.saltation.topology;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Reading;
import dev.saltation.ledger.Ledger;
import dev.saltation.outlook.SiteFork;
import dev.saltation.result.Result;
import dev.saltation.time.Millis;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when the desk gets a new fork of a site, and brings back the levels that its outlook
 * raises. An event, a definition or a late reading is handed over at once. Live wind is handed over
 * less often, since it comes all the time.
 */
final class OutlookHandover {
  private static final Logger LOG = LoggerFactory.getLogger(OutlookHandover.class);

  private static final long IN_CALM_EVERY_MS = 5 * Millis.MINUTE;
  private static final long IN_STORM_EVERY_MS = Millis.MINUTE;
  private static final long LIVE_WITHIN_MS = 15 * Millis.MINUTE;

  /** After a start, the alerts that have waited go first. */
  private static final long AFTER_START_MS = 10 * Millis.SECOND;

  /** The desk cannot wake a stream task, so a site whose plan looks ahead asks. */
  private static final long ASKS_EVERY_MS = 5 * Millis.SECOND;

  private final String site;
  private final OutlookDesk desk;
  private long forkDueMs;
  private long forkedMs;
  private boolean looksAhead;
  private OutlookDesk.@Nullable Verdict applied;

  OutlookHandover(String site, OutlookDesk desk, long nowMs) {
    this.site = site;
    this.desk = desk;
    forkDueMs = nowMs + AFTER_START_MS;
  }

  void note(Fact fact, long nowMs) {
    if (fact instanceof Reading reading && reading.stampMs() > nowMs - LIVE_WITHIN_MS) {
      forkDueMs = Math.min(forkDueMs, forkedMs + IN_CALM_EVERY_MS);
    } else if (!(fact instanceof Event event
        && (event.type().isResponse() || event.type() == EventType.ACTIVITY))) {
      forkDueMs = nowMs;
    }
  }

  void note(Result result) {
    if (result instanceof Result.SourceHour hour
        && hour.figure() != null
        && hour.figure().coveredMs() > 0
        && hour.figure().net().pm10Kg() > 0) {
      forkDueMs = Math.min(forkDueMs, forkedMs + IN_STORM_EVERY_MS);
    }
  }

  boolean hasWork(long nowMs) {
    return nowMs >= forkDueMs || newVerdict() != null;
  }

  long dueMs(long nowMs) {
    return looksAhead ? Math.min(forkDueMs, nowMs + ASKS_EVERY_MS) : forkDueMs;
  }

  void applyVerdict(StagedPipeline pipeline, long nowMs) {
    OutlookDesk.Verdict verdict = newVerdict();
    if (verdict != null) {
      pipeline.foresee(verdict.levels(), nowMs);
      applied = verdict;
    }
  }

  /** The ledger must be settled. A fault in the outlook must not cost the site its alerts. */
  void forkIfDue(Ledger ledger, long nowMs) {
    if (nowMs < forkDueMs) {
      return;
    }
    forkDueMs = Long.MAX_VALUE;
    forkedMs = nowMs;
    looksAhead =
        !ledger.isRetired()
            && ledger.site().filter(defined -> defined.alerting().plan().looksAhead()).isPresent();
    try {
      if (ledger.site().isPresent()) {
        desk.offer(
            site,
            ledger.isRetired() ? null : new SiteFork(ledger, ledger.publishedWeather(), nowMs));
      }
    } catch (KafkaException outage) {
      throw outage;
    } catch (RuntimeException failure) {
      LOG.error("The outlook of site '{}' is not renewed.", site, failure);
    }
  }

  /** A site that is set aside has no outlook until it is settled again. */
  void drop(long nowMs) {
    desk.offer(site, null);
    forkDueMs = nowMs;
  }

  private OutlookDesk.@Nullable Verdict newVerdict() {
    OutlookDesk.Verdict verdict = looksAhead ? desk.verdict(site) : null;
    boolean isNews =
        verdict != null
            && !verdict.equals(applied)
            && (applied == null || !applied.levels().isEmpty() || !verdict.levels().isEmpty());
    return isNews ? verdict : null;
  }
}
