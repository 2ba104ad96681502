package dev.saltation.history;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.Reading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.Withdrawal;
import dev.saltation.ledger.Ledger;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Span;
import dev.saltation.weather.StationLog;
import dev.saltation.weather.StoredVersion;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the facts that take one change back, such as an upload. Each reading, event or definition
 * that the change altered gets its earlier version again, or is withdrawn if it had none. One that
 * has been altered again since is left as it is.
 *
 * <p>Give it the site's facts in the journal's order, and then call {@link #forEachRemedy}.
 */
public final class Reversal implements Consumer<SiteFact> {
  /** The facts that one sender's requests brought between two times of receipt, both included. */
  public record Change(String sentBy, long firstReceivedAtMs, long lastReceivedAtMs) {
    private boolean holds(Provenance provenance) {
      return provenance.receivedAtMs() >= firstReceivedAtMs
          && provenance.receivedAtMs() <= lastReceivedAtMs
          && provenance.sentBy().equals(sentBy);
    }
  }

  /** What stood before the change, and what it left. Empty is withdrawn, or never there. */
  private record Step<T>(Optional<T> before, Optional<T> after) {}

  private record EventStep(Event sent, Step<Event> step) {}

  /**
   * A station's readings that the change altered. They may be millions, so they are in the store.
   */
  private record ReadingSteps(StationLog before, StationLog after) {}

  private final Change change;
  private final Ledger ledger;
  private final SiteStorage storageBefore;
  private final SiteStorage storageAfter;
  private final SortedMap<String, ReadingSteps> stations = new TreeMap<>();
  private final Map<String, EventStep> events = new LinkedHashMap<>();
  private @Nullable Step<Site> definition;
  private long highestVersionMs;

  /** Each store that the supplier gives must be new and empty. */
  public Reversal(String site, Change change, Supplier<ByteStore> stores) {
    this.change = change;
    ledger = new Ledger(stores.get(), site);
    storageBefore = new SiteStorage(stores.get(), "");
    storageAfter = new SiteStorage(stores.get(), "");
  }

  @Override
  public void accept(SiteFact sent) {
    Fact fact = sent.fact();
    Provenance provenance = sent.provenance();
    if (!change.holds(provenance) || fact instanceof Retirement) {
      ledger.receive(fact, provenance);
      return;
    }
    highestVersionMs = Math.max(highestVersionMs, provenance.sentAtMs());
    if (fact instanceof ReadingVersion reading) {
      receive(reading, provenance);
    } else if (fact instanceof Event event) {
      EventStep earlier = events.get(event.identity());
      Optional<Event> before = earlier == null ? standing(event) : earlier.step.before;
      ledger.receive(event, provenance);
      events.put(event.identity(), new EventStep(event, new Step<>(before, standing(event))));
    } else {
      Optional<Site> before = definition == null ? ledger.site() : definition.before;
      ledger.receive(fact, provenance);
      definition = new Step<>(before, ledger.site());
    }
  }

  /** Holds all the facts that were given, and has calculated nothing. */
  public Ledger ledger() {
    return ledger;
  }

  /** A sender may state a version that lies ahead, so a remedy's must not be below this. */
  public long leastVersionMs() {
    return highestVersionMs + 1;
  }

  /** A site's first definition stays, since only retiring the site takes that back. */
  public void forEachRemedy(Consumer<? super Fact> remedies) {
    Step<Site> edit = definition;
    if (edit != null
        && stillStands(
            new Step<>(edit.before.map(Site::text), edit.after.map(Site::text)),
            ledger.site().map(Site::text))) {
      edit.before.map(SiteFile::usable).map(Definition::new).ifPresent(remedies);
    }
    for (EventStep event : events.values()) {
      if (stillStands(event.step, standing(event.sent))) {
        remedies.accept(
            event.step.before.orElse(event.sent).withCancelled(event.step.before.isEmpty()));
      }
    }
    for (ReadingSteps logs : stations.values()) {
      Stream.concat(
              logs.after.readingsFromLastDay(),
              logs.before.readings(Span.ALWAYS).filter(reading -> !logs.after.holds(reading)))
          .forEach(
              reading -> {
                Step<Reading> step =
                    new Step<>(
                        valueOf(logs.before.find(reading)), valueOf(logs.after.find(reading)));
                if (stillStands(step, valueOf(ledger.storedVersionOf(reading)))) {
                  remedies.accept(
                      step.before.isPresent() ? step.before.get() : Withdrawal.of(reading));
                }
              });
    }
  }

  private void receive(ReadingVersion reading, Provenance provenance) {
    Optional<Reading> before = valueOf(ledger.storedVersionOf(reading));
    if (ledger.receive(reading, provenance)) {
      ReadingSteps logs =
          stations.computeIfAbsent(
              reading.station(),
              id ->
                  new ReadingSteps(
                      new StationLog(storageBefore, id), new StationLog(storageAfter, id)));
      if (logs.before.find(reading).isEmpty()) {
        put(before.isPresent() ? before.get() : Withdrawal.of(reading), logs.before);
      }
      put(reading, logs.after);
    }
  }

  /** All have one version, so the later replaces the earlier. */
  private static void put(ReadingVersion version, StationLog log) {
    if (version instanceof Reading reading) {
      log.put(reading, 0);
    } else {
      log.withdraw((Withdrawal) version, 0);
    }
  }

  private Optional<Event> standing(Event event) {
    return ledger.standingVersionOf(event).map(version -> version.withCancelled(null));
  }

  private static Optional<Reading> valueOf(Optional<StoredVersion> stored) {
    return stored
        .map(StoredVersion::value)
        .filter(Reading.class::isInstance)
        .map(Reading.class::cast);
  }

  private static <T> boolean stillStands(Step<T> step, Optional<T> now) {
    return !step.before.equals(step.after) && step.after.equals(now);
  }
}
