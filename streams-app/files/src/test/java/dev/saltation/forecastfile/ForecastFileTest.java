package dev.saltation.forecastfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.fact.WindReading;
import dev.saltation.input.BadInputException;
import dev.saltation.outlook.Forecast;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.testing.Checkout;
import dev.saltation.time.Millis;
import dev.saltation.weather.CheckedRain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastFileTest {

  private static final Site SITE =
      Site.ofStations(ZoneId.of("America/Santiago"), List.of("mast", "ridge"));
  private static final long AT_MS = Instant.parse("2024-06-01T12:00:00Z").toEpochMilli();
  private static final String ANSWER =
      """
      {"utc_offset_seconds": 0, "hourly_units": {"wind_gusts_10m": "km/h", "wind_speed_10m": "km/h", "wind_direction_10m": "°", "precipitation": "inch"},
       "hourly": {"time": [1717243200, 1717246800, 1717250400, 1717254000], "wind_gusts_10m": [1, 36, null, null],
         "wind_speed_10m": [1, 18, 9, null], "wind_direction_10m": [1, 270, 280, null], "precipitation": [0, 0, 1, null]}}
      """;

  @Test
  void aTableWithNoStationIsForAllAndKeepsOnlyTheNextTenDays() {
    ForecastFile file =
        read(
            "time,interval_s,gust_m_s,rain_mm\n2024-06-01T08:00,3600,5,1\n2024-06-01T09:00,3600,6,2\n2024-06-20T09:00,3600,7,0\n",
            null);

    assertThat(file.forecasts())
        .singleElement()
        .satisfies(
            forecast -> {
              assertThat(forecast.station()).isNull();
              assertThat(forecast.members().get(0).winds())
                  .extracting(WindReading::stampMs, WindReading::gustMS)
                  .containsExactly(tuple(AT_MS + Millis.HOUR, 6.0));
              assertThat(forecast.members().get(0).rain())
                  .extracting(CheckedRain::rainMm)
                  .containsExactly(2.0);
            });
    assertThat(file.warnings()).contains("only the next 10 days of a forecast are used");
  }

  @Test
  void stationsAreNamedByAColumnOrByTheUser() {
    String table =
        "time,station,interval_s,gust_m_s\n2024-06-01T09:00,mast,3600,6\n2024-06-01T09:00,ridge,3600,7\n";
    assertThat(read(table, null).forecasts())
        .extracting(Forecast::station)
        .containsExactly("mast", "ridge");
    assertThat(read(table, null).warnings()).isEmpty();
    assertThat(
            read(
                    "Fecha,Estacion,Racha (m/s)\n2024-06-01 09:00,ridge,6\n2024-06-01 10:00,ridge,7\n",
                    null)
                .forecasts())
        .extracting(Forecast::station)
        .containsExactly("ridge");
    assertThat(read(ANSWER, "ridge").forecasts())
        .extracting(Forecast::station)
        .containsExactly("ridge");
    assertThatThrownBy(() -> read(table.replace("ridge", "rige"), null))
        .hasMessage("f: the site has no station 'rige'; did you mean 'ridge'?");
    assertThatThrownBy(() -> read(table, "rige")).hasMessageContaining("did you mean 'ridge'?");
  }

  @Test
  void itSaysWhatWasTakenOrThatNothingCanBe() {
    assertThat(
            read("time,interval_s,gust_m_s\n2024-06-01T07:00,3600,5\n", null).describe(SITE.zone()))
        .endsWith("for a time ahead, so it is not used");
    assertThat(
            read("time,interval_s,gust_m_s\n2024-06-01T07:00,3600,5\n", null).refusal(SITE.zone()))
        .endsWith("ends at 2024-06-01T07:00-04:00, which is past");
    assertThat(read("time,interval_s,gust_m_s\n2024-06-01T09:00,3600,41\n", null).warnings())
        .anyMatch(warning -> warning.endsWith("check the forecast's unit"));
    assertThat(read("time,interval_s,mean_m_s\n2024-06-02T07:00,86400,5\n", null).hasWind())
        .isFalse();
    assertThat(read(ANSWER, null).describe(SITE.zone()))
        .isEqualTo(
            "the forecast runs from 2024-06-01T08:00-04:00 to 2024-06-01T10:00-04:00, with wind of up to 10.0 m/s at a height of 10 m");
  }

  @Test
  void openMeteosUnitsAreConvertedAndItsNullsAreNoCalm() {
    ForecastFile file = read(ANSWER, null);
    Forecast.Member member = file.forecasts().get(0).members().get(0);

    assertThat(member.winds())
        .containsExactly(
            new WindReading("model", AT_MS + Millis.HOUR, 3600, 5, 10, 270),
            new WindReading("model", AT_MS + 2 * Millis.HOUR, 3600, 2.5, Double.NaN, 280));
    assertThat(member.rain()).extracting(CheckedRain::rainMm).containsExactly(25.4);
    assertThat(file.forecasts().get(0).origin()).contains("CC BY 4.0");
    assertThat(file.warnings()).hasSize(4).contains("values in km/h are converted");
  }

  @Test
  void anEnsembleHasAMemberForEachSuffix() {
    ForecastFile file =
        read(
            """
        {"utc_offset_seconds": -14400, "hourly_units": {"wind_gusts_10m": "m/s", "wind_gusts_10m_member01": "m/s"},
         "hourly": {"time": ["2024-06-01T09:00"], "wind_gusts_10m": [7], "wind_gusts_10m_member01": [9]}}
        """,
            null);

    assertThat(file.forecasts().get(0).members())
        .flatExtracting(Forecast.Member::winds)
        .extracting(WindReading::stampMs, WindReading::gustMS)
        .containsExactly(tuple(AT_MS + Millis.HOUR, 7.0), tuple(AT_MS + Millis.HOUR, 9.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "km/h | Bft | has the unknown unit 'Bft'",
        "[1, 36, null, null] | [1, 36] | must have a number or null for each of the 4 times",
        "[1, 36, | [1, true, | must have a number or null",
        "null]}} | null]}} Unexpected error | cut short",
        "1717246800 | 1.5 | neither a Unix time",
        "wind_ | air_ | has neither wind_gusts_10m nor wind_speed_10m"
      })
  void aFaultyAnswerIsRefusedWithItsCause(String sound, String faulty, String cause) {
    assertThatThrownBy(() -> read(ANSWER.replace(sound, faulty), null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anAnswerCutAnywhereIsRefused() {
    for (int length = 1; length < ANSWER.strip().length(); length++) {
      String cut = ANSWER.substring(0, length);
      assertThatThrownBy(() -> read(cut, null)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aRecordedAnswerInMilesKeepsItsOneOffsetAcrossAClockChange() throws IOException {
    Path recorded = Checkout.SHARED.resolve("forecast/open-meteo-forecast-toronto.json");
    assumeTrue(Files.exists(recorded), "the recorded answer is not here");
    long atMs = Instant.parse("2026-03-04T04:00:00Z").toEpochMilli();
    JsonNode gusts = new ObjectMapper().readTree(recorded.toFile()).at("/hourly/wind_gusts_10m");

    List<WindReading> winds =
        ForecastFile.read(
                "f",
                Files.readAllBytes(recorded),
                FileSettings.NONE,
                new ForecastFile.Context(SITE, null, "test", 10, atMs))
            .forecasts()
            .get(0)
            .members()
            .get(0)
            .winds();

    assertThat(winds).hasSize(gusts.size());
    for (int hour = 0; hour < winds.size(); hour++) {
      assertThat(winds.get(hour).stampMs()).isEqualTo(atMs + (hour + 1) * Millis.HOUR);
      assertThat(winds.get(hour).gustMS())
          .isCloseTo(0.44704 * gusts.get(hour).asDouble(), within(1e-9));
    }
  }

  private static ForecastFile read(String text, String station) {
    return ForecastFile.read(
        "f",
        text.getBytes(UTF_8),
        FileSettings.NONE,
        new ForecastFile.Context(SITE, station, "test", 10, AT_MS));
  }
}
