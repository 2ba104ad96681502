package dev.saltation.emission;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.Event;
import dev.saltation.site.Control;
import dev.saltation.site.RainRule;
import dev.saltation.site.Schedule;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.WindSupply;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Everything that determines a source's emissions: its definition, parameters, weather and events.
 *
 * @param activities the work that is logged
 * @param controlEvents gives the events of a control by its name
 * @param declaredWork the work that the site file declares
 */
public record SourcePlan(
    Source source,
    Timeline<SourceParameters> parameters,
    WindSupply wind,
    RainGauge gauge,
    EventTrack loggedDisturbances,
    EventTrack activities,
    Function<String, EventTrack> controlEvents,
    EventTrack declaredWork) {

  private static final Function<SourceParameters, RainRule> RAIN = SourceParameters::rain;
  private static final Function<SourceParameters, List<Control>> CONTROLS =
      SourceParameters::controls;

  /** A source that declares no work. */
  public SourcePlan(
      Source source,
      Timeline<SourceParameters> parameters,
      WindSupply wind,
      RainGauge gauge,
      EventTrack loggedDisturbances,
      EventTrack activities,
      Function<String, EventTrack> controlEvents) {
    this(
        source,
        parameters,
        wind,
        gauge,
        loggedDisturbances,
        activities,
        controlEvents,
        new EventTrack());
  }

  /** The same source with other parameters. */
  public SourcePlan with(UnaryOperator<SourceParameters> change) {
    return new SourcePlan(
        source,
        parameters.map(change),
        wind,
        gauge,
        loggedDisturbances,
        activities,
        controlEvents,
        declaredWork);
  }

  /** The declared and then the logged activities that have any of their work in the span. */
  public List<Event> workDuring(Span span) {
    return declaredWork.isEmpty()
        ? activities.workDuring(span)
        : Stream.concat(
                declaredWork.workDuring(span).stream(), activities.workDuring(span).stream())
            .toList();
  }

  /** From the start of its first work to the end of its last. */
  public Optional<Span> workSpan() {
    return Stream.of(declaredWork, activities)
        .flatMap(track -> track.workSpan().stream())
        .reduce(Span::hull);
  }

  public Disturbances disturbances() {
    return new Disturbances(parameters, loggedDisturbances);
  }

  /**
   * Returns the first timestamp after the instant that has a reading or an activity, or {@link
   * Long#MAX_VALUE}.
   */
  public long nextStampMs(long afterMs) {
    return source.isActivity()
        ? Math.min(activities.nextWorkMs(afterMs), declaredWork.nextWorkMs(afterMs))
        : wind.nextStampMs(afterMs);
  }

  /**
   * Returns the stamps at which the surface's wetness can change when the rain with these stamps
   * changes.
   */
  public List<Span> affectedByRain(Span rain, SiteCalendar calendar) {
    List<Span> affected = new ArrayList<>();
    for (RainRule rule : parameters.distinct(RAIN)) {
      affected.addAll(
          switch (rule.kind()) {
            case RECENT -> startingIn(rain.widened(0, rule.driesIn().longestMs() + 1));
            case WET_DAY -> List.of(calendar.wholeDays(rain));
            case IGNORE -> List.of();
          });
    }
    return affected;
  }

  /** The shortest span that holds all that {@link #affectedByRain} gives. */
  public Span rainReach(Span rain, SiteCalendar calendar) {
    return Span.hullOf(affectedByRain(rain, calendar));
  }

  /** The stamps of the readings, or of an activity's hours, that start in this time. */
  private List<Span> startingIn(Span time) {
    return source.isActivity() ? List.of(time.widened(0, Millis.HOUR)) : wind.withOverlapping(time);
  }

  /**
   * Returns the time range that a disturbance affects directly: the next instant, and the duration
   * of any control that it breaks.
   */
  public Span disturbanceReach(Event disturbance) {
    return withBrokenControls(Span.at(disturbance.timeMs() + 1));
  }

  /**
   * Widens a time in which disturbances may have changed by the duration of any control that they
   * break.
   */
  public Span withBrokenControls(Span time) {
    return time.widened(0, longestLastingMs(Control::brokenByDisturbance));
  }

  /**
   * Returns the time range covered by a control event, and by the earlier event that it cuts short.
   */
  public Span controlReach(Event event) {
    String name = requireNonNull(event.name());
    if (isAlwaysOn(name)) {
      // Its efficiency, measured or not, holds until the next event.
      long nextMs = controlEvents.apply(name).firstAtOrAfter(event.timeMs() + 1);
      return new Span(event.timeMs(), Math.min(nextMs, Span.ALWAYS.untilMs()));
    }
    long earlierMs =
        controlEvents
            .apply(name)
            .latestBefore(event.timeMs())
            .map(Event::appliedUntilMs)
            .orElse(event.timeMs());
    return new Span(
        event.timeMs(),
        Math.max(event.appliedUntilMs(), earlierMs)
            + longestLastingMs(control -> control.name().equals(name)));
  }

  /** The time of the first logged disturbance or control, or {@link Schedule#NEVER}. */
  long firstLoggedAtOrAfter(long epochMs) {
    long firstMs = loggedDisturbances.firstAtOrAfter(epochMs);
    for (List<Control> controls : parameters.distinct(CONTROLS)) {
      for (Control control : controls) {
        firstMs = Math.min(firstMs, controlEvents.apply(control.name()).firstAtOrAfter(epochMs));
      }
    }
    return firstMs;
  }

  /** Returns the controls that are switched on by events, in each form that they have over time. */
  public Stream<Control> eventControls() {
    return controls().filter(control -> control.lasts() != null);
  }

  /** Whether the source has, at any time, a control of this name that needs no event. */
  public boolean isAlwaysOn(String controlName) {
    return controls()
        .anyMatch(control -> control.lasts() == null && control.name().equals(controlName));
  }

  Stream<Control> controls() {
    return parameters.distinct(CONTROLS).stream().flatMap(List::stream);
  }

  long longestLastingMs(Predicate<Control> which) {
    return eventControls()
        .filter(which)
        .mapToLong(control -> requireNonNull(control.lasts()).longestMs())
        .max()
        .orElse(0);
  }
}
