package dev.saltation.view;

import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Journal;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.ProblemLog;
import dev.saltation.kafka.VitalThread;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies committed output into the view. Instances that share a database share the partitions.
 * After any failure it starts again from what the database says, which also refills one that was
 * dropped.
 */
public final class ViewWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ViewWriter.class);
  private static final int BEHIND_ABOVE_RECORDS = 500;

  /**
   * A new alert waits until all of the last fetch is written, so a fetch takes little of each
   * topic.
   */
  private static final int FETCH_BYTES = 64 * 1024;

  private static final Duration POLL = Duration.ofMillis(500);

  /**
   * A paused recalculation sends nothing, and goes on only once a poll has found the topics read.
   */
  private static final Duration POLL_WHILE_BEHIND = Duration.ofMillis(20);

  private static final Duration CHECK_IDENTITY_EVERY = Duration.ofSeconds(1);

  private final Cluster cluster;
  private final Wire wire;
  private final String journalId;
  private final Database database;
  private final Map<String, Object> membership;
  private final Patience patience = new Patience();
  private final Thread thread = new VitalThread("view-writer", this::run);
  private final ProblemLog problems = new ProblemLog(LOG, "The SQL view waits, since ");
  private volatile int lastPollSize;

  /**
   * Where the partitions ended when the writer began to follow them, for those that it has not read
   * so far.
   */
  private volatile Map<TopicPartition, Long> unreadEnds = Map.of();

  public ViewWriter(Journal journal, Database database, String instanceId, int sessionTimeoutMs) {
    this.cluster = journal.cluster();
    this.wire = journal.wire();
    this.journalId = journal.topicId();
    this.database = database;
    membership =
        Map.of(
            ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
            instanceId,
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
            sessionTimeoutMs,
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
            1000,
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
            5000,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
            FETCH_BYTES);
  }

  public ViewWriter start() {
    database.watchFilling(this::isFilling);
    thread.start();
    return this;
  }

  /** Why the view is not following the topics now. */
  public Optional<String> problem() {
    return problems.problem();
  }

  /** Why the view cannot be relied on now: its {@link #problem}, or that it is being filled. */
  public Optional<String> whyNotReady() {
    return problem()
        .or(() -> isFilling() ? Optional.of("being filled from the topics") : Optional.empty());
  }

  /**
   * Whether the view lacks results that the topics had when the writer began, as after the loss of
   * its database.
   */
  private boolean isFilling() {
    return !unreadEnds.isEmpty();
  }

  /**
   * Returns whether the writer has so many records to process that a new one would wait. It is
   * false during an outage.
   */
  public boolean isBehind() {
    return problem().isEmpty() && lastPollSize > BEHIND_ABOVE_RECORDS;
  }

  private void run() {
    patience.repeat(
        () -> {
          database.migrate();
          follow(identity());
        },
        Duration.ofMillis(500),
        problems);
  }

  private String identity() {
    return database.inTransaction(sql -> ViewOffsets.identity(sql, journalId));
  }

  private void follow(String identity) {
    Map<String, Object> settings = new HashMap<>(membership);
    settings.put(ConsumerConfig.GROUP_ID_CONFIG, wire.prefixed("view-" + identity));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(settings);
    try {
      consumer.subscribe(wire.names(Topic.OUTPUTS), new SeekToView(consumer, offsets));
      long checkedAtNanos = System.nanoTime();
      while (!patience.isClosed()) {
        write(consumer.poll(isBehind() || isFilling() ? POLL_WHILE_BEHIND : POLL), offsets);
        if (isFilling()) {
          unreadEnds
              .entrySet()
              .removeIf(
                  end ->
                      !consumer.assignment().contains(end.getKey())
                          || consumer.position(end.getKey()) >= end.getValue());
        }
        if (System.nanoTime() - checkedAtNanos > CHECK_IDENTITY_EVERY.toNanos()) {
          checkedAtNanos = System.nanoTime();
          if (!identity.equals(identity())) {
            return;
          }
        }
      }
    } finally {
      consumer.close(
          CloseOptions.timeout(Duration.ofSeconds(2))
              .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
  }

  private void write(ConsumerRecords<byte[], byte[]> records, Map<TopicPartition, Long> offsets) {
    lastPollSize = records.count();
    if (records.isEmpty()) {
      return;
    }
    List<SpecificRecord> decoded = new ArrayList<>();
    Map<TopicPartition, Long> next = new HashMap<>();
    for (TopicPartition partition : records.partitions()) {
      Topic<?> topic = wire.topicNamed(partition.topic()).orElseThrow();
      for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
        decode(record, topic).ifPresent(decoded::add);
        next.put(partition, record.offset() + 1);
      }
    }
    offsets.putAll(
        database.inTransaction(
            sql -> {
              for (Map.Entry<TopicPartition, Long> offset : next.entrySet()) {
                ViewOffsets.advance(
                    sql,
                    offset.getKey(),
                    offsets.getOrDefault(offset.getKey(), 0L),
                    offset.getValue());
              }
              Rows.write(sql, decoded);
              return next;
            }));
  }

  private Optional<SpecificRecord> decode(ConsumerRecord<byte[], byte[]> record, Topic<?> topic) {
    try {
      return Optional.of(RawRecord.of(record).decode(wire, topic));
    } catch (IllegalArgumentException foreign) {
      LOG.warn(
          "Offset {} of {}-{} is no result of Saltation's, and is left out of the view: {}",
          record.offset(),
          record.topic(),
          record.partition(),
          foreign.getMessage());
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    patience.close();
    try {
      thread.join(Duration.ofSeconds(10).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private final class SeekToView implements ConsumerRebalanceListener {
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> offsets;
    private boolean isFirstAssignment = true;

    SeekToView(KafkaConsumer<byte[], byte[]> consumer, Map<TopicPartition, Long> offsets) {
      this.consumer = consumer;
      this.offsets = offsets;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      Map<TopicPartition, Long> stored = database.inTransaction(ViewOffsets::read);
      for (TopicPartition partition : partitions) {
        long offset = stored.getOrDefault(partition, 0L);
        offsets.put(partition, offset);
        consumer.seek(partition, offset);
      }
      if (isFirstAssignment) {
        Map<TopicPartition, Long> ends = new ConcurrentHashMap<>(consumer.endOffsets(partitions));
        ends.entrySet().removeIf(end -> stored.getOrDefault(end.getKey(), 0L) >= end.getValue());
        unreadEnds = ends;
        isFirstAssignment = false;
      }
      problems.clear();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
  }
}
