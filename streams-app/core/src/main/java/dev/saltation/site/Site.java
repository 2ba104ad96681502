package dev.saltation.site;

import static java.util.Objects.requireNonNull;

import dev.saltation.method.Coefficients;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A site as its file defines it.
 *
 * @param pm10CapTPerYear the permitted net PM10, each from its year on
 * @param text the file's text, which is what is sent and stored
 */
public record Site(
    String id,
    String name,
    ZoneId zone,
    Coefficients coefficients,
    SortedMap<Integer, Double> pm10CapTPerYear,
    SortedMap<String, Station> stations,
    SortedMap<String, Source> sources,
    Alerting alerting,
    String text,
    Places places,
    Filing filing,
    AirQuality air) {
  /** A site with no places, and nothing about its filing. */
  public Site(
      String id,
      String name,
      ZoneId zone,
      Coefficients coefficients,
      SortedMap<Integer, Double> pm10CapTPerYear,
      SortedMap<String, Station> stations,
      SortedMap<String, Source> sources,
      Alerting alerting,
      String text) {
    this(
        id,
        name,
        zone,
        coefficients,
        pm10CapTPerYear,
        stations,
        sources,
        alerting,
        text,
        Places.NONE,
        Filing.NONE,
        AirQuality.DEFAULT);
  }

  /** The ids of each group's sources, by the group's name. */
  public SortedMap<String, List<String>> groups() {
    SortedMap<String, List<String>> groups = new TreeMap<>();
    sources
        .values()
        .forEach(
            source ->
                source
                    .groups()
                    .forEach(
                        group ->
                            groups
                                .computeIfAbsent(group, unused -> new ArrayList<>())
                                .add(source.id())));
    return groups;
  }

  /** Stands in for a site whose facts come before its definition. */
  public static Site undefined(String id, ZoneId zone) {
    return empty(id, zone, "");
  }

  static Site unreadable(String id, String text) {
    return empty(id, ZoneOffset.UTC, text);
  }

  private static Site empty(String id, ZoneId zone, String text) {
    return new Site(
        id,
        id,
        zone,
        Coefficients.EXACT,
        new TreeMap<>(),
        new TreeMap<>(),
        new TreeMap<>(),
        Alerting.NONE,
        text);
  }

  /** The cap in force in a year; NaN where there is none. */
  public double pm10CapTIn(int year) {
    SortedMap<Integer, Double> begun = pm10CapTPerYear.headMap(year + 1);
    return begun.isEmpty() ? Double.NaN : requireNonNull(begun.get(begun.lastKey()));
  }

  /** A site that has just these stations, for reading a file without any real site's settings. */
  public static Site ofStations(ZoneId zone, List<String> ids) {
    List<String> quoted = ids.stream().map(id -> "'" + id.replace("'", "''") + "'").toList();
    return SiteFile.parse(
        "{site: new, timezone: '%s', stations: [%s], sources: [{id: pile, station: %s, area_m2: 1, threshold_m_s: 1, disturbed: when-logged}]}"
            .formatted(
                zone.getId(),
                quoted.stream()
                    .map(id -> "{id: " + id + ", height_m: 10}")
                    .collect(Collectors.joining(", ")),
                quoted.get(0)),
        "the new site");
  }
}
