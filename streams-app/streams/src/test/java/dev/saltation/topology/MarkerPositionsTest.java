package dev.saltation.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class MarkerPositionsTest {
  private static final TopicPartition FACTS = new TopicPartition("facts", 0);

  private final MarkerPositions markers = new MarkerPositions();

  @Test
  void aMarkerThatCameWithItsRecordIsHidden() {
    poll(8, 5, 6);

    assertThat(markers.before(FACTS, 8)).isEqualTo(7);
    assertThat(markers.before(new TopicPartition("facts", 1), 8)).isEqualTo(8);
  }

  /** Nothing else would make Kafka Streams commit past it, and so the lag would never end. */
  @Test
  void aMarkerThatCameAloneShows() {
    poll(7, 5, 6);
    poll(8);

    assertThat(markers.before(FACTS, 8)).isEqualTo(8);
  }

  @Test
  void aPositionThatWasSoughtShows() {
    poll(8, 5, 6);

    assertThat(markers.before(FACTS, 3)).isEqualTo(3);
  }

  private void poll(long nextOffset, long... offsets) {
    List<ConsumerRecord<byte[], byte[]>> records =
        LongStream.of(offsets)
            .mapToObj(offset -> new ConsumerRecord<>("facts", 0, offset, new byte[0], new byte[0]))
            .toList();
    markers.note(
        new ConsumerRecords<>(
            Map.of(FACTS, records), Map.of(FACTS, new OffsetAndMetadata(nextOffset))));
  }
}
