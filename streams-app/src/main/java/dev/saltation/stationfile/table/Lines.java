package dev.saltation.stationfile.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.saltation.input.Decoding;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text in UTF-8, UTF-16 or Latin-1, with any kind of line end. */
final class Lines implements Closeable {
  private final String name;
  private final Charset charset;
  private final Reader reader;
  private final char[] buffer = new char[Limits.LINE_CHARS + 1];
  private final List<String> ahead = new ArrayList<>();
  private long linesRead;
  private int at;
  private int end;
  private boolean followsReturn;

  Lines(String name, InputStream bytes) throws IOException {
    this.name = name;
    InputStream in = new BufferedInputStream(bytes, 1 << 16);
    in.mark(4);
    charset = charsetOf(Arrays.copyOf(in.readNBytes(4), 4));
    in.reset();
    reader = new InputStreamReader(in, charset);
  }

  @Nullable String next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove(0);
  }

  /** The line that {@link #next} would give after skipping this many. */
  @Nullable String peek(int skipped) throws IOException {
    while (ahead.size() <= skipped) {
      String line = read();
      if (line == null) {
        return null;
      }
      ahead.add(line);
    }
    return ahead.get(skipped);
  }

  /** The number of the line that {@link #next} gave last. */
  long number() {
    return linesRead - ahead.size();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** {@code BufferedReader} would gather a line without limit, and leave a second scan to do. */
  private @Nullable String read() throws IOException {
    if (followsReturn && (at < end || fill()) && buffer[at] == '\n') {
      at++;
    }
    int length = 0;
    boolean isAscii = true;
    do {
      for (int i = at + length; i < end; i++) {
        char c = buffer[i];
        if (c > '\r' && c <= '~') {
          continue;
        }
        if (c == '\n' || c == '\r') {
          followsReturn = c == '\r';
          return take(i - at, isAscii);
        }
        isAscii &= c == '\t';
      }
      length = end - at;
    } while (length <= Limits.LINE_CHARS && fill());
    return length == 0 ? null : take(length, isAscii);
  }

  private String take(int length, boolean isAscii) {
    linesRead++;
    if (length > Limits.LINE_CHARS) {
      throw Limits.lineTooLong(name, linesRead);
    }
    String line = new String(buffer, at, length);
    at = Math.min(end, at + length + 1);
    return isAscii ? line : decoded(line);
  }

  /** Reads on behind what is left in the buffer. False at the end of the text. */
  private boolean fill() throws IOException {
    System.arraycopy(buffer, at, buffer, 0, end - at);
    end -= at;
    at = 0;
    int count = reader.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count > 0;
  }

  /** Each line is decoded by itself: a file may show its encoding late, or be joined from two. */
  private String decoded(String line) {
    String text = line.replace("\0", "");
    if (charset.equals(ISO_8859_1)) {
      // The space keeps a line's first byte from passing for a byte order mark.
      text = Decoding.text((" " + text).getBytes(ISO_8859_1)).substring(1);
    }
    return Normalizer.normalize(text.replace("\uFEFF", ""), Normalizer.Form.NFC);
  }

  private static Charset charsetOf(byte[] start) {
    if ((start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)
        || (start[0] == 0 && start[1] != 0 && start[2] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    if ((start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)
        || (start[1] == 0 && start[2] != 0 && start[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    return ISO_8859_1;
  }
}
