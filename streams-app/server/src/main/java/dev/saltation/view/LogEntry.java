package dev.saltation.view;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.input.Choices;
import dev.saltation.time.Span;
import dev.saltation.wire.NoticeRecords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event as the logbook holds it.
 *
 * @param sentBy who sent its last version; null in a view that release 0.1.0 filled
 */
public record LogEntry(Event event, @Nullable String sentBy, boolean withdrawn) {
  /** The condition on the type is word for word that of the partial index. */
  private static final String IN_SPAN =
      """
      SELECT * FROM (
        SELECT * FROM logged_events WHERE site = ? AND time_ms > ? AND time_ms <= ? AND type <> 'exclusion'
        UNION ALL
        SELECT * FROM logged_events WHERE type = 'exclusion' AND site = ?
          AND ((time_ms <= ? AND coalesce(until_ms, ?) > ?) OR (sent_at_ms > ? AND sent_at_ms <= ?))
      ) AS shown ORDER BY time_ms DESC, id LIMIT ?
      """;

  /**
   * The events of a span, the latest first, with the exclusions that reach into it or were sent in
   * it.
   */
  static List<LogEntry> during(Sql sql, String site, Span span, int most) throws SQLException {
    long afterMs = span.afterMs();
    long untilMs = span.untilMs();
    // An event at the very start of a span affects its readings, and one at its end does not.
    return sql.query(
        IN_SPAN,
        LogEntry::read,
        site,
        afterMs - 1,
        untilMs - 1,
        site,
        untilMs - 1,
        Long.MAX_VALUE,
        afterMs,
        afterMs,
        untilMs,
        most);
  }

  /** The standing responses to one alert, the earliest first. */
  static List<LogEntry> responsesTo(Sql sql, String site, String alert) throws SQLException {
    return sql.query(
        "SELECT * FROM logged_events WHERE alert IS NOT NULL AND site = ? AND alert = ? AND NOT retracted ORDER BY time_ms, id",
        LogEntry::read,
        site,
        alert);
  }

  /** The standing acknowledgements of a span, the earliest first. */
  static List<LogEntry> acknowledgementsIn(Sql sql, String site, Span span) throws SQLException {
    return sql.query(
        "SELECT * FROM logged_events WHERE site = ? AND time_ms > ? AND time_ms <= ? AND type = 'acknowledgement' AND NOT retracted ORDER BY time_ms, id",
        LogEntry::read,
        site,
        span.afterMs(),
        span.untilMs());
  }

  /** A row has the event's id, or else the identity that it has without one. */
  static LogEntry read(ResultSet row) throws SQLException {
    Event withoutId = event(row, null);
    String id = row.getString("id");
    return new LogEntry(
        id.equals(NoticeRecords.logbookId(withoutId)) ? withoutId : event(row, id),
        row.getString("sent_by"),
        row.getBoolean("retracted"));
  }

  static Event event(ResultSet row, @Nullable String id) throws SQLException {
    return new Event(
        id,
        Choices.parse(EventType.class, row.getString("type")),
        row.getLong("time_ms"),
        row.getString("source"),
        row.getString("station"),
        row.getString("name"),
        real(row, "fraction"),
        real(row, "quantity"),
        Sql.whole(row, "until_ms"),
        null,
        row.getString("done_by"),
        row.getString("note"),
        real(row, "efficiency_pct"),
        row.getString("alert"));
  }

  private static @Nullable Double real(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : row.getDouble(column);
  }
}
