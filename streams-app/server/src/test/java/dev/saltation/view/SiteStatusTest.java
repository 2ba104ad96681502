package dev.saltation.view;

import static dev.saltation.view.ViewRig.at;
import static dev.saltation.view.ViewRig.gust;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.time.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pad erodes above 10 m/s, and the small source above 15. */
public class SiteStatusTest {
  public static final String SITE =
      """
      site: pit
      timezone: America/Santiago
      coefficients: rounded
      alerts: {escalate_after: 20min}
      receptors: [{name: town, bearing_deg: 90}]
      stations: [{id: mast, name: Mast, height_m: 10}]
      sources:
        - {id: pad, name: '=Pad <b>', area_m2: 1000, threshold_m_s: 0.53, disturbed: when-logged,
           controls: [{name: water, efficiency_pct: 50, lasts: 3h}]}
        - {id: small, area_m2: 10, threshold_m_s: 0.795, disturbed: when-logged}
      response_plan:
        - {name: red, when: {gust_m_s: 18}, owner: Foreman, actions: [Water it, Stop work], escalate_after: 5min}
      """;

  private ViewRig rig;

  @BeforeEach
  void open(@TempDir Path folder) {
    rig = new ViewRig(folder, SITE);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aStormIsOneIncidentLedByTheSourceWithTheMostDust() {
    rig.live(10, 9, 16, 3, 3, 3, 3, 11);

    JsonNode incidents = rig.status(70).path("incidents");
    assertThat(incidents.findValuesAsText("alert"))
        .containsExactly("erosion/pad/2024-03-01T11:20:00Z", "erosion/pad/2024-03-01T12:10:00Z");
    assertThat(incidents.at("/0/start").asText()).isEqualTo("2024-03-01T11:10:00Z");
    assertThat(incidents.at("/0/sources").findValuesAsText("source"))
        .containsExactly("pad", "small");
  }

  @Test
  void whatNobodyAcknowledgesEscalatesUntilSomebodyDoes() {
    rig.live(10, 20, 20, 20);
    assertThat(escalated(14)).isEmpty();
    assertThat(escalated(15)).containsExactly("response");
    assertThat(escalated(30)).containsExactlyInAnyOrder("response", "erosion");

    Event seen = Event.response("response/red/2024-03-01T11:10:00Z", null, at(31), "Ana");
    rig.take(31, seen, Event.response("erosion/small/2024-03-01T11:10:00Z", null, at(31), "Ana"));
    assertThat(escalated(31)).isEmpty();

    rig.take(32, gust(5, 20));
    assertThat(escalated(32)).as("a late reading has moved the storm's start").isEmpty();
    rig.take(33, seen.withCancelled(true));
    assertThat(escalated(33)).containsExactly("response");
  }

  @Test
  void aWatchThatWasAcknowledgedDoesNotCoverTheErosionThatFollows() {
    rig.live(10, 9);
    assertThat(escalated(39)).isEmpty();
    rig.take(11, Event.response("watch/pad/2024-03-01T11:10:00Z", null, at(11), "Ana"));
    assertThat(rig.status(11).at("/incidents/0/awaits_acknowledgement").asBoolean()).isFalse();

    rig.live(20, 12);
    assertThat(rig.status(20).at("/incidents/0/awaits_acknowledgement").asBoolean()).isTrue();
  }

  @Test
  void anOverdueStationIsSilentBeforeTheLedgerHasSaidSo() {
    assertThat(pad(0).path("why_no_data").asText()).isEqualTo("never-reported");
    rig.live(10, 3);

    assertThat(pad(39).path("condition").asText()).isEqualTo("calm");
    assertThat(pad(40).path("why_no_data").asText()).isEqualTo("silent");
  }

  @Test
  void aReadingThatIsStampedAheadIsNotCalmNowAndHidesNoGust() {
    rig.take(10, gust(65, 3));
    assertThat(pad(10).path("why_no_data").asText()).isEqualTo("clock-ahead");

    rig.take(12, gust(12, 22));
    assertThat(pad(12).path("condition").asText()).isEqualTo("eroding");
    assertThat(pad(12).at("/reading/wind_10m_m_s").asDouble()).isEqualTo(22);
  }

  @Test
  void downwindMeansNow() {
    rig.live(10, 16);
    assertThat(pad(10).path("downwind").toString()).isEqualTo("[\"town\"]");

    rig.take(20, new WindReading("mast", at(20), 600, Double.NaN, 16, 90));
    assertThat(pad(20).path("downwind")).isEmpty();
  }

  @Test
  void aLoggedWateringShowsInTheAdviceOnceItsTimeHasCome() {
    rig.live(10, 16);
    rig.take(11, Event.control("pad", "water", at(15)));

    assertThat(pad(14).at("/reading/controls")).isEmpty();
    assertThat(pad(15).at("/reading/controls/0/name").asText()).isEqualTo("water");
    assertThat(pad(15).at("/reading/time").asText()).isEqualTo("2024-03-01T11:10:00Z");
  }

  @Test
  void theLogHoldsTheWholeDayWithExclusionsAndEndedSilences() {
    rig.live(10, 3);
    rig.take(50);
    rig.live(60, 3);
    rig.take(
        61,
        IntStream.range(0, 40)
            .mapToObj(minute -> Event.disturbance("pad", at(minute), 0.5))
            .toArray(Fact[]::new));
    rig.take(62, Event.exclusion("mast", Sensor.WIND, new Span(at(-9000), at(-8000))));

    JsonNode status = rig.status(62);
    assertThat(status.path("log").findValuesAsText("type"))
        .hasSize(41)
        .containsOnlyOnce("exclusion");
    assertThat(status.path("log").findValuesAsText("sent_by")).containsOnly("gateway");
    assertThat(status.path("log").findValues("id")).as("none was given").allMatch(JsonNode::isNull);
    assertThat(status.at("/incidents/0/closed_at").asText()).isEqualTo("2024-03-01T12:00:00Z");
  }

  private JsonNode pad(int nowMinutes) {
    return rig.status(nowMinutes)
        .path("sources")
        .valueStream()
        .filter(source -> source.path("source").asText().equals("pad"))
        .findFirst()
        .orElseThrow();
  }

  private List<String> escalated(int nowMinutes) {
    return new AlertView(rig.database)
        .escalated(rig.site, at(nowMinutes)).stream()
            .map(incident -> incident.lead().kind())
            .toList();
  }
}
