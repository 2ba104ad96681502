package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Pollutant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gathers the settings for dispersion as a site file's stations are read. */
final class AirQualityReader {

  static final List<String> STATION_KEYS = List.of("stability", "starting_speed_m_s");

  private static final double STARTING_SPEED_M_S = 0.5;
  private static final int MOST_LEVELS = 10;
  private static final Range CONCENTRATION = Range.positiveUpTo(1e6);

  private static final List<String> NORM_KEYS =
      List.of(
          "hour_ug_m3",
          "day_ug_m3",
          "percentile",
          "year_ug_m3",
          "significant_day_ug_m3",
          "significant_year_ug_m3",
          "per_normal_m3",
          "levels_ug_m3");

  private final List<AirQuality.Mast> stations = new ArrayList<>();

  void station(String id, YamlMapping keys) {
    stations.add(
        new AirQuality.Mast(
            id,
            keys.optional(
                    "stability",
                    value -> Choices.parse(AirQuality.StabilityMethod.class, value.text()))
                .orElse(AirQuality.StabilityMethod.TURNER),
            keys.optional("starting_speed_m_s", value -> value.number(Range.from(0, 5)))
                .orElse(STARTING_SPEED_M_S)));
  }

  AirQuality finish(YamlMapping site) {
    Optional<YamlMapping> air =
        site.optional("air_quality", value -> value.mapping(List.of("temperature_c", "norms")));
    double temperatureC =
        air.flatMap(
                keys -> keys.optional("temperature_c", value -> value.number(Range.from(-50, 50))))
            .orElse(AirQuality.DEFAULT_TEMPERATURE_C);
    return air.flatMap(keys -> keys.optional("norms", norms -> withOwnNorms(norms, temperatureC)))
        .orElseGet(() -> AirQuality.inChile(List.copyOf(stations), temperatureC));
  }

  private AirQuality withOwnNorms(YamlValue value, double temperatureC) {
    YamlMapping keys =
        value.mapping(
            Stream.concat(Stream.of("name"), Stream.of(Pollutant.values()).map(Pollutant::id))
                .toList());
    SortedMap<Pollutant, AirNorm> norms = new TreeMap<>();
    for (Pollutant pollutant : Pollutant.values()) {
      keys.optional(pollutant.id(), AirQualityReader::norm)
          .ifPresent(norm -> norms.put(pollutant, norm));
    }
    return new AirQuality(
        List.copyOf(stations),
        temperatureC,
        keys.required("name", YamlValue::id).orElse(""),
        norms);
  }

  private static AirNorm norm(YamlValue value) {
    YamlMapping keys = value.mapping(NORM_KEYS);
    return new AirNorm(
        concentration(keys, "hour_ug_m3"),
        concentration(keys, "day_ug_m3"),
        keys.optional("percentile", given -> given.number(Range.from(50, 100))).orElse(100.0),
        concentration(keys, "year_ug_m3"),
        concentration(keys, "significant_day_ug_m3"),
        concentration(keys, "significant_year_ug_m3"),
        keys.optional("per_normal_m3", YamlValue::yesOrNo).orElse(false),
        keys.optional("levels_ug_m3", AirQualityReader::levels).orElseGet(TreeMap::new));
  }

  private static SortedMap<Double, String> levels(YamlValue value) {
    SortedMap<Double, String> levels = new TreeMap<>();
    value
        .entries()
        .forEach((name, from) -> levels.put(from.number(CONCENTRATION), Names.id("a level", name)));
    if (levels.size() < value.entries().size() || levels.size() > MOST_LEVELS) {
      throw new IllegalArgumentException(
          "may have at most " + MOST_LEVELS + " levels, each from a value of its own");
    }
    return levels;
  }

  private static double concentration(YamlMapping keys, String key) {
    return keys.optional(key, value -> value.number(CONCENTRATION)).orElse(Double.NaN);
  }
}
