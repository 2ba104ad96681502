package dev.saltation.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.forecastfile.ForecastFile;
import dev.saltation.forecastfile.OpenMeteoAnswer;
import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.method.LogLaw;
import dev.saltation.place.Position;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.wire.ForecastRecords;
import dev.saltation.wire.Keyed;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * Asks a forecast service when that is due, and publishes its forecast or its failure. After a
 * failure it waits twice as long each time, up to the usual interval, or as long as it is told to.
 */
final class ForecastPoller {

  static final Duration ANSWERS_WITHIN = Duration.ofSeconds(30);

  private static final long FIRST_RETRY_MS = 30 * Millis.SECOND;
  private static final long LONGEST_TOLD_MS = 6 * Millis.HOUR;

  private final ForecastService service;
  private final Consumer<List<Keyed>> kafka;
  private final FeedState state;
  private final Duration answersWithin;

  /** It follows no redirect, which would take the key elsewhere. */
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private long dueMs = Long.MIN_VALUE;
  private long retryMs = FIRST_RETRY_MS;
  private long toldMs;

  ForecastPoller(
      ForecastService service,
      Consumer<List<Keyed>> kafka,
      FeedState state,
      Duration answersWithin) {
    this.service = service;
    this.kafka = kafka;
    this.state = state;
    this.answersWithin = answersWithin;
  }

  boolean isDue(long nowMs) {
    return nowMs >= dueMs;
  }

  void poll(Site site, long nowMs) {
    toldMs = 0;
    ForecastFile answer;
    try {
      ForecastFile.Context context =
          new ForecastFile.Context(
              site, service.station(), OpenMeteoAnswer.CREDIT, LogLaw.REFERENCE_HEIGHT_M, nowMs);
      answer = OpenMeteoAnswer.read(fetch(placeOf(site)), context);
      if (!answer.hasWind()) {
        throw new IllegalArgumentException(
            "the answer has no wind for any hour ahead, or only nulls");
      }
    } catch (IllegalArgumentException | BadInputException fault) {
      fail(service.withoutKey(String.valueOf(fault.getMessage())), nowMs);
      return;
    }
    // Should Kafka be down, the service is not asked again each second.
    dueMs = nowMs + FIRST_RETRY_MS;
    kafka.accept(
        answer.forecasts().stream()
            .map(forecast -> ForecastRecords.keyed(site.id(), forecast))
            .toList());
    dueMs = nowMs + service.everyMs();
    retryMs = FIRST_RETRY_MS;
    state.noteWarnings(answer.warnings());
    state.works();
  }

  private void fail(String cause, long nowMs) {
    dueMs = nowMs + Math.max(retryMs, toldMs);
    retryMs = Math.min(2 * retryMs, service.everyMs());
    state.failed(cause);
    kafka.accept(
        List.of(ForecastRecords.ofTrouble(service.site(), OpenMeteoAnswer.CREDIT, nowMs, cause)));
  }

  private Position placeOf(Site site) {
    return Optional.ofNullable(service.place())
        .or(
            () ->
                Optional.ofNullable(service.station())
                    .map(station -> site.places().stations().get(station)))
        .or(site.places()::middle)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the site has no place, so give the feed a latitude and a longitude"));
  }

  private byte[] fetch(Position at) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Future<HttpResponse<Void>> call =
        http.sendAsync(
            HttpRequest.newBuilder(service.request(at)).build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part -> {
                  // One byte past the limit is enough to tell.
                  part.ifPresent(
                      bytes ->
                          body.write(
                              bytes,
                              0,
                              Math.min(bytes.length, ForecastFile.MOST_BYTES + 1 - body.size())));
                }));
    try {
      HttpResponse<Void> response = call.get(answersWithin.toMillis(), TimeUnit.MILLISECONDS);
      if (response.statusCode() != 200) {
        throw refusal(response, body.toByteArray());
      }
      if (body.size() > ForecastFile.MOST_BYTES) {
        throw new IllegalArgumentException("the answer has more than 16 MiB");
      }
      return body.toByteArray();
    } catch (TimeoutException slow) {
      throw new IllegalArgumentException(
          "the service gave no whole answer within " + answersWithin.toSeconds() + " s", slow);
    } catch (ExecutionException down) {
      throw new IllegalArgumentException(
          body.size() > 0
              ? "the answer is cut short"
              : "the service cannot be reached (" + UnavailableException.rootCause(down) + ")",
          down);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("Stopped while asking for a forecast.", e);
    } finally {
      call.cancel(true);
    }
  }

  private IllegalArgumentException refusal(HttpResponse<Void> response, byte[] body) {
    toldMs =
        response
            .headers()
            .firstValue("Retry-After")
            .filter(text -> text.matches("\\d{1,9}"))
            .map(seconds -> Math.min(LONGEST_TOLD_MS, Long.parseLong(seconds) * Millis.SECOND))
            .orElse(0L);
    // The key goes before the reason is shortened, which could leave half of it.
    String reason =
        OpenMeteoAnswer.reasonIn(service.withoutKey(new String(body, UTF_8)).getBytes(UTF_8));
    return new IllegalArgumentException(
        (response.statusCode() == 429
                ? "the service limits requests (429)"
                : "the service answered " + response.statusCode())
            + (reason.isEmpty() ? "" : ": " + reason));
  }
}
