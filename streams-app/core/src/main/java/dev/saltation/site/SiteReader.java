package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.input.yaml.YamlFaults;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Coefficients;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.Node;

/** Builds a site from the keys of its file, and records all that is wrong with them. */
final class SiteReader {
  private static final int MOST_STATIONS_OR_SOURCES = 1000;
  private static final List<String> SITE_KEYS =
      List.of(
          "site",
          "name",
          "timezone",
          "coefficients",
          "pm10_cap_t_per_year",
          "crs",
          "elevation_m",
          "alerts",
          "receptors",
          "air_quality",
          "response_plan",
          "shifts_start_at",
          "filing",
          "phases",
          "vehicles",
          "routes",
          "watering",
          "stations",
          "sources");
  private static final List<String> STATION_KEYS =
      List.of(
          "id",
          "name",
          PlacesReader.AT,
          "file",
          "rain_counter_restarts_at",
          "alerts",
          "basis",
          "changes");

  private final YamlFaults faults;

  /** Of faulty stations too, so that one fault is not reported again for each source. */
  private final Set<String> stationIds = new LinkedHashSet<>();

  private final Map<String, Double> roughestByStationM = new HashMap<>();

  private SiteReader(YamlFaults faults) {
    this.faults = faults;
  }

  static Optional<Site> read(Node root, String text, YamlFaults faults) {
    return new YamlValue("", root, zoneOf(root, faults), faults)
        .attempt(file -> site(file.mapping(SITE_KEYS), text));
  }

  /** The zone is read first, since every local time in the file is read in it. */
  static ZoneId zoneOf(Node root, YamlFaults faults) {
    return new YamlValue("", root, ZoneOffset.UTC, faults)
        .attempt(file -> new YamlMapping(file, file.entries()))
        .flatMap(keys -> keys.required("timezone", name -> FileSettings.parseClock(name.text())))
        .orElse(ZoneOffset.UTC);
  }

  private static Site site(YamlMapping keys, String text) {
    String id = keys.required("site", value -> Names.siteId(value.text())).orElse("");
    Coefficients coefficients =
        keys.optional("coefficients", value -> Choices.parse(Coefficients.class, value.text()))
            .orElse(Coefficients.EXACT);
    SiteReader reader = new SiteReader(keys.whole().faults());
    Phases phases = new Phases(keys);
    Traffic traffic = new Traffic(keys, phases);
    SourceReader sourceReader =
        new SourceReader(
            coefficients, reader.stationIds, reader.roughestByStationM, phases, traffic);
    keys.require("sources", "");
    Alerting.Reader alerting = new Alerting.Reader(keys);
    PlacesReader places = new PlacesReader(keys);
    AirQualityReader air = new AirQualityReader();
    SortedMap<String, Station> stations =
        eachById(
            keys,
            "stations",
            Key.names(
                Stream.concat(STATION_KEYS.stream(), AirQualityReader.STATION_KEYS.stream())
                    .toList(),
                StationParameters.KEYS),
            (station, stated) -> {
              alerting.station(station, stated);
              places.station(station, stated);
              air.station(station, stated);
              return reader.station(station, stated);
            });
    SortedMap<String, Source> sources =
        eachById(
            keys,
            "sources",
            Key.names(SourceReader.KEYS, SourceKeys.ALL),
            (source, stated) -> {
              alerting.source(source, stated);
              return sourceReader.read(source, stated, places);
            });
    DeclarationsReader.checkSize(sources.values(), keys);
    boolean hasGases =
        reader.faults.count() == 0
            && sources.values().stream().anyMatch(source -> hasGas(source, coefficients));
    if (hasGases) {
      sources.replaceAll((unused, source) -> source.amongGases());
    }
    List<WateringPlan> watering =
        keys.optional("watering", new WateringReader(sources, traffic)::read).orElse(List.of());
    Receptors receptors = new Receptors(keys, places, reader.stationIds);
    return new Site(
        id,
        keys.optional("name", YamlValue::text).orElse(id),
        keys.whole().zone(),
        coefficients,
        keys.optional("pm10_cap_t_per_year", SiteReader::caps).orElseGet(TreeMap::new),
        stations,
        sources,
        alerting.finish(
            receptors,
            keys,
            new ResponsePlanReader(reader.stationIds, sources, receptors.names(), places.places())),
        text,
        places.places(),
        FilingReader.read(keys, hasGases, phases.list(), watering),
        air.finish(keys));
  }

  private static boolean hasGas(Source source, Coefficients coefficients) {
    return source.method().isActivity()
        && source
            .statedParameters(coefficients)
            .values()
            .anyMatch(parameters -> parameters.nothing().hasGas());
  }

  private static <T> SortedMap<String, T> eachById(
      YamlMapping site,
      String key,
      List<String> knownKeys,
      BiFunction<String, YamlMapping, Optional<T>> reader) {
    return site.optional(key, list -> limited(list).eachById("id", knownKeys, reader))
        .orElseGet(TreeMap::new);
  }

  private static YamlValue limited(YamlValue list) {
    if (list.items().size() > MOST_STATIONS_OR_SOURCES) {
      throw new IllegalArgumentException("a site may have at most " + MOST_STATIONS_OR_SOURCES);
    }
    return list;
  }

  private static SortedMap<Integer, Double> caps(YamlValue value) {
    SortedMap<Integer, Double> caps = new TreeMap<>();
    value
        .entries()
        .forEach(
            (year, cap) -> {
              if (year.matches("(19|2[01])\\d\\d")) {
                cap.attempt(tonnes -> tonnes.number(Range.positiveUpTo(1e9)))
                    .ifPresent(tonnes -> caps.put(Integer.valueOf(year), tonnes));
              } else {
                cap.refuse("is no year; write the caps as {2023: 120, 2026: 95}");
              }
            });
    return caps;
  }

  private Optional<Station> station(String id, YamlMapping keys) {
    stationIds.add(id);
    int faultsBefore = faults.count();
    keys.require(StationParameters.HEIGHT.name(), ": the anemometer's height above the ground");
    Dated settings =
        Dated.read(
            keys,
            Settings.NONE,
            StationParameters.KEYS,
            stated -> {
              StationParameters parameters = StationParameters.of(stated);
              roughestByStationM.merge(id, parameters.roughnessM(), Math::max);
              return parameters;
            },
            faultsBefore);
    return Optional.of(
        new Station(
            id,
            keys.optional("name", YamlValue::text).orElse(id),
            keys.optional("file", FileSettings::read).orElse(FileSettings.NONE),
            settings,
            keys.optional("rain_counter_restarts_at", SiteReader::timeOfDay).orElse(null)));
  }

  static LocalTime timeOfDay(YamlValue value) {
    Matcher time = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)").matcher(value.text());
    if (!time.matches()) {
      throw new IllegalArgumentException(
          "'" + value.text() + "' is no time of day; write it from 00:00 to 23:59");
    }
    return LocalTime.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)));
  }
}
