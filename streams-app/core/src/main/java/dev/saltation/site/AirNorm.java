package dev.saltation.site;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the concentration of one pollutant is held against, in µg/m³. A value that is not set is
 * NaN.
 *
 * @param percentile that of a year's days which must stay below the day's limit
 * @param isPerNormalM3 whether the values are for air at 25 °C and 1 atm, and not at local density
 * @param levels the levels of alert, by the moving 24-hour mean from which each holds
 */
public record AirNorm(
    double hourUgM3,
    double dayUgM3,
    double percentile,
    double yearUgM3,
    double significantDayUgM3,
    double significantYearUgM3,
    boolean isPerNormalM3,
    SortedMap<Double, String> levels) {

  /** D.S. 12/2021, with the significant increments of the SEA's criterion of 2023. */
  static final AirNorm CHILE_PM10 =
      new AirNorm(Double.NaN, 130, 98, 50, 5, 1, true, chileanLevels(180, 230, 330));

  /** D.S. 12/2011, with the same criterion's increments. */
  static final AirNorm CHILE_PM25 =
      new AirNorm(Double.NaN, 50, 98, 20, 1.71, 0.33, false, chileanLevels(80, 110, 170));

  /** The gravest level that a moving 24-hour mean reaches. */
  public Optional<String> levelOf(double meanUgM3) {
    return levels.entrySet().stream()
        .filter(level -> meanUgM3 >= level.getKey())
        .map(Map.Entry::getValue)
        .reduce((milder, graver) -> graver);
  }

  private static SortedMap<Double, String> chileanLevels(
      double alerta, double preemergencia, double emergencia) {
    return new TreeMap<>(
        Map.of(alerta, "alerta", preemergencia, "preemergencia", emergencia, "emergencia"));
  }
}
