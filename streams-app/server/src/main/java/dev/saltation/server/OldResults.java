package dev.saltation.server;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.Emission;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.RestatementCause;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.avro.Revision;
import dev.saltation.time.Period;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.ResultRecords;
import dev.saltation.wire.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The previous generation's published daily totals and alerts, by key. They cannot be recalculated,
 * and a new generation is compared with them.
 *
 * @param asOf when they were read
 */
public record OldResults(
    Map<String, InventoryRecord> days, Map<String, AlertRecord> alerts, Instant asOf) {
  private static final List<Topic<?>> RETRACTABLE =
      List.of(Topic.WEATHER, Topic.EROSION, Topic.EMISSIONS, Topic.INVENTORY, Topic.CONCENTRATIONS);

  /** To be read before the new generation writes, since compaction may then drop them. */
  public static OldResults of(Services services, Instant now) {
    return new OldResults(sourceDays(services), OldAlerts.latest(services), now);
  }

  /** Retracts the results that the generation did not repeat, and returns how many. */
  static int retractOlder(Services services, int generation) {
    List<Keyed> retractions = new ArrayList<>();
    for (Topic<?> topic : RETRACTABLE) {
      services
          .reader()
          .forEachLatest(
              topic,
              (key, record) -> {
                if (ResultRecords.revisionOf(record).getGeneration() < generation) {
                  ResultRecords.retractionOf(record, firstRevision(generation))
                      .ifPresent(retraction -> retractions.add(new Keyed(key, retraction)));
                }
              });
    }
    services.publisher().publish(retractions);
    return retractions.size();
  }

  /**
   * Carries the alerts into a generation that has caught up and stopped, and publishes a
   * restatement for each day that changed. Returns the number of those days. It is idempotent.
   *
   * @param cause such as {@code rebuild}
   */
  public int carryInto(Installation next, String cause) {
    Services services = next.services();
    int generation = next.generation().getGeneration();
    services
        .publisher()
        .publish(new OldAlerts(alerts, asOf).carriedInto(generation, OldAlerts.latest(services)));

    Instant began = next.generation().getReplaysUntil();
    List<RestatementCause> causes =
        List.of(new RestatementCause(cause + " as generation " + generation, "saltation", began));
    Map<String, InventoryRecord> daysAfter = sourceDays(services);
    Map<String, InventoryRecord> either = new TreeMap<>(days);
    either.putAll(daysAfter);
    List<Keyed> restatements = new ArrayList<>();
    either.forEach(
        (key, day) -> {
          Emission before = emissionOf(days.get(key));
          Emission after = emissionOf(daysAfter.get(key));
          if (!Objects.equals(before, after) && day.getEnd().isBefore(asOf)) {
            restatements.add(
                new Keyed(
                    key,
                    new RestatementRecord(
                        day.getSite(),
                        day.getSource(),
                        day.getPeriod(),
                        before,
                        after,
                        began,
                        causes,
                        firstRevision(generation))));
          }
        });
    services.publisher().publish(restatements);
    return restatements.size();
  }

  /** The ledger's own sequences start at 1, so any value that it writes outranks this. */
  static Revision firstRevision(int generation) {
    return new Revision(generation, 0L);
  }

  private static @Nullable Emission emissionOf(@Nullable InventoryRecord day) {
    return day == null ? null : day.getEmission();
  }

  private static Map<String, InventoryRecord> sourceDays(Services services) {
    Map<String, InventoryRecord> days = new TreeMap<>();
    services
        .reader()
        .forEachLatest(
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
}
