package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.saltation.client.ServerClient;
import dev.saltation.embedded.Ports;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Child;
import dev.saltation.testing.Example;
import dev.saltation.testing.Mosquitto;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server with tokens, feeds and a heap of 256 MB, all set by its environment. */
class LiveServerIT {
  private static final String WRITER = "writer-0123456789";
  private static final String READER = "reader-0123456789";
  private static final int MIB = 1024 * 1024;
  private static final int MQTT_PORT = Ports.free();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path folder;
  @AutoClose private static ServerProcess server;
  private static ServerClient client;

  @BeforeAll
  static void start() throws IOException {
    Files.createDirectory(folder.resolve("loggers"));
    writeFeeds("gsut");
    Files.write(
        folder.resolve("tokens"), List.of("shift " + WRITER, "audit " + READER + " read-only"));
    server = new ServerProcess(folder.resolve("data"));
    server.environment.putAll(
        Map.of(
            "_JAVA_OPTIONS",
            "-Xmx256m",
            "SALTATION_HOST",
            "127.0.0.1",
            "SALTATION_TOKENS",
            folder + "/tokens",
            "SALTATION_FEEDS",
            folder + "/feeds.yaml"));
    server.start();
    client = new ServerClient(server.url, WRITER);
  }

  private static void writeFeeds(String gustField) throws IOException {
    Files.writeString(
        folder.resolve("feeds.yaml"),
        """
        follow:
          - {folder: loggers, files: "*.csv", site: fed}
        mqtt:
          - broker: mqtt://127.0.0.1:%d
            client_id: live
            topics:
              - {topic: fed/+, site: fed, station_level: 2, interval_s: 600, wind_unit: m/s, fields: {time: ts, gust: %s}}
        """
            .formatted(MQTT_PORT, gustField));
  }

  private static Run run(String token, Object... args) {
    return Run.of(
        Stream.concat(Stream.of(args), Stream.of("--url", server.url, "--token", token)).toArray());
  }

  private static String ok(Object... args) {
    Run run = run(WRITER, args);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out() + run.err();
  }

  private static String inventory(String site, String by) {
    client.awaitResults(site, Waits.LIMIT_S);
    return run(READER, "inventory", "--site-id", site, "--by", by, "--format", "csv").out();
  }

  private static String calc(String site, String readings) throws IOException {
    return Run.ok(
        "calc",
        "--site",
        Files.writeString(folder.resolve(site + ".yaml"), Scenario.siteText(site)),
        "--readings",
        Files.writeString(folder.resolve(site + ".csv"), readings),
        "--by",
        "day",
        "--format",
        "csv");
  }

  /** The status, a space and the body. */
  private static String call(String method, String path, BodyPublisher body) {
    return HTTP.sendAsync(
            HttpRequest.newBuilder(server.url.resolve(path))
                .header("Authorization", "Bearer " + WRITER)
                .method(method, body)
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .thenApply(response -> response.statusCode() + " " + response.body())
        .join();
  }

  private static String post(String path, String body) {
    return call("POST", "/api/v1/sites/" + path, BodyPublishers.ofString(body));
  }

  /** A strong gust at noon of that day in March, which decides the day's emission. */
  private static String row(int day, int gustMS) {
    return "2024-03-%02dT12:00-03:00,600,%d\n".formatted(day, gustMS);
  }

  private static String table(String... rows) {
    return "time,interval_s,gust_m_s\n" + String.join("", rows);
  }

  private static List<String> payload(int day, int gustMS) {
    return List.of("{\"ts\": \"2024-03-%02dT12:00-03:00\", \"gust\": %d}".formatted(day, gustMS));
  }

  private static void awaitFeed(int index, long readings) {
    Waits.patiently()
        .untilAsserted(
            () -> {
              JsonNode feed = client.get("feeds").get(index);
              assertThat(
                      feed.path("problem").isNull() && feed.path("readings").asLong() >= readings)
                  .as("%s", feed)
                  .isTrue();
            });
  }

  @Test
  void feedsCarryOnAfterARestartAndLeaveCorrectionsAlone() throws IOException {
    try (Mosquitto mosquitto = new Mosquitto(folder, MQTT_PORT, "")) {
      Path file =
          Files.writeString(
              folder.resolve("loggers/mast.csv"),
              table(row(1, 21), row(2, 22)) + row(3, 23).replace("3\n", ""));
      assertThat(client.get("feeds").get(0).path("problem").asText())
          .containsAnyOf("not defined yet", "starting");
      client.define(Scenario.definition("fed").site(), "test");
      awaitFeed(0, 2);
      awaitFeed(1, 0);
      mosquitto.publish("fed/mast", false, payload(4, 24));
      mosquitto.publish("fed/mast", true, payload(5, 25));
      Waits.patiently().until(() -> client.get("dead-letters").path("count").asInt() == 2);
      assertThat(ok("dead-letters")).contains("mqtt:live", "fed/mast: none of the fields");
      assertThat(
              client
                  .post(
                      "dead-letters/resend", JsonNodeFactory.instance.objectNode().put("all", true))
                  .path("left"))
          .hasSize(2)
          .allMatch(why -> why.asText().matches("none of the fields.*mend it and restart."));
      assertThat(post("fed/readings", table(row(1, 31), row(5, 35)))).startsWith("200");

      server.stop();
      Files.writeString(file, "3\n", StandardOpenOption.APPEND);
      mosquitto.publish("fed/mast", false, payload(6, 26));
      writeFeeds("gust");
      server.start();

      awaitFeed(0, 1);
      // Two mended letters, the message that the broker kept, and the retained one once more.
      awaitFeed(1, 4);
      assertThat(inventory("fed", "day"))
          .isEqualTo(
              calc(
                  "fed",
                  table(row(1, 31), row(2, 22), row(3, 23), row(4, 24), row(5, 35), row(6, 26))));
      Waits.patiently().until(() -> client.get("dead-letters").path("count").asInt() == 0);
      assertThat(ok("history", "--site-id", "fed"))
          .contains("file:mast.csv", "mqtt:fed/mast", "shift");
      Files.writeString(file, "soon,600,9\n", StandardOpenOption.APPEND);
      Waits.patiently()
          .untilAsserted(
              () ->
                  assertThat(ok("inventory", "--site-id", "fed"))
                      .contains("mast.csv: rows or cells"));
      assertThat(client.get("sites/fed/cautions?lang=es").path("year").toString())
          .contains("Al leer los archivos", "mast.csv");
      assertThat(call("GET", "/metrics", BodyPublishers.noBody()))
          .containsPattern("saltation_feed_up\\{feed=\"mqtt.*\"} 1");
    }
    Waits.patiently()
        .untilAsserted(
            () ->
                assertThat(call("GET", "/health/ready", BodyPublishers.noBody()))
                    .contains("Nothing arrives from 1 of 2 feeds"));
  }

  @Test
  void aPostedTableIsReadAsAFileIs() throws IOException {
    String table =
        "Fecha;Viento ráfaga\n2024-03-01 11:50;72\n2024-03-01 12:00;90\n2024-03-32 12:10;50\n";
    assertThat(post("posted/readings", table)).startsWith("404").contains("not defined");
    client.define(Scenario.definition("posted").site(), "test");

    assertThat(post("posted/readings", table)).startsWith("400").contains("?wind_unit=");
    assertThat(post("posted/readings?wind_unit=km/h", table))
        .startsWith("200")
        .contains("\"accepted\":2", "\"line\":4");
    assertThat(
            post("posted/events", "time,type,source\nsoon,disturbance,pad\n2024-03-01,blast,pad\n"))
        .startsWith("422");
    assertThat(inventory("posted", "day"))
        .isEqualTo(calc("posted", table(row(1, 20).replace("12:00", "11:50"), row(1, 25))));
  }

  @Test
  void anEventIsLoggedAndWithdrawnInOneLine() throws IOException {
    client.define(Scenario.definition("logged").site(), "test");
    post("logged/readings", table(row(1, 25)));
    String dry = calc("logged", table(row(1, 25)));
    Object[] watering = {
      "event",
      "control",
      "--site-id",
      "logged",
      "--source",
      "pad",
      "--name",
      "watering",
      "--time",
      "2024-03-01T08:00"
    };

    assertThat(ok(watering))
        .contains("Logged the control 'watering' of 'pad' at 2024-03-01T08:00-03:00");
    String watered = inventory("logged", "day");
    assertThat(watered).isNotEqualTo(dry);
    assertThat(ok("event", "--site-id", "logged", "--list"))
        .contains("2024-03-01T08:00-03:00  control");
    assertThat(
            run(WRITER, "event", "--site-id", "logged", "--withdraw", "--time", "2024-03-01T09:00")
                .err())
        .contains("No standing event");
    ok("event", "--site-id", "logged", "--withdraw", "--time", "2024-03-01T08:00");
    assertThat(inventory("logged", "day")).isEqualTo(dry);
    assertThat(ok("event", "--site-id", "logged", "--list")).doesNotContain("watering");
    ok(watering);
    assertThat(inventory("logged", "day")).isEqualTo(watered);

    assertThat(ok("event", "disturbance", "--site-id", "logged", "--source", "pda"))
        .contains("did you mean 'pad'?");
    assertThat(run(WRITER, "event", "disturbance", "--site-id", "logged"))
        .extracting(Run::status, run -> run.err().strip())
        .containsExactly(2, "Not logged: a disturbance needs a source.");
    assertThat(run(READER, watering).err()).contains("'audit' is read-only");
  }

  @Test
  void sendersAndReadersAreWarnedOfWhatCouldMoveAFigure() throws IOException {
    Path faults = Checkout.ROOT.resolve("streams-app/cli/src/test/resources/faults");
    assertThat(ok("send", "--site", faults.resolve("thousands.yaml"), "--wait"))
        .contains("write 378000");
    assertThat(ok("inventory", "--site-id", "a")).contains("write 378000", "write 75.");
    assertThat(
            call(
                "PUT",
                "/api/v1/sites/a/definition",
                BodyPublishers.ofFile(faults.resolve("thousands.yaml"))))
        .contains("write 378000");

    assertThat(
            ok(
                "send",
                "--site",
                faults.resolve("road.yaml"),
                "--events",
                faults.resolve("contractor-a.csv")))
        .doesNotContain("Warning");
    assertThat(ok("send", "--site-id", "r", "--events", faults.resolve("contractor-b.csv")))
        .contains("5000 becomes 300", "its own id");
    assertThat(post("r/events", Files.readString(faults.resolve("contractor-b.csv"))))
        .contains("\"warnings\":[]");
    assertThat(post("r/events", Files.readString(faults.resolve("spanish-headers.csv"))))
        .contains("300 becomes 1000");
    assertThat(inventory("r", "total")).contains(",228.29");

    assertThat(post("r/events", Files.readString(faults.resolve("efficiency.csv"))))
        .contains("does not use its quantity");
    assertThat(post("r/events", Files.readString(faults.resolve("no-until.csv"))))
        .contains("no until");
    client.awaitResults("r", Waits.LIMIT_S);
    assertThat(client.get("sites/r/inventory").path("warnings").toString())
        .contains("does not use its quantity", "no until", "2020-04");

    assertThat(
            ok(
                "event",
                "control",
                "--site-id",
                "r",
                "--source",
                "camino",
                "--name",
                "riego",
                "--time",
                "2024-05",
                "--efficiency-pct",
                62,
                "--wait"))
        .contains("efficiency_pct empty becomes 62");
    assertThat(ok("inventory", "--site-id", "r", "--period", "2024-05"))
        .contains("347.0")
        .doesNotContain("does not use");
    assertThat(ok("event", "control", "--site-id", "r", "--list")).contains(" 62 ");
    assertThat(client.get("sites/r/events").toString())
        .as("what release 0.1.0 reads")
        .doesNotContain("efficiency_pct");
  }

  /** Each file's options are in its row of the table of cases, and are the same for both sides. */
  @Test
  void theAwkwardStationFilesGiveTheSameFiguresThroughTheServer() throws IOException {
    Path faults = Checkout.ROOT.resolve("streams-app/files/src/test/resources/faults");
    List<String> cases = Files.readAllLines(faults.resolve("cases.csv"));
    int compared = 0;
    for (String row : cases.subList(1, cases.size())) {
      String[] cells = row.replaceFirst(",\"[^\"]*\"", ",").split(",", -1);
      if (cells[0].endsWith(".jsonl") || cells[0].startsWith("zone_")) {
        continue;
      }
      String site = "fault-" + ++compared;
      List<Object> files =
          new ArrayList<>(
              List.of(
                  "--site",
                  Files.writeString(folder.resolve(site + ".yaml"), Scenario.siteText(site)),
                  "--readings",
                  "mast=" + faults.resolve(cells[0])));
      Stream.of(cells[2].split(" ", -1)).filter(word -> !word.isEmpty()).forEach(files::add);

      ok(Stream.concat(Stream.of("send"), files.stream()).toArray());

      assertThat(inventory(site, "day"))
          .as(cells[0])
          .contains(",pad,")
          .isEqualTo(
              Run.ok(
                  Stream.concat(Stream.of("calc", "--by", "day", "--format", "csv"), files.stream())
                      .toArray()));
    }
    assertThat(compared).as("all 26 but the payloads and the unknown zone").isEqualTo(24);
  }

  @Test
  void thePrintedCommandVoidsASuspectGust() {
    client.define(Scenario.definition("spiked").site(), "test");
    post(
        "spiked/readings",
        "time,interval_s,mean_m_s,gust_m_s\n2024-03-01T12:00,600,4,60\n2024-03-01T12:10,600,4,7\n");
    client.awaitResults("spiked", Waits.LIMIT_S);

    String command =
        ok("inventory", "--site-id", "spiked")
            .lines()
            .filter(line -> line.startsWith("saltation "))
            .findFirst()
            .orElseThrow();
    ok((Object[]) (command.substring("saltation ".length()) + " --wait").split(" ", -1));

    assertThat(ok("inventory", "--site-id", "spiked"))
        .containsPattern("pad +total +0.000")
        .doesNotContain("uspect");
  }

  @Test
  void commandsTakeATokenFromAFileOrTheEnvironment() throws Exception {
    for (String path : List.of("/", "/metrics", "/registry/subjects", "/api/v1/openapi.yaml")) {
      assertThat(server.get(path).orElseThrow().statusCode()).as(path).isEqualTo(401);
    }
    assertThat(Run.of("dead-letters", "--url", server.url).err())
        .contains("needs an access token", "SALTATION_TOKEN");
    assertThat(
            Run.ok(
                "dead-letters",
                "--url",
                server.url,
                "--token-file",
                Files.writeString(folder.resolve("mine"), READER + "\r\n")))
        .contains("reason");
    try (Child child =
        new Child(
            "client",
            Map.of("SALTATION_TOKEN", READER),
            Child.saltation("dead-letters", "--url", server.url))) {
      assertThat(child.awaitExit()).as(child::output).isZero();
    }
  }

  @Test
  void whatIsPastALimitIsRefusedInWords() {
    client.define(Scenario.definition("limits").site(), "test");
    Map<String, String> bodies =
        Map.of(
            "[" + "{},".repeat(5 * MIB) + "{}]",
            "more than 10000 rows are faulty",
            "[{\"time\": [" + "{},".repeat(5 * MIB) + "{}]}]",
            "time must be text",
            "[{\"time\": " + "[".repeat(MIB),
            "past a limit",
            "[{\"time\": \"" + "9".repeat(15 * MIB) + "\"}]",
            "past a limit",
            table(row(1, 20).repeat(500_000)),
            "at most 200000 rows",
            table("9".repeat(15 * MIB)),
            "longer than the limit");
    bodies.entrySet().parallelStream()
        .forEach(
            body ->
                assertThat(post("limits/readings", body.getKey()))
                    .startsWith("4")
                    .contains(body.getValue()));

    assertThat(call("POST", "/api/v1/sites/limits/readings", unsized(16 * MIB + 1)))
        .startsWith("413")
        .contains("at most 16 MiB");
    String definition = "/api/v1/sites/limits/definition";
    assertThat(call("PUT", definition, unsized(MIB + 1)))
        .startsWith("413")
        .contains("at most 1 MiB");
    assertThat(call("PUT", definition, BodyPublishers.ofString("[".repeat(100_000))))
        .contains("nested more than");
    assertThat(
            call(
                "PUT",
                definition,
                BodyPublishers.ofString(
                    "a: &a [%s]\nb: &b [%s]\nsources: [%s]"
                        .formatted("1,".repeat(9000), "*a,".repeat(450), "*b,".repeat(450)))))
        .contains("aliases");
    assertThat(server.output()).doesNotContain("OutOfMemory");
  }

  private static BodyPublisher unsized(int bytes) {
    return BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[bytes]));
  }

  @Test
  void sendMatchesThePetrolinaYear() throws IOException {
    Path shared = Checkout.SHARED;
    assumeTrue(
        Files.isDirectory(shared.resolve("stations")), "the real station files are not here");
    ok(
        "send",
        "--site",
        shared.resolve("reference/petrolina/site.yaml"),
        "--readings",
        shared.resolve("stations/long_inmet_petrolina_2020.csv"));
    Example.assertMatches(
        shared.resolve("reference/petrolina/expected-month.csv"), inventory("petrolina", "month"));
  }
}
