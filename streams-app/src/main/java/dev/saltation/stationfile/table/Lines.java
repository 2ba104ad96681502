package dev.saltation.stationfile.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.saltation.input.Decoding;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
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
  private final BufferedReader reader;
  private final List<String> ahead = new ArrayList<>();
  private long linesRead;

  Lines(String name, InputStream bytes) throws IOException {
    this.name = name;
    InputStream in = new BufferedInputStream(bytes, 1 << 16);
    in.mark(4);
    charset = charsetOf(Arrays.copyOf(in.readNBytes(4), 4));
    in.reset();
    reader = new BufferedReader(new LengthGuard(new InputStreamReader(in, charset)));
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

  private @Nullable String read() throws IOException {
    String line = reader.readLine();
    if (line == null) {
      return null;
    }
    linesRead++;
    if (line.length() > Limits.LINE_CHARS) {
      throw Limits.lineTooLong(name, linesRead);
    }
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) == 0 || line.charAt(i) > '~') {
        return decoded(line);
      }
    }
    return line;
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

  /** Stops a line that never ends, which {@link BufferedReader} would gather without limit. */
  private final class LengthGuard extends FilterReader {
    private int unbrokenChars;

    LengthGuard(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (unbrokenChars > Limits.LINE_CHARS) {
        throw Limits.lineTooLong(name, linesRead + 1);
      }
      int count = in.read(buffer, offset, length);
      int last = offset + count - 1;
      while (last >= offset && buffer[last] != '\n' && buffer[last] != '\r') {
        last--;
      }
      unbrokenChars = last >= offset ? offset + count - 1 - last : unbrokenChars + count;
      return count;
    }
  }
}
