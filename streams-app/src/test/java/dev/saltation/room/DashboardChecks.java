package dev.saltation.room;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.input.UnavailableException;
import dev.saltation.room.Grafana.Frame;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.Example;
import dev.saltation.testing.Run;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import dev.saltation.view.Condition;
import dev.saltation.view.Database;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every query of the committed dashboards, on a site where a storm is blowing. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class DashboardChecks {
  private static final String SITE = "o'pit \"<b>\"";

  private final ScheduledExecutorService mast = Executors.newSingleThreadScheduledExecutor();
  private Future<?> storm;

  abstract Stack stack();

  @BeforeAll
  void blowAStorm() throws IOException {
    long nowMs = System.currentTimeMillis();
    stack().sendAndWait(SITE, AwkwardSite.calmUntil(SITE, nowMs));
    stack().peer.send(List.of(stack().peer.keyless(Topic.WIND, null, "no Avro".getBytes(UTF_8))));
    stack()
        .sendAndWait(
            SITE,
            List.of(
                AwkwardSite.gust(nowMs - 30 * Millis.HOUR + 1000, 15),
                AwkwardSite.onTheDump(EventType.DISTURBANCE, nowMs - Millis.HOUR, null),
                AwkwardSite.onTheDump(
                    EventType.CONTROL, nowMs - Millis.HOUR, AwkwardSite.WATERING)));
    stack()
        .sendAndWait(
            SITE,
            List.of(
                AwkwardSite.gust(System.currentTimeMillis(), 14),
                Event.disturbance("a-pad", nowMs, 1)));
    stack().send(SITE, List.of(Event.response(openLevel(), null, nowMs, "Ana")));
    stack().sendForecast(SITE, 9, 25);
    storm =
        mast.scheduleWithFixedDelay(
            () -> stack().send(SITE, List.of(AwkwardSite.gust(System.currentTimeMillis(), 14))),
            0,
            1,
            TimeUnit.SECONDS);
  }

  private String openLevel() {
    return stack().client.get(ServerClient.sitePath(SITE, "alerts")).findValuesAsText("id").stream()
        .filter(id -> id.startsWith("response/"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theRankingTheMapAndTheAlertsShowTheStormAndWhoAnsweredIt() throws Exception {
    Grafana grafana = new Grafana(stack(), "operations", SITE);

    assertThat(grafana.panel("Sources by net PM10").column("Source")).startsWith(AwkwardSite.DUMP);
    assertThat(grafana.panel("Map").rows().get(0))
        .startsWith(AwkwardSite.DUMP, -22.3, -68.9)
        .endsWith(4);
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(grafana.panel("Open alerts").column("Acknowledged by"))
                    .startsWith("Ana"));
    assertThat(
            grafana
                .dashboard
                .at("/templating/list")
                .valueStream()
                .filter(variable -> variable.path("hide").asInt() == 2))
        .isNotEmpty()
        .allMatch(variable -> variable.path("skipUrlSync").asBoolean());
  }

  @Test
  void theAdviceFollowsAWateringThatNoReadingHasFollowed() throws Exception {
    long nowMs = System.currentTimeMillis();
    stack().sendAndWait("watered", AwkwardSite.calmUntil("watered", nowMs - Millis.MINUTE));
    stack()
        .sendAndWait(
            "watered",
            List.of(AwkwardSite.onTheDump(EventType.CONTROL, nowMs, AwkwardSite.WATERING)));

    assertThat(
            new Grafana(stack(), "operations", "watered").panel("What to do").column("Controls on"))
        .contains(AwkwardSite.WATERING + " 60%");
  }

  @Test
  void thePollutantPickerOffersTheSitesGasesAndTotalsThem() throws Exception {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    stack()
        .sendAndWait(
            "engines",
            List.of(
                new Definition(
                    SiteFile.parse(
                        "{site: engines, timezone: UTC, sources: [{id: boiler, method: factor, kg_per_unit: {pm10: 1, nox: 8}, controls: [{name: scr, gas_efficiency_pct: {nox: 75}}], work: {quantity: 3, from: %s, to: %s}}]}"
                            .formatted(today.minusDays(3), today.minusDays(2)),
                        "engines"))));
    Grafana grafana = new Grafana(stack(), "inventory", "engines");

    assertThat(grafana.options("size")).containsExactly("PM10", "PM2.5", "TSP", "NOx");
    assertThat(
            grafana.pick("size", "NOx").panel("Total ${size}").rows().get(0).stream()
                .map(kg -> Math.round((Double) kg)))
        .containsExactly(6L, 24L, 18L);
  }

  @AfterAll
  void endTheStorm() {
    assertThat(storm.isDone()).as("the mast failed").isFalse();
    mast.shutdown();
  }

  @ParameterizedTest
  @ValueSource(strings = {"operations", "inventory", "pipeline"})
  void everyQueryGivesWhatItsPanelNeeds(String name) throws Exception {
    List<JsonNode> panels = new Grafana(stack(), name, SITE).panels();
    assertThat(panels).hasSizeGreaterThan(8);
    for (JsonNode panel : panels) {
      assertThat(panel.path("description").asText()).isNotBlank();
      assertThat(panel.at("/fieldConfig/defaults/unit").asText()).isNotBlank();
      // A rate needs two scrapes.
      Waits.patiently()
          .alias(panel.path("title").asText())
          .untilAsserted(() -> PanelShapes.check(new Grafana(stack(), name, SITE), panel));
    }
  }

  @Test
  void onlyAPilesOwnDisturbancesAndControlsAreMarkedAndAsText() throws Exception {
    Grafana grafana = new Grafana(stack(), "operations", SITE).pick("pile", AwkwardSite.DUMP);
    List<Object> texts = new ArrayList<>();
    for (JsonNode annotation : grafana.dashboard.at("/annotations/list")) {
      Frame marks = grafana.run(annotation.path("target"));
      assertThat(marks.column("time")).hasOnlyElementsOfType(Instant.class);
      assertThat(marks.column("timeend")).hasOnlyElementsOfType(Instant.class);
      texts.addAll(marks.column("text"));
    }
    String dump = AwkwardSite.DUMP.replace("<", "&lt;");
    assertThat(texts)
        .containsExactly(dump + ", 100% disturbed, &lt;crew>", dump + ", water &lt;u>, &lt;crew>");
  }

  @Test
  void aSilentStationIsNoDataAndDrawsNoWind() throws Exception {
    Grafana grafana = new Grafana(stack(), "operations", SITE);
    JsonNode words = grafana.panels().get(0).at("/fieldConfig/defaults/mappings/0/options");
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(grafana.panel("Each source now").rows())
                    .extracting(
                        row ->
                            row.get(1)
                                + ": "
                                + words
                                    .at("/" + ((Double) row.get(2)).intValue() + "/text")
                                    .asText())
                    .containsExactlyInAnyOrder(
                        AwkwardSite.DUMP + ": Eroding",
                        "a-pad: Calm",
                        "beach: No data",
                        "parcel: No threshold",
                        "dozer: No threshold"));

    for (Condition condition : Condition.values()) {
      assertThat(words.at("/" + condition.code + "/text").asText())
          .isEqualToIgnoringCase(condition.name().replace('_', ' '));
    }
    assertThat(grafana.pick("pile", "beach").panel("Gusts against the threshold").rows()).isEmpty();
    // Prometheus may be yet to scrape the storm.
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(
                        new Grafana(stack(), "operations", SITE)
                            .pick("pile", AwkwardSite.DUMP)
                            .panel("Gusts against the threshold")
                            .column("value"))
                    .endsWith(14.0));
    assertThat(grafana.pick("source", AwkwardSite.DUMP).panel("What to do").column("Source"))
        .containsExactly(AwkwardSite.DUMP);
  }

  @ParameterizedTest
  @EnumSource(names = {"STORM", "STORM_SILT"})
  void totalsEqualTheInventory(Example example) throws Exception {
    Run.ok(
        example.withFiles("send", "--wait", "--url", stack().server.url, "--token", stack().token));

    new InventoryTotals(stack(), example.site).check();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void grafanaReadsOnlyTheViewsAndDoesSoAgainAfterARebuild() throws Exception {
    try (Connection connection = stack().connectAsGrafana();
        Statement statement = connection.createStatement()) {
      for (String forbidden :
          List.of(
              "SELECT * FROM saltation.sites",
              "DELETE FROM saltation.report_stations",
              "CREATE TABLE saltation.mine (id INTEGER)")) {
        assertThatThrownBy(() -> statement.execute(forbidden))
            .hasMessageContaining("permission denied");
      }
    }
    // As 'rebuild view' does. The running server then fills it again.
    try (Database database = new Database(stack().serverJdbcUrl)) {
      Waits.patiently().ignoreException(UnavailableException.class).untilAsserted(database::drop);
    }
    Waits.patiently()
        .ignoreExceptionsInstanceOf(SQLException.class)
        .untilAsserted(
            () ->
                assertThat(new Grafana(stack(), "operations", SITE).panel("What to do").rows())
                    .hasSize(3));
  }
}
