package dev.saltation.result;

import org.jspecify.annotations.Nullable;

/**
 * An hour at a station, after quality control. What was not measured is NaN.
 *
 * @param gust10MS the highest gust at 10 m, measured or estimated, before the station's gust factor
 * @param directionDeg the direction of the vector mean
 * @param unitDirectionDeg the mean direction, weighted by time and not by speed, which a plume
 *     takes
 * @param directionSdDeg σθ: the root mean square of the readings' deviations of direction
 * @param dust null where the station measured none
 */
public record Weather(
    double mean10MS,
    double gust10MS,
    double directionDeg,
    double rainMm,
    int flags,
    long coveredMs,
    double unitDirectionDeg,
    double directionSdDeg,
    @Nullable MeasuredDust dust) {

  /** An hour with nothing that only dispersion needs. */
  public Weather(
      double mean10MS,
      double gust10MS,
      double directionDeg,
      double rainMm,
      int flags,
      long coveredMs) {
    this(mean10MS, gust10MS, directionDeg, rainMm, flags, coveredMs, Double.NaN, Double.NaN, null);
  }
}
