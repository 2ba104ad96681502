package dev.saltation.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.Emission;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.RestatementCause;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.avro.Revision;
import dev.saltation.kafka.BoundedReader;
import dev.saltation.time.Period;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.ResultRecords;
import dev.saltation.wire.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The results from before a rebuild. What the new generation does not repeat must be retracted, and
 * what it moves put on record.
 */
final class OldResults {
  private static final List<Topic<?>> RETRACTABLE =
      List.of(Topic.WEATHER, Topic.EROSION, Topic.EMISSIONS, Topic.INVENTORY, Topic.ALERTS);

  private final Services services;
  private final Map<String, InventoryRecord> daysBefore;

  /** Reads the days now, since compaction may drop them once the new generation writes. */
  OldResults(Services services) {
    this.services = services;
    daysBefore = sourceDays();
  }

  /** To be called once the new generation has caught up and stopped. Says what it did. */
  String supersede(int generation, Instant now) {
    // The ledger's own sequences start at 1, so any value that it writes later outranks these.
    Revision revision = new Revision(generation, 0L);
    List<Keyed> retractions = new ArrayList<>();
    for (Topic<?> topic : RETRACTABLE) {
      forEachLatest(
          topic,
          (key, record) -> {
            if (ResultRecords.revisionOf(record).getGeneration() < generation) {
              ResultRecords.retractionOf(record, revision)
                  .ifPresent(retraction -> retractions.add(new Keyed(key, retraction)));
            }
          });
    }
    services.publisher().publish(retractions);
    List<Keyed> restatements = restatements(sourceDays(), revision, now);
    services.publisher().publish(restatements);
    return restatements.size()
        + " days of sources changed, and "
        + retractions.stream().filter(keyed -> !(keyed.value() instanceof AlertRecord)).count()
        + " results were retracted.";
  }

  private List<Keyed> restatements(
      Map<String, InventoryRecord> daysAfter, Revision revision, Instant now) {
    Map<String, InventoryRecord> either = new TreeMap<>(daysBefore);
    either.putAll(daysAfter);
    List<RestatementCause> causes =
        List.of(
            new RestatementCause(
                "rebuild as generation " + revision.getGeneration(), "saltation", now));
    List<Keyed> restatements = new ArrayList<>();
    either.forEach(
        (key, day) -> {
          Emission before = emissionOf(daysBefore.get(key));
          Emission after = emissionOf(daysAfter.get(key));
          if (!Objects.equals(before, after) && day.getEnd().isBefore(now)) {
            restatements.add(
                new Keyed(
                    key,
                    new RestatementRecord(
                        day.getSite(),
                        day.getSource(),
                        day.getPeriod(),
                        before,
                        after,
                        now,
                        causes,
                        revision)));
          }
        });
    return restatements;
  }

  private static @Nullable Emission emissionOf(@Nullable InventoryRecord day) {
    return day == null ? null : day.getEmission();
  }

  private Map<String, InventoryRecord> sourceDays() {
    Map<String, InventoryRecord> days = new HashMap<>();
    forEachLatest(
        Topic.INVENTORY,
        (key, total) -> {
          if (total.getSource() != null
              && total.getKind().equals(Period.Kind.DAY.label())
              && !total.getRetracted()) {
            days.put(key, total);
          }
        });
    return days;
  }

  /** Holds one partition's keys at a time. */
  private <T extends SpecificRecord> void forEachLatest(
      Topic<T> topic, BiConsumer<String, T> visitor) {
    try (BoundedReader reader = new BoundedReader(services.cluster())) {
      for (TopicPartition partition :
          services.cluster().partitions(List.of(services.wire().name(topic)))) {
        Map<String, RawRecord> latest = new HashMap<>();
        reader.readAll(
            partition, record -> latest.put(new String(record.key(), UTF_8), RawRecord.of(record)));
        latest.forEach((key, record) -> visitor.accept(key, record.decode(services.wire(), topic)));
      }
    }
  }
}
