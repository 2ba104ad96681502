package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.fact.Fact;
import dev.saltation.input.BadInputException;
import dev.saltation.server.Readiness;
import dev.saltation.server.Resources;
import dev.saltation.testing.Cable;
import dev.saltation.testing.Child;
import dev.saltation.testing.ConfluentClient;
import dev.saltation.testing.Faults;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Load;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestKafka;
import dev.saltation.testing.TestPostgres;
import dev.saltation.testing.TestRegistry;
import dev.saltation.testing.Waits;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * One server on the real Apicurio and PostgreSQL. The outage comes first, while the topics hold
 * only its load.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OutagesIT {
  /** Even the short one outlasts a transaction's 10 s. */
  private static final Duration OUTAGE = Duration.ofSeconds(Faults.LONG_FORM ? 60 : 12);

  @TempDir static Path folder;
  @AutoClose private static final Resources RESOURCES = new Resources();
  private static TestPostgres postgres;
  private static Cable toRegistry;
  private static Cable toDatabase;
  private static ServerProcess server;
  private static KafkaPeer peer;
  private static SameNumbers sameNumbers;

  @BeforeAll
  static void start() throws IOException {
    postgres = RESOURCES.own(TestPostgres.start());
    TestRegistry apicurio = RESOURCES.own(TestRegistry.apicurio());
    TestKafka kafka = RESOURCES.own(TestKafka.start(folder.resolve("kafka")));
    toRegistry = RESOURCES.own(new Cable(apicurio.port()));
    toDatabase = RESOURCES.own(new Cable(postgres.port()));
    server =
        RESOURCES
            .own(
                new ServerProcess(
                    folder.resolve("data"),
                    "--kafka",
                    kafka.address(),
                    "--registry",
                    apicurio.url(toRegistry.port),
                    "--database",
                    TestPostgres.jdbcUrl(toDatabase.port)))
            .start();
    peer = RESOURCES.own(new KafkaPeer(kafka.address(), apicurio.url(), Map.of()));
    sameNumbers = new SameNumbers(peer, server.client, postgres.jdbcUrl());
  }

  @Test
  @Order(1)
  void allCatchesUpAfterTheRegistryAndTheDatabaseWereDown() throws IOException, SQLException {
    try (Load load = new Load(Load.overKafka(peer))) {
      load.awaitBatches(12);
      // A schema that the server has never seen, so that it must ask the registry.
      byte[] newer = peer.wire.encode(FactRecords.toInput("newer", Scenario.gust(0, 20), "test"));
      ByteBuffer.wrap(newer)
          .putInt(
              1,
              peer.registry.register(
                  "newer-value",
                  Topic.WIND.schema().toString().replace("WindRecord", "NewerWind")));
      peer.publisher.publishFacts("newer", List.of(Scenario.definition("newer")), "test");

      toRegistry.pullOut();
      peer.send(List.of(peer.keyless(Topic.WIND, 0, newer)));
      endure("registry", toRegistry);
      assertThat(server.output()).contains("Waiting, since the schema registry");
      sameNumbers.assertFor("newer", List.of(Scenario.definition("newer"), Scenario.gust(0, 20)));

      toDatabase.pullOut();
      int hoursBefore = peer.values(Topic.EMISSIONS, "load-0").size();
      Waits.patiently()
          .alias("the topics carry on")
          .until(() -> peer.values(Topic.EMISSIONS, "load-0").size() > hoursBefore);
      endure("database", toDatabase);

      load.finishAndCheck(sameNumbers);
    }
  }

  @Test
  void theViewIsDroppedAndRebuiltByOneCommandWhileTheServerRuns() throws IOException, SQLException {
    List<Fact> facts = List.of(Scenario.definition("dropped"), Scenario.gust(0, 20));
    peer.publisher.publishFacts("dropped", facts, "test");
    sameNumbers.assertFor("dropped", facts);
    try (Connection connection = DriverManager.getConnection(postgres.jdbcUrl());
        Statement statement = connection.createStatement()) {
      statement.execute("DROP TABLE saltation.emission_hours, saltation.inventory_periods CASCADE");
    }

    Child.run("rebuild", rebuild("view"));

    sameNumbers.assertFor("dropped", facts);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aRebuildOfTheResultsRetractsAndRestatesWhatWasWrong() throws IOException, SQLException {
    List<Fact> facts = List.of(Scenario.definition("wrong"), Scenario.gust(0, 20));
    peer.publisher.publishFacts("wrong", facts, "test");
    sameNumbers.assertFor("wrong", facts);
    // What a faulty earlier version might have published: a day that no fact supports.
    InventoryRecord day = peer.values(Topic.INVENTORY, "wrong/pad/2024-03-01").get(0);
    peer.publisher.publish(
        List.of(
            Keyed.of(
                InventoryRecord.newBuilder(day).setPeriod("2024-02-28").build(),
                "wrong",
                "pad",
                "2024-02-28")));

    server.stop();
    assertThat(Child.run("rebuild", rebuild("results")))
        .contains("1 days of sources changed, and 1 results were retracted", "Generation 2");
    server.start();

    sameNumbers.assertFor("wrong", facts);
    assertThat(peer.values(Topic.RESTATEMENTS, "wrong/pad/2024-02-28"))
        .singleElement()
        .satisfies(
            restated -> {
              assertThat(restated.getBefore()).isEqualTo(day.getEmission());
              assertThat(restated.getAfter()).isNull();
            });
  }

  @Test
  void theRegistryClientWorksAgainstApicurio() {
    String first =
        "{\"type\": \"record\", \"name\": \"R\", \"fields\": [{\"name\": \"a\", \"type\": \"int\"}]}";
    String withDefault =
        first.replace("}]", "}, {\"name\": \"b\", \"type\": \"int\", \"default\": 0}]");
    int id = peer.registry.register("evolving-value", first);

    assertThat(peer.registry.register("evolving-value", first)).isEqualTo(id);
    assertThat(peer.registry.byId(id)).contains(new Schema.Parser().parse(first));
    assertThat(peer.registry.byId(987_654)).isEmpty();
    assertThat(peer.registry.byGuid(new UUID(1, 2))).isEmpty();
    assertThatThrownBy(
            () ->
                peer.registry.register(
                    "evolving-value", withDefault.replace(", \"default\": 0", "")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("409");
    assertThat(peer.registry.register("evolving-value", withDefault)).isNotEqualTo(id);
  }

  @Test
  void confluentsOwnClientWorksThroughApicurio() throws IOException, SQLException {
    ConfluentClient.assertWorksWith(sameNumbers);
  }

  private static List<Object> rebuild(String what) {
    return Child.saltation(
        "rebuild",
        what,
        "--data",
        folder.resolve("admin"),
        "--kafka",
        peer.address,
        "--registry",
        peer.registryUrl,
        "--database",
        postgres.jdbcUrl());
  }

  /** For the whole outage the server must be live, and say that it is not ready and why. */
  private static void endure(String service, Cable cable) throws IOException {
    // As 'send --wait' would, which must sit the outage out.
    CompletableFuture<List<String>> waiting =
        CompletableFuture.supplyAsync(() -> server.client.awaitResults("load-1", Waits.LIMIT_S));
    Waits.patiently()
        .during(OUTAGE)
        .pollInterval(Duration.ofMillis(500))
        .until(
            () -> {
              HttpResponse<String> ready = server.get("/health/ready").orElseThrow();
              assertThat(server.get("/health/live").orElseThrow().statusCode()).isEqualTo(200);
              return ready.statusCode() == 503
                  && !new ObjectMapper()
                      .readTree(ready.body())
                      .path("checks")
                      .path(service)
                      .asText()
                      .equals(Readiness.OK);
            });
    cable.plugIn();
    long startNanos = System.nanoTime();
    server.awaitReady().client.awaitResults("load-0", Waits.LIMIT_S);
    assertThat(waiting.join()).isEmpty();
    Faults.measured(
        "After the %s was down for %d s, results had caught up in %.0f s."
            .formatted(service, OUTAGE.toSeconds(), Faults.secondsSince(startNanos)));
  }
}
