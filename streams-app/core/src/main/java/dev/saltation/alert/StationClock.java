package dev.saltation.alert;

import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices a station whose readings are stamped ahead of their receipt, as by a logger left on
 * summer time. Its highest stamp is then not its present, so the reading that came last is
 * remembered.
 */
final class StationClock {
  /**
   * The reading that came last, kept from the first that was ahead until one passes them all.
   *
   * @param highestMs the highest stamp that was ahead
   * @param aheadMs the most by which one was
   */
  record Heard(long stampMs, int intervalS, long receivedAtMs, long highestMs, long aheadMs) {
    static final Codec<Heard> CODEC =
        Codec.of(
            (out, heard) ->
                out.whole(heard.stampMs)
                    .whole(heard.intervalS)
                    .whole(heard.receivedAtMs)
                    .whole(heard.highestMs)
                    .whole(heard.aheadMs),
            in -> new Heard(in.whole(), in.integer(), in.whole(), in.whole(), in.whole()));

    /** When it was measured, as far as can be told. */
    long timeMs() {
      return Math.min(stampMs, receivedAtMs);
    }

    long aheadUntilMs(long overdueMs) {
      return isStillAhead(stampMs, receivedAtMs) ? Math.max(highestMs, overdueMs) : highestMs;
    }
  }

  private final SiteStorage storage;
  private final String station;
  private @Nullable Heard heard;

  StationClock(SiteStorage storage, String station) {
    this.storage = storage;
    this.station = station;
    heard = storage.get(Kind.STATION_CLOCK, station, Heard.CODEC).orElse(null);
  }

  static boolean isAhead(long stampMs, long nowMs) {
    return stampMs - nowMs > Reading.MOST_DRIFT_MS;
  }

  /** Half the limit, so that a clock that is just at it does not flap. */
  private static boolean isStillAhead(long stampMs, long receivedAtMs) {
    return stampMs - receivedAtMs > Reading.MOST_DRIFT_MS / 2;
  }

  /** Empty while the station's highest stamp is its present. */
  Optional<Heard> heard() {
    return Optional.ofNullable(heard);
  }

  void hear(WindReading reading, long receivedAtMs) {
    long stampMs = reading.stampMs();
    Heard last = heard;
    if (isAhead(stampMs, receivedAtMs) || (last != null && isStillAhead(stampMs, receivedAtMs))) {
      set(
          new Heard(
              stampMs,
              reading.intervalS(),
              receivedAtMs,
              Math.max(stampMs, last == null ? stampMs : last.highestMs),
              Math.max(stampMs - receivedAtMs, last == null ? 0 : last.aheadMs)));
    } else if (last != null && stampMs >= last.highestMs) {
      forget();
    } else if (last != null && stampMs > last.timeMs() - Reading.MOST_DRIFT_MS) {
      set(new Heard(stampMs, reading.intervalS(), receivedAtMs, last.highestMs, last.aheadMs));
    }
  }

  void forget() {
    heard = null;
    storage.delete(Kind.STATION_CLOCK, station);
  }

  private void set(Heard next) {
    heard = next;
    storage.put(Kind.STATION_CLOCK, station, Heard.CODEC, next);
  }
}
