package dev.saltation.view;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.alert.Alert;
import dev.saltation.fact.EventType;
import dev.saltation.site.ResponsePlan;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What an operator sees as one event: an alert, or all the alerts of one storm, with what people
 * did about it.
 *
 * @param alerts the one that speaks for it first: erosion before a watch, an open one before a
 *     closed one, and then the most dust
 * @param responses its acknowledgements and actions, the earliest first
 */
public record Incident(List<AlertView.Entry> alerts, List<LogEntry> responses) {
  private static final String EROSION = "erosion";

  /** The query has two halves, so that each uses an index rather than scanning years of alerts. */
  private static final String ALERTS =
      """
      SELECT * FROM (
        SELECT * FROM alerts WHERE state = 'open' AND site = ?
        UNION ALL
        SELECT * FROM alerts WHERE state = 'closed' AND closed_ms > ? AND site = ?
      ) AS shown WHERE start_ms <= ? AND NOT retracted ORDER BY start_ms, id
      """;

  private static final Comparator<AlertView.Entry> LEAD_FIRST =
      Comparator.comparing((AlertView.Entry alert) -> !alert.kind().equals(EROSION))
          .thenComparing(alert -> !alert.isOpen())
          .thenComparingDouble(alert -> -alert.pm10Kg())
          .thenComparingDouble(alert -> -alert.grossPm10Kg());

  /** Those that are open, or closed within the last day, in the order of their starts. */
  static List<Incident> ofLastDay(Sql sql, String site, long nowMs) throws SQLException {
    // A stamp may be an hour ahead.
    return during(sql, site, new Span(nowMs - Millis.DAY, nowMs + Millis.HOUR));
  }

  /** Those that were open at any time in a span, in the order of their starts. */
  static List<Incident> during(Sql sql, String site, Span span) throws SQLException {
    // A storm's alerts that ended shortly before the span, or began shortly after, belong to it
    // too.
    Span around = span.widened(Millis.DAY, Millis.DAY);
    List<Incident> incidents = new ArrayList<>();
    for (List<AlertView.Entry> group :
        grouped(
            sql.query(ALERTS, AlertView::entry, site, around.afterMs(), site, around.untilMs()))) {
      Incident bare = new Incident(group.stream().sorted(LEAD_FIRST).toList(), List.of());
      if (bare.startMs() <= span.untilMs()
          && bare.closedMs().orElse(Long.MAX_VALUE) > span.afterMs()) {
        incidents.add(new Incident(bare.alerts, bare.responses(sql, site)));
      }
    }
    return incidents;
  }

  /** Takes alerts in the order of their starts. Storm alerts that overlap in time are one storm. */
  static List<List<AlertView.Entry>> grouped(List<AlertView.Entry> alerts) {
    List<List<AlertView.Entry>> groups = new ArrayList<>();
    List<AlertView.Entry> storm = new ArrayList<>();
    long stormEndMs = Long.MIN_VALUE;
    for (AlertView.Entry alert : alerts) {
      if (!alert.isStorm()) {
        groups.add(List.of(alert));
        continue;
      }
      if (alert.startMs() > stormEndMs) {
        storm = new ArrayList<>();
        groups.add(storm);
      }
      storm.add(alert);
      // One that is open only for want of data must not swallow every later storm.
      long endMs =
          alert.withoutData()
              ? alert.lastMs()
              : requireNonNullElse(alert.closedMs(), Long.MAX_VALUE);
      stormEndMs = Math.max(stormEndMs, endMs);
    }
    return groups;
  }

  public AlertView.Entry lead() {
    return alerts.get(0);
  }

  /**
   * Those of the lead's kind. In a storm with any erosion, they are one or more for each eroding
   * source.
   */
  public List<AlertView.Entry> ofLeadKind() {
    return alerts.stream().filter(alert -> alert.kind().equals(lead().kind())).toList();
  }

  public long startMs() {
    return alerts.stream().mapToLong(AlertView.Entry::startMs).min().orElseThrow();
  }

  public Optional<Long> closedMs() {
    return alerts.stream().anyMatch(AlertView.Entry::isOpen)
        ? Optional.empty()
        : alerts.stream()
            .map(AlertView.Entry::closedMs)
            .map(Objects::requireNonNull)
            .max(Long::compare);
  }

  public boolean pages() {
    return ofLeadKind().stream().anyMatch(AlertView.Entry::pages);
  }

  /** Whether readings stopped before some part of it was seen to end. */
  public boolean withoutData() {
    return ofLeadKind().stream().anyMatch(AlertView.Entry::withoutData);
  }

  /** The alert with the highest wind. */
  public AlertView.Entry peak() {
    return Collections.max(alerts, Comparator.comparingDouble(AlertView.Entry::peakWindMS));
  }

  /** NaN unless it is a storm or a level. */
  public double pm10Kg() {
    return ofLeadKind().stream().mapToDouble(AlertView.Entry::pm10Kg).sum();
  }

  /** A storm's sources with their net PM10, the most first. */
  public List<Map.Entry<String, Double>> pm10KgBySource() {
    Map<String, Double> sums = new LinkedHashMap<>();
    for (AlertView.Entry alert : ofLeadKind()) {
      if (alert.source() != null) {
        sums.merge(alert.source(), alert.pm10Kg(), Double::sum);
      }
    }
    return sums.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .toList();
  }

  /** Those that have been downwind at any time in it. */
  public List<String> receptors() {
    return ofLeadKind().stream()
        .flatMap(alert -> alert.receptors().stream())
        .distinct()
        .sorted()
        .toList();
  }

  public Optional<LogEntry> acknowledgement() {
    return responses.stream()
        .filter(entry -> entry.event().type() == EventType.ACKNOWLEDGEMENT)
        .findFirst();
  }

  /** The entry that says that an action was done. */
  public Optional<LogEntry> done(String action) {
    return responses.stream()
        .filter(
            entry ->
                entry.event().type() == EventType.ACTION && action.equals(entry.event().name()))
        .findFirst();
  }

  public Optional<String> owner() {
    return Optional.ofNullable(lead().duty()).map(Alert.Duty::owner);
  }

  /** Those of its level, as the plan stood while that was open. */
  public List<String> actions() {
    return Optional.ofNullable(lead().duty()).map(Alert.Duty::actions).orElse(List.of());
  }

  public Optional<ResponsePlan.Level> level(ResponsePlan plan) {
    return lead().kind().equals("response") ? plan.level(lead().detail()) : Optional.empty();
  }

  /** Whether an acknowledgement can be recorded, and is waited for. */
  public boolean awaitsAcknowledgement() {
    return closedMs().isEmpty() && lacksAcknowledgement();
  }

  /** Whether it paged someone who could have acknowledged it, and no one has. */
  public boolean lacksAcknowledgement() {
    return pages() && acknowledgement().isEmpty() && !lead().kind().equals("site-set-aside");
  }

  /** When it escalates, or did, if it is still open and unacknowledged. A watch never does. */
  public Optional<Long> escalatesAtMs(ResponsePlan plan) {
    if (!awaitsAcknowledgement() || !lead().isOpen() || lead().kind().equals("watch")) {
      return Optional.empty();
    }
    long sinceMs = ofLeadKind().stream().mapToLong(AlertView.Entry::startMs).min().orElseThrow();
    return level(plan)
        .map(ResponsePlan.Level::escalateAfterMs)
        .or(() -> Optional.ofNullable(plan.escalateAfterMs()))
        .map(afterMs -> sinceMs + afterMs);
  }

  private List<LogEntry> responses(Sql sql, String site) throws SQLException {
    if (!lead().isStorm()) {
      return LogEntry.responsesTo(sql, site, lead().id());
    }
    Span span =
        new Span(startMs(), closedMs().orElse(Span.ALWAYS.untilMs()))
            .widened(Millis.HOUR, Millis.DAY);
    return LogEntry.acknowledgementsIn(sql, site, span).stream()
        .filter(
            entry -> ofLeadKind().stream().anyMatch(alert -> names(entry.event().target(), alert)))
        .toList();
  }

  /** A late reading can move a storm's start, and so its id. Any id within the storm names it. */
  private static boolean names(String id, AlertView.Entry storm) {
    String subject = storm.kind() + "/" + storm.source() + "/";
    try {
      return id.startsWith(subject)
          && new Span(storm.startMs() - 1, storm.lastMs())
              .holds(Instant.parse(id.substring(subject.length())).toEpochMilli());
    } catch (DateTimeException | ArithmeticException noStormsId) {
      return false;
    }
  }
}
