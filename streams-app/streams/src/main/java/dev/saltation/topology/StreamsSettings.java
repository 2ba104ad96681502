package dev.saltation.topology;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.TopicSetup;
import dev.saltation.wire.Wire;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The Kafka Streams configuration of the applications.
 *
 * @param instanceId the static group member id, which lets an instance rejoin after a crash without
 *     waiting for its session to time out
 */
public record StreamsSettings(
    Cluster cluster, Wire wire, Path stateFolder, String instanceId, short replicas) {
  /** How long the consumer group waits for a dead instance before it rebalances. */
  public static final int SESSION_TIMEOUT_MS = 10_000;

  public static String intakeId(Wire wire) {
    return wire.prefixed("intake");
  }

  /**
   * Each generation is an application of its own, so a rebuild starts with no state and no offsets.
   */
  public static String ledgerId(Wire wire, GenerationRecord generation) {
    return wire.prefixed("ledger-" + generation.getGeneration());
  }

  public static String dispersionId(Wire wire, GenerationRecord generation) {
    return wire.prefixed("dispersion-" + generation.getGeneration());
  }

  /**
   * No alert waits for the dispersion, so it commits seldom, and may take long over a day of many
   * receptors.
   */
  public StreamsConfig forDispersion(GenerationRecord generation) {
    return config(
        dispersionId(wire, generation),
        Map.of(
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
            500,
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
            60_000));
  }

  public StreamsConfig forApplication(String applicationId) {
    return config(applicationId, Map.of());
  }

  private StreamsConfig config(String applicationId, Map<String, Object> ownDefaults) {
    Map<String, Object> defaults = new HashMap<>(ownDefaults);
    defaults.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) replicas);
    defaults.put(
        StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG),
        TopicSetup.inSyncReplicasFor(replicas));
    defaults.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
    // Local state then holds only what was committed, and so need not be thrown away after a crash.
    defaults.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
    // Polls are short because each slice of pending work waits for the poll before it.
    defaults.put(StreamsConfig.POLL_MS_CONFIG, 10);
    // No result depends on the order of topics, and watching the empty ones takes a third of the
    // intake's time.
    defaults.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    // Large polls let all available facts be consumed before a site is recalculated, which avoids
    // recalculating it twice.
    defaults.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
    defaults.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 5000);
    defaults.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_TIMEOUT_MS);
    defaults.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
    // A new instance gets a task only at a rebalance after it has copied the state. Kafka's default
    // would leave it idle for ten minutes; this is the least that it allows.
    defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000L);
    defaults.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
    Map<String, Object> fixed =
        Map.of(
            StreamsConfig.APPLICATION_ID_CONFIG,
            applicationId,
            StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
            StreamsConfig.EXACTLY_ONCE_V2,
            StreamsConfig.STATE_DIR_CONFIG,
            stateFolder.toString(),
            StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG,
            Serdes.ByteArraySerde.class,
            StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG,
            Serdes.ByteArraySerde.class,
            StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG),
            instanceId,
            ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
            Cluster.MOST_RECORD_BYTES);
    return new StreamsConfig(cluster.settings(defaults, fixed));
  }
}
