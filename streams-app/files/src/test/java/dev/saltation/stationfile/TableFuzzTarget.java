package dev.saltation.stationfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.forecastfile.ForecastFile;
import dev.saltation.input.BadInputException;
import dev.saltation.placefile.PlaceFile;
import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.RainUnit;
import dev.saltation.site.FileSettings.WindUnit;
import dev.saltation.stationfile.table.Input;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/**
 * The target for Jazzer: any bytes are either read, as readings, events, a forecast or a map, or
 * refused in words that name the file. It is no JUnit fuzz test, since Jazzer's agent would slow
 * every test that shares its process.
 */
public final class TableFuzzTarget {
  private static final FileSettings UNITS =
      new FileSettings(null, WindUnit.KNOTS, RainUnit.MM, null, null, Map.of());

  private static final ForecastFile.Context FORECAST =
      new ForecastFile.Context(
          Read.SANTIAGO, null, "test", 10, Instant.parse("2024-06-01T12:00:00Z").toEpochMilli());

  private TableFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Input input = Input.of("fuzzed", bytes);
    assertReadsOrRefuses(
        () -> Read.of(input, new FileContext(Read.SANTIAGO, null, UNITS, Read.NOW_MS)).report());
    assertReadsOrRefuses(() -> EventsFile.read(input, Read.SANTIAGO, null).report());
    assertRunsOrRefuses(
        () -> ForecastFile.read("fuzzed", bytes, UNITS, FORECAST).describe(Read.SANTIAGO.zone()));
    assertRunsOrRefuses(
        () -> PlaceFile.read(new ByteArrayInputStream(bytes), "fuzzed", 8, null, null));
  }

  private static void assertReadsOrRefuses(Supplier<FileReport> reader) {
    assertRunsOrRefuses(
        () -> {
          FileReport report = reader.get();
          return assertThat(report.problemCount()).isGreaterThanOrEqualTo(report.skippedRows());
        });
  }

  private static void assertRunsOrRefuses(Callable<?> reader) {
    try {
      reader.call();
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageStartingWith("fuzzed");
    } catch (Exception other) {
      throw new AssertionError(other);
    }
  }
}
