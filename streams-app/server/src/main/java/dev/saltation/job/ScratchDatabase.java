package dev.saltation.job;

import dev.saltation.input.UnavailableException;
import dev.saltation.storage.ByteStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.CompressionType;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** Byte stores on disk that last for one job. Nothing in them needs to survive a crash. */
public final class ScratchDatabase implements AutoCloseable {
  private static final long WRITE_BUFFER_BYTES = 8 * 1024 * 1024;

  static {
    RocksDB.loadLibrary();
  }

  private final Path folder;
  private final Options options =
      new Options()
          .setCreateIfMissing(true)
          .setWriteBufferSize(WRITE_BUFFER_BYTES)
          .setCompressionType(CompressionType.LZ4_COMPRESSION)
          .setAvoidFlushDuringShutdown(true);
  private final WriteOptions writing = new WriteOptions().setDisableWAL(true);
  private final RocksDB database;
  private int stores;

  public ScratchDatabase(Path folder) {
    this.folder = folder;
    try {
      database = RocksDB.open(options, folder.toString());
    } catch (RocksDBException e) {
      throw unusable(e);
    }
  }

  public ByteStore newStore() {
    return new Part(stores++);
  }

  /** The keys that start with one number. */
  private final class Part implements ByteStore {
    private final int number;

    Part(int number) {
      this.number = number;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
      try {
        return database.get(stored(key));
      } catch (RocksDBException e) {
        throw unusable(e);
      }
    }

    @Override
    public void put(byte[] key, byte[] value) {
      try {
        database.put(writing, stored(key), value);
      } catch (RocksDBException e) {
        throw unusable(e);
      }
    }

    @Override
    public void delete(byte[] key) {
      try {
        database.delete(writing, stored(key));
      } catch (RocksDBException e) {
        throw unusable(e);
      }
    }

    @Override
    public void scan(byte[] lowest, byte[] highest, Direction direction, Visitor visitor) {
      byte[] first = stored(lowest);
      byte[] last = stored(highest);
      boolean isForward = direction == Direction.FORWARD;
      try (RocksIterator entries = database.newIterator()) {
        if (isForward) {
          entries.seek(first);
        } else {
          entries.seekForPrev(last);
        }
        while (entries.isValid()) {
          byte[] key = entries.key();
          if (Arrays.compareUnsigned(key, first) < 0
              || Arrays.compareUnsigned(key, last) > 0
              || !visitor.visit(
                  Arrays.copyOfRange(key, Integer.BYTES, key.length), entries.value())) {
            return;
          }
          if (isForward) {
            entries.next();
          } else {
            entries.prev();
          }
        }
        // An iterator that has failed looks like one that has ended.
        entries.status();
      } catch (RocksDBException e) {
        throw unusable(e);
      }
    }

    @Override
    public ByteStore scratch() {
      return newStore();
    }

    private byte[] stored(byte[] key) {
      return ByteBuffer.allocate(Integer.BYTES + key.length).putInt(number).put(key).array();
    }
  }

  private static UnavailableException unusable(RocksDBException cause) {
    return new UnavailableException("the scratch files in the data folder cannot be used", cause);
  }

  @Override
  public void close() throws IOException {
    database.close();
    writing.close();
    options.close();
    Utils.delete(folder.toFile());
  }
}
