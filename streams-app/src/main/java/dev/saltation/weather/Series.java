package dev.saltation.weather;

import dev.saltation.fact.Reading;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** One sensor's readings in {@link Reading#ORDER}, each in its highest version. */
final class Series<R extends Reading> {
  /** Small, since a whole chunk goes to the changelog each time that it changes. */
  private static final int CHUNK_READINGS = 32;

  /** Readings with one stamp share a chunk, and a chunk must fit in a record. */
  private static final int MOST_READINGS_OF_ONE_STAMP = 1000;

  /** About a day of one-minute readings, which is as far back as the usual rules look. */
  private static final int CHUNKS_KEPT = 48;

  record Version<R>(R reading, long sentAtMs) {}

  /** Reads a reading's values, given its identity. */
  interface ValuesReader<R> {
    R read(Decoder in, long stampMs, int intervalS);
  }

  /** Each chunk is numbered by a stamp that none of its readings is before. */
  private final Shelf<List<Version<R>>> chunks;

  Series(
      SiteStorage storage,
      Kind kind,
      String station,
      BiConsumer<Encoder, R> valuesWriter,
      ValuesReader<R> valuesReader) {
    chunks =
        storage.shelf(
            kind,
            station,
            Codec.of((out, chunk) -> write(out, chunk, valuesWriter), in -> read(in, valuesReader)),
            CHUNKS_KEPT);
  }

  Arrival put(R reading, long sentAtMs) {
    Map.Entry<Long, List<Version<R>>> entry = chunkFor(reading);
    List<Version<R>> chunk = entry.getValue();
    int index = indexOf(chunk, reading);
    Version<R> version = new Version<>(reading, sentAtMs);
    if (index >= 0) {
      Version<R> stored = chunk.get(index);
      if (sentAtMs < stored.sentAtMs()) {
        return Arrival.NOTHING_NEW;
      }
      chunk.set(index, version);
      chunks.put(entry.getKey(), chunk);
      return stored.reading().equals(reading) ? Arrival.NOTHING_NEW : Arrival.CORRECTION;
    }
    if (chunk.size() >= MOST_READINGS_OF_ONE_STAMP) {
      throw new IllegalArgumentException(
          "a station may have at most " + MOST_READINGS_OF_ONE_STAMP + " readings with one stamp");
    }
    int place = -index - 1;
    chunk.add(place, version);
    if (chunk.size() > CHUNK_READINGS) {
      // Readings in order leave full chunks behind them.
      split(chunk, place == chunk.size() - 1 ? place : chunk.size() / 2);
    }
    chunks.put(entry.getKey(), chunk);
    return Arrival.NEW;
  }

  /** The stored version with this reading's identity. */
  Optional<Version<R>> find(Reading reading) {
    List<Version<R>> chunk = chunkFor(reading).getValue();
    int index = indexOf(chunk, reading);
    return index < 0 ? Optional.empty() : Optional.of(chunk.get(index));
  }

  void remove(Reading reading) {
    Map.Entry<Long, List<Version<R>>> entry = chunkFor(reading);
    entry.getValue().removeIf(stored -> Reading.ORDER.compare(stored.reading(), reading) == 0);
    chunks.put(entry.getKey(), entry.getValue());
  }

  List<R> within(Span stamps) {
    List<R> found = new ArrayList<>();
    walkAfter(
        stamps.afterMs(), reading -> reading.stampMs() <= stamps.untilMs() && found.add(reading));
    return found;
  }

  /** Visits the readings stamped after the instant, for as long as the visitor answers true. */
  void walkAfter(long afterMs, Predicate<R> visitor) {
    long first = chunks.atOrBelow(afterMs + 1).map(Map.Entry::getKey).orElse(Long.MIN_VALUE);
    chunks.walkUp(
        first,
        Long.MAX_VALUE,
        (number, chunk) -> {
          for (Version<R> version : chunk) {
            if (version.reading().stampMs() > afterMs && !visitor.test(version.reading())) {
              return false;
            }
          }
          return true;
        });
  }

  /** Visits the readings stamped at or before the instant, the latest first. */
  void walkBackFrom(long untilMs, Predicate<R> visitor) {
    chunks.walkDown(
        untilMs,
        (number, chunk) -> {
          for (int i = chunk.size() - 1; i >= 0; i--) {
            R reading = chunk.get(i).reading();
            if (reading.stampMs() <= untilMs && !visitor.test(reading)) {
              return false;
            }
          }
          return true;
        });
  }

  /** The first stamp after the instant, or {@link Long#MAX_VALUE}. */
  long nextStampMs(long afterMs) {
    long[] found = {Long.MAX_VALUE};
    walkAfter(
        afterMs,
        reading -> {
          found[0] = reading.stampMs();
          return false;
        });
    return found[0];
  }

  Optional<R> last() {
    List<R> found = new ArrayList<>(1);
    walkBackFrom(Long.MAX_VALUE, reading -> !found.add(reading));
    return found.stream().findFirst();
  }

  /** The last stamp of all, or {@link Long#MIN_VALUE}. */
  long lastStampMs() {
    return last().map(Reading::stampMs).orElse(Long.MIN_VALUE);
  }

  private Map.Entry<Long, List<Version<R>>> chunkFor(Reading reading) {
    return chunks
        .atOrBelow(reading.stampMs())
        .orElseGet(() -> Map.entry(Long.MIN_VALUE, new ArrayList<>()));
  }

  /** As {@link Collections#binarySearch}, but from the end, where a reading in order belongs. */
  private int indexOf(List<Version<R>> chunk, Reading reading) {
    for (int i = chunk.size() - 1; i >= 0; i--) {
      int order = Reading.ORDER.compare(chunk.get(i).reading(), reading);
      if (order <= 0) {
        return order == 0 ? i : -i - 2;
      }
    }
    return -1;
  }

  /** Moves the end of the chunk to a new one, at a change of stamp near the index. */
  private void split(List<Version<R>> chunk, int near) {
    long stampMs =
        Math.max(chunk.get(near).reading().stampMs(), chunk.get(0).reading().stampMs() + 1);
    List<Version<R>> later =
        chunk.stream().filter(version -> version.reading().stampMs() >= stampMs).toList();
    if (!later.isEmpty()) {
      chunk.subList(chunk.size() - later.size(), chunk.size()).clear();
      chunks.put(stampMs, new ArrayList<>(later));
    }
  }

  private static <R extends Reading> void write(
      Encoder out, List<Version<R>> chunk, BiConsumer<Encoder, R> valuesWriter) {
    out.whole(chunk.size());
    long stampMs = 0;
    long sentAtMs = 0;
    for (Version<R> version : chunk) {
      R reading = version.reading();
      // The gap since the last reading, which is mostly 0.
      out.whole(reading.intervalS())
          .whole(reading.interval().afterMs() - stampMs)
          .whole(version.sentAtMs() - sentAtMs);
      valuesWriter.accept(out, reading);
      stampMs = reading.stampMs();
      sentAtMs = version.sentAtMs();
    }
  }

  private static <R> List<Version<R>> read(Decoder in, ValuesReader<R> valuesReader) {
    int count = in.integer();
    List<Version<R>> chunk = new ArrayList<>(count);
    long stampMs = 0;
    long sentAtMs = 0;
    for (int i = 0; i < count; i++) {
      int intervalS = in.integer();
      stampMs += in.whole() + intervalS * Millis.SECOND;
      sentAtMs += in.whole();
      chunk.add(new Version<>(valuesReader.read(in, stampMs, intervalS), sentAtMs));
    }
    return chunk;
  }
}
