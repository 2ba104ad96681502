package dev.saltation.dispersion;

import dev.saltation.method.LogLaw;
import org.apache.commons.math3.util.FastMath;

/**
 * Pasquill's classes, from very unstable to moderately stable, with ISC's rural fits to the
 * Pasquill–Gifford curves. {@code FastMath} is plain Java, so it gives the same bits on every
 * machine.
 */
@SuppressWarnings("ImmutableEnumChecker") // The table of rows is private, and is never written.
public enum Stability {
  A(
      24.1667,
      2.5334,
      0.07,
      209.14,
      0.890,
      new double[][] {
        {0.10, 122.8, 0.9447},
        {0.15, 158.08, 1.0542},
        {0.20, 170.22, 1.0932},
        {0.25, 179.52, 1.1262},
        {0.30, 217.41, 1.2644},
        {0.40, 258.89, 1.4094},
        {0.50, 346.75, 1.7283},
        {Double.MAX_VALUE, 453.85, 2.1166}
      }),
  B(
      18.333,
      1.8096,
      0.07,
      154.46,
      0.902,
      new double[][] {
        {0.2, 90.673, 0.93198}, {0.4, 98.483, 0.98332}, {Double.MAX_VALUE, 109.3, 1.0971}
      }),
  C(12.5, 1.0857, 0.10, 103.26, 0.917, new double[][] {{Double.MAX_VALUE, 61.141, 0.91465}}),
  D(
      8.333,
      0.72382,
      0.15,
      68.26,
      0.919,
      new double[][] {
        {0.3, 34.459, 0.86974},
        {1, 32.093, 0.81066},
        {3, 32.093, 0.64403},
        {10, 33.504, 0.60486},
        {30, 36.65, 0.56589},
        {Double.MAX_VALUE, 44.053, 0.51179}
      }),
  E(
      6.25,
      0.54287,
      0.35,
      51.06,
      0.921,
      new double[][] {
        {0.1, 24.26, 0.8366},
        {0.3, 23.331, 0.81956},
        {1, 21.628, 0.7566},
        {2, 21.628, 0.63077},
        {4, 22.534, 0.57154},
        {10, 24.703, 0.50527},
        {20, 26.97, 0.46713},
        {40, 35.42, 0.37615},
        {Double.MAX_VALUE, 47.618, 0.29592}
      }),
  F(
      4.1667,
      0.36191,
      0.55,
      33.92,
      0.919,
      new double[][] {
        {0.2, 15.209, 0.81558},
        {0.7, 14.457, 0.78407},
        {1, 13.953, 0.68465},
        {2, 13.953, 0.63227},
        {3, 14.823, 0.54503},
        {7, 16.187, 0.4649},
        {15, 17.836, 0.41507},
        {30, 22.651, 0.32681},
        {60, 27.074, 0.27436},
        {Double.MAX_VALUE, 34.219, 0.21716}
      });

  private static final double METRES_A_KM = 1000;
  private static final double HIGHEST_SIGMA_Z_M = 5000;
  private static final double LEAST_WIND_M_S = 1;

  private final double halfAngleAtOneKmDeg;
  private final double halfAngleSlopeDeg;
  private final double windExponent;
  private final double virtualSigmaYM;
  private final double virtualExponent;

  /** Each is the distance in km up to which it holds, and then a and b of {@code σz = a X^b}. */
  private final double[][] rows;

  Stability(
      double halfAngleAtOneKmDeg,
      double halfAngleSlopeDeg,
      double windExponent,
      double virtualSigmaYM,
      double virtualExponent,
      double[][] rows) {
    this.halfAngleAtOneKmDeg = halfAngleAtOneKmDeg;
    this.halfAngleSlopeDeg = halfAngleSlopeDeg;
    this.windExponent = windExponent;
    this.virtualSigmaYM = virtualSigmaYM;
    this.virtualExponent = virtualExponent;
    this.rows = rows;
  }

  public boolean isStable() {
    return this == E || this == F;
  }

  /** The wind that carries a release, from that at an anemometer. It is at least 1 m/s. */
  public double windAtReleaseMS(double measuredMS, double anemometerM, double releaseHeightM) {
    boolean isAsMeasured =
        releaseHeightM < LogLaw.REFERENCE_HEIGHT_M && anemometerM <= LogLaw.REFERENCE_HEIGHT_M;
    return Math.max(
        LEAST_WIND_M_S,
        isAsMeasured
            ? measuredMS
            : measuredMS
                * windRatio(anemometerM, Math.max(releaseHeightM, LogLaw.REFERENCE_HEIGHT_M)));
  }

  double windRatio(double fromHeightM, double toHeightM) {
    return FastMath.pow(toHeightM / fromHeightM, windExponent);
  }

  double sigmaYM(double downwindM) {
    double km = downwindM / METRES_A_KM;
    return 465.11628
        * km
        * FastMath.tan(Math.toRadians(halfAngleAtOneKmDeg - halfAngleSlopeDeg * FastMath.log(km)));
  }

  double sigmaZM(double downwindM) {
    double km = downwindM / METRES_A_KM;
    double[] row = rows[rowOf(km)];
    return Math.min(HIGHEST_SIGMA_Z_M, row[1] * FastMath.exp(row[2] * FastMath.log(km)));
  }

  /** The first distance beyond this one at which σz takes another fit. */
  double nextFitM(double downwindM) {
    return METRES_A_KM * rows[rowOf(downwindM / METRES_A_KM * (1 + 1e-9))][0];
  }

  /** How far upwind a point would stand that gives this crosswind spread. */
  double virtualDistanceYM(double sigmaY0M) {
    return METRES_A_KM * FastMath.pow(sigmaY0M / virtualSigmaYM, 1 / virtualExponent);
  }

  /** The same for the vertical spread, whose fit depends on the whole distance. */
  double virtualDistanceZM(double sigmaZ0M, double downwindM) {
    if (sigmaZ0M <= 0.01) {
      return 0;
    }
    double km = downwindM / METRES_A_KM;
    double virtualKm = 0.01;
    double earlierKm = virtualKm;
    for (int round = 0; round < 5; round++) {
      int row = rowOf(km + virtualKm);
      earlierKm = virtualKm;
      virtualKm = FastMath.pow(sigmaZ0M / rows[row][1], 1 / rows[row][2]);
      if (rowOf(km + virtualKm) == row) {
        return METRES_A_KM * virtualKm;
      }
    }
    return METRES_A_KM * Math.min(earlierKm, virtualKm);
  }

  private int rowOf(double km) {
    int row = 0;
    while (km > rows[row][0]) {
      row++;
    }
    return row;
  }
}
