package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.site.SiteFile;
import dev.saltation.site.Slip;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Site files and events as people write them, each of which once gave a wrong figure in silence.
 */
class InventoryFaultsTest {
  private static final Path FAULTS =
      Checkout.ROOT.resolve("streams-app/cli/src/test/resources/faults");

  @TempDir Path folder;

  private static Run run(String command, Object site, Object... more) {
    List<Object> args =
        new ArrayList<>(List.of(command, "--site", FAULTS.resolve(site.toString())));
    for (Object arg : more) {
      args.add(arg instanceof String name && name.endsWith(".csv") ? FAULTS.resolve(name) : arg);
    }
    Run run = Run.of(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static JsonNode calc(Object site, Object... more) throws IOException {
    return new ObjectMapper()
        .readTree(
            run(
                    "calc",
                    site,
                    Stream.concat(Stream.of(more), Stream.of("--format", "json")).toArray())
                .out());
  }

  private static double netPm10Kg(JsonNode inventory) {
    return inventory.at("/rows/0/pm10_kg").asDouble();
  }

  private static String summary(Run report) {
    return Jsoup.parse(report.out()).select("#s1").text();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String read(String name) throws IOException {
    return Files.readString(FAULTS.resolve(name));
  }

  private static Path shared(String name) {
    assumeTrue(Files.exists(Checkout.SHARED.resolve(name)), "the real station files are not here");
    return Checkout.SHARED.resolve(name);
  }

  @Test
  void aRowThatReplacesAnotherFilesRowNamesBothAndTheWayToKeepBoth() throws IOException {
    Object[] both = {"--events", "contractor-a.csv", "--events", "contractor-b.csv"};
    for (String shown :
        List.of(
            run("calc", "road.yaml", both).err(),
            calc("road.yaml", both).path("warnings").toString(),
            summary(run("report", "road.yaml", both)))) {
      assertThat(shown)
          .contains("contractor-a.csv:2", "contractor-b.csv:2", "5000 becomes 300", "its own id");
    }

    JsonNode withIds =
        calc(
            "road.yaml",
            "--events",
            write("a.csv", read("contractor-a.csv").replace("note", "id")),
            "--events",
            write("b.csv", read("contractor-b.csv").replace("note", "id")));
    assertThat(netPm10Kg(withIds)).isCloseTo(1209.9, within(0.05));
    assertThat(withIds.path("warnings")).isEmpty();
    assertThat(
            calc("road.yaml", "--events", "contractor-a.csv", "--events", "contractor-a.csv")
                .path("warnings"))
        .isEmpty();
  }

  @Test
  void theSummaryNamesSkippedRowsAndMonthsWithNoActivity() {
    assertThat(
            summary(run("report", "road.yaml", "--events", "skipped-row.csv", "--period", "2024")))
        .contains("194.0", "skipped-row.csv:2: row skipped", "2024-04, 2024-05, 2024-07");
  }

  @Test
  void oneRunListsTheDoubtsOfEveryFile() throws IOException {
    String noUnit = "Time,Wind gust\n2024-03-01 12:00,15\n2024-03-01 12:10,16\n";

    Run run =
        Run.of(
            "calc",
            "--site",
            FAULTS.resolve("road.yaml"),
            "--events",
            write("e.csv", "no,header\n"),
            "--readings",
            write("a.csv", noUnit),
            "--readings",
            write("b.csv", noUnit));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("e.csv", "a.csv:1", "b.csv:1");
  }

  @Test
  void everySkippedRowIsNamedHoweverMany() throws IOException {
    Path events =
        write(
            "many.csv",
            "time,type,source,quantity\n"
                + "soon,activity,camino,1\n".repeat(30)
                + "2024-05,activity,camino,1\nlater,activity,camino,1\n");

    assertThat(
            Jsoup.parse(run("report", "road.yaml", "--events", events).out())
                .select(".warnings")
                .text())
        .contains("all the skipped lines: 2 to 31, 33");
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "calc", "report", "explain --source terraza-1"})
  void everyCommandWarnsOfLikelySlipsInTheSiteFile(String command) throws IOException {
    List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.addAll(
        List.of(
            "--readings",
            write("wind.csv", "time,interval_s,gust_m_s\n2024-03-01T12:00,600,15\n")));

    Run run = run(words.remove(0).toString(), "thousands.yaml", words.toArray());

    assertThat(run.err()).contains("378.000", "write 378000", "read as 0.75%", "write 75.");
    if (command.equals("report")) {
      assertThat(summary(run)).contains("write 378000", "write 75.");
    }
  }

  @Test
  void slipsAreFoundInChangesAndCapsButNotInNotesOrPlainValues() throws IOException {
    Path site =
        write(
            "site.yaml",
            """
        site: s
        timezone: UTC
        pm10_cap_t_per_year: {2024: 1.200, 2025: 1.2}
        stations: [{id: m, height_m: 1.500}]
        sources:
          - id: p
            area_m2: 1250.125
            basis: {area_m2: '378.000'}
            threshold_m_s: 5.4
            disturbed: when-logged
            changes: [{from: 2024-01-01, area_m2: 12.500, controls: [{name: c, efficiency_pct: 1}]}]
          - {id: q, method: silt-wind, area_m2: 100, silt_pct: 0.085}
        """);

    assertThat(Slip.in(SiteFile.read(site)))
        .extracting(Slip::written)
        .containsExactly("1.200", "5.4", "12.500", "1", "0.085");
  }

  @Test
  void aMeasuredEfficiencyCountsUnderItsOwnNameAndIsOtherwiseReported() throws IOException {
    JsonNode misplaced = calc("efficiency.yaml", "--events", "efficiency.csv");
    assertThat(netPm10Kg(misplaced)).isCloseTo(228.291, within(0.0005));
    assertThat(misplaced.path("warnings").toString())
        .contains("quantity", "(62)", "efficiency_pct");

    Path measured =
        write(
            "measured.csv",
            """
        time,type,source,name,quantity,until,efficiency_pct
        2024-05-01,activity,camino,,1000,2024-06-01,
        2024-05-01,control,camino,riego,,2024-06-01,62%
        """);
    for (String site : List.of("efficiency.yaml", "road.yaml")) {
      JsonNode inventory = calc(site, "--events", measured);
      assertThat(netPm10Kg(inventory)).isCloseTo(347.0, within(0.05));
      assertThat(inventory.path("warnings")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fraction,0.5", "efficiency_pct,62", "station,m"})
  void anyCellThatAnEventsTypeDoesNotUseIsReported(String cell) throws IOException {
    String[] field = cell.split(",", 2);
    Path events =
        write(
            "e.csv",
            "time,type,source,quantity,%s\n2024-05,activity,camino,10,%s\n"
                .formatted(field[0], field[1]));

    assertThat(run("calc", "road.yaml", "--events", events).err())
        .contains("type activity does not use its " + field[0], field[1]);
  }

  @Test
  void slipsInEventsAreReportedAsThoseInTheSiteFileAre() throws IOException {
    Path events =
        write(
            "e.csv",
            """
        time,type,source,station,name,quantity,until,efficiency_pct
        2024-01-01,parameter,terraza-1,,threshold_m_s,5.4,,
        2024-03-01,control,terraza-1,,riego,,2024-03-02,0.62
        2024-03-01,exclusion,,cala-cala,wind,,2024-03-01,
        """);

    assertThat(run("calc", "thousands.yaml", "--events", events, "--period", "2024-03").err())
        .contains(
            "threshold_m_s that hardly any wind reaches",
            "(5.4)",
            "efficiency_pct as 1 or less",
            "(0.62)",
            "voids nothing");
  }

  @Test
  void readingsThatReplaceAnotherFilesAreReportedUnlessTheyRepeatThem() throws IOException {
    String table = "time,interval_s,gust_m_s\n2024-03-01T12:00,600,15\n2024-03-01T12:10,600,%d\n";
    Path first = write("a.csv", table.formatted(20));

    assertThat(
            calc(
                    "thousands.yaml",
                    "--readings",
                    first,
                    "--readings",
                    write("b.csv", table.formatted(9)))
                .path("warnings")
                .toString())
        .contains("other values (1)", "wind of 'cala-cala' at 2024-03-01T12:10-03:00");
    assertThat(run("calc", "thousands.yaml", "--readings", first, "--readings", first).err())
        .doesNotContain("replace");
  }

  @Test
  void anActivityWithADateAloneIsReported() {
    assertThat(run("calc", "no-until.yaml", "--events", "no-until.csv").err())
        .contains("no until", "2020-03-18", "5200");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,type,source,quantity\n2024-05,activity,camino,1000",
        "Mes;Tipo;Fuente;Cantidad\n05/2024;Actividad;Camino;1000",
        "Mes;Tipo;Fuente;Cantidad\nMayo de 2024;Actividad;Camino;1000",
        "Data;Tipo;Fonte;Quantidade;Até;Observação\n2024-05-01;atividade;camino;1000;2024-06-01;x",
        "Fecha inicio;Fecha término;Tipo de evento;Fuente;Cantidad\n2024-05-01;2024-06-01;actividad;camino;1000",
        "Desde;Hasta;Tipo;Fuente;Cantidad\n2024-05-01;2024-06-01;ACTIVIDAD;camino;1000"
      })
  void monthsAndOtherLanguagesReadAlike(String table) throws IOException {
    JsonNode spanish = calc("road.yaml", "--events", "spanish-headers.csv", "--by", "day");

    assertThat(netPm10Kg(calc("road.yaml", "--events", "spanish-headers.csv")))
        .isCloseTo(228.291, within(0.0005));
    assertThat(calc("road.yaml", "--events", write("e.csv", table + "\n"), "--by", "day"))
        .isEqualTo(spanish);
  }

  @Test
  void bulldozingsFineDustFollowsTheGuide() throws IOException {
    Path site =
        write(
            "site.yaml",
            "site: s\ntimezone: UTC\nstations: [{id: m, height_m: 10}]\nsources: [{id: d, method: bulldozing, silt_pct: 8.5, moisture_pct: 6.5}]");

    JsonNode hour =
        calc(site, "--events", write("e.csv", "time,type,source,quantity\n2024-05,activity,d,1\n"))
            .at("/rows/0");

    // 0.105 × 2.6 × 8.5^1.2 / 6.5^1.3, and 0.75 × 0.45 × 8.5^1.5 / 6.5^1.4.
    assertThat(hour.path("pm25_kg").asDouble()).isCloseTo(0.3124, within(0.00005));
    assertThat(hour.path("pm10_kg").asDouble()).isCloseTo(0.6086, within(0.00005));
  }

  @Test
  void aSiteWhoseOnlyActiveSourceHasNoDataHasNoTotal() throws IOException {
    Path site =
        write(
            "site.yaml",
            """
        site: s
        timezone: UTC
        stations: [{id: m, height_m: 10}]
        sources:
          - {id: now, area_m2: 1, material: scoria, disturbed: when-logged, group: all}
          - {id: later, area_m2: 1, material: scoria, disturbed: when-logged, active: {from: 2030-01-01}, group: all}
          - {id: last, area_m2: 1, material: scoria, disturbed: when-logged, active: {from: 2040-01-01}}
        """);

    assertThat(run("calc", site, "--period", "2025").out())
        .containsPattern("\\(all\\) +no data")
        .doesNotContainPattern("\\(all\\) +0");
    assertThat(calc(site, "--period", "2025").at("/groups/0/pm10_kg").isNull()).isTrue();
    assertThat(
            Jsoup.parse(run("report", site, "--period", "2025").out()).select(".headlines").text())
        .doesNotContain("0.0");
  }

  @Test
  void aMissingMonthOfARealYearIsFilledAndNamed() throws IOException {
    Path year = shared("stations/long_inmet_petrolina_2020.csv");
    Path lacksAugust =
        Files.write(
            folder.resolve("gap.csv"),
            Files.readAllLines(year, StandardCharsets.ISO_8859_1).stream()
                .filter(line -> !line.startsWith("2020/08"))
                .toList(),
            StandardCharsets.ISO_8859_1);

    assertThat(summary(run("report", "gap.yaml", "--period", "2020", "--readings", year)))
        .contains("730.34 t")
        .doesNotContain("filled");
    assertThat(summary(run("report", "gap.yaml", "--period", "2020", "--readings", lacksAugust)))
        .contains("their year, for 'p3A': 2020-08.", "2020-08 (0%)")
        .doesNotContain("603.52");
  }

  @Test
  void nineFalseGustsOfARealRecordAreNamedAndCanBeVoided() throws IOException {
    Path wind = shared("field/oceano-s1-wind-2013-2014.csv");
    Path site =
        write(
            "site.yaml",
            """
        site: dunes
        timezone: '-08:00'
        stations: [{id: s1, height_m: 10}]
        sources: [{id: sand, area_m2: 1000, threshold_m_s: 0.6315, disturbed: {every: 1d}}]
        """);

    JsonNode all = calc(site, "--readings", wind);
    List<String[]> commands =
        all.path("warnings")
            .valueStream()
            .map(JsonNode::asText)
            .filter(text -> text.startsWith("saltation event"))
            .map(text -> text.split(" ", -1))
            .toList();
    Path voiding =
        write(
            "void.csv",
            commands.stream()
                .map(
                    words ->
                        "%s,exclusion,s1,wind,%s\n"
                            .formatted(words[words.length - 3], words[words.length - 1]))
                .collect(Collectors.joining("", "time,type,station,name,until\n", "")));
    JsonNode voided = calc(site, "--readings", wind, "--events", voiding);
    JsonNode estimated = calc(site, "--readings", wind, "--set", "s1.suspect_gusts=estimate");

    assertThat(all.at("/rows/0/tsp_kg").asDouble()).isCloseTo(3200, within(5.0));
    assertThat(commands).hasSize(9);
    assertThat(List.of(voided, estimated))
        .allSatisfy(
            inventory -> {
              assertThat(inventory.at("/rows/0/tsp_kg").asDouble()).isCloseTo(1270, within(5.0));
              assertThat(inventory.path("warnings").toString()).doesNotContain("Suspect gusts");
            });
  }
}
