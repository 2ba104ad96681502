package dev.saltation.weather;

import dev.saltation.fact.WindReading;
import dev.saltation.method.LogLaw;
import dev.saltation.result.Flag;
import dev.saltation.site.StationParameters;

/**
 * A wind reading after quality control, corrected to 10 m. What it does not give is NaN.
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
  /** The mean at another height, or at the lowest at which the log law holds. */
  public double meanAtMS(double heightM) {
    double roughnessM = station.roughnessM();
    return mean10MS
        * LogLaw.ratio(
            LogLaw.REFERENCE_HEIGHT_M,
            Math.max(heightM, LogLaw.lowestHeightM(roughnessM)),
            roughnessM);
  }

  public boolean isStuck() {
    return Flag.STUCK_SPEED.isIn(flags);
  }
}
