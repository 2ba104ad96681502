package dev.saltation.dispersion;

import dev.saltation.method.LogLaw;
import org.apache.commons.math3.util.FastMath;

/** The steady air that carries one release. */
public final class Airflow {

  /** A lid this high is none. */
  static final double UNLIMITED_M = 10_000;

  private static final double ROOT_OF_TWO_PI = Math.sqrt(2 * Math.PI);
  private static final int REFLECTIONS = 6;

  private final Stability stability;
  private final double speedMS;
  private final double fromDeg;
  private final double mixingHeightM;
  private final double sin;
  private final double cos;

  /**
   * @param speedMS at the height of the release
   * @param fromDeg where the wind comes from
   */
  public Airflow(Stability stability, double speedMS, double fromDeg, double mixingHeightM) {
    this.stability = stability;
    this.speedMS = speedMS;
    this.fromDeg = fromDeg;
    this.mixingHeightM = stability.isStable() ? UNLIMITED_M : mixingHeightM;
    sin = FastMath.sin(Math.toRadians(fromDeg));
    cos = FastMath.cos(Math.toRadians(fromDeg));
  }

  /**
   * The air of an hour with this mean at 10 m. No lid is measured, so it follows from the wind, as
   * in SCREEN3.
   */
  public static Airflow ofHour(
      Stability stability, double wind10MS, double fromDeg, double releaseHeightM) {
    return new Airflow(
        stability,
        stability.windAtReleaseMS(wind10MS, LogLaw.REFERENCE_HEIGHT_M, releaseHeightM),
        fromDeg,
        mechanicalLidM(Math.max(1, wind10MS), releaseHeightM));
  }

  static double mechanicalLidM(double windMS, double releaseHeightM) {
    return Math.max(releaseHeightM + 1, 320 * windMS);
  }

  public Stability stability() {
    return stability;
  }

  public double speedMS() {
    return speedMS;
  }

  public double fromDeg() {
    return fromDeg;
  }

  public double mixingHeightM() {
    return mixingHeightM;
  }

  /** How far downwind something lies that is this far east and north. */
  double downwindM(double eastM, double northM) {
    return -eastM * sin - northM * cos;
  }

  double crosswindM(double eastM, double northM) {
    return eastM * cos - northM * sin;
  }

  /**
   * The share of a plume in each metre of height at a receptor, as the ground and the lid reflect
   * it.
   */
  double verticalDensityPerM(double sigmaZM, double releaseHeightM, double receptorHeightM) {
    double belowM = receptorHeightM - releaseHeightM;
    double aboveM = receptorHeightM + releaseHeightM;
    double sum = gaussian(belowM / sigmaZM) + gaussian(aboveM / sigmaZM);
    if (mixingHeightM < UNLIMITED_M) {
      if (releaseHeightM > mixingHeightM) {
        return 0;
      }
      if (sigmaZM >= 1.6 * mixingHeightM) {
        return 1 / mixingHeightM;
      }
      for (int n = 1;
          n <= REFLECTIONS && 2 * n * mixingHeightM - aboveM < NormalTail.REACH * sigmaZM;
          n++) {
        double imageM = 2 * n * mixingHeightM;
        sum +=
            gaussian((belowM + imageM) / sigmaZM)
                + gaussian((aboveM + imageM) / sigmaZM)
                + gaussian((belowM - imageM) / sigmaZM)
                + gaussian((aboveM - imageM) / sigmaZM);
      }
    }
    return sum / (ROOT_OF_TWO_PI * sigmaZM);
  }

  /** The same for each metre across the wind. */
  static double crosswindDensityPerM(double sigmaYM, double crosswindM) {
    return gaussian(crosswindM / sigmaYM) / (ROOT_OF_TWO_PI * sigmaYM);
  }

  private static double gaussian(double sigmas) {
    return FastMath.exp(-sigmas * sigmas / 2);
  }
}
