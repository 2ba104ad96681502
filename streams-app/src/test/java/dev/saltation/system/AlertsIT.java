package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.saltation.client.ServerClient;
import dev.saltation.embedded.Ports;
import dev.saltation.fact.Fact;
import dev.saltation.fact.WindReading;
import dev.saltation.server.Resources;
import dev.saltation.testing.Child;
import dev.saltation.testing.Load;
import dev.saltation.testing.Needs;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The whole way: a reading in, through the real Alertmanager on the stack's own configuration, and
 * a webhook out.
 */
class AlertsIT {
  @TempDir Path folder;
  private final Resources resources = new Resources();

  /** Each as its site, kind and status. */
  private final List<String> hooked = new CopyOnWriteArrayList<>();

  /** What the supervisor got, each as its site, status and summary. */
  private final List<String> escalated = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopAll() {
    resources.close();
  }

  @Test
  void aStormPagesAndResolvesAcrossARestartAndHistoryPagesNoOne() throws IOException {
    Path program =
        Needs.found(
            Needs.onPath("prometheus-alertmanager").or(() -> Needs.onPath("alertmanager")),
            "install Alertmanager (Debian: prometheus-alertmanager)");
    int port = Ports.free();
    ServerProcess server =
        resources
            .own(
                new ServerProcess(
                    folder.resolve("data"), "--alertmanager", "http://127.0.0.1:" + port))
            .start();
    BiConsumer<String, List<Fact>> send = Load.overHttp(server.client);
    // The storms began 28 minutes ago, so that their half hour of calm needs no wait.
    long stormMs = System.currentTimeMillis() - 28 * Millis.MINUTE;

    // Alertmanager is not up yet, and the server stops before it is.
    send.accept("history", List.of(Scenario.definition("history"), Scenario.gust(0, 20)));
    send.accept(
        "stormy",
        List.of(
            Scenario.definitionOf(
                Scenario.siteText("stormy")
                    + "alerts: {silent_after: 1h, escalate_after: 15min, language: es}"),
            gust(stormMs, 20)));
    send.accept(
        "brief",
        List.of(
            Scenario.definitionOf(Scenario.siteText("brief") + "alerts: {silent_after: 1h}"),
            gust(stormMs, 20)));
    server.client.awaitResults("brief", Waits.LIMIT_S);
    send.accept("brief", calmHalfHourAfter(stormMs));
    List.of("history", "stormy", "brief")
        .forEach(site -> server.client.awaitResults(site, Waits.LIMIT_S));
    assertThat(openKinds(server, "stormy")).contains("watch", "erosion");
    assertThat(openKinds(server, "brief")).isEmpty();
    assertThat(openKinds(server, "history")).containsExactly("station-silent");
    server.stop();

    Path configuration =
        Files.writeString(
            folder.resolve("alertmanager.yml"),
            Files.readString(Path.of("../docker/alertmanager.yml"))
                .replace("127.0.0.1:5001", "127.0.0.1:" + startWebhook()));
    resources.own(
        new Child(
            "alertmanager",
            Map.of(),
            List.of(
                program,
                "--config.file=" + configuration,
                "--storage.path=" + folder.resolve("alerts"),
                "--web.listen-address=127.0.0.1:" + port,
                "--cluster.listen-address=")));
    server.start();
    send.accept(
        "quiet",
        List.of(
            Scenario.definitionOf(Scenario.siteText("quiet") + "alerts: {silent_after: 1min}\n"),
            new WindReading("mast", System.currentTimeMillis() - 50_000, 10, 1, 2, 0)));
    Waits.patiently()
        .untilAsserted(
            () -> assertThat(hooked).contains("stormy erosion firing", "brief erosion firing"));

    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(escalated)
                    .anyMatch(
                        each ->
                            each.startsWith(
                                "stormy firing Nadie ha reconocido esta alerta. pad: erosión")));
    Run.ok(
        "event",
        "acknowledgement",
        "--url",
        server.url,
        "--site-id",
        "stormy",
        "--by",
        "Ana",
        "--alert",
        "erosion/pad/" + Instant.ofEpochMilli(stormMs));
    Waits.patiently()
        .untilAsserted(
            () -> assertThat(escalated).anyMatch(each -> each.startsWith("stormy resolved")));
    assertThat(escalated).allMatch(each -> each.startsWith("stormy"));
    assertThat(hooked).doesNotContain("stormy erosion resolved");

    send.accept("stormy", calmHalfHourAfter(stormMs));
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(hooked)
                    .contains("stormy erosion resolved", "quiet station-silent firing"));
    assertThat(hooked).noneMatch(message -> message.startsWith("history"));
  }

  private static List<String> openKinds(ServerProcess server, String site) {
    return server
        .client
        .get(ServerClient.sitePath(site, "alerts?state=open"))
        .findValuesAsText("kind");
  }

  private static WindReading gust(long stampMs, double gustMS) {
    return new WindReading("mast", stampMs, 600, gustMS / 2, gustMS, 270);
  }

  private static List<Fact> calmHalfHourAfter(long stampMs) {
    return IntStream.rangeClosed(1, 3)
        .<Fact>mapToObj(step -> gust(stampMs + step * 10L * Millis.MINUTE, step))
        .toList();
  }

  private int startWebhook() throws IOException {
    HttpServer webhook =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    webhook.createContext(
        "/",
        exchange -> {
          try (exchange) {
            for (JsonNode alert :
                new ObjectMapper().readTree(exchange.getRequestBody()).path("alerts")) {
              String site = alert.at("/labels/site").asText();
              String status = alert.path("status").asText();
              if (exchange.getRequestURI().getPath().equals("/supervisor")) {
                escalated.add(
                    String.join(" ", site, status, alert.at("/annotations/summary").asText()));
              } else {
                hooked.add(String.join(" ", site, alert.at("/labels/kind").asText(), status));
              }
            }
            exchange.sendResponseHeaders(200, -1);
          }
        });
    webhook.start();
    resources.own(() -> webhook.stop(0));
    return webhook.getAddress().getPort();
  }
}
