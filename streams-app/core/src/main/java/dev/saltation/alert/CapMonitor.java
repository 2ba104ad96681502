package dev.saltation.alert;

import dev.saltation.ledger.SitePlan;
import dev.saltation.result.Figure;
import dev.saltation.result.Figures;
import dev.saltation.result.Result;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Compares each year's net PM10 with the permitted amount. An alert is dated when its share of that
 * was passed, and is open only during its year.
 */
final class CapMonitor {
  private static final List<Integer> LEVELS_PCT = List.of(80, 100);
  private static final Codec<Double> KILOGRAMS = Codec.of(Encoder::real, Decoder::real);

  /** The source under which a ledger keeps the whole site's totals. */
  private static final String WHOLE_SITE = "";

  private record Limit(int year, double pm10Kg) {}

  private final Shelf<Double> netPm10KgByYear;
  private final AlertStore alerts;

  /** Finding one reads the year's days, so it is kept until a day up to its own changes. */
  private final Map<Limit, Span> hoursOfPassing = new HashMap<>();

  CapMonitor(SiteStorage storage, AlertStore alerts) {
    this.alerts = alerts;
    netPm10KgByYear = storage.shelf(Kind.CAP_YEAR, "", KILOGRAMS, 100);
  }

  void observe(Result.PeriodTotal ofSite) {
    Figure figure = ofSite.figure();
    int year = ofSite.period().firstDay().getYear();
    if (ofSite.period().kind() == Period.Kind.YEAR) {
      netPm10KgByYear.replace(year, figure == null ? null : figure.net().pm10Kg());
    } else if (ofSite.period().kind() == Period.Kind.DAY) {
      hoursOfPassing
          .entrySet()
          .removeIf(
              known ->
                  known.getKey().year == year
                      && ofSite.span().afterMs() <= known.getValue().afterMs());
    }
  }

  /** Brings the alerts up to date, and returns the end of the present year. */
  long review(SitePlan plan, Figures figures, long nowMs) {
    for (int levelPct : LEVELS_PCT) {
      Alert.Subject subject = new Alert.Subject(Alert.Type.CAP, Integer.toString(levelPct));
      SortedMap<Long, Alert> stale = alerts.startingIn(subject, Long.MIN_VALUE, Long.MAX_VALUE);

      netPm10KgByYear
          .between(Long.MIN_VALUE, Long.MAX_VALUE)
          .forEach(
              (number, netKg) -> {
                int year = number.intValue();
                double capT = plan.site().pm10CapTIn(year);
                if (netKg / 1000 > capT * levelPct / 100) {
                  Span span = spanOf(year, plan.calendar());
                  Alert before = stale.remove(span.afterMs());
                  Span hour =
                      hoursOfPassing.computeIfAbsent(
                          new Limit(year, 10 * capT * levelPct),
                          limit -> hourOfPassing(limit, plan, figures));
                  long passedMs = Math.max(span.afterMs(), passedMs(hour, before, nowMs));
                  boolean isPresent = span.holds(nowMs);
                  alerts.put(
                      new Alert(
                          subject,
                          span.afterMs(),
                          passedMs,
                          isPresent ? null : span.untilMs(),
                          isPresent || (before != null && before.pages()),
                          false,
                          null,
                          subject.target(),
                          new AlertSummaries(plan.site().alerting().inSpanish())
                              .ofCap(year, netKg / 1000, capT)));
                }
              });

      stale.values().forEach(gone -> alerts.retract(gone, nowMs));
    }
    return spanOf(plan.calendar().dayOf(nowMs).date().getYear(), plan.calendar()).untilMs();
  }

  /**
   * A limit that is passed live is dated to that moment, and one of the past to its hour. Work that
   * is logged in advance can pass it in an hour to come, and is dated to when that became known.
   */
  private static long passedMs(Span hour, @Nullable Alert before, long nowMs) {
    if (before != null
        && before.beganMs() < hour.untilMs()
        && (before.beganMs() >= hour.afterMs() || nowMs < hour.afterMs())) {
      return before.beganMs();
    }
    return nowMs < hour.untilMs() ? nowMs : hour.afterMs();
  }

  /** Where rounding leaves the running sum short, the last hour that adds to it is taken. */
  private static Span hourOfPassing(Limit limit, SitePlan plan, Figures figures) {
    SortedMap<LocalDate, Double> kgByDay = new TreeMap<>();
    figures
        .days(WHOLE_SITE, LocalDate.of(limit.year, 1, 1), LocalDate.of(limit.year, 12, 31))
        .forEach((date, figure) -> kgByDay.put(date, figure.net().pm10Kg()));
    Map.Entry<LocalDate, Double> day =
        passing(kgByDay, limit.pm10Kg, LocalDate.of(limit.year, 1, 1));
    Span span = plan.calendar().spanOf(Period.Kind.DAY.holding(day.getKey()));
    SortedMap<Long, Double> kgByHour = new TreeMap<>();
    for (String source : plan.sources().keySet()) {
      figures
          .hours(source, span)
          .forEach(
              (startMs, figure) -> kgByHour.merge(startMs, figure.net().pm10Kg(), Double::sum));
    }
    return plan.calendar().hourOf(passing(kgByHour, day.getValue(), span.afterMs()).getKey() + 1);
  }

  /** The period in which the running sum passes a limit, and what was left of that at its start. */
  private static <K> Map.Entry<K, Double> passing(
      SortedMap<K, Double> kgByPeriod, double limitKg, K first) {
    Map.Entry<K, Double> found = Map.entry(first, limitKg);
    double leftKg = limitKg;
    for (Map.Entry<K, Double> period : kgByPeriod.entrySet()) {
      if (period.getValue() > 0 && leftKg >= 0) {
        found = Map.entry(period.getKey(), leftKg);
        leftKg -= period.getValue();
      }
    }
    return found;
  }

  private static Span spanOf(int year, SiteCalendar calendar) {
    return calendar.spanOf(Period.Kind.YEAR.holding(LocalDate.of(year, 1, 1)));
  }
}
