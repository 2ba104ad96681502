package dev.saltation.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.forecastfile.ForecastFile;
import dev.saltation.input.BadInputException;
import dev.saltation.method.LogLaw;
import dev.saltation.site.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A forecast's file, as a command is given it. */
final class ForecastOptions {

  @Option(
      names = "--forecast",
      paramLabel = "[STATION=]FILE",
      description =
          "The wind ahead, as a table that inspect reads, or as Open-Meteo's JSON. With no station named it is for all.")
  private @Nullable String argument;

  @Option(
      names = "--forecast-height-m",
      paramLabel = "M",
      description = "The height of the forecast's wind (default: 10).")
  private @Nullable Double heightM;

  boolean isGiven() {
    if (argument == null && heightM != null) {
      throw new BadInputException("--forecast-height-m needs --forecast.");
    }
    return argument != null;
  }

  ForecastFile read(Site site, FactFiles beside, long atMs) {
    try (InputStream in = Files.newInputStream(file())) {
      return ForecastFile.read(
          file().toString(),
          in.readNBytes(ForecastFile.MOST_BYTES + 1),
          beside.optionsOfAForecast().settings(),
          new ForecastFile.Context(
              site,
              named().station(),
              String.valueOf(file().getFileName()),
              requireNonNullElse(heightM, LogLaw.REFERENCE_HEIGHT_M),
              atMs));
    } catch (IOException e) {
      throw BadInputException.unreadable(file(), e);
    }
  }

  /** The names and values that tell a server how to read it. */
  List<@Nullable String> query(FactFiles beside, String sentBy) {
    List<@Nullable String> query = new ArrayList<>(beside.optionsOfAForecast().query());
    query.addAll(
        Arrays.asList(
            "station",
            named().station(),
            "height_m",
            heightM == null ? null : heightM.toString(),
            "sent_by",
            sentBy));
    return query;
  }

  Path file() {
    return named().file();
  }

  private StationFile named() {
    return StationFile.parse("--forecast", requireNonNull(argument));
  }
}
