package dev.saltation.view;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.saltation.site.Change;
import dev.saltation.site.Settings;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.Station;
import dev.saltation.site.StationParameters;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A site's last 24 local hours, the running one included. An hour without data has no value. */
final class RecentHours {
  private static final int COUNT = 24;

  private record Key(String subject, long startMs) {}

  private final List<Span> hours = new ArrayList<>();
  private final Map<Key, Double> gustsMS;
  private final Map<Key, Double> pm10Kg;
  private final Map<String, Timeline<StationParameters>> stations = new HashMap<>();

  RecentHours(Sql sql, Site site, long nowMs) throws SQLException {
    SiteCalendar calendar = new SiteCalendar(site.zone());
    hours.add(calendar.hourOf(nowMs));
    while (hours.size() < COUNT) {
      hours.add(0, calendar.hourOf(hours.get(0).afterMs()));
    }
    gustsMS =
        byHour(
            sql,
            "SELECT station, start_ms, gust_10m_m_s FROM weather_hours WHERE site = ? AND station = ? AND start_ms >= ? AND gust_10m_m_s IS NOT NULL AND NOT retracted",
            site,
            site.stations().keySet());
    pm10Kg =
        byHour(
            sql,
            "SELECT source, start_ms, pm10_kg FROM emission_hours WHERE site = ? AND source = ? AND start_ms >= ? AND (covered_ms > 0 OR pm10_kg > 0) AND NOT retracted",
            site,
            site.sources().keySet());
    for (Station station : site.stations().values()) {
      stations.put(
          station.id(),
          station.parameters(gustFactorChanges(sql, site, station), (change, unfit) -> {}));
    }
  }

  List<Span> spans() {
    return hours;
  }

  List<String> starts() {
    return hours.stream().map(hour -> RowJson.time(hour.afterMs())).toList();
  }

  /** Each hour's highest driving wind at the source's station, or else at its backup. */
  ArrayNode windsMS(Source source) {
    ArrayNode winds = RowJson.JSON.createArrayNode();
    for (Span hour : hours) {
      winds.add(
          source.windStations().stream()
              .flatMap(station -> windMS(station, hour).stream())
              .findFirst()
              .orElse(null));
    }
    return winds;
  }

  ArrayNode pm10Kg(Source source) {
    ArrayNode masses = RowJson.JSON.createArrayNode();
    hours.forEach(hour -> masses.add(pm10Kg.get(new Key(source.id(), hour.afterMs()))));
    return masses;
  }

  private Optional<Double> windMS(String station, Span hour) {
    double gustFactor = requireNonNull(stations.get(station)).at(hour.untilMs()).gustFactor();
    return Optional.ofNullable(gustsMS.get(new Key(station, hour.afterMs())))
        .map(gustMS -> gustMS * gustFactor);
  }

  /** One query for each subject, which the primary key answers without a pass over the years. */
  private Map<Key, Double> byHour(Sql sql, String statement, Site site, Set<String> subjects)
      throws SQLException {
    Map<Key, Double> values = new HashMap<>();
    for (String subject : subjects) {
      sql.query(
              statement,
              row -> Map.entry(new Key(row.getString(1), row.getLong(2)), row.getDouble(3)),
              site.id(),
              subject,
              hours.get(0).afterMs())
          .forEach(value -> values.put(value.getKey(), value.getValue()));
    }
    return values;
  }

  private static List<Change> gustFactorChanges(Sql sql, Site site, Station station)
      throws SQLException {
    return sql.query(
        "SELECT time_ms, quantity FROM logged_events WHERE site = ? AND station = ? AND type = 'parameter' AND name = 'gust_factor' AND NOT retracted ORDER BY time_ms",
        row ->
            new Change(
                row.getLong(1), Settings.ofStationParameter("gust_factor", row.getDouble(2))),
        site.id(),
        station.id());
  }
}
