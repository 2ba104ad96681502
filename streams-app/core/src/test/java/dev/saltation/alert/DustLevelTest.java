package dev.saltation.alert;

import static dev.saltation.alert.Alert.Type.RESPONSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.method.Validation;
import dev.saltation.testing.Scenario;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A gust of 20 m/s lifts 14.77 kg of PM10 from the pad, and the town lies 300 m east of it. */
class DustLevelTest {

  private static final String SITE =
      """
      site: rig
      timezone: America/Santiago
      coefficients: rounded
      crs: EPSG:32719
      receptors: [{name: town, at: [500300, 7500000], monitor: bam}, {name: farm, bearing_deg: 0}, {name: camp, at: [500000, 7500900]}]
      stations: [{id: mast, height_m: 10}, {id: bam, height_m: 3}]
      sources:
        - {id: pad, station: mast, at: [500000, 7500000], area_m2: 1000, threshold_m_s: 0.53, disturbed: when-logged}
      response_plan:
        - {name: red, when: WHEN, owner: Foreman, actions: [Water it]}
      """;

  private final AlertRig rig = new AlertRig();

  @Test
  void theModelledHourRaisesALevelWhichEndsOnceTheDustHasPassed() {
    define("{pm10_ug_m3: 350}");
    blow(10, 18, 270);
    assertThat(rig.all(RESPONSE)).isEmpty();

    blow(20, 20, 270);
    assertThat(rig.only(RESPONSE).summary())
        .containsPattern(
            "^Level red: PM10 of (3[5-9]|4\\d)\\d µg/m³N at town .the mine's part, by a flat-ground model, 1 h.; gusts of 20");

    IntStream.rangeClosed(3, 8).forEach(step -> blow(10 * step, 14, 270));
    assertThat(rig.only(RESPONSE).isOpen()).isTrue();
    blow(90, 14, 270);
    assertThat(rig.only(RESPONSE).isOpen()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{pm10_ug_m3: 1, receptors: camp}",
        "{pm10_ug_m3: 1, gust_m_s: 25}",
        "{pm10_ug_m3: 1, measured: true}",
        "{pm10_ug_m3: 1, mean_of: 24h}"
      })
  void itsOtherConditionsMustHoldToo(String when) {
    define(when);
    blow(10, 20, 270);

    assertThat(rig.all(Alert.Type.EROSION)).hasSize(1);
    assertThat(rig.all(RESPONSE)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"500150, camp", "500900, town"})
  void theSummaryNamesTheDustiestReceptor(int campEastingM, String dustiest) {
    String bothDownwind = SITE.replace("500000, 7500900", campEastingM + ", 7500000");
    rig.take(0, Scenario.definitionOf(bothDownwind.replace("WHEN", "{pm10_ug_m3: 1}")));
    blow(10, 20, 270);

    assertThat(rig.only(RESPONSE).summary()).contains("µg/m³N at " + dustiest);
  }

  @Test
  void aMonitorsMovingDayRaisesALevelAndItsCorrectionEndsIt() {
    define("{pm10_ug_m3: 180, mean_of: 24h, measured: true}");
    IntStream.rangeClosed(1, 17).forEach(hour -> measure(60 * hour, 60 * hour, 200));
    assertThat(rig.all(RESPONSE)).as("a day needs 18 hours").isEmpty();

    measure(1080, 1080, 200);
    assertThat(rig.only(RESPONSE).summary())
        .startsWith("Level red: PM10 of 200 µg/m³N at town (measured, 24 h)");

    measure(1085, 60, 0);
    measure(1086, 120, 0);
    assertThat(rig.only(RESPONSE).isOpen()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{pm10_ug_m3: 5, receptors: farm} | that have a place",
        "{pm10_ug_m3: 5, receptors: camp, measured: true} | that have a monitor",
        "{pm10_ug_m3: 5, mean_of: 8h} | is not one of 1h, 24h",
        "{gust_m_s: 5, measured: true} | needs pm10_ug_m3"
      })
  void aTriggerThatCouldNeverHoldIsRefused(String when, String cause) {
    assertThatThrownBy(() -> define(when)).hasMessageContaining(cause);
  }

  private void define(String when) {
    rig.take(0, Scenario.definitionOf(SITE.replace("WHEN", when)));
  }

  private void blow(int minutes, double gustMS, double directionDeg) {
    rig.take(minutes, new WindReading("mast", AlertRig.at(minutes), 600, 10, gustMS, directionDeg));
  }

  private void measure(int nowMinutes, int stampMinutes, double ugM3) {
    rig.take(
        nowMinutes,
        new WindReading("mast", AlertRig.at(nowMinutes), 60, 2, 3, 90),
        new DustReading(
            Sensor.PM10, "bam", AlertRig.at(stampMinutes), 3600, ugM3, Validation.UNSTATED));
  }
}
