package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.report.SmallSite;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Example;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The three filings of the examples, held against their published figures. */
class FilingExamplesTest {
  private static final Path MEJILLONES = Checkout.EXAMPLES.resolve("mejillones");
  private static final Path TALABRE = Checkout.EXAMPLES.resolve("talabre");
  private static final Map<String, JsonNode> INVENTORIES = new HashMap<>();

  private static JsonNode json(List<Object> inputs, Object... command) throws IOException {
    return new ObjectMapper()
        .readTree(
            run(
                inputs,
                Stream.concat(Stream.of(command), Stream.of("--format", "json")).toArray()));
  }

  private static String run(List<Object> inputs, Object... command) {
    return Run.ok(Stream.concat(Stream.of(command), inputs.stream()).toArray());
  }

  static List<Object> mejillones() {
    return List.of("--site", MEJILLONES.resolve("site.yaml"));
  }

  static List<Object> talabre() {
    return List.of(
        "--site",
        TALABRE.resolve("site.yaml"),
        "--readings",
        Checkout.EXAMPLES.resolve("tailings/readings.csv"),
        "--events",
        TALABRE.resolve("events.csv"),
        "--events",
        TALABRE.resolve("activity.csv"),
        "--period",
        "2024");
  }

  static List<Object> calaCala() {
    return List.of(
        "--site",
        Example.CALA_CALA.file("life.yaml"),
        "--readings",
        Example.CALA_CALA.file("readings.csv"),
        "--from",
        "2024-01-01",
        "--to",
        "2047-01-01");
  }

  static Stream<String> mejillonesRows() throws IOException {
    return Files.readAllLines(MEJILLONES.resolve("expected.csv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("mejillonesRows")
  void mejillonesGivesEachRecomputedFigure(String line) throws IOException {
    String[] cells = line.split(",", -1);
    if (!INVENTORIES.containsKey(cells[0])) {
      INVENTORIES.put(
          cells[0],
          json(
              List.of("--site", MEJILLONES.resolve(cells[0])),
              "calc",
              "--by",
              cells[1].equals("total") ? "total" : "phase"));
    }
    JsonNode inventory = INVENTORIES.get(cells[0]);

    JsonNode masses =
        cells[4].equals("total")
            ? only(inventory.path("phases"), "phase", cells[1]).at("/totals/all")
            : only(inventory.path("rows"), "source", cells[2]);

    assertThat(
            masses.path((cells[4].equals("gross") ? "gross_" : "") + cells[3] + "_kg").asDouble())
        .isCloseTo(Double.parseDouble(cells[6]), withinPercentage(1e-4));
    assertThat(masses.path("period").asText(cells[1])).isEqualTo(cells[1]);
  }

  private static JsonNode only(JsonNode items, String field, String value) {
    List<JsonNode> found =
        items.valueStream().filter(item -> item.path(field).asText().equals(value)).toList();
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  @Test
  void mejillonesReportSaysWhatIsDeclaredAndNothingOfMeasuredWind() {
    Element report = Jsoup.parse(run(mejillones(), "report", "--lang", "es"));

    assertThat(report.select(".headlines strong").eachText())
        .containsExactly("1,815 t/año", "8,866 t/año");
    assertThat(report.text())
        .contains(
            "valores declarados (26)",
            "al 31-12-2017",
            "redondeo(6.624 m³ / 10 m³)",
            "constante repetida")
        .doesNotContain(
            "Peor día",
            "Cobertura",
            "Régimen de viento",
            "viento medido",
            "ráfaga",
            "Sensibilidad",
            "10,68");
    assertThat(SmallSite.rowsUnder(report, "Plan de riego"))
        .contains("Todos los caminos interiores|Enero|26.850|73,9|2|147,8");
  }

  @Test
  void talabreHasOneFigureThroughout() throws IOException {
    JsonNode guide = json(talabre(), "calc");
    double runningKg =
        json(talabre(), "calc", "--figure", "running").at("/totals/all/pm10_kg").asDouble();
    double guideKg = guide.at("/totals/all/pm10_kg").asDouble();
    Element report = Jsoup.parse(run(talabre(), "report"));
    String tonnes = String.format(Locale.ROOT, "%,.3f", guideKg / 1000);

    assertThat(guide.path("running_pm10_kg").asDouble())
        .isCloseTo(runningKg, within(1e-3))
        .isNotCloseTo(guideKg, within(1000.0));
    assertThat(report.select(".headlines").text())
        .contains(String.format(Locale.ROOT, "%,.2f t of 4,500 t", guideKg / 1000));
    for (String table :
        List.of(
            "Totals by pollutant",
            "Emissions by source",
            "Emissions by month",
            "Against the cap",
            "Net PM10 under other values")) {
      assertThat(SmallSite.rowsUnder(report, table))
          .as(table)
          .anyMatch(row -> row.contains("|" + tonnes + "|"));
    }
    assertThat(report.text().split(String.format(Locale.ROOT, "%,.3f", runningKg / 1000), -1))
        .hasSize(2);
    assertThat(SmallSite.rowsUnder(report, "State of the surfaces on 2024-12-31"))
        .hasSize(25)
        .contains(
            "Parcela 7D|costra salina|Protected|2022-06-28|2025-06-28|90.0",
            "Parcela 5|costra salina|Bare: none on record|||0.0");
    assertThat(SmallSite.rowsUnder(report, "Gaps in the wind, the longest first"))
        .doesNotHaveDuplicates()
        .allMatch(row -> row.endsWith("|25"));
    assertThat(report.select("section table")).hasSameSizeAs(report.select("h3.caption"));
    assertThat(report.text()).doesNotContain("AP-42", "Erosion potential", "Threshold");
  }

  @Test
  void calaCalaIsProjectedOverItsLife() throws IOException {
    JsonNode life = json(calaCala(), "project", "--by", "year");
    Map<String, Double> factors =
        Map.of(
            "terrace-1",
            43.27,
            "terrace-2",
            43.27,
            "terrace-3a",
            131.46,
            "terrace-3b",
            125.80,
            "terrace-4",
            125.80);
    Map<String, Double> lifeTonnes =
        Map.of(
            "terrace-1",
            2065.6,
            "terrace-2",
            960.8,
            "terrace-3a",
            55.9,
            "terrace-3b",
            481.3,
            "terrace-4",
            58.8);

    factors.forEach(
        (terrace, gM2) -> {
          assertThat(
                  only(life.path("factors"), "source", terrace).path("pm10_g_m2_month").asDouble())
              .as(terrace)
              .isCloseTo(gM2, withinPercentage(3));
          assertThat(
                  life.path("rows")
                      .valueStream()
                      .filter(row -> row.path("source").asText().equals(terrace))
                      .mapToDouble(row -> row.path("pm10_kg").asDouble() / 1000)
                      .sum())
              .as(terrace)
              .isCloseTo(lifeTonnes.get(terrace), withinPercentage(3));
        });
    for (int year = 2024; year <= 2046; year++) {
      double tonnes =
          year < 2034
              ? 199.0
              : year > 2034 && year < 2041
                  ? 128.45
                  : year == 2042 || year == 2043 ? 172.7 : year == 2046 ? 1.16 : Double.NaN;
      if (!Double.isNaN(tonnes)) {
        assertThat(
                only(life.path("years"), "year", Integer.toString(year)).path("pm10_kg").asDouble()
                    / 1000)
            .as("%d", year)
            .isCloseTo(tonnes, withinPercentage(3));
      }
    }
    assertThat(life.path("worst_year").asInt()).isBetween(2024, 2033);
    assertThat(life.path("warnings").toString())
        .contains("This is a projection", "seasons are missed");
  }
}
