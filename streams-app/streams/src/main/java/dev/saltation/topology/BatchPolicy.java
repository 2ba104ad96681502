package dev.saltation.topology;

import dev.saltation.ledger.Scope;
import java.util.Optional;

/**
 * Decides when a site is recalculated, and in what scope. A fact that arrives alone is processed at
 * once. Facts are batched only while the consumer lags, which changes no result.
 */
final class BatchPolicy {
  /** A fact that is older than this on reaching the ledger shows that the consumer is lagging. */
  private static final long BEHIND_MS = 2000;

  /**
   * Input has paused if no fact arrives for this long. It exceeds the gap between two commits of
   * the intake.
   */
  private static final long INPUT_PAUSE_MS = 300;

  private static final long LONGEST_BATCH_MS = 3000;
  static final int MOST_FACTS_A_BATCH = 1500;
  private static final long SUMS_EVERY_MS = 2000;

  /** A per-site offset, so that the sites do not all sum their totals at the same moment. */
  private final long phaseMs;

  private int factsWaiting;
  private boolean isBehind;
  private long firstFactMs;
  private long lastFactMs;
  private long summedMs;

  BatchPolicy(String site) {
    phaseMs = Math.floorMod(site.hashCode() * 7919L, SUMS_EVERY_MS);
  }

  void recordFact(long receivedAtMs, long nowMs) {
    if (factsWaiting++ == 0) {
      firstFactMs = nowMs;
    }
    lastFactMs = nowMs;
    isBehind = nowMs - receivedAtMs > BEHIND_MS;
  }

  boolean isBatching() {
    return isBehind && factsWaiting > 0;
  }

  /** Whether any fact has come since the last recalculation. */
  boolean hasFacts() {
    return factsWaiting > 0;
  }

  boolean hasFullBatch() {
    return factsWaiting >= MOST_FACTS_A_BATCH;
  }

  /**
   * Returns the scope to recalculate now for a site with pending work, or empty if it should wait.
   */
  Optional<Scope> due(long nowMs, boolean hasHours) {
    // A clock that steps back counts as a pause in the input, so that no work waits for it to catch
    // up.
    if (Math.abs(nowMs - lastFactMs) >= INPUT_PAUSE_MS) {
      return Optional.of(Scope.ALL);
    }
    if (isBatching() && !hasFullBatch() && nowMs - firstFactMs < LONGEST_BATCH_MS) {
      return Optional.empty();
    }
    if (totalsInterval(nowMs) != totalsInterval(summedMs)) {
      return Optional.of(Scope.ALL);
    }
    return hasHours ? Optional.of(Scope.HOURS) : Optional.empty();
  }

  /** Records a recalculation. A full one that was cut short stays due. */
  void settled(boolean wholly, long nowMs) {
    factsWaiting = 0;
    if (wholly) {
      summedMs = nowMs;
    }
  }

  private long totalsInterval(long epochMs) {
    return (epochMs + phaseMs) / SUMS_EVERY_MS;
  }
}
