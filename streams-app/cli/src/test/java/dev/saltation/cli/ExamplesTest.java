package dev.saltation.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.report.SmallSite;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Language;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Example;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports, explanations and exports of the examples, held against what {@code calc} prints. */
class ExamplesTest {
  private static final Path TAILINGS = Checkout.EXAMPLES.resolve("tailings");

  private static Object[] tailings(Object... command) {
    return Stream.concat(
            Stream.of(command),
            Stream.of(
                "--site",
                TAILINGS.resolve("site.yaml"),
                "--readings",
                TAILINGS.resolve("readings.csv"),
                "--events",
                TAILINGS.resolve("events.csv")))
        .toArray();
  }

  private static JsonNode rows(Object... calc) throws IOException {
    return new ObjectMapper().readTree(Run.ok(calc)).path("rows");
  }

  @ParameterizedTest
  @EnumSource
  void theSummaryAndEachSheetAddUpToWhatCalcPrints(Example example) throws IOException {
    assertAddsUp(
        Jsoup.parse(Run.ok(example.withFiles("report"))),
        rows(example.withFiles("calc", "--format", "json")));
  }

  @Test
  void theTailingsSiteHasNineMethodsAndItsCrustRunsOut() throws IOException {
    Element report = Jsoup.parse(Run.ok(tailings("report", "--period", "2024")));

    assertAddsUp(report, rows(tailings("calc", "--period", "2024", "--format", "json")));
    assertThat(report.select("section[id^=s3.]")).hasSize(9);
    assertThat(SmallSite.rowsUnder(report, "State of the surfaces on 2024-12-31"))
        .contains("parcel-1|crust|Bare: it has run out|2021-05-31|2024-05-31|0.0");
    assertThat(
            SmallSite.rowsUnder(report, "By the guide’s formula: parcel-1").stream()
                .limit(12)
                .map(row -> row.split("\\|", -1)[5]))
        .startsWith("0.0000", "0.0000", "0.0000", "0.0000", "0.0000", "1.0000");
  }

  private static void assertAddsUp(Element report, JsonNode rows) {
    boolean isInTonnes = report.select("#s1 th").text().contains("Net, t");
    for (JsonNode row : rows) {
      String source = row.path("source").asText();
      double kg = row.path("pm10_kg").asDouble();
      String net = Cell.of(isInTonnes ? kg / 1000 : kg, isInTonnes ? 3 : 1).shown(Language.EN);
      assertThat(SmallSite.rowsUnder(report, "Emissions by source"))
          .anyMatch(line -> line.startsWith(source + "|") && line.contains("|" + net + "|"));
      assertThat(
              report
                  .select("section:has(> h2:contains(Methods and parameters)) ~ section")
                  .select("tr:has(td:first-child:matchesOwn(^" + source + "$))")
                  .first()
                  .children()
                  .last()
                  .text())
          .isEqualTo(net);
      report
          .select("h3:matchesOwn(: " + source + "$) + .table tr.sum")
          .forEach(
              sum ->
                  assertThat(sum.children().last().text().replace("≥ ", ""))
                      .isEqualTo(Cell.of(kg, 1).shown(Language.EN)));
    }
    assertThat(report.select("section[id^=sA.] tr.sum")).isNotEmpty();
  }

  @Test
  void calaCalasSheetHasTheStudysPrintedDays() throws IOException {
    Element report = Jsoup.parse(Run.ok(Example.CALA_CALA.withFiles("report")));
    List<String> days = SmallSite.rowsUnder(report, "Periods between disturbances: terrace-3a");
    List<String> printed =
        Files.readAllLines(Example.CALA_CALA.file("printed-daily-potential.csv"));

    assertThat(days).hasSize(31);
    for (int day = 0; day < 30; day++) {
      String[] cells = days.get(day).replace("<", "").split("\\|", -1);
      String[] study = printed.get(day + 1).split(",", -1);
      assertThat(cells[0]).isEqualTo(study[0]);
      for (int sector = 0; sector < 3; sector++) {
        assertThat(Double.parseDouble(cells[9 + sector]))
            .as(days.get(day))
            .isCloseTo(Double.parseDouble(study[2 + sector]), within(0.0101));
      }
    }
  }

  /** As a reviewer would: every product, sum and difference that is printed is worked out again. */
  @Test
  void anExplanationCanBeRedoneWithACalculator() throws IOException {
    String text =
        Run.ok(
            Example.STORM_SILT.withFiles(
                "explain", "--source", "dump", "--from", "2024-04-05T12:00", "--to", "2024-04-09"));
    Pattern release = Pattern.compile("Net: (.*) = \\S+ g/m²; × (\\S+) m² / 1000");
    Pattern term = Pattern.compile("(?:([\\d.]+) × )?\\(([\\d.]+) − ([\\d.]+)\\)");

    double netKg =
        release
            .matcher(text.substring(text.indexOf("\n-- from 2024-04-05 12:00")))
            .results()
            .mapToDouble(
                line ->
                    0.5
                        * Double.parseDouble(line.group(2))
                        / 1000
                        * term.matcher(line.group(1))
                            .results()
                            .mapToDouble(
                                part ->
                                    Double.parseDouble(requireNonNullElse(part.group(1), "1"))
                                        * (Double.parseDouble(part.group(2))
                                            - Double.parseDouble(part.group(3))))
                            .sum())
            .sum();

    JsonNode dump =
        rows(Example.STORM_SILT.withFiles(
                "calc", "--from", "2024-04-05T12:00", "--to", "2024-04-09", "--format", "json"))
            .get(2);
    assertThat(dump.path("source").asText()).isEqualTo("dump");
    assertThat(netKg)
        .isPositive()
        .isCloseTo(dump.path("pm10_kg").asDouble(), withinPercentage(1e-3));
    assertThat(text).contains("exclusion wind, low", "(1 − 0.3 fence)", "Before this period");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parcel-2", "wall-fill", "haul-road"})
  void anExplanationsRowsAddUpToWhatCalcPrints(String source) throws IOException {
    String total =
        Run.ok(tailings("explain", "--source", source, "--period", "2024-08"))
            .lines()
            .filter(line -> line.startsWith("Total"))
            .findFirst()
            .orElseThrow();

    double netKg =
        rows(tailings("calc", "--period", "2024-08", "--format", "json"))
            .valueStream()
            .filter(row -> row.path("source").asText().equals(source))
            .findFirst()
            .orElseThrow()
            .path("pm10_kg")
            .asDouble();
    assertThat(Double.parseDouble(total.substring(total.lastIndexOf(' '))))
        .isPositive()
        .isCloseTo(netKg, withinPercentage(1e-4));
  }

  /** The storm crosses a clock change, and its dump grows. */
  @Test
  void theHourlyFileHoldsTheInventorysMass() throws IOException {
    Run export = Run.of(Example.STORM_SILT.withFiles("export", "aermod"));
    List<String[]> lines = export.out().lines().map(line -> line.split(" ", -1)).toList();

    JsonNode rows = rows(Example.STORM_SILT.withFiles("calc", "--format", "json"));
    double[] areasM2 = {250_000, 838, 14_000, 64_294, 3_400_000};
    // The first reading starts at 04:00 UTC, and standard time is four hours behind.
    LocalDateTime start = LocalDateTime.of(2024, 4, 1, 0, 0);
    double[] kg = new double[areasM2.length];
    for (int i = 0; i < lines.size(); i++) {
      String[] fields = lines.get(i);
      assertThat(
              LocalDate.of(
                      2000 + Integer.parseInt(fields[2]),
                      Integer.parseInt(fields[3]),
                      Integer.parseInt(fields[4]))
                  .atTime(Integer.parseInt(fields[5]) - 1, 0))
          .isEqualTo(start.plusHours(i / kg.length));
      assertThat(fields[6]).isEqualToIgnoringCase(rows.get(i % kg.length).path("source").asText());
      kg[i % kg.length] +=
          fields.length == 7
              ? 0
              : Double.parseDouble(fields[7]) * areasM2[i % kg.length] * 3600 / 1000;
    }
    for (int i = 0; i < kg.length; i++) {
      assertThat(kg[i])
          .isPositive()
          .isCloseTo(rows.get(i).path("pm10_kg").asDouble(), withinPercentage(1e-6));
    }
  }

  @Test
  void thePetrolinaYearHasAllItsHoursAndItsRain() {
    Path year = Checkout.SHARED.resolve("stations/long_inmet_petrolina_2020.csv");
    assumeTrue(Files.exists(year), "Skipped: the real station files are not here");

    Element report =
        Jsoup.parse(
            Run.ok(
                "report",
                "--site",
                year.resolveSibling("../reference/petrolina/site.yaml"),
                "--readings",
                year));

    assertThat(report.select(".rose").first().text()).contains("n = 8,784");
    assertThat(report.select("section:has(h2:contains(Wind climate)) tr.sum").text())
        .contains(" 17.7 ", " 486.6 ");
    assertThat(report.select(".warnings").text()).contains("idle went a year or more");
  }
}
