package dev.saltation.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.alert.Notice;
import dev.saltation.fact.Reading;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The present state of a site's sources and stations.
 *
 * @param sources every defined one, highest risk first
 * @param stations every defined one that measures wind for a source or has reported wind
 */
public record Ratings(Site site, List<Rating> sources, SortedMap<String, StationState> stations) {
  /**
   * One source.
   *
   * @param reading a pile's state after its latest usable reading, under the view's column names,
   *     and as changed by what has been logged since
   * @param whyNoData null unless that is its condition
   */
  public record Rating(
      Source source,
      Condition condition,
      boolean inEvent,
      @Nullable JsonNode reading,
      @Nullable NoData whyNoData) {
    public Rating(Source source, Condition condition, boolean inEvent, @Nullable JsonNode reading) {
      this(source, condition, inEvent, reading, null);
    }

    /**
     * A source ranks as eroding throughout an erosion event, so that single gusts do not keep
     * reordering the page.
     */
    private Condition rank() {
      return inEvent ? Condition.ERODING : condition;
    }

    private double windOverOnset() {
      return reading == null
          ? 0
          : reading.path("wind_10m_m_s").asDouble() / reading.path("onset_10m_m_s").asDouble();
    }
  }

  /**
   * A station's latest stamp, and whether the next reading is overdue.
   *
   * @param present null in a view that release 0.1.0 filled, until the next reading
   */
  public record StationState(
      @Nullable Long lastMs, boolean silent, Notice.@Nullable Present present) {
    private static final StationState NEVER_HEARD = new StationState(null, true);

    public StationState(@Nullable Long lastMs, boolean silent) {
      this(lastMs, silent, null);
    }

    NoData whySilent() {
      return lastMs == null ? NoData.NEVER_REPORTED : NoData.SILENT;
    }
  }

  static Ratings read(Sql sql, Site site, long nowMs) throws SQLException {
    SortedMap<String, StationState> stations = stations(sql, site, nowMs);
    Map<String, ObjectNode> readings = PileReadings.read(sql, site.id(), nowMs);
    Map<String, Set<String>> openKinds = openAlertKinds(sql, site);
    // A site that is set aside takes no readings in, so its last ones must not pass for the
    // present.
    boolean isSetAside = View.progress(sql, site.id()).flatMap(View.Progress::setAside).isPresent();
    List<Rating> sources = new ArrayList<>();
    for (Source source : site.sources().values()) {
      ObjectNode reading = readings.get(source.id());
      Set<String> kinds = openKinds.getOrDefault(source.id(), Set.of());
      boolean isAhead =
          reading != null && PileReadings.stampMs(reading) - nowMs > Reading.MOST_DRIFT_MS;
      NoData why = isSetAside ? NoData.SET_ASIDE : whyNoData(source, reading, stations, nowMs);
      if (why == null && reading != null && isAhead) {
        PileReadings.takePresentWind(
            reading, site, source, stateOf(reading.path("station").asText(), stations), nowMs);
      }
      Condition condition =
          why == null ? condition(site, source, reading, kinds, nowMs) : Condition.NO_DATA;
      if (condition == Condition.CALM && isAhead) {
        condition = Condition.NO_DATA;
        why = NoData.CLOCK_AHEAD;
      }
      sources.add(new Rating(source, condition, kinds.contains("erosion"), reading, why));
    }
    sources.sort(
        Comparator.comparing(Rating::rank).thenComparingDouble(each -> -each.windOverOnset()));
    return new Ratings(site, sources, stations);
  }

  private static @Nullable NoData whyNoData(
      Source source, @Nullable JsonNode reading, Map<String, StationState> stations, long nowMs) {
    if (!source.active().holds(nowMs) || source.isActivity()) {
      return null;
    }
    if (source.erodes() && reading != null) {
      return Condition.whyNotCurrent(
              PileReadings.stampMs(reading),
              stateOf(reading.path("station").asText(), stations),
              nowMs)
          .orElse(null);
    }
    if (source.windStations().stream().allMatch(id -> stateOf(id, stations).silent)) {
      return stateOf(source.station(), stations).whySilent();
    }
    return source.erodes() ? NoData.UNUSABLE : null;
  }

  /** The condition of a source that has data. */
  private static Condition condition(
      Site site, Source source, @Nullable JsonNode reading, Set<String> openKinds, long nowMs) {
    if (!source.active().holds(nowMs)) {
      return Condition.INACTIVE;
    }
    if (!source.erodes() || reading == null) {
      return Condition.NO_THRESHOLD;
    }
    return Condition.of(
        reading.path("wind_10m_m_s").asDouble(),
        reading.path("onset_10m_m_s").asDouble(),
        site.alerting().stormsOf(source.id()).watchAt(),
        openKinds);
  }

  private static StationState stateOf(String station, Map<String, StationState> stations) {
    return stations.getOrDefault(station, StationState.NEVER_HEARD);
  }

  private static SortedMap<String, StationState> stations(Sql sql, Site site, long nowMs)
      throws SQLException {
    SortedMap<String, StationState> stations = new TreeMap<>();
    site.sources().values().stream()
        .flatMap(source -> source.windStations().stream())
        .forEach(station -> stations.put(station, StationState.NEVER_HEARD));
    sql.query(
            "SELECT * FROM station_states WHERE site = ? AND last_ms IS NOT NULL AND NOT retracted",
            row -> Map.entry(row.getString("station"), state(row, nowMs)),
            site.id())
        .forEach(station -> stations.put(station.getKey(), station.getValue()));
    stations.keySet().retainAll(site.stations().keySet());
    return stations;
  }

  /** The ledger may not have noticed a silence yet, as just after a start. */
  private static StationState state(ResultSet row, long nowMs) throws SQLException {
    Long overdueMs = Sql.whole(row, "overdue_ms");
    return new StationState(
        row.getLong("last_ms"),
        row.getBoolean("silent") || (overdueMs != null && nowMs >= overdueMs),
        overdueMs == null
            ? null
            : new Notice.Present(
                row.getLong("present_ms"),
                overdueMs,
                Sql.real(row, "wind_10m_m_s"),
                Sql.real(row, "direction_deg")));
  }

  private static Map<String, Set<String>> openAlertKinds(Sql sql, Site site) throws SQLException {
    return sql
        .query(
            "SELECT source, kind FROM alerts WHERE site = ? AND state = 'open' AND source IS NOT NULL AND NOT retracted",
            row -> Map.entry(row.getString(1), row.getString(2)),
            site.id())
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toSet())));
  }
}
