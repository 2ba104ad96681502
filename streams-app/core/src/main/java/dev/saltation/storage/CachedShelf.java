package dev.saltation.storage;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Shelf} with a write-back cache, so that most searches open no iterator. It caches the
 * newest entries, and until the next save also the range of older ones that was last used.
 */
final class CachedShelf<V> implements Shelf<V> {
  /**
   * Entries are read in batches, since opening an iterator costs as much as reading a dozen
   * entries.
   */
  private static final int READ_AT_ONCE = 6;

  private static final int MOST_OLDER = 64;

  private final StoredEntries<V> stored;
  private final Consumer<CachedShelf<?>> needsSaving;
  private final Window<V> newest;
  private @Nullable Window<V> older;
  private boolean awaitsSaving;

  CachedShelf(StoredEntries<V> stored, int newestKept, Consumer<CachedShelf<?>> needsSaving) {
    this.stored = stored;
    this.needsSaving = needsSaving;
    newest = new Window<>(stored, Long.MAX_VALUE, newestKept);
    newest.growDown(newestKept);
  }

  @Override
  public @Nullable V get(long number) {
    return windowOf(number).get(number);
  }

  @Override
  public void put(long number, V value) {
    windowOf(number).put(number, value);
    awaitSaving();
  }

  @Override
  public void remove(long number) {
    windowOf(number).remove(number);
  }

  @Override
  public void walkUp(long first, long last, Visitor<V> visitor) {
    long from = first;
    while (from <= last) {
      Window<V> window = windowOf(from);
      if (!window.walkUp(from, last, visitor) || window.highest() >= last) {
        return;
      }
      from = window.highest() + 1;
    }
  }

  @Override
  public void walkDown(long highest, Visitor<V> visitor) {
    long from = highest;
    while (true) {
      Window<V> window = windowOf(from);
      if (!window.walkDown(from, visitor) || window.lowest() == Long.MIN_VALUE) {
        return;
      }
      from = window.lowest() - 1;
    }
  }

  void save() {
    newest.save();
    dropOlder();
    awaitsSaving = false;
  }

  private void dropOlder() {
    if (older != null) {
      older.save();
      older = null;
    }
  }

  private Window<V> windowOf(long number) {
    if (newest.room() > 0 && number + 1 == newest.lowest() && !newest.covers(number)) {
      // It has lost entries. It must go on to cover the range that they left, since a search of
      // RocksDB crosses each deleted key, and the older window is forgotten at every save.
      dropOlder();
      newest.growDown(newest.room());
    }
    if (newest.covers(number)) {
      return newest;
    }
    if (older != null && older.isJustBelow(number)) {
      older.growUp(READ_AT_ONCE, newest.lowest() - 1);
    } else if (older != null && number < older.lowest() && number + 1 == older.lowest()) {
      older.growDown(READ_AT_ONCE);
    }
    if (older == null || !older.covers(number)) {
      if (older != null) {
        older.save();
      }
      older = new Window<>(stored, number, MOST_OLDER);
      awaitSaving();
    }
    return older;
  }

  private void awaitSaving() {
    if (!awaitsSaving) {
      awaitsSaving = true;
      needsSaving.accept(this);
    }
  }
}
