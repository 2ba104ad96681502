package dev.saltation.view;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.alert.Notice;
import dev.saltation.fact.Reading;
import dev.saltation.input.Choices;
import dev.saltation.method.Pile;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the control room asks of the view: each site as it is now. */
public record SiteStatus(Database database) {
  /** The page says so where a day has more. */
  private static final int MOST_LOG_ENTRIES = 1000;

  /** A period in which nothing was measured has no total, rather than one of zero. */
  private static final String TOTAL =
      """
      SELECT pm10_kg FROM inventory_periods
      WHERE site = ? AND source = ? AND kind = ? AND period = ? AND NOT retracted
        AND pm10_kg IS NOT NULL AND (pm10_kg > 0 OR coalesce(coverage_pct, 100) > 0)
      """;

  /** A number that changes whenever anything in the view does, and is cheap to ask for. */
  public long edition() {
    return database.inTransaction(ViewOffsets::read).values().stream().reduce(0L, Long::sum);
  }

  public List<Ratings> ratings(long nowMs) {
    return database.inTransaction(
        sql -> {
          List<Ratings> all = new ArrayList<>();
          for (String id :
              sql.query(
                  "SELECT site FROM sites LEFT JOIN site_progress USING (site) WHERE retired IS NOT TRUE",
                  row -> row.getString(1))) {
            all.add(Ratings.read(sql, StoredSites.read(sql, id).orElseThrow(), nowMs));
          }
          return all;
        });
  }

  /**
   * All that the status page shows of a site, from one state of the view. Empty for a retired site.
   */
  public Optional<ObjectNode> describe(String siteId, long nowMs) {
    return database.inTransaction(
        sql -> {
          Optional<View.Progress> progress = View.progress(sql, siteId);
          Optional<Site> site = StoredSites.read(sql, siteId);
          if (site.isEmpty() && progress.flatMap(View.Progress::setAside).isPresent()) {
            // It failed before its definition was published, and its page must say so all the same.
            site = Optional.of(Site.undefined(siteId, ZoneOffset.UTC));
          }
          return site.isEmpty() || progress.filter(View.Progress::retired).isPresent()
              ? Optional.empty()
              : Optional.of(describe(sql, site.get(), progress, nowMs));
        });
  }

  private static ObjectNode describe(
      Sql sql, Site site, Optional<View.Progress> progress, long nowMs) throws SQLException {
    LocalDate today = new SiteCalendar(site.zone()).dayOf(nowMs).date();

    ObjectNode status =
        RowJson.JSON
            .createObjectNode()
            .put("site", site.id())
            .put("name", site.name())
            .put("timezone", site.zone().getId())
            .put("now", RowJson.time(nowMs))
            .put("settled", progress.map(View.Progress::settled).orElse(false))
            .put("set_aside", progress.flatMap(View.Progress::setAside).orElse(null))
            .put("today_pm10_kg", totalKg(sql, site, "", "day", today))
            .put("year_pm10_kg", totalKg(sql, site, "", "year", Year.from(today)))
            .put("definition", Integer.toHexString(site.text().hashCode()))
            .put("levels", site.alerting().plan().levels().size())
            .put("day_start", RowJson.time(new SiteCalendar(site.zone()).startMs(today)))
            .put(
                "shift_start",
                RowJson.time(site.alerting().plan().shiftAt(nowMs, site.zone()).afterMs()))
            .put("cap_t", RowJson.measured(site.pm10CapTIn(today.getYear())));
    Ratings ratings = Ratings.read(sql, site, nowMs);
    RecentHours hours = new RecentHours(sql, site, nowMs);
    hours.starts().forEach(status.putArray("hours")::add);
    ArrayNode sources = status.putArray("sources");
    for (Ratings.Rating rating : ratings.sources()) {
      sources.add(
          source(site, rating, hours, nowMs)
              .put("today_pm10_kg", totalKg(sql, site, rating.source().id(), "day", today)));
    }
    status.set("stations", stations(ratings));
    status.set("air", ReceptorStatus.of(sql, site, hours.spans()));
    status.set(
        "incidents",
        RecordJson.incidents(Incident.ofLastDay(sql, site.id(), nowMs), site.alerting().plan()));
    List<LogEntry> log =
        LogEntry.during(
            sql,
            site.id(),
            new Span(nowMs - Millis.DAY, nowMs + Reading.MOST_DRIFT_MS),
            MOST_LOG_ENTRIES);
    return status.put("log_is_cut", log.size() == MOST_LOG_ENTRIES).set("log", RecordJson.log(log));
  }

  private static ObjectNode source(
      Site site, Ratings.Rating rating, RecentHours hours, long nowMs) {
    Source source = rating.source();
    SourceParameters parameters = source.statedParameters(site.coefficients()).at(nowMs);
    ObjectNode json =
        RowJson.JSON
            .createObjectNode()
            .put("source", source.id())
            .put("name", source.name())
            .put("condition", Choices.spelling(rating.condition()))
            .put(
                "why_no_data",
                rating.whyNoData() == null ? null : Choices.spelling(rating.whyNoData()))
            .put("station", source.windStations().isEmpty() ? null : source.station())
            .put("is_activity", source.isActivity())
            .put("is_pile", parameters.formula() instanceof Pile);
    json.set("hourly_pm10_kg", hours.pm10Kg(source));
    downwindNow(site, rating).forEach(json.putArray("downwind")::add);
    ArrayNode loggedControls = json.putArray("logged_controls");
    parameters.controls().stream()
        .filter(control -> control.lasts() != null && control.span().holds(nowMs))
        .forEach(control -> loggedControls.add(control.name()));
    if (parameters.formula() instanceof Pile pile) {
      json.put("facing_deg", Double.isNaN(pile.facingDeg()) ? null : pile.facingDeg());
      json.put("watch_share", site.alerting().stormsOf(source.id()).watchAt());
      json.set("reading", rating.reading());
      json.set("hourly_wind_10m_m_s", hours.windsMS(source));
    }
    return json;
  }

  /** By the direction of the present reading. Without one, nobody can be said to be. */
  private static List<String> downwindNow(Site site, Ratings.Rating rating) {
    JsonNode reading = rating.reading();
    return reading == null || rating.whyNoData() != null || rating.condition() == Condition.INACTIVE
        ? List.of()
        : site.alerting()
            .stormsOf(rating.source().id())
            .downwindOf(reading.path("direction_deg").asDouble(Double.NaN));
  }

  private static ArrayNode stations(Ratings ratings) {
    ArrayNode stations = RowJson.JSON.createArrayNode();
    ratings
        .stations()
        .forEach(
            (id, state) -> {
              Notice.Present present = state.present();
              Long lastMs = present == null ? state.lastMs() : Long.valueOf(present.timeMs());
              Notice.Present live = state.silent() ? null : present;
              stations
                  .addObject()
                  .put("station", id)
                  .put("name", requireNonNull(ratings.site().stations().get(id)).name())
                  .put("last", lastMs == null ? null : RowJson.time(lastMs))
                  .put("silent", state.silent())
                  .put("wind_10m_m_s", live == null ? null : RowJson.measured(live.drivingMS()))
                  .put(
                      "direction_deg", live == null ? null : RowJson.measured(live.directionDeg()));
            });
    return stations;
  }

  private static @Nullable Double totalKg(
      Sql sql, Site site, String source, String kind, Temporal period) throws SQLException {
    return sql
        .query(TOTAL, row -> row.getDouble(1), site.id(), source, kind, period.toString())
        .stream()
        .findFirst()
        .orElse(null);
  }
}
