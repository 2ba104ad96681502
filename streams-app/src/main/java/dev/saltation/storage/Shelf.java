package dev.saltation.storage;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Entries in the order of their numbers, which are times. Nearly all work is on the newest, so
 * those stay decoded on the heap, and a search among them opens no iterator on the store.
 */
public final class Shelf<V> {
  /** Is shown entries one by one, and answers whether to go on. It must not write. */
  public interface Visitor<V> {
    boolean visit(long number, V value);
  }

  private final ByteStore store;
  private final byte[] prefix;
  private final Codec<V> codec;
  private final int newestKept;
  private final Consumer<Shelf<?>> needsSaving;
  private final NavigableMap<Long, V> newest = new TreeMap<>();
  private final Set<Long> unsaved = new HashSet<>();

  /** Every entry from this number on is in {@link #newest}. */
  private long completeFrom = Long.MIN_VALUE;

  Shelf(
      ByteStore store,
      byte[] prefix,
      Codec<V> codec,
      int newestKept,
      Consumer<Shelf<?>> needsSaving) {
    this.store = store;
    this.prefix = prefix;
    this.codec = codec;
    this.newestKept = newestKept;
    this.needsSaving = needsSaving;
    scan(
        Long.MIN_VALUE,
        Long.MAX_VALUE,
        ByteStore.Direction.BACKWARD,
        (number, value) -> {
          newest.put(number, value);
          return newest.size() < newestKept;
        });
    if (newest.size() == newestKept) {
      completeFrom = newest.firstKey();
    }
  }

  public @Nullable V get(long number) {
    if (number >= completeFrom) {
      return newest.get(number);
    }
    byte[] entry = store.get(key(number));
    return entry == null ? null : codec.decode(entry);
  }

  /** Stores the value. One that was changed in place must be put again. */
  public void put(long number, V value) {
    if (number < completeFrom) {
      store.put(key(number), codec.encode(value));
      return;
    }
    newest.put(number, value);
    if (unsaved.add(number)) {
      needsSaving.accept(this);
    }
    if (newest.size() > newestKept) {
      Map.Entry<Long, V> oldest = requireNonNull(newest.pollFirstEntry());
      completeFrom = oldest.getKey() + 1;
      if (unsaved.remove(oldest.getKey())) {
        put(oldest.getKey(), oldest.getValue());
      }
    }
  }

  /** Stores the value, or with null removes the entry. Answers whether that changed anything. */
  public boolean replace(long number, @Nullable V value) {
    if (Objects.equals(get(number), value)) {
      return false;
    }
    if (value != null) {
      put(number, value);
    } else {
      newest.remove(number);
      unsaved.remove(number);
      store.delete(key(number));
    }
    return true;
  }

  /** Visits the entries from the first number to the last, both included. */
  public void walkUp(long first, long last, Visitor<V> visitor) {
    if (first <= last
        && (first >= completeFrom
            || scan(
                first, Math.min(last, completeFrom - 1), ByteStore.Direction.FORWARD, visitor))) {
      walk(newest.subMap(first, true, last, true), visitor);
    }
  }

  /** Visits the entries at and below the number, the highest first. */
  public void walkDown(long highest, Visitor<V> visitor) {
    if (walk(newest.headMap(highest, true).descendingMap(), visitor)
        && completeFrom > Long.MIN_VALUE) {
      scan(
          Long.MIN_VALUE,
          Math.min(highest, completeFrom - 1),
          ByteStore.Direction.BACKWARD,
          visitor);
    }
  }

  public SortedMap<Long, V> between(long first, long last) {
    SortedMap<Long, V> found = new TreeMap<>();
    walkUp(first, last, (number, value) -> found.put(number, value) == null);
    return found;
  }

  public Optional<Map.Entry<Long, V>> atOrBelow(long highest) {
    Map.Entry<Long, V> cached = newest.floorEntry(highest);
    return cached != null ? Optional.of(cached) : firstOf(visitor -> walkDown(highest, visitor));
  }

  public Optional<Map.Entry<Long, V>> atOrAbove(long lowest) {
    return firstOf(visitor -> walkUp(lowest, Long.MAX_VALUE, visitor));
  }

  void save() {
    for (Long number : unsaved) {
      store.put(key(number), codec.encode(requireNonNull(newest.get(number))));
    }
    unsaved.clear();
  }

  private Optional<Map.Entry<Long, V>> firstOf(Consumer<Visitor<V>> walk) {
    List<Map.Entry<Long, V>> found = new ArrayList<>(1);
    walk.accept((number, value) -> !found.add(Map.entry(number, value)));
    return found.stream().findFirst();
  }

  private boolean walk(Map<Long, V> entries, Visitor<V> visitor) {
    for (Map.Entry<Long, V> entry : entries.entrySet()) {
      if (!visitor.visit(entry.getKey(), entry.getValue())) {
        return false;
      }
    }
    return true;
  }

  /** Answers whether the visitor wants more. */
  private boolean scan(
      long lowest, long highest, ByteStore.Direction direction, Visitor<V> visitor) {
    boolean[] wantsMore = {true};
    store.scan(
        key(lowest),
        key(highest),
        direction,
        (key, value) -> {
          wantsMore[0] =
              visitor.visit(
                  ByteBuffer.wrap(key).getLong(prefix.length) ^ Long.MIN_VALUE,
                  codec.decode(value));
          return wantsMore[0];
        });
    return wantsMore[0];
  }

  /** The flipped sign makes the order of the bytes that of the numbers. */
  private byte[] key(long number) {
    return ByteBuffer.allocate(prefix.length + Long.BYTES)
        .put(prefix)
        .putLong(number ^ Long.MIN_VALUE)
        .array();
  }
}
