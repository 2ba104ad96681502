package dev.saltation.cli;

import dev.saltation.calculator.Calculator;
import dev.saltation.fact.Fact;
import dev.saltation.input.BadInputException;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.stationfile.EventsFile;
import dev.saltation.stationfile.FileContext;
import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.ReadingsFile;
import dev.saltation.stationfile.table.Input;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The readings files and events files that a command is given. */
final class FactFiles {
  @Option(
      names = "--readings",
      paramLabel = "[STATION=]FILE",
      description = "A station's file, as its logger or network wrote it. May be repeated.")
  private List<String> readings = new ArrayList<>();

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "A table of disturbances, controls and other events. May be repeated.")
  private List<Path> events = new ArrayList<>();

  @Mixin private FileOptions options;

  /** Beside a logger's files the options are those files', and a forecaster writes otherwise. */
  FileOptions optionsOfAForecast() {
    return readings.isEmpty() ? options : new FileOptions();
  }

  boolean isEmpty() {
    return readings.isEmpty() && events.isEmpty();
  }

  /**
   * Hands over the events and then the readings, file by file, and says on {@code err} what was
   * understood. A file that leaves a doubt is refused before any fact is handed over.
   *
   * @return what was skipped, replaced or in doubt
   */
  List<String> read(Site site, Consumer<Fact> facts, PrintWriter err) {
    FileSettings given = options.settings();
    List<Input> inputs = new ArrayList<>();
    FileWarnings warnings = new FileWarnings();
    try (LoadingBar bar = new LoadingBar(err)) {
      // Every file is looked at before any is refused, so that one run lists all the doubts.
      List<BadInputException> refusals = new ArrayList<>();
      List<EventsFile> eventFiles =
          each(
              events,
              refusals,
              path -> {
                EventsFile file =
                    EventsFile.read(open(path, inputs, bar, warnings), site, given.dates());
                warnings.add(file.report());
                return file;
              });
      List<ReadingsFile> readingFiles =
          each(
              readings,
              refusals,
              argument -> {
                StationFile named = StationFile.parse("--readings", argument);
                FileContext context =
                    new FileContext(site, named.station(), given, System.currentTimeMillis());
                return ReadingsFile.understand(open(named.file(), inputs, bar, warnings), context);
              });
      if (!refusals.isEmpty()) {
        throw new BadInputException(
            refusals.stream().map(Throwable::getMessage).collect(Collectors.joining("\n")),
            refusals.get(0));
      }
      Consumer<FileReport> tell =
          report -> {
            bar.close();
            FileReportText.print(report, site.zone(), err);
            report.refuseIfNoRowIsUsed();
          };
      for (EventsFile file : eventFiles) {
        tell.accept(file.report());
      }
      warnings
          .addReplacements(EventsFile.replacementsAmong(eventFiles, site.zone()))
          .forEach(Warnings.on(err));
      eventFiles.forEach(file -> file.events().forEach(facts));
      ReadingsFile.readAll(readingFiles, facts, tell.andThen(warnings::add));
      return warnings.list();
    } finally {
      inputs.forEach(Input::close);
    }
  }

  /** As {@link #read}, and also warns where a file's readings replace those of an earlier file. */
  List<String> readInto(Calculator calculator, Site site, PrintWriter err) {
    List<String> warnings;
    try (BackgroundConsumer<Fact> storing = new BackgroundConsumer<>(calculator::add)) {
      warnings = new ArrayList<>(read(site, storing, err));
      storing.finish();
    }
    // Within one file, the reader itself says so.
    if (readings.size() > 1) {
      calculator
          .describeCorrections()
          .map(
              what ->
                  what
                      + "; the later file counts. If the files are from different stations, give each as STATION=FILE.")
          .ifPresent(Warnings.on(err).andThen(warnings::add));
    }
    return warnings;
  }

  private static <A, F> List<F> each(
      List<A> arguments, List<BadInputException> refusals, Function<A, F> reader) {
    List<F> files = new ArrayList<>();
    for (A argument : arguments) {
      try {
        files.add(reader.apply(argument));
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
    }
    return files;
  }

  private static Input open(Path file, List<Input> opened, LoadingBar bar, FileWarnings warnings) {
    Input input = Input.of(file);
    input.onFault(
        (line, cause, skipsRow) -> {
          if (skipsRow) {
            warnings.noteSkipped(line);
          }
        });
    opened.add(input);
    bar.follow(input);
    return input;
  }
}
