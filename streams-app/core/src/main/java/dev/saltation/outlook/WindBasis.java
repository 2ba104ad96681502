package dev.saltation.outlook;

import org.jspecify.annotations.Nullable;

/**
 * Where a station's wind ahead came from, and how far it can be trusted.
 *
 * @param forecast the station's newest, even where it is too old to be used
 * @param lastReadingMs of the station, or null where it has had none for eight weeks
 * @param isSilent whether it has had no gust for two hours
 * @param pastDays how many of the last 28 it has measured
 * @param ratio what the forecast was multiplied by, or NaN where it is not scaled
 * @param pairs the hours that have both a forecast and a measured gust
 * @param peakMS the highest gust at 10 m of any member
 */
public record WindBasis(
    String station,
    Kind kind,
    @Nullable Forecast forecast,
    @Nullable Long lastReadingMs,
    boolean isSilent,
    int pastDays,
    int members,
    double ratio,
    int pairs,
    double peakMS,
    boolean hasDirection,
    RunningScore score) {
  /** Whether the wind is so far above the station's own that its unit is in doubt. */
  public boolean isUnlikely() {
    return pastDays >= OwnPast.LEAST_DAYS && peakMS > 2 * score.pastPeakMS();
  }

  /** What the members are. */
  public enum Kind {
    /** One forecast, which has no range yet. */
    FORECAST,
    FORECAST_WITH_ERRORS,
    ENSEMBLE,
    OWN_PAST,
    NONE
  }
}
