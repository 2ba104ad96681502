package dev.saltation.topology;

import dev.saltation.avro.FactRecord;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.Origin;
import dev.saltation.avro.SiteRecord;
import dev.saltation.fact.Fact;
import dev.saltation.kafka.Patience;
import dev.saltation.ledger.Ledger;
import dev.saltation.storage.ByteStore;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.ListedRegistry;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;

/**
 * The ledger's topology on Kafka's test driver. The driver commits after each record, and runs a
 * punctuation only when its clock is moved.
 */
final class LedgerDriver implements AutoCloseable {
  static final GenerationRecord GENERATION = new GenerationRecord(1, Instant.EPOCH, 1);

  TopologyTestDriver driver;
  Instant now;
  boolean readersAreBehind;

  /** How far the clocks of steps move each time that they are read. */
  long nanosEachLook;

  private long clockNanos;

  private final Wire wire = new Wire("", new ListedRegistry());
  private final Topology topology;
  private final Properties settings = new Properties();
  private TestInputTopic<byte[], byte[]> journal;

  LedgerDriver(Path folder, long nowMs) {
    this(folder, nowMs, null);
  }

  LedgerDriver(Path folder, long nowMs, OutlookDesk outlooks) {
    wire.registerAll();
    now = Instant.ofEpochMilli(nowMs);
    topology =
        new Topologies(wire, new Patience(), new SimpleMeterRegistry(), () -> readersAreBehind)
            .ledger(GENERATION, new StepClocks(this::readClock, this::readClock), outlooks);
    settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    settings.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
    settings.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
    startTask();
  }

  /** The task leaves this process, and returns with the state that another has made. */
  void takeTaskBackFrom(LedgerDriver other) {
    driver.close();
    startTask();
    try (KeyValueIterator<Object, Object> entries =
        other.driver.getKeyValueStore(Topologies.STORE).all()) {
      entries.forEachRemaining(
          entry -> driver.getKeyValueStore(Topologies.STORE).put(entry.key, entry.value));
    }
  }

  private void startTask() {
    driver = new TopologyTestDriver(topology, settings, now);
    journal =
        driver.createInputTopic("facts", new ByteArraySerializer(), new ByteArraySerializer());
  }

  void send(String site, Fact... facts) {
    sendReceivedAt(now, site, facts);
  }

  void sendReceivedAt(Instant receivedAt, String site, Fact... facts) {
    for (Fact fact : facts) {
      SpecificRecord input = FactRecords.toInput(site, fact, "test");
      journal.pipeInput(
          wire.encode(FactRecords.admit(input, receivedAt, receivedAt, new Origin("wind", 0, 0L))));
    }
  }

  /** Journals a definition without checking it, as another release may have. */
  void sendStored(String site, String definition) {
    journal.pipeInput(
        wire.encode(
            new FactRecord(
                new SiteRecord(site, definition, "test", null),
                "test",
                now,
                now,
                new Origin("sites", 0, 0L))));
  }

  ByteStore store() {
    return new StreamsByteStore(driver.getKeyValueStore(Topologies.STORE));
  }

  /** The site's ledger as a restart would find it. */
  Ledger reopen(String site) {
    return new StagedPipeline(
            site,
            store(),
            new RedoLog(
                site, store(), new TopicPartition("facts", 0), Bookmark.load(store(), site)),
            record -> FactRecords.fromJournal(record.decode(wire, Topic.FACTS)),
            new StepWatchdog(new StepClocks(() -> 0, () -> 0)))
        .ledger();
  }

  private long readClock() {
    clockNanos += nanosEachLook;
    return clockNanos;
  }

  void advanceMs(long stepMs) {
    now = now.plusMillis(stepMs);
    driver.advanceWallClockTime(Duration.ofMillis(stepMs));
  }

  /** What the topic has got since the last call. */
  <T extends SpecificRecord> List<T> take(Topic<T> topic) {
    return driver
        .createOutputTopic(
            wire.name(topic), new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(value -> wire.decode(topic, value, null))
        .toList();
  }

  @Override
  public void close() {
    driver.close();
  }
}
