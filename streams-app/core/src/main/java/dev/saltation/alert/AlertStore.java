package dev.saltation.alert;

import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;

/** Stores a site's alerts by subject and start time, and collects each change for publishing. */
final class AlertStore {
  private static final int NEWEST_KEPT = 3;
  private static final Codec<List<Alert.Subject>> SUBJECTS =
      Codec.of(
          (out, subjects) -> out.list(subjects, Alert::write), in -> in.list(Alert::readSubject));

  private final SiteStorage storage;
  private final Map<Alert.Subject, Shelf<Alert>> shelves = new HashMap<>();
  private final Set<Alert.Subject> everUsed;
  private final List<Notice> unreported = new ArrayList<>();

  AlertStore(SiteStorage storage) {
    this.storage = storage;
    everUsed =
        new LinkedHashSet<>(storage.get(Kind.ALERT_SUBJECTS, "", SUBJECTS).orElse(List.of()));
  }

  Optional<Alert> latest(Alert.Subject subject) {
    return shelf(subject).atOrBelow(Long.MAX_VALUE).map(Map.Entry::getValue);
  }

  Optional<Alert> open(Alert.Subject subject) {
    return latest(subject).filter(Alert::isOpen);
  }

  SortedMap<Long, Alert> startingIn(Alert.Subject subject, long firstMs, long lastMs) {
    return shelf(subject).between(firstMs, lastMs);
  }

  /** Those that had closed, but only after the instant. */
  List<Alert> closedAfter(Alert.Subject subject, long afterMs) {
    long firstMs = shelf(subject).atOrBelow(afterMs).map(Map.Entry::getKey).orElse(afterMs);
    return startingIn(subject, firstMs, Long.MAX_VALUE).values().stream()
        .filter(alert -> alert.closedMs() != null && alert.closedMs() > afterMs)
        .toList();
  }

  void put(Alert alert) {
    if (shelf(alert.subject()).replace(alert.startMs(), alert)) {
      unreported.add(new Notice.OfAlert(alert, false));
      if (everUsed.add(alert.subject())) {
        storage.put(Kind.ALERT_SUBJECTS, "", SUBJECTS, List.copyOf(everUsed));
      }
    }
  }

  void retract(Alert alert, long nowMs) {
    shelf(alert.subject()).replace(alert.startMs(), null);
    unreported.add(new Notice.OfAlert(alert.isOpen() ? alert.closedAt(nowMs) : alert, true));
  }

  void close(Alert.Subject subject, long closedMs) {
    open(subject).ifPresent(alert -> put(alert.closedAt(closedMs)));
  }

  /** Closes the open alerts of subjects that the site no longer has. */
  void closeUnless(Predicate<Alert.Subject> exists, long nowMs) {
    everUsed.stream().filter(exists.negate()).toList().forEach(subject -> close(subject, nowMs));
  }

  /** The changes since the last call. */
  List<Notice> takeChanges() {
    List<Notice> changes = List.copyOf(unreported);
    unreported.clear();
    return changes;
  }

  private Shelf<Alert> shelf(Alert.Subject subject) {
    return shelves.computeIfAbsent(
        subject, unused -> storage.shelf(Kind.ALERT, subject.toString(), Alert.CODEC, NEWEST_KEPT));
  }
}
