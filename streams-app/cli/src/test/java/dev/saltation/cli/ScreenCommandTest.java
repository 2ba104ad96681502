package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saltation.testing.Checkout;
import dev.saltation.testing.Csv;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScreenCommandTest {

  private static final Path CASES = Checkout.EXAMPLES.resolve("dispersion/screen.csv");
  private static final Path TOWN = Checkout.EXAMPLES.resolve("town");

  static Stream<Arguments> runs() throws IOException {
    List<Map<String, String>> expected = Csv.rows(Files.readString(CASES));
    List<Map<String, String>> printed = Csv.rows(Run.ok("screen", "--cases", CASES));
    assertThat(printed).hasSameSizeAs(expected);
    return IntStream.range(0, expected.size())
        .mapToObj(row -> Arguments.of(expected.get(row), printed.get(row)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aRunEqualsScreen3s(Map<String, String> expected, Map<String, String> printed) {
    double ugM3 = Csv.number(expected, "conc_ug_m3");

    assertThat(Csv.number(printed, "conc_ug_m3"))
        .isCloseTo(ugM3, within(ugM3 * Csv.number(expected, "tolerance_pct") / 100 + 0.01));
    for (String column : List.of("class", "wind_m_s", "mixing_height_m")) {
      assertThat(printed.get(column)).as(column).isEqualTo(expected.get(column));
    }
  }

  @Test
  void optionsGiveTheSameRunWithItsDayItsYearAndTheLimits() {
    Run run =
        Run.of(
            (Object[])
                "screen --rate-g-s 1 --height-m 10 --sigma-y0-m 50 --sigma-z0-m 20 --distance-m 100,200"
                    .split(" ", -1));

    assertThat(run.out())
        .containsPattern("1 +100 +too close")
        .containsPattern("2 +200 +239.5 +95.79 +19.16 +F");
    assertThat(run.err()).contains("not clean air", "no terrain");
  }

  @Test
  void aSitesErodingSourceIsScreenedAtTheWindOfItsWorstHour() {
    String[] site = {
      "--site=" + TOWN.resolve("site.yaml"), "--readings=" + TOWN.resolve("wind.csv")
    };
    double worstKg =
        Csv.rows(Run.ok("calc", site[0], site[1], "--by=hour", "--format=csv")).stream()
            .filter(hour -> hour.get("source").equals("beach"))
            .mapToDouble(hour -> Csv.number(hour, "pm10_kg"))
            .max()
            .orElseThrow();

    List<Map<String, String>> rows =
        Csv.rows(Run.ok("screen", site[0], site[1], "--source=beach", "--format=csv"));

    assertThat(rows).extracting(row -> row.get("case")).containsExactly("Camp", "Town");
    Map<String, String> town = rows.get(1);
    assertThat(Csv.number(town, "rate_g_s")).isCloseTo(worstKg / 3.6, withinPercentage(1e-6));
    assertThat(Csv.number(town, "long_m")).isCloseTo(600, within(1.0));
    assertThat(Csv.number(town, "distance_m")).isCloseTo(Math.hypot(2600, 2200), within(3.0));
    assertThat(town).containsEntry("class", "D");
    assertThat(Csv.number(town, "wind_m_s")).isGreaterThan(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rate-g-s 1 --long-m 500 --short-m 10 --distance-m 5 | --long-m must be 1 to 10 times --short-m",
        "--rate-g-s 1 --long-m 50 --distance-m 5 | give --long-m and --short-m",
        "--long-m 50 --short-m 10 --distance-m 5 | give one rate",
        "--rate-g-s 1 --long-m 50 --short-m 10 | --distance-m is required",
        "--rate-g-s NaN --long-m 50 --short-m 10 --distance-m 5 | --rate-g-s is NaN",
        "--rate-g-s 1 --long-m 50 --short-m 10 --distance-m 5 --wind-m-s 3 | --wind-m-s needs a class",
        "--rate-g-s 1 --long-m 50 --short-m 10 --distance-m 5 --wind-m-s 5 --class f | at most 4 in class F",
        "--rate-g-s 1 --long-m 50 --short-m 10 --distance-m 900,1.500 | write 1500",
        "--source beach | both --site FILE and --source ID"
      })
  void aRunThatScreen3WouldNotTakeIsRefused(String options, String cause) {
    Run run = Run.of((Object[]) ("screen " + options).split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void aTablesFaultsAreNamedByTheirLine(@TempDir Path folder) throws IOException {
    Run run =
        Run.of(
            "screen",
            "--cases",
            Files.writeString(
                folder.resolve("cases.csv"),
                "case;rate_g_s;long_m;short_m;hieght_m;distance_m\n=a;0,5;50;50;3;100\nb;1;50;50;3;1,000\n"));

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("'hieght_m' is not read", "cases.csv:3: distance_m is '1,000'");
  }

  @Test
  void aPointBesideADecimalCommaIsNotGuessedAt(@TempDir Path folder) throws IOException {
    Path cases =
        Files.writeString(
            folder.resolve("cases.csv"), "rate_g_s;long_m;short_m;distance_m\n0,5;50;50;1.500\n");

    assertThat(Run.of("screen", "--cases", cases).err()).contains("distance_m is '1.500'");
  }
}
