package dev.saltation.weather;

import dev.saltation.fact.Reading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sensor's readings in {@link Reading#ORDER}, each in its highest version. */
final class Series<R extends ReadingVersion> {
  /** Readings with the same timestamp share a chunk, and a chunk must fit in one Kafka record. */
  private static final int MOST_READINGS_OF_ONE_STAMP = 1000;

  /** About a day of one-minute readings, which is as far back as the usual rules look. */
  private static final int CHUNKS_KEPT = 48;

  private interface RowVisitor {
    boolean visit(Chunk chunk, int row);
  }

  /** A chunk and its key, which is a timestamp at or before all of its readings. */
  private record Numbered(long number, Chunk chunk) {}

  private final SiteStorage storage;
  private final ChunkLayout<R> layout;
  private final String indexName;
  private final IntervalIndex intervals;
  private final Shelf<Chunk> chunks;

  /** The newest chunk, which receives every reading that arrives in order. */
  private Numbered newest;

  /**
   * @param longestS no stored reading has a longer interval
   */
  Series(SiteStorage storage, String station, ChunkLayout<R> layout, int longestS) {
    this.storage = storage;
    this.layout = layout;
    chunks = storage.shelf(layout.kind(), station, layout.codec(), CHUNKS_KEPT);
    newest = search(chunks, Long.MAX_VALUE, layout);
    indexName = layout.kind() + "/" + station;
    intervals =
        storage
            .get(Kind.INTERVALS, indexName, IntervalIndex.CODEC)
            .orElseGet(() -> assumedIndex(longestS));
  }

  /** Release 0.1.0 kept no index, so any of its readings may be the longest. */
  private IntervalIndex assumedIndex(int longestS) {
    IntervalIndex index = new IntervalIndex();
    if (lastStampMs() != Long.MIN_VALUE) {
      index.add(new Span(Span.ALWAYS.afterMs(), lastStampMs()), longestS);
    }
    return index;
  }

  Arrival put(R reading, long sentAtMs) {
    Numbered place = chunkFor(reading);
    Chunk chunk = place.chunk;
    int found = chunk.rowOf(reading.stampMs(), reading.intervalS());
    int row = found < 0 ? -found - 1 : found;
    Arrival arrival = Arrival.NEW;
    if (found >= 0) {
      if (sentAtMs < chunk.sentAtMs(row)) {
        return Arrival.NOTHING_NEW;
      }
      arrival = layout.read(chunk, row).equals(reading) ? Arrival.NOTHING_NEW : Arrival.CORRECTION;
    } else if (chunk.size() >= MOST_READINGS_OF_ONE_STAMP) {
      throw new TooManyReadingsException(MOST_READINGS_OF_ONE_STAMP);
    } else {
      chunk.insert(row, reading.stampMs(), reading.intervalS());
    }
    chunk.setSentAtMs(row, sentAtMs);
    layout.write(reading, chunk, row);
    if (chunk.size() > Chunk.FULL) {
      // For a reading that arrives in order, split at the end, so that the older chunk stays full.
      split(place, row == chunk.size() - 1 ? row : chunk.size() / 2);
    }
    chunks.put(place.number, chunk);
    if (intervals.add(Span.at(reading.stampMs()), reading.intervalS())) {
      storage.put(Kind.INTERVALS, indexName, IntervalIndex.CODEC, intervals);
    }
    return arrival;
  }

  /** Returns what is stored under the same timestamp and interval, or null. */
  @Nullable StoredVersion find(ReadingVersion reading) {
    if (reading.stampMs() > lastStampMs()) {
      return null;
    }
    Chunk chunk = chunkFor(reading).chunk;
    int row = chunk.rowOf(reading.stampMs(), reading.intervalS());
    return row < 0 ? null : new StoredVersion(layout.read(chunk, row), chunk.sentAtMs(row));
  }

  /** Removes the stored reading with the same timestamp and interval, which must exist. */
  void remove(ReadingVersion reading) {
    Numbered place = chunkFor(reading);
    place.chunk.remove(place.chunk.rowOf(reading.stampMs(), reading.intervalS()));
    if (place.chunk.size() > 0) {
      chunks.put(place.number, place.chunk);
    } else {
      // Or each search would walk through the empty chunks of a withdrawn year.
      chunks.remove(place.number);
      newest = search(chunks, Long.MAX_VALUE, layout);
    }
  }

  /** The readings that begin before the instant and are stamped after it, in order. */
  List<R> covering(long instantMs) {
    List<R> found = new ArrayList<>();
    for (Span stamps : intervals.mayCover(instantMs)) {
      walkRowsAfter(
          stamps.afterMs(),
          (chunk, row) -> {
            long stampMs = chunk.stampMs(row);
            if (stampMs <= stamps.untilMs()
                && stampMs - chunk.intervalS(row) * Millis.SECOND < instantMs) {
              found.add(layout.read(chunk, row));
            }
            return stampMs <= stamps.untilMs();
          });
    }
    return found;
  }

  /** The stamps of the readings that begin before the instant and end after it. */
  List<Span> stampsCovering(long instantMs) {
    return covering(instantMs).stream().map(reading -> Span.at(reading.stampMs())).toList();
  }

  /** The stamps, widened back to the start of each reading that has one of them. */
  Span timeOf(Span stamps) {
    return covering(stamps.afterMs()).stream()
        .filter(reading -> stamps.holds(reading.stampMs()))
        .map(ReadingVersion::interval)
        .reduce(stamps, Span::hull);
  }

  /** When the earliest reading begins, or {@link Long#MAX_VALUE}. */
  long firstStartMs() {
    long firstMs = nextStampMs(Span.ALWAYS.afterMs());
    return firstMs == Long.MAX_VALUE ? firstMs : timeOf(Span.after(firstMs - 1)).afterMs();
  }

  boolean hasLongerThan(long intervalMs, Span stamps) {
    return intervals.mayExceed(intervalMs, stamps).stream()
        .anyMatch(
            part -> stream(part).anyMatch(reading -> reading.interval().lengthMs() > intervalMs));
  }

  /** As {@link #within}, but it reads a day at a time, so the span may be of any length. */
  Stream<R> stream(Span stamps) {
    return Stream.iterate(
            nextStampMs(stamps.afterMs()),
            firstMs -> firstMs <= stamps.untilMs(),
            firstMs -> nextStampMs(firstMs + Millis.DAY))
        .flatMap(
            firstMs -> within(new Span(firstMs - 1, firstMs + Millis.DAY).cutBy(stamps)).stream());
  }

  List<R> within(Span stamps) {
    List<R> found = new ArrayList<>();
    walkRowsAfter(
        stamps.afterMs(),
        (chunk, row) ->
            chunk.stampMs(row) <= stamps.untilMs() && found.add(layout.read(chunk, row)));
    return found;
  }

  /** Whether the first value of any reading with these stamps is above zero. */
  boolean hasPositive(Span stamps) {
    boolean[] found = {false};
    walkRowsAfter(
        stamps.afterMs(),
        (chunk, row) -> {
          if (chunk.stampMs(row) > stamps.untilMs()) {
            return false;
          }
          found[0] = chunk.value(row, 0) > 0;
          return !found[0];
        });
    return found[0];
  }

  /** Visits the readings stamped after the instant, for as long as the visitor answers true. */
  void walkAfter(long afterMs, Predicate<R> visitor) {
    walkRowsAfter(afterMs, (chunk, row) -> visitor.test(layout.read(chunk, row)));
  }

  /** Visits the readings stamped at or before the instant, the latest first. */
  void walkBackFrom(long untilMs, Predicate<R> visitor) {
    chunks.walkDown(
        untilMs,
        (number, chunk) -> {
          for (int row = chunk.size() - 1; row >= 0; row--) {
            if (chunk.stampMs(row) <= untilMs && !visitor.test(layout.read(chunk, row))) {
              return false;
            }
          }
          return true;
        });
  }

  /** The first stamp after the instant, or {@link Long#MAX_VALUE}. */
  long nextStampMs(long afterMs) {
    long[] found = {Long.MAX_VALUE};
    walkRowsAfter(
        afterMs,
        (chunk, row) -> {
          found[0] = chunk.stampMs(row);
          return false;
        });
    return found[0];
  }

  /**
   * The first instant after this one that lies in a reading's interval, or {@link Long#MAX_VALUE}.
   */
  long nextCoveredMs(long afterMs) {
    long nextMs = nextStampMs(afterMs);
    return nextMs == Long.MAX_VALUE
        ? nextMs
        : Math.max(afterMs, timeOf(Span.after(nextMs - 1)).afterMs()) + 1;
  }

  Optional<R> last() {
    List<R> found = new ArrayList<>(1);
    walkBackFrom(Long.MAX_VALUE, reading -> !found.add(reading));
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /** The last stamp of all, or {@link Long#MIN_VALUE}. */
  long lastStampMs() {
    if (newest.chunk.size() > 0) {
      return newest.chunk.stampMs(newest.chunk.size() - 1);
    }
    return newest.number == Long.MIN_VALUE
        ? Long.MIN_VALUE
        : last().map(ReadingVersion::stampMs).orElse(Long.MIN_VALUE);
  }

  private void walkRowsAfter(long afterMs, RowVisitor visitor) {
    if (afterMs >= lastStampMs()) {
      return;
    }
    chunks.walkUp(
        search(chunks, afterMs + 1, layout).number,
        Long.MAX_VALUE,
        (number, chunk) -> {
          for (int row = 0; row < chunk.size(); row++) {
            if (chunk.stampMs(row) > afterMs && !visitor.visit(chunk, row)) {
              return false;
            }
          }
          return true;
        });
  }

  private Numbered chunkFor(ReadingVersion reading) {
    return reading.stampMs() >= newest.number ? newest : search(chunks, reading.stampMs(), layout);
  }

  private static Numbered search(Shelf<Chunk> chunks, long stampMs, ChunkLayout<?> layout) {
    return chunks
        .atOrBelow(stampMs)
        .map(entry -> new Numbered(entry.getKey(), entry.getValue()))
        .orElseGet(() -> new Numbered(Long.MIN_VALUE, new Chunk(layout.valuesEach())));
  }

  /** Moves the end of the chunk to a new one, at a change of stamp near the row. */
  private void split(Numbered place, int nearRow) {
    long stampMs = Math.max(place.chunk.stampMs(nearRow), place.chunk.stampMs(0) + 1);
    Chunk later = place.chunk.splitAt(stampMs);
    if (later.size() > 0) {
      chunks.put(stampMs, later);
      if (stampMs > newest.number) {
        newest = new Numbered(stampMs, later);
      }
    }
  }
}
