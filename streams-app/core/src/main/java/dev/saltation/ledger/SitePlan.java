package dev.saltation.ledger;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.EventTrack;
import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Sensor;
import dev.saltation.result.Weather;
import dev.saltation.site.ParameterHistory;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.Station;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import dev.saltation.time.Timeline;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedWinds;
import dev.saltation.weather.DustMonitor;
import dev.saltation.weather.HourlyWeather;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.StationLog;
import dev.saltation.weather.WindNeed;
import dev.saltation.weather.WindSupply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A definition joined with the site's readings and events. It is made anew when parameters or
 * exclusions change.
 */
public final class SitePlan {
  private final StoredDefinition definition;
  private final SiteCalendar calendar;
  private final EventStore events;
  private final Map<String, Anemometer> anemometers = new HashMap<>();
  private final Map<String, RainGauge> gauges = new HashMap<>();
  private final Map<String, DustMonitor> monitors = new HashMap<>();
  private final SortedMap<String, SourcePlan> sources = new TreeMap<>();
  private final List<String> invalidChanges = new ArrayList<>();

  SitePlan(
      StoredDefinition definition,
      EventStore events,
      Function<String, StationLog> logs,
      ParameterHistories histories,
      Variation variation) {
    this.definition = definition;
    this.events = events;
    calendar = new SiteCalendar(definition.site().zone());
    // A source with no station takes its weather from one that never reports.
    anemometers.put(Source.NO_STATION, Anemometer.silent(Station.NONE.statedParameters()));
    gauges.put(Source.NO_STATION, new RainGauge(StationLog.detached(), new SpanSet()));
    for (Station station : definition.site().stations().values()) {
      String id = station.id();
      anemometers.put(
          id,
          new Anemometer(
              logs.apply(id),
              timeline(id, histories.of(station)),
              excluded(id, Sensor.WIND),
              variation.windScale()));
      monitors.put(
          id,
          new DustMonitor(logs.apply(id), excluded(id, Sensor.PM10), excluded(id, Sensor.PM25)));
      gauges.put(
          id,
          new RainGauge(
              logs.apply(id),
              excluded(id, Sensor.RAIN),
              station.rainCounterRestartsAt(),
              calendar.zone()));
    }
    for (Source source : definition.site().sources().values()) {
      if (variation.sources().test(source)) {
        sources.put(source.id(), plan(source, histories, variation));
      }
    }
  }

  StoredDefinition definition() {
    return definition;
  }

  /** Returns the events that are not withdrawn, in time order. */
  public List<Event> events() {
    return events.standing();
  }

  public Site site() {
    return definition.site();
  }

  public SiteCalendar calendar() {
    return calendar;
  }

  boolean hasStation(String station) {
    return site().stations().containsKey(station);
  }

  public Anemometer anemometer(String station) {
    return requireNonNull(anemometers.get(station));
  }

  public RainGauge gauge(String station) {
    return requireNonNull(gauges.get(station));
  }

  public DustMonitor monitor(String station) {
    return requireNonNull(monitors.get(station));
  }

  /**
   * Works out a station's weather in some whole hours of a day. An hour with no reading is absent.
   */
  public Map<Span, Weather> weather(
      String station, LocalDay day, Span wholeHours, CheckedWinds checked) {
    return HourlyWeather.of(
        anemometer(station), gauge(station), monitor(station)::during, day, wholeHours, checked);
  }

  /** As {@link WeatherHours#hours}, worked out from the readings. */
  public SortedMap<Long, Weather> weatherHours(String station, Span span) {
    SortedMap<Long, Weather> hours = new TreeMap<>();
    CheckedWinds checked = new CheckedWinds();
    for (LocalDay day : calendar.days(span)) {
      weather(station, day, day.span().cutBy(span), checked)
          .forEach((hour, weather) -> hours.put(hour.afterMs(), weather));
    }
    return hours;
  }

  public SortedMap<String, SourcePlan> sources() {
    return sources;
  }

  /** Says which facts are kept but do not count under this definition, and why. */
  List<String> waiting(Stream<String> stationsWithReadings) {
    Stream<String> readings =
        stationsWithReadings
            .filter(station -> !hasStation(station))
            .map(station -> "readings of station '" + station + "', which is not defined");
    return Stream.of(
            readings,
            events.subjects().flatMap(subject -> whyWaiting(subject).stream()),
            invalidChanges.stream())
        .flatMap(Function.identity())
        .distinct()
        .sorted()
        .toList();
  }

  private Optional<String> whyWaiting(EventStore.Subject subject) {
    String target = subject.target();
    if (!subject.isSource()) {
      return hasStation(target)
          ? Optional.empty()
          : Optional.of("events of station '" + target + "', which is not defined");
    }
    SourcePlan source = sources.get(target);
    if (source == null) {
      return Optional.of("events of source '" + target + "', which is not defined");
    }
    if (subject.type() == EventType.CONTROL
        && source.eventControls().noneMatch(control -> control.name().equals(subject.control()))
        && !(source.isAlwaysOn(subject.control())
            && events.track(subject).stream().anyMatch(event -> event.efficiencyPct() != null))) {
      return Optional.of(
          "events of control '"
              + subject.control()
              + "': source '"
              + target
              + "' has no control of that name with lasts");
    }
    return subject.type() == EventType.ACTIVITY && !source.source().method().isActivity()
        ? Optional.of("activity events of source '" + target + "', whose method takes none")
        : Optional.empty();
  }

  private SourcePlan plan(Source source, ParameterHistories histories, Variation variation) {
    Timeline<SourceParameters> parameters = timeline(source.id(), histories.of(source));
    String id = source.id();
    String backup = source.backupStation();
    return new SourcePlan(
        source,
        variation.equals(Variation.NONE) ? parameters : parameters.map(variation.parameters()),
        new WindSupply(
            anemometer(source.station()),
            backup == null ? null : anemometer(backup),
            source.erodes() ? WindNeed.GUST : WindNeed.MEAN),
        gauge(source.rainStation()),
        events.track(new EventStore.Subject(EventType.DISTURBANCE, true, id, "")),
        source.method().isActivity()
            ? events.track(new EventStore.Subject(EventType.ACTIVITY, true, id, ""))
            : new EventTrack(),
        control -> events.track(new EventStore.Subject(EventType.CONTROL, true, id, control)),
        histories.declaredWork(source, calendar));
  }

  private <P> Timeline<P> timeline(String target, ParameterHistory<P> history) {
    history.forEachUnfit(
        (change, cause) ->
            invalidChanges.add(
                "the change to '"
                    + target
                    + "' at "
                    + Moment.label(change.fromMs(), calendar.zone())
                    + ": "
                    + cause));
    return history.timeline();
  }

  private SpanSet excluded(String station, Sensor sensor) {
    SpanSet excluded = new SpanSet();
    events.track(new EventStore.Subject(EventType.EXCLUSION, false, station, "")).stream()
        .filter(event -> event.name() == null || sensor.label().equals(event.name()))
        .forEach(event -> excluded.add(event.excludedSpan()));
    return excluded;
  }
}
