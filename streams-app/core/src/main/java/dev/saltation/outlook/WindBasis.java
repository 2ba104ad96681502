package dev.saltation.outlook;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a station's wind ahead came from, and how far it can be trusted.
 *
 * @param forecast the station's newest, even where it is too old to be used
 * @param lastReadingMs of the station, or null where it has had none for 28 days
 * @param pastDays how many of the last 28 it has measured
 * @param ratio what the forecast was multiplied by, or NaN where it is not scaled
 * @param pairs the hours that have both a forecast and a measured gust
 * @param peakMS the highest gust at 10 m of any member
 * @param pastPeakMS the same as measured in the last 28 days
 * @param ownSkills the running score of the station's own past, for the top 10% of gusts
 * @param forecastSkills the same for the forecasts
 */
public record WindBasis(
    String station,
    Kind kind,
    @Nullable Forecast forecast,
    @Nullable Long lastReadingMs,
    int pastDays,
    int members,
    double ratio,
    int pairs,
    double peakMS,
    double pastPeakMS,
    boolean hasDirection,
    List<Skill> ownSkills,
    List<Skill> forecastSkills) {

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
