package dev.saltation.ledger;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.EventTrack;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores the highest version of each of a site's events, and indexes those that are not withdrawn
 * by their subject.
 */
final class EventStore {
  /** What a track of events is about. Only controls are told apart by name. */
  record Subject(EventType type, boolean isSource, String target, String control) {
    static Subject of(Event event) {
      return new Subject(
          event.type(),
          event.isAboutSource(),
          event.target(),
          event.type() == EventType.CONTROL ? requireNonNull(event.name()) : "");
    }
  }

  /**
   * A stored event. Its withdrawal is versioned separately, so that a correction that omits {@code
   * cancelled} does not reinstate it.
   */
  private record Entry(Event event, long sentAtMs, boolean withdrawn, long statedAtMs) {
    Entry merge(Entry later) {
      Entry body = later.sentAtMs >= sentAtMs ? later : this;
      Entry statement = later.statedAtMs >= statedAtMs ? later : this;
      return new Entry(body.event, body.sentAtMs, statement.withdrawn, statement.statedAtMs);
    }

    Optional<Event> standing() {
      return withdrawn ? Optional.empty() : Optional.of(event);
    }
  }

  private static final long NEVER_STATED = Long.MIN_VALUE;

  /** Format 1 had no efficiency and no alert. */
  private static final Codec<Entry> CODEC =
      Codec.of(EventStore::write, in -> read(in, null, null))
          .then(
              (out, entry) ->
                  write(
                      out.optional(entry.event.efficiencyPct(), Encoder::real)
                          .optional(entry.event.alert(), Encoder::text),
                      entry),
              in -> read(in, in.optional(Decoder::real), in.optional(Decoder::text)));

  private final SiteStorage storage;
  private final Map<Subject, EventTrack> tracks = new HashMap<>();

  EventStore(SiteStorage storage) {
    this.storage = storage;
    storage.forEach(
        Kind.EVENT,
        CODEC,
        (identity, entry) ->
            entry
                .standing()
                .filter(EventStore::isIndexed)
                .ifPresent(event -> track(Subject.of(event)).add(event)));
  }

  /**
   * Stores a version of an event, and returns the versions that it put out of force or into force.
   */
  List<Event> put(Event event, long sentAtMs) {
    Entry incoming =
        new Entry(
            event,
            sentAtMs,
            event.withdraws(),
            event.cancelled() == null ? NEVER_STATED : sentAtMs);
    Optional<Entry> stored = storage.get(Kind.EVENT, event.identity(), CODEC);
    Entry merged = stored.map(known -> known.merge(incoming)).orElse(incoming);
    storage.put(Kind.EVENT, event.identity(), CODEC, merged);

    Optional<Event> before = stored.flatMap(Entry::standing);
    Optional<Event> after = merged.standing();
    if (before.equals(after)) {
      return List.of();
    }
    before.filter(EventStore::isIndexed).ifPresent(old -> track(Subject.of(old)).remove(old));
    after
        .filter(EventStore::isIndexed)
        .ifPresent(current -> track(Subject.of(current)).add(current));
    return Stream.concat(before.stream(), after.stream()).toList();
  }

  Optional<Event> standing(String identity) {
    return storage.get(Kind.EVENT, identity, CODEC).flatMap(Entry::standing);
  }

  /**
   * Returns a live view of the subject's events, which reflects later additions and withdrawals.
   */
  EventTrack track(Subject subject) {
    return tracks.computeIfAbsent(subject, unused -> new EventTrack());
  }

  /** Returns the events that are not withdrawn, ordered by time and then by identity. */
  List<Event> standing() {
    return tracks.values().stream()
        .flatMap(EventTrack::stream)
        .sorted(Comparator.comparingLong(Event::timeMs).thenComparing(Event::identity))
        .toList();
  }

  Stream<Subject> subjects() {
    return tracks.entrySet().stream()
        .filter(track -> !track.getValue().isEmpty())
        .map(Map.Entry::getKey);
  }

  /** A response moves no figure, so it stays off the heap and out of a report's digest. */
  private static boolean isIndexed(Event event) {
    return !event.type().isResponse();
  }

  private static void write(Encoder out, Entry entry) {
    Event event = entry.event;
    out.optional(event.id(), Encoder::text)
        .text(event.type().name())
        .whole(event.timeMs())
        .optional(event.source(), Encoder::text)
        .optional(event.station(), Encoder::text)
        .optional(event.name(), Encoder::text)
        .optional(event.fraction(), Encoder::real)
        .optional(event.quantity(), Encoder::real)
        .optional(event.untilMs(), Encoder::whole)
        .optional(event.cancelled(), Encoder::flag)
        .optional(event.by(), Encoder::text)
        .optional(event.note(), Encoder::text)
        .whole(entry.sentAtMs)
        .flag(entry.withdrawn)
        .whole(entry.statedAtMs);
  }

  private static Entry read(Decoder in, @Nullable Double efficiencyPct, @Nullable String alert) {
    Event event =
        new Event(
            in.optional(Decoder::text),
            EventType.valueOf(in.text()),
            in.whole(),
            in.optional(Decoder::text),
            in.optional(Decoder::text),
            in.optional(Decoder::text),
            in.optional(Decoder::real),
            in.optional(Decoder::real),
            in.optional(Decoder::whole),
            in.optional(Decoder::flag),
            in.optional(Decoder::text),
            in.optional(Decoder::text),
            efficiencyPct,
            alert);
    return new Entry(event, in.whole(), in.flag(), in.whole());
  }
}
