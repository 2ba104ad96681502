package dev.saltation.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.OutlookRecord;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.WindReading;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Selection;
import dev.saltation.testing.Csv;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The outlook on an embedded server, with a forecast service on loopback. */
class OutlookIT {

  private static final String KEY = "s3cret-key";
  private static final String SITE =
      Scenario.siteText("pit")
          + "response_plan: [{name: ready, when: {erosion_chance_pct: 60, within: 12h}, owner: Foreman, actions: [Fill the trucks]}]\n";

  @TempDir Path folder;

  private final long hourMs = System.currentTimeMillis() / Millis.HOUR * Millis.HOUR;

  @Test
  void itFollowsForecastsAndEventsThroughAKillAndMovesNoFigure() throws IOException {
    HttpServer service =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    service.createContext(
        "/",
        exchange -> {
          try (exchange) {
            byte[] body =
                ("{\"error\":true,\"reason\":\"Not for " + exchange.getRequestURI() + "\"}")
                    .replaceFirst("/v1.*apikey", "apikey")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(429, body.length);
            exchange.getResponseBody().write(body);
          }
        });
    service.start();
    Files.writeString(folder.resolve("key"), KEY);
    Path feeds =
        Files.writeString(
            folder.resolve("feeds.yaml"),
            "forecasts: [{site: pit, open_meteo: 'http://127.0.0.1:%d', api_key_file: key, latitude: -22, longitude: -68}]"
                .formatted(service.getAddress().getPort()));
    try (ServerProcess server =
            new ServerProcess(folder.resolve("data"), "--feeds", feeds).start();
        KafkaPeer peer = server.peer()) {
      fallsBackToTheOwnPast(server, peer);
      Inventory before = inventory(server);
      followsAForecastAndTheAdvisedWatering(server, peer);
      assertThat(inventory(server).rows()).isEqualTo(before.rows());

      long killedMs = System.currentTimeMillis();
      server.kill();
      server.start();
      Waits.patiently().until(() -> latest(peer, "pad").getIssued().toEpochMilli() > killedMs);
      assertThat(latest(peer, "pad").getWinds().get(0).getBasis()).isEqualTo("forecast");
      assertThat(levels(peer))
          .extracting(AlertRecord::getId)
          .containsOnly(levels(peer).get(0).getId());
      assertThat(levels(peer)).allMatch(level -> level.getState().equals("open"));

      Run.ok("backup", folder.resolve("all.zip"), "--url", server.url);
      try (ZipFile backup = new ZipFile(folder.resolve("all.zip").toFile())) {
        assertThat(backup.stream().map(ZipEntry::getName))
            .isNotEmpty()
            .noneMatch(name -> name.contains("forecast") || name.contains("outlook"));
      }
      assertThat(
              server.output()
                  + server.client.get("feeds")
                  + peer.values(Topic.FORECASTS, "pit")
                  + peer.values(Topic.OUTLOOK, "pit"))
          .contains("apikey=[key]")
          .doesNotContain(KEY, "Exception");

      peer.publisher.publishFacts(
          "pit", List.of(Scenario.definitionOf(SITE.replace("id: cone", "id: heap"))), "test");
      Waits.patiently()
          .until(
              () ->
                  latest(peer, "cone").getRetracted()
                      && !peer.values(Topic.OUTLOOK, "pit/heap").isEmpty());
      server.client.retire("pit", "test");
      Waits.patiently()
          .until(() -> latest(peer, "pad").getRetracted() && latest(peer, "heap").getRetracted());
    } finally {
      service.stop(0);
    }
  }

  private void fallsBackToTheOwnPast(ServerProcess server, KafkaPeer peer) {
    List<Fact> facts = new ArrayList<>(List.of(Scenario.definitionOf(SITE)));
    Random random = new Random(1);
    IntStream.range(0, 240)
        .forEach(
            ago ->
                facts.add(
                    new WindReading(
                        "mast",
                        hourMs - ago * Millis.HOUR,
                        3600,
                        2 + random.nextDouble(),
                        ago == 100 ? 14 : 5,
                        270)));
    peer.publisher.publishFacts("pit", facts, "test");
    server.client.awaitResults("pit", Waits.LIMIT_S);

    assertThat(Csv.rows(outlook(server, "--format=csv").out()))
        .hasSize(96)
        .allMatch(row -> row.get("basis").equals("own-past"));
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(outlook(server).err())
                    .contains(
                        "The forecast feed fails: the service limits requests (429)",
                        "its own last 10 days"));
    assertThat(outlook(server, "--backtest").out()).contains("top 25%");
    assertThat(levels(peer)).isEmpty();
  }

  private void followsAForecastAndTheAdvisedWatering(ServerProcess server, KafkaPeer peer)
      throws IOException {
    Path forecast = Scenario.writeForecast(folder.resolve("forecast.csv"), hourMs, 6);
    List<Map<String, String>> tried =
        Csv.rows(outlook(server, "--format=csv", "--by=total", "--forecast", forecast).out());
    for (String route : List.of("outlook", "forecast")) {
      assertThatThrownBy(
              () -> server.client.post(ServerClient.sitePath("pit", route + "?height=6"), forecast))
          .hasMessageContaining("did you mean 'height_m'");
    }
    assertThat(peer.values(Topic.FORECASTS, "pit"))
        .as("a trial keeps nothing")
        .allMatch(record -> record.getMembers().isEmpty());

    Run.ok("send", "--site-id=pit", "--url", server.url, "--forecast", forecast);
    assertThat(Csv.rows(outlook(server, "--format=csv", "--by=total").out())).isEqualTo(tried);
    OutlookRecord pad = latest(peer, "pad");
    assertThat(pad.getStarts().toEpochMilli()).isEqualTo(hourMs + 5 * Millis.HOUR);
    assertThat(pad.getControls().get(0).getSavesPm10Kg()).isPositive().isEqualTo(pad.getPm10Kg());
    Waits.patiently().until(() -> !levels(peer).isEmpty());
    assertThat(levels(peer).get(0).getSummary())
        .contains("the outlook gives a 100% chance", "most from pad");

    peer.publisher.publishFacts(
        "pit",
        List.of(Event.control("pad", "watering", pad.getControls().get(0).getAt().toEpochMilli())),
        "test");
    Waits.patiently().until(() -> latest(peer, "pad").getPm10Kg() == 0);
    assertThat(latest(peer, "pad").getRevision().getSequence())
        .isGreaterThan(pad.getRevision().getSequence());
  }

  private static Inventory inventory(ServerProcess server) {
    server.client.awaitResults("pit", Waits.LIMIT_S);
    return server.client.inventory("pit", Selection.all(Breakdown.HOUR), null);
  }

  private static Run outlook(ServerProcess server, Object... options) {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("outlook", "--site-id=pit", "--url", server.url), Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static OutlookRecord latest(KafkaPeer peer, String source) {
    List<OutlookRecord> all = peer.values(Topic.OUTLOOK, "pit/" + source);
    return all.get(all.size() - 1);
  }

  private static List<AlertRecord> levels(KafkaPeer peer) {
    return peer.values(Topic.ALERTS, "pit").stream()
        .filter(alert -> alert.getKind().equals("response"))
        .toList();
  }
}
