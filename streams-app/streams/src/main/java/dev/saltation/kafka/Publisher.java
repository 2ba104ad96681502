package dev.saltation.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.fact.Fact;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Writes records outside the topologies. Each call returns only once Kafka has them all. */
public final class Publisher implements AutoCloseable {
  private final Cluster cluster;
  private final Wire wire;
  private final KafkaProducer<byte[], byte[]> producer;

  public Publisher(Cluster cluster, Wire wire) {
    this.cluster = cluster;
    this.wire = wire;
    producer = cluster.producer();
  }

  /** Publishes facts keyed by site, so that the versions of a fact stay in order. */
  public void publishFacts(String site, List<? extends Fact> facts, String sentBy) {
    publish(
        facts.stream()
            .map(fact -> new Keyed(site, FactRecords.toInput(site, fact, sentBy)))
            .toList());
  }

  public void publish(List<Keyed> records) {
    publishAndDate(records);
  }

  /** Returns the broker's times of receipt, which are those in the journal. */
  public LongSummaryStatistics publishAndDate(List<Keyed> records) {
    return send(records.stream().map(keyed -> recordOf(keyed, wire)).toList());
  }

  static ProducerRecord<byte[], byte[]> recordOf(Keyed keyed, Wire wire) {
    return new ProducerRecord<>(
        wire.name(Topic.of(keyed.value())),
        keyed.key().getBytes(UTF_8),
        wire.encode(keyed.value()));
  }

  /** Puts a refused record back on its topic with its first version, and marks its dead letter. */
  public void resend(DeadLetterRecord letter, Topic<?> input, Instant now) {
    ProducerRecord<byte[], byte[]> again =
        new ProducerRecord<>(wire.name(input), bytes(letter.getKey()), bytes(letter.getValue()));
    again
        .headers()
        .add(
            RawRecord.SENT_AT_HEADER,
            Long.toString(letter.getSentAt().toEpochMilli()).getBytes(UTF_8));
    if (letter.getSchemaHeader() != null) {
      again.headers().add(Wire.SCHEMA_HEADER, bytes(letter.getSchemaHeader()));
    }
    send(List.of(again));
    publish(List.of(RawRecord.keyed(DeadLetterRecord.newBuilder(letter).setResentAt(now).build())));
  }

  private LongSummaryStatistics send(List<ProducerRecord<byte[], byte[]>> records) {
    List<Future<RecordMetadata>> acknowledgements = new ArrayList<>();
    try {
      for (ProducerRecord<byte[], byte[]> record : records) {
        Future<RecordMetadata> acknowledgement = producer.send(record);
        // With no broker each send blocks and then fails, and one such wait is enough.
        if (acknowledgement.isDone()) {
          cluster.await(acknowledgement);
        }
        acknowledgements.add(acknowledgement);
      }
    } catch (KafkaException | IllegalStateException e) {
      throw cluster.unavailable(e);
    }
    return acknowledgements.stream()
        .map(cluster::await)
        .mapToLong(RecordMetadata::timestamp)
        .summaryStatistics();
  }

  private static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
    return buffer == null ? null : Utils.toArray(buffer);
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
  }
}
