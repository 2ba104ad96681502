package dev.saltation.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Reading;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Generations;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.Publisher;
import dev.saltation.kafka.TopicSetup;
import dev.saltation.topology.Application;
import dev.saltation.topology.StreamsSettings;
import dev.saltation.topology.Topologies;
import dev.saltation.view.View;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.SchemaRegistry;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** Saltation's topics under a prefix of their own, and the applications that run on them. */
final class Deployment implements AutoCloseable {
  static final int PARTITIONS = 12;

  final Cluster cluster;
  final Wire wire;
  final Path stateFolder;
  final StreamsSettings settings;
  private final Patience patience = new Patience();
  private final KafkaProducer<byte[], byte[]> producer;
  private final BoundedReader reader;
  private final GenerationRecord generation;
  private final Topologies topologies;
  private volatile Exception sendFailure;

  Deployment(Cluster cluster, SchemaRegistry registry, Path folder, String prefix, int partitions)
      throws IOException {
    this.cluster = cluster;
    wire = new Wire(prefix, registry);
    patience.untilRun(() -> new TopicSetup(cluster, wire).ensure(partitions));
    wire.registerAll();
    try (Publisher publisher = new Publisher(cluster, wire)) {
      generation = patience.untilDone(new Generations(cluster, wire, publisher)::current);
    }
    stateFolder = Files.createDirectories(folder.resolve(prefix + "state"));
    settings = new StreamsSettings(cluster, wire, stateFolder, "benchmark", (short) 1);
    topologies = new Topologies(wire, patience, new SimpleMeterRegistry(), () -> false);
    // A first batch that meets a partition with no leader yet can be overtaken, and then times out.
    patience.untilRun(() -> ends(wire.names(Topic.INPUTS)));
    producer = cluster.producer();
    reader = new BoundedReader(cluster);
  }

  /**
   * Readings are keyed by their station, so every side has to repartition to bring a site together.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback notes a failure.
  void send(Mine mine, Fact fact) {
    SpecificRecord input = FactRecords.toInput(mine.id(), fact, "benchmark");
    String key = fact instanceof Reading reading ? mine.id() + "/" + reading.station() : mine.id();
    producer.send(
        new ProducerRecord<>(wire.name(Topic.of(input)), key.getBytes(UTF_8), wire.encode(input)),
        (metadata, failure) -> {
          if (failure != null) {
            sendFailure = failure;
          }
        });
  }

  void flush() {
    producer.flush();
    Scoreboard.check(sendFailure == null, "the load was not all sent: " + sendFailure);
  }

  /** Sends the definitions, and each station's readings from the first minute on. */
  void load(List<Mine> mines, int minutes) {
    mines.forEach(mine -> send(mine, mine.definition()));
    flush();
    for (int minute = 0; minute < minutes; minute++) {
      for (Mine mine : mines) {
        send(mine, mine.wind(0, minute));
        send(mine, mine.wind(1, minute));
      }
    }
    flush();
  }

  String ledgerId() {
    return StreamsSettings.ledgerId(wire, generation);
  }

  String changelog() {
    return ledgerId() + "-" + Topologies.STORE + "-changelog";
  }

  Application startIntake() {
    return start(topologies.intake(), settings.forApplication(StreamsSettings.intakeId(wire)));
  }

  Application startLedger() {
    return start(topologies.ledger(generation), settings.forApplication(ledgerId()));
  }

  /** Returns once it has its tasks. */
  Application start(Topology topology, StreamsConfig config) {
    Application application = new Application(topology, config, topologies);
    while (application.state() != KafkaStreams.State.RUNNING) {
      Scoreboard.check(
          !application.state().hasStartedOrFinishedShuttingDown(), "an application did not start");
      Rig.pauseUntil(System.nanoTime() + 2_000_000);
    }
    return application;
  }

  Map<TopicPartition, Long> ends(List<String> topics) {
    return cluster.ends(cluster.partitions(topics));
  }

  /** Until the group has committed all that the topics hold now. */
  void awaitPast(String group, List<String> topics) {
    Map<TopicPartition, Long> ends = ends(topics);
    Rig.until(
        group,
        () -> {
          Map<TopicPartition, Long> committed = cluster.committed(group);
          // Reading is needed only to tell a last marker from a last record, and would take time
          // from the side being timed.
          return ends.entrySet().stream()
                  .allMatch(end -> end.getValue() - committed.getOrDefault(end.getKey(), 0L) <= 2)
              && reader.isPast(committed, ends);
        });
  }

  void awaitReadBy(View view) {
    Map<TopicPartition, Long> ends = ends(wire.names(Topic.OUTPUTS));
    Rig.until("the view", () -> reader.isPast(view.offsets(), ends));
  }

  /** Until all that was sent shows in committed results. */
  void awaitSettled() {
    flush();
    awaitPast(StreamsSettings.intakeId(wire), wire.names(Topic.INPUTS));
    awaitPast(ledgerId(), List.of(wire.name(Topic.FACTS)));
    Rig.until(
        "all sites to settle",
        () -> latest(Topic.PROGRESS).values().stream().allMatch(ProgressRecord::getSettled));
  }

  void read(String topic, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
    cluster.partitions(List.of(topic)).forEach(partition -> reader.readAll(partition, visitor));
  }

  /** Each key's last committed value. */
  Map<String, byte[]> latest(String topic) {
    Map<String, byte[]> latest = new HashMap<>();
    read(topic, record -> latest.put(new String(record.key(), UTF_8), record.value()));
    return latest;
  }

  <T extends SpecificRecord> Map<String, T> latest(Topic<T> topic) {
    Map<String, T> latest = new HashMap<>();
    latest(wire.name(topic))
        .forEach((key, value) -> latest.put(key, wire.decode(topic, value, null)));
    return latest;
  }

  /** What the topics take on the broker's disk. */
  long diskBytes(List<String> topics) {
    Map<String, Long> byTopic = diskBytes();
    return topics.stream().mapToLong(topic -> byTopic.getOrDefault(topic, 0L)).sum();
  }

  /** The same for each of the broker's topics, Kafka's own included. */
  Map<String, Long> diskBytes() {
    return cluster
        .await(cluster.admin().describeLogDirs(List.of(1)).allDescriptions())
        .values()
        .stream()
        .flatMap(folders -> folders.values().stream())
        .flatMap(folder -> folder.replicaInfos().entrySet().stream())
        .collect(
            Collectors.toMap(
                replica -> replica.getKey().topic(),
                replica -> replica.getValue().size(),
                Long::sum));
  }

  @Override
  public void close() throws IOException {
    patience.close();
    producer.close();
    reader.close();
    List<String> own =
        cluster.await(cluster.admin().listTopics().names()).stream()
            .filter(topic -> topic.startsWith(wire.prefixed("")))
            .toList();
    cluster.await(cluster.admin().deleteTopics(own).all());
    Rig.delete(stateFolder);
  }
}
