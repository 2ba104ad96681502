package dev.saltation.stationfile.table;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** Named bytes that can be read more than once: a file, a request's body, a pipe. */
public final class Input implements AutoCloseable {
  private final String name;
  private final @Nullable Path file;
  private final byte[] bytes;
  private boolean isTemporary;
  private @Nullable String part;
  private DoubleConsumer progress = share -> {};
  private Findings.Listener faults = Findings.Listener.NONE;
  private final Decisions decisions = new Decisions();

  private Input(String name, @Nullable Path file, byte[] bytes) {
    this.name = name;
    this.file = file;
    this.bytes = bytes;
  }

  /**
   * A file or a pipe. {@code book.xlsx#May} names one sheet, and {@code all.zip#a.csv} one entry.
   */
  public static Input of(Path file) {
    String name = file.toString();
    int mark = name.lastIndexOf('#');
    if (mark > 0 && !Files.exists(file) && Files.isRegularFile(Path.of(name.substring(0, mark)))) {
      Input whole = of(Path.of(name.substring(0, mark)));
      whole.part = name.substring(mark + 1);
      return whole;
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(name + ": is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Files.isRegularFile(file) ? new Input(name, file, new byte[0]) : of(name, in);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** A file that goes by another name, such as an upload. The part is a sheet or an entry. */
  public static Input of(String name, Path file, @Nullable String part) {
    Input input = new Input(name, file, new byte[0]);
    input.part = part;
    return input;
  }

  public static Input of(String name, byte[] bytes) {
    return new Input(name, null, bytes);
  }

  /** Copies the stream to a temporary file, which {@link #close} deletes. */
  public static Input of(String name, InputStream in) throws IOException {
    Path copy = Files.createTempFile("saltation-", ".input");
    Input input = new Input(name, copy, new byte[0]);
    input.isTemporary = true;
    try (OutputStream out = Files.newOutputStream(copy)) {
      CountingStream.limited(in, name, Limits.UNPACKED_BYTES).transferTo(out);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
    return input;
  }

  public String name() {
    return name;
  }

  /** The listener hears what share has been read, from 0 to 1 in each pass. */
  public void onProgress(DoubleConsumer listener) {
    progress = listener;
  }

  public void onFault(Findings.Listener listener) {
    faults = listener;
  }

  public Findings.Listener faultListener() {
    return faults;
  }

  /** Filled in as the input is read, also where it is then refused. */
  public Decisions decisions() {
    return decisions;
  }

  @Override
  public void close() {
    if (isTemporary && file != null) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Nullable String part() {
    return part;
  }

  @Nullable Path file() {
    return file;
  }

  long sizeBytes() throws IOException {
    return file == null ? bytes.length : Files.size(file);
  }

  SeekableByteChannel channel() throws IOException {
    return file == null ? new SeekableInMemoryByteChannel(bytes) : Files.newByteChannel(file);
  }

  InputStream open() throws IOException {
    long sizeBytes = sizeBytes();
    return watched(
        file == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(file), sizeBytes);
  }

  InputStream watched(InputStream in, long sizeBytes) {
    return new CountingStream(in, read -> progress.accept(Math.min(1, (double) read / sizeBytes)));
  }

  static BadInputException damaged(String name, Exception cause) {
    return new BadInputException(
        name
            + ": cannot be read; it may be damaged or cut short ("
            + requireNonNullElse(cause.getMessage(), "it ends too soon")
            + ")",
        cause);
  }
}
