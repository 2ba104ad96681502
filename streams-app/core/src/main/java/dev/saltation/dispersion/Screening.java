package dev.saltation.dispersion;

import static java.util.Objects.requireNonNull;

import dev.saltation.method.LogLaw;
import dev.saltation.place.Plane;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SCREEN3's search for the highest hourly concentration at a distance from one source.
 *
 * <pre>{@code
 * Emitter pad = AreaEmitter.ofRectangle(Screening.CENTRE, 200, 50, 1);
 * Screening.Peak peak = new Screening(pad, 6.86, 0, 10, false, null, Double.NaN).peakAt(4000, 0, 90);
 * }</pre>
 *
 * @param emitter lies around {@link #CENTRE}
 * @param hasBrodesLid whether the mixing height is Brode's, and not the regulatory one
 * @param givenClass null to try those that SCREEN3 tries
 * @param givenWindMS at the anemometer; NaN for 1 m/s, which is the worst for a fixed rate
 */
public record Screening(
    Emitter emitter,
    double rateGS,
    double receptorHeightM,
    double anemometerM,
    boolean hasBrodesLid,
    @Nullable Stability givenClass,
    double givenWindMS) {

  public static final Plane.Offset CENTRE = new Plane.Offset(0, 0);

  /** What turns an hour's peak into those of a day and of a year. EPA meant them for stacks. */
  public static final double DAY_FACTOR = 0.4;

  public static final double YEAR_FACTOR = 0.08;

  private static final double LONG_RANGE_FROM_M = 50_000;
  private static final double LOW_AREA_UP_TO_M = 2;

  /**
   * The worst case that was found.
   *
   * @param angleDeg the receptor's direction, anticlockwise from east, which is a rectangle's long
   *     axis
   * @param isTooClose whether the receptor lies within a volume source, so that the 0 says nothing
   */
  public record Peak(
      double ugM3,
      Stability stability,
      double windMS,
      double mixingHeightM,
      double angleDeg,
      boolean isTooClose) {}

  public Screening {
    if (!Double.isNaN(givenWindMS) && givenClass == null) {
      throw new IllegalArgumentException("a given wind needs a given class");
    }
  }

  /** The highest wind that SCREEN3 takes in a class. */
  public static double highestWindMS(Stability stability) {
    return switch (stability) {
      case A -> 3;
      case B, E -> 5;
      case C -> 10;
      case D -> 20;
      case F -> 4;
    };
  }

  /**
   * Tries each whole degree from the first angle to the last, with the wind blowing from the centre
   * to the receptor.
   */
  public Peak peakAt(double distanceM, double firstDeg, double lastDeg) {
    double windMS =
        Math.max(
            Double.isNaN(givenWindMS) ? 1 : givenWindMS, distanceM > LONG_RANGE_FROM_M ? 2 : 0);
    Peak worst = null;
    for (Stability stability : classes()) {
      double speedMS = stability.windAtReleaseMS(windMS, anemometerM, emitter.releaseHeightM());
      for (int step = 0; firstDeg + step <= lastDeg; step++) {
        double angleDeg = firstDeg + step;
        Airflow air =
            new Airflow(stability, speedMS, 270 - angleDeg, mixingHeightM(stability, windMS));
        Plane.Offset receptor =
            new Plane.Offset(
                distanceM * StrictMath.cos(Math.toRadians(angleDeg)),
                distanceM * StrictMath.sin(Math.toRadians(angleDeg)));
        double ugM3 = rateGS * emitter.ugM3PerGS(receptor, receptorHeightM, air);
        if (worst == null || ugM3 > worst.ugM3) {
          worst =
              new Peak(
                  ugM3,
                  stability,
                  windMS,
                  air.mixingHeightM(),
                  angleDeg,
                  emitter.isTooClose(receptor));
        }
      }
    }
    return requireNonNull(worst);
  }

  private List<Stability> classes() {
    if (givenClass != null) {
      return List.of(givenClass);
    }
    return emitter instanceof AreaEmitter && emitter.releaseHeightM() <= LOW_AREA_UP_TO_M
        ? List.of(Stability.E, Stability.F)
        : List.of(Stability.values());
  }

  private double mixingHeightM(Stability stability, double windMS) {
    double heightM = emitter.releaseHeightM();
    if (!hasBrodesLid) {
      return Airflow.mechanicalLidM(windMS, heightM);
    }
    double wind10MS = windMS * stability.windRatio(anemometerM, LogLaw.REFERENCE_HEIGHT_M);
    return switch (stability) {
      case A -> Math.max(300, heightM * (1 + 0.01 * wind10MS));
      case B -> Math.max(100, heightM * (1 + 0.02 * wind10MS));
      case C -> Math.max(30, heightM * (1 + 0.03 * wind10MS));
      case D -> Math.max(30, heightM * (1 + 0.04 * wind10MS));
      case E, F -> Airflow.UNLIMITED_M;
    };
  }
}
