package dev.saltation.server;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.Revision;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The alerts of an earlier generation, by key. A replay finds the storms and passed caps again, but
 * not whether they paged, nor the response plan's levels and the stations' silences and faults,
 * which went by the wall clock.
 */
record OldAlerts(Map<String, AlertRecord> old, Instant asOf) {
  static Map<String, AlertRecord> latest(Services services) {
    Map<String, AlertRecord> alerts = new TreeMap<>();
    services.reader().forEachLatest(Topic.ALERTS, alerts::put);
    return alerts;
  }

  /**
   * Returns the records to publish over the topic's latest values so that the alert history is
   * preserved.
   */
  List<Keyed> carriedInto(int generation, Map<String, AlertRecord> latest) {
    List<Keyed> carried = new ArrayList<>();
    old.forEach(
        (key, before) -> {
          AlertRecord now = latest.get(key);
          AlertRecord replayed =
              now != null && now.getRevision().getGeneration() == generation ? now : null;
          // An alert that is open in the new generation is left for its ledger to update.
          if (replayed == null || !isOpen(replayed)) {
            AlertRecord kept = kept(before, replayed);
            if (now == null || !withRevision(kept, now.getRevision()).equals(now)) {
              // The ledger used a higher sequence for the site's progress after the replayed alert,
              // so its next record still supersedes this one.
              Revision revision =
                  replayed == null
                      ? OldResults.firstRevision(generation)
                      : new Revision(generation, replayed.getRevision().getSequence() + 1);
              carried.add(new Keyed(key, withRevision(kept, revision)));
            }
          }
        });
    return carried;
  }

  private AlertRecord kept(AlertRecord before, @Nullable AlertRecord replayed) {
    if (before.getStation() != null
        || List.of("site-set-aside", "response").contains(before.getKind())) {
      return closed(before).build();
    }
    if (replayed == null) {
      return closed(before).setRetracted(true).build();
    }
    AlertRecord.Builder kept = AlertRecord.newBuilder(replayed).setPages(before.getPages());
    boolean isCap = before.getSource() == null;
    return (isCap ? kept.setLast(before.getLast()) : kept).build();
  }

  /** Closes an old alert, since the new ledger does not know of it and would never close it. */
  private AlertRecord.Builder closed(AlertRecord alert) {
    AlertRecord.Builder closed = AlertRecord.newBuilder(alert);
    return isOpen(alert) ? closed.setState("closed").setClosedAt(asOf) : closed;
  }

  private static boolean isOpen(AlertRecord alert) {
    return alert.getClosedAt() == null;
  }

  private static AlertRecord withRevision(AlertRecord alert, Revision revision) {
    return AlertRecord.newBuilder(alert).setRevision(revision).build();
  }
}
