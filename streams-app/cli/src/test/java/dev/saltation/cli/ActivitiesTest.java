package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.report.SmallSite;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of the activity methods that the filed rows do not reach. */
class ActivitiesTest {
  @TempDir Path folder;

  @Test
  void aTransferTakesEachHoursWindOrElseTheAssumedOne() throws IOException {
    SmallSite site =
        SmallSite.of(folder, "{id: belt, method: transfer, moisture_pct: 2, wind_m_s: 4.4}")
            .readings("2024-03-01T00:45Z,2700,1.2,,,", "2024-03-01T01:00Z,900,5.2,,,")
            .events("2024-03-01T00:00Z,activity,belt,,2000,2024-03-01T02:00Z,");

    JsonNode hours = Commands.on(site).calc("--by", "hour").path("rows");
    assertThat(hours.get(0).path("pm10_kg").asDouble()).isCloseTo(0.56, within(1e-9));
    assertThat(hours.get(1).path("pm10_kg").asDouble())
        .isCloseTo(0.56 * Math.pow(2, 1.3), within(1e-9));
    assertThat(Commands.on(site).ok("explain", "--source", "belt"))
        .contains("No measured wind", "over 2700 s: mean 1.2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      unpaved-road, silt_pct: 12, fleet_weight_t: 2.72                | 422.85 | 0.5
      paved-road, silt_loading_g_m2: 2.4, fleet_weight_t: 8           | 12.667 | 0.875
      machinery, power_kw: 100, age_years: 20, life_years: 10, load_factor: 0.5, transient_factor: 2, base_g_kwh: 0.2 | 29.46 | 1
      """)
  void oneWetDayOfTwoTakesItsShare(String method, double grossKg, double left) throws IOException {
    JsonNode row =
        Commands.on(
                SmallSite.of(folder, "{id: work, method: " + method + "}")
                    .readings("2024-03-02T23:00Z,3600,,,,0.3")
                    .events("2024-03-01T00:00Z,activity,work,,1000,2024-03-03T00:00Z,"))
            .calc()
            .at("/rows/0");

    assertThat(row.path("gross_pm10_kg").asDouble()).isCloseTo(grossKg, withinPercentage(0.01));
    assertThat(row.path("pm10_kg").asDouble()).isCloseTo(grossKg * left, withinPercentage(0.01));
  }

  @Test
  void theSpanRunsToTheEndOfTheWorkAndAnIdleSourceIsNamed() throws IOException {
    SmallSite site =
        SmallSite.of(
                folder, "{id: a, method: factor, kg_per_unit: 1}", "{id: idle, method: topsoil}")
            .events("2024-03-01T08:15Z,activity,a,,6,2024-03-01T09:45Z,");

    JsonNode result = Commands.on(site).calc();
    assertThat(List.of(result.path("from").asText(), result.path("to").asText()))
        .containsExactly("2024-03-01T08:15+00:00", "2024-03-01T09:45+00:00");
    assertThat(result.at("/warnings/0").asText()).contains("'idle' has no activity logged");
    assertThat(SmallSite.rowsUnder(site.report(), "Given factor: sources and emissions"))
        .containsExactly("a|6.000|1.000|6.0|6.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      transfer                                                | moisture_pct is required
      transfer, moisture_pct: 0                               | out of range
      topsoil, threshold_m_s: 1                               | threshold_m_s: is no key of method topsoil
      factor, kg_per_unit: {tsp: 1}                           | needs pm10
      silt-wind, area_m2: 1, silt_pct: 1, wind_height_m: 0.04 | ten roughness lengths
      topsoil, basis: {slit_pct: lab}                         | unknown key
      road                                                    | unpaved-road
      """)
  void refusesAFaultySourceWithItsLine(String method, String cause) throws IOException {
    Run run = Commands.on(SmallSite.of(folder, "{id: work, method: " + method + "}")).run("check");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(".yaml:7: ", cause);
  }
}
