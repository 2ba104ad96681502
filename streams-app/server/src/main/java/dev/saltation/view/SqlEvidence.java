package dev.saltation.view;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.caution.Evidence;
import dev.saltation.fact.Event;
import dev.saltation.input.UnavailableException;
import dev.saltation.result.SuspectGust;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.wire.NoticeRecords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What lies behind one site's figures, as the view holds it. */
record SqlEvidence(Sql sql, String site) implements Evidence {
  /** The conditions on the JSON and on the flags are word for word those of the partial indexes. */
  static final String SUSPECT_GUSTS =
      """
      SELECT suspect_gusts_json FROM emission_hours
      WHERE suspect_gusts_json IS NOT NULL
        AND site = ? AND source = ? AND start_ms > ? AND start_ms < ? AND NOT retracted
      ORDER BY start_ms
      """;

  static final String DOUBTFUL_COUNTER =
      """
      SELECT start_ms FROM weather_hours
      WHERE flags LIKE '%doubtful-counter%'
        AND site = ? AND station = ? AND start_ms > ? AND start_ms < ? AND NOT retracted
      ORDER BY start_ms
      """;

  @Override
  public List<SuspectGust> suspectGusts(String source, Span stamps) {
    return inHoursOf(SUSPECT_GUSTS, row -> gusts(row.getString(1)), source, stamps).stream()
        .flatMap(List::stream)
        .filter(gust -> stamps.holds(gust.stampMs()))
        .toList();
  }

  @Override
  public List<Long> doubtfulCounterHoursMs(String station, Span stamps) {
    return inHoursOf(DOUBTFUL_COUNTER, row -> row.getLong(1), station, stamps);
  }

  @Override
  public List<Event> events(Span span) {
    return query(
            """
        SELECT * FROM logged_events
        WHERE site = ? AND time_ms < ? AND (coalesce(until_ms, time_ms) >= ? OR type = 'parameter') AND alert IS NULL
          AND NOT retracted
        """,
            SqlEvidence::event,
            site,
            span.untilMs(),
            span.afterMs())
        .stream()
        .sorted(Comparator.comparingLong(Event::timeMs).thenComparing(Event::identity))
        .toList();
  }

  /** The version that stands of an event, without its id. */
  Optional<Event> standingVersionOf(Event event) {
    return query(
            "SELECT * FROM logged_events WHERE site = ? AND id = ? AND NOT retracted",
            SqlEvidence::event,
            site,
            NoticeRecords.logbookId(event))
        .stream()
        .findFirst();
  }

  /** A span may start within an hour, and that hour counts. */
  private <T> List<T> inHoursOf(
      String statement, Sql.RowReader<T> reader, String owner, Span stamps) {
    return query(statement, reader, site, owner, stamps.afterMs() - Millis.HOUR, stamps.untilMs());
  }

  private <T> List<T> query(String statement, Sql.RowReader<T> reader, Object... parameters) {
    try {
      return sql.query(statement, reader, parameters);
    } catch (SQLException e) {
      throw new UnavailableException("the database cannot be used", e);
    }
  }

  private static Event event(ResultSet row) throws SQLException {
    return LogEntry.event(row, null);
  }

  private static List<SuspectGust> gusts(String json) throws SQLException {
    try {
      return RowJson.JSON.readTree(json).valueStream().map(SqlEvidence::gust).toList();
    } catch (JsonProcessingException e) {
      throw new SQLException("suspect_gusts_json holds no JSON", e);
    }
  }

  private static SuspectGust gust(JsonNode json) {
    return new SuspectGust(
        json.path("station").asText(),
        Instant.parse(json.path("time").asText()).toEpochMilli(),
        json.path("interval_s").asInt(),
        json.path("mean_m_s").asDouble(),
        json.path("gust_m_s").asDouble(),
        json.path("gross_pm10_kg").asDouble(),
        json.path("pm10_kg").asDouble());
  }
}
