package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.dispersion.AreaEmitter;
import dev.saltation.place.Plane;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Csv;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands about the air, on the town's example. */
class ImpactCommandTest {

  private static final Path TOWN = Checkout.EXAMPLES.resolve("town");
  private static final Path SITE = TOWN.resolve("site.yaml");

  @TempDir Path folder;

  @Test
  void daysAndTheTotalFollowFromTheHours() {
    String csv = run(SITE, "impact", "--by=hour", "--format=csv").out();
    List<Map<String, String>> hours = ofTheTown(csv);

    assertThat(csv).startsWith("site,receptor,period,pm10_ug_m3,pm25_ug_m3,pm10_ug_m3n,");
    assertThat(hours)
        .hasSize(720)
        .extracting(hour -> hour.get("state"))
        .contains("valid", "calm", "missing");
    assertThat(hours)
        .allMatch(hour -> hour.get("pm10_ug_m3").isEmpty() != hour.get("state").equals("valid"));
    for (Map<String, String> day :
        ofTheTown(run(SITE, "impact", "--by=day", "--format=csv").out())) {
      DoubleSummaryStatistics own =
          known(
              hours.stream().filter(hour -> hour.get("period").startsWith(day.get("period"))),
              "pm10_ug_m3");
      assertThat(Csv.number(day, "pm10_ug_m3"))
          .isCloseTo(
              day.get("period").equals("2024-06-18")
                  ? Double.NaN
                  : own.getSum() / Math.max(18, own.getCount()),
              within(1e-8));
    }
    Map<String, String> total = ofTheTown(run(SITE, "impact", "--format=csv").out()).get(0);
    for (String column : List.of("pm10_ug_m3", "nox_ug_m3", "measured_pm10_ug_m3")) {
      assertThat(Csv.number(total, column))
          .isPositive()
          .isCloseTo(known(hours.stream(), column).getAverage(), withinPercentage(1e-8));
    }
    assertThat(Csv.number(total, "pm10_ug_m3n") / Csv.number(total, "pm10_ug_m3"))
        .isCloseTo(1.28, within(0.005));
    assertThat(
            known(
                    ofTheTown(run(SITE, "impact", "--by-source", "--format=csv").out()).stream(),
                    "pm10_ug_m3")
                .getSum())
        .isCloseTo(Csv.number(total, "pm10_ug_m3"), withinPercentage(1e-8));
  }

  @Test
  void whatIsNotModelledIsSaidBesideTheFigures() throws IOException {
    Run run = run(edited("    at: [508950, 7530150]\n", ""), "impact");

    assertThat(run.out())
        .contains(
            "Chile's norms", "Significant increment", "town-monitor, measured", "down to the mine");
    assertThat(run.err())
        .containsPattern("want of a place, with [.\\d]+% of the known net PM10: 'generator'")
        .contains(
            "10 of 720 hours lack",
            "hours were calm",
            "not marked as validated: 168 of",
            "no terrain");
  }

  @Test
  void aSourceWithNoPlaceMakesTheFiguresLowerBounds() throws IOException {
    assertThat(run(SITE, "impact").out())
        .doesNotContainPattern("Town +2024 +\\d+ +≥")
        .doesNotContain("left out");
    assertThat(run(edited("    at: [508950, 7530150]\n", ""), "impact").out())
        .containsPattern("Town +2024 +\\d+ +≥")
        .containsIgnoringWhitespaces("may still be over it", "the mine's part is higher than that");
    assertThat(run(SITE, "impact", "--set=generator.quantity=200%").out())
        .as("no monitor saw a what-if")
        .doesNotContain("down to the mine");
  }

  @Test
  void workThatIsDeclaredBeyondTheWindAddsNoMissingYears() throws IOException {
    Path site = edited("from: 2024-06-01, to: 2024-07-01", "from: 2020-01-01, to: 2031-01-01");

    assertThat(run(site, "impact").err()).contains("10 of 720 hours lack");
    assertThat(run(site, "impact", "--to=2024-07-02").err()).contains("34 of 744 hours lack");
    assertThat(run(site, "calibrate").out()).contains("From 2024-06-01 to 2024-06-30");
  }

  @Test
  void aSiteElsewhereIsHeldAgainstItsOwnNorms() throws IOException {
    Path site =
        edited(
            "elevation_m: 2300",
            "air_quality: {norms: {name: Licence, nox: {hour_ug_m3: 1, year_ug_m3: 900}}}");

    JsonNode norms =
        new ObjectMapper().readTree(run(site, "impact", "--format=json").out()).path("norms");

    assertThat(norms.findValuesAsText("pollutant")).containsOnly("nox");
    assertThat(norms.get(1).path("findings").toString()).isEqualTo("[\"reaches-hour-limit\"]");
  }

  @Test
  void aWhatIfAndAProjectionAreModelledAndSaySo() {
    Function<Run, Double> nox = run -> Csv.number(ofTheTown(run.out()).get(0), "nox_ug_m3");
    Run doubled = run(SITE, "impact", "--format=csv", "--set=generator.quantity=200%");
    Run projected = run(SITE, "impact", "--format=csv", "--projection", "--period=2030");
    assertThat(run(SITE, "impact", "--projection", "--period=2030-01").out())
        .contains("Projection, not a measurement");

    assertThat(nox.apply(doubled))
        .isCloseTo(2 * nox.apply(run(SITE, "impact", "--format=csv")), withinPercentage(1e-6));
    assertThat(doubled.err()).contains("These figures suppose generator.quantity=200%");
    assertThat(ofTheTown(projected.out()).get(0))
        .containsEntry("main_source", "beach")
        .containsEntry("measured_pm10_ug_m3", "");
    assertThat(projected.err()).contains("This is a projection");
  }

  @Test
  void aSiteWithNoPlacesIsToldWhatItLacks() {
    Run run =
        Run.of(
            "impact",
            "--site",
            Checkout.EXAMPLES.resolve("storm/site.yaml"),
            "--readings",
            Checkout.EXAMPLES.resolve("storm/readings.csv"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("has no receptor with a place");
  }

  @ParameterizedTest
  @CsvSource({
    "en, Air quality at the receptors, no terrain",
    "es, Calidad del aire en los receptores, No considera relieve"
  })
  void theReportHasContoursTheReceptorsAndTheRose(String language, String title, String limit)
      throws IOException {
    Element chapter =
        Jsoup.parse(
                run(edited("name: Town,", "name: '<b>Town',"), "report", "--lang", language).out())
            .selectFirst("section:has(h2:contains(" + title + "))");

    assertThat(chapter.text())
        .contains(limit, "<b>Town", "Tailings beach", "130", "Turner", "EPSG:32719");
    assertThat(chapter.ownerDocument().selectFirst("section").text())
        .containsPattern("increment.* Camp|increment.* <b>Town");
    assertThat(chapter.select("figure.map"))
        .hasSize(2)
        .allMatch(map -> map.select("path[fill]").size() >= 3);
    assertThat(chapter.select("figure.rose .petal")).isNotEmpty();
    assertThat(chapter.select("path.bars")).hasSize(2);
    assertThat(chapter.select("b")).isEmpty();
  }

  /**
   * The invented dust starts at 9.5 m/s, and needs another metre a second to treble the background.
   */
  @Test
  void calibrationFindsTheInventedOnsetBesideEachThreshold() throws IOException {
    JsonNode monitor =
        new ObjectMapper().readTree(run(SITE, "calibrate", "--format=json").out()).get(0);

    assertThat(monitor.path("station").asText()).isEqualTo("town-monitor");
    assertThat(monitor.path("onset_m_s").asDouble()).isBetween(10.0, 11.0);
    assertThat(monitor.path("follows").asText()).isEqualTo("unlimited");
    assertThat(monitor.at("/sources/1/dusty_hours_above").asInt()).isZero();
    assertThat(run(SITE, "calibrate").out())
        .containsPattern("#+ .*< onset")
        .contains("< beach erodes above 10.3");
    assertThat(run(SITE, "calibrate", "--format=html", "--lang=es").out())
        .contains("class=\"mark\"", "Tailings beach se erosiona sobre 10,3");
    assertThat(
            new ObjectMapper()
                .readTree(run(SITE, "calibrate", "--format=json", "--sector=20-200").out())
                .at("/0/onset_m_s")
                .isNull())
        .isTrue();
  }

  @Test
  void calpuffsFileHasEveryHourAndTheInventorysMass() throws IOException {
    Path site = withAHoleAndANotch();
    List<String> lines = run(site, "export", "calpuff").out().lines().toList();
    int pieces = Integer.parseInt(lines.get(0).split(" ", -1)[1]);

    assertThat(lines.subList(0, 5))
        .containsExactly(
            "'BAEMARB' " + pieces + " 1 19 2024153 1 2024183 0 '5.4' 'Saltation'",
            "'0N' '0N' '0N' '0E'",
            "'PM10'",
            "200.0",
            "'BEACH' 'g/s' 0.0 0.0");
    double kg = 0;
    double beachM2 = 0;
    int nextHour = 153 * 24 + 1;
    for (int line = 4 + pieces; line < lines.size(); line += 1 + pieces) {
      int[] period =
          Stream.of(lines.get(line).split(" ", -1))
              .mapToInt(Integer::parseInt)
              .map(number -> number % 1000)
              .toArray();
      assertThat(24 * period[0] + period[1]).isEqualTo(nextHour);
      int hours = 24 * period[2] + period[3] + 1 - nextHour;
      nextHour += hours;
      for (String piece : lines.subList(line + 1, line + 1 + pieces)) {
        double[] numbers =
            Stream.of(piece.split(" ", -1)).skip(1).mapToDouble(Double::parseDouble).toArray();
        assertThat(Arrays.copyOfRange(numbers, 9, 13)).containsExactly(2300, 200, 0, 0);
        kg += 3.6 * hours * numbers[14];
        if (line == 4 + pieces && piece.startsWith("'BEACH")) {
          beachM2 +=
              1e6
                  * ((numbers[2] - numbers[0]) * (numbers[7] - numbers[5])
                      - (numbers[3] - numbers[1]) * (numbers[6] - numbers[4]))
                  / 2;
        }
      }
    }
    assertThat(nextHour).isEqualTo(183 * 24 + 1);
    assertThat(kg).isCloseTo(inventoryKg(site), withinPercentage(1e-4));
    assertThat(beachM2).isCloseTo(240_000 - 40_000 - 10_000, withinPercentage(0.01));
    assertThat(run(site, "export", "calpuff", "--layout=2.1").out().lines().limit(10))
        .containsExactly(
            "BAEMARB.DAT     2.1             Comments, times with seconds, time zone, coord info",
            "1",
            "Saltation",
            "UTM",
            "  19S",
            "WGS-84  02-21-2003",
            "  KM",
            "UTC-0400",
            "2024 153 0 0000 2024 182 23 3600",
            pieces + " 1");
  }

  @Test
  void aermodsRatesOverItsGeometryAreTheInventorysMass() throws IOException {
    Path site = withAHoleAndANotch();
    Path cards = folder.resolve("sources.inc");
    List<String> hours = run(site, "export", "aermod", "--geometry", cards).out().lines().toList();

    Map<String, List<Plane.Offset>> polygons = new LinkedHashMap<>();
    for (String[] card :
        Files.readAllLines(cards).stream()
            .map(line -> line.split(" ", -1))
            .filter(card -> card[1].equals("AREAVERT"))
            .toList()) {
      for (int word = 3; word < card.length; word += 2) {
        polygons
            .computeIfAbsent(card[2], unused -> new ArrayList<>())
            .add(
                new Plane.Offset(
                    Double.parseDouble(card[word]), Double.parseDouble(card[word + 1])));
      }
    }
    assertThat(hours.subList(0, polygons.size()))
        .map(line -> line.split(" ", -1)[6])
        .isEqualTo(List.copyOf(polygons.keySet()));
    assertThat(Files.readString(cards))
        .contains(
            "SO SRCPARAM GENERATOR 0.0 2.50 4 2.33",
            "SO LOCATION DUMP AREAPOLY 508200.00 7531400.00 2300.0");
    assertThat(
            hours.stream()
                .map(line -> line.split(" ", -1))
                .filter(words -> words.length == 8)
                .mapToDouble(
                    words ->
                        3.6
                            * Double.parseDouble(words[7])
                            * AreaEmitter.signedAreaM2(polygons.get(words[6])))
                .sum())
        .isCloseTo(inventoryKg(site), withinPercentage(0.05));
  }

  private Path withAHoleAndANotch() throws IOException {
    return edited(
        "[[507000, 7531000], [507600, 7531000], [507600, 7531400], [507000, 7531400]]",
        "[[[507000, 7531000], [507600, 7531000], [507400, 7531200], [507600, 7531400], [507000, 7531400]], [[507100, 7531100], [507200, 7531100], [507200, 7531200], [507100, 7531200]]]");
  }

  private static double inventoryKg(Path site) {
    return known(Csv.rows(run(site, "calc", "--format=csv").out()).stream(), "pm10_kg").getSum();
  }

  private Path edited(String text, String replacement) throws IOException {
    assertThat(SITE).content().contains(text);
    return Files.writeString(
        folder.resolve("site.yaml"), Files.readString(SITE).replace(text, replacement));
  }

  @Test
  void whatWouldPassForACleanOrASoundFigureIsNamed() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("doubts.yaml"),
            Files.readString(SITE)
                    .replace("elevation_m: 2300", "elevation_m: 2.300")
                    .replace("name: Mast,", "name: Mast, stability: sigma-theta,")
                + "  - {name: School, bearing_deg: 300}\nresponse_plan: [{name: a, when: {gust_m_s: 9}, owner: o, actions: [x]}, {name: b, when: [{pm10_ug_m3: 180, mean_of: 24h, measured: true}, {erosion_chance_pct: 60, downwind: Town}], owner: o, actions: [x]}]\n");
    Path doubtful =
        Files.writeString(
            folder.resolve("doubtful.csv"),
            "time,station,interval_s,mean_m_s,gust_m_s,direction_deg,pm10_ug_m3\n2024-07-01T01:00,town-monitor,3600,,,,9999\n"
                + IntStream.range(1, 24)
                    .mapToObj(hour -> "2024-07-01T%02d:00,mast,3600,3.3,5,300,\n".formatted(hour))
                    .collect(Collectors.joining()));

    Run run = run(site, "impact", "--by=day", "--by-source", "--readings", doubtful);

    assertThat(run.out()).containsPattern("Town +2024-06-18 +.too little wind data");
    assertThat(run.err())
        .contains(
            "School has a bearing but no place",
            "elevation_m is written 2.300",
            "gave no deviation of the direction",
            "was stuck",
            "is 9999 µg/m³, and counts");
    Run check = Run.of("check", "--site", site);
    assertThat(check.out())
        .contains(
            "when the measured 24-hour mean of PM10 reaches 180 µg/m³N at Town",
            "or when the outlook gives a 60% chance of erosion within 3 h, with Town downwind");
    assertThat(check.out() + check.err()).doesNotContain("before the milder");
  }

  @Test
  void aSizeThatASourceHasNoEstimateOfIsBlankAndNotZero() {
    assertThat(Csv.rows(run(SITE, "impact", "--by-source", "--format=csv").out()))
        .allSatisfy(
            row ->
                assertThat(row.get("tsp_ug_m3").isEmpty())
                    .isEqualTo(row.get("source").equals("haul-road")))
        .anyMatch(row -> row.get("source").equals("haul-road"));
  }

  @Test
  void aDeadMastMakesEveryFigureALowerBoundAndNoComparison() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("dead.yaml"),
            Files.readString(SITE)
                .replace("stations:\n", "stations:\n  - {id: dead, height_m: 10}\n")
                .replaceFirst("station: mast", "station: dead"));

    assertThat(run(site, "impact").out())
        .containsPattern("Town +2024 +\\d+ +≥")
        .doesNotContain("down to the mine");
  }

  private static Run run(Path site, Object... command) {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(command),
                    Stream.of(
                        "--site",
                        site,
                        "--readings",
                        TOWN.resolve("wind.csv"),
                        "--readings",
                        TOWN.resolve("monitor.csv")))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static List<Map<String, String>> ofTheTown(String csv) {
    return Csv.rows(csv).stream().filter(row -> row.get("receptor").equals("Town")).toList();
  }

  private static DoubleSummaryStatistics known(Stream<Map<String, String>> rows, String column) {
    return rows.mapToDouble(row -> Csv.number(row, column))
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
