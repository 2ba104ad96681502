package dev.saltation.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes the committed records that one of Saltation's own topics holds now. */
public record TopicReader(Cluster cluster, Wire wire) {
  private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);

  /** Visits every record with its key, in order within each key. */
  public <T extends SpecificRecord> void forEach(Topic<T> topic, BiConsumer<String, T> visitor) {
    try (BoundedReader reader = new BoundedReader(cluster)) {
      for (TopicPartition partition : partitions(topic)) {
        reader.readAll(partition, record -> visit(record, topic, visitor));
      }
    }
  }

  /**
   * Visits each key's last record. It holds one partition's records on the heap, so it is for small
   * topics; the server's {@code LatestRecords} reads large ones through the disk.
   */
  public <T extends SpecificRecord> void forEachLatest(
      Topic<T> topic, BiConsumer<String, T> visitor) {
    try (BoundedReader reader = new BoundedReader(cluster)) {
      for (TopicPartition partition : partitions(topic)) {
        Map<String, ConsumerRecord<byte[], byte[]>> latest = new LinkedHashMap<>();
        reader.readAll(partition, record -> latest.put(keyOf(record), record));
        latest.values().forEach(record -> visit(record, topic, visitor));
      }
    }
  }

  /** Visits the dead letters that have not been sent again, with their ids. */
  public void forEachOpenLetter(BiConsumer<String, DeadLetterRecord> visitor) {
    Map<TopicPartition, Long> ends = cluster.ends(partitions(Topic.DEAD_LETTERS));
    Set<String> done = new HashSet<>();
    readLetters(
        ends,
        (id, letter) -> {
          if (letter.getResentAt() != null) {
            done.add(id);
          }
        });
    // Both passes stop at the same end offsets, or a record that is refused again would be resent
    // for ever.
    readLetters(
        ends,
        (id, letter) -> {
          if (done.add(id)) {
            visitor.accept(id, letter);
          }
        });
  }

  /** Visits the dead letters before these ends, and the marks of those that were sent again. */
  public void readLetters(
      Map<TopicPartition, Long> ends, BiConsumer<String, DeadLetterRecord> visitor) {
    try (BoundedReader reader = new BoundedReader(cluster)) {
      ends.forEach(
          (partition, end) ->
              reader.readUntil(
                  partition, end, record -> visit(record, Topic.DEAD_LETTERS, visitor)));
    }
  }

  public List<TopicPartition> partitions(Topic<?> topic) {
    return cluster.partitions(List.of(wire.name(topic)));
  }

  /** Decodes one record, and passes over one that is not of the topic. */
  public <T extends SpecificRecord> void visit(
      ConsumerRecord<byte[], byte[]> record, Topic<T> topic, BiConsumer<String, T> visitor) {
    T value;
    try {
      value = RawRecord.of(record).decode(wire, topic);
    } catch (IllegalArgumentException foreign) {
      LOG.warn(
          "Offset {} of {}-{} is no record of Saltation's, and is passed over: {}",
          record.offset(),
          record.topic(),
          record.partition(),
          foreign.getMessage());
      return;
    }
    visitor.accept(keyOf(record), value);
  }

  static String keyOf(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null ? "" : new String(record.key(), UTF_8);
  }
}
