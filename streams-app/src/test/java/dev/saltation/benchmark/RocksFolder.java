package dev.saltation.benchmark;

import dev.saltation.storage.ByteStore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.DBOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/**
 * The RocksDB files that a stopped ledger left, so that one reading can be timed with no commit to
 * hide it.
 */
final class RocksFolder implements ByteStore, AutoCloseable {
  private interface Call {
    byte[] run() throws RocksDBException;
  }

  private final List<ColumnFamilyHandle> families = new ArrayList<>();
  private final DBOptions options = new DBOptions();
  private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);
  private final RocksDB db;

  RocksFolder(Path folder) throws RocksDBException {
    try (Options listing = new Options()) {
      List<ColumnFamilyDescriptor> all =
          RocksDB.listColumnFamilies(listing, folder.toString()).stream()
              .map(ColumnFamilyDescriptor::new)
              .toList();
      db = RocksDB.open(options, folder.toString(), all, families);
    }
  }

  @Override
  public byte[] get(byte[] key) {
    return unchecked(() -> db.get(key));
  }

  @Override
  public void put(byte[] key, byte[] value) {
    unchecked(
        () -> {
          db.put(unlogged, key, value);
          return key;
        });
  }

  @Override
  public void delete(byte[] key) {
    unchecked(
        () -> {
          db.delete(unlogged, key);
          return key;
        });
  }

  @Override
  public void scan(byte[] lowest, byte[] highest, Direction direction, Visitor visitor) {
    boolean forward = direction == Direction.FORWARD;
    try (RocksIterator entries = db.newIterator()) {
      if (forward) {
        entries.seek(lowest);
      } else {
        entries.seekForPrev(highest);
      }
      while (entries.isValid()) {
        byte[] key = entries.key();
        if (Arrays.compareUnsigned(key, lowest) < 0
            || Arrays.compareUnsigned(key, highest) > 0
            || !visitor.visit(key, entries.value())) {
          return;
        }
        if (forward) {
          entries.next();
        } else {
          entries.prev();
        }
      }
    }
  }

  private static byte[] unchecked(Call call) {
    try {
      return call.run();
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    families.forEach(ColumnFamilyHandle::close);
    db.close();
    unlogged.close();
    options.close();
  }
}
