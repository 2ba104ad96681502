package dev.saltation.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.FactRecord;
import dev.saltation.avro.Origin;
import dev.saltation.avro.SiteRecord;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Publisher;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.RegistryAccess;
import dev.saltation.wire.RegistryClient;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Someone else's client of the topics: it writes what it likes, and reads only what is committed.
 */
public final class KafkaPeer implements AutoCloseable {
  public final String address;
  public final URI registryUrl;
  public final Cluster cluster;
  public final RegistryClient registry;
  public final Wire wire;
  public final Publisher publisher;
  private final KafkaProducer<byte[], byte[]> producer;

  public KafkaPeer(String address, URI registryUrl, Map<String, String> settings) {
    this.address = address;
    this.registryUrl = registryUrl;
    cluster = new Cluster(address, settings);
    registry = new RegistryClient(new RegistryAccess(registryUrl, settings));
    wire = new Wire("saltation.", registry);
    publisher = new Publisher(cluster, wire);
    producer = cluster.producer();
  }

  public void send(List<ProducerRecord<byte[], byte[]>> records) {
    records.stream().map(producer::send).toList().forEach(cluster::await);
  }

  /** A record with no key. A null partition leaves the choice to the producer. */
  public ProducerRecord<byte[], byte[]> keyless(Topic<?> topic, Integer partition, byte[] value) {
    return new ProducerRecord<>(wire.name(topic), partition, null, value);
  }

  public void forEachRecord(Topic<?> topic, Consumer<ConsumerRecord<byte[], byte[]>> visitor) {
    try (BoundedReader reader = new BoundedReader(cluster)) {
      cluster
          .partitions(List.of(wire.name(topic)))
          .forEach(partition -> reader.readAll(partition, visitor));
    }
  }

  /** The records whose key starts with these parts, in order within each key. */
  public <T extends SpecificRecord> List<Map.Entry<String, T>> read(
      Topic<T> topic, String keyStart) {
    List<Map.Entry<String, T>> records = new ArrayList<>();
    forEachRecord(
        topic,
        record -> {
          String key = new String(record.key(), UTF_8);
          if ((key + "/").startsWith(keyStart.isEmpty() ? "" : keyStart + "/")) {
            records.add(Map.entry(key, RawRecord.of(record).decode(wire, topic)));
          }
        });
    return records;
  }

  public <T extends SpecificRecord> List<T> values(Topic<T> topic, String keyStart) {
    return read(topic, keyStart).stream().map(Map.Entry::getValue).toList();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    publisher.close();
    cluster.close();
  }

  /** Journals a definition without checking it, as another release may have. */
  public void journalUnchecked(String site, String definition) {
    Instant now = Instant.now();
    publisher.publish(
        List.of(
            new Keyed(
                site,
                new FactRecord(
                    new SiteRecord(site, definition, "old", null),
                    "old",
                    now,
                    now,
                    new Origin("sites", 0, 0L)))));
  }
}
