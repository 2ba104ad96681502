package dev.saltation.storage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Caches all the entries in one contiguous range of numbers, and saves those that it evicts. */
final class Window<V> {
  private final StoredEntries<V> stored;
  private final int mostEntries;
  private final List<StoredEntries.Entry<V>> entries;
  private long lowest;
  private long highest;

  /** Creates a window that covers only this number. */
  Window(StoredEntries<V> stored, long number, int mostEntries) {
    this.stored = stored;
    this.mostEntries = mostEntries;
    entries = new ArrayList<>(stored.at(number));
    lowest = number;
    highest = number;
  }

  long lowest() {
    return lowest;
  }

  long highest() {
    return highest;
  }

  /** How many more entries it can hold. */
  int room() {
    return mostEntries - entries.size();
  }

  boolean covers(long number) {
    return lowest <= number && number <= highest;
  }

  /**
   * Whether growing up is likely to reach the number, as when old readings are looked up in their
   * order: it lies no further above the window than the window is wide.
   */
  boolean isJustBelow(long number) {
    // As doubles, since a window may start at the lowest long.
    return number > highest && (double) number - highest <= (double) highest - lowest + 1;
  }

  @Nullable V get(long number) {
    int index = indexAtOrBelow(number);
    return isAt(index, number) ? stored.valueOf(entries.get(index)) : null;
  }

  void put(long number, V value) {
    int index = indexAtOrBelow(number);
    if (!isAt(index, number)) {
      entries.add(++index, new StoredEntries.Entry<>(number));
    }
    entries.get(index).set(value);
    dropLowest();
  }

  void remove(long number) {
    int index = indexAtOrBelow(number);
    if (isAt(index, number)) {
      entries.remove(index);
      stored.delete(number);
    }
  }

  /** Visits entries in ascending order, and returns false if the visitor stopped. */
  boolean walkUp(long first, long last, Shelf.Visitor<V> visitor) {
    int below = indexAtOrBelow(first);
    for (int i = isAt(below, first) ? below : below + 1;
        i < entries.size() && entries.get(i).number <= last;
        i++) {
      if (!visit(i, visitor)) {
        return false;
      }
    }
    return true;
  }

  /** Visits entries in descending order, and returns false if the visitor stopped. */
  boolean walkDown(long from, Shelf.Visitor<V> visitor) {
    for (int i = indexAtOrBelow(from); i >= 0; i--) {
      if (!visit(i, visitor)) {
        return false;
      }
    }
    return true;
  }

  void growDown(int count) {
    if (lowest > Long.MIN_VALUE) {
      List<StoredEntries.Entry<V>> found =
          stored.scan(Long.MIN_VALUE, lowest - 1, ByteStore.Direction.BACKWARD, count);
      Collections.reverse(found);
      lowest = found.size() < count ? Long.MIN_VALUE : found.get(0).number;
      entries.addAll(0, found);
      dropHighest();
    }
  }

  /** Grows no further than the limit, above which another window holds the entries. */
  void growUp(int count, long limit) {
    if (highest < limit) {
      List<StoredEntries.Entry<V>> found =
          stored.scan(highest + 1, limit, ByteStore.Direction.FORWARD, count);
      highest = found.size() < count ? limit : found.get(count - 1).number;
      entries.addAll(found);
      dropLowest();
    }
  }

  void save() {
    entries.forEach(stored::save);
  }

  private void dropLowest() {
    while (entries.size() > mostEntries) {
      StoredEntries.Entry<V> dropped = entries.remove(0);
      stored.save(dropped);
      lowest = dropped.number + 1;
    }
  }

  private void dropHighest() {
    while (entries.size() > mostEntries) {
      StoredEntries.Entry<V> dropped = entries.remove(mostEntries);
      stored.save(dropped);
      highest = Math.min(highest, dropped.number - 1);
    }
  }

  private boolean visit(int index, Shelf.Visitor<V> visitor) {
    StoredEntries.Entry<V> entry = entries.get(index);
    return visitor.visit(entry.number, stored.valueOf(entry));
  }

  private boolean isAt(int index, long number) {
    return index >= 0 && entries.get(index).number == number;
  }

  /** Searches from the end, since nearly all access is to the newest entries. */
  private int indexAtOrBelow(long number) {
    int index = entries.size() - 1;
    while (index >= 0 && entries.get(index).number > number) {
      index--;
    }
    return index;
  }
}
