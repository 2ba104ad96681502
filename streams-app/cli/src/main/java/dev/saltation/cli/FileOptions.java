package dev.saltation.cli;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.DateOrder;
import dev.saltation.site.FileSettings.RainUnit;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.Stamp;
import dev.saltation.site.FileSettings.WindUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a station file leaves unsaid. */
final class FileOptions {
  @Option(
      names = "--wind-unit",
      paramLabel = "UNIT",
      description = "Unit of the wind speeds: m/s, km/h, knots or mph.")
  private @Nullable String windUnit;

  @Option(names = "--rain-unit", paramLabel = "UNIT", description = "Unit of the rain: mm or in.")
  private @Nullable String rainUnit;

  @Option(
      names = "--clock",
      paramLabel = "ZONE",
      description =
          "Clock of the readings' stamps that have no offset: America/Santiago, -04:00 or UTC.")
  private @Nullable String clock;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy",
      description = "Whether the day or the month comes first in a date such as 03/04/2024.")
  private @Nullable String dates;

  @Option(
      names = "--stamp",
      paramLabel = "start|end",
      description = "Which end of its interval a row's time names (usually the end).")
  private @Nullable String stamp;

  @Option(
      names = "--column",
      paramLabel = "ROLE=NAME",
      description =
          "The column, by its name or number, that holds a role: time, station, mean, gust, direction, direction_sd, rain, rain_counter, pm10 or pm25. In a long table, give the tag. Join the parts of a time with +. The name 'none' leaves the role out.")
  private List<String> columns = new ArrayList<>();

  FileSettings settings() {
    Map<Role, String> names = new EnumMap<>(Role.class);
    for (String column : columns) {
      String[] roleAndName = column.split("=", 2);
      if (roleAndName.length < 2 || roleAndName[1].isBlank()) {
        throw new BadInputException(
            "--column: '" + column + "' is not ROLE=NAME, such as gust=WS_Max");
      }
      names.put(parse("--column", roleAndName[0], Role::parse), roleAndName[1].strip());
    }
    return new FileSettings(
        clock == null ? null : parse("--clock", clock, FileSettings::parseClock),
        windUnit == null ? null : parse("--wind-unit", windUnit, WindUnit::parse),
        rainUnit == null ? null : parse("--rain-unit", rainUnit, RainUnit::parse),
        dates == null
            ? null
            : parse("--dates", dates, word -> Choices.parse(DateOrder.class, word)),
        stamp == null ? null : parse("--stamp", stamp, word -> Choices.parse(Stamp.class, word)),
        names);
  }

  /** The same as a request's names and values, where null is one that is not given. */
  List<@Nullable String> query() {
    List<@Nullable String> query =
        new ArrayList<>(
            Arrays.asList(
                "wind_unit",
                windUnit,
                "rain_unit",
                rainUnit,
                "clock",
                clock,
                "dates",
                dates,
                "stamp",
                stamp));
    columns.forEach(column -> query.addAll(List.of("column", column)));
    return query;
  }

  static <T> T parse(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
