package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.saltation.inventory.TextTable;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Csv;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlookCommandTest {

  private static final Path TOWN = Checkout.EXAMPLES.resolve("town");
  private static final String AT = "--at=2024-06-20T06:00";

  @TempDir Path folder;

  @Test
  void theMeasuredWindAsAForecastGivesCalcsHours() {
    String csv = run("outlook", AT, "--forecast=" + TOWN.resolve("wind.csv"), "--format=csv").out();
    Map<String, String> bookedKg =
        Csv.rows(run("calc", "--by=hour", "--format=csv").out()).stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("source") + row.get("period"), row -> row.get("pm10_kg")));

    assertThat(csv)
        .startsWith("site,source,period,erosion_chance_pct,pm10_kg,pm10_low_kg,pm10_high_kg,");
    assertThat(Csv.rows(csv))
        .hasSize(2 * 240)
        .anyMatch(row -> row.get("erosion_chance_pct").equals("100"))
        .allSatisfy(
            row ->
                assertThat(row.get("pm10_kg"))
                    .isEqualTo(bookedKg.getOrDefault(row.get("source") + row.get("period"), "0")));
  }

  @Test
  void theTableAdvisesAndSaysWhereItsWindCameFrom() {
    Run forecast = run("outlook", AT, "--forecast=" + TOWN.resolve("forecast.csv"));
    assertThat(forecast.out())
        .containsPattern("beach .* Town 100% +100 ")
        .containsPattern("beach: watering at 2024-06-20T1\\d:00-04:00 saves about \\d+");
    assertThat(forecast.err()).contains("the forecast from forecast.csv", "It has no range");

    assertThat(run("outlook", AT).err())
        .contains("its own last 19 days", "It cannot foresee a storm.", "own past ");
    assertThat(
            run("outlook", "--at=2024-06-25", "--forecast=" + TOWN.resolve("forecast.csv")).err())
        .contains("so it is not used", "its own last");
    assertThat(run("outlook", "--at=2024-07-03").err())
        .contains("silent since 2024-07-01T00:00-04:00");
    Run none = run("outlook", "--at=2024-06-03");
    assertThat(none.out()).contains("No source has an outlook.");
    assertThat(none.err())
        .contains(
            "needs 7 of the last 28 days and has 2", "Left out for want of wind: beach, dump.");
  }

  @Test
  void theLoggersOptionsAreNotTheForecasts() throws IOException {
    Path forecast =
        Files.writeString(
            folder.resolve("f.csv"), "time,interval_s,gust_m_s\n2024-06-20T09:00,3600,15\n");

    assertThat(run("outlook", AT, "--clock=UTC", "--forecast", forecast).err())
        .contains("to 2024-06-20T09:00-04:00");
  }

  @Test
  void whatCouldMisleadInAForecastOrAnEventIsSaid() throws IOException {
    Path forecast =
        Files.writeString(
            folder.resolve("f.csv"), "time,interval_s,mean_m_s\n2024-06-20T09:00,10800,35\n");
    Path events =
        Files.writeString(
            folder.resolve("e.csv"),
            "time,type,source,name\n2024-06-20T07:00,control,beach,riego\n");

    assertThat(run("outlook", AT, "--forecast", forecast, "--events", events).err())
        .contains(
            "may be too low",
            "from 2024-06-20T06:00-04:00 to 2024-06-20T09:00-04:00",
            "check its unit",
            "who will be downwind is not known",
            "not counted: events of control 'riego'")
        .doesNotContain("can drive no emissions");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--backtest --at=2024-06-20 | takes no --forecast",
        "--from=2024-06-20 | are for --backtest",
        "--at=soon | --at: 'soon' is no time",
        "--forecast-height-m=6 | needs --forecast",
        "--forecast=nothing.csv | nothing.csv"
      })
  void optionsThatDoNotFitAreRefused(String options, String cause) {
    Run run =
        attempt(Stream.concat(Stream.of("outlook"), Stream.of(options.split(" ", -1))).toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "long_inmet_petrolina_2020.csv, -03:00, 0.37 0.29 0.14 0.20 0.12 0.04",
    "agromet_quilimari_hourly.xlsx, -04:00, 0.60 0.40 0.21 0.37 0.18 0.08",
    "toa5_namitambo_hourly.dat, UTC, 0.36 0.28 0.14 0.15 0.08 0.02"
  })
  void theBacktestOnRealRecordsIsAsTheManualSays(String file, String zone, String skills)
      throws IOException {
    Path record = Checkout.SHARED.resolve("stations").resolve(file);
    assumeTrue(Files.exists(record), "the real records are not here");
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            Scenario.siteText("real").replace("America/Santiago", "'" + zone + "'"));

    assertThat(
            Csv.rows(
                Run.ok(
                    "outlook", "--backtest", "--format=csv", "--site", site, "--readings", record)))
        .extracting(row -> TextTable.decimals(Csv.number(row, "brier_skill"), 2))
        .containsExactly(skills.split(" ", -1));
  }

  private static Run run(Object... command) {
    Run run = attempt(command);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static Run attempt(Object... command) {
    return Run.of(
        Stream.concat(
                Stream.of(command),
                Stream.of(
                    "--site", TOWN.resolve("site.yaml"), "--readings", TOWN.resolve("wind.csv")))
            .toArray());
  }
}
