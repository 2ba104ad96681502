package dev.saltation.server;

import dev.saltation.fact.Reading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.Withdrawal;
import dev.saltation.job.Job;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Span;
import dev.saltation.weather.StationLog;
import dev.saltation.weather.StoredVersion;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a station's readings in a span, and publishes a withdrawal for each. Readings that come
 * later are not affected.
 */
public record Withdrawals(Pipeline pipeline, Replays replays, Throttle throttle, Clock clock) {

  /** Which readings of a station are meant. A null interval or sensor stands for any. */
  public record Filter(
      String station, Span stamps, @Nullable Integer intervalS, @Nullable Sensor sensor) {
    private boolean takes(ReadingVersion reading) {
      return reading.station().equals(station)
          && stamps.holds(reading.stampMs())
          && (intervalS == null || intervalS == reading.intervalS())
          && (sensor == null || sensor == reading.sensor());
    }
  }

  /** The readings of one sensor and interval that were found. */
  public record Found(Sensor sensor, int intervalS, long readings, long firstMs, long lastMs) {
    private Found with(Found other) {
      return new Found(
          sensor,
          intervalS,
          readings + other.readings,
          Math.min(firstMs, other.firstMs),
          Math.max(lastMs, other.lastMs));
    }
  }

  /** Says what would be withdrawn. */
  public List<Found> find(Job job, Filter filter) {
    return summary(standing(job, filter));
  }

  /** The first of the readings that stand, wind before rain and dust, each in time order. */
  public List<Reading> list(Job job, Filter filter, int most) {
    return standing(job, filter).readings(Span.ALWAYS).limit(most).toList();
  }

  /** Withdraws the readings, and returns once Kafka has all the withdrawals. */
  public List<Found> withdraw(Job job, Filter filter, String sentBy) {
    StationLog log = standing(job, filter);
    List<Found> found = summary(log);
    long total = found.stream().mapToLong(Found::readings).sum();
    job.finishWithoutClient();
    job.enter("withdrawing");
    BulkSender sender =
        new BulkSender(
            pipeline,
            throttle,
            Replays.siteOf(job),
            sentBy,
            fact -> versionAbove(log.find((Withdrawal) fact).orElseThrow()));
    long[] done = {0};
    log.readingsFromLastDay()
        .forEach(
            reading -> {
              sender.accept(Withdrawal.of(reading));
              job.advance((double) done[0]++ / total);
            });
    sender.finish();
    return found;
  }

  private StationLog standing(Job job, Filter filter) {
    StationLog log = new StationLog(new SiteStorage(job.newStore(), ""), filter.station);
    replays.read(
        job,
        Long.MAX_VALUE,
        sent -> {
          if (sent.fact() instanceof Reading reading && filter.takes(reading)) {
            log.put(reading, sent.provenance().sentAtMs());
          } else if (sent.fact() instanceof Withdrawal withdrawal && filter.takes(withdrawal)) {
            log.withdraw(withdrawal, sent.provenance().sentAtMs());
          }
        });
    return log;
  }

  private static List<Found> summary(StationLog log) {
    SortedMap<Found, Found> byKind =
        new TreeMap<>(Comparator.comparing(Found::sensor).thenComparingInt(Found::intervalS));
    log.readings(Span.ALWAYS)
        .map(
            reading ->
                new Found(
                    reading.sensor(), reading.intervalS(), 1, reading.stampMs(), reading.stampMs()))
        .forEach(one -> byKind.merge(one, one, Found::with));
    return List.copyOf(byKind.values());
  }

  /**
   * A sender may have given a reading a version that lies ahead, which the withdrawal must still
   * outrank.
   */
  private @Nullable Instant versionAbove(StoredVersion stored) {
    return stored.sentAtMs() < clock.millis() ? null : Instant.ofEpochMilli(stored.sentAtMs() + 1);
  }
}
