package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.ErosionRecord;
import dev.saltation.fact.Fact;
import dev.saltation.testing.Child;
import dev.saltation.testing.ConfluentClient;
import dev.saltation.testing.Example;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Run;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The default way to run: one process with its own broker, registry and SQLite. */
class EmbeddedServerIT {
  @TempDir static Path folder;
  private static ServerProcess server;
  private static KafkaPeer peer;
  private static SameNumbers sameNumbers;

  @BeforeAll
  static void start() throws IOException {
    server = new ServerProcess(folder.resolve("data folder")).start();
    peer = server.peer();
    sameNumbers = new SameNumbers(peer, server.client, server.sqliteUrl());
  }

  @AfterAll
  static void stop() {
    peer.close();
    server.close();
  }

  @ParameterizedTest
  @EnumSource
  void matchesTheExampleAndPrintsJustWhatCalcDoes(Example example) throws IOException {
    Run.ok(example.withFiles("send", "--url", server.url, "--wait"));

    example.assertMatches(inventory(example.site, "--by", example.by, "--format", "csv"));
    for (String by : List.of("total", "year", "month", "day", "hour")) {
      assertThat(inventory(example.site, "--by", by, "--format", "json"))
          .isEqualTo(Run.ok(example.withFiles("calc", "--by", by, "--format", "json")));
    }
    assertThat(inventory(example.site, "--from", "2023-06-01T05:00", "--to", "2024-09-07T13:00"))
        .isEqualTo(
            Run.ok(
                example.withFiles(
                    "calc", "--from", "2023-06-01T05:00", "--to", "2024-09-07T13:00")));
    if (example == Example.CALA_CALA) {
      Example.assertMatchesPrintedDays(inventory(example.site, "--by", "day", "--format", "csv"));
    }
  }

  @Test
  void theRunningEmissionMovesWithEachReadingThatRaisesIt() {
    peer.publisher.publishFacts("running", List.of(Scenario.definition("running")), "test");
    List<Double> gustsMS = List.of(12.0, 15.0, 13.0, 18.0);
    List<Double> sinceDisturbedKg = new ArrayList<>();
    for (int step = 0; step < gustsMS.size(); step++) {
      peer.publisher.publishFacts(
          "running", List.of(Scenario.gust(step, gustsMS.get(step))), "test");
      server.client.awaitResults("running", Waits.LIMIT_S);
      List<ErosionRecord> states = peer.values(Topic.EROSION, "running/pad");
      List<EmissionRecord> hours = peer.values(Topic.EMISSIONS, "running/pad");
      sinceDisturbedKg.add(states.get(states.size() - 1).getNetSinceDisturbed().getTspKg());
      assertThat(hours.get(hours.size() - 1).getEmission().getNet().getTspKg())
          .isCloseTo(sinceDisturbedKg.get(step), within(1e-9));
    }
    assertThat(sinceDisturbedKg.get(0)).isPositive().isLessThan(sinceDisturbedKg.get(1));
    assertThat(sinceDisturbedKg.get(2))
        .isEqualTo(sinceDisturbedKg.get(1))
        .isLessThan(sinceDisturbedKg.get(3));
  }

  @Test
  void carriesOnAfterAStopAndAfterEachKindOfRebuild() throws IOException, SQLException {
    Random random = new Random(1);
    List<Fact> facts = new ArrayList<>(List.of(Scenario.definition("restart")));
    IntStream.range(0, 200).forEach(step -> facts.add(Scenario.wind(step, random)));
    peer.publisher.publishFacts("restart", facts, "test");
    sameNumbers.assertFor("restart", facts);
    String before = inventory("restart", "--by", "hour", "--format", "csv");

    server.stop();
    assertThat(server.output()).doesNotContain("WARN");
    server.start();
    assertThat(server.output()).doesNotContain("not clean");
    assertThat(inventory("restart", "--by", "hour", "--format", "csv")).isEqualTo(before);
    int restatements = peer.values(Topic.RESTATEMENTS, "restart").size();

    // A server that has lost its view is ready only once that is filled again.
    String hours = server.client.get("sites/restart/inventory?by=hour").toString();
    server.stop();
    Files.delete(server.data.resolve("view.db"));
    assertThat(server.start().client.get("sites/restart/inventory?by=hour").toString())
        .isEqualTo(hours);

    server.stop();
    Files.delete(server.data.resolve("view.db"));
    assertThat(
            Child.run(
                "rebuild",
                Child.saltation("rebuild", "view", "--data", server.data, "--kafka-port", 0)))
        .contains("is rebuilt");
    assertThat(
            Child.run(
                "rebuild",
                Child.saltation(
                    "rebuild",
                    "results",
                    "--data",
                    server.data,
                    "--kafka-port",
                    0,
                    "--port",
                    1,
                    "--tokens",
                    "unread")))
        .contains("0 days of sources changed", "Generation 2 is in force");
    server.start();
    assertThat(inventory("restart", "--by", "hour", "--format", "csv")).isEqualTo(before);
    assertThat(peer.values(Topic.RESTATEMENTS, "restart")).hasSize(restatements);

    List<Fact> more = List.of(Scenario.gust(200, 30), Scenario.gust(100, 25));
    peer.publisher.publishFacts("restart", more, "test");
    facts.addAll(more);
    sameNumbers.assertFor("restart", facts);
    assertThat(peer.values(Topic.EMISSIONS, "restart"))
        .anyMatch(hour -> hour.getRevision().getGeneration() == 2);
  }

  @Test
  void aPortOrADataFolderInUseGetsOneClearLine() {
    Run port = Run.of("serve", "--port", server.url.getPort(), "--data", folder.resolve("other"));
    Run kafkaPort =
        Run.of(
            "serve",
            "--port",
            0,
            "--kafka-port",
            server.kafkaPort,
            "--data",
            folder.resolve("other"));
    Run data = Run.of("serve", "--port", 0, "--kafka-port", 0, "--data", server.data);

    assertThat(List.of(port, kafkaPort, data))
        .allSatisfy(
            run -> {
              assertThat(run.status()).isEqualTo(1);
              assertThat(run.err()).hasLineCount(1);
            });
    assertThat(port.err()).contains("Port " + server.url.getPort(), "--port");
    assertThat(kafkaPort.err()).contains("Port " + server.kafkaPort, "--kafka-port");
    assertThat(data.err()).contains(server.data.toString(), "in use", "--data");
  }

  @Test
  void servesItsOwnAndKafkaStreamsMetrics() throws InterruptedException {
    peer.publisher.publishFacts("metrics", List.of(Scenario.definition("metrics")), "test");
    server.client.awaitResults("metrics", Waits.LIMIT_S);
    peer.publisher.publishFacts("metrics", List.of(Scenario.gust(0, 20)), "test");
    server.client.awaitResults("metrics", Waits.LIMIT_S);

    assertThat(server.get("/health/live").orElseThrow().statusCode()).isEqualTo(200);
    assertThat(server.get("/metrics").orElseThrow().body())
        .contains(
            "saltation_readings_total{site=\"metrics\",station=\"mast\"} 1.0",
            "saltation_source_wind_10m_m_s{site=\"metrics\",source=\"pad\"} 20.0",
            "kafka_stream_thread_process_total");
  }

  @Test
  void sendShowsHowADefinitionDiffersAndTakesFactsBeforeTheirSite() throws IOException {
    Path exact =
        Files.writeString(
            folder.resolve("exact.csv"),
            "time,station,interval_s,gust_m_s\n2024-03-01T10:00:00Z,mast,600,20\n");
    Path local =
        Files.writeString(
            folder.resolve("local.csv"),
            "time,station,interval_s,gust_m_s\n2024-03-01T10:00:00,mast,600,20\n");
    Path site = Files.writeString(folder.resolve("site.yaml"), Scenario.siteText("early"));

    assertThat(Run.of("send", "--url", server.url, "--site-id", "early", "--readings", local).err())
        .contains("its local times cannot be read");
    assertThat(
            Run.of("send", "--url", server.url, "--site-id", "early", "--readings", exact, "--wait")
                .err())
        .contains("Waiting, and not counted");
    Run undefined = Run.of("inventory", "--url", server.url, "--site-id", "early");
    assertThat(undefined.status()).isEqualTo(2);
    assertThat(undefined.err()).contains("its facts are waiting");

    Run.ok("send", "--url", server.url, "--site", site, "--wait");
    assertThat(inventory("early")).isEqualTo(Run.ok("calc", "--site", site, "--readings", exact));
    Files.writeString(site, Scenario.siteText("early").replace("height_m: 10", "height_m: 2"));
    assertThat(Run.of("send", "--url", server.url, "--site", site).err())
        .contains("- line 4: - {id: mast, height_m: 10}", "+ line 4: - {id: mast, height_m: 2}");
  }

  @Test
  void worksWithConfluentsOwnClient() throws IOException, SQLException {
    ConfluentClient.assertWorksWith(sameNumbers);
  }

  private static String inventory(String site, String... options) {
    return Run.ok(
        Stream.concat(
                Stream.of("inventory", "--url", server.url, "--site-id", site), Stream.of(options))
            .toArray());
  }
}
