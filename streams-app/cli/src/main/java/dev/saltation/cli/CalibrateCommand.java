package dev.saltation.cli;

import dev.saltation.input.Choices;
import dev.saltation.report.air.CalibrationOutput;
import dev.saltation.report.air.CalibrationRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code saltation calibrate}. */
@Command(
    name = "calibrate",
    description = "Estimate from a monitor's PM10 the wind at which dust starts.")
final class CalibrateCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;
  @Mixin private StudyOptions facts;
  @Mixin private LanguageOption reader;
  @Mixin private OutputOption output;

  @Option(
      names = "--sector",
      paramLabel = "FROM-TO",
      description = "Only hours with the wind from these directions, clockwise, such as 270-330.")
  private @Nullable String sector;

  @Option(
      names = "--wind-station",
      paramLabel = "ID",
      description = "The station whose gusts count (default: the one whose wind lifts most dust).")
  private @Nullable String windStation;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, json or html.")
  private CalibrationOutput.Format format = CalibrationOutput.Format.TABLE;

  @Override
  public Integer call() throws IOException {
    CalibrationRequest request = CalibrationRequest.parse(windStation, sector);
    List<String> notes = new ArrayList<>();
    if (facts.defaultsToServer()) {
      List<String> query =
          new ArrayList<>(
              List.of(
                  "format", Choices.spelling(format), "lang", Choices.spelling(reader.language)));
      Optional.ofNullable(sector).ifPresent(given -> query.addAll(List.of("sector", given)));
      Optional.ofNullable(windStation)
          .ifPresent(given -> query.addAll(List.of("wind_station", given)));
      notes.addAll(facts.print("calibration", query, output));
    } else {
      CalibrationOutput calibrations = new CalibrationOutput(facts.fromFiles(), request);
      output.writeText(
          out -> notes.addAll(calibrations.writeTo(format, reader.language, out)),
          spec.commandLine());
    }
    notes.forEach(spec.commandLine().getErr()::println);
    return 0;
  }
}
