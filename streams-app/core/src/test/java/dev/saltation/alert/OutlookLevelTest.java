package dev.saltation.alert;

import static dev.saltation.alert.Alert.Type.RESPONSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.fact.WindReading;
import dev.saltation.outlook.Forecast;
import dev.saltation.outlook.Forecasts;
import dev.saltation.testing.Scenario;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A gust of 20 m/s lifts 14.77 kg of PM10 from the pad. */
class OutlookLevelTest {

  private static final String SITE =
      """
      site: rig
      timezone: UTC
      coefficients: rounded
      receptors: [{name: town, bearing_deg: 90}, {name: farm, bearing_deg: 0}]
      stations: [{id: mast, height_m: 10}]
      sources:
        - {id: pad, area_m2: 1000, threshold_m_s: 0.53, disturbed: {every: 1d}}
        - {id: mill, method: factor, kg_per_unit: 1}
      response_plan:
        - {name: amber, when: WHEN, owner: Foreman, actions: [Fill the trucks]}
      """;

  private final AlertRig rig = new AlertRig();

  @Test
  void aForecastRaisesALevelWhichTheWindKeepsAndWhichEndsAfterBoth() {
    define("[{erosion_chance_pct: 60, within: 12h}, {gust_m_s: 15}]");
    rig.foresee(0, stormInHour(6));
    assertThat(rig.only(RESPONSE).summary())
        .isEqualTo(
            "Level amber: the outlook gives a 100% chance of erosion, from about 2024-03-01T17:00+00:00; PM10 about 15 kg, most from pad. Foreman: Fill the trucks.");
    assertThat(rig.only(RESPONSE).blow()).isNull();

    rig.take(10, new WindReading("mast", AlertRig.at(10), 600, 10, 16, 270));
    assertThat(rig.only(RESPONSE).summary()).contains("gusts of 16.0");

    rig.foresee(20, Forecasts.NONE);
    rig.take(45, new WindReading("mast", AlertRig.at(45), 35 * 60, 2, 3, 270));
    assertThat(rig.only(RESPONSE).isOpen()).isTrue();
    assertThat(rig.dueMs).isEqualTo(AlertRig.at(50));
    rig.take(50);
    assertThat(rig.only(RESPONSE).isOpen()).isFalse();
  }

  @Test
  void aLevelEndsIfTheOutlookIsNoLongerRenewed() {
    define("{erosion_chance_pct: 60, within: 12h, pm10_kg: 14, downwind: town}");
    rig.foresee(0, stormInHour(6));
    rig.take(119);
    assertThat(rig.only(RESPONSE).isOpen()).isTrue();
    rig.take(120);
    assertThat(rig.only(RESPONSE).isOpen()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"within: 5h", "within: 12h, pm10_kg: 15", "within: 12h, downwind: farm"})
  void itsOtherKeysMustHoldToo(String keys) {
    define("{erosion_chance_pct: 1, " + keys + "}");
    rig.foresee(0, stormInHour(6));

    assertThat(rig.all(RESPONSE)).isEmpty();
  }

  @Test
  void aWindFarAboveTheStationsOwnIsDoubtedInTheAlert() {
    define("{erosion_chance_pct: 60, within: 12h}");
    rig.take(
        0,
        IntStream.rangeClosed(-240, 0)
            .mapToObj(
                hour -> new WindReading("mast", AlertRig.at(60 * hour), 3600, 3 + hour % 2, 6, 270))
            .toList());

    rig.foresee(0, stormInHour(6));

    assertThat(rig.only(RESPONSE).summary())
        .contains("most from pad. The forecast's wind is over twice");
  }

  @Test
  void theOwnPastRaisesNothingBeyondThreeHours() {
    define("{erosion_chance_pct: 90, within: 48h}");
    rig.take(
        0,
        IntStream.rangeClosed(-240, 4)
            .mapToObj(
                hour ->
                    new WindReading(
                        "mast",
                        AlertRig.at(60 * hour),
                        3600,
                        3 + hour % 2,
                        Math.floorMod(hour, 24) == 6 ? 12 : 6,
                        270))
            .toList());

    rig.foresee(0, Forecasts.NONE);
    assertThat(rig.all(RESPONSE)).isEmpty();
    rig.foresee(240, Forecasts.NONE);
    assertThat(rig.only(RESPONSE).isOpen()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{erosion_chance_pct: 50, gust_m_s: 5} | gust_m_s: cannot go with erosion_chance_pct",
        "{erosion_chance_pct: 50, within: 3d} | must be from 1h to 48h",
        "{erosion_chance_pct: 50, sources: mill} | only sources that the measured wind drives",
        "{erosion_chance_pct: 0.6} | erosion_chance_pct",
        "{gust_m_s: 5, within: 3h} | needs erosion_chance_pct"
      })
  void aTriggerThatCouldNeverHoldIsRefused(String when, String cause) {
    assertThatThrownBy(() -> define(when)).hasMessageContaining(cause);
  }

  private void define(String when) {
    rig.take(0, Scenario.definitionOf(SITE.replace("WHEN", when)));
  }

  private static Forecasts stormInHour(int stormy) {
    List<WindReading> winds =
        IntStream.rangeClosed(1, 24)
            .mapToObj(
                hour ->
                    new WindReading(
                        "mast", AlertRig.at(60 * hour), 3600, 4, hour == stormy ? 20 : 6, 270))
            .toList();
    return new Forecasts(
        List.of(
            new Forecast(
                null, "model", AlertRig.at(0), 10, List.of(new Forecast.Member(winds, List.of())))),
        null);
  }
}
