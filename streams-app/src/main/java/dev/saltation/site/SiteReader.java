package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.method.Coefficients;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.snakeyaml.engine.v2.nodes.Node;

/** Builds a site from the keys of its file, and records all that is wrong with them. */
final class SiteReader {
  private static final int MOST_STATIONS_OR_SOURCES = 1000;
  private static final List<String> SITE_KEYS =
      List.of(
          "site", "name", "timezone", "coefficients", "pm10_cap_t_per_year", "stations", "sources");
  private static final List<String> STATION_KEYS = List.of("id", "name", "file", "changes");
  private static final List<String> SOURCE_KEYS =
      List.of(
          "id", "name", "method", "station", "backup_station", "rain_station", "active", "changes");

  private final Faults faults;
  private final Coefficients coefficients;

  /** Of faulty stations too, so that one fault is not reported again for each source. */
  private final Set<String> stationIds = new LinkedHashSet<>();

  private SiteReader(Faults faults, Coefficients coefficients) {
    this.faults = faults;
    this.coefficients = coefficients;
  }

  static Optional<Site> read(Node root, String text, Faults faults) {
    // The zone comes first, since every local time in the file is read in it.
    ZoneId zone =
        new Value("", root, ZoneOffset.UTC, faults)
            .attempt(file -> new Mapping(file, file.entries()))
            .flatMap(
                keys -> keys.required("timezone", name -> FileSettings.parseClock(name.text())))
            .orElse(ZoneOffset.UTC);
    return new Value("", root, zone, faults).attempt(file -> site(file.mapping(SITE_KEYS), text));
  }

  private static Site site(Mapping keys, String text) {
    String id = keys.required("site", value -> Names.siteId(value.text())).orElse("");
    Coefficients coefficients =
        keys.optional("coefficients", value -> Choices.parse(Coefficients.class, value.text()))
            .orElse(Coefficients.EXACT);
    SiteReader reader = new SiteReader(keys.whole().faults(), coefficients);
    return new Site(
        id,
        keys.optional("name", Value::text).orElse(id),
        keys.whole().zone(),
        coefficients,
        keys.optional("pm10_cap_t_per_year", SiteReader::caps).orElseGet(TreeMap::new),
        keys.required(
                "stations",
                list ->
                    limited(list)
                        .eachById("id", STATION_KEYS, StationParameters.KEYS, reader::station))
            .orElseGet(TreeMap::new),
        keys.required(
                "sources",
                list -> limited(list).eachById("id", SOURCE_KEYS, SourceKeys.ALL, reader::source))
            .orElseGet(TreeMap::new),
        text);
  }

  private static Value limited(Value list) {
    if (list.items().size() > MOST_STATIONS_OR_SOURCES) {
      throw new IllegalArgumentException("a site may have at most " + MOST_STATIONS_OR_SOURCES);
    }
    return list;
  }

  private static SortedMap<Integer, Double> caps(Value value) {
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

  private Optional<Station> station(String id, Mapping keys) {
    stationIds.add(id);
    int faultsBefore = faults.count();
    keys.require(StationParameters.HEIGHT.name(), ": the anemometer's height above the ground");
    Dated settings = dated(keys, StationParameters.KEYS, StationParameters::of, faultsBefore);
    return Optional.of(
        new Station(
            id,
            keys.optional("name", Value::text).orElse(id),
            keys.optional("file", FileSettings::read).orElse(FileSettings.NONE),
            settings));
  }

  private Optional<Source> source(String id, Mapping keys) {
    int faultsBefore = faults.count();
    keys.optional(
        "method",
        value -> Choices.parse(List.of("erosion-potential"), Function.identity(), value.text()));
    keys.require(SourceKeys.AREA.name(), "");
    keys.require(SourceKeys.DISTURBED.name(), ": a schedule such as {every: 1d}, or when-logged");
    if (SourceKeys.THRESHOLDS.stream().noneMatch(key -> keys.has(key.name()))) {
      keys.refuse("a threshold is required: give threshold_m_s, material or sieve_pct");
    }
    Dated settings =
        dated(
            keys,
            SourceKeys.ALL,
            stated -> SourceParameters.of(stated, coefficients),
            faultsBefore);
    if (stationIds.size() != 1) {
      keys.require("station", ", unless the site has exactly one");
    }
    String station =
        keys.optional("station", this::stationId)
            .orElse(stationIds.size() == 1 ? stationIds.iterator().next() : "");
    Optional<String> backup =
        keys.optional(
            "backup_station",
            value -> {
              if (stationId(value).equals(station)) {
                throw new IllegalArgumentException("must be another station than the source's own");
              }
              return value.id();
            });
    return Optional.of(
        new Source(
            id,
            keys.optional("name", Value::text).orElse(id),
            station,
            backup.orElse(null),
            keys.optional("rain_station", this::stationId).orElse(station),
            keys.optional("active", SiteReader::span).orElse(Span.ALWAYS),
            settings));
  }

  private String stationId(Value value) {
    if (!stationIds.contains(value.id())) {
      throw new IllegalArgumentException(
          "no station '" + value.id() + "'; " + Choices.hint(value.id(), stationIds));
    }
    return value.id();
  }

  private static Span span(Value value) {
    Mapping keys = value.mapping(List.of("from", "to"));
    Span span =
        new Span(
            keys.optional("from", Value::moment).map(Moment::epochMs).orElse(Span.ALWAYS.afterMs()),
            keys.optional("to", Value::moment).map(Moment::epochMs).orElse(Span.ALWAYS.untilMs()));
    if (span.isEmpty()) {
      throw new IllegalArgumentException("to must be after from");
    }
    return span;
  }

  /** Reads settings and their changes, and checks that each stretch of time has a valid whole. */
  private <P> Dated dated(
      Mapping keys, List<Key<?>> settingKeys, Function<Settings, P> parameters, int faultsBefore) {
    Map<Change, Mapping> changes = new LinkedHashMap<>();
    for (Mapping change :
        keys.optional(
                "changes", list -> list.each(item -> item.mapping(List.of("from"), settingKeys)))
            .orElse(List.of())) {
      Settings changed = change.settings(settingKeys);
      change
          .required("from", Value::moment)
          .ifPresent(from -> changes.put(new Change(from.epochMs(), changed), change));
    }
    Dated dated = new Dated(keys.settings(settingKeys), List.copyOf(changes.keySet()));
    // After a faulty value the whole would only look incomplete, which says nothing new.
    if (faults.count() == faultsBefore) {
      keys.whole()
          .attempt(
              whole ->
                  dated.resolve(
                      List.of(),
                      parameters,
                      (change, cause) -> changes.getOrDefault(change, keys).refuse(cause)));
    }
    return dated;
  }
}
