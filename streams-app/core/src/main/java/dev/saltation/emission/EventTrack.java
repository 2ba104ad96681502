package dev.saltation.emission;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.Event;
import dev.saltation.site.Schedule;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The events of one kind about one source or station that are not withdrawn, in time order. */
public final class EventTrack {
  private static final Comparator<Event> ORDER =
      Comparator.comparingLong(Event::timeMs).thenComparing(Event::identity);
  private static final long MONTH_MS = 32 * Millis.DAY;

  private final NavigableMap<Long, SortedMap<String, Event>> byTimeAndIdentity = new TreeMap<>();

  /**
   * Events longer than a month are few, and are listed here too, so that no search goes back
   * further than that.
   */
  private final SortedSet<Event> longerThanAMonth = new TreeSet<>(ORDER);

  /**
   * The longest duration of any other event ever added, which limits how far back a search must
   * look.
   */
  private long longestMs;

  public void add(Event event) {
    if (event.workSpan().lengthMs() > MONTH_MS) {
      longerThanAMonth.add(event);
    } else {
      longestMs = Math.max(longestMs, event.workSpan().lengthMs());
    }
    byTimeAndIdentity
        .computeIfAbsent(event.timeMs(), unused -> new TreeMap<>())
        .put(event.identity(), event);
  }

  public void remove(Event event) {
    longerThanAMonth.remove(event);
    byTimeAndIdentity.computeIfPresent(
        event.timeMs(),
        (unused, events) -> {
          events.remove(event.identity());
          return events.isEmpty() ? null : events;
        });
  }

  /** A copy of the events from the last one before the instant on. */
  EventTrack copyFrom(long epochMs) {
    EventTrack copy = new EventTrack();
    byTimeAndIdentity
        .tailMap(requireNonNullElse(byTimeAndIdentity.lowerKey(epochMs), epochMs))
        .values()
        .forEach(events -> events.values().forEach(copy::add));
    return copy;
  }

  public boolean isEmpty() {
    return byTimeAndIdentity.isEmpty();
  }

  /**
   * Returns the events by time and then by identity, so that results do not depend on the order of
   * arrival.
   */
  public Stream<Event> stream() {
    return byTimeAndIdentity.values().stream().flatMap(events -> events.values().stream());
  }

  /** The latest event before the instant. Of several at one time, the one that goes on longest. */
  public Optional<Event> latestBefore(long epochMs) {
    Map.Entry<Long, SortedMap<String, Event>> latest = byTimeAndIdentity.lowerEntry(epochMs);
    return latest == null
        ? Optional.empty()
        : Optional.of(
            Collections.max(
                latest.getValue().values(), Comparator.comparingLong(Event::appliedUntilMs)));
  }

  /** The events before the instant, the latest first. */
  Stream<Event> latestFirstBefore(long epochMs) {
    return Stream.iterate(
            byTimeAndIdentity.lowerKey(epochMs), Objects::nonNull, byTimeAndIdentity::lowerKey)
        .flatMap(timeMs -> at(timeMs).stream());
  }

  /** The activities with any of their work in the span, in the order of {@link #stream}. */
  public List<Event> workDuring(Span span) {
    long fromMs = span.afterMs() - longestMs;
    return Stream.concat(
            longerThanAMonth.stream().takeWhile(event -> event.timeMs() < fromMs),
            byTimeAndIdentity.subMap(fromMs, span.untilMs()).values().stream()
                .flatMap(events -> events.values().stream()))
        .filter(event -> event.workSpan().untilMs() > span.afterMs())
        .toList();
  }

  /** From the start of the first activity to the end of the last. */
  public Optional<Span> workSpan() {
    return isEmpty()
        ? Optional.empty()
        : workDuring(Span.at(byTimeAndIdentity.lastKey() + 1)).stream()
            .map(event -> new Span(byTimeAndIdentity.firstKey(), event.workSpan().untilMs()))
            .reduce(Span::hull);
  }

  /** The first stamp after the instant that has work, or {@link Long#MAX_VALUE}. */
  long nextWorkMs(long afterMs) {
    long startMs = workDuring(Span.at(afterMs + 1)).isEmpty() ? firstAtOrAfter(afterMs) : afterMs;
    return startMs == Schedule.NEVER ? Long.MAX_VALUE : startMs + 1;
  }

  public Collection<Event> at(long epochMs) {
    return byTimeAndIdentity.getOrDefault(epochMs, Collections.emptySortedMap()).values();
  }

  public long firstAtOrAfter(long epochMs) {
    return requireNonNullElse(byTimeAndIdentity.ceilingKey(epochMs), Schedule.NEVER);
  }
}
