package dev.saltation.stationfile.layout;

import static java.util.Objects.requireNonNull;

import dev.saltation.site.FileSettings.RainUnit;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.WindUnit;
import dev.saltation.stationfile.cell.Words;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A unit of speed, rain or dust, with the factor that gives m/s, mm or µg/m³. */
public record Unit(String symbol, double factor) {
  public static final Unit MICROGRAMS = new Unit("µg/m³", 1);

  private static final Unit MILLIGRAMS = new Unit("mg/m³", 1000);
  private static final Predicate<String> OF_MILLIGRAMS =
      Words.anyOf("mg ?n?m ?3?n?|mg( avg| smp| mean)*$");

  /** The spelling of words drops a µ. */
  private static final Predicate<String> OF_MICROGRAMS =
      Words.anyOf("(u|mc|micro)?g(rams?|ramos?)? ?n?m ?3?n?");

  private static final Map<WindUnit, Predicate<String>> OF_WIND =
      Map.of(
          WindUnit.METRES_PER_SECOND,
              Words.anyOf(
                  "m s|ms|mps|m se[cg]|(meters?|metres?|metros?) (per |por )?(s|sec|seconds?|seg|segundos?)"),
          WindUnit.KILOMETRES_PER_HOUR,
              Words.anyOf(
                  "km ?(h|hr|hour|hora)|km?ph|(kilomet|quilomet)\\w+ (per |por )?(h|hour|hora)"),
          WindUnit.KNOTS, Words.anyOf("knots?|kts?|kn|nudos?|nos"),
          WindUnit.MILES_PER_HOUR,
              Words.anyOf("mph|mi (h|hr)|(miles?|millas?|milhas?) (per |por )?(h|hr|hour|hora)"));
  private static final Predicate<String> MILLIMETRES = Words.anyOf("mm|mill?imet\\w+|l m 2");

  /** "in" is a unit only at the end, or before the logger's word for how it sums. */
  private static final Predicate<String> INCHES =
      Words.anyOf("in( tot| total| smp)*$|inch(es)?|pulg(adas?)?|polegadas?");

  public static Unit of(WindUnit unit) {
    return new Unit(unit.symbol(), unit.toMetresPerSecond(1));
  }

  public static Unit of(RainUnit unit) {
    return new Unit(unit == RainUnit.IN ? "inches" : "mm", unit.toMillimetres(1));
  }

  /** The units that these words name for a role. More than one means that they disagree. */
  static List<Unit> namedIn(String words, Role role) {
    return switch (role) {
      case MEAN, GUST ->
          Stream.of(WindUnit.values())
              .filter(unit -> requireNonNull(OF_WIND.get(unit)).test(words))
              .map(Unit::of)
              .toList();
      case RAIN, RAIN_COUNTER ->
          Stream.of(RainUnit.values())
              .filter(unit -> (unit == RainUnit.MM ? MILLIMETRES : INCHES).test(words))
              .map(Unit::of)
              .toList();
      case PM10, PM25 ->
          OF_MILLIGRAMS.test(words)
              ? List.of(MILLIGRAMS)
              : OF_MICROGRAMS.test(words) ? List.of(MICROGRAMS) : List.of();
      case TIME, STATION, DIRECTION, DIRECTION_SD -> List.of();
    };
  }
}
