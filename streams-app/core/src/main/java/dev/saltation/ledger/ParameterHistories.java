package dev.saltation.ledger;

import dev.saltation.emission.EventTrack;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.site.Change;
import dev.saltation.site.DeclaredWork;
import dev.saltation.site.ParameterHistory;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.Station;
import dev.saltation.site.StationParameters;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The parameters over time of each station and source of one definition. They outlast a plan, so
 * that a new one resolves only what changed.
 */
final class ParameterHistories {
  private final Site site;
  private final EventStore events;
  private final Map<String, ParameterHistory<StationParameters>> stations = new HashMap<>();
  private final Map<String, ParameterHistory<SourceParameters>> sources = new HashMap<>();
  private final Map<String, EventTrack> declaredWork = new HashMap<>();

  ParameterHistories(Site site, EventStore events) {
    this.site = site;
    this.events = events;
  }

  ParameterHistory<StationParameters> of(Station station) {
    return stations.computeIfAbsent(
        station.id(), id -> station.history(changes(track(false, id).stream())));
  }

  ParameterHistory<SourceParameters> of(Source source) {
    return sources.computeIfAbsent(
        source.id(), id -> source.history(site.coefficients(), changes(track(true, id).stream())));
  }

  /**
   * Takes in that a subject's events at these instants have changed, and returns the stamps whose
   * parameters may differ.
   */
  List<Span> update(EventStore.Subject subject, Set<Long> timesMs) {
    ParameterHistory<?> history = (subject.isSource() ? sources : stations).get(subject.target());
    if (history == null) {
      return List.of(Span.after(Collections.min(timesMs)));
    }
    Map<Long, List<Change>> changes = new HashMap<>();
    timesMs.forEach(
        timeMs -> changes.put(timeMs, changes(events.track(subject).at(timeMs).stream())));
    return history.replaceEvents(changes);
  }

  /**
   * The work that the definition declares, as events. Each has an id, since several may start
   * together.
   */
  EventTrack declaredWork(Source source, SiteCalendar calendar) {
    return declaredWork.computeIfAbsent(
        source.id(),
        id -> {
          EventTrack track = new EventTrack();
          int count = 0;
          for (DeclaredWork work : source.declarations().work()) {
            for (Map.Entry<Span, Double> piece : work.pieces(calendar).entrySet()) {
              Span span = piece.getKey();
              track.add(
                  new Event(
                      "declared " + ++count,
                      EventType.ACTIVITY,
                      span.afterMs(),
                      id,
                      null,
                      null,
                      null,
                      piece.getValue(),
                      span.untilMs(),
                      null,
                      null,
                      null));
            }
          }
          return track;
        });
  }

  private EventTrack track(boolean ofSource, String target) {
    return events.track(new EventStore.Subject(EventType.PARAMETER, ofSource, target, ""));
  }

  private static List<Change> changes(Stream<Event> events) {
    return events.flatMap(event -> event.change().stream()).toList();
  }
}
