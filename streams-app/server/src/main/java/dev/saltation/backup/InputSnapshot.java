package dev.saltation.backup;

import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.avro.FactRecord;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.Origin;
import dev.saltation.input.BadInputException;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Journal;
import dev.saltation.kafka.TopicReader;
import dev.saltation.server.Services;
import dev.saltation.topology.StreamsSettings;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * A snapshot of every input acknowledged by one moment, each exactly once, as a fact or as a dead
 * letter. Intake may be running, stopped or lagging, so inputs that it has not reached are checked
 * here by the same rules.
 */
final class InputSnapshot {
  /** Definitions and events go first, so that the history shows what the readings moved. */
  private final List<Topic<?>> inputsInOrder;

  private final Cluster cluster;
  private final Wire wire;
  private final TopicReader topics;
  private final int journalPartitions;
  private final Map<TopicPartition, Long> inputEnds;
  private final Map<TopicPartition, Long> intakeOffsets;
  private final Map<TopicPartition, Long> journalEnds;
  private final Map<TopicPartition, Long> letterEnds;

  /**
   * The inputs past intake's committed offset that are nevertheless already in the journal or the
   * dead letters.
   */
  private final Map<TopicPartition, BitSet> alreadyProcessed = new HashMap<>();

  private final Set<Origin> refusedByLedger = new HashSet<>();

  /**
   * Intake's offsets must be read before the end offsets of its outputs, so that everything it has
   * committed lies before those ends.
   */
  InputSnapshot(Services services, GenerationRecord generation) {
    cluster = services.cluster();
    wire = services.wire();
    topics = services.reader();
    journalPartitions = generation.getJournalPartitions();
    // An installation that only an older release has served lacks the newer topics.
    inputsInOrder =
        Stream.concat(Stream.<Topic<?>>of(Topic.SITES, Topic.EVENTS), Topic.INPUTS.stream())
            .distinct()
            .filter(services.existingTopics()::contains)
            .toList();
    inputEnds = cluster.ends(cluster.partitions(wire.names(inputsInOrder)));
    intakeOffsets = cluster.committed(StreamsSettings.intakeId(wire));
    journalEnds = cluster.ends(topics.partitions(Topic.FACTS));
    letterEnds = cluster.ends(topics.partitions(Topic.DEAD_LETTERS));
    topics.readLetters(
        letterEnds,
        (id, letter) -> {
          see(letter.getOrigin());
          if (letter.getOrigin().getTopic().equals(wire.name(Topic.FACTS))) {
            refusedByLedger.add(letter.getOrigin());
          }
        });
  }

  /** Visits every fact, in order within each site. */
  void forEachFact(Consumer<FactRecord> visitor) {
    // Where partitions were added to the journal, a site's later facts lie away from its first
    // ones.
    readJournal(true, visitor);
    if (journalEnds.size() != journalPartitions) {
      readJournal(false, visitor);
    }
    readWaiting(FactRecord.class, visitor);
  }

  /** To be called after {@link #forEachFact}, which finds out what intake has dealt with. */
  void forEachDeadLetter(Consumer<DeadLetterRecord> visitor) {
    topics.readLetters(letterEnds, (id, letter) -> visitor.accept(letter));
    readWaiting(DeadLetterRecord.class, visitor);
  }

  private void readJournal(boolean inFirstPartition, Consumer<FactRecord> visitor) {
    boolean wasRepartitioned = journalEnds.size() != journalPartitions;
    try (BoundedReader reader = new BoundedReader(cluster)) {
      journalEnds.forEach(
          (partition, end) ->
              reader.readUntil(
                  partition,
                  end,
                  record ->
                      decode(record)
                          .ifPresent(
                              fact -> {
                                if (!wasRepartitioned
                                    || inFirstPartition
                                        == (Journal.partitionOf(
                                                FactRecords.siteOf(fact), journalPartitions)
                                            == partition.partition())) {
                                  see(fact.getOrigin());
                                  visitor.accept(fact);
                                }
                              })));
    }
  }

  private Optional<FactRecord> decode(ConsumerRecord<byte[], byte[]> record) {
    try {
      return Optional.of(RawRecord.of(record).decode(wire, Topic.FACTS));
    } catch (IllegalArgumentException e) {
      if (refusedByLedger.contains(
          new Origin(record.topic(), record.partition(), record.offset()))) {
        return Optional.empty();
      }
      throw new BadInputException(
          "Offset "
              + record.offset()
              + " of "
              + record.topic()
              + "-"
              + record.partition()
              + " cannot be read, so a backup would lack it: "
              + e.getMessage(),
          e);
    }
  }

  /** Visits the facts, or the dead letters, that intake will make of what it has yet to read. */
  private <T> void readWaiting(Class<T> type, Consumer<T> visitor) {
    try (BoundedReader reader = new BoundedReader(cluster)) {
      for (Topic<?> input : inputsInOrder) {
        for (TopicPartition partition : topics.partitions(input)) {
          long from = intakeOffsets.getOrDefault(partition, 0L);
          BitSet done = alreadyProcessed.getOrDefault(partition, new BitSet());
          reader.readBetween(
              partition,
              from,
              inputEnds.getOrDefault(partition, 0L),
              record -> {
                if (!done.get(Math.toIntExact(record.offset() - from))) {
                  Object outcome = RawRecord.of(record).admitOrRefuse(wire, input).value();
                  if (type.isInstance(outcome)) {
                    visitor.accept(type.cast(outcome));
                  }
                }
              });
        }
      }
    }
  }

  private void see(Origin origin) {
    TopicPartition partition = new TopicPartition(origin.getTopic(), origin.getPartition());
    long from = intakeOffsets.getOrDefault(partition, 0L);
    if (origin.getOffset() >= from && origin.getOffset() < inputEnds.getOrDefault(partition, 0L)) {
      alreadyProcessed
          .computeIfAbsent(partition, unused -> new BitSet())
          .set(Math.toIntExact(origin.getOffset() - from));
    }
  }
}
