package dev.saltation.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.UnavailableException;
import dev.saltation.job.Scratch;
import dev.saltation.job.ScratchDatabase;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.kafka.TopicReader;
import dev.saltation.storage.ByteStore;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads the last record of each key from a topic whose keys would not fit on the heap, such as a
 * mine's millions of hours.
 */
record LatestRecords(TopicReader topics, Scratch scratch) {
  /** Visits them in the order in which they were written. */
  <T extends SpecificRecord> void forEach(Topic<T> topic, BiConsumer<String, T> visitor) {
    try (BoundedReader reader = new BoundedReader(topics.cluster());
        ScratchDatabase database = new ScratchDatabase(newFolder())) {
      for (TopicPartition partition : topics.partitions(topic)) {
        long end = requireNonNull(topics.cluster().ends(List.of(partition)).get(partition));
        ByteStore lastOffsets = database.newStore();
        reader.readUntil(
            partition, end, record -> lastOffsets.put(keyOf(record), offsetOf(record)));
        reader.readUntil(
            partition,
            end,
            record -> {
              if (Arrays.equals(lastOffsets.get(keyOf(record)), offsetOf(record))) {
                topics.visit(record, topic, visitor);
              }
            });
      }
    } catch (IOException e) {
      throw new UnavailableException("the scratch files in the data folder cannot be made", e);
    }
  }

  private Path newFolder() throws IOException {
    Path unused = scratch.newFile();
    Files.delete(unused);
    return unused;
  }

  private static byte[] keyOf(ConsumerRecord<byte[], byte[]> record) {
    return requireNonNullElse(record.key(), new byte[0]);
  }

  private static byte[] offsetOf(ConsumerRecord<byte[], byte[]> record) {
    return ByteBuffer.allocate(Long.BYTES).putLong(record.offset()).array();
  }
}
