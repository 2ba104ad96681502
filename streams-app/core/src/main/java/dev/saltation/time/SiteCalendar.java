package dev.saltation.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns timestamps to local hours and days. A timestamp on a boundary belongs to the period that
 * it ends.
 */
public final class SiteCalendar {
  private final ZoneId zone;

  /** A small cache of recently used days, indexed by a UTC day that each overlaps. */
  private final @Nullable LocalDay[] recentDays = new LocalDay[16];

  public SiteCalendar(ZoneId zone) {
    this.zone = zone;
  }

  public ZoneId zone() {
    return zone;
  }

  public LocalDay dayOf(long stampMs) {
    int place = Math.floorMod(stampMs / Millis.DAY, recentDays.length);
    LocalDay day = recentDays[place];
    if (day == null || !day.span().holds(stampMs)) {
      day = recentDays[(place + 1) % recentDays.length];
    }
    if (day == null || !day.span().holds(stampMs)) {
      day = recentDays[(place + recentDays.length - 1) % recentDays.length];
    }
    if (day == null || !day.span().holds(stampMs)) {
      LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(stampMs - 1), zone);
      // A clock that steps back across midnight shows the old date after the new day has begun.
      day = day(stampMs > startMs(date.plusDays(1)) ? date.plusDays(1) : date);
      recentDays[place] = day;
    }
    return day;
  }

  public Span hourOf(long stampMs) {
    return dayOf(stampMs).hourOf(stampMs);
  }

  public Span spanOf(Period period) {
    return new Span(startMs(period.firstDay()), startMs(period.next().firstDay()));
  }

  /** The days, months or years that hold any stamp of the span. */
  public List<Period> periods(Period.Kind kind, Span span) {
    LocalDate last = dayOf(span.untilMs()).date();
    return Stream.iterate(
            kind.holding(dayOf(span.afterMs() + 1).date()),
            period -> !period.firstDay().isAfter(last),
            Period::next)
        .toList();
  }

  /** The local days that hold any stamp of the span. */
  public List<LocalDay> days(Span span) {
    return Stream.iterate(
            dayOf(span.afterMs() + 1),
            day -> day.span().afterMs() < span.untilMs(),
            day -> dayOf(day.span().untilMs() + 1))
        .toList();
  }

  /** The span, grown to whole local days. */
  public Span wholeDays(Span span) {
    return dayOf(span.afterMs() + 1).span().hull(dayOf(span.untilMs()).span());
  }

  public long startMs(LocalDate date) {
    return date.atStartOfDay(zone).toInstant().toEpochMilli();
  }

  private LocalDay day(LocalDate date) {
    Span span = new Span(startMs(date), startMs(date.plusDays(1)));
    ZoneRules rules = zone.getRules();
    Instant dayStart = Instant.ofEpochMilli(span.afterMs());
    ZoneOffsetTransition change = rules.nextTransition(dayStart);
    long changeMs = change == null ? Long.MAX_VALUE : change.getInstant().toEpochMilli();
    ZoneOffset offset = rules.getOffset(dayStart);
    List<Span> hours = new ArrayList<>();
    long startMs = span.afterMs();
    while (startMs < span.untilMs()) {
      if (change != null && startMs == changeMs) {
        offset = change.getOffsetAfter();
        changeMs = Long.MAX_VALUE;
      }
      long intoHourMs =
          Math.floorMod(startMs + offset.getTotalSeconds() * Millis.SECOND, Millis.HOUR);
      long endMs = Math.min(startMs - intoHourMs + Millis.HOUR, Math.min(changeMs, span.untilMs()));
      hours.add(new Span(startMs, endMs));
      startMs = endMs;
    }
    return new LocalDay(date, span, List.copyOf(hours));
  }

  /**
   * How many days, months or years the span lasts, counted from its start. A day of 25 hours is one
   * day.
   */
  public double count(Span span, ChronoUnit unit) {
    if (span.isEmpty()) {
      return 0;
    }
    Moment start = Moment.at(span.afterMs(), zone);
    LocalDate date = start.local().toLocalDate();
    // A day that has no 00:00 starts at 01:00, and the days after it do not.
    Moment anchor = span.afterMs() == startMs(date) ? Moment.of(date.atStartOfDay(), zone) : start;
    Step step = new Step(1, unit);
    long whole = Math.max(0, span.lengthMs() / step.typicalMs() - 1);
    while (step.from(anchor, whole + 1) <= span.untilMs()) {
      whole++;
    }
    long lastMs = step.from(anchor, whole);
    return whole + (double) (span.untilMs() - lastMs) / (step.from(anchor, whole + 1) - lastMs);
  }
}
