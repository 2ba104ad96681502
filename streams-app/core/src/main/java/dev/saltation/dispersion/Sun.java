package dev.saltation.dispersion;

import dev.saltation.place.Position;
import dev.saltation.time.Millis;
import java.time.LocalDate;

/** The sun's place in the sky, by the formulas that CALMET uses. */
final class Sun {

  private Sun() {}

  static double elevationDeg(Position at, long epochMs) {
    double yearDeg =
        0.9856479 * (LocalDate.ofEpochDay(Math.floorDiv(epochMs, Millis.DAY)).getDayOfYear() - 1);
    double noonH =
        12
            + 0.12357 * sin(yearDeg)
            - 0.004289 * cos(yearDeg)
            + 0.153809 * sin(2 * yearDeg)
            + 0.060783 * cos(2 * yearDeg);
    double sinDeclination =
        0.39785
            * sin(
                279.9348
                    + yearDeg
                    + 1.914827 * sin(yearDeg)
                    - 0.079525 * cos(yearDeg)
                    + 0.019938 * sin(2 * yearDeg)
                    - 0.00162 * cos(2 * yearDeg));
    double utcH = (double) Math.floorMod(epochMs, Millis.DAY) / Millis.HOUR;
    return Math.toDegrees(
        StrictMath.asin(
            sin(at.latitudeDeg()) * sinDeclination
                + cos(at.latitudeDeg())
                    * Math.sqrt(1 - sinDeclination * sinDeclination)
                    * cos(15 * (utcH - noonH) + at.longitudeDeg())));
  }

  /** For stability, the day starts an hour after sunrise, and ends an hour before sunset. */
  static boolean isDay(Position at, long epochMs) {
    return elevationDeg(at, epochMs - Millis.HOUR) > 0
        && elevationDeg(at, epochMs + Millis.HOUR) > 0;
  }

  private static double sin(double degrees) {
    return StrictMath.sin(Math.toRadians(degrees));
  }

  private static double cos(double degrees) {
    return StrictMath.cos(Math.toRadians(degrees));
  }
}
