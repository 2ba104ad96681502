package dev.saltation.dispersion;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The standard normal distribution's upper tail. A year of hours needs it millions of times, so it
 * is tabulated.
 */
final class NormalTail {

  /** Beyond this many deviations lies a billionth of a plume, which is taken as nothing. */
  static final double REACH = 6;

  private static final int STEPS_A_DEVIATION = 64;

  private static final double[] TAILS = tabulated(sigmas -> Erf.erfc(sigmas / Math.sqrt(2)) / 2);
  private static final double[] SLOPES =
      tabulated(sigmas -> -Airflow.crosswindDensityPerM(1, sigmas) / STEPS_A_DEVIATION);

  private NormalTail() {}

  /** By cubic Hermite interpolation. The deviations must not be negative. */
  static double beyond(double sigmas) {
    if (sigmas >= REACH) {
      return 0;
    }
    int step = (int) (sigmas * STEPS_A_DEVIATION);
    double part = sigmas * STEPS_A_DEVIATION - step;
    double rest = 1 - part;
    return rest * rest * ((1 + 2 * part) * TAILS[step] + part * SLOPES[step])
        + part * part * ((1 + 2 * rest) * TAILS[step + 1] - rest * SLOPES[step + 1]);
  }

  private static double[] tabulated(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, ((int) REACH) * STEPS_A_DEVIATION)
        .mapToDouble(step -> function.applyAsDouble((double) step / STEPS_A_DEVIATION))
        .toArray();
  }
}
