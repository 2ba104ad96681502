package dev.saltation.topology;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** A stream thread's consumer, which spares the thread two kinds of needless work. */
final class StreamConsumer extends KafkaConsumer<byte[], byte[]> {
  /** Just over the commit interval, so that an idle thread's commits keep their rhythm. */
  private static final Duration IDLE_POLL = Duration.ofMillis(105);

  /** Gives Kafka Streams this consumer, and otherwise the usual clients. */
  static final class Supplier implements KafkaClientSupplier {
    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
      return new StreamConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
      return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
      return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
      return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
      return Admin.create(config);
    }
  }

  private final MarkerPositions markers = new MarkerPositions();

  private StreamConsumer(Map<String, Object> config) {
    super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /**
   * Waits longer for records while the thread has nothing to do. Polls must be short while work is
   * pending, since each slice waits for the poll before it. But an idle thread that wakes a hundred
   * times a second costs more than all else in an idle server.
   */
  @Override
  public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
    ThreadLoad load = ThreadLoad.ofThisThread();
    // A poll that must not wait at all is part of a rebalance.
    ConsumerRecords<byte[], byte[]> records =
        super.poll(load.isIdle() && !timeout.isZero() ? IDLE_POLL : timeout);
    load.polled(records.count());
    markers.note(records);
    return records;
  }

  @Override
  public long position(TopicPartition partition) {
    return markers.before(partition, super.position(partition));
  }
}
