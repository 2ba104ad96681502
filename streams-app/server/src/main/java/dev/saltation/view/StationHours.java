package dev.saltation.view;

import dev.saltation.fact.Event;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a station gave in a span, after quality control.
 *
 * @param hours in time order; one with no reading is missing
 * @param exclusions those that stand and reach into the span, the earliest first
 */
public record StationHours(Span span, List<Hour> hours, List<Event> exclusions) {
  /** One hour, or several taken together. What was not measured is NaN. */
  public record Hour(
      Span span,
      double mean10MS,
      double gust10MS,
      double rainMm,
      double coveredMs,
      SortedSet<String> flags) {
    private Hour with(Hour other) {
      SortedSet<String> all = new TreeSet<>(flags);
      all.addAll(other.flags);
      double bothMs = coveredMs + other.coveredMs;
      return new Hour(
          span.hull(other.span),
          join(
              mean10MS,
              other.mean10MS,
              (one, two) -> bothMs == 0 ? one : (one * coveredMs + two * other.coveredMs) / bothMs),
          join(gust10MS, other.gust10MS, Math::max),
          join(rainMm, other.rainMm, Double::sum),
          bothMs,
          all);
    }

    private static double join(double one, double other, DoubleBinaryOperator both) {
      return Double.isNaN(one) ? other : Double.isNaN(other) ? one : both.applyAsDouble(one, other);
    }
  }

  static StationHours read(Sql sql, Site site, String station, Span span) throws SQLException {
    return new StationHours(
        span,
        sql.query(
            "SELECT * FROM weather_hours WHERE site = ? AND station = ? AND start_ms > ? AND start_ms < ? AND NOT retracted ORDER BY start_ms",
            StationHours::hour,
            site.id(),
            station,
            span.afterMs() - Millis.HOUR,
            span.untilMs()),
        sql.query(
            """
            SELECT * FROM logged_events WHERE type = 'exclusion' AND site = ? AND station = ?
              AND time_ms < ? AND coalesce(until_ms, ?) > ? AND NOT retracted ORDER BY time_ms, id
            """,
            row -> LogEntry.read(row).event(),
            site.id(),
            station,
            span.untilMs(),
            Long.MAX_VALUE,
            span.afterMs()));
  }

  /**
   * Every step of the span, those with no reading included.
   *
   * @param stepOf gives the hour or the day that holds a stamp
   */
  public List<Hour> by(LongFunction<Span> stepOf) {
    List<Hour> steps = new ArrayList<>();
    int next = 0;
    for (long afterMs = span.afterMs(); afterMs < span.untilMs(); ) {
      Hour step =
          new Hour(
              stepOf.apply(afterMs + 1), Double.NaN, Double.NaN, Double.NaN, 0, new TreeSet<>());
      afterMs = step.span.untilMs();
      while (next < hours.size() && hours.get(next).span.afterMs() < afterMs) {
        step = step.with(hours.get(next++));
      }
      steps.add(step);
    }
    return steps;
  }

  /** The runs of whole hours with no usable wind, in time order. */
  public List<Span> gaps() {
    List<Span> gaps = new ArrayList<>();
    long coveredUntilMs = span.afterMs();
    for (Hour hour : hours) {
      if (hour.coveredMs > 0) {
        gaps.add(new Span(coveredUntilMs, Math.max(coveredUntilMs, hour.span.afterMs())));
        coveredUntilMs = hour.span.untilMs();
      }
    }
    gaps.add(new Span(coveredUntilMs, Math.max(coveredUntilMs, span.untilMs())));
    gaps.removeIf(Span::isEmpty);
    return gaps;
  }

  private static Hour hour(ResultSet row) throws SQLException {
    Span span = new Span(row.getLong("start_ms"), row.getLong("end_ms"));
    return new Hour(
        span,
        Sql.real(row, "mean_10m_m_s"),
        Sql.real(row, "gust_10m_m_s"),
        Sql.real(row, "rain_mm"),
        span.lengthMs() * row.getDouble("coverage_pct") / 100,
        Stream.of(row.getString("flags").split(" ", -1))
            .filter(flag -> !flag.isEmpty())
            .collect(Collectors.toCollection(TreeSet::new)));
  }
}
