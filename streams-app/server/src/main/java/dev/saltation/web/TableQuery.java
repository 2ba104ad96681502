package dev.saltation.web;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.site.FileSettings;
import dev.saltation.site.FileSettings.DateOrder;
import dev.saltation.site.FileSettings.RainUnit;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.Stamp;
import dev.saltation.site.FileSettings.WindUnit;
import io.javalin.http.Context;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The query parameters that settle what a posted table leaves unsaid, as {@code send}'s options do.
 *
 * @param prefix starts the parameters that are for one file alone, such as {@code 2.clock}
 */
record TableQuery(Context request, String prefix) {
  private static final Pattern OPTION =
      Pattern.compile("--(wind-unit|rain-unit|clock|dates|stamp|column) ?");

  TableQuery(Context request) {
    this(request, "");
  }

  @Nullable String part() {
    return parameter("part", part -> part);
  }

  @Nullable String station() {
    return parameter("station", id -> Names.id("it", id));
  }

  FileSettings settings() {
    Map<Role, String> columns = new EnumMap<>(Role.class);
    for (String column :
        Stream.of("column", prefix + "column")
            .flatMap(name -> request.queryParams(name).stream())
            .toList()) {
      String[] roleAndName = column.split("=", 2);
      if (roleAndName.length < 2 || roleAndName[1].isBlank()) {
        throw new BadInputException("column: write ROLE=NAME, such as column=gust=WS_Max");
      }
      columns.put(Requests.valid(() -> Role.parse(roleAndName[0])), roleAndName[1].strip());
    }
    return new FileSettings(
        // An offset's plus sign arrives as a space unless it was escaped.
        parameter("clock", zone -> FileSettings.parseClock(zone.replace(' ', '+'))),
        parameter("wind_unit", WindUnit::parse),
        parameter("rain_unit", RainUnit::parse),
        parameter("dates", word -> Choices.parse(DateOrder.class, word)),
        parameter("stamp", word -> Choices.parse(Stamp.class, word)),
        columns);
  }

  /** The readers' refusals name options, which here are parameters. */
  static BadInputException reworded(BadInputException refusal) {
    return new BadInputException(reworded(String.valueOf(refusal.getMessage())), refusal);
  }

  static String reworded(String advice) {
    return OPTION
        .matcher(advice)
        .replaceAll(option -> "?" + option.group(1).replace('-', '_') + "=")
        .replace("--readings STATION=body", "?station=ID");
  }

  private <T> @Nullable T parameter(String name, Function<String, T> parser) {
    return Requests.optional(
        request, request.queryParam(prefix + name) == null ? name : prefix + name, parser);
  }
}
