package dev.saltation.ledger;

import dev.saltation.erosion.ActivityRun;
import dev.saltation.erosion.BookedHour;
import dev.saltation.erosion.Booking;
import dev.saltation.erosion.ErosionRun;
import dev.saltation.erosion.SharedWeather;
import dev.saltation.erosion.Shift;
import dev.saltation.erosion.SiltWindRun;
import dev.saltation.erosion.SourcePlan;
import dev.saltation.result.Result;
import dev.saltation.result.SourceStatus;
import dev.saltation.result.Weather;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Source;
import dev.saltation.time.LocalDay;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.weather.HourlyWeather;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works off a backlog one local day at a time, the earliest first. It can stop after any day. */
final class Settlement {
  private final SitePlan plan;
  private final SiteCalendar calendar;
  private final Backlog backlog;
  private final Books books;
  private final Consumer<Result> results;
  private final @Nullable Consumer<Booking> trace;
  private final SortedSet<String> touchedSources = new TreeSet<>();
  private final Map<String, ErosionRun> lastRuns = new HashMap<>();

  Settlement(
      SitePlan plan,
      Backlog backlog,
      Books books,
      Consumer<Result> results,
      @Nullable Consumer<Booking> trace) {
    this.trace = trace;
    this.plan = plan;
    this.calendar = plan.calendar();
    this.backlog = backlog;
    this.books = books;
    this.results = results;
  }

  void run(BooleanSupplier hasTime) {
    backlog.spread(plan);
    while (!backlog.isEmpty()) {
      settleDay(
          calendar.dayOf(
              Math.min(backlog.weather.earliestMs(), backlog.emissions.earliestMs()) + 1));
      if (!hasTime.getAsBoolean()) {
        break;
      }
    }
    books.totals.rollUp(plan, results);
    touchedSources.stream()
        .filter(source -> !backlog.emissions.has(source))
        .forEach(source -> results.accept(new Result.SourceNow(source, status(source))));
  }

  private void settleDay(LocalDay day) {
    long dayEndMs = day.span().untilMs();
    backlog
        .weather
        .takeUntil(dayEndMs)
        .forEach(
            (station, dirty) -> {
              settleWeather(station, day, wholeHours(day, dirty));
              if (backlog.weather.has(station)) {
                backlog.weather.skipUntil(
                    station, dayStartMs(nextWeatherStampMs(station, dayEndMs)));
              }
            });
    SharedWeather weather = new SharedWeather();
    backlog
        .emissions
        .takeUntil(dayEndMs)
        .forEach(
            (source, dirty) -> {
              // Only erosion has a state to show. Another method retracts one that it may
              // have had, at the end of the run that a new definition sets off.
              if (erodes(source) || day.span().holds(Span.ALWAYS.untilMs())) {
                touchedSources.add(source);
              }
              settleSource(source, day, wholeHours(day, dirty), weather);
            });
  }

  private void settleWeather(String station, LocalDay day, Span hours) {
    Map<Span, Weather> fresh =
        plan.hasStation(station)
            ? HourlyWeather.of(plan.anemometer(station), plan.gauge(station), day, hours, calendar)
            : Map.of();
    books.station(station).rebook(hours, fresh, plan.definition().zoneEdition(), results);
  }

  private void settleSource(String source, LocalDay day, Span dirtyHours, SharedWeather weather) {
    SourceBook book = books.source(source);
    SourcePlan defined = plan.sources().get(source);
    long dayEndMs = day.span().untilMs();
    // The day is finished first, so that one late fact restates it once.
    Optional<Span> carried = rebook(source, day, dirtyHours, weather);
    if (carried.filter(hours -> hours.untilMs() <= dayEndMs).isPresent()) {
      carried = rebook(source, day, carried.get(), weather);
    }
    carried.ifPresent(hours -> backlog.emissions.mark(source, hours));
    books.totals.setDay(source, day, book.hoursOf(day.date()), plan, backlog.causes, results);
    if (backlog.emissions.has(source)) {
      long nextBookedMs = book.nextDate(day.date()).map(calendar::startMs).orElse(Long.MAX_VALUE);
      long nextStampMs = defined == null ? Long.MAX_VALUE : defined.nextStampMs(dayEndMs);
      backlog.emissions.skipUntil(source, Math.min(nextBookedMs, dayStartMs(nextStampMs)));
    }
  }

  /**
   * Books the hours anew, and returns the later ones that the surface's state carries a change
   * into.
   */
  private Optional<Span> rebook(String source, LocalDay day, Span hours, SharedWeather weather) {
    SourceBook book = books.source(source);
    SourcePlan defined = plan.sources().get(source);
    List<BookedHour> fresh =
        defined == null
            ? List.of()
            : book(new Shift(defined, day, hours, weather, calendar.zone(), trace));
    boolean endsAsBefore = book.rebook(day, hours, fresh, plan, results);
    return endsAsBefore || !erodes(source) ? Optional.empty() : book.nextBooked(day, hours);
  }

  private List<BookedHour> book(Shift shift) {
    Source source = shift.plan().source();
    if (!erodes(source.id())) {
      return source.method().isActivity() ? ActivityRun.book(shift) : SiltWindRun.book(shift);
    }
    ErosionRun run = erode(shift);
    if (!run.booked().isEmpty()) {
      lastRuns.put(source.id(), run);
    }
    return run.booked();
  }

  private ErosionRun erode(Shift shift) {
    return new ErosionRun(
        shift,
        books
            .source(shift.plan().source().id())
            .before(shift.day(), shift.wholeHours())
            .orElse(null));
  }

  private boolean erodes(String source) {
    SourcePlan defined = plan.sources().get(source);
    return defined != null && defined.source().method() == EmissionMethod.EROSION_POTENTIAL;
  }

  private @Nullable SourceStatus status(String source) {
    SourcePlan defined = plan.sources().get(source);
    Optional<BookedHour> last = books.source(source).last();
    if (defined == null || !erodes(source) || last.isEmpty()) {
      return null;
    }
    ErosionRun run = lastRuns.get(source);
    if (run == null || !run.booked().contains(last.get())) {
      Span hour = last.get().hour();
      run =
          erode(
              new Shift(
                  defined,
                  calendar.dayOf(hour.untilMs()),
                  hour,
                  new SharedWeather(),
                  calendar.zone(),
                  null));
    }
    return run.status(books.source(source).peakOfDayUpTo(last.get(), calendar));
  }

  private long nextWeatherStampMs(String station, long afterMs) {
    long bookedMs = books.station(station).nextStartMs(afterMs);
    long readingMs =
        plan.hasStation(station)
            ? plan.anemometer(station).log().nextReadingMs(afterMs)
            : Long.MAX_VALUE;
    return bookedMs < readingMs ? bookedMs + 1 : readingMs;
  }

  private long dayStartMs(long stampMs) {
    return stampMs == Long.MAX_VALUE ? stampMs : calendar.dayOf(stampMs).span().afterMs();
  }

  private static Span wholeHours(LocalDay day, Span dirty) {
    List<Span> hours = day.hoursTouching(dirty);
    return hours.get(0).hull(hours.get(hours.size() - 1));
  }
}
