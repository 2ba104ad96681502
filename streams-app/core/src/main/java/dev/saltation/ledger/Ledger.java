package dev.saltation.ledger;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.Audience;
import dev.saltation.emission.Booking;
import dev.saltation.emission.GustWatcher;
import dev.saltation.emission.SharedWeather;
import dev.saltation.emission.Shift;
import dev.saltation.emission.SourceFork;
import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.Withdrawal;
import dev.saltation.result.Figure;
import dev.saltation.result.Figures;
import dev.saltation.result.Result;
import dev.saltation.result.SuspectGust;
import dev.saltation.result.WeatherHours;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.weather.Arrival;
import dev.saltation.weather.StationLog;
import dev.saltation.weather.StoredVersion;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores one site's facts (readings, events and its definition) and calculates its emissions from
 * them. Call {@link #receive} for each fact, and then {@code settle} to bring the results up to
 * date.
 *
 * <p>Up-to-date results depend only on the facts. The order of arrival, earlier recalculations, and
 * closing and reopening the ledger make no difference.
 *
 * <p>Not thread-safe.
 */
public final class Ledger {
  private static final int MOST_WAITING_LISTED = 50;

  private final ByteStore store;
  private final SiteStorage storage;
  private final EventStore events;
  private final RetirementStore retirement;
  private final ResultStore resultStore;
  private final PendingWork pending;
  private final Map<String, StationLog> logs = new HashMap<>();
  private final Set<String> stationsHeard;

  /** Null while the site is not defined. */
  private @Nullable Planner planner;

  private @Nullable Focus lastFocus;

  /** Opens the site's ledger in the store, as it was last saved. */
  public Ledger(ByteStore store, String site) {
    this.store = store;
    storage = new SiteStorage(store, site);
    events = new EventStore(storage);
    retirement = new RetirementStore(storage);
    resultStore = new ResultStore(storage, () -> requireNonNull(planner).calendar);
    pending = storage.get(Kind.BACKLOG, "", PendingWork.CODEC).orElseGet(PendingWork::new);
    stationsHeard = new HashSet<>(StationLog.stationsIn(storage));
    storage.get(Kind.DEFINITION, "", StoredDefinition.CODEC).ifPresent(this::planFor);
  }

  /**
   * Stores a fact and marks the time ranges that it affects as dirty. Returns whether the fact was
   * new or a correction.
   */
  public boolean receive(Fact fact, Provenance provenance) {
    long sentAtMs = provenance.sentAtMs();
    if (fact instanceof Reading reading) {
      return receiveReading(reading, provenance) != Arrival.NOTHING_NEW;
    }
    if (fact instanceof Withdrawal withdrawal) {
      boolean tookOut = log(withdrawal.station()).withdraw(withdrawal, sentAtMs);
      if (tookOut) {
        mark(withdrawal, pending.readings(withdrawal.sensor()), provenance);
      }
      return tookOut;
    }
    if (fact instanceof Retirement) {
      return !isOutdated(sentAtMs) && retirement.retire(sentAtMs);
    }
    lastFocus = null;
    boolean bringsBack = fact instanceof Definition && retirement.bringBack(sentAtMs);
    Optional<Span> about =
        fact instanceof Event event
            ? receiveEvent(event, sentAtMs)
            : receiveDefinition(((Definition) fact).site(), sentAtMs);
    boolean isResponse = fact instanceof Event event && event.type().isResponse();
    if (about.isPresent() && planner != null && !isResponse) {
      pending.causes.note(fact, provenance, about.get(), planner.calendar);
    }
    return about.isPresent() || bringsBack;
  }

  /** As {@link #receive}, and tells a new reading from a correction. */
  public Arrival receiveReading(Reading reading, Provenance provenance) {
    StationLog log = log(reading.station());
    boolean wetsNothing = reading instanceof RainReading rain && log.isDryAndLatest(rain);
    if (log.isEmpty()) {
      stationsHeard.add(reading.station());
    }
    Arrival arrival = log.put(reading, provenance.sentAtMs());
    if (arrival != Arrival.NOTHING_NEW) {
      mark(reading, wetsNothing ? pending.weather : pending.readings(reading.sensor()), provenance);
    }
    return arrival;
  }

  /**
   * Recalculates the dirty time ranges and reports each changed result. It stops early when {@code
   * hasTime} returns false, but always does at least one day.
   */
  public void settle(Consumer<Result> results, BooleanSupplier hasTime) {
    settle(Scope.ALL, results, hasTime, null);
  }

  /**
   * Recalculates the dirty time ranges within a scope, and passes each recalculated hour of gusts
   * to the watcher.
   */
  public void settle(
      Scope scope,
      Consumer<Result> results,
      BooleanSupplier hasTime,
      @Nullable GustWatcher watcher) {
    start(scope, new Audience(null, watcher), false, null)
        .ifPresent(pass -> pass.run(hasTime, changes -> changes.results().forEach(results)));
  }

  /**
   * Starts a pass that the caller takes through its stages, and whose changes carry the gusts that
   * storm alerts need. Empty while the site is not defined.
   */
  public Optional<Recalculation> startRecalculation(Scope scope) {
    return start(scope, Audience.NONE, true, null);
  }

  /**
   * Recalculates all dirty emissions and totals, for a caller that only reads {@link #figures}. The
   * stations' hourly weather is skipped.
   */
  public void settle() {
    settle(Scope.FIGURES, result -> {}, () -> true, null);
  }

  /**
   * Recalculates only what the hours and days of a span depend on. The rest stays pending, so
   * figures outside the span are not to be read.
   */
  public void settleWithin(Span stamps, Consumer<Result> results) {
    if (planner != null && (lastFocus == null || !lastFocus.isOn(stamps))) {
      lastFocus = new Focus(plan(), stamps);
    }
    start(Scope.FIGURES, Audience.NONE, false, lastFocus)
        .ifPresent(pass -> pass.run(() -> true, changes -> changes.results().forEach(results)));
  }

  /** Returns whether any recalculation is pending in this scope. */
  public boolean hasWork(Scope scope) {
    markChangedEvents();
    return scope == Scope.HOURS ? pending.hasEmissions() : !pending.isEmpty();
  }

  public boolean isSettled() {
    return !hasWork(Scope.ALL);
  }

  /** A retired site is still calculated, so that its results stay a function of its facts. */
  public boolean isRetired() {
    return retirement.isRetired();
  }

  /** Writes to the store all that a ledger opened on it needs in order to carry on. */
  public void save() {
    storage.save();
    if (isSettled()) {
      storage.delete(Kind.BACKLOG, "");
    } else {
      storage.put(Kind.BACKLOG, "", PendingWork.CODEC, pending);
    }
  }

  public Optional<Site> site() {
    return planner == null ? Optional.empty() : Optional.of(planner.definition.site());
  }

  /** The results so far. The site must be defined. */
  public Figures figures() {
    return resultStore;
  }

  /** The stations' hours as they were last published, which only the scope {@code ALL} keeps up. */
  public WeatherHours publishedWeather() {
    return (station, span) -> resultStore.station(station).within(span);
  }

  /** A source's days, months or years that have a figure. */
  public SortedMap<Period, Figure> totals(String source, Period.Kind kind) {
    return resultStore.totals.all(source, kind);
  }

  /** The suspect gusts that could erode a source, in time order. The site must be defined. */
  public List<SuspectGust> suspectGusts(String source, Span stamps) {
    return resultStore.source(source).suspectGusts(stamps, plan().calendar());
  }

  /** The definition joined with the readings and events. The site must be defined. */
  public SitePlan plan() {
    return requireNonNull(planner).plan();
  }

  /**
   * Recalculates the whole history with a variation, and leaves the stored results unchanged. The
   * trace receives each step once, and each source's steps in time order.
   */
  public Figures rerun(Variation variation, @Nullable Consumer<Booking> trace) {
    return rerun(variation, Span.ALWAYS, trace);
  }

  /**
   * As {@link #rerun(Variation, Consumer)}, but only the steps and figures within the span are
   * right. It goes back no further than they need.
   */
  public Figures rerun(Variation variation, Span stamps, @Nullable Consumer<Booking> trace) {
    SitePlan varied = requireNonNull(planner).plan(variation);
    ResultStore scratch = new ResultStore(new SiteStorage(store.scratch(), ""), varied::calendar);
    PendingWork all = new PendingWork();
    varied.sources().keySet().forEach(source -> all.emissions.mark(source, Span.ALWAYS));
    SourceRecalculator sources =
        new SourceRecalculator(varied, scratch, new Audience(trace, null), false);
    new Recalculation(varied, all, scratch, Scope.FIGURES, sources, new Focus(varied, stamps))
        .run(() -> true, changes -> {});
    return scratch;
  }

  /**
   * A copy of a wind-driven source as it stood at an instant. The hours up to then must be settled.
   */
  public SourceFork fork(String source, long atMs, SharedWeather weather) {
    SiteCalendar calendar = plan().calendar();
    LocalDay day = calendar.dayOf(atMs);
    Span hourSoFar = new Span(day.hourOf(atMs).afterMs(), atMs);
    return SourceFork.after(
        new Shift(
            requireNonNull(plan().sources().get(source)),
            day,
            hourSoFar,
            weather,
            calendar.zone(),
            Audience.NONE),
        resultStore.source(source).before(day, hourSoFar));
  }

  /** From the start of the first reading or activity that counts to the end of the last. */
  public Optional<Span> span() {
    if (planner == null) {
      return Optional.empty();
    }
    SitePlan plan = plan();
    return Stream.concat(
            plan.site().stations().keySet().stream().map(station -> log(station).span()),
            plan.sources().values().stream()
                .filter(source -> source.source().isActivity())
                .map(SourcePlan::workSpan))
        .flatMap(Optional::stream)
        .reduce(Span::hull);
  }

  /** The highest version of this event, unless it is withdrawn. */
  public Optional<Event> standingVersionOf(Event event) {
    return events.standing(event.identity());
  }

  /** The highest version of this reading, which may be its withdrawal. */
  public Optional<StoredVersion> storedVersionOf(ReadingVersion reading) {
    return log(reading.station()).find(reading);
  }

  /** Whether some version of this reading is known, and is not withdrawn. */
  public boolean holds(Reading reading) {
    return log(reading.station()).holds(reading);
  }

  /**
   * Describes the facts that are stored but do not count yet, such as readings of an undefined
   * station.
   */
  public List<String> waiting() {
    if (planner == null) {
      return List.of("all facts, since the site is not defined");
    }
    return plan()
        .waiting(stationsHeard.stream().filter(station -> !log(station).isEmpty()))
        .stream()
        .limit(MOST_WAITING_LISTED)
        .toList();
  }

  private Optional<Recalculation> start(
      Scope scope, Audience audience, boolean keepsGusts, @Nullable Focus focus) {
    if (planner == null) {
      return Optional.empty();
    }
    SiteFile.usable(planner.definition.site());
    SourceRecalculator sources = new SourceRecalculator(plan(), resultStore, audience, keepsGusts);
    return Optional.of(new Recalculation(plan(), pending, resultStore, scope, sources, focus));
  }

  private void mark(ReadingVersion reading, DirtySpans dirty, Provenance provenance) {
    if (planner == null) {
      return;
    }
    if (planner.definition.site().stations().containsKey(reading.station())) {
      // Marking the whole interval lets neighbouring readings merge into one span.
      dirty.mark(reading.station(), reading.interval());
    }
    if (!Sensor.DUST.contains(reading.sensor())) {
      pending.causes.note(reading, provenance, Span.at(reading.stampMs()), planner.calendar);
    }
  }

  private void markChangedEvents() {
    if (planner != null) {
      planner.markChanges();
    }
  }

  private Optional<Span> receiveEvent(Event event, long sentAtMs) {
    List<Event> changed = events.put(event, sentAtMs);
    if (planner != null) {
      planner.note(changed);
    }
    return changed.stream()
        .map(version -> new Span(version.timeMs(), version.appliedUntilMs() + 1))
        .reduce(Span::hull);
  }

  private boolean isOutdated(long sentAtMs) {
    return planner != null && sentAtMs < planner.definition.sentAtMs();
  }

  private Optional<Span> receiveDefinition(Site site, long sentAtMs) {
    if (isOutdated(sentAtMs)) {
      return Optional.empty();
    }
    markChangedEvents();
    StoredDefinition old = planner == null ? null : planner.definition;
    StoredDefinition next =
        old == null ? new StoredDefinition(site, sentAtMs, 0) : old.replacedBy(site, sentAtMs);
    storage.put(Kind.DEFINITION, "", StoredDefinition.CODEC, next);
    planFor(next);
    pending.mark(old == null ? null : old.site(), site);
    if (old != null && SiteFile.refusalOf(old.site()).isPresent()) {
      // It cannot tell which stations and sources it had, so all that have results are looked at.
      storage.save();
      stationsHeard.forEach(station -> pending.weather.mark(station, Span.ALWAYS));
      resultStore.totals.sources().forEach(source -> pending.emissions.mark(source, Span.ALWAYS));
    }
    return old != null && old.site().text().equals(site.text())
        ? Optional.empty()
        : Optional.of(Span.ALWAYS);
  }

  private void planFor(StoredDefinition definition) {
    planner = new Planner(definition, events, this::log, pending);
  }

  private StationLog log(String station) {
    StationLog log = logs.get(station);
    if (log == null) {
      log = new StationLog(storage, station);
      logs.put(station, log);
    }
    return log;
  }
}
