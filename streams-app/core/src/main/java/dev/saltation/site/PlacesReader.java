package dev.saltation.site;

import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.place.Crs;
import dev.saltation.place.Footprint;
import dev.saltation.place.Outline;
import dev.saltation.place.Position;
import dev.saltation.place.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Gathers the places of a site file as its stations, sources and receptors are read. */
final class PlacesReader {
  static final String AT = "at";
  static final String OUTLINE = "outline";
  static final String ROUTE = "route";
  static final List<String> SOURCE_KEYS =
      List.of(AT, OUTLINE, ROUTE, "width_m", "release_height_m");
  static final List<String> RECEPTOR_KEYS = List.of(AT, "height_m", "monitor");

  /** Each is looked at from every corner of every source. */
  private static final int MOST_RECEPTORS = 100;

  private static final double BREATHING_HEIGHT_M = 2;
  private static final Range HEIGHT = Range.from(0, 2000);

  /** Empty where the system is faulty, so that its fault is not reported for each place. */
  private final Optional<Locator> locator;

  private final double elevationM;
  private final SortedMap<String, Position> stations = new TreeMap<>();
  private final SortedMap<String, Places.SourcePlace> sources = new TreeMap<>();
  private final SortedMap<String, Places.ReceptorPlace> receptors = new TreeMap<>();

  PlacesReader(YamlMapping site) {
    locator =
        (site.has("crs")
                ? site.optional("crs", value -> Crs.parse(value.text()))
                : Optional.of(Crs.DEGREES))
            .map(crs -> new Locator(crs, site.whole().zone()));
    elevationM = number(site, "elevation_m", Range.from(-500, 7000));
  }

  Optional<Locator> locator() {
    return locator;
  }

  void station(String id, YamlMapping keys) {
    at(keys).ifPresent(at -> stations.put(id, at));
  }

  /** Returns the source's outline, if it has a valid one. */
  Optional<Outline> source(String id, YamlMapping keys) {
    Optional<Position> at = at(keys);
    Optional<Outline> outline = lines(keys, OUTLINE, Outline::new);
    Optional<Route> route = lines(keys, ROUTE, Route::new);
    Optional<Footprint> footprint = outline.map(Footprint.class::cast).or(() -> route);
    double widthM = number(keys, "width_m", Range.positiveUpTo(1000));
    double releaseHeightM = number(keys, "release_height_m", HEIGHT);
    if (keys.has(OUTLINE) && keys.has(ROUTE)) {
      keys.refuse("give an outline or a route, not both");
    }
    needs(keys, "width_m", List.of(ROUTE, AT));
    needs(keys, "release_height_m", List.of(AT, OUTLINE, ROUTE));
    at.or(() -> footprint.map(Footprint::middle))
        .ifPresent(
            middle ->
                sources.put(
                    id,
                    new Places.SourcePlace(
                        middle, footprint.orElse(null), widthM, releaseHeightM)));
    return outline;
  }

  void receptor(String name, YamlMapping keys, Set<String> stationIds) {
    double heightM =
        keys.optional("height_m", value -> value.number(HEIGHT)).orElse(BREATHING_HEIGHT_M);
    Optional<String> monitor =
        keys.optional("monitor", value -> SourceReader.stationId(value, stationIds));
    needs(keys, "height_m", List.of(AT));
    needs(keys, "monitor", List.of(AT));
    if (keys.has(AT) && receptors.size() == MOST_RECEPTORS) {
      keys.refuse("at most " + MOST_RECEPTORS + " receptors may have a place");
    } else {
      at(keys)
          .ifPresent(
              at ->
                  receptors.put(name, new Places.ReceptorPlace(at, heightM, monitor.orElse(null))));
    }
  }

  Places places() {
    return new Places(
        locator.map(each -> each.crs).orElse(Crs.DEGREES),
        elevationM,
        stations,
        sources,
        receptors);
  }

  private Optional<Position> at(YamlMapping keys) {
    return locator.flatMap(each -> keys.optional(AT, value -> each.locate(pair(value))));
  }

  /** Reads one list of points, or a list of such lists. */
  private <T> Optional<T> lines(
      YamlMapping keys, String key, Function<List<List<Position>>, T> shape) {
    return locator.flatMap(
        each ->
            keys.optional(
                key,
                value -> {
                  boolean isOne =
                      value.items().stream()
                          .filter(YamlValue::isList)
                          .flatMap(item -> item.items().stream())
                          .noneMatch(YamlValue::isList);
                  List<List<Position>> lines = new ArrayList<>();
                  for (YamlValue line : isOne ? List.of(value) : value.items()) {
                    lines.add(
                        line.items().stream().map(point -> each.locate(pair(point))).toList());
                  }
                  return shape.apply(lines);
                }));
  }

  private static Crs.Coordinates pair(YamlValue value) {
    if (!value.isList() || value.items().size() != 2) {
      throw new IllegalArgumentException(
          "a point is two numbers in brackets, as [507169.5, 7531574], with a decimal point and no height");
    }
    return new Crs.Coordinates(
        value.items().get(0).number(any -> any), value.items().get(1).number(any -> any));
  }

  private static double number(YamlMapping keys, String key, Range range) {
    return keys.optional(key, value -> value.number(range)).orElse(Double.NaN);
  }

  private static void needs(YamlMapping keys, String key, List<String> anyOf) {
    if (anyOf.stream().noneMatch(keys::has)) {
      keys.find(key)
          .ifPresent(
              value ->
                  value.refuse(
                      "needs "
                          + (anyOf.equals(List.of(AT))
                              ? "a place, which the key at gives"
                              : String.join(" or ", anyOf))));
    }
  }
}
