package dev.saltation.cli;

import static dev.saltation.report.SmallSite.PAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.fact.Sensor;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.report.SmallSite;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The choice of figure, phases, wider what-ifs and projections, on sites that can be worked out on
 * paper.
 */
class FilingCommandsTest {
  private static final String BEACH =
      "{id: beach, method: silt-wind, area_m2: 100000, silt_pct: 1.5}";
  private static final String[] ONE_WINDY_HOUR_OF_FOUR_AND_A_WET_DAY = {
    "2023-04-01T01:00Z,3600,6,,,0",
    "2023-04-01T02:00Z,3600,5,,,0",
    "2023-04-01T03:00Z,3600,2,,,0",
    "2023-04-02T04:00Z,3600,1,,,3"
  };
  private static final double APRIL_KG = 0.953 * 25 / 15 * 10 * 30;

  @TempDir Path folder;

  private Commands on(String more, String... sources) throws IOException {
    return Commands.on(new SmallSite(folder, "UTC", more, sources));
  }

  private static double kg(JsonNode inventory, int row) {
    return inventory.path("rows").get(row).path("pm10_kg").asDouble(Double.NaN);
  }

  @Test
  void theOptionChoosesTheFigureOverTheSiteFile() throws IOException {
    Commands site = on("filing: {figure: guide}", BEACH);
    site.site().readings(ONE_WINDY_HOUR_OF_FOUR_AND_A_WET_DAY);

    assertThat(kg(site.calc("--period", "2023-04"), 0)).isCloseTo(APRIL_KG * 29 / 30, within(1e-9));
    assertThat(kg(site.calc("--period", "2023-04", "--figure", "running"), 0))
        .isCloseTo(0.953 * 100 / 15 * 10 / 24, within(1e-9));
    assertThat(site.run("calc", "--period", "2023-04").err())
        .contains("The running figure is 0.003 t", "filled");
    assertThat(site.run("calc", "--by", "day").err()).contains("these rows are the running figure");
    assertThat(site.run("calc", "--by", "day", "--figure", "guide"))
        .matches(run -> run.status() == 2 && run.err().contains("by month or longer"));
  }

  @ParameterizedTest
  @CsvSource({"rain: yearly, 1", "wet_days_per_year: 5, 5"})
  void theYearlyCorrectionTakesTheYearsWetDaysForPilesAndRoads(String keys, int wetDays)
      throws IOException {
    String work = "work: {quantity: 3000, month: 2023-04}";
    Commands site =
        on(
            "filing: {figure: guide, " + keys + "}",
            BEACH,
            "{id: dirt, method: unpaved-road, silt_pct: 12, fleet_weight_t: 2.72, " + work + "}",
            "{id: tar, method: paved-road, silt_loading_g_m2: 1, fleet_weight_t: 8, " + work + "}");
    site.site().readings(ONE_WINDY_HOUR_OF_FOUR_AND_A_WET_DAY);

    JsonNode april = site.calc("--period", "2023-04", "--by", "month");

    assertThat(kg(april, 0)).isCloseTo(APRIL_KG * (1 - wetDays / 365.0), within(1e-9));
    assertThat(kg(april, 1)).isCloseTo(3 * 281.9 * 1.5 * (1 - wetDays / 365.0), within(1e-9));
    assertThat(kg(april, 2) / april.at("/rows/2/gross_pm10_kg").asDouble())
        .isCloseTo(1 - wetDays / 1460.0, within(1e-12));
  }

  @Test
  void aYearsWetDaysFromAFewMeasuredDaysAreDoubted() throws IOException {
    Commands counted = on("filing: {figure: guide, rain: yearly}", BEACH);
    counted.site().readings(ONE_WINDY_HOUR_OF_FOUR_AND_A_WET_DAY);
    assertThat(counted.run("calc").err()).contains("under 75% of 2023, for 'beach'");

    Commands stated = on("filing: {figure: guide, wet_days_per_year: 5}", BEACH);
    stated.site().readings(ONE_WINDY_HOUR_OF_FOUR_AND_A_WET_DAY);
    assertThat(stated.run("calc").err()).doesNotContain("wet days P");
  }

  @ParameterizedTest
  @ValueSource(strings = {"filing: {figure: guide, rain: yearly}", "filing: {figure: running}"})
  void aProjectedMonthHasItsWholeYearsCorrectionWhateverTheSpan(String filing) throws IOException {
    Commands site = on(filing, BEACH);
    site.site()
        .readings(
            "2023-04-01T01:00Z,3600,6,,,0",
            "2023-04-02T04:00Z,3600,1,,,3",
            "2023-04-04T00:00Z,3600,1,,,0");
    Function<String, String> january =
        to ->
            site.ok(
                    "project",
                    "--from=2030-01-01",
                    "--to",
                    to,
                    "--by=month",
                    "--format=csv",
                    "--figure=guide")
                .lines()
                .toList()
                .get(1);

    assertThat(january.apply("2030-02-01")).isEqualTo(january.apply("2031-01-01"));
  }

  @Test
  void aPhaseThatOutlastsTheFactsSaysSoAndHasItsGroups() throws IOException {
    Commands site =
        on(
            "phases: [{name: operation, from: 2024-01-01, to: 2024-01-11}]",
            PAD.formatted(", group: piles"));
    site.site().readings("2024-01-02T00:00Z,86400,,20,,");

    assertThat(site.run("calc", "--by=phase").err())
        .contains("cover only 10% of the phase operation");
    assertThat(site.ok("report")).contains("cover only 10% of the phase operation");
    assertThat(site.run("calc", "--by=phase", "--period=2024-01-01").err())
        .doesNotContain("cover only")
        .contains("the total of those days alone (1)");
    assertThat(site.calc("--by=phase").at("/phases/0/groups/0/pm10_kg").asDouble())
        .isEqualTo(13.5, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{id: dozer, method: factor, unit: h, kg_per_unit: {pm10: 1}, phase: operation, work: {quantity: 9}}",
        "{id: heap, method: silt-wind, area_m2: 900, silt_pct: 8, phase: operation, wind_frequency_pct: 5}"
      })
  void declaredWorkDoesNotHideThatAPhaseOutlastsItsWind(String declared) throws IOException {
    Commands site =
        on(
            "phases: [{name: operation, from: 2024-01-01, to: 2026-01-01}]",
            PAD.formatted(""),
            declared);
    site.site().readings("2024-01-02T00:00Z,86400,,20,,", "2024-03-14T00:00Z,86400,,20,,");

    assertThat(site.run("calc", "--by=phase").err())
        .contains("cover only 10% of the phase operation", "as no emission for 'pad';")
        .contains("2024-01 (3%), 2024-02 (0%), 2024-03 (3%), 2024-04 to 2025-12 (0%).");
    assertThat(site.ok("report")).contains("cover only 10% of the phase operation");
  }

  @Test
  void aGapInsideAPhaseIsNamedThoughItsMonthIsCovered() throws IOException {
    Commands site =
        on(
            "phases: [{name: works, from: 2024-01-11, to: 2024-01-21},"
                + " {name: operation, from: 2024-01-21, to: 2024-03-01}]",
            PAD.formatted(""));
    site.site()
        .readings(
            IntStream.rangeClosed(2, 31)
                .filter(day -> day < 14 || day > 19)
                .mapToObj("2024-01-%02dT00:00Z,86400,,20,,"::formatted)
                .toArray(String[]::new));

    assertThat(site.run("calc", "--by=phase").err())
        .contains("gaps in the phase works", "for 'pad' (40%).")
        .contains("cover only 25% of the phase operation")
        .doesNotContain("gaps in the phase operation");
    assertThat(site.ok("report")).contains("gaps in the phase works");
  }

  @Test
  void aPhaseThatTheSpanCutsIsNotPassedOffAsAShortOne() throws IOException {
    Commands site =
        on(
            "phases: [{name: works, from: 2024-01-01, to: 2024-12-01},"
                + " {name: operation, from: 2024-12-01, to: 2029-01-01}]",
            "{id: dozer, method: factor, unit: h, kg_per_unit: {pm10: 1},"
                + " work: {quantity: 1, per: day, from: 2024-01-01, to: 2029-01-01}}");
    String warning = "part of the phase operation, so its figure by the year is the total of those";

    assertThat(site.run("calc", "--by=phase", "--period=2024").err())
        .contains(warning + " days alone (31)")
        .doesNotContain("phase works");
    assertThat(site.ok("report", "--period=2024"))
        .contains(warning, "This period holds only part of the phase")
        .containsOnlyOnce("It lasts under a year");
    assertThat(site.run("calc", "--by=phase", "--period=2025").err()).doesNotContain("phase");
  }

  @Test
  void aProjectionNamesTheMeasuredGustSoThatVoidingItWorks() throws IOException {
    Commands site = on("", PAD.formatted(""));
    site.site()
        .readings(
            "2024-01-01T01:00Z,3600,9,14,,",
            "2024-01-02T03:00Z,3600,2,48,,",
            "2024-01-03T00:00Z,3600,2,3,,");

    for (String command :
        List.of("project", "project --set=pad.area_m2=500", "export aermod --projection")) {
      assertThat(site.run((Object[]) (command + " --period=2030-01").split(" ")).err())
          .containsOnlyOnce("saltation event exclusion")
          .contains("--until 2024-01-02T03:00", "This is a projection");
    }
    assertThat(site.ok("report", "--projection", "--period=2030-01"))
        .contains("--until 2024-01-02T03:00");
    assertThat(site.ok("report", "--projection", "--period=2030-01", "--set=pad.area_m2=500"))
        .contains("--until 2024-01-02T03:00");
  }

  @Test
  void anExportedProjectionHoldsWhatProjectGives() throws IOException {
    Commands site = on("", PAD.formatted(""));
    site.site().readings("2024-01-02T00:00Z,86400,,20,,");

    double gramsM2S =
        site.ok("export", "aermod", "--projection", "--period=2030-01")
            .lines()
            .map(line -> line.split(" "))
            .filter(fields -> fields.length == 8)
            .mapToDouble(fields -> Double.parseDouble(fields[7]))
            .sum();

    assertThat(gramsM2S * 3600).as("kg, on 1000 m²").isCloseTo(31 * 13.5, within(1e-6));
    assertThat(Run.of("export", "calpuff", "--projection", "--site-id=any").err())
        .contains("A projection is made from files");
  }

  @Test
  void aPassThatEndsAStandingWateringIsNamedAlsoFromBeforeTheSpan() throws IOException {
    String watered = PAD.formatted(", controls: [{name: water, efficiency_pct: 60, lasts: 12h}]");
    String standing = "2024-01-01T00:00Z,control,pad,water,,2024-03-01T00:00Z,";
    Commands site = on("", watered);
    site.site()
        .readings("2024-02-02T00:00Z,86400,,20,,")
        .events(standing, "2024-01-15T12:00Z,control,pad,water,,,");

    assertThat(site.run("calc", "--period=2024-02").err())
        .contains("end an earlier one before its until", "'pad' at 2024-01-15T12:00");

    Commands mended = on("", watered);
    mended
        .site()
        .readings("2024-02-02T00:00Z,86400,,20,,")
        .events(
            standing,
            "2024-01-15T12:00Z,control,pad,water,,2024-03-01T00:00Z,",
            "2024-02-29T23:00Z,control,pad,water,,,");
    assertThat(mended.run("calc", "--period=2024-02").err()).doesNotContain("an earlier one");
  }

  @Test
  void aSumThatLacksASourceIsMarkedAgainstTheCapAndInAWhatIf() throws IOException {
    Commands site = on("pm10_cap_t_per_year: {2024: 1}", PAD.formatted(""), BEACH);
    site.site().readings("2024-01-02T00:00Z,86400,,20,,");

    assertThat(Jsoup.parse(site.ok("report")).text()).containsPattern("≥\\h?1\\.4");
    assertThat(site.ok("calc", "--set=pad.area_m2=2000"))
        .containsPattern("\\(all\\) +>= 13.500 +>= 27.000");
  }

  @Test
  void aShareOfWorkWhoseFactorChangesIsRefused() throws IOException {
    Commands site =
        on(
            "",
            "{id: drill, method: factor, kg_per_unit: 1, work: {quantity: 9, month: 2024-01}, changes: [{from: 2024-01-15, quantity_factor: 2}]}");

    assertThat(site.run("calc", "--set=drill.quantity=100%").err())
        .contains("quantity_factor changes within the span");
  }

  @ParameterizedTest
  @EnumSource(Sensor.class)
  void aReportListsAnExclusionOfAnySensor(Sensor sensor) throws IOException {
    Commands site = on("", PAD.formatted(""));
    site.site().readings("2024-01-02T00:00Z,86400,,20,,");
    Path events =
        Files.writeString(
            folder.resolve("void.csv"),
            "time,type,station,name,note\n2024-01-01T12:00,exclusion,mast,"
                + sensor.label()
                + ",a wasps' nest\n");

    for (String language : List.of("en", "es")) {
      assertThat(site.ok("report", "--lang", language, "--events", events.toString()))
          .contains("wasps");
    }
  }

  @Test
  void gasesGetTheirColumnsAtTheEndAndAnEmptyOneIsNotEstimated() throws IOException {
    String work = "work: {quantity: 1, from: 2024-01-01, to: '2024-01-01T01:00'}";
    Commands site =
        on(
            "filing: {equivalent_pm: santiago}",
            "{id: boiler, method: factor, kg_per_unit: {pm10: 1, nox: 100, so2: 10}, " + work + "}",
            "{id: drill, method: factor, kg_per_unit: 2, " + work + "}");

    assertThat(site.ok("calc", "--format", "csv").lines())
        .containsExactly(
            "site,source,period,gross_tsp_kg,gross_pm10_kg,gross_pm25_kg,tsp_kg,pm10_kg,pm25_kg,coverage_pct,nox_kg,so2_kg,co_kg,voc_kg,nh3_kg",
            "small,boiler,total,,1,,,1,,,100,10,,,",
            "small,drill,total,,2,,,2,,,0,0,0,0,0");
    assertThat(site.ok("calc"))
        .contains(
            "(all combustion)",
            "(all resuspension)",
            "Equivalent PM10, by Santiago's rule: >= 38.265 kg");
    assertThat(InventoryJson.write(InventoryJson.read(site.calc())).toPrettyString())
        .isEqualTo(site.calc().toPrettyString());
  }

  @Test
  void phasesHaveTheirRatesAndAreNeverAddedUp() throws IOException {
    Commands site =
        on(
            "phases: [{name: '=build', from: 2023-01-01, to: 2023-04-01}, {name: run, from: 2023-03-01, to: 2025-03-01}]",
            "{id: a, method: factor, kg_per_unit: 1, phase: '=build', work: {quantity: 900}}",
            "{id: b, method: factor, kg_per_unit: 1, phase: run, work: {quantity: 731, per: year}}");

    JsonNode rows = site.calc("--by", "phase").path("rows");

    assertThat(rows.findValuesAsText("period")).containsExactly("=build", "run");
    assertThat(
            rows.findValues("pm10_t_per_year").stream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(new double[] {0.9, 0.731}, within(1e-9));
    assertThat(
            rows.findValues("pm10_kg_per_day").stream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(new double[] {10, 2}, within(1e-9));
    assertThat(site.ok("calc", "--by", "phase", "--format", "csv")).contains("small,a,'=build,");
    assertThat(site.run("calc"))
        .matches(run -> !run.out().contains("(all)") && run.err().contains("several phases"));
    assertThat(on("", BEACH).run("calc", "--by", "phase").err()).contains("has no phases");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      roads.kg_per_unit=2                    | 20 | 20 | 13.5
      road-?.quantity=150%                   | 15 | 15 | 13.5
      road-a.quantity=40;*.quantity=50%      | 40 | 5  | 13.5
      road-a.kg_per_unit=3;*.kg_per_unit=2   | 30 | 20 | 13.5
      *.controls.fence=50                    | 5  | 5  | 6.75
      *.area_m2=2000                         | 10 | 10 | 27
      road-b.work.quantity=7                 | 10 | 7  | 13.5
      """)
  void aWhatIfTakesGroupsPatternsAndQuantitiesAndAnExactIdWins(
      String written, double aKg, double bKg, double padKg) throws IOException {
    Commands site =
        on(
            "",
            PAD.formatted(", group: roads"),
            "{id: road-a, group: roads, method: factor, kg_per_unit: 1}",
            "{id: road-b, group: roads, method: factor, kg_per_unit: 1, work: {quantity: 10, from: 2024-03-01, to: 2024-03-02}}");
    site.site()
        .readings("2024-03-01T14:00Z,3600,12,20,90,0")
        .events("2024-03-01T08:00Z,activity,road-a,,10,,");

    JsonNode changed =
        site.calc(Stream.of(written.split(";", -1)).map(each -> "--set=" + each).toArray());

    assertThat(new double[] {kg(changed, 1), kg(changed, 2), kg(changed, 0)})
        .containsExactly(new double[] {aKg, bKg, padKg}, within(1e-9));
    assertThat(kg(changed.path("base"), 1)).isEqualTo(10);
  }

  @Test
  void aReportOfAWhatIfSaysSoAndGivesItsBaseCase() throws IOException {
    Commands site = on("", PAD.formatted(""));
    site.site().readings("2024-03-01T14:00Z,3600,12,20,90,0");

    Element report = Jsoup.parse(site.ok("report", "--set", "p*.area_m2=2000"));

    assertThat(report.select(".cover .notice").text()).contains("what-if", "p*.area_m2=2000");
    assertThat(report.select("#s1").text())
        .contains(
            "27.0 kg", "Without the what-if the net PM10 is 13.5 kg, so the change is +13.5 kg");
    assertThat(site.run("report", "--set", "x*.area_m2=1").err()).contains("names no source");
  }

  @Test
  void aSummaryOfSeveralYearsGivesEachPhaseByTheYearAndTheCapsWorstYear() throws IOException {
    Commands site =
        on(
            "pm10_cap_t_per_year: {2023: 7}\nfiling: {equivalent_pm: santiago}\nphases: [{name: build, from: 2023-01-01, to: 2024-01-01}, {name: run, from: 2024-01-01, to: 2026-07-01}]",
            "{id: a, method: factor, kg_per_unit: {pm10: 1, pm25: 0.5}, phase: build, work: {quantity: 900}}",
            "{id: b, method: factor, kg_per_unit: {pm10: 1, nox: 1}, phase: run, work: {quantity: 8000, per: year}}");

    Element report = Jsoup.parse(site.ok("report"));

    assertThat(report.select(".headlines strong").eachText())
        .containsExactly("0.900 t a year", "8.000 t a year", "114.3 %");
    assertThat(SmallSite.rowsUnder(report, "Totals by pollutant"))
        .contains("run|8.000|–|8.000|≥ 10.727|≥ 2.727");
    assertThat(report.select("#s1 .warnings").text()).contains("PM2.5 is not estimated");
  }

  @Test
  void slipsInDeclaredValuesAndWhatIfsAreNotSilent() throws IOException {
    Commands site =
        on(
            "vehicles: [{id: truck, load_t: 20}]\nroutes: [{id: dam, one_way_km: 3.795, trips: [{vehicle: truck, mass_t: 120.000}]}]",
            "{id: belt, method: transfer, moisture_pct: 0.065, quantity_factor: 2, work: {quantity: 500, month: 2024-01}, controls: [{name: riego, efficiency_pct: 50}]}");

    assertThat(site.run("calc").err())
        .contains("mass_t is written 120.000", "moisture_pct is written 0.065")
        .doesNotContain("3.795");
    assertThat(kg(site.calc("--set", "belt.quantity=500"), 0))
        .isCloseTo(kg(site.calc(), 0), within(1e-9));
    assertThat(site.run("calc", "--set", "belt.quantity=120.000").err())
        .contains("decimals or thousands");
    assertThat(site.run("calc", "--set", "belt.controls.Riego=20").err())
        .contains("did you mean 'riego'");
    assertThat(on("", "{id: belt, method: transfer, moisture_pct: 3,2}").run("check").err())
        .contains("decimal point and no comma");
  }

  private static List<String> projectedDays(Commands site, String from, String to) {
    return site.ok("project", "--from", from, "--to", to, "--by", "day", "--format", "csv")
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1)[7])
        .toList();
  }

  @Test
  void aShortRecordIsRepeatedEndToEndInWholeDaysWithPlannedEventsAndChanges() throws IOException {
    Commands site =
        on(
            "",
            PAD.formatted(
                ", changes: [{from: 2030-01-05, area_m2: 2000}], controls: [{name: cover, efficiency_pct: 100, lasts: 1d}]"));
    site.site()
        .readings(
            "2024-02-29T20:00Z,3600,20,40,,",
            "2024-03-02T00:00Z,86400,,20,,",
            "2024-03-03T00:00Z,86400,,5,,",
            "2024-03-03T09:00Z,3600,20,40,,")
        .events("2030-01-03,control,pad,cover,,,");

    assertThat(projectedDays(site, "2030-01-01", "2030-01-06"))
        .containsExactly("13.5", "0", "0", "0", "27");
    assertThat(site.run("project").err()).contains("needs --from and --to");
  }

  @Test
  void aYearsRecordIsRepeatedByDateWithItsRainAndWithoutWhatWasExcluded() throws IOException {
    Commands site = on("", PAD.formatted(", rain: wet-day"));
    site.site()
        .readings(
            "2022-07-01T01:00Z,3600,2,5,,",
            "2023-02-28T12:00Z,3600,12,20,,",
            "2023-03-01T12:00Z,3600,12,20,,4",
            "2023-03-02T12:00Z,3600,12,20,,",
            "2023-07-01T00:00Z,3600,2,5,,")
        .add("--events", "time,type,station,until\n2023-03-02,exclusion,mast,2023-03-03");

    assertThat(projectedDays(site, "2032-02-28", "2032-03-03"))
        .containsExactly("13.5", "13.5", "0", "");
    assertThat(site.run("project", "--period", "2032").err())
        .contains("by calendar date")
        .doesNotContain("seasons");
  }

  @Test
  void aProjectionKeepsTheWindOfAMastThatWasRaisedSince() throws IOException {
    Commands site = on("", PAD.formatted(""));
    site.site()
        .readings("2024-03-02T00:00Z,86400,,20,,")
        .add("--events", "time,type,station,name,quantity\n2025-01-01,parameter,mast,height_m,30");

    assertThat(projectedDays(site, "2030-01-01", "2030-01-02")).containsExactly("13.5");
  }
}
