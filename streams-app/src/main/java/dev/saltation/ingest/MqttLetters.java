package dev.saltation.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.server.Services;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;

/** Reads back the dead letters that a feed wrote. */
record MqttLetters(Services services) implements OpenLetters {
  @Override
  public void forEachOpen(String origin, Consumer<DeadLetterRecord> visitor) {
    try (BoundedReader reader = new BoundedReader(services.cluster())) {
      // A letter and its mark share a key, and so a partition.
      for (TopicPartition partition :
          services.cluster().partitions(List.of(services.wire().name(Topic.DEAD_LETTERS)))) {
        Set<Long> taken = new HashSet<>();
        read(
            reader,
            partition,
            origin,
            letter -> {
              if (letter.getResentAt() != null) {
                taken.add(letter.getOrigin().getOffset());
              }
            });
        read(
            reader,
            partition,
            origin,
            letter -> {
              if (letter.getResentAt() == null
                  && !letter.getTruncated()
                  && !taken.contains(letter.getOrigin().getOffset())) {
                visitor.accept(letter);
              }
            });
      }
    }
  }

  private void read(
      BoundedReader reader,
      TopicPartition partition,
      String origin,
      Consumer<DeadLetterRecord> visitor) {
    reader.readAll(
        partition,
        record -> {
          if (record.key() != null && new String(record.key(), UTF_8).startsWith("mqtt:")) {
            DeadLetterRecord letter =
                RawRecord.of(record).decode(services.wire(), Topic.DEAD_LETTERS);
            if (letter.getOrigin().getTopic().equals(origin)) {
              visitor.accept(letter);
            }
          }
        });
  }
}
