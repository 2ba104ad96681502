package dev.saltation.cli;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An option's {@code [STATION=]FILE}. A file whose own name has an equals sign is taken whole. */
record StationFile(@Nullable String station, Path file) {
  static StationFile parse(String option, String argument) {
    int equals = Files.exists(Path.of(argument)) ? -1 : argument.indexOf('=');
    Path file = Path.of(argument.substring(equals + 1));
    try {
      return new StationFile(
          equals > 0 ? Names.id("the station", argument.substring(0, equals)) : null, file);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + " " + argument + ": " + e.getMessage(), e);
    }
  }
}
