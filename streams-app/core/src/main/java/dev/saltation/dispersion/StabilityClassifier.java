package dev.saltation.dispersion;

import dev.saltation.place.Position;
import java.util.List;

/** Finds the stability class at one place and instant, by the methods of EPA-454/R-99-005. */
public final class StabilityClassifier {

  private static final double KNOTS_IN_A_M_S = 1.9438;

  // Turner's classes under a clear sky, with a letter for each whole knot from 0 to 12 and more.
  private static final String HIGH_SUN = "AAAAAABBBBCCC";
  private static final String MODERATE_SUN = "AABBBBBBCCCCD";
  private static final String SLIGHT_SUN = "BBBBCCCCCCDDD";
  private static final String LOW_SUN = "CCCCDDDDDDDDD";
  private static final String NIGHT = "FFFFFFFEEEEDD";

  private record Below(double windMS, Stability stability) {}

  /**
   * The classes of the deviations from a bound up, which holds at 10 m over a roughness of 0.15 m.
   */
  private record Row(double boundDeg, double heightExponent, List<Below> day, List<Below> night) {}

  private static final List<Row> SIGMA_THETA =
      List.of(
          new Row(
              22.5,
              -0.06,
              List.of(
                  new Below(3, Stability.A), new Below(4, Stability.B), new Below(6, Stability.C)),
              List.of(new Below(2.9, Stability.F), new Below(3.6, Stability.E))),
          new Row(
              17.5,
              -0.15,
              List.of(new Below(4, Stability.B), new Below(6, Stability.C)),
              List.of(new Below(2.4, Stability.F), new Below(3, Stability.E))),
          new Row(
              12.5,
              -0.17,
              List.of(new Below(6, Stability.C)),
              List.of(new Below(2.4, Stability.E))),
          new Row(7.5, -0.23, List.of(), List.of()),
          new Row(3.8, -0.38, List.of(), List.of(new Below(5, Stability.E))),
          new Row(0, 0, List.of(), List.of(new Below(3, Stability.F), new Below(5, Stability.E))));

  private final boolean isDay;
  private final double sunDeg;

  public StabilityClassifier(Position at, long epochMs) {
    isDay = Sun.isDay(at, epochMs);
    sunDeg = Sun.elevationDeg(at, epochMs);
  }

  public Stability byTurner(double wind10MS) {
    String classes =
        !isDay
            ? NIGHT
            : sunDeg > 60
                ? HIGH_SUN
                : sunDeg > 35 ? MODERATE_SUN : sunDeg > 15 ? SLIGHT_SUN : LOW_SUN;
    int knots = (int) Math.min(classes.length() - 1, Math.round(KNOTS_IN_A_M_S * wind10MS));
    return Stability.valueOf(classes.substring(knots, knots + 1));
  }

  public Stability bySigmaTheta(
      double directionSdDeg, double wind10MS, double anemometerM, double roughnessM) {
    double forRoughness = StrictMath.pow(roughnessM / 0.15, 0.2);
    return SIGMA_THETA.stream()
        .filter(
            row ->
                directionSdDeg
                    >= row.boundDeg
                        * forRoughness
                        * StrictMath.pow(anemometerM / 10, row.heightExponent))
        .limit(1)
        .flatMap(row -> (isDay ? row.day : row.night).stream())
        .filter(below -> wind10MS < below.windMS)
        .map(Below::stability)
        .findFirst()
        .orElse(Stability.D);
  }
}
