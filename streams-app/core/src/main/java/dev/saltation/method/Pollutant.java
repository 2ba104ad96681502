package dev.saltation.method;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What an emission can be of. The stored state, the topics and the SQL view key a mass by the
 * pollutant's {@link #id}, so none of them changes when one is added here.
 */
public enum Pollutant {
  TSP,
  PM10,
  PM25,
  NOX,
  SO2,
  CO,
  VOC,
  NH3;

  /** Those that are no particle size. */
  public static final List<Pollutant> GASES =
      Stream.of(values()).filter(pollutant -> !pollutant.isParticleSize()).toList();

  public static final List<Pollutant> PARTICLES = List.of(TSP, PM10, PM25);

  /** As it is stored and published, such as {@code pm10} or {@code nox}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Throws {@link IllegalArgumentException} for an id that this version does not know. */
  public static Pollutant withId(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT));
  }

  /** Whether it is one of the three particle sizes, which every {@link Masses} has a field for. */
  public boolean isParticleSize() {
    return this == TSP || this == PM10 || this == PM25;
  }

  /** As English tables write it. */
  public String symbol() {
    return switch (this) {
      case PM25 -> "PM2.5";
      case NOX -> "NOx";
      default -> name();
    };
  }
}
