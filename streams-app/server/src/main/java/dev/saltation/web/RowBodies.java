package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Reads request bodies that hold rows, and limits how many large ones are handled at once so that
 * they fit a small heap.
 */
final class RowBodies {
  static final int MOST_BYTES = 16 * 1024 * 1024;

  private static final int SMALL_BYTES = 16 * 1024;
  private static final int LARGE_AT_ONCE = 1;
  private static final long TURN_WAIT_S = 30;

  /** One for all routes, as they have one heap. */
  private static final Semaphore TURNS = new Semaphore(LARGE_AT_ONCE, true);

  private RowBodies() {}

  /**
   * Small bodies skip the limit, so that a station's live readings never wait behind a bulk upload.
   */
  static void handle(Context request, Consumer<byte[]> handler)
      throws IOException, InterruptedException {
    if (request.req().getContentLengthLong() > MOST_BYTES) {
      throw tooLarge();
    }
    InputStream in = request.bodyInputStream();
    byte[] start = in.readNBytes(SMALL_BYTES);
    if (start.length == 0) {
      throw new BadInputException("the body is empty; it needs rows as JSON or CSV");
    }
    if (start.length < SMALL_BYTES) {
      handler.accept(start);
      return;
    }
    if (!TURNS.tryAcquire(TURN_WAIT_S, TimeUnit.SECONDS)) {
      throw new UnavailableException("the server is busy with other large requests; try again");
    }
    try {
      byte[] body =
          new SequenceInputStream(new ByteArrayInputStream(start), in).readNBytes(MOST_BYTES + 1);
      if (body.length > MOST_BYTES) {
        throw tooLarge();
      }
      handler.accept(body);
    } finally {
      TURNS.release();
    }
  }

  /**
   * Unless the content type names JSON or CSV, the first characters decide, since senders such as
   * curl state a meaningless type.
   */
  static boolean isJson(Context request, byte[] body) {
    String type = requireNonNullElse(request.contentType(), "").toLowerCase(Locale.ROOT);
    if (type.contains("json") || type.contains("csv")) {
      return type.contains("json");
    }
    String start = new String(body, 0, Math.min(body.length, 200), StandardCharsets.ISO_8859_1);
    return start.matches("(?s)[\\s\\x00\\x80-\\xff]*(\\{|\\[[\\s\\x00]*[{\\]]).*");
  }

  private static ContentTooLargeResponse tooLarge() {
    return new ContentTooLargeResponse(
        "a body of rows may have at most "
            + MOST_BYTES / 1024 / 1024
            + " MiB; split it, or use 'saltation send'");
  }
}
