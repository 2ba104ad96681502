package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.calculator.Calculator;
import dev.saltation.dispersion.Onset;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.method.Pile;
import dev.saltation.report.air.Calibration;
import dev.saltation.report.air.CalibrationRequest;
import dev.saltation.report.analysis.Study;
import dev.saltation.result.Figure;
import dev.saltation.result.Weather;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The figures of docs/monitors.md, from public records that may not be copied into the project. */
class FieldRecordsTest {

  private static final Path FIELD = Checkout.SHARED.resolve("field");

  private static final String OCEANO =
      """
      site: oceano
      timezone: "-08:00"
      stations: [{id: s1, height_m: 10, suspect_gusts: count}, {id: cdf, height_m: 10, file: {stamp: start}}]
      sources:
        - {id: fitted, station: s1, area_m2: 1000, threshold_m_s: 0.6315, disturbed: {every: 1d}}
        - {id: of-2013, station: s1, area_m2: 1000, threshold_m_s: 0.57887862966, disturbed: {every: 1d}}
        - {id: textbook, station: s1, area_m2: 1000, material: overburden, disturbed: {every: 1d}}
      """;

  @BeforeAll
  static void needsTheFiles() {
    assumeTrue(Files.isDirectory(FIELD), "the real records are not here");
  }

  @Test
  void oceanosDustStartsAtTwelveMetresASecondAndOnlyFromTheDunes() {
    Calibration both = calibration(oceano(OCEANO, null), null);

    assertThat(both.onset())
        .extracting(Onset::windMS, Onset::lowMS, Onset::highMS)
        .containsExactly(12.0, 11.0, 12.0);
    assertThat(both.frictionVelocityMS()).isCloseTo(0.63, within(0.005));
    assertThat(both.supply()).isEqualTo(Calibration.Supply.UNLIMITED);
    assertThat(calibration(oceano(OCEANO, "2013"), null).onset().windMS()).isEqualTo(11);
    assertThat(calibration(oceano(OCEANO, null), "330-270").onset().hasSignal()).isFalse();
  }

  @Test
  void oneYearsOnsetCatchesTheNextYearsDustAndATextbookThresholdNone() {
    Calibration next = calibration(oceano(OCEANO, "2014"), null);
    List<Onset.Pair> dusty = next.pairs().stream().filter(hour -> hour.pm10UgM3() > 150).toList();

    assertThat(dusty).hasSize(294).filteredOn(hour -> hour.windMS() > 11).hasSize(283);
    assertThat(1 - 283.0 / next.pairs().stream().filter(hour -> hour.windMS() > 11).count())
        .isCloseTo(0.60, within(0.005));
    assertThat(dusty).noneMatch(hour -> hour.windMS() > next.thresholds().get(2).onsetWindMS());
  }

  @ParameterizedTest
  @CsvSource({"start, 0.38, 0.09, 135", "end, 0.28, 0.32,"})
  void theDustOutlastsTheDepletingSurface(
      String stamp, double unlimited, double depleting, Integer dustyButBookedAsZero) {
    Study study = oceano(OCEANO.replace("stamp: start", "stamp: " + stamp), "2014");
    Pile pile = study.source("of-2013").parameters().at(0).pile();
    SortedMap<Long, Weather> dust = study.plan().weatherHours("cdf", study.span());
    SortedMap<Long, Figure> booked = study.ledger().figures().hours("of-2013", study.span());
    List<double[]> above = new ArrayList<>();
    study
        .plan()
        .weatherHours("s1", study.span())
        .forEach(
            (startMs, wind) -> {
              if (wind.gust10MS() > 11
                  && dust.containsKey(startMs)
                  && !Double.isNaN(dust.get(startMs).dust().pm10UgM3())) {
                above.add(
                    new double[] {
                      dust.get(startMs).dust().pm10UgM3(),
                      pile.potentialGM2(wind.gust10MS(), 0),
                      booked.get(startMs).gross().tspKg()
                    });
              }
            });

    double[] ranks =
        new SpearmansCorrelation()
            .computeCorrelationMatrix(above.toArray(double[][]::new))
            .getRow(0);

    assertThat(ranks).containsExactly(new double[] {1, unlimited, depleting}, within(0.005));
    if (dustyButBookedAsZero != null) {
      assertThat(above)
          .filteredOn(hour -> hour[0] > 150 && hour[2] == 0)
          .hasSize(dustyButBookedAsZero);
    }
  }

  @Test
  void nineFalseGustsOutweighTwoYearsOfTrueOnes() {
    Study counted = oceano(OCEANO, null);
    Study estimated = oceano(OCEANO.replace("gusts: count", "gusts: estimate"), null);

    assertThat(gM2(counted, "fitted")).isCloseTo(3200, within(5.0));
    assertThat(gM2(estimated, "fitted")).isCloseTo(1270, within(5.0));
    assertThat(1 - gM2(estimated, "textbook") / gM2(counted, "textbook"))
        .isCloseTo(0.99, within(0.005));
  }

  @Test
  void quinterosYearIsUnvalidatedAndShowsNoWindSignal(@TempDir Path folder) throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            "{site: q, timezone: '-04:00', stations: [{id: q, height_m: 10}], sources: [{id: pad, area_m2: 1, threshold_m_s: 1, disturbed: when-logged}]}");

    JsonNode year =
        new ObjectMapper()
            .readTree(
                Run.ok(
                    "calibrate",
                    "--site",
                    site,
                    "--period=2019",
                    "--format=json",
                    "--column=pm10=*mp10*",
                    "--column=mean=*wind*",
                    "--readings",
                    FIELD.resolve("sinca-quintero-mp10.csv"),
                    "--readings",
                    FIELD.resolve("sinca-quintero-wind-2019.csv")))
            .get(0);

    assertThat(year.path("onset_m_s").isNull()).isTrue();
    assertThat(
            Stream.of(
                    "/monitor/hours",
                    "/monitor/hours_not_validated",
                    "/monitor/mean_pm10_ug_m3",
                    "/monitor/highest_pm10_ug_m3",
                    "/norms/0/days",
                    "/norms/0/percentile_ug_m3")
                .mapToDouble(field -> year.at(field).asDouble())
                .toArray())
        .containsExactly(new double[] {8670, 8670, 43.687, 165, 360, 88.29}, within(0.002));
  }

  private static double gM2(Study study, String source) {
    return study.inventory(Breakdown.TOTAL).rowsOf(List.of(source)).get(0).gross().tspKg();
  }

  private static Calibration calibration(Study study, String sector) {
    return Calibration.of(study, CalibrationRequest.parse(null, sector)).get(0);
  }

  private static Study oceano(String text, String period) {
    Site site = SiteFile.parse(text, "oceano");
    Calculator calculator = new Calculator(site);
    CommandLine.populateCommand(
            new FactFiles(),
            "--readings",
            "s1=" + FIELD.resolve("oceano-s1-wind-2013-2014.csv"),
            "--readings",
            "cdf=" + FIELD.resolve("oceano-cdf-pm10-2013-2014.csv"))
        .read(site, calculator::add, new PrintWriter(Writer.nullWriter()));
    return Study.of(
        calculator.calculate().ledger(), new Selection(Breakdown.TOTAL, period, null, null));
  }
}
