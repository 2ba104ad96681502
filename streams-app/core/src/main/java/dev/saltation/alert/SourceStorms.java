package dev.saltation.alert;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.Reading;
import dev.saltation.site.Alerting;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Maintains one source's high-wind and erosion alerts. It stores a summary of each hour, so that
 * readings in any order give the same storms, and a change needs only the nearby summaries to be
 * read again.
 */
final class SourceStorms {

  private static final List<Alert.Type> LEVELS = List.of(Alert.Type.WATCH, Alert.Type.EROSION);

  private static final Codec<Span> HELD = Codec.of(Encoder::span, Decoder::span);

  private final SiteStorage storage;
  private final String source;
  private final Shelf<StormHour> hours;
  private final AlertStore alerts;

  /** The hours that have changed since the last review. */
  private final SpanSet changed = new SpanSet();

  /**
   * Calm that is stamped ahead of the wall clock closes no storm yet. This runs from the last gust
   * of the first storm that is so held open, to the time at which it may close.
   */
  private @Nullable Span held;

  SourceStorms(SiteStorage storage, String source, AlertStore alerts) {
    this.storage = storage;
    this.source = source;
    held = storage.get(Kind.HELD_STORM, source, HELD).orElse(null);
    this.alerts = alerts;
    hours = storage.hourShelf(Kind.STORM_HOUR, source, StormHour.CODEC);
  }

  /** Stores an hour's summary, or removes it if it is null. */
  void setHour(long startMs, @Nullable StormHour hour) {
    if (hours.replace(startMs, hour)) {
      changed.add(new Span(startMs, startMs + Millis.HOUR));
    }
  }

  void markLastHour() {
    hours
        .atOrBelow(Long.MAX_VALUE)
        .ifPresent(last -> changed.add(new Span(last.getKey(), last.getKey() + Millis.HOUR)));
  }

  /** Updates the alerts, and returns when the next review is due if no reading arrives. */
  long review(Alerting settings, long silentAfterMs, long nowMs) {
    Optional<StormHour> lastHour = hours.atOrBelow(Long.MAX_VALUE).map(Map.Entry::getValue);
    long overdueMs =
        lastHour
            .map(hour -> Overdue.afterMs(hour.lastMs(), hour.intervalS(), silentAfterMs))
            .orElse(Long.MIN_VALUE);
    Review review =
        new Review(
            settings,
            nowMs < overdueMs,
            overdueMs - lastHour.map(StormHour::lastMs).orElse(overdueMs),
            nowMs);
    apply(review);
    return Math.min(
        review.isLive ? overdueMs : Long.MAX_VALUE, held == null ? Long.MAX_VALUE : held.untilMs());
  }

  /** Updates the alerts as if no reading were live, so that none opens or pages. */
  void reviewAsPast(Alerting settings, long nowMs) {
    apply(new Review(settings, false, 0, nowMs));
  }

  private void apply(Review review) {
    if (held != null && review.nowMs >= held.untilMs()) {
      // Any other storm that is held has its calm within the hour that a stamp may be ahead.
      changed.add(held.widened(Millis.HOUR, 2 * Millis.HOUR));
      held = null;
      storage.delete(Kind.HELD_STORM, source);
    }
    for (Alert.Type level : LEVELS) {
      Alert.Subject subject = new Alert.Subject(level, source);
      review.redetect(subject, changed.spans());
      alerts
          .open(subject)
          .filter(open -> open.withoutData() == review.isLive)
          .ifPresent(
              open ->
                  alerts.put(
                      review.alert(
                          subject,
                          new StormDetector.Storm(requireNonNull(open.blow()), null),
                          open)));
    }
    changed.clear();
  }

  private final class Review {
    final Alerting.Storms settings;
    final AlertSummaries words;
    final boolean isLive;
    final long longestGapMs;
    final long nowMs;

    Review(Alerting settings, boolean isLive, long longestGapMs, long nowMs) {
      this.longestGapMs = longestGapMs;
      this.settings = settings.stormsOf(source);
      words = new AlertSummaries(settings.inSpanish());
      this.isLive = isLive;
      this.nowMs = nowMs;
    }

    /**
     * Detects storms again around each change, in time order. Changes with no closing calm between
     * them are handled together.
     */
    void redetect(Alert.Subject subject, List<Span> changes) {
      int next = 0;
      while (next < changes.size()) {
        Span starts = changes.get(next++).widened(0, -1);
        CalmSearch after = calmAfter(subject, starts.untilMs());
        while (next < changes.size()
            && changes.get(next).afterMs() <= after.edgeMs(Long.MAX_VALUE)) {
          starts = starts.hull(changes.get(next++).widened(0, -1));
          after = calmAfter(subject, starts.untilMs());
        }
        redetect(subject, starts, after);
      }
    }

    private CalmSearch calmAfter(Alert.Subject subject, long lastStartMs) {
      CalmSearch after = new CalmSearch(settings.closesAfterMs());
      hours.walkUp(
          lastStartMs + 1,
          Long.MAX_VALUE,
          (startMs, hour) -> hour.spells(subject.type()).stream().allMatch(after::collect));
      return after;
    }

    /**
     * Runs the detector from the last closing calm before the change to the first one after it,
     * since no storm can cross either.
     */
    private void redetect(Alert.Subject subject, Span changedStarts, CalmSearch after) {
      CalmSearch before = new CalmSearch(settings.closesAfterMs());
      hours.walkDown(
          changedStarts.afterMs() - 1,
          (startMs, hour) -> before.collectBackwards(hour.spells(subject.type())));

      StormDetector detector = new StormDetector(settings.closesAfterMs());
      for (int i = before.collected.size() - 1; i >= 0; i--) {
        detector.add(before.collected.get(i));
      }
      hours.walkUp(
          changedStarts.afterMs(),
          changedStarts.untilMs(),
          (startMs, hour) -> {
            hour.spells(subject.type()).forEach(detector::add);
            return true;
          });
      after.collected.forEach(detector::add);

      SortedMap<Long, Alert> known =
          alerts.startingIn(subject, before.edgeMs(Long.MIN_VALUE), after.edgeMs(Long.MAX_VALUE));
      for (StormDetector.Storm storm : detector.storms()) {
        // A late reading can move a storm's start. Matching by overlap preserves whether the storm
        // is open and has paged.
        Alert same =
            known.values().stream()
                .filter(
                    alert ->
                        alert.startMs() <= storm.blow().lastMs()
                            && storm.blow().firstMs() <= alert.lastMs())
                .findFirst()
                .orElse(null);
        alerts.put(alert(subject, storm, same));
      }
      detector.storms().forEach(storm -> known.remove(storm.blow().firstMs()));
      known.values().forEach(gone -> alerts.retract(gone, nowMs));
    }

    Alert alert(Alert.Subject subject, StormDetector.Storm storm, @Nullable Alert before) {
      Blow blow = storm.blow();
      boolean unended = storm.closedMs() == null || holdsOpen(blow, storm.closedMs());
      // Historical data that ends in mid-storm gives a closed alert, which calm readings long after
      // do not reopen. Only a storm that was seen live stays open while its station is silent.
      boolean isRecent = isLive && nowMs < blow.lastMs() + settings.closesAfterMs() + longestGapMs;
      boolean isOpen = unended && (isRecent || (before != null && before.isOpen()));
      boolean withoutData = unended && !(isLive && isOpen);
      boolean pages =
          (before != null && before.pages())
              || (isOpen && isLive && blow.gross().pm10Kg() >= settings.leastGrossPm10Kg());
      Long closedMs = isOpen ? null : unended ? Long.valueOf(blow.lastMs()) : storm.closedMs();
      return new Alert(
          subject,
          blow.firstMs(),
          blow.lastMs(),
          closedMs,
          pages,
          withoutData,
          blow,
          "",
          words.ofStorm(subject, blow, withoutData));
    }

    private boolean holdsOpen(Blow blow, long closedMs) {
      if (!isLive || !StationClock.isAhead(closedMs, nowMs)) {
        return false;
      }
      long dueMs = closedMs - Reading.MOST_DRIFT_MS;
      held =
          held == null
              ? new Span(blow.lastMs(), dueMs)
              : new Span(Math.min(held.afterMs(), blow.lastMs()), Math.min(held.untilMs(), dueMs));
      storage.put(Kind.HELD_STORM, source, HELD, held);
      return true;
    }
  }

  /**
   * Collects periods of wind and calm, moving away from a change, until it finds a calm long enough
   * to close a storm.
   */
  private static final class CalmSearch {
    final List<Spell> collected = new ArrayList<>();
    private final long closesAfterMs;
    private long calmMs;

    CalmSearch(long closesAfterMs) {
      this.closesAfterMs = closesAfterMs;
    }

    boolean collect(Spell spell) {
      collected.add(spell);
      calmMs = spell instanceof Calm calm ? calmMs + calm.measuredMs() : 0;
      return calmMs < closesAfterMs;
    }

    boolean collectBackwards(List<Spell> spells) {
      for (int i = spells.size() - 1; i >= 0; i--) {
        if (!collect(spells.get(i))) {
          return false;
        }
      }
      return true;
    }

    /**
     * Returns a timestamp within the closing calm, or {@code otherwise} if the readings ended
     * before one was found.
     */
    long edgeMs(long otherwise) {
      return calmMs < closesAfterMs ? otherwise : collected.get(collected.size() - 1).lastMs();
    }
  }
}
