package dev.saltation.method;

import java.util.List;
import java.util.function.Function;

/**
 * Equivalent particulate matter, which counts the gases that turn into particles. It is a rule of
 * the Santiago region only.
 */
public final class EquivalentPm {
  public static final List<Pollutant> SIZES = List.of(Pollutant.PM10, Pollutant.PM25);
  public static final List<Pollutant> GASES = List.of(Pollutant.NOX, Pollutant.SO2, Pollutant.NH3);
  private static final List<Double> WEIGHTS = List.of(0.34089, 0.11757, 0.11339);

  private EquivalentPm() {}

  /**
   * A part that is not estimated adds nothing, so the result is then a lower bound. With no such
   * part it is NaN.
   */
  public static Expression of(Pollutant size, Function<Pollutant, Expression> masses) {
    Expression sum = masses.apply(size);
    for (int i = 0; i < GASES.size(); i++) {
      Expression term = Expression.of(WEIGHTS.get(i)).times(masses.apply(GASES.get(i)));
      if (term.value() > 0) {
        sum = Double.isNaN(sum.value()) ? term : sum.plus(term);
      }
    }
    return sum;
  }
}
