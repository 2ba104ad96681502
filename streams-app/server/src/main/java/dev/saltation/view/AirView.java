package dev.saltation.view;

import dev.saltation.dispersion.HourInputs;
import dev.saltation.inventory.Selection;
import dev.saltation.report.air.Impact;
import dev.saltation.report.air.MonitorSummary;
import dev.saltation.result.Weather;
import dev.saltation.result.WeatherHours;
import dev.saltation.site.Site;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The server's queries on concentrations, and on what they are modelled from. */
public record AirView(Database database) {

  /**
   * How far a site's concentrations have followed its results, by the sequences of its revisions.
   */
  public record Progress(String site, boolean settled, long settledSequence, long sequence) {}

  /** Whether any site has a receptor with a place, or has ever been modelled. */
  public boolean needsDispersion() {
    return database.inTransaction(
        sql ->
            !sql.query(
                    "SELECT site FROM site_places WHERE kind = 'receptor' UNION ALL SELECT site FROM dispersion_progress LIMIT 1",
                    row -> true)
                .isEmpty());
  }

  public List<Progress> progress(int generation) {
    return database.inTransaction(
        sql ->
            sql.query(
                "SELECT * FROM dispersion_progress WHERE generation = ?",
                row ->
                    new Progress(
                        row.getString("site"),
                        row.getBoolean("settled"),
                        row.getLong("settled_sequence"),
                        row.getLong("sequence")),
                generation));
  }

  /**
   * Hands over a site's impact, which holds one state of the view for as long as the reader takes.
   *
   * @param check is called between reads, and throws to end them
   */
  public void readImpact(Site site, Selection selection, Runnable check, Consumer<Impact> reader) {
    database.inLongTransaction(
        sql -> {
          View.Progress progress = View.progressOrUnsettled(sql, site.id());
          WeatherHours weather =
              (station, span) -> {
                check.run();
                return new SqlWeather(sql, site.id()).hours(station, span);
              };
          reader.accept(
              new Impact(
                  View.basisOf(sql, site, progress), weather, selection, progress.cautions()));
          return true;
        });
  }

  /** The inputs of the hours of a span, in time order. */
  public List<HourInputs> hours(Site site, Span span) {
    return database.inTransaction(
        sql -> {
          List<HourInputs> hours = new ArrayList<>();
          HourInputs.forEach(
              site,
              new SqlFigures(sql, site.id()),
              new SqlWeather(sql, site.id()),
              span,
              hours::add);
          return hours;
        });
  }

  /** What each monitor measured in a span of whole hours. */
  public List<MonitorSummary> monitors(Site site, Span span) {
    return database.inLongTransaction(
        sql -> {
          SortedMap<Long, Map<String, Weather>> hours = new TreeMap<>();
          for (String station : site.stations().keySet()) {
            new SqlWeather(sql, site.id())
                .hours(station, span)
                .forEach(
                    (startMs, weather) ->
                        hours
                            .computeIfAbsent(startMs, unused -> new TreeMap<>())
                            .put(station, weather));
          }
          SiteCalendar calendar = new SiteCalendar(site.zone());
          Map<String, MonitorSummary> monitors = new TreeMap<>();
          hours.forEach(
              (startMs, stations) ->
                  MonitorSummary.addTo(
                      monitors, site, calendar.dayOf(startMs + 1).date(), stations));
          return List.copyOf(monitors.values());
        });
  }
}
