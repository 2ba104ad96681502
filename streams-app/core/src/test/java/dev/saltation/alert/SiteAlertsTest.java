package dev.saltation.alert;

import static dev.saltation.alert.Alert.Type.CAP;
import static dev.saltation.alert.Alert.Type.EROSION;
import static dev.saltation.alert.Alert.Type.SENSOR_SUSPECT;
import static dev.saltation.alert.Alert.Type.STATION_SILENT;
import static dev.saltation.alert.Alert.Type.WATCH;
import static dev.saltation.alert.AlertRig.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.WindReading;
import dev.saltation.method.Masses;
import dev.saltation.result.Advice;
import dev.saltation.result.SourceStatus;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pad starts to erode at 10 m/s, and a gust of 20 lifts 14.77 kg of PM10 from it. */
class SiteAlertsTest {
  private static final double GUST_OF_20_KG = (58 * 0.53 * 0.53 + 25 * 0.53) / 2;
  private static final int A_YEAR_LATER = 365 * 24 * 60;

  private final AlertRig rig = new AlertRig();

  @Test
  void oneStormIsOneEventThatOpensGrowsAndCloses() {
    define(
        "receptors: [{name: town, bearing_deg: 100}, {name: camp, bearing_deg: 270}]",
        ", controls: [{name: fence, efficiency_pct: 50}]");
    live(10, 7.9);
    assertThat(rig.all(WATCH)).isEmpty();
    live(20, 8.1);
    assertThat(rig.only(WATCH).pages()).isTrue();
    assertThat(rig.all(EROSION)).isEmpty();

    live(30, 12, 3, 3, 20, 3, 3);
    Alert growing = rig.only(EROSION);
    assertThat(growing.isOpen()).isTrue();
    assertThat(growing.startMs()).isEqualTo(at(30));
    assertThat(growing.blow().gross().pm10Kg()).isCloseTo(GUST_OF_20_KG, within(1e-9));
    assertThat(growing.summary())
        .isEqualTo(
            "pad: erosion, gusts of 20.0 m/s at 10 m from 270°; PM10 14.8 kg gross, 7.4 kg net; controls on: fence; downwind: town.");

    live(90, 3);
    assertThat(rig.only(EROSION).closedMs()).isEqualTo(at(90));
    live(100, 3, 3, 11);
    assertThat(rig.all(EROSION)).extracting(Alert::closedMs).containsExactly(at(90), null);
  }

  @Test
  void namesTheSectorsThatPassedTheirThreshold() {
    define("", ", shape: cone");
    live(10, 9);
    assertThat(rig.only(EROSION).blow().sectors()).containsExactly(0.6, 0.9);
  }

  @Test
  void silenceKeepsAStormOpenWithoutDataAndIsNoCalm() {
    define("", "");
    live(10, 20, 3);
    assertThat(rig.dueMs).isEqualTo(at(50));
    rig.take(49);
    assertThat(rig.all(STATION_SILENT)).isEmpty();

    rig.take(50);
    assertThat(rig.only(STATION_SILENT)).matches(silent -> silent.isOpen() && silent.pages());
    assertThat(rig.only(EROSION))
        .matches(storm -> storm.isOpen() && storm.withoutData() && storm.pages());

    live(300, 3);
    assertThat(rig.only(STATION_SILENT).closedMs()).isEqualTo(at(300));
    assertThat(rig.only(EROSION)).matches(storm -> storm.isOpen() && !storm.withoutData());
    live(310, 3);
    assertThat(rig.only(EROSION).closedMs()).isEqualTo(at(310));
  }

  @Test
  void aStationsFreshnessIsToldUntilItIsDropped() {
    define("", "");
    live(10, 3);
    assertThat(rig.freshnessByStation)
        .containsOnly(Map.entry("mast", new Notice.Freshness(at(10), false)));
    rig.take(40);
    assertThat(rig.freshnessByStation)
        .containsOnly(Map.entry("mast", new Notice.Freshness(at(10), true)));
    rig.take(45);
    assertThat(rig.only(STATION_SILENT).startMs()).isEqualTo(at(40));

    Definition renamed =
        Scenario.definitionOf(
            "{site: rig, timezone: UTC, stations: [{id: tower, height_m: 10}], sources: [{id: road, method: topsoil}]}");
    rig.take(50, renamed);
    assertThat(rig.freshnessByStation).containsOnlyKeys("tower");
    assertThat(rig.only(STATION_SILENT).closedMs()).isEqualTo(at(50));

    rig.take(60, new WindReading("tower", at(60), 600, 3, 4, 0));
    assertThat(rig.dueMs).as("with no storms to watch").isEqualTo(at(90));
  }

  @Test
  void aCorrectionClosesASuspectSensorsAlert() {
    define("", "");
    live(10, 3, 150);
    assertThat(rig.only(Alert.Type.SENSOR_SUSPECT).isOpen()).isTrue();
    live(20, 4);
    assertThat(rig.only(Alert.Type.SENSOR_SUSPECT).isOpen()).isFalse();
  }

  @Test
  void aNewStormDoesNotTakeOverThePagingOfTheOneBefore() {
    define("", ", alerts: {least_gross_pm10_kg: 10}");
    live(10, 20, 3, 3, 3, 11);
    assertThat(rig.all(EROSION)).extracting(Alert::pages).containsExactly(true, false);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void lateReadingsInBatchesGiveTheStormsOfAllAtOnce(int seed) {
    Random random = new Random(seed);
    List<WindReading> readings =
        new ArrayList<>(
            readings(10, random.doubles(150).map(chance -> chance < 0.4 ? 15 : 3).toArray()));
    define("", "");
    Collections.shuffle(readings, random);
    for (int first = 0; first < readings.size(); first += 5) {
      rig.take(A_YEAR_LATER, readings.subList(first, first + 5));
    }
    SiteAlertsTest atOnce = new SiteAlertsTest();
    atOnce.define("", "");
    atOnce.rig.take(A_YEAR_LATER, readings);
    assertThat(rig.all(EROSION)).isNotEmpty().isEqualTo(atOnce.rig.all(EROSION));
  }

  @Test
  void rainNeverMutesAnAlert() {
    define("", "");
    rig.take(0, new RainReading("mast", at(0), 600, 10, false));
    live(10, 20);
    assertThat(rig.only(EROSION))
        .matches(storm -> storm.pages() && storm.blow().net().equals(Masses.ZERO));
  }

  @Test
  void aStormPagesOnlyOnceItHasLiftedTheSourcesLeastMass() {
    define("", ", alerts: {least_gross_pm10_kg: 10}");
    live(10, 12);
    assertThat(List.of(rig.only(WATCH), rig.only(EROSION))).noneMatch(Alert::pages);
    live(20, 20);
    assertThat(rig.only(EROSION).pages()).isTrue();
  }

  @Test
  void backfilledHistoryIsOnRecordAndPagesNoOne() {
    define("", "");
    rig.take(A_YEAR_LATER, readings(10, 20, 3, 3, 3, 150, 20));

    assertThat(rig.all(EROSION)).extracting(Alert::withoutData).containsExactly(false, true);
    assertThat(rig.alertsById.values())
        .noneMatch(Alert::pages)
        .filteredOn(Alert::isOpen)
        .singleElement()
        .matches(alert -> alert.subject().type() == STATION_SILENT);
  }

  @Test
  void aCalmReadingDoesNotReviveTheStormThatHistoryEndedIn() {
    define("", "");
    rig.take(A_YEAR_LATER, readings(10, 20));
    live(A_YEAR_LATER + 10, 3);
    assertThat(rig.only(EROSION))
        .matches(storm -> !storm.isOpen() && !storm.pages() && storm.withoutData());
    live(A_YEAR_LATER + 20, 3, 3, 20);
    assertThat(rig.all(EROSION)).extracting(Alert::pages).containsExactly(false, true);
  }

  @Test
  void aPauseInABackfillIsNoSilence() {
    define("", "");
    rig.take(600, readings(10, 3));
    rig.take(600, readings(300, 3));
    assertThat(rig.only(STATION_SILENT).startMs()).isEqualTo(at(330));

    rig.take(600, readings(600, 3));
    assertThat(rig.all(STATION_SILENT)).isEmpty();
  }

  @Test
  void aStormThatIsStillBlowingWhenItsBacklogArrivesPages() {
    define("", "");
    rig.take(75, readings(10, 20, 3, 3, 3, 15, 15, 15));
    assertThat(rig.all(EROSION)).extracting(Alert::pages).containsExactly(false, true);
  }

  @Test
  void aCorrectionTakesAStormBackAndADroppedSourceTakesAllItsOwn() {
    define("", "");
    live(10, 20, 3, 3, 3, 20);
    rig.take(50, readings(10, 3));
    assertThat(rig.only(EROSION).startMs()).isEqualTo(at(50));

    rig.take(50, Scenario.definitionOf("{site: rig, timezone: UTC, stations: [], sources: []}"));
    assertThat(rig.alertsById).isEmpty();
  }

  @Test
  void newSettingsApplyToTheStormsOnRecord() {
    define("", "");
    live(10, 20, 3, 3, 3, 20, 6);
    assertThat(rig.all(WATCH)).hasSize(2);
    define("alerts: {closes_after: 1h, watch_at_pct: 50}", "");
    assertThat(rig.only(WATCH).lastMs()).isEqualTo(at(60));
  }

  @Test
  void aSuspectSensorIsToldUntilAWholeHourIsClean() {
    define("", "");
    rig.take(10, new WindReading("mast", at(10), 600, 90, 5, 0));
    live(20, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3);
    assertThat(rig.only(SENSOR_SUSPECT))
        .matches(alert -> alert.isOpen() && alert.detail().equals("rejected-value"));
    live(120, 3);
    assertThat(rig.only(SENSOR_SUSPECT).isOpen()).isFalse();
  }

  @Test
  void theCapIsToldAtEightyAndAHundredPercentDuringItsYear() {
    define("pm10_cap_t_per_year: {2020: 0.017, 2025: 1}", "");
    live(10, 20);
    assertThat(rig.only(CAP))
        .matches(alert -> alert.pages() && alert.isOpen() && alert.detail().equals("80"));
    live(20, 25);
    assertThat(rig.all(CAP)).extracting(Alert::detail).containsExactly("100", "80");

    rig.take(A_YEAR_LATER);
    assertThat(rig.all(CAP)).hasSize(2).noneMatch(Alert::isOpen);
  }

  @Test
  void theCapCountsTheWholeSitesYearAndACorrectionTakesItsAlertBack() {
    define("pm10_cap_t_per_year: {2020: 0.035}", "");
    live(10, 20);
    rig.take(20, Scenario.event(EventType.DISTURBANCE, at(20), null));
    live(40 * 24 * 60, 20);
    assertThat(rig.only(CAP).summary())
        .isEqualTo("Net PM10 in 2024 is 0.0 t, 84% of the permitted 0.0 t.");
    rig.take(40 * 24 * 60, readings(10, 3));
    assertThat(rig.all(CAP)).isEmpty();
  }

  @Test
  void aCapsAlertIsDatedWhenItWasPassed() {
    define("pm10_cap_t_per_year: {2020: 0.017}", "");
    live(10, 12);
    live(200, 20);
    live(300, 3);
    assertThat(rig.only(CAP).beganMs()).isEqualTo(at(200));

    rig.take(310, readings(70, 20));
    assertThat(rig.only(CAP).beganMs()).as("a late reading dates it to its hour").isEqualTo(at(60));
  }

  @Test
  void adviceFollowsWhatIsLoggedAfterTheLastReading() {
    define("", ", controls: [{name: water, efficiency_pct: 50, lasts: 3h}]");
    live(10, 20);

    rig.take(
        15,
        Event.control("pad", "water", at(12)),
        Event.disturbance("pad", at(14), 1),
        Event.disturbance("pad", at(600), 1));

    SourceStatus status = rig.statusBySource.get("pad");
    assertThat(status.advice().controls()).isEmpty();
    assertThat(status.afterEvents())
        .extracting(SourceStatus.AfterEvent::timeMs)
        .containsExactly(at(12), at(14));
    SourceStatus.AfterEvent watered = status.afterEvents().get(0);
    assertThat(watered.advice().controls())
        .containsExactly(new Advice.ControlOn("water", 0.5, at(192)));
    assertThat(watered.advice().disturbingCost().pm10Kg())
        .isCloseTo(GUST_OF_20_KG / 2, within(1e-9));
    assertThat(watered.netSince()).isEqualTo(status.netSince());
    SourceStatus.AfterEvent disturbed = status.afterEvents().get(1);
    assertThat(disturbed.advice().nextLossMS()).isCloseTo(10, within(1e-4));
    assertThat(disturbed.netSince()).isEqualTo(Masses.ZERO);

    rig.take(16, Event.disturbance("pad", at(14), 1).withCancelled(true));
    assertThat(rig.statusBySource.get("pad").afterEvents()).containsExactly(watered);
  }

  @Test
  void aPastYearOverItsCapIsOnRecordAndPagesNoOne() {
    define("pm10_cap_t_per_year: {2020: 0.017}", "");
    rig.take(A_YEAR_LATER, readings(10, 20));
    assertThat(rig.only(CAP)).matches(alert -> !alert.isOpen() && !alert.pages());
  }

  @Test
  void aWatchOnAnOvalFollowsTheWindsOwnDirection() {
    // From 270° it is B1, which erodes from 5.89 m/s; side on, it would from 4.82.
    define("", ", shape: oval, facing_deg: 270");
    live(10, 4.6);
    assertThat(rig.all(WATCH)).isEmpty();
    live(20, 4.8);
    assertThat(rig.only(WATCH).summary())
        .isEqualTo("pad: high wind, gusts of 4.8 m/s at 10 m from 270°; no control is on.");
  }

  @Test
  void aSlowStationIsSilentOnlyOnceItHasMissedTwoReadings() {
    define("", "");
    rig.take(60, new WindReading("mast", at(60), 3600, 3, 4, 0));
    assertThat(rig.dueMs).isEqualTo(at(210));
  }

  @Test
  void adviceSaysWhatTheNextGustAndADisturbanceWouldDo() {
    define(
        "",
        ", controls: [{name: crust, efficiency_pct: 50, lasts: 3h, broken_by_disturbance: true}]");
    live(10, 20, 5);
    Advice bare = rig.statusBySource.get("pad").advice();
    assertThat(
            new double[] {
              bare.onsetMS(), bare.nextLossMS(), bare.peakMS(), bare.disturbingCost().pm10Kg()
            })
        .containsExactly(new double[] {10, 20, 20, GUST_OF_20_KG}, within(1e-4));

    rig.take(
        20,
        new Event(
            null,
            EventType.CONTROL,
            at(15),
            "pad",
            null,
            "crust",
            null,
            null,
            null,
            null,
            null,
            null));
    Advice crusted = rig.statusBySource.get("pad").advice();
    assertThat(crusted.controls()).containsExactly(new Advice.ControlOn("crust", 0.5, at(195)));
    assertThat(crusted.disturbingCost().pm10Kg())
        .as("a disturbance would break the crust")
        .isCloseTo(GUST_OF_20_KG, within(1e-9));

    live(30, crusted.nextLossMS() - 0.01);
    assertThat(rig.statusBySource.get("pad").netSince().pm10Kg())
        .isCloseTo(GUST_OF_20_KG, within(1e-9));
    live(40, crusted.nextLossMS() + 0.01);
    assertThat(rig.statusBySource.get("pad").netSince().pm10Kg())
        .isGreaterThan(GUST_OF_20_KG + 1e-3);
    live(26 * 60, 4);
    assertThat(rig.statusBySource.get("pad").advice().peakMS()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void readingsInAnyOrderGiveTheStormsThatOnePassFinds(int seed) {
    Random random = new Random(seed);
    List<WindReading> readings =
        new ArrayList<>(
            readings(10, random.doubles(200).map(chance -> chance < 0.25 ? 15 : 3).toArray()));
    readings.removeIf(reading -> random.nextInt(8) == 0);
    List<List<Long>> expected = new ArrayList<>();
    int calmReadings = 3;
    for (WindReading reading : readings) {
      if (reading.gustMS() > 10) {
        long startMs =
            calmReadings < 3 ? expected.remove(expected.size() - 1).get(0) : reading.stampMs();
        expected.add(List.of(startMs, reading.stampMs()));
      }
      calmReadings = reading.gustMS() > 10 ? 0 : calmReadings + 1;
    }

    define("", "");
    Collections.shuffle(readings, random);
    readings.forEach(reading -> rig.take(A_YEAR_LATER, reading));

    assertThat(rig.all(EROSION).stream().map(storm -> List.of(storm.startMs(), storm.lastMs())))
        .isNotEmpty()
        .containsExactlyElementsOf(expected);
  }

  private void define(String siteKeys, String sourceKeys) {
    rig.take(
        0,
        Scenario.definitionOf(
            """
        site: rig
        timezone: UTC
        coefficients: rounded
        %s
        stations: [{id: mast, height_m: 10}]
        sources: [{id: pad, area_m2: 1000, threshold_m_s: 0.53, disturbed: when-logged%s}]
        """
                .formatted(siteKeys, sourceKeys)));
  }

  /** Each reading arrives at its own stamp. */
  private void live(int firstMinutes, double... gustsMS) {
    readings(firstMinutes, gustsMS)
        .forEach(reading -> rig.take((int) ((reading.stampMs() - at(0)) / Millis.MINUTE), reading));
  }

  private static List<WindReading> readings(int firstMinutes, double... gustsMS) {
    return IntStream.range(0, gustsMS.length)
        .mapToObj(
            i ->
                new WindReading(
                    "mast", at(firstMinutes + 10 * i), 600, Double.NaN, gustsMS[i], 270))
        .toList();
  }
}
