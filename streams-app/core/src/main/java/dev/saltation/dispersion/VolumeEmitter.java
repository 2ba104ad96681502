package dev.saltation.dispersion;

import dev.saltation.place.Plane;

/** A body whose plume starts with a spread. With no spread it is a point. */
public record VolumeEmitter(
    Plane.Offset centre, double releaseHeightM, double sigmaY0M, double sigmaZ0M)
    implements Emitter {

  private static final double SIGMAS_A_HALF_SIDE = 2.15;

  /** The tangent of 50°, outside which ISC takes a plume as nothing. */
  private static final double WIDEST_SLOPE = 1.191754;

  /** A body that stands on the ground. */
  public static VolumeEmitter ofBody(
      Plane.Offset centre, double releaseHeightM, double widthM, double heightM) {
    return new VolumeEmitter(
        centre, releaseHeightM, widthM / (2 * SIGMAS_A_HALF_SIDE), heightM / SIGMAS_A_HALF_SIDE);
  }

  public double widthM() {
    return 2 * SIGMAS_A_HALF_SIDE * sigmaY0M;
  }

  @Override
  public double ugM3PerGS(Plane.Offset receptor, double receptorHeightM, Airflow air) {
    double eastM = receptor.eastM() - centre.eastM();
    double northM = receptor.northM() - centre.northM();
    double downwindM = air.downwindM(eastM, northM);
    double crosswindM = Math.abs(air.crosswindM(eastM, northM));
    if (downwindM < SIGMAS_A_HALF_SIDE * sigmaY0M
        || crosswindM > WIDEST_SLOPE * downwindM
        || isTooClose(receptor)) {
      return 0;
    }
    Stability stability = air.stability();
    double sigmaYM = stability.sigmaYM(downwindM + stability.virtualDistanceYM(sigmaY0M));
    if (crosswindM > NormalTail.REACH * sigmaYM) {
      return 0;
    }
    double sigmaZM =
        stability.sigmaZM(downwindM + stability.virtualDistanceZM(sigmaZ0M, downwindM));
    return Concentrations.MICROGRAMS_A_GRAM
        * Airflow.crosswindDensityPerM(sigmaYM, crosswindM)
        * air.verticalDensityPerM(sigmaZM, releaseHeightM, receptorHeightM)
        / air.speedMS();
  }

  @Override
  public boolean isTooClose(Plane.Offset receptor) {
    return receptor.distanceM(centre) < SIGMAS_A_HALF_SIDE * sigmaY0M + 0.99;
  }
}
