package dev.saltation.alert;

import static dev.saltation.alert.Alert.Type.RESPONSE;
import static dev.saltation.alert.AlertRig.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.fact.Event;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Ledger;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.time.OffsetDateTime;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pad starts to erode at 10 m/s, and a gust of 20 lifts 14.77 kg of PM10 from it. */
class ResponsePlanTest {
  private static final String SITE =
      """
      site: rig
      timezone: America/Santiago
      coefficients: rounded
      receptors: [{name: town, bearing_deg: 90}]
      stations: [{id: mast, height_m: 10}, {id: other, height_m: 10}]
      sources:
        - {id: pad, station: mast, area_m2: 1000, threshold_m_s: 0.53, disturbed: when-logged}
        - {id: road, station: mast, method: topsoil}
      response_plan:
        - {name: red, when: WHEN, owner: Foreman, actions: [Water it, Stop work]}
      """;

  private final AlertRig rig = new AlertRig();

  @Test
  void aLevelOpensWithItsGustAndClosesAfterItsCalm() {
    define("{gust_m_s: 7}");
    live(10, 6.9, 270);
    assertThat(rig.all(RESPONSE)).isEmpty();

    live(20, 7, 270);
    assertThat(rig.all(Alert.Type.WATCH)).as("the level needs no storm").isEmpty();
    assertThat(rig.only(RESPONSE).summary())
        .isEqualTo("Level red: gusts of 7.0 m/s at 10 m from 270°. Foreman: Water it. Stop work.");

    live(30, 3, 270);
    live(40, 3, 270);
    assertThat(rig.only(RESPONSE)).matches(level -> level.isOpen() && level.pages());
    live(50, 3, 270);
    assertThat(rig.only(RESPONSE).closedMs()).isEqualTo(at(50));
    live(60, 8, 270);
    assertThat(rig.all(RESPONSE)).extracting(Alert::startMs).containsExactly(at(20), at(60));
  }

  @Test
  void allOfATriggersConditionsMustHoldAtOneReading() {
    define("{gust_m_s: 15, downwind: town}");
    live(10, 12, 270);
    live(20, 20, 180);
    assertThat(rig.all(RESPONSE)).isEmpty();

    live(30, 16, 270);
    assertThat(rig.only(RESPONSE).blow().receptors()).containsExactly("town");
  }

  @Test
  void aMassIsThatOfTheOpenStormAndAnyOneTriggerIsEnough() {
    define("[{gust_m_s: 40}, {pm10_kg: 14}]");
    live(10, 19, 0);
    assertThat(rig.all(RESPONSE)).isEmpty();

    live(20, 20, 0);
    assertThat(rig.only(RESPONSE).blow().net().pm10Kg()).isCloseTo(14.77, within(0.01));
    IntStream.of(30, 40, 50).forEach(minute -> live(minute, 3, 0));
    assertThat(rig.only(RESPONSE).isOpen()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{gust_m_s: 15}", "{pm10_kg: 5}", "{downwind: town}"})
  void silenceKeepsALevelOpenAndHistoryRaisesNone(String when) {
    define(when);
    rig.take(600, gust(10, 20, 270));
    assertThat(rig.all(RESPONSE)).isEmpty();

    live(610, 20, 270);
    rig.take(900);
    assertThat(rig.only(RESPONSE)).matches(level -> level.isOpen() && level.withoutData());
    live(910, 3, 270);
    live(920, 3, 270);
    assertThat(rig.only(RESPONSE).isOpen()).as("the gap is no calm").isTrue();
    live(930, 3, 270);
    assertThat(rig.only(RESPONSE).closedMs()).isEqualTo(at(930));
  }

  @Test
  void aGustThatErodesNothingDoesNotHoldALevelOfMassOpen() {
    define("{pm10_kg: 14}", "alerts: {closes_after: 2h}");
    live(10, 20, 0);
    IntStream.of(20, 30, 40).forEach(minute -> live(minute, 3, 0));

    assertThat(rig.only(Alert.Type.EROSION).isOpen()).isTrue();
    assertThat(rig.only(RESPONSE).closedMs()).isEqualTo(at(40));
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "100, 0"})
  void stormsAddUpUnlessOneFellSilentBeforeAnyLevel(int secondStormMinute, int levels) {
    String twoPads =
        SITE.replace(
            "{id: road, station: mast, method: topsoil}",
            "{id: dump, station: other, area_m2: 1000, threshold_m_s: 0.53, disturbed: when-logged}");
    rig.take(0, Scenario.definitionOf(twoPads.replace("WHEN", "{pm10_kg: 20}")));
    live(10, 20, 0);
    rig.take(secondStormMinute, new WindReading("other", at(secondStormMinute), 600, 12, 20, 0));

    assertThat(rig.all(Alert.Type.EROSION)).hasSize(2).allMatch(Alert::isOpen);
    assertThat(rig.all(RESPONSE)).hasSize(levels);
  }

  @Test
  void aLevelThatOpensTwiceInOneInstantKeepsBothRecords() {
    define("{gust_m_s: 15}");
    Event exclusion = Event.exclusion("mast", Sensor.WIND, Span.at(at(10)));
    live(10, 20, 0);
    rig.take(10, exclusion);
    rig.take(10, exclusion.withCancelled(true));

    assertThat(rig.all(RESPONSE))
        .extracting(Alert::startMs, Alert::isOpen)
        .containsExactlyInAnyOrder(tuple(at(10), false), tuple(at(10) + 1, true));
  }

  @Test
  void anOpenLevelLosesTheMassOfAWithdrawnEventButNotThatOfAStormThatHasEnded() {
    define("{gust_m_s: 7}");
    Event disturbance = Event.disturbance("pad", at(10) + 1, 1);
    live(10, 20, 0);
    rig.take(11, disturbance);
    live(20, 20, 0);
    assertThat(rig.only(RESPONSE).blow().net().pm10Kg()).isCloseTo(2 * 14.77, within(0.02));

    rig.take(21, disturbance.withCancelled(true));
    assertThat(rig.only(RESPONSE).summary()).contains("14.8 kg net");

    IntStream.of(30, 40, 50, 60).forEach(minute -> live(minute, 8, 0));
    assertThat(rig.only(Alert.Type.EROSION).isOpen()).isFalse();
    assertThat(rig.only(RESPONSE).summary()).contains("14.8 kg net");
  }

  @Test
  void aGustInABatchCountsAndAnExcludedOneDoesNot() {
    define("{gust_m_s: 15}");
    rig.take(30, gust(10, 20, 0), gust(20, 3, 0), gust(30, 3, 0));
    assertThat(rig.only(RESPONSE).startMs()).isEqualTo(at(30));

    rig.take(31, Event.exclusion("mast", Sensor.WIND, Span.at(at(10))));
    assertThat(rig.only(RESPONSE).isOpen()).isFalse();
  }

  @Test
  void onlyTheNamedStationsCountAndADroppedLevelCloses() {
    define("{gust_m_s: 15, stations: other}");
    live(10, 20, 0);
    assertThat(rig.all(RESPONSE)).isEmpty();
    rig.take(10, new WindReading("other", at(10), 600, 12, 20, 0));
    assertThat(rig.only(RESPONSE).isOpen()).isTrue();

    rig.take(11, Scenario.definitionOf(SITE.substring(0, SITE.indexOf("response_plan"))));
    assertThat(rig.only(RESPONSE).closedMs()).isEqualTo(at(11));
  }

  @Test
  void summariesCanBeInSpanish() {
    define("{gust_m_s: 15}", "alerts: {language: es}");
    live(10, 20, 270);
    rig.take(40);

    assertThat(rig.alertsById.values())
        .extracting(Alert::summary)
        .contains(
            "pad: erosión, ráfagas de 20,0 m/s a 10 m desde 270°; MP10 14,8 kg brutos, 14,8 kg netos; sin controles activos; a sotavento: town; sin datos desde entonces.",
            "mast: sin lecturas desde 2024-03-01T12:10:00Z.")
        .anyMatch(summary -> summary.startsWith("Nivel red: ráfagas de 20,0"));
  }

  @Test
  void aResponseIsKeptButIsNoneOfTheEventsThatFiguresRestOn() {
    MemoryByteStore store = new MemoryByteStore();
    Ledger ledger = new Ledger(store, "rig");
    ledger.receive(Scenario.definition("rig"), new Provenance("test", 0, 0));
    ledger.settle(result -> {}, () -> true);
    Event done = Event.response("response/red/2024-03-01T12:00:00Z", "Water it", at(5), "Ana");

    assertThat(ledger.receive(done, new Provenance("test", 0, 0))).isTrue();
    assertThat(ledger.isSettled()).isTrue();
    ledger.save();
    Ledger reopened = new Ledger(store, "rig");
    assertThat(reopened.standingVersionOf(done)).contains(done);
    assertThat(reopened.plan().events()).isEmpty();
    assertThat(reopened.waiting()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-01T08:00-03:00, 2024-02-29T20:00-03:00, 12",
    "2024-03-01T07:59-03:00, 2024-02-29T08:00-03:00, 12",
    "2024-04-07T09:00-04:00, 2024-04-06T20:00-03:00, 13",
    "2024-09-08T09:00-03:00, 2024-09-07T20:00-04:00, 11"
  })
  void theLastShiftFollowsTheSitesClock(OffsetDateTime now, OffsetDateTime start, int hours) {
    Site site = Scenario.definition("rig").site();
    long startMs = start.toInstant().toEpochMilli();

    assertThat(site.alerting().plan().lastShift(now.toInstant().toEpochMilli(), site.zone()))
        .isEqualTo(new Span(startMs, startMs + hours * Millis.HOUR));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WHEN | {sources: pad} | site:10: when: needs gust_m_s, pm10_kg, downwind, pm10_ug_m3 or erosion_chance_pct
          WHEN | {downwind: twon} | downwind: the site has no 'twon'; did you mean 'town'?
          WHEN | {gust: 12} | did you mean 'gust_m_s'?
          WHEN | {pm10_kg: 5, sources: road} | count only sources with an erosion potential
          WHEN | {gust_m_s: 5, sources: road} | name the stations
          WHEN | [] | when: must have 1 to 10 triggers
          Stop work | Water it | actions: has the same action twice
          Stop work | Call: 123 | an action that holds a colon needs quotes
          owner: Foreman | closes_after: 7h | may be at most 6h
          owner: Foreman | closes_after: 1h | owner is required
          coefficients: rounded | shifts_start_at: [07:30] | must be on the hour
          coefficients: rounded | alerts: {language: fr} | is not one of en, es
          """)
  void aFaultyPlanIsRefusedWithItsCause(String right, String wrong, String message) {
    String text = SITE.replace(right, wrong).replace("WHEN", "{gust_m_s: 12}");

    assertThatThrownBy(() -> SiteFile.parse(text, "site")).hasMessageContaining(message);
  }

  private void define(String when, String... siteKeys) {
    rig.take(0, Scenario.definitionOf(SITE.replace("WHEN", when) + String.join("\n", siteKeys)));
  }

  private void live(int minutes, double gustMS, double directionDeg) {
    rig.take(minutes, gust(minutes, gustMS, directionDeg));
  }

  private static WindReading gust(int minutes, double gustMS, double directionDeg) {
    return new WindReading("mast", at(minutes), 600, Double.NaN, gustMS, directionDeg);
  }
}
