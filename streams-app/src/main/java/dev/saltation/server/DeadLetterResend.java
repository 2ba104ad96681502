package dev.saltation.server;

import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.kafka.common.TopicPartition;

/** Sends refused records again, byte for byte, for when what refused them has been mended. */
public record DeadLetterResend(Services services) {

  /** What was sent, and for each that was not, why. */
  public record Outcome(List<String> resent, SortedMap<String, String> left) {}

  /** Sends those with these ids, or with none given, all that have not been sent again yet. */
  public Outcome resend(Set<String> ids, Instant now) {
    Outcome outcome = new Outcome(new ArrayList<>(), new TreeMap<>());
    ids.forEach(
        id -> outcome.left.put(id, "there is no such dead letter, or it was sent again already"));
    Set<String> resentBefore = new HashSet<>();
    List<TopicPartition> partitions =
        services.cluster().partitions(List.of(services.wire().name(Topic.DEAD_LETTERS)));
    Map<TopicPartition, Long> ends = services.cluster().ends(partitions);
    try (BoundedReader reader = new BoundedReader(services.cluster())) {
      forEachLetter(
          reader,
          ends,
          (id, letter) -> {
            if (letter.getResentAt() != null) {
              resentBefore.add(id);
            }
          });
      // Up to the same ends, or a record that is refused once more would go round again.
      forEachLetter(
          reader,
          ends,
          (id, letter) -> {
            if ((ids.isEmpty() || ids.contains(id)) && resentBefore.add(id)) {
              resend(id, letter, now, outcome);
            }
          });
    }
    return outcome;
  }

  private void resend(String id, DeadLetterRecord letter, Instant now, Outcome outcome) {
    if (letter.getTruncated()
        || !services.wire().names(Topic.INPUTS).contains(letter.getOrigin().getTopic())) {
      outcome.left.put(
          id,
          letter.getTruncated()
              ? "it was too large to copy whole"
              : "it did not come from an input topic");
      return;
    }
    services.publisher().resend(letter, now);
    outcome.left.remove(id);
    outcome.resent.add(id);
  }

  private void forEachLetter(
      BoundedReader reader,
      Map<TopicPartition, Long> ends,
      BiConsumer<String, DeadLetterRecord> visitor) {
    ends.forEach(
        (partition, end) ->
            reader.readUntil(
                partition,
                end,
                record -> {
                  DeadLetterRecord letter =
                      RawRecord.of(record).decode(services.wire(), Topic.DEAD_LETTERS);
                  visitor.accept(RawRecord.keyed(letter).key(), letter);
                }));
  }
}
