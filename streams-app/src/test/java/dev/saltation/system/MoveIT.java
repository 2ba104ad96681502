package dev.saltation.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.saltation.avro.FactRecord;
import dev.saltation.client.ServerClient;
import dev.saltation.embedded.EmbeddedBroker;
import dev.saltation.embedded.FileRegistry;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.WindReading;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Generations;
import dev.saltation.kafka.Publisher;
import dev.saltation.kafka.ResumableWriter;
import dev.saltation.kafka.TopicReader;
import dev.saltation.ledger.Ledger;
import dev.saltation.server.Resources;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Child;
import dev.saltation.testing.Example;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Load;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestKafka;
import dev.saltation.testing.TestPostgres;
import dev.saltation.testing.TestRegistry;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.io.IOException;
import java.io.Reader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An administrator's move: from embedded mode, through a backup, to a cluster of another shape. */
class MoveIT {
  private static final List<String> PAST_SITES = List.of("storm", "live", "followed");

  @TempDir Path folder;
  private final Resources resources = new Resources();
  private final List<Fact> lateFacts =
      new ArrayList<>(
          List.of(
              Scenario.definition("late"),
              Scenario.gust(0, 20),
              // The calm ends that storm, or a live reading would take it to be blowing still.
              Scenario.gust(1, 3),
              Scenario.gust(2, 2),
              Scenario.gust(3, 1)));

  /** The sites of the alerts that were posted to Alertmanager's API. */
  private final Set<String> paged = ConcurrentHashMap.newKeySet();

  private Instant filedAt;
  private WindReading fromAFastClock;

  @AfterEach
  void stopAll() {
    resources.close();
  }

  @Test
  void nothingIsLostAndNoOneIsPaged() throws Exception {
    TestPostgres postgres = resources.own(TestPostgres.start());
    ServerProcess embedded =
        resources.own(
            new ServerProcess(folder.resolve("old"), "--partitions=4", "--feeds", writeFeeds()));
    embedded.launch();
    TestKafka kafka = resources.own(TestKafka.start(folder.resolve("kafka")));
    TestRegistry registry = resources.own(TestRegistry.embedded(folder.resolve("schemas.json")));
    KafkaPeer peer = resources.own(new KafkaPeer(kafka.address(), registry.url(), Map.of()));
    // Here each of the old registry's ids means another schema.
    peer.registry.register("someone-elses", "\"string\"");

    makeAPast(embedded.awaitReady());
    Map<String, String> answers = answers(embedded);
    List<String> journal;
    List<String> restatements;
    try (KafkaPeer old = embedded.peer()) {
      journal = journalOfThePast(old);
      restatements = texts(old.values(Topic.RESTATEMENTS, "storm"));
    }
    assertThat(restatements).isNotEmpty();
    Path ofRunning = folder.resolve("running.zip");
    Run.ok("backup", ofRunning, "--url", embedded.url);
    embedded.stop();
    sendWhileIntakeIsDown(embedded.data);
    Path backup = folder.resolve("stopped.zip");
    String held = Child.run("backup", Child.saltation("backup", backup, "--data", embedded.data));
    assertThat(held).contains("'late': 6 facts", "dead letters: 3");
    assertThat(Run.of("restore", "--check", ofRunning).err().lines())
        .containsAll(
            held.lines()
                .filter(line -> line.startsWith("  site") && !line.contains("late"))
                .toList())
        .contains("  site 'late': 5 facts");

    Path data = folder.resolve("new");
    List<Object> cluster =
        List.of(
            "--kafka",
            kafka.address(),
            "--registry",
            registry.url(),
            "--database",
            postgres.jdbcUrl(),
            "--partitions=3");
    try (Child killed =
        new Child("restore", Map.of(), command(cluster, "restore", backup, "--data", data))) {
      killed.awaitWhileAlive(() -> killed.output().contains("Working the results out"));
    }
    assertThatThrownBy(() -> new Generations(peer.cluster, peer.wire, peer.publisher).current())
        .hasMessageContaining("run 'saltation restore' on that file again");
    assertThat(Child.run("restore", command(cluster, "restore", backup, "--data", data)))
        .contains("was interrupted", "2 days of sources differ", "Restored.");

    ServerProcess moved =
        resources.own(
            new ServerProcess(
                data,
                Stream.concat(
                        cluster.stream(),
                        Stream.of(
                            "--feeds", writeFeeds(), "--alertmanager", startAlertmanagerApi()))
                    .toArray()));
    moved.launch();
    try (Child again =
        new Child(
            "restore",
            Map.of(),
            command(cluster, "restore", backup, "--data", folder.resolve("other")))) {
      assertThat(again.awaitExit()).isEqualTo(2);
      assertThat(again.output()).contains("already holds data");
    }
    moved.awaitReady();
    Waits.patiently().until(() -> moved.client.get("feeds").at("/0/problem").isNull());

    assertThat(moved.client.get("feeds").at("/0/readings").asInt())
        .as("followed rows sent again")
        .isZero();
    assertThat(answers(moved)).containsExactlyEntriesOf(answers);
    assertThat(journalOfThePast(peer)).isEqualTo(journal);
    assertThat(texts(peer.values(Topic.RESTATEMENTS, "storm"))).isEqualTo(restatements);
    assertThat(
            peer.values(Topic.RESTATEMENTS, "late/pad").stream()
                .filter(day -> day.getRevision().getGeneration() == 2))
        .singleElement()
        .satisfies(
            day ->
                assertThat(day.getAfter().getNet().getPm10Kg())
                    .isGreaterThan(day.getBefore().getNet().getPm10Kg()));

    send(
        moved, "new-storm", Scenario.definition("new-storm"), wind(System.currentTimeMillis(), 20));
    Waits.patiently().until(() -> paged.contains("new-storm"));
    assertThat(paged).containsExactly("new-storm");
    assertDeadLettersCanBeSentAgain(moved, peer);
    assertAFillGoesOnWhereItStopped(peer);
  }

  /**
   * A filed inventory and its corrections, a storm and a silence that paged, and two dead letters.
   */
  private void makeAPast(ServerProcess server) throws IOException {
    String quickToMiss =
        Scenario.siteText("live") + "alerts: {silent_after: 1min, closes_after: 1min}\n";
    send(server, "live", Scenario.definitionOf(quickToMiss));
    send(
        server,
        "live",
        new WindReading("mast", System.currentTimeMillis() - 52_000, 10, 10, 20, 0));

    Run.ok(Example.STORM.withFiles("send", "--wait", "--sent-by=ana", "--url", server.url));
    filedAt = Instant.now();
    Run.ok(
        "event",
        "exclusion",
        "--site-id=storm",
        "--station=low",
        "--time=2024-09-05",
        "--until=2024-09-09",
        "--sent-by=luis",
        "--url",
        server.url);
    send(server, "late", lateFacts.toArray(Fact[]::new));
    send(server, "followed", Scenario.definition("followed"));
    Waits.patiently().until(() -> server.client.get("feeds").at("/0/readings").asInt() == 1);
    send(server, "followed", Scenario.gust(0, 15));

    // A stamp may be an hour ahead. This one is refused now, and good a few seconds later.
    try (KafkaPeer peer = server.peer()) {
      peer.wire.registerAll();
      fromAFastClock = wind(System.currentTimeMillis() + Millis.HOUR + 20_000, 1);
      peer.publisher.publishFacts("late", List.of(fromAFastClock), "test");
      peer.send(List.of(peer.keyless(Topic.WIND, 0, "no Avro".getBytes(UTF_8))));
    }

    Waits.patiently()
        .until(
            () ->
                alerts(server, "live", "open").findValuesAsText("kind").contains("station-silent"));
    long nowMs = System.currentTimeMillis();
    send(
        server,
        "live",
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                step ->
                    new WindReading(
                        "mast", nowMs + step * Millis.MINUTE, 60, step / 2.0, step, 270))
            .toArray(Fact[]::new));
    assertThat(
            alerts(server, "live", "closed")
                .valueStream()
                .filter(alert -> alert.path("pages").asBoolean())
                .map(alert -> alert.path("kind").asText()))
        .contains("erosion", "station-silent");
  }

  private Map<String, String> answers(ServerProcess server) {
    Map<String, String> answers = new TreeMap<>();
    for (String site : PAST_SITES) {
      server.client.awaitResults(site, Waits.LIMIT_S);
      answers.put(
          site + " inventory",
          Run.ok("inventory", "--by=hour", "--format=csv", "--site-id", site, "--url", server.url));
      answers.put(
          site + " history",
          Run.ok("history", "--format=json", "--site-id", site, "--url", server.url));
      answers.put(
          site + " events", Run.ok("event", "--list", "--site-id", site, "--url", server.url));
      answers.put(site + " alerts", alerts(server, site, "closed").toPrettyString());
    }
    answers.put(
        "as filed",
        Run.ok(
            "inventory",
            "--by=hour",
            "--format=csv",
            "--site-id=storm",
            "--as-of",
            filedAt,
            "--url",
            server.url));
    assertThat(answers.get("as filed")).isNotEqualTo(answers.get("storm inventory"));
    return answers;
  }

  /** A correction and a piece of garbage, which only the stopped server's broker has seen. */
  private void sendWhileIntakeIsDown(Path data) throws IOException {
    Properties identity = new Properties();
    try (Reader reader = Files.newBufferedReader(data.resolve("saltation.properties"))) {
      identity.load(reader);
    }
    Wire wire = new Wire("saltation.", new FileRegistry(data.resolve("schemas.json")));
    lateFacts.add(Scenario.gust(0, 24));
    try (EmbeddedBroker broker =
            new EmbeddedBroker(data.resolve("kafka"), identity.getProperty("instance"), 0);
        Cluster cluster = new Cluster(broker.address(), Map.of());
        Publisher publisher = new Publisher(cluster, wire);
        KafkaProducer<byte[], byte[]> producer = cluster.producer()) {
      publisher.publishFacts("late", List.of(Scenario.gust(0, 24)), "test");
      cluster.await(producer.send(new ProducerRecord<>(wire.name(Topic.RAIN), new byte[] {42})));
    }
  }

  private void assertDeadLettersCanBeSentAgain(ServerProcess server, KafkaPeer peer) {
    assertThat(server.client.get("dead-letters").findValuesAsText("id"))
        .hasSize(3)
        .allMatch(id -> id.matches("(wind|rain)@1/0/\\d+"));
    Waits.patiently()
        .until(() -> fromAFastClock.stampMs() < System.currentTimeMillis() + Millis.HOUR);
    Run.ok("dead-letters", "--resend", "--url", server.url);
    server.client.awaitResults("late", Waits.LIMIT_S);

    assertThat(server.client.get("dead-letters").findValuesAsText("id"))
        .hasSize(2)
        .allMatch(id -> id.startsWith("saltation."));
    assertThat(peer.values(Topic.FACTS, "late"))
        .extracting(fact -> FactRecords.fromJournal(fact).fact())
        .hasSize(7)
        .endsWith(fromAFastClock);
    lateFacts.add(fromAFastClock);
    assertThat(alerts(server, "late", "open").findValuesAsText("kind")).contains("clock-ahead");
    assertThat(server.client.inventory("late", Selection.all(Breakdown.YEAR), null))
        .isEqualTo(calc(lateFacts));
  }

  private static Inventory calc(List<Fact> facts) {
    Ledger ledger = new Ledger(new MemoryByteStore(), "late");
    facts.forEach(fact -> ledger.receive(fact, new Provenance("calc", 0, 0)));
    ledger.settle();
    return InventoryQuery.of(ledger, Selection.all(Breakdown.YEAR));
  }

  /** The killed restore had written all its facts. This one stops within its second transaction. */
  private static void assertAFillGoesOnWhereItStopped(KafkaPeer peer) {
    Wire wire = new Wire("partial.", peer.registry);
    peer.cluster.await(
        peer.cluster
            .admin()
            .createTopics(List.of(new NewTopic(wire.name(Topic.WIND), 2, (short) 1)))
            .all());
    List<Keyed> records =
        IntStream.range(0, 25_000)
            .mapToObj(
                step ->
                    new Keyed(
                        "key " + step, FactRecords.toInput("pit", Scenario.gust(step, 1), "test")))
            .toList();
    try (ResumableWriter first = new ResumableWriter(peer.cluster, wire, "restore")) {
      assertThatThrownBy(
              () ->
                  first.fill(
                      Topic.WIND,
                      out -> {
                        records.subList(0, 24_000).forEach(out);
                        throw new IllegalStateException("interrupted");
                      }))
          .hasMessage("interrupted");
    }
    try (ResumableWriter second = new ResumableWriter(peer.cluster, wire, "restore")) {
      second.fill(Topic.WIND, records::forEach);
    }
    List<String> keys = new ArrayList<>();
    new TopicReader(peer.cluster, wire).forEach(Topic.WIND, (key, record) -> keys.add(key));
    assertThat(keys.size()).isEqualTo(records.size()).isEqualTo(new HashSet<>(keys).size());
  }

  /** All of each record but its place in the old cluster's input topics. */
  private static List<String> journalOfThePast(KafkaPeer peer) {
    List<FactRecord> facts =
        PAST_SITES.stream().flatMap(site -> peer.values(Topic.FACTS, site).stream()).toList();
    facts.forEach(fact -> fact.getOrigin().setTopic(""));
    return facts.stream().map(String::valueOf).toList();
  }

  private static List<String> texts(List<?> records) {
    return records.stream().map(String::valueOf).sorted().toList();
  }

  private static JsonNode alerts(ServerProcess server, String site, String state) {
    return server.client.get(ServerClient.sitePath(site, "alerts?state=" + state));
  }

  private static void send(ServerProcess server, String site, Fact... facts) {
    Load.overHttp(server.client).accept(site, List.of(facts));
    server.client.awaitResults(site, Waits.LIMIT_S);
  }

  private static WindReading wind(long stampMs, double gustMS) {
    return new WindReading("mast", stampMs, 600, gustMS / 2, gustMS, 270);
  }

  private static List<Object> command(List<Object> options, Object... args) {
    List<Object> command = Child.saltation(args);
    command.addAll(options);
    return command;
  }

  private Path writeFeeds() throws IOException {
    Files.writeString(
        folder.resolve("mast.csv"), "time,interval_s,gust_m_s\n2024-03-01T00:10,600,30\n");
    return Files.writeString(
        folder.resolve("feeds.yaml"), "follow: [{folder: ., files: mast.csv, site: followed}]\n");
  }

  private String startAlertmanagerApi() throws IOException {
    HttpServer api =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    api.createContext(
        "/",
        exchange -> {
          try (exchange) {
            paged.addAll(
                new ObjectMapper().readTree(exchange.getRequestBody()).findValuesAsText("site"));
            exchange.sendResponseHeaders(200, -1);
          }
        });
    api.start();
    resources.own(() -> api.stop(0));
    return "http://127.0.0.1:" + api.getAddress().getPort();
  }
}
