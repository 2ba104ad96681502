package dev.saltation.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.emission.SharedWeather;
import dev.saltation.emission.SourcePlan;
import dev.saltation.result.Result;
import dev.saltation.result.Weather;
import dev.saltation.time.LocalDay;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a ledger's dirty time ranges, a local day at a time, the earliest first. The caller
 * takes each day through its stages in order, may stop after any source, and must then call {@link
 * #finish}. What is left stays pending for the next pass.
 *
 * <p>Days may also be taken out of order. Such a day starts from the surface as it is stored, and
 * is marked dirty again if an earlier day later ends in another state.
 */
public final class Recalculation {
  /**
   * Totals are summed once more than this many days are waiting, which keeps the pending work
   * small.
   */
  private static final int MOST_UNSUMMED_DAYS = 16;

  private final SitePlan plan;
  private final SiteCalendar calendar;
  private final PendingWork pending;
  private final ResultStore store;
  private final SourceRecalculator sources;
  private final boolean withWeather;
  private final @Nullable Focus focus;
  private final Set<String> calculatedToday = new HashSet<>();
  private boolean withTotals;

  /**
   * @param focus limits the pass to some days of each source, and leaves out the statuses
   */
  Recalculation(
      SitePlan plan,
      PendingWork pending,
      ResultStore store,
      Scope scope,
      SourceRecalculator sources,
      @Nullable Focus focus) {
    this.plan = plan;
    this.calendar = plan.calendar();
    this.pending = pending;
    this.store = store;
    this.sources = sources;
    this.focus = focus;
    withWeather = scope == Scope.ALL;
    withTotals = scope != Scope.HOURS;
    pending.markAffectedResults(plan);
    if (scope == Scope.FIGURES) {
      pending.weather.clear();
    }
  }

  /** The earliest day that has a dirty range. */
  public Optional<Day> nextDay() {
    Backlog backlog = backlog(this::window);
    return backlog
        .stampsMs()
        .min(Long::compare)
        .map(stampMs -> new Day(calendar.dayOf(stampMs), backlog));
  }

  /**
   * The next day of some of the sources that wait behind the earliest. Calls take them in turn, so
   * that one source's long recalculation holds up no other's.
   */
  public Optional<Day> waitingDay() {
    Backlog backlog = backlog(this::window);
    NavigableSet<Long> startsMs =
        backlog.stampsMs().map(this::dayStartMs).collect(Collectors.toCollection(TreeSet::new));
    startsMs.pollFirst();
    if (startsMs.isEmpty()) {
      return Optional.empty();
    }
    pending.lastTurnMs = requireNonNullElse(startsMs.lower(pending.lastTurnMs), startsMs.last());
    return Optional.of(new Day(calendar.dayOf(pending.lastTurnMs + 1), backlog));
  }

  /** The day that holds the stamp, with every source that is dirty in it, whatever waits before. */
  public Optional<Day> presentDay(long stampMs) {
    LocalDay day = calendar.dayOf(stampMs);
    Backlog backlog = backlog(owner -> day.span());
    calculatedToday.addAll(backlog.sources.keySet());
    return backlog.stampsMs().findAny().map(unused -> new Day(day, backlog));
  }

  /** Sums the months, the years and the whole site, and gives each changed source's status. */
  public Changes finish() {
    List<Result> results = new ArrayList<>();
    if (withTotals) {
      results.addAll(sumPendingDays());
      results.addAll(store.totals.rollUp(plan));
      results.addAll(statuses());
    }
    if (pending.isEmpty() || (focus != null && nextDay().isEmpty())) {
      pending.causes.clear();
    }
    return Changes.of(results);
  }

  /** Runs every stage, for a caller that does the same with all their changes. */
  public void run(BooleanSupplier hasTime, Consumer<Changes> next) {
    for (Day day = nextDay().orElse(null);
        day != null;
        day = hasTime.getAsBoolean() ? nextDay().orElse(null) : null) {
      next.accept(day.checkWeather());
      for (String source : day.sources()) {
        next.accept(day.calculateEmissions(source));
      }
      next.accept(day.sumTotals());
    }
    next.accept(finish());
  }

  /** The first dirty stamp of each station and of each source. */
  private record Backlog(SortedMap<String, Long> stations, SortedMap<String, Long> sources) {
    Stream<Long> stampsMs() {
      return Stream.concat(stations.values().stream(), sources.values().stream());
    }
  }

  private Backlog backlog(Function<String, Span> windows) {
    return new Backlog(
        withWeather ? pending.weather.firstStampsMs(windows) : Collections.emptySortedMap(),
        pending.emissions.firstStampsMs(windows));
  }

  private Span window(String owner) {
    return focus == null ? Span.ALWAYS : focus.apply(owner);
  }

  private long dayStartMs(long stampMs) {
    return stampMs == Long.MAX_VALUE ? stampMs : calendar.dayOf(stampMs).span().afterMs();
  }

  /** The stages of one local day. Call each once, in the order in which they are declared. */
  public final class Day {
    private final LocalDay day;
    private final long endMs;
    private final Backlog backlog;
    private final SharedWeather weather = new SharedWeather();

    private Day(LocalDay day, Backlog backlog) {
      this.day = day;
      this.backlog = backlog;
      endMs = day.span().untilMs();
    }

    /**
     * Applies quality control, corrects the wind to 10 m, and gives the stations' hours. Where the
     * scope leaves those hours for later, a reading is checked when a source first asks for it.
     */
    public Changes checkWeather() {
      List<Result> results = new ArrayList<>();
      for (String station : dueToday(backlog.stations)) {
        for (Span hours : wholeHours(pending.weather.take(station, day.span()))) {
          results.addAll(stationHours(station, hours));
        }
        pending.weather.skipIdleTime(station, endMs, () -> dayStartMs(nextWeatherStampMs(station)));
      }
      return Changes.of(results);
    }

    /** The sources whose turn it is. One that is not calculated stays dirty. */
    public List<String> sources() {
      return dueToday(backlog.sources);
    }

    /** Runs the source's method over its dirty hours. */
    public Changes calculateEmissions(String source) {
      // Only erosion has a status, but a source that a new definition has removed or given another
      // method must retract its old one. Such a definition marks all time as dirty, up to its very
      // last day.
      boolean endsAllTime = day.span().holds(Span.ALWAYS.untilMs());
      if (focus == null && (sources.erodes(source) || endsAllTime)) {
        pending.sums.staleStatuses.add(source);
      }
      SourceRecalculator.Outcome outcome =
          sources.recalculate(
              source, day, wholeHours(pending.emissions.take(source, day.span())), weather);
      outcome.laterDirty().forEach(later -> pending.emissions.markExactly(source, later));
      pending.sums.add(day.date(), source);
      pending.emissions.skipIdleTime(source, endMs, () -> nextDayWithWorkMs(source));
      return outcome.changes();
    }

    /** Sums each source's day, and gives a restatement where that day had already finished. */
    public Changes sumTotals() {
      withTotals |= pending.sums.sourcesByDay.size() > MOST_UNSUMMED_DAYS;
      return withTotals ? Changes.of(sumPendingDays()) : Changes.NONE;
    }

    private List<Result> stationHours(String station, Span hours) {
      Map<Span, Weather> fresh =
          plan.hasStation(station)
              ? plan.weather(station, day, hours, weather.checked())
              : Map.of();
      return store.station(station).replace(hours, fresh, plan.definition().zoneEdition());
    }

    /**
     * Returns the start of the next day with a reading, an activity or a stored result. The days
     * before it can be skipped.
     */
    private long nextDayWithWorkMs(String source) {
      SourcePlan defined = plan.sources().get(source);
      long nextStoredMs =
          store.source(source).nextDate(day.date()).map(calendar::startMs).orElse(Long.MAX_VALUE);
      long nextStampMs = defined == null ? Long.MAX_VALUE : defined.nextStampMs(endMs);
      return Math.min(nextStoredMs, dayStartMs(nextStampMs));
    }

    private long nextWeatherStampMs(String station) {
      long storedMs = store.station(station).nextStartMs(endMs);
      long readingMs =
          plan.hasStation(station)
              ? plan.anemometer(station).log().nextReadingMs(endMs)
              : Long.MAX_VALUE;
      return storedMs < readingMs ? storedMs + 1 : readingMs;
    }

    private List<String> dueToday(SortedMap<String, Long> firstStampsMs) {
      return firstStampsMs.entrySet().stream()
          .filter(first -> day.span().holds(first.getValue()))
          .map(Map.Entry::getKey)
          .toList();
    }

    /** The runs of whole hours that hold the dirty stamps. */
    private List<Span> wholeHours(List<Span> dirty) {
      SpanSet runs = new SpanSet();
      for (Span stamps : dirty) {
        List<Span> hours = day.hoursTouching(stamps);
        runs.add(hours.get(0).hull(hours.get(hours.size() - 1)));
      }
      return runs.spans();
    }
  }

  private List<Result> sumPendingDays() {
    List<Result> results = new ArrayList<>();
    pending.sums.sourcesByDay.forEach(
        (date, ids) ->
            results.addAll(
                store.totals.setDay(
                    date, ids, id -> store.source(id).hoursOf(date), plan, pending.causes)));
    pending.sums.sourcesByDay.clear();
    return results;
  }

  /**
   * A source that still has dirty hours keeps its old status until they are done, unless its
   * present was calculated ahead of them.
   */
  private List<Result> statuses() {
    List<Result> results = new ArrayList<>();
    for (String source : List.copyOf(pending.sums.staleStatuses)) {
      boolean isDone = !pending.emissions.has(source);
      if (isDone || (calculatedToday.contains(source) && sources.hasCalculatedLastHour(source))) {
        results.add(new Result.SourceNow(source, sources.status(source)));
      }
      if (isDone) {
        pending.sums.staleStatuses.remove(source);
      }
    }
    return results;
  }
}
