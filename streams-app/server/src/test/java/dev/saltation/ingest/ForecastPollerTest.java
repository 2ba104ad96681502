package dev.saltation.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.saltation.avro.ForecastRecord;
import dev.saltation.fact.WindReading;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import dev.saltation.wire.ForecastRecords;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Against a server on loopback that answers as Open-Meteo's documents say. */
class ForecastPollerTest {

  private static final String KEY = "s3cret-key";
  private static final long NOW_MS = 1_717_243_200_000L;
  private static final Site SITE = SiteFile.parse(Scenario.siteText("pit"), "pit");
  private static final String SOUND =
      "{\"hourly_units\": {\"wind_gusts_10m\": \"m/s\"}, \"hourly\": {\"time\": [1717246800], \"wind_gusts_10m\": [17]}}";

  @TempDir Path folder;

  private final List<ForecastRecord> published = new ArrayList<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final FeedState state = new FeedState("test");
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile HttpHandler answer;
  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().toString());
          answer.handle(exchange);
        });
    server.start();
  }

  @AfterEach
  void stop() {
    ended.countDown();
    server.stop(0);
  }

  @Test
  void itAsksInUtcAndMetresASecondAndThenWaitsItsInterval() throws IOException {
    answer = with(200, SOUND, 0);
    ForecastPoller poller = poller(ForecastPoller.ANSWERS_WITHIN);
    poller.poll(SITE, NOW_MS);

    assertThat(requests)
        .containsExactly(
            "/v1/ensemble?latitude=-22.4000&longitude=-68.8000&wind_speed_unit=ms&timeformat=unixtime&forecast_hours=49&hourly=wind_gusts_10m,wind_speed_10m,wind_direction_10m,precipitation&models=ncep_gefs025&apikey="
                + KEY);
    assertThat(ForecastRecords.forecastOf(published.get(0)).members().get(0).winds())
        .extracting(WindReading::gustMS)
        .containsExactly(17.0);
    assertThat(state.problem()).isEmpty();
    assertThat(poller.isDue(NOW_MS + Millis.HOUR - 1)).isFalse();
    assertThat(poller.isDue(NOW_MS + Millis.HOUR)).isTrue();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            with(400, "{\"error\":true,\"reason\":\"Bad key " + KEY + "\"}", 0),
            "the service answered 400: Bad key [key]"),
        arguments(
            with(200, "{\"error\":true,\"reason\":\"Bad key " + KEY + "\"}", 0),
            "the service refused: Bad key [key]"),
        arguments(with(503, "<html>busy</html>", 0), "the service answered 503"),
        arguments(with(302, "moved", 0), "the service answered 302"),
        arguments(with(200, SOUND.replace("[17]", "[null]"), 0), "only nulls"),
        arguments(with(200, SOUND.replace("m/s", "Bft"), 0), "unknown unit 'Bft'"),
        arguments(with(200, SOUND.substring(0, 60) + "Unexpected error", 0), "cut short"),
        arguments(with(200, SOUND, 500), "the service cannot be reached|cut short"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsReportedWithoutTheKey(HttpHandler faulty, String cause) throws IOException {
    answer = faulty;
    poller(ForecastPoller.ANSWERS_WITHIN).poll(SITE, NOW_MS);

    assertThat(published)
        .singleElement()
        .satisfies(
            record -> {
              assertThat(record.getMembers()).isEmpty();
              assertThat(record.getTrouble())
                  .containsAnyOf(cause.split("\\|", -1))
                  .doesNotContain(KEY)
                  .isEqualTo(state.problem().orElseThrow());
            });
    assertThat(requests).hasSize(1);
  }

  @Test
  void aServiceThatIsSlowOrDownIsTriedLessAndLessOften() throws IOException {
    answer = exchange -> Waits.patiently().until(() -> ended.getCount() == 0);
    ForecastPoller poller = poller(Duration.ofSeconds(1));
    poller.poll(SITE, NOW_MS);
    assertThat(state.problem()).contains("the service gave no whole answer within 1 s");
    assertThat(poller.isDue(NOW_MS + 30_000)).isTrue();

    stop();
    poller.poll(SITE, NOW_MS);
    assertThat(state.problem().orElseThrow()).startsWith("the service cannot be reached");
    assertThat(poller.isDue(NOW_MS + 59_999)).isFalse();
  }

  @Test
  void aLimitIsWaitedOutAsTheServiceSays() throws IOException {
    answer =
        exchange -> {
          exchange.getResponseHeaders().add("Retry-After", "900");
          with(429, "{}", 0).handle(exchange);
        };
    ForecastPoller poller = poller(ForecastPoller.ANSWERS_WITHIN);
    poller.poll(SITE, NOW_MS);

    assertThat(state.problem()).contains("the service limits requests (429)");
    assertThat(poller.isDue(NOW_MS + 899_000)).isFalse();
    assertThat(poller.isDue(NOW_MS + 900_000)).isTrue();
  }

  @Test
  void aKeyInTheAddressIsRefusedAndNotRepeated() {
    assertThatThrownBy(
            () -> service("open_meteo: 'http://127.0.0.1/v1/forecast?apikey=" + KEY + "'"))
        .hasMessageContaining("api_key_file")
        .hasMessageNotContaining(KEY);
  }

  private ForecastPoller poller(Duration answersWithin) throws IOException {
    ForecastService service =
        service(
            "open_meteo: 'http://127.0.0.1:"
                + server.getAddress().getPort()
                + "/v1/', ensemble: ncep_gefs025, latitude: -22.4, longitude: -68.8");
    return new ForecastPoller(
        service,
        records -> records.forEach(record -> published.add((ForecastRecord) record.value())),
        state,
        answersWithin);
  }

  private ForecastService service(String keys) throws IOException {
    Files.writeString(folder.resolve("key"), KEY + "\n");
    return FeedsFile.read(
            Files.writeString(
                folder.resolve("feeds.yaml"),
                "forecasts: [{site: pit, api_key_file: key, " + keys + "}]"))
        .forecasts
        .get(0);
  }

  private static HttpHandler with(int status, String body, int bytesNeverSent) {
    return exchange -> {
      try (exchange) {
        exchange.sendResponseHeaders(status, (long) body.length() + bytesNeverSent);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.getResponseBody().flush();
      }
    };
  }
}
