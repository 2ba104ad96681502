package dev.saltation.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No input is at its formula's reference value, where a wrong exponent or divisor would not show.
 */
class ActivityFactorTest {
  static Stream<Arguments> factors() {
    ActivityFactor dozer = new ActivityFactor.Bulldozing(ActivityFactor.Bulldozing.K, 8, 3);
    return Stream.of(
        arguments(
            new ActivityFactor.Transfer(ActivityFactor.Transfer.K, 3, 5),
            Pollutant.PM10,
            0.000922936),
        arguments(dozer, Pollutant.PM10, 1.64036),
        arguments(dozer, Pollutant.PM25, 0.793621),
        arguments(
            new ActivityFactor.UnpavedRoad(ActivityFactor.UnpavedRoad.K, 8, 30, 2.72),
            Pollutant.PM10,
            0.864675));
  }

  @ParameterizedTest
  @MethodSource("factors")
  void aFactorAndItsWorkingGiveTheFormulasValue(ActivityFactor factor, Pollutant size, double kg) {
    assertThat(factor.perUnit(5).kg(size)).isCloseTo(kg, withinPercentage(0.001));
    assertThat(factor.working(size).value()).isCloseTo(kg, withinPercentage(0.001));
  }

  @Test
  void equivalentPmAddsTheGasesThatAreEstimated() {
    Masses masses =
        Masses.of(Map.of(Pollutant.PM25, 1.0, Pollutant.NOX, 10.0, Pollutant.NH3, 100.0));
    Function<Pollutant, Expression> kg = pollutant -> Expression.of(masses.kg(pollutant));

    assertThat(EquivalentPm.of(Pollutant.PM25, kg).value())
        .isCloseTo(1 + 3.4089 + 11.339, withinPercentage(1e-9));
    assertThat(EquivalentPm.of(Pollutant.PM10, kg).value())
        .isCloseTo(3.4089 + 11.339, withinPercentage(1e-9));
    assertThat(Expression.sum(List.of(kg.apply(Pollutant.NOX), kg.apply(Pollutant.NH3))).value())
        .isEqualTo(110);
  }
}
