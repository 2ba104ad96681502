package dev.saltation.dispersion;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.place.Position;
import dev.saltation.time.Millis;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SunTest {
  private static final long NOON_OF_2000_MS = Instant.parse("2000-01-01T12:00:00Z").toEpochMilli();

  /**
   * CALMET's formulas take the day's start, and constants of an older epoch. Their sun is up to two
   * days late, which is 0.8° of declination and 0.2° of hour angle.
   */
  @Test
  void itsElevationIsThatOfTheAlmanacsFormulas() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double days = 365.25 * (15 + 20 * random.nextDouble());
      double latitudeDeg = -60 + 120 * random.nextDouble();
      double longitudeDeg = -180 + 360 * random.nextDouble();

      assertThat(
              Sun.elevationDeg(
                  new Position(longitudeDeg, latitudeDeg),
                  NOON_OF_2000_MS + Math.round(days * Millis.DAY)))
          .isCloseTo(
              almanacDeg(days, toRadians(latitudeDeg), longitudeDeg), within(Math.hypot(0.8, 0.2)));
    }
  }

  private static double almanacDeg(double days, double latitude, double longitudeDeg) {
    double anomaly = toRadians(357.528 + 0.9856003 * days);
    double onEcliptic =
        toRadians(280.460 + 0.9856474 * days + 1.915 * sin(anomaly) + 0.020 * sin(2 * anomaly));
    double tilt = toRadians(23.439);
    double declination = Math.asin(sin(tilt) * sin(onEcliptic));
    double hourAngle =
        toRadians(280.46061837 + 360.98564736629 * days + longitudeDeg)
            - Math.atan2(cos(tilt) * sin(onEcliptic), cos(onEcliptic));
    return Math.toDegrees(
        Math.asin(
            sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(hourAngle)));
  }
}
