package dev.saltation.outlook;

import dev.saltation.time.LocalDay;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The local hours ahead. The first is the one that is running, of which only the rest counts. */
record Horizon(long atMs, List<LocalDay> days, List<Span> hours) {

  Horizon(SiteCalendar calendar, long atMs, long untilMs) {
    this(atMs, calendar.days(new Span(atMs, untilMs)), new Span(atMs, untilMs));
  }

  private Horizon(long atMs, List<LocalDay> days, Span ahead) {
    this(
        atMs,
        days,
        ahead.isEmpty()
            ? List.of()
            : days.stream().flatMap(day -> day.hoursTouching(ahead).stream()).toList());
  }

  /** The place of the hour that holds a stamp, or of the first after it. */
  int indexOf(long stampMs) {
    int found =
        Collections.binarySearch(hours, Span.at(stampMs), Comparator.comparingLong(Span::untilMs));
    return found < 0 ? -found - 1 : found;
  }

  long startMs(int hour) {
    return Math.max(atMs, hours.get(hour).afterMs());
  }
}
