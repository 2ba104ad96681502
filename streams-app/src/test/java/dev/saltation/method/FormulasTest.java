package dev.saltation.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
  @ParameterizedTest
  @CsvSource({
    "300, 309.9, B1",
    "300, 310, B2",
    "0.1, 10.1, B2",
    "300, 329.9, B2",
    "300, 330, B3",
    "300, 120, B1",
    "5, 350, B2",
    "300, NaN, B3"
  })
  void anOvalsTypeFollowsTheFoldedAngle(double facingDeg, double windDeg, PileType expected) {
    assertThat(PileType.ofOval(facingDeg, windDeg)).isEqualTo(expected);
  }

  @Test
  void theFullestSieveDecidesAndATieGoesToTheFiner() {
    assertThat(SieveTest.thresholdMS(List.of(10.0, 10.0, 30.0, 30.0, 10.0, 10.0))).isEqualTo(0.58);
    assertThatThrownBy(() -> SieveTest.thresholdMS(List.of(10.0, 10.0, 10.0, 10.0, 30.0, 30.0)))
        .hasMessageContaining("threshold_m_s");
  }

  @Test
  void theExactCoefficientsRoundToThoseThatAp42Prints() {
    assertThat(Coefficients.EXACT.frictionPerWind(Shape.FLAT, 0.005))
        .isCloseTo(Coefficients.ROUNDED.frictionPerWind(Shape.FLAT, 0.005), within(0.0005));
    assertThat(Coefficients.EXACT.frictionPerWind(Shape.CONE, 0.005))
        .isCloseTo(Coefficients.ROUNDED.frictionPerWind(Shape.CONE, 0.005), within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"3, NaN, 1", "3, 1.4, 1", "600, 1.4, 1.4", "600, NaN, 1.434", "3600, NaN, 1.515"})
  void aGustIsEstimatedFromAMeanOfUpToAnHour(int intervalS, double stationRatio, double expected) {
    assertThat(GustEstimate.ratio(intervalS, stationRatio)).isCloseTo(expected, within(0.001));
    assertThat(GustEstimate.ratio(3601, stationRatio)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"60, 40", "3600, 400", "3601, 800"})
  void rainIsRejectedAboveWhatItsIntervalCanHold(int intervalS, double mostMm) {
    assertThat(QualityLimits.rainMm(mostMm, intervalS)).isEqualTo(mostMm);
    assertThat(QualityLimits.rainMm(mostMm + 0.1, intervalS)).isNaN();
  }

  @Test
  void aboveSixtyFourPatchesTheClosestMergeAndNoDustIsLost() {
    Surface surface = Surface.FRESH;
    double releasedGM2 = 0;
    for (int gust = 200; gust > 100; gust--) {
      releasedGM2 = 0.99 * (releasedGM2 + surface.releaseGM2(gust));
      surface = surface.afterGust(gust).renewed(0.01);
    }
    assertThat(surface.patches()).hasSize(64);
    assertThat(surface.releasedGM2()).isCloseTo(releasedGM2, within(1e-9));
    assertThat(surface.afterGust(300).patches()).containsExactly(new Surface.Patch(1, 300));
  }
}
