package dev.saltation.view;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.CautionText;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Selection;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * What happened at a site in one span.
 *
 * @param hours the whole hours that hold the span, which its kilograms are of
 * @param rows one for each source, the most net PM10 first and the unknown last
 * @param log the earliest first
 */
public record ShiftRecord(
    Site site,
    Span span,
    Span hours,
    long nowMs,
    List<Inventory.Row> rows,
    List<String> warnings,
    List<Incident> incidents,
    List<LogEntry> log) {
  private static final long LONGEST_MS = 366 * Millis.DAY;
  private static final long READING_ON_ITS_WAY_MS = 10 * Millis.MINUTE;
  private static final int MOST_LOG_ENTRIES = 50_000;

  static ShiftRecord read(Sql sql, Site site, Span span, long nowMs, CautionText words)
      throws SQLException {
    if (span.lengthMs() > LONGEST_MS + Millis.HOUR) {
      throw new BadInputException("A shift report may span at most 366 days.");
    }
    List<LogEntry> log =
        new ArrayList<>(LogEntry.during(sql, site.id(), span, MOST_LOG_ENTRIES + 1));
    if (log.size() > MOST_LOG_ENTRIES) {
      throw new BadInputException(
          "A shift report may hold at most "
              + MOST_LOG_ENTRIES
              + " logged events; ask for a shorter span.");
    }
    Collections.reverse(log);
    SiteCalendar calendar = new SiteCalendar(site.zone());
    Span hours = calendar.hourOf(span.afterMs() + 1).hull(calendar.hourOf(span.untilMs()));
    Inventory inventory =
        View.inventory(
            sql,
            site,
            new Selection(
                Breakdown.TOTAL,
                null,
                Moment.label(hours.afterMs(), site.zone()),
                Moment.label(hours.untilMs(), site.zone())),
            words);
    List<Inventory.Row> rows =
        inventory.rows().stream()
            .sorted(
                Comparator.comparingDouble(row -> Double.isNaN(pm10Kg(row)) ? 1 : 0 - pm10Kg(row)))
            .toList();
    return new ShiftRecord(
        site,
        span,
        hours,
        nowMs,
        rows,
        inventory.warnings(),
        Incident.during(sql, site.id(), span),
        log);
  }

  /** NaN where it is unknown. */
  public static double pm10Kg(Inventory.Row row) {
    return row.net() == null ? Double.NaN : row.net().pm10Kg();
  }

  /** The net PM10 of the sources whose figure is known, or NaN where none is. */
  public double pm10Kg() {
    return rows.stream()
        .mapToDouble(ShiftRecord::pm10Kg)
        .filter(Double::isFinite)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /**
   * Whether some source lacks wind for over a hundredth of the time, so that the total is a lower
   * bound.
   */
  public boolean hasGaps() {
    // A running hour lacks its rest, and the reading that is on its way.
    double dueShare =
        isRunning()
            ? (double) (nowMs - READING_ON_ITS_WAY_MS - hours.afterMs()) / hours.lengthMs()
            : 1;
    return rows.stream()
        .anyMatch(
            row ->
                row.net() == null || requireNonNullElse(row.coveragePct(), 100.0) < 99 * dueShare);
  }

  public boolean isRunning() {
    return nowMs < hours.untilMs();
  }

  public ObjectNode toJson() {
    ObjectNode json =
        RowJson.JSON
            .createObjectNode()
            .put("site", site.id())
            .put("from", RowJson.time(span.afterMs()))
            .put("to", RowJson.time(span.untilMs()))
            .put("pm10_kg", RowJson.measured(pm10Kg()))
            .put("has_gaps", hasGaps());
    ArrayNode sources = json.putArray("sources");
    for (Inventory.Row row : rows) {
      sources
          .addObject()
          .put("source", row.source())
          .put("gross_pm10_kg", row.gross() == null ? null : RowJson.measured(row.gross().pm10Kg()))
          .put("pm10_kg", RowJson.measured(pm10Kg(row)))
          .put("coverage_pct", row.coveragePct());
    }
    json.set("incidents", RecordJson.incidents(incidents, site.alerting().plan()));
    json.set("log", RecordJson.log(log));
    warnings.forEach(json.putArray("warnings")::add);
    return json;
  }
}
