package dev.saltation.view;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.result.SourceStatus;
import dev.saltation.time.Millis;
import java.util.Optional;
import java.util.Set;

/** A source's one-word status for operators, as the status page and Grafana display it. */
public enum Condition {
  ERODING(6),
  /** Below its threshold, in an erosion event that has not closed. */
  LULL(5),
  WATCH(4),
  NO_DATA(0),
  CALM(3),
  /** The source's method has no wind threshold. */
  NO_THRESHOLD(2),
  INACTIVE(1);

  /**
   * A reading older than this is stale, even if the ledger, which detects silent stations, has
   * stopped.
   */
  private static final long OLDEST_READING_MS = SourceStatus.CURRENT_FOR_MS;

  /**
   * If a source's last usable reading lags its station's by more than this, the station is sending
   * unusable data.
   */
  private static final long MOST_BEHIND_STATION_MS = 30 * Millis.MINUTE;

  /** The value of the metric. */
  public final int code;

  Condition(int code) {
    this.code = code;
  }

  /** Returns the condition of a pile whose latest reading is current. */
  static Condition of(
      double windMS, double onsetMS, double watchShare, Set<String> openAlertKinds) {
    if (windMS > onsetMS) {
      return ERODING;
    }
    if (openAlertKinds.contains("erosion")) {
      return LULL;
    }
    return windMS >= watchShare * onsetMS || openAlertKinds.contains("watch") ? WATCH : CALM;
  }

  /** Empty where a usable reading may stand for the present. */
  static Optional<NoData> whyNotCurrent(long stampMs, Ratings.StationState station, long nowMs) {
    if (station.silent()) {
      return Optional.of(station.whySilent());
    }
    if (requireNonNullElse(station.lastMs(), stampMs) - stampMs > MOST_BEHIND_STATION_MS) {
      return Optional.of(NoData.UNUSABLE);
    }
    return nowMs - stampMs > OLDEST_READING_MS ? Optional.of(NoData.TOO_OLD) : Optional.empty();
  }
}
