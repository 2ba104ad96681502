package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Sensor;
import dev.saltation.method.Validation;
import dev.saltation.testing.AirHistory;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Child;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Run;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stream of concentrations against impact, on an embedded server. */
class DispersionIT {

  private static final Path TOWN = Checkout.EXAMPLES.resolve("town");

  @TempDir Path folder;

  @Test
  void theStreamEqualsImpactThroughShufflesKillsEditsARebuildAndARestore()
      throws IOException, SQLException {
    List<Fact> facts = new ArrayList<>(AirHistory.of(1, "air"));
    List<Integer> order = new ArrayList<>(IntStream.range(0, facts.size()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    String text = AirHistory.siteText("air");
    Path backup = folder.resolve("air.zip");
    try (ServerProcess server = new ServerProcess(folder.resolve("data")).start();
        KafkaPeer peer = server.peer()) {
      SameNumbers same = new SameNumbers(peer, server.client, server.sqliteUrl());
      Consumer<List<Integer>> send =
          indexes ->
              peer.publisher.publish(
                  indexes.stream()
                      .map(
                          index ->
                              new Keyed(
                                  "air",
                                  FactRecords.toInput(
                                      "air",
                                      facts.get(index),
                                      "test",
                                      Instant.ofEpochMilli(index))))
                      .toList());
      order.remove(Integer.valueOf(0));
      send.accept(order.subList(0, 500));
      server.client.awaitResults("air", Waits.LIMIT_S);
      assertThat(topicNames(peer))
          .as("no receptor, no application")
          .noneMatch(name -> name.contains("dispersion-1"));

      send.accept(List.of(0));
      server.client.awaitResults("air", Waits.LIMIT_S);
      int published = peer.values(Topic.CONCENTRATIONS, "air").size();
      send.accept(order.subList(500, 1200));
      Waits.patiently().until(() -> peer.values(Topic.CONCENTRATIONS, "air").size() > published);
      send.accept(order.subList(1200, order.size()));
      server.kill();
      server.start();
      same.assertFor("air", facts);
      assertThat(peer.values(Topic.CONCENTRATIONS, "air"))
          .extracting(ConcentrationRecord::getState)
          .contains("valid", "partial", "calm", "missing");

      for (Fact change :
          List.of(
              Scenario.definitionOf(
                  text.replace("America/Santiago", "Asia/Kathmandu").replace("Gate", "Door")),
              Scenario.definitionOf(text.substring(0, text.indexOf("receptors:"))),
              Scenario.definitionOf(text))) {
        peer.publisher.publishFacts("air", List.of(change), "engineer");
        facts.add(change);
        same.assertFor("air", facts);
      }
      assertALateReadingRestatesOnlyItsHourAndDay(peer, same, facts);

      Run.ok("backup", backup, "--url", server.url);
      server.stop();
      assertThat(server.output()).doesNotContain("Exception");
      Child.run(
          "rebuild",
          Child.saltation("rebuild", "results", "--data", server.data, "--kafka-port", 0));
      server.start();
      same.assertFor("air", facts);
      assertThat(topicNames(peer))
          .anyMatch(name -> name.contains("dispersion-2"))
          .noneMatch(name -> name.contains("dispersion-1"));
    }
    Child.run(
        "restore",
        Child.saltation(
            "restore", backup, "--data", folder.resolve("restored"), "--kafka-port", 0));
    try (ServerProcess server = new ServerProcess(folder.resolve("restored")).start();
        KafkaPeer peer = server.peer()) {
      new SameNumbers(peer, server.client, server.sqliteUrl()).assertFor("air", facts);
      assertTheCommandsAnswerAsFromFiles(server);
    }
  }

  private static void assertALateReadingRestatesOnlyItsHourAndDay(
      KafkaPeer peer, SameNumbers same, List<Fact> facts) throws SQLException {
    int before = peer.values(Topic.CONCENTRATIONS, "air").size();
    Fact late =
        new DustReading(
            Sensor.PM25, "bam", Scenario.stampMs(305), 3600, 5000, Validation.VALIDATED);
    peer.publisher.publishFacts("air", List.of(late), "test");
    facts.add(late);
    same.assertFor("air", facts);

    assertThat(peer.read(Topic.CONCENTRATIONS, "air").stream().skip(before).map(Map.Entry::getKey))
        .containsExactly("air/Town%2FEast/2024-03-03T02:00-03:00", "air/Town%2FEast/2024-03-03");
  }

  private void assertTheCommandsAnswerAsFromFiles(ServerProcess server) throws IOException {
    List<Object> files =
        List.of(
            "--site",
            TOWN.resolve("site.yaml"),
            "--readings",
            TOWN.resolve("wind.csv"),
            "--readings",
            TOWN.resolve("monitor.csv"));
    List<Object> remote = List.of("--site-id", "town", "--url", server.url);
    run("send --wait --url " + server.url, files);
    for (String command :
        List.of(
            "impact",
            "impact --by hour --format json",
            "impact --by day --by-source --format csv --set beach.threshold_m_s=0.6",
            "calibrate --sector 270-350",
            "export calpuff")) {
      Run fromServer = run(command, remote);
      Run fromFiles = run(command, files);
      assertThat(fromServer.out()).as(command).isNotEmpty().isEqualTo(fromFiles.out());
      assertThat(fromFiles.err())
          .as(command)
          .endsWith(fromServer.err().replaceAll("(?m)^Working.*\\n", ""));
    }
    assertThat(run("export aermod --geometry " + folder.resolve("server.inc"), remote).out())
        .isEqualTo(run("export aermod --geometry " + folder.resolve("files.inc"), files).out());
    assertThat(folder.resolve("server.inc")).hasSameTextualContentAs(folder.resolve("files.inc"));

    run(
        "withdraw --station town-monitor --from 2024-06-01 --to 2024-07-01 --only pm10 --wait",
        remote);
    JsonNode town =
        new ObjectMapper().readTree(run("impact --format json", remote).out()).at("/rows/1");
    assertThat(town.path("measured_pm10_ug_m3").isNull()).isTrue();
    assertThat(town.path("measured_pm25_ug_m3").asDouble()).isPositive();
  }

  private static Run run(String command, List<Object> options) {
    Run run = Run.of(Stream.concat(Stream.of(command.split(" ", -1)), options.stream()).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static Set<String> topicNames(KafkaPeer peer) {
    return peer.cluster.await(peer.cluster.admin().listTopics().names());
  }
}
