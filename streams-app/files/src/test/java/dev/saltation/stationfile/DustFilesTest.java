package dev.saltation.stationfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.table.Input;
import dev.saltation.time.Span;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DustFilesTest {

  private final List<Reading> readings = new ArrayList<>();

  @Test
  void thePlainFormHasDustItsValidationAndSigmaTheta() {
    FileReport report =
        read(
            Map.of(),
            """
        time,station,interval_s,mean_m_s,direction_deg,direction_sd_deg,pm10_ug_m3,pm25_ug_m3,validation
        2024-03-01T02:00Z,bam,3600,4,270,12.5,255,,validated
        2024-03-01T01:00Z,bam,3600,,,,40,9,preliminary
        2024-03-01T03:00Z,bam,3600,,,,41,,checked
        """);

    assertThat(dust())
        .containsExactly("pm10 40.0 preliminary", "pm25 9.0 preliminary", "pm10 255.0 validated");
    assertThat(readings)
        .filteredOn(WindReading.class::isInstance)
        .extracting("directionSdDeg")
        .containsExactly(12.5);
    assertThat(report.problems())
        .singleElement()
        .asString()
        .contains(":4", "'checked' is not one of");
    assertThat(report.warnings())
        .anyMatch(warning -> warning.contains("has not validated"))
        .noneMatch(warning -> warning.contains("is not read"));
  }

  @Test
  void sincasColumnsGiveEachValueItsValidation() {
    read(
        Map.of(Role.PM25, "value"),
        """
        FECHA (YYMMDD);HORA (HHMM);Registros validados;Registros preliminares;Registros no validados;
        240301;0100;18,5;;;
        240301;0200;;19;;
        240301;0300;;;;
        240301;0400;;;21;
        """);

    assertThat(dust())
        .containsExactly("pm25 18.5 validated", "pm25 19.0 preliminary", "pm25 21.0 unvalidated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "PM10 (µg/m³) | pm10 0.05 unstated",
        "MP10 ug/m3N | pm10 0.05 unstated",
        "MP 2,5 | pm25 0.05 unstated",
        "PM2.5_Avg | pm25 0.05 unstated",
        "PM2_5 | pm25 0.05 unstated",
        "PM10 (mg/m3) | pm10 50.0 unstated",
        "PM10 [mg/m³] | pm10 50.0 unstated",
        "ConcPM10 mg/Nm3 | pm10 50.0 unstated",
        "PM10_mg_Avg | pm10 50.0 unstated",
        "PM10 (10 min) | pm10 0.05 unstated",
        "PM10_Min |",
        "PM2.5 min |",
        "PM10 ug/m3 Min |",
        "PM10 AQI |",
        "PM2.5 count |",
        "PM10 Max |",
        "PM10 flag |",
        "PM1.0 |",
        "PM100 |"
      })
  void aColumnIsReadByItsNameAndUnit(String name, String expected) {
    read(
        Map.of(),
        "Date;Wind speed (m/s);%s\n2024-03-01 01:00;3;0.05\n2024-03-01 02:00;3;\n".formatted(name));

    assertThat(dust()).isEqualTo(Stream.ofNullable(expected).toList());
  }

  @Test
  void aRowOfUnitsOutranksTheNameAndADaysMeanInHourlyRowsIsDoubted() {
    FileReport report =
        read(
            Map.of(),
            "Date,PM10 24h (mg/m3)\n,µg/m³\n2024-03-01 01:00,40\n2024-03-01 02:00,41\n2024-03-01 03:00,42\n");

    assertThat(dust()).startsWith("pm10 40.0 unstated");
    assertThat(report.warnings())
        .anyMatch(warning -> warning.contains("the row of units says µg/m³"))
        .anyMatch(warning -> warning.contains("the mean of a day"));
  }

  @Test
  void twoMonitorsHoldNoWindBackAndNeitherIsGuessed() {
    String table =
        "Date,Wind speed (m/s),PM10 north,PM10 south\n2024-03-01 01:00,3,10,20\n2024-03-01 02:00,3,11,21\n";

    assertThat(read(Map.of(), table).warnings())
        .anyMatch(warning -> warning.contains("--column pm10=NAME"));
    assertThat(readings).hasSize(2).allMatch(WindReading.class::isInstance);
    read(Map.of(Role.PM10, "PM10 south"), table);
    assertThat(dust()).containsExactly("pm10 20.0 unstated", "pm10 21.0 unstated");
  }

  @Test
  void aMonitorsColumnNeedNotBeInAFileOfWind() {
    Map<Role, String> named = Map.of(Role.PM10, "*mp10*");
    read(named, "time,interval_s,mean_m_s\n2024-03-01T01:00Z,3600,3\n");

    assertThat(readings).singleElement().isInstanceOf(WindReading.class);
    assertThatThrownBy(() -> read(named, "Date,Dust\n2024-03-01 01:00,3\n2024-03-01 02:00,4\n"))
        .hasMessageContaining("names no single column");
  }

  @Test
  void eachTagOfALongTableKeepsItsOwnStep() {
    read(
        Map.of(),
        "Time,Tag,Value\n"
            + IntStream.rangeClosed(1, 36)
                .mapToObj(
                    step -> {
                      String time =
                          LocalDateTime.of(2024, 3, 1, 0, 0).plusMinutes(10L * step).toString();
                      return time
                          + ",Wind speed m/s,3\n"
                          + (step % 6 == 0 ? time + ",PM10,40\n" + time + ",PM2.5,8\n" : "");
                    })
                .collect(Collectors.joining()));

    assertThat(
            readings.stream()
                .collect(
                    Collectors.groupingBy(
                        reading -> reading.sensor().label() + " " + reading.intervalS(),
                        Collectors.counting())))
        .containsOnly(entry("wind 600", 36L), entry("pm10 3600", 6L), entry("pm25 3600", 6L));
  }

  private FileReport read(Map<Role, String> columns, String text) {
    try (Input input = Input.of("dust.csv", text.getBytes(UTF_8))) {
      return ReadingsFile.understand(
              input,
              new FileContext(
                  null,
                  null,
                  new FileSettings(null, null, null, null, null, columns),
                  Span.ALWAYS.untilMs()))
          .read(readings::add);
    }
  }

  private List<String> dust() {
    return readings.stream()
        .filter(DustReading.class::isInstance)
        .map(DustReading.class::cast)
        .map(dust -> dust.sensor().label() + " " + dust.ugM3() + " " + dust.validation().label())
        .toList();
  }
}
