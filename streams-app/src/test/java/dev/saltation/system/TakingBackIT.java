package dev.saltation.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.avro.WindRecord;
import dev.saltation.client.FactSender;
import dev.saltation.fact.WindReading;
import dev.saltation.testing.Child;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.web.FactJson;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Keyed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Mistakes on one server, and how each is seen, tried out and taken back. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TakingBackIT {
  private static final String HEADER =
      "time,station,interval_s,mean_m_s,gust_m_s,direction_deg,rain_mm\n";
  private static final ObjectMapper JSON = new ObjectMapper();

  private Path folder;
  private ServerProcess server;

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    folder = temporary;
    server = new ServerProcess(folder.resolve("data")).start();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  @Test
  void aReadingWithTheWrongIntervalIsTriedSentWithdrawnAndStaysSoThroughABackup() throws Exception {
    Path right =
        file(
            "right.csv",
            HEADER
                + "2024-03-01T10:00-03:00,mast,600,9,18,270,0\n2024-03-01T10:10-03:00,mast,600,9,17,270,0\n");
    Path wrong =
        file(
            "wrong.csv",
            HEADER
                + "2024-03-01T10:00-03:00,mast,600,9,18,270,0\n2024-03-02T10:10-03:00,mast,60,15,30,270,0\n");
    run("send", "--site", site("pit"), "--readings", right, "--wait");
    String before = inventory("pit");

    JsonNode tried =
        JSON.readTree(
            run("send", "--site-id", "pit", "--readings", wrong, "--dry-run", "--format", "json")
                .out());
    assertThat(tried.path("readings").toString())
        .isEqualTo("{\"new\":2,\"replacing\":0,\"repeated\":2}");
    assertThat(postTable("pit/readings?dry_run=true", wrong).body()).contains("has no dry run");
    run("send", "--site-id", "pit", "--wait");
    assertThat(inventory("pit")).isEqualTo(before);

    run("send", "--site-id", "pit", "--readings", wrong, "--wait");
    String mistaken = inventory("pit");
    String mistakenAt = Instant.now().toString();
    assertThat(tried.at("/totals/1/after/pm10_kg"))
        .isEqualTo(JSON.readTree(mistaken).at("/rows/1/pm10_kg"))
        .isNotEqualTo(tried.at("/totals/1/before/pm10_kg"));

    List<Object> which =
        List.of(
            "withdraw",
            "--site-id",
            "pit",
            "--station",
            "mast",
            "--from",
            "2024-03-01",
            "--to",
            "2024-03-03",
            "--interval-s",
            60);
    assertThat(run(with(which, "--only", "rain", "--dry-run")).out())
        .startsWith("Would withdraw 1 reading of station 'mast'");
    assertThat(run(with(which, "--wait", "--sent-by", "ana")).out())
        .startsWith("Withdrew 2 readings");
    assertThat(inventory("pit")).isEqualTo(before);
    assertThat(run(with(which)).out()).startsWith("Withdrew 0 readings");
    assertThat(
            run("inventory", "--site-id", "pit", "--format", "json", "--as-of", mistakenAt).out())
        .isEqualTo(mistaken);
    String history = run("history", "--site-id", "pit").out();
    assertThat(history).containsPattern("ana +withdrawn readings \\(2\\) +-");
    assertThat(run("report", "--site-id", "pit", "--period", "2024-03").out())
        .contains("Withdrawn readings (2)");

    run("send", "--site", site("closed"), "--wait");
    run("retire", "--site-id", "closed");
    run("backup", folder.resolve("backup.zip"));
    Child.run(
        "restore",
        Child.saltation(
            "restore", folder.resolve("backup.zip"), "--data", folder.resolve("restored")));
    try (ServerProcess restored = new ServerProcess(folder.resolve("restored")).start()) {
      assertThat(Run.ok("inventory", "--url", restored.url, "--site-id", "pit", "--format", "json"))
          .isEqualTo(before);
      assertThat(Run.ok("history", "--url", restored.url, "--site-id", "pit")).isEqualTo(history);
      assertThat(restored.client.get("sites?retired=true").findValuesAsText("site"))
          .contains("closed");
    }

    run("send", "--site-id", "pit", "--readings", wrong, "--wait");
    assertThat(inventory("pit")).isEqualTo(mistaken);
  }

  @Test
  void aReadingWhoseVersionLiesAheadIsWithdrawnAllTheSame() throws IOException {
    run("send", "--site", site("ahead"), "--wait");
    try (KafkaPeer peer = server.peer()) {
      WindRecord record = (WindRecord) FactRecords.toInput("ahead", Scenario.gust(0, 25), "logger");
      record.setSentAt(Instant.now().plusSeconds(1800));
      peer.publisher.publish(List.of(new Keyed("ahead", record)));
    }

    run(
        "withdraw",
        "--site-id",
        "ahead",
        "--station",
        "mast",
        "--from",
        "2024-01-01",
        "--to",
        "2025-01-01",
        "--wait");

    assertThat(JSON.readTree(inventory("ahead")).path("rows")).isEmpty();
  }

  @Test
  void aMistypedSiteOrStationIsNamedInTheAnswerAndCanBeRetired() throws Exception {
    run("send", "--site", site("north"), "--wait");

    assertThat(postGust("north", "mast")).isEmpty();
    assertThat(postGust("north", "mats"))
        .singleElement()
        .asString()
        .contains("Station 'mats' is not defined", "mast");
    assertThat(postGust("nroth", "mast"))
        .singleElement()
        .asString()
        .contains("Site 'nroth' is not defined");
    assertThat(Run.of("retire", "--url", server.url, "--site-id", "nowhere").err())
        .contains("there is no site 'nowhere'");
    run("retire", "--site-id", "nroth");
    server.client.awaitResults("north", Waits.LIMIT_S);
    assertThat(openAlerts("north")).contains("erosion");

    run("retire", "--site-id", "north", "--wait");
    assertThat(server.client.get("sites").findValuesAsText("site"))
        .doesNotContain("north", "nroth", "nowhere");
    assertThat(server.get("/api/v1/sites/north/status").orElseThrow().statusCode()).isEqualTo(410);
    assertThat(server.get("/metrics").orElseThrow().body())
        .doesNotContainPattern("saltation_source_.*site=\"north\"");
    assertThat(openAlerts("north")).isEmpty();
    assertThat(inventory("north")).contains("This site is retired");
    assertThat(postGust("north", "mast")).singleElement().asString().contains("is retired");

    assertThat(run("send", "--site", site("north"), "--wait").err()).contains("brings it back");
    assertThat(openAlerts("north")).contains("erosion");
    assertThat(run("send", "--site-id", "norht").err()).contains("did you mean 'north'?");
    assertThatThrownBy(() -> server.client.post("sites/north/retire?dry_run=true"))
        .hasMessageContaining("unknown parameter 'dry_run'");
    assertThatThrownBy(
            () ->
                server.client.post(
                    "sites/north/withdraw?station=mast&from=2020-01-01&to=2100-01-01&interval=5"))
        .hasMessageContaining("did you mean 'interval_s'?");
    assertThat(server.client.get("sites").findValuesAsText("site")).contains("north");
    assertThat(server.get("/metrics").orElseThrow().body())
        .containsPattern("saltation_source_.*site=\"north\"");
  }

  @Test
  void aSiteThatIsSetAsideIsNamedEverywhereUntilItsDefinitionIsMended() throws Exception {
    String stored = Scenario.siteText("odd").replace("America/Santiago", "Mars/Olympus");
    try (KafkaPeer peer = server.peer()) {
      peer.journalUnchecked("odd", stored);
    }
    Waits.patiently()
        .until(
            () ->
                server
                    .get("/health/ready")
                    .orElseThrow()
                    .body()
                    .contains("Site 'odd' is set aside"));

    assertThat(server.get("/health/ready").orElseThrow().body())
        .contains("\"ready\":true", "Mars/Olympus");
    assertThat(server.output()).containsPattern("Site 'odd' is set aside.*Mars/Olympus");
    assertThat(server.get("/metrics").orElseThrow().body())
        .containsPattern("saltation_site_set_aside\\{cause=\".*Mars/Olympus.*site=\"odd\"} 1");
    assertThat(server.client.get("sites/odd/status").path("set_aside").asText())
        .contains("Mars/Olympus");
    assertThat(openAlerts("odd")).containsExactly("site-set-aside");
    assertThat(server.client.definition("odd")).contains(stored);
    assertThat(postGust("odd", "mast")).singleElement().asString().contains("is set aside");
    assertThatThrownBy(() -> server.client.awaitResults("odd", Waits.LIMIT_S))
        .hasMessageContainingAll("is set aside", "Mars/Olympus");
    Path table = file("odd.csv", HEADER + "2024-03-01T10:00,mast,600,9,18,270,0\n");
    for (List<Object> command :
        List.of(
            List.<Object>of("inventory"),
            List.<Object>of("report"),
            List.<Object>of("send", "--readings", table))) {
      assertThat(Run.of(with(command, "--url", server.url, "--site-id", "odd")).err())
          .contains("Site 'odd' is set aside", "saltation send --site FILE", "Mars/Olympus");
    }
    assertThat(postTable("odd/readings", table).statusCode()).isEqualTo(503);
    assertThat(postTable("odd/readings?dry_run=true", table).body()).contains("has no dry run");

    run("send", "--site", site("odd"), "--wait");
    assertThat(openAlerts("odd")).contains("erosion").doesNotContain("site-set-aside");
    assertThat(run("history", "--site-id", "odd").out())
        .contains("- line 2: timezone: Mars/Olympus");
    Waits.patiently()
        .until(() -> !server.get("/health/ready").orElseThrow().body().contains("odd"));
  }

  @Test
  void aJobShowsItsProgressAndStopsWhenItsClientLeaves() throws Exception {
    // Falling gusts leave many patches, and each minute splits them, so the report takes long.
    run("send", "--site", site("long"), "--wait");
    FactSender sender = new FactSender(server.client, "long", "test", refusal -> {});
    sender.accept(
        Scenario.definitionOf(
            Scenario.siteText("long")
                .replace("{every: 3d, fraction: 0.5}", "{every: 1min, fraction: 0.00001}")));
    IntStream.range(0, 600)
        .forEach(day -> sender.accept(Scenario.gust(day * Scenario.STEPS_A_DAY, 40 - day / 30.0)));
    sender.flush();

    try (Socket first = request("/api/v1/sites/long/report?job=first")) {
      Waits.patiently().until(() -> jobs("id").contains("first"));
      try (Socket second = request("/api/v1/sites/long/history?job=second")) {
        Waits.patiently().until(() -> jobs("id").contains("second"));
        assertThat(jobs("stage").get(1)).startsWith("waiting");
      }
      Waits.patiently().until(() -> !jobs("id").contains("second"));
      // Had the second not been dropped, it would have run only after the first.
      assertThat(jobs("id")).containsExactly("first");
    }
    Waits.patiently().until(() -> jobs("id").isEmpty());
  }

  @Test
  void aSpanPastTheLimitIsRefusedByName() throws IOException {
    String piles =
        IntStream.range(0, 60)
            .mapToObj(
                "  - {id: p%d, area_m2: 9, threshold_m_s: 1, disturbed: when-logged}\n"::formatted)
            .collect(Collectors.joining());
    run(
        "send",
        "--site",
        file("wide.yaml", Scenario.siteText("wide") + piles),
        "--wait",
        "--readings",
        file(
            "wide.csv",
            HEADER
                + "2000-01-01T10:00Z,mast,600,1,2,270,0\n2024-03-01T10:00Z,mast,600,1,2,270,0\n"));

    assertThat(Run.of("export", "aermod", "--url", server.url, "--site-id", "wide").err())
        .contains("at most 400000 days × sources", "from 2000-01-01");
    assertThat(Run.of("inventory", "--url", server.url, "--site-id", "wide", "--by", "day").err())
        .contains("at most 250000 rows");
    assertThat(run("export", "aermod", "--site-id", "wide", "--period", "2024-03-01").out().lines())
        .hasSize(62 * 24);
    assertThat(
            server
                .client
                .get("sites/wide/export/aermod?period=2024-03-01")
                .path("text")
                .asText()
                .lines())
        .hasSize(62 * 24);
  }

  private HttpResponse<String> postTable(String path, Path table)
      throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(server.url.resolve("/api/v1/sites/" + path))
                .POST(HttpRequest.BodyPublishers.ofFile(table))
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  private Socket request(String path) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.url.getPort());
    socket
        .getOutputStream()
        .write(
            ("GET " + path + " HTTP/1.1\r\nHost: " + server.url.getAuthority() + "\r\n\r\n")
                .getBytes(UTF_8));
    return socket;
  }

  private List<String> jobs(String field) {
    return server.client.get("jobs").findValuesAsText(field);
  }

  /** Posts a gust of this minute, and returns the answer's warnings. */
  private List<String> postGust(String site, String station) {
    return server
        .client
        .post(
            "sites/" + site + "/readings",
            FactJson.write(new WindReading(station, System.currentTimeMillis(), 60, 12, 25, 270)))
        .path("warnings")
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  private List<String> openAlerts(String site) {
    return server.client.get("sites/" + site + "/alerts?state=open").findValuesAsText("kind");
  }

  private String inventory(String site) {
    return run("inventory", "--site-id", site, "--format", "json").out();
  }

  private Path site(String id) throws IOException {
    return file(id + ".yaml", Scenario.siteText(id));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run run(Object... command) {
    Run run = Run.of(with(List.of(command), "--url", server.url));
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static Object[] with(List<Object> command, Object... more) {
    return Stream.concat(command.stream(), Stream.of(more)).toArray();
  }
}
