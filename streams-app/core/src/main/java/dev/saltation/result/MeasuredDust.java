package dev.saltation.result;

import dev.saltation.method.Pollutant;
import dev.saltation.method.Validation;

/**
 * A monitor's means over one hour. A size that was not measured for most of the hour is NaN.
 *
 * @param validation that of its least checked reading
 * @param isFromLongReading whether it is the value of a reading of more than an hour, such as a
 *     filter's day
 */
public record MeasuredDust(
    double pm10UgM3, double pm25UgM3, Validation validation, boolean isFromLongReading) {

  /** NaN for a pollutant that monitors do not measure. */
  public double ugM3(Pollutant pollutant) {
    return pollutant == Pollutant.PM10
        ? pm10UgM3
        : pollutant == Pollutant.PM25 ? pm25UgM3 : Double.NaN;
  }
}
