package dev.saltation.fact;

import dev.saltation.input.Names;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.time.Instant;
import java.util.Comparator;

/** A measurement over the interval that ends at its stamp. A missing value is NaN. */
public sealed interface Reading extends Fact, ReadingVersion
    permits WindReading, RainReading, DustReading {
  /** A month's peak gust is the coarsest datum that AP-42 works with. */
  int LONGEST_INTERVAL_S = 32 * 24 * 3600;

  /** A reading stamped further ahead of the wall clock than this has a wrong clock. */
  long MOST_DRIFT_MS = 5 * Millis.MINUTE;

  /** By stamp, and then the shortest first. Readings of one sensor that tie are the same fact. */
  Comparator<Reading> ORDER =
      Comparator.comparingLong(Reading::stampMs).thenComparingInt(Reading::intervalS);

  /** Refuses a reading stamped more than an hour after it was received. */
  default void checkNotAheadOf(long receivedAtMs) {
    long aheadMs = stampMs() - receivedAtMs;
    if (aheadMs > Millis.HOUR) {
      throw new IllegalArgumentException(
          "stamped "
              + Instant.ofEpochMilli(stampMs())
              + ", "
              + aheadMs / Millis.MINUTE
              + " min after it was received; "
              + (aheadMs <= 15 * Millis.HOUR
                  ? "the likely cause is a wrong time zone, or else a wrong clock"
                  : "the likely cause is a wrong clock")
              + " at station '"
              + station()
              + "'");
    }
  }

  /** Refuses an identity that no reading can have. */
  static void checkIdentity(String station, long stampMs, int intervalS) {
    Names.id("station", station);
    if (!Span.ALWAYS.holds(stampMs)) {
      throw new IllegalArgumentException(
          "the time must lie between the years 1900 and 2200; the likely cause is a wrong clock");
    }
    if (intervalS < 1 || intervalS > LONGEST_INTERVAL_S) {
      throw new IllegalArgumentException(
          "interval_s is "
              + intervalS
              + "; it must be from 1 to "
              + LONGEST_INTERVAL_S
              + " (32 days)");
    }
  }
}
