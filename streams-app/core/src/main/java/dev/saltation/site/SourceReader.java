package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Coefficients;
import dev.saltation.method.LogLaw;
import dev.saltation.place.Outline;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Builds a source from its keys in the site file. */
record SourceReader(
    Coefficients coefficients, Set<String> stationIds, Map<String, Double> roughestByStationM) {
  static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "id",
                  "name",
                  "method",
                  "group",
                  "station",
                  "backup_station",
                  "rain_station",
                  "active",
                  "alerts",
                  "basis",
                  "changes"),
              PlacesReader.SOURCE_KEYS.stream())
          .toList();

  Optional<Source> read(String id, YamlMapping keys, PlacesReader places) {
    int faultsBefore = keys.whole().faults().count();
    Optional<Outline> outline = places.source(id, keys);
    Optional<EmissionMethod> stated =
        keys.optional("method", value -> Choices.parse(EmissionMethod.class, value.text()));
    if (keys.has("method") && stated.isEmpty()) {
      // Without a valid method, the required keys are unknown.
      return Optional.empty();
    }
    EmissionMethod method = stated.orElse(EmissionMethod.EROSION_POTENTIAL);
    checkKeys(method, keys);
    String station = station(method, keys);
    Optional<String> backup =
        keys.optional(
            "backup_station",
            value -> {
              if (stationId(value).equals(station)) {
                throw new IllegalArgumentException("must be another station than the source's own");
              }
              return value.id();
            });
    double roughnessM = Math.max(roughestM(station), roughestM(backup.orElse(station)));
    Dated settings =
        Dated.read(
            keys,
            outline
                .map(
                    edge ->
                        Settings.of(
                            Map.of(SourceKeys.AREA, edge.areaM2()), Parameter.Origin.OUTLINE))
                .orElse(Settings.NONE),
            SourceKeys.ALL,
            given -> SourceParameters.of(method, given, coefficients, roughnessM),
            // An outline that could not be read leaves the area unknown, and its fault is told.
            outline.isEmpty() && keys.has(PlacesReader.OUTLINE) ? -1 : faultsBefore);
    return Optional.of(
        new Source(
            id,
            keys.optional("name", YamlValue::text).orElse(id),
            method,
            keys.optional("group", SourceReader::groups).orElse(List.of()),
            station,
            backup.orElse(null),
            keys.optional("rain_station", this::stationId).orElse(station),
            roughnessM,
            keys.optional("active", SourceReader::span).orElse(Span.ALWAYS),
            settings));
  }

  private static void checkKeys(EmissionMethod method, YamlMapping keys) {
    MethodKeys known = MethodKeys.of(method);
    for (Key<?> key : known.required()) {
      if (!key.equals(SourceKeys.AREA)) {
        keys.require(key.name(), "");
      } else if (!keys.has(PlacesReader.OUTLINE)) {
        keys.require(key.name(), ", or else an outline");
      }
    }
    for (Key<?> key : SourceKeys.ALL) {
      YamlValue value = keys.entries().get(key.name());
      if (value != null && !known.takes(key)) {
        value.refuse("is no key of method " + Choices.spelling(method));
      }
    }
    if (method == EmissionMethod.EROSION_POTENTIAL) {
      keys.require(SourceKeys.DISTURBED.name(), ": a schedule such as {every: 1d}, or when-logged");
      if (SourceKeys.THRESHOLDS.stream().noneMatch(key -> keys.has(key.name()))) {
        keys.refuse("a threshold is required: give threshold_m_s, material or sieve_pct");
      }
    }
  }

  /** A method that takes nothing from its station need not name one. */
  private String station(EmissionMethod method, YamlMapping keys) {
    boolean matters = method.usesWind() || (method.usesRain() && !keys.has("rain_station"));
    if (stationIds.isEmpty() || (matters && stationIds.size() > 1)) {
      keys.require("station", ", unless the site has exactly one");
    }
    return keys.optional("station", this::stationId)
        .orElse(stationIds.stream().findFirst().orElse(""));
  }

  private double roughestM(String station) {
    return roughestByStationM.getOrDefault(station, LogLaw.DEFAULT_ROUGHNESS_M);
  }

  private String stationId(YamlValue value) {
    return stationId(value, stationIds);
  }

  static String stationId(YamlValue value, Set<String> stationIds) {
    if (!stationIds.contains(value.id())) {
      throw new IllegalArgumentException(
          "no station '" + value.id() + "'; " + Choices.hint(value.id(), stationIds));
    }
    return value.id();
  }

  private static List<String> groups(YamlValue value) {
    return value.isList()
        ? value.each(YamlValue::id).stream().distinct().toList()
        : List.of(value.id());
  }

  private static Span span(YamlValue value) {
    YamlMapping keys = value.mapping(List.of("from", "to"));
    Span span =
        new Span(
            keys.optional("from", YamlValue::moment)
                .map(Moment::epochMs)
                .orElse(Span.ALWAYS.afterMs()),
            keys.optional("to", YamlValue::moment)
                .map(Moment::epochMs)
                .orElse(Span.ALWAYS.untilMs()));
    if (span.isEmpty()) {
      throw new IllegalArgumentException("to must be after from");
    }
    return span;
  }
}
