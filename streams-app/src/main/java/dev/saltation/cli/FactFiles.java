package dev.saltation.cli;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.Fact;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.stationfile.PlainFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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

  boolean isEmpty() {
    return readings.isEmpty() && events.isEmpty();
  }

  /** Hands over the events and then the readings, in file and row order. */
  void read(Site site, Consumer<Fact> facts, PrintWriter err) {
    FileSettings given = options.settings();
    events.stream()
        .flatMap(file -> PlainFiles.events(file, site, err).stream())
        .toList()
        .forEach(facts);
    for (String argument : readings) {
      String[] parts = argument.split("=", 2);
      PlainFiles.readings(
          Path.of(parts[parts.length - 1]),
          parts.length == 2 ? parts[0] : site.stations().firstKey(),
          requireNonNullElse(given.clock(), site.zone()),
          facts,
          err);
    }
  }
}
