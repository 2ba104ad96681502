package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Coefficients;
import dev.saltation.method.Expression;
import dev.saltation.method.LogLaw;
import dev.saltation.place.Outline;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Builds a source from its keys in the site file. */
record SourceReader(
    Coefficients coefficients,
    Set<String> stationIds,
    Map<String, Double> roughestByStationM,
    Phases phases,
    Traffic traffic) {
  private static final String COMBUSTION = "combustion";
  private static final String NONE = "none";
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
                  "changes",
                  COMBUSTION),
              Stream.concat(DeclarationsReader.KEYS.stream(), PlacesReader.SOURCE_KEYS.stream()))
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
              if (station.equals(Source.NO_STATION)) {
                throw new IllegalArgumentException("needs a station to stand in for");
              }
              if (stationId(value).equals(station)) {
                throw new IllegalArgumentException("must be another station than the source's own");
              }
              return value.id();
            });
    double roughnessM = Math.max(roughestM(station), roughestM(backup.orElse(station)));
    Optional<Phase> phase = keys.optional("phase", phases::named);
    Span ofPhase = phase.map(Phase::span).orElse(Span.ALWAYS);
    Span active = keys.optional("active", value -> spanWithin(ofPhase, value)).orElse(ofPhase);
    DeclarationsReader declared = new DeclarationsReader(phases, traffic, keys, method, active);
    List<Traffic.Flow> flows = declared.flows();
    List<Timeline.Stretch<Expression>> fleetWeightsT = declared.fleetWeightsT(flows);
    SourceParameters.Fixed fixed =
        new SourceParameters.Fixed(
            method,
            coefficients,
            roughnessM,
            DeclarationsReader.declaresWind(method, keys),
            !fleetWeightsT.isEmpty(),
            false);
    Settings implied =
        outline
            .map(
                edge ->
                    Settings.of(Map.of(SourceKeys.AREA, edge.areaM2()), Parameter.Origin.OUTLINE))
            .orElse(Settings.NONE)
            .changedBy(impliedUnit(method, keys));
    List<Change> weights =
        fleetWeightsT.stream()
            .map(
                weightT ->
                    new Change(
                        weightT.span().afterMs(),
                        Settings.of(
                            Map.of(SourceKeys.FLEET_WEIGHT, weightT.value().value()),
                            Parameter.Origin.TRAFFIC)))
            .toList();
    // A faulty outline or route leaves a value unknown, and its fault is told.
    boolean lacksAValue =
        (outline.isEmpty() && keys.has(PlacesReader.OUTLINE))
            || (traffic.isFaulty() && keys.has("traffic"));
    Dated read =
        Dated.read(
            keys,
            weights.isEmpty() ? implied : implied.changedBy(weights.get(0).settings()),
            SourceKeys.ALL,
            given -> SourceParameters.of(fixed, given),
            lacksAValue ? -1 : faultsBefore);
    Dated settings =
        new Dated(
            read.first(),
            Stream.concat(weights.stream().skip(1), read.changes().stream()).toList());
    List<ActivityFactor> factors =
        lacksAValue || keys.whole().faults().count() > faultsBefore || !method.isActivity()
            ? List.of()
            : settings
                .resolve(
                    List.of(),
                    given -> (ActivityFactor) SourceParameters.of(fixed, given).formula(),
                    (change, cause) -> {})
                .values()
                .toList();
    if (factors.stream().map(ActivityFactor::unit).distinct().count() > 1) {
      keys.find("work")
          .ifPresent(
              value ->
                  value.refuse(
                      "needs one unit for all time, which changes alters; use a second source"));
    }
    return Optional.of(
        new Source(
            id,
            keys.optional("name", YamlValue::text).orElse(id),
            method,
            keys.optional("group", SourceReader::groups).orElse(List.of()),
            station,
            backup.orElse(null),
            keys.optional("rain_station", this::stationOrNone).orElse(station),
            roughnessM,
            active,
            settings,
            declared.read(
                flows,
                fleetWeightsT,
                factors.stream().findFirst().map(ActivityFactor::unit),
                phase),
            isCombustion(method, keys, factors),
            false));
  }

  /**
   * Only the first settings decide it, so that a later fuel_l_h does not turn logged fuel into
   * hours.
   */
  private static Settings impliedUnit(EmissionMethod method, YamlMapping keys) {
    return method == EmissionMethod.GENERATOR && keys.has(SourceKeys.FUEL_PER_HOUR.name())
        ? Settings.of(Map.of(SourceKeys.UNIT, "h"), Parameter.Origin.DEFAULT)
        : Settings.NONE;
  }

  private static boolean isCombustion(
      EmissionMethod method, YamlMapping keys, List<ActivityFactor> factors) {
    if (method != EmissionMethod.FACTOR) {
      keys.find(COMBUSTION).ifPresent(value -> value.refuse("is only for method factor"));
      return method.isExhaust();
    }
    return keys.optional(COMBUSTION, YamlValue::yesOrNo)
        .orElse(factors.stream().anyMatch(factor -> factor.perUnit(0).hasGas()));
  }

  private static Span spanWithin(Span phase, YamlValue value) {
    Span span = span(value).cutBy(phase);
    if (span.isEmpty()) {
      throw new IllegalArgumentException("lies outside the source's phase");
    }
    return span;
  }

  private static void checkKeys(EmissionMethod method, YamlMapping keys) {
    MethodKeys known = MethodKeys.of(method);
    for (Key<?> key : known.required()) {
      if (key.equals(SourceKeys.FLEET_WEIGHT)) {
        if (!keys.has("traffic")) {
          keys.require(key.name(), ", or else traffic");
        }
      } else if (!key.equals(SourceKeys.AREA)) {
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
    if (method == EmissionMethod.MACHINERY
        && !keys.has(SourceKeys.STAGE.name())
        && !keys.has(SourceKeys.GUIDE.name())) {
      keys.require(SourceKeys.AGE.name(), "");
      Stream.of(SourceKeys.LIFE, SourceKeys.LOAD, SourceKeys.TRANSIENT, SourceKeys.BASE_FACTOR)
          .forEach(key -> keys.require(key.name(), ", or else a stage"));
    }
    if (method == EmissionMethod.EROSION_POTENTIAL) {
      keys.require(SourceKeys.DISTURBED.name(), ": a schedule such as {every: 1d}, or when-logged");
      if (SourceKeys.THRESHOLDS.stream().noneMatch(key -> keys.has(key.name()))) {
        keys.refuse("a threshold is required: give threshold_m_s, material or sieve_pct");
      }
    }
  }

  /**
   * A method that takes nothing from its station need not name one, and only measured wind cannot
   * do without.
   */
  private String station(EmissionMethod method, YamlMapping keys) {
    boolean declaresWind = DeclarationsReader.declaresWind(method, keys);
    boolean needsWind = !method.isActivity() && !declaresWind;
    boolean matters =
        (method.usesWind() && !declaresWind) || (method.usesRain() && !keys.has("rain_station"));
    String orDeclare =
        method == EmissionMethod.SILT_WIND && needsWind
            ? ", or the source declares wind_frequency_pct"
            : "";
    if (stationIds.isEmpty() ? needsWind : matters && stationIds.size() > 1) {
      keys.require("station", ", unless the site has exactly one" + orDeclare);
    }
    return keys.optional(
            "station",
            value -> {
              String station = stationOrNone(value);
              if (needsWind && station.equals(Source.NO_STATION)) {
                throw new IllegalArgumentException(
                    "cannot be none, since this method needs measured wind"
                        + orDeclare.replace(", or", ", unless"));
              }
              return station;
            })
        .orElse(stationIds.stream().findFirst().orElse(Source.NO_STATION));
  }

  private String stationOrNone(YamlValue value) {
    return value.id().equals(NONE) && !stationIds.contains(NONE)
        ? Source.NO_STATION
        : stationId(value);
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
