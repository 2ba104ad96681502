package dev.saltation.stationfile.series;

import dev.saltation.method.Validation;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A temporary file of runs of samples, each of which is read back a little at a time. */
final class SpillFile implements AutoCloseable {
  private static final int SAMPLE_BYTES = 3 * Long.BYTES + 2 * Integer.BYTES + 7 * Double.BYTES + 3;
  private static final int SAMPLES_READ_AT_ONCE = 256;
  private static final List<Validation> VALIDATIONS = List.of(Validation.values());

  private final FileChannel file;
  private final List<String> stations = new ArrayList<>();
  private final Map<String, Integer> stationNumbers = new HashMap<>();

  SpillFile() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("saltation-", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  Iterator<Sample> store(List<Sample> samples) {
    ByteBuffer bytes = ByteBuffer.allocate(samples.size() * SAMPLE_BYTES);
    for (Sample sample : samples) {
      bytes
          .putLong(sample.line())
          .putInt(numberOf(sample.station()))
          .putLong(sample.stampMs())
          .putInt(sample.intervalS())
          .putDouble(sample.meanMS())
          .putDouble(sample.gustMS())
          .putDouble(sample.directionDeg())
          .putDouble(sample.rainMm())
          .put((byte) (sample.isCounter() ? 1 : 0))
          .putLong(sample.counterSinceMs())
          .putDouble(sample.directionSdDeg());
      put(sample.pm10(), bytes);
      put(sample.pm25(), bytes);
    }
    try {
      long start = file.position();
      bytes.flip();
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      return new Run(start, file.position());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void put(Sample.@Nullable Dust dust, ByteBuffer bytes) {
    bytes
        .putDouble(dust == null ? Double.NaN : dust.ugM3())
        .put((byte) (dust == null ? 0 : VALIDATIONS.indexOf(dust.validation())));
  }

  private int numberOf(String station) {
    return stationNumbers.computeIfAbsent(
        station,
        unused -> {
          stations.add(station);
          return stations.size() - 1;
        });
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot sort the rows in the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + cause.getMessage(),
        cause);
  }

  private final class Run implements Iterator<Sample> {
    private final ByteBuffer bytes =
        ByteBuffer.allocate(SAMPLES_READ_AT_ONCE * SAMPLE_BYTES).limit(0);
    private final long end;
    private long position;

    Run(long start, long end) {
      this.position = start;
      this.end = end;
    }

    @Override
    public boolean hasNext() {
      return bytes.hasRemaining() || position < end;
    }

    @Override
    public Sample next() {
      if (!bytes.hasRemaining()) {
        refill();
      }
      return new Sample(
          bytes.getLong(),
          stations.get(bytes.getInt()),
          bytes.getLong(),
          bytes.getInt(),
          bytes.getDouble(),
          bytes.getDouble(),
          bytes.getDouble(),
          bytes.getDouble(),
          bytes.get() == 1,
          bytes.getLong(),
          bytes.getDouble(),
          Sample.Dust.of(bytes.getDouble(), VALIDATIONS.get(bytes.get())),
          Sample.Dust.of(bytes.getDouble(), VALIDATIONS.get(bytes.get())));
    }

    private void refill() {
      bytes.clear().limit((int) Math.min(bytes.capacity(), end - position));
      try {
        while (bytes.hasRemaining()) {
          if (file.read(bytes, position + bytes.position()) < 0) {
            throw new EOFException("the file was cut short");
          }
        }
      } catch (IOException e) {
        throw failure(e);
      }
      position += bytes.position();
      bytes.flip();
    }
  }
}
