package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.zone.ZoneRulesProvider;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a station's files leave unsaid. A null is left for the file to tell. */
public record FileSettings(
    @Nullable ZoneId clock,
    @Nullable WindUnit windUnit,
    @Nullable RainUnit rainUnit,
    @Nullable DateOrder dates,
    @Nullable Stamp stamp,
    Map<Role, String> columns) {
  public static final FileSettings NONE = new FileSettings(null, null, null, null, null, Map.of());

  /** Units of wind speed. */
  public enum WindUnit {
    METRES_PER_SECOND("m/s", 1),
    KILOMETRES_PER_HOUR("km/h", 1 / 3.6),
    KNOTS("knots", 1852 / 3600.0),
    MILES_PER_HOUR("mph", 0.44704);

    private final String symbol;
    private final double inMetresPerSecond;

    WindUnit(String symbol, double inMetresPerSecond) {
      this.symbol = symbol;
      this.inMetresPerSecond = inMetresPerSecond;
    }

    public static WindUnit parse(String text) {
      return text.matches("(?i)kn|kts?|knot")
          ? KNOTS
          : Choices.parse(List.of(values()), WindUnit::symbol, text);
    }

    public String symbol() {
      return symbol;
    }

    public double toMetresPerSecond(double speed) {
      return speed * inMetresPerSecond;
    }
  }

  /** Units of rain. */
  public enum RainUnit {
    MM,
    IN;

    public static RainUnit parse(String text) {
      return text.matches("(?i)inch(es)?") ? IN : Choices.parse(RainUnit.class, text);
    }

    public double toMillimetres(double rain) {
      return this == IN ? rain * 25.4 : rain;
    }
  }

  /** Whether the day or the month comes first. */
  public enum DateOrder {
    DMY,
    MDY
  }

  /** Which end of its interval a row's time names. */
  public enum Stamp {
    START,
    END
  }

  /** What a column can hold. */
  public enum Role {
    TIME,
    STATION,
    MEAN,
    GUST,
    DIRECTION,
    RAIN,
    RAIN_COUNTER,
    PM10,
    PM25,
    DIRECTION_SD;

    public static Role parse(String text) {
      return Choices.parse(List.of(values()), Role::label, text);
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isDust() {
      return this == PM10 || this == PM25;
    }
  }

  /** Reads a zone's name or an offset. */
  public static ZoneId parseClock(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      if (text.matches("[A-Z][a-z]+(/[\\w-]+){1,2}")) {
        throw new IllegalArgumentException(
            "'"
                + text
                + "' is no time zone that this Java ("
                + System.getProperty("java.version")
                + ") knows; if it is spelt right, Java's zone data ("
                + ZoneRulesProvider.getVersions("UTC").lastKey()
                + ") may be too old: update Java, or write an offset such as -03:00",
            e);
      }
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is no time zone; write a name such as America/Santiago, or an offset such as -04:00",
          e);
    }
  }

  static FileSettings read(YamlValue value) {
    YamlMapping keys =
        value.mapping(List.of("clock", "wind_unit", "rain_unit", "dates", "stamp", "column"));
    return new FileSettings(
        keys.optional("clock", clock -> parseClock(clock.text())).orElse(null),
        keys.optional("wind_unit", unit -> WindUnit.parse(unit.text())).orElse(null),
        keys.optional("rain_unit", unit -> RainUnit.parse(unit.text())).orElse(null),
        keys.optional("dates", order -> Choices.parse(DateOrder.class, order.text())).orElse(null),
        keys.optional("stamp", end -> Choices.parse(Stamp.class, end.text())).orElse(null),
        keys.optional("column", FileSettings::readColumns).orElse(Map.of()));
  }

  private static Map<Role, String> readColumns(YamlValue value) {
    YamlMapping names = value.mapping(Stream.of(Role.values()).map(Role::label).toList());
    Map<Role, String> columns = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      names.optional(role.label(), YamlValue::text).ifPresent(name -> columns.put(role, name));
    }
    return columns;
  }
}
