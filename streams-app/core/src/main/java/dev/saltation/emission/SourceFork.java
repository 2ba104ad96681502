package dev.saltation.emission;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.site.Control;
import dev.saltation.site.Station;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.SourceWind;
import dev.saltation.weather.StationLog;
import dev.saltation.weather.WindSupply;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A wind-driven source at an instant, with its surface, controls, schedule and recent rain. It
 * holds nothing of the ledger's, so another thread may run any weather through it, and nothing is
 * booked. The runs are the ledger's own.
 */
public final class SourceFork {

  // A fork is given its weather, so these are never read.
  private static final Anemometer NO_WIND = Anemometer.silent(Station.NONE.statedParameters());
  private static final RainGauge NO_RAIN = new RainGauge(StationLog.detached(), new SpanSet());

  private final SourcePlan plan;
  private final @Nullable BookedHour last;
  private final List<CheckedRain> recentRain;
  private final ZoneId zone;

  private SourceFork(
      SourcePlan plan, @Nullable BookedHour last, List<CheckedRain> recentRain, ZoneId zone) {
    this.plan = plan;
    this.last = last;
    this.recentRain = recentRain;
    this.zone = zone;
  }

  /**
   * Takes a source as it stands at the end of a shift.
   *
   * @param hourSoFar from the start of an hour to the instant
   * @param previous the last calculated hour before it, if there is one
   */
  public static SourceFork after(Shift hourSoFar, @Nullable BookedHour previous) {
    SourcePlan live = hourSoFar.plan();
    long atMs = hourSoFar.wholeHours().untilMs();
    BookedHour last = null;
    if (live.source().erodes()) {
      ErosionRun run = new ErosionRun(hourSoFar, previous);
      last = run.booked().isEmpty() ? previous : run.untilLastReading();
    }
    Map<String, EventTrack> controls = new HashMap<>();
    live.controls()
        .forEach(
            control ->
                controls.put(
                    control.name(), live.controlEvents().apply(control.name()).copyFrom(atMs)));
    long disturbedFromMs =
        Math.min(
            last == null ? atMs : last.hour().untilMs(),
            atMs - live.longestLastingMs(Control::brokenByDisturbance));
    long driesInMs = live.parameters().at(atMs + 1).rain().driesIn().longestMs();
    return new SourceFork(
        detached(
            live,
            live.loggedDisturbances().copyFrom(disturbedFromMs),
            name -> requireNonNull(controls.get(name))),
        last,
        hourSoFar
            .weather()
            .wettingRain(
                live.gauge(),
                new Span(hourSoFar.day().span().afterMs() - driesInMs - Millis.DAY, atMs)),
        hourSoFar.zone());
  }

  public SourcePlan plan() {
    return plan;
  }

  /** The same source, had this disturbance or control been logged. */
  public SourceFork with(Event event) {
    return changing(event, track -> track.add(event));
  }

  public SourceFork without(Event event) {
    return changing(event, track -> track.remove(event));
  }

  /**
   * Prepares the weather of the time ahead for any number of runs of this source. Gusts that cannot
   * lift dust are left out, since most are such.
   *
   * @return empty where no dust can come of it
   */
  public Optional<SharedWeather> under(List<SourceWind> winds, List<CheckedRain> rain) {
    List<SourceWind> lifting =
        winds.stream()
            .filter(
                reading ->
                    plan.wind().need().isMetBy(reading.wind())
                        && (!plan.source().erodes()
                            || reading.wind().drivingMS()
                                >= plan.parameters().at(reading.stampMs()).pile().safeBelowMS()))
            .toList();
    return lifting.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SharedWeather(lifting, Stream.concat(recentRain.stream(), rain.stream()).toList()));
  }

  /** The hours that the ledger would book on these days. An hour that is absent has no dust. */
  public List<BookedHour> run(SharedWeather weather, List<LocalDay> days) {
    List<BookedHour> booked = new ArrayList<>();
    for (LocalDay day : days) {
      Shift shift = new Shift(plan, day, day.span(), weather, zone, Audience.NONE);
      booked.addAll(
          plan.source().erodes()
              ? new ErosionRun(shift, booked.isEmpty() ? last : booked.get(booked.size() - 1))
                  .booked()
              : SiltWindRun.book(shift));
    }
    return booked;
  }

  private SourceFork changing(Event event, Consumer<EventTrack> change) {
    boolean isControl = event.type() == EventType.CONTROL;
    EventTrack changed =
        (isControl
                ? plan.controlEvents().apply(requireNonNull(event.name()))
                : plan.loggedDisturbances())
            .copyFrom(Long.MIN_VALUE);
    change.accept(changed);
    return new SourceFork(
        isControl
            ? detached(
                plan,
                plan.loggedDisturbances(),
                name -> name.equals(event.name()) ? changed : plan.controlEvents().apply(name))
            : detached(plan, changed, plan.controlEvents()),
        last,
        recentRain,
        zone);
  }

  private static SourcePlan detached(
      SourcePlan plan, EventTrack disturbances, Function<String, EventTrack> controls) {
    return new SourcePlan(
        plan.source(),
        plan.parameters(),
        new WindSupply(NO_WIND, null, plan.wind().need()),
        NO_RAIN,
        disturbances,
        new EventTrack(),
        controls);
  }
}
