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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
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
    Map<String, InventoryRecord> days = new TreeMap<>();
    forEachSourceDay(services, days::put);
    return new OldResults(days, OldAlerts.latest(services), now);
  }

  /** Retracts the results that the generation did not repeat, and returns how many. */
  static int retractOlder(Services services, int generation) {
    List<Keyed> retractions = new ArrayList<>();
    for (Topic<?> topic : RETRACTABLE) {
      latest(services)
          .forEach(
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
    return restateInto(next, cause).size();
  }

  /** As {@link #carryInto}, and returns the restatements, by their keys. */
  public SortedMap<String, RestatementRecord> restateInto(Installation next, String cause) {
    Services services = next.services();
    int generation = next.generation().getGeneration();
    services
        .publisher()
        .publish(new OldAlerts(alerts, asOf).carriedInto(generation, OldAlerts.latest(services)));
    Instant began = next.generation().getReplaysUntil();
    List<RestatementCause> causes =
        List.of(new RestatementCause(cause + " as generation " + generation, "saltation", began));
    SortedMap<String, RestatementRecord> restated = new TreeMap<>();
    forEachChange(
        services,
        (key, day, before, after) ->
            restated.put(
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
    services
        .publisher()
        .publish(
            restated.entrySet().stream()
                .map(day -> new Keyed(day.getKey(), day.getValue()))
                .toList());
    return restated;
  }

  private interface DayChange {
    void accept(
        String key, InventoryRecord day, @Nullable Emission before, @Nullable Emission after);
  }

  /**
   * Compares the finished days with the topic's, which are not held, since that would double the
   * heap.
   */
  private void forEachChange(Services services, DayChange visitor) {
    DayChange ifChanged =
        (key, day, before, after) -> {
          if (!Objects.equals(before, after) && day.getEnd().isBefore(asOf)) {
            visitor.accept(key, day, before, after);
          }
        };
    Map<String, InventoryRecord> gone = new HashMap<>(days);
    forEachSourceDay(
        services,
        (key, day) -> ifChanged.accept(key, day, emissionOf(gone.remove(key)), day.getEmission()));
    gone.forEach((key, day) -> ifChanged.accept(key, day, day.getEmission(), null));
  }

  /** The ledger's own sequences start at 1, so any value that it writes outranks this. */
  static Revision firstRevision(int generation) {
    return new Revision(generation, 0L);
  }

  private static @Nullable Emission emissionOf(@Nullable InventoryRecord day) {
    return day == null ? null : day.getEmission();
  }

  private static void forEachSourceDay(
      Services services, BiConsumer<String, InventoryRecord> visitor) {
    latest(services)
        .forEach(
            Topic.INVENTORY,
            (key, total) -> {
              if (total.getSource() != null
                  && total.getKind().equals(Period.Kind.DAY.label())
                  && !total.getRetracted()) {
                visitor.accept(key, total);
              }
            });
  }

  private static LatestRecords latest(Services services) {
    return new LatestRecords(services.reader(), services.folder()::scratchFile);
  }
}
