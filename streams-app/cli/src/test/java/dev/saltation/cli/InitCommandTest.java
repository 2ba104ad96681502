package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.site.SiteFile;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  private static final String ONE_GUST = "time,interval_s,gust_m_s\n2024-03-01T12:00Z,3600,20\n";

  @TempDir Path folder;

  @Test
  void whatIsNotGivenIsMarkedToldAndWarnedOfInTheReport() throws IOException {
    Run run = init(ONE_GUST, "--area-m2", 1000, "--lang", "es");

    assertThat(run.err())
        .contains(
            "SUPUESTOS",
            "(--timezone)",
            "height_m: 10 (--anemometer-height-m)",
            "shape: flat (--shape)",
            "threshold_m_s: 0.43 (--threshold-m-s)",
            "disturbed: {every: 1d} (--disturbed)",
            "más de 8,2 m/s",
            "es de 20,0 m/s");
    assertThat(Files.readAllLines(site()))
        .filteredOn(line -> line.contains("  # SUPUESTO: "))
        .hasSize(5);
    assertThat(run.out().strip())
        .isEqualTo(
            "saltation report --site %s --readings %s --lang es --out %s",
            site(), logger(), folder.resolve("informe.html"));
    assertThat(withDraft("report", "--lang", "es"))
        .contains("Estación principal: estos valores son supuestos, aún sin confirmar: Altura, m.")
        .contains(
            "acopio: estos valores son supuestos, aún sin confirmar: Forma; Umbral u*t, m/s; ");
  }

  @Test
  void whatIsGivenIsUsedAndNothingIsAssumed() throws IOException {
    Run run =
        init(
            ONE_GUST,
            "--area-m2",
            1000,
            "--shape",
            "flat",
            "--threshold-m-s",
            "0,55",
            "--anemometer-height-m",
            10,
            "--timezone",
            "-04:00",
            "--disturbed",
            "7d");

    assertThat(run.err()).contains("Wrote").doesNotContain("ASSUMED");
    double excessMS = 0.4 * 20 / Math.log(10 / 0.005) - 0.55;
    assertThat(grossTspKg()).isCloseTo(58 * excessMS * excessMS + 25 * excessMS, within(1e-6));
    assertThat(withDraft("check")).contains("every 7d");
    assertThat(withDraft("report")).doesNotContain("assumed, and not yet confirmed");
  }

  @Test
  void aConesSurfaceFollowsFromItsDiameterAndHeight() throws IOException {
    init(ONE_GUST, "--diameter-m", 8, "--pile-height-m", 3, "--material", "uncrusted-coal-pile");

    // π × 4 × 5, over a base of π × 4².
    assertThat(Files.readString(site())).contains(" area_m2: 62.8319\n", "base_area_m2: 50.2655\n");
    assertThat(withDraft("check")).contains("cone (height over radius 0.750)", "1.12 m/s");
  }

  @Test
  void theFilesOptionsAreKeptSoThatTheNextCommandNeedsNone() throws IOException {
    String text = "Fecha;Canal: #2\n03/04/2024 10:00;72\n03/04/2024 11:00;36\n";
    String name = "Faena \"Ñandú\": #1, {norte}\\";

    init(
        text,
        "--area-m2",
        1000,
        "--name",
        name,
        "--wind-unit",
        "km/h",
        "--dates",
        "dmy",
        "--clock",
        "-04:00",
        "--column",
        "gust=Canal: #2",
        "--timezone",
        "America/Santiago");

    assertThat(SiteFile.read(site()).name()).isEqualTo(name);
    assertThat(SiteFile.read(site()).id()).isEqualTo("faena-nandu-1-norte");
    double excessMS = 0.4 * 20 / Math.log(10 / 0.005) - 0.43;
    assertThat(grossTspKg()).isCloseTo(58 * excessMS * excessMS + 25 * excessMS, within(1e-6));
    assertThat(withDraft("calc", "--by", "hour")).contains("2024-04-03T10:00-03:00");
  }

  @Test
  void theStationIsTheOneThatTheRowsNameAndAmongSeveralMustBeChosen() throws IOException {
    String one = "time,station,interval_s,gust_m_s\n2024-03-01T12:00Z,007,3600,20\n";
    String two = one + "2024-03-01T12:00Z,south,3600,5\n";

    init(one, "--area-m2", 1000);
    assertThat(SiteFile.read(site()).stations()).containsOnlyKeys("007");
    Files.delete(site());
    assertRefused(init(two, "--area-m2", 1000), "--station: the rows are those of 007, south");
    assertThat(init(two, "--area-m2", 1000, "--station", "south").err())
        .contains("highest measured is 5.0 m/s");
  }

  @Test
  void theReportOfADeadAnemometerSaysSo() throws IOException {
    String dead =
        IntStream.range(0, 24)
            .mapToObj(hour -> "2024-03-01T%02d:00Z,0,0\n".formatted(hour))
            .collect(Collectors.joining("", "time,mean_m_s,gust_m_s\n", ""));

    assertThat(init(dead, "--area-m2", 1000).err()).contains("dead or stuck");
    assertThat(withDraft("report"))
        .contains("Station mast: the speed is stuck in 100.0% of the readings");
  }

  @Test
  void neverOverwrites() throws IOException {
    Files.writeString(site(), "mine");

    Run run = init(ONE_GUST, "--area-m2", 1000);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("exists already");
    assertThat(site()).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      --pile-height-m 5                                 | Give the pile's size
      --area-m2 10 --diameter-m 5 --pile-height-m 2     | Give the pile's size
      --area-m2 11.235                                  | write 11235, or 11.2350
      --area-m2 5ha                                     | no usable number
      --area-m2 0                                       | above 0
      --area-m2 10 --anemometer-height-m 900            | --anemometer-height-m: height_m: 900 is out of range
      --area-m2 10 --material scoria --threshold-m-s 1  | Give either
      --area-m2 10 --material sand                      | --material: 'sand' is not one of
      --area-m2 10 --disturbed often                    | --disturbed:
      --area-m2 10 --shape oval                         | facing_deg
      --area-m2 10 --timezone Chile                     | --timezone: 'Chile' is no time zone
      """)
  void aBadOptionIsNamedAndNothingIsWritten(String options, String message) throws IOException {
    assertRefused(init(ONE_GUST, (Object[]) options.split(" ", -1)), message);
  }

  @Test
  void aFileInDoubtOrWithNoUsableWindWritesNothing() throws IOException {
    assertRefused(init("Date,Gust\n2024-03-01,9\n", "--area-m2", 10), "--wind-unit");
    assertRefused(init("time,mean_m_s\n2024-03-01,9\n", "--area-m2", 10), "erosion needs gusts");
  }

  @Test
  void theHelpListsItBesideTheOtherCommands() {
    assertThat(Run.ok("--help"))
        .containsSubsequence(
            "For operators:",
            "  event ",
            "For engineers",
            "  init ",
            "  calc ",
            "For administrators:",
            "  serve ",
            "For developers");
    assertThat(Run.ok("export", "--help"))
        .contains("Commands:", "  aermod ")
        .doesNotContain("For operators");
    assertThat(Run.ok("init", "--help")).contains("--area-m2", "--verbose");
    assertThat(Run.ok("export", "aermod", "--help")).contains("--gross", "--verbose");
  }

  private Run init(String loggerText, Object... options) throws IOException {
    Files.writeString(logger(), loggerText);
    return Run.of(
        Stream.concat(Stream.of("init", logger(), "--out", site()), Stream.of(options)).toArray());
  }

  private String withDraft(Object... command) {
    return Run.ok(
        Stream.concat(Stream.of(command), Stream.of("--site", site(), "--readings", logger()))
            .toArray());
  }

  private double grossTspKg() {
    return Double.parseDouble(
        withDraft("calc", "--format", "csv").lines().toList().get(1).split(",", -1)[3]);
  }

  private void assertRefused(Run run, String message) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(site()).doesNotExist();
  }

  private Path site() {
    return folder.resolve("site.yaml");
  }

  private Path logger() {
    return folder.resolve("logger.csv");
  }
}
