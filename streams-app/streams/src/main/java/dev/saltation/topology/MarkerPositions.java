package dev.saltation.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * Knows where a poll has passed a transaction's marker after a partition's last record.
 *
 * <p>Kafka Streams commits the offset after such a marker together with the record. It then finds
 * the consumer's position beyond the record, and commits the same offset again, in a transaction of
 * its own. Only markers lie between the two positions, so the earlier is as true, and causes no
 * such commit.
 */
final class MarkerPositions {
  private record Passed(long afterRecord, long afterMarkers) {}

  private final Map<TopicPartition, Passed> byPartition = new HashMap<>();

  void note(ConsumerRecords<byte[], byte[]> polled) {
    polled
        .nextOffsets()
        .forEach(
            (partition, next) -> {
              List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
              if (!records.isEmpty()) {
                byPartition.put(
                    partition,
                    new Passed(records.get(records.size() - 1).offset() + 1, next.offset()));
              }
            });
  }

  /** The position, moved back before any markers that were polled together with the last record. */
  long before(TopicPartition partition, long position) {
    Passed passed = byPartition.get(partition);
    return passed != null && passed.afterMarkers == position ? passed.afterRecord : position;
  }
}
