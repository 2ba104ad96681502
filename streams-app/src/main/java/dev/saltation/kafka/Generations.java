package dev.saltation.kafka;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.input.BadInputException;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.kafka.common.TopicPartition;

/** Which generation of results is in force. It is kept in a topic, so that all instances agree. */
public final class Generations {
  private final Cluster cluster;
  private final Wire wire;
  private final Publisher publisher;

  public Generations(Cluster cluster, Wire wire, Publisher publisher) {
    this.cluster = cluster;
    this.wire = wire;
    this.publisher = publisher;
  }

  /**
   * The generation in force, which on a new cluster is the first. Checks the journal against it.
   */
  public GenerationRecord current() {
    List<GenerationRecord> all = new ArrayList<>();
    try (BoundedReader reader = new BoundedReader(cluster)) {
      reader.readAll(
          new TopicPartition(wire.name(Topic.GENERATIONS), 0),
          record -> all.add(RawRecord.of(record).decode(wire, Topic.GENERATIONS)));
    }
    int partitions = cluster.partitions(List.of(wire.name(Topic.FACTS))).size();
    GenerationRecord current =
        all.stream()
            .max(Comparator.comparingInt(GenerationRecord::getGeneration))
            .orElseGet(() -> start(new GenerationRecord(1, Instant.EPOCH, partitions)));
    if (current.getJournalPartitions() != partitions) {
      throw new BadInputException(
          "Topic "
              + wire.name(Topic.FACTS)
              + " has "
              + partitions
              + " partitions, but was made with "
              + current.getJournalPartitions()
              + ". A site's facts would be split between two. Copy the input topics under a new --prefix, and serve that.");
    }
    return current;
  }

  public GenerationRecord startAfter(GenerationRecord previous, Instant now) {
    return start(
        new GenerationRecord(previous.getGeneration() + 1, now, previous.getJournalPartitions()));
  }

  private GenerationRecord start(GenerationRecord generation) {
    publisher.publish(List.of(new Keyed("generation", generation)));
    return generation;
  }
}
