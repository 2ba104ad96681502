package dev.saltation.view;

import dev.saltation.caution.SuspectGustCautions;
import dev.saltation.result.Flag;
import dev.saltation.result.SuspectGust;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A gust spike, or a run of hours with a stuck anemometer, and the PM10 that all sources booked on
 * it.
 *
 * @param stamps what an exclusion must span to void it
 * @param meanMS as measured, like {@code gustMS}; NaN for a run of hours
 */
public record Suspect(
    Flag kind,
    String station,
    Span stamps,
    double meanMS,
    double gustMS,
    double grossPm10Kg,
    double netPm10Kg) {
  private record Key(String station, Span stamps) {}

  static List<Suspect> ranked(Sql sql, Site site, Span span) throws SQLException {
    Map<Key, Suspect> found = new HashMap<>();
    Map<String, List<Span>> stuckByStation = new HashMap<>();
    for (String station : site.stations().keySet()) {
      stuckByStation.put(station, stuckRuns(sql, site, station, span));
    }
    for (Source source : site.sources().values()) {
      List<Suspect> own = new ArrayList<>();
      for (SuspectGust gust : new SqlEvidence(sql, site.id()).suspectGusts(source.id(), span)) {
        own.add(
            new Suspect(
                Flag.GUST_SPIKE,
                gust.station(),
                SuspectGustCautions.stampsToVoid(gust),
                gust.meanMS(),
                gust.gustMS(),
                gust.grossPm10Kg(),
                gust.netPm10Kg()));
      }
      if (source.windStations().contains(source.station())) {
        for (Span run : stuckByStation.getOrDefault(source.station(), List.of())) {
          own.add(bookedIn(sql, site, source, run));
        }
      }
      own.forEach(
          suspect -> found.merge(new Key(suspect.station, suspect.stamps), suspect, Suspect::plus));
    }
    // A mean repeats in any calm night, so only the runs that booked something are listed.
    return found.values().stream()
        .filter(suspect -> suspect.kind == Flag.GUST_SPIKE || suspect.grossPm10Kg > 0)
        .sorted(
            Comparator.comparingDouble(Suspect::netPm10Kg)
                .thenComparingDouble(Suspect::grossPm10Kg)
                .reversed()
                .thenComparingLong(suspect -> suspect.stamps.afterMs())
                .thenComparing(Suspect::station))
        .toList();
  }

  private static List<Span> stuckRuns(Sql sql, Site site, String station, Span span)
      throws SQLException {
    SpanSet runs = new SpanSet();
    sql.query(
            """
            SELECT start_ms, end_ms FROM weather_hours WHERE site = ? AND station = ?
              AND start_ms > ? AND start_ms < ? AND flags LIKE '%stuck-speed%' AND NOT retracted
            """,
            row -> new Span(row.getLong(1), row.getLong(2)),
            site.id(),
            station,
            span.afterMs() - Millis.HOUR,
            span.untilMs())
        .forEach(runs::add);
    return runs.spans();
  }

  private static Suspect bookedIn(Sql sql, Site site, Source source, Span run) throws SQLException {
    return sql.query(
            """
            SELECT coalesce(sum(gross_pm10_kg), 0), coalesce(sum(pm10_kg), 0) FROM emission_hours
            WHERE site = ? AND source = ? AND start_ms >= ? AND start_ms < ? AND NOT retracted
            """,
            row ->
                new Suspect(
                    Flag.STUCK_SPEED,
                    source.station(),
                    run,
                    Double.NaN,
                    Double.NaN,
                    row.getDouble(1),
                    row.getDouble(2)),
            site.id(),
            source.id(),
            run.afterMs(),
            run.untilMs())
        .get(0);
  }

  private Suspect plus(Suspect other) {
    return new Suspect(
        kind,
        station,
        stamps,
        meanMS,
        gustMS,
        grossPm10Kg + other.grossPm10Kg,
        netPm10Kg + other.netPm10Kg);
  }
}
