package dev.saltation.weather;

import dev.saltation.fact.WindReading;
import dev.saltation.result.Flag;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Span;

/**
 * A wind reading after quality control, corrected to 10 m. Missing or rejected values are NaN.
 *
 * @param drivingMS the gust at 10 m times the station's gust factor
 */
public record CheckedWind(
    WindReading measured,
    double mean10MS,
    double gust10MS,
    double drivingMS,
    double directionDeg,
    int flags,
    StationParameters station) {
  public boolean isStuck() {
    return Flag.STUCK_SPEED.isIn(flags);
  }

  /** Whether its gust is far above its mean, and counts as measured all the same. */
  public boolean hasSuspectGust() {
    return Flag.GUST_SPIKE.isIn(flags) && !Flag.ESTIMATED_GUST.isIn(flags);
  }

  /** The same wind, with every speed multiplied. */
  public CheckedWind times(double scale) {
    return new CheckedWind(
        measured,
        mean10MS * scale,
        gust10MS * scale,
        drivingMS * scale,
        directionDeg,
        flags,
        station);
  }

  /** The same wind with a gust that is this much stronger at 10 m, and its mean in proportion. */
  public CheckedWind strongerBy(double gustMS) {
    double strongerMS = Math.max(0, gust10MS + gustMS);
    return new CheckedWind(
        measured,
        gust10MS > 0 ? mean10MS * strongerMS / gust10MS : mean10MS,
        strongerMS,
        strongerMS * station.gustFactor(),
        directionDeg,
        flags,
        station);
  }

  Span interval() {
    return measured.interval();
  }
}
