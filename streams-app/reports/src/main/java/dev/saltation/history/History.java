package dev.saltation.history;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.Withdrawal;
import dev.saltation.input.Choices;
import dev.saltation.input.Numbers;
import dev.saltation.method.Masses;
import dev.saltation.result.Figure;
import dev.saltation.site.Site;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Builds a site's audit trail by replaying its facts in journal order. The ledger is recalculated
 * whenever the kind of change differs from the last, so each entry shows the effect of its own
 * facts, and the entries add up to the site's total.
 */
public final class History implements Consumer<SiteFact> {
  /**
   * One event or definition, or a batch of readings.
   *
   * @param details the lines of a definition that changed, an event's end, doer and note, or which
   *     readings were withdrawn
   * @param gross how far it moved the site's total over all time
   * @param events its event, or the first of those that are joined in it
   */
  public record Entry(
      long firstReceivedAtMs,
      long lastReceivedAtMs,
      String sentBy,
      String what,
      int facts,
      List<String> details,
      Masses gross,
      Masses net,
      List<Event> events) {
    /** An entry that is no event. */
    public Entry(
        long firstReceivedAtMs,
        long lastReceivedAtMs,
        String sentBy,
        String what,
        int facts,
        List<String> details,
        Masses gross,
        Masses net) {
      this(
          firstReceivedAtMs, lastReceivedAtMs, sentBy, what, facts, details, gross, net, List.of());
    }

    Entry with(long receivedAtMs) {
      return new Entry(
          firstReceivedAtMs,
          Math.max(lastReceivedAtMs, receivedAtMs),
          sentBy,
          what,
          facts + 1,
          details,
          gross,
          net,
          events);
    }

    Entry withDetails(List<String> lines) {
      return new Entry(
          firstReceivedAtMs, lastReceivedAtMs, sentBy, what, facts, lines, gross, net, events);
    }

    Entry listing(Event event) {
      List<Event> listed =
          events.size() == MOST_EVENTS_LISTED
              ? events
              : Stream.concat(events.stream(), Stream.of(event)).toList();
      return events.isEmpty()
          ? new Entry(
              firstReceivedAtMs, lastReceivedAtMs, sentBy, what, facts, details, gross, net, listed)
          : new Entry(
              firstReceivedAtMs,
              lastReceivedAtMs,
              sentBy,
              "events",
              facts,
              List.of(),
              gross,
              net,
              listed);
    }

    Entry moved(Figure before, Figure after) {
      return new Entry(
          firstReceivedAtMs,
          lastReceivedAtMs,
          sentBy,
          what,
          facts,
          details,
          gross.plus(after.gross().minus(before.gross())),
          net.plus(after.net().minus(before.net())),
          events);
    }
  }

  /** Readings share an entry while they have the same sender, kind and day of receipt. */
  private record Batch(String sentBy, Replay.Kind kind, long receivedOnDay) {}

  private static final int MOST_EVENTS_LISTED = 200;

  /** Longer than one withdrawal or upload waits between its batches. */
  private static final long BATCH_PAUSE_MS = 10 * Millis.SECOND;

  private final Replay replay;
  private final boolean joinsEvents;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Batch, Integer> openBatches = new HashMap<>();
  private final Map<String, Integer> openEvents = new HashMap<>();
  private final Map<Integer, SortedMap<String, Span>> withdrawnByEntry = new HashMap<>();

  /** The index of the entry whose effect is not calculated yet, or −1. */
  private int unsettled = -1;

  private final Regrouper regrouper = new Regrouper(this::batchOf, this::add);

  public History(String site) {
    this(site, new MemoryByteStore());
  }

  /**
   * The store must be empty. It takes the site's readings and results, which the heap then need
   * not.
   */
  public History(String site, ByteStore store) {
    this(site, store, false);
  }

  /**
   * @param joinsEvents whether events that one sender sent together share an entry. Each can move
   *     years of results, so thousands that are worked out one by one take hours
   */
  public History(String site, ByteStore store, boolean joinsEvents) {
    this.joinsEvents = joinsEvents;
    replay = new Replay(site, store, calendar -> Span.ALWAYS);
  }

  @Override
  public void accept(SiteFact sent) {
    regrouper.accept(sent);
  }

  private Batch batchOf(SiteFact reading) {
    Provenance provenance = reading.provenance();
    return new Batch(
        provenance.sentBy(),
        replay.kindOf(reading),
        Math.floorDiv(provenance.receivedAtMs(), Millis.DAY));
  }

  private void add(SiteFact sent) {
    Provenance provenance = sent.provenance();
    if (sent.fact() instanceof ReadingVersion) {
      Batch batch = batchOf(sent);
      if (startsWithdrawal(batch, provenance)) {
        settle();
        openBatches.clear();
      }
      if (openBatches.getOrDefault(batch, -1) != unsettled) {
        settle();
      }
      if (replay.add(sent)) {
        int index =
            openBatches.computeIfAbsent(
                batch,
                unused ->
                    open(provenance, Choices.spelling(batch.kind).replace('-', ' '), List.of()));
        addTo(index, provenance);
        if (sent.fact() instanceof Withdrawal withdrawal) {
          noteWithdrawn(index, withdrawal);
        }
      }
      return;
    }
    if (sent.fact() instanceof Event event && join(event, sent)) {
      return;
    }
    settle();
    List<String> details = detailsOf(sent.fact());
    if (replay.add(sent)) {
      openBatches.clear();
      int index = open(provenance, sent.fact().subject(), details);
      addTo(index, provenance);
      if (sent.fact() instanceof Event event) {
        entries.set(index, entries.get(index).listing(event));
        openEvents.put(provenance.sentBy(), index);
      } else {
        openEvents.clear();
      }
    }
  }

  /** Adds the event to its sender's last entry of events, if that is still open. */
  private boolean join(Event event, SiteFact sent) {
    Provenance provenance = sent.provenance();
    Integer index = joinsEvents ? openEvents.get(provenance.sentBy()) : null;
    if (index == null
        || provenance.receivedAtMs() - entries.get(index).lastReceivedAtMs > BATCH_PAUSE_MS) {
      return false;
    }
    if (index != unsettled) {
      settle();
    }
    if (replay.add(sent)) {
      addTo(index, provenance);
      entries.set(index, entries.get(index).listing(event));
    }
    return true;
  }

  /** The entries, oldest first. Repeats, which change nothing, are left out. */
  public List<Entry> finish() {
    regrouper.flush();
    settle();
    withdrawnByEntry.forEach(
        (index, stampsByStation) ->
            entries.set(index, entries.get(index).withDetails(describe(stampsByStation))));
    return List.copyOf(entries);
  }

  /**
   * Each withdrawal is an act of its own, as an event is, and so parts what came before it from
   * what follows.
   */
  private boolean startsWithdrawal(Batch batch, Provenance provenance) {
    Integer index = openBatches.get(batch);
    return batch.kind == Replay.Kind.WITHDRAWN_READINGS
        && (index == null
            || provenance.receivedAtMs() - entries.get(index).lastReceivedAtMs > BATCH_PAUSE_MS);
  }

  private void noteWithdrawn(int index, Withdrawal withdrawal) {
    withdrawnByEntry
        .computeIfAbsent(index, unused -> new TreeMap<>())
        .merge(
            withdrawal.sensor().label() + " of " + withdrawal.station(),
            Span.at(withdrawal.stampMs()),
            Span::hull);
  }

  private static List<String> describe(Map<String, Span> stampsByStation) {
    return stampsByStation.entrySet().stream()
        .map(
            stamps ->
                "%s, stamped %s to %s"
                    .formatted(
                        stamps.getKey(),
                        Instant.ofEpochMilli(stamps.getValue().afterMs() + 1),
                        Instant.ofEpochMilli(stamps.getValue().untilMs())))
        .toList();
  }

  private List<String> detailsOf(Fact fact) {
    if (fact instanceof Event event) {
      Long untilMs = event.untilMs();
      return Stream.of(
              event.type() == EventType.DISTURBANCE
                  ? pct(event.renewedFraction()) + " of the surface"
                  : null,
              event.quantity() == null ? null : "quantity " + Numbers.plain(event.quantity()),
              untilMs == null ? null : "until " + Instant.ofEpochMilli(untilMs),
              event.efficiencyPct() == null
                  ? null
                  : "efficiency " + Numbers.plain(event.efficiencyPct()) + "%",
              event.by() == null ? null : "by " + event.by(),
              event.note())
          .filter(Objects::nonNull)
          .toList();
    }
    Optional<Site> old = replay.ledger().site();
    return fact instanceof Definition definition && old.isPresent()
        ? DefinitionDiff.between(old.get().text(), definition.site().text())
        : List.of();
  }

  private static String pct(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private int open(Provenance provenance, String what, List<String> details) {
    entries.add(
        new Entry(
            provenance.receivedAtMs(),
            provenance.receivedAtMs(),
            provenance.sentBy(),
            what,
            0,
            details,
            Masses.ZERO,
            Masses.ZERO));
    return entries.size() - 1;
  }

  private void addTo(int index, Provenance provenance) {
    entries.set(index, entries.get(index).with(provenance.receivedAtMs()));
    unsettled = index;
  }

  private void settle() {
    replay
        .endBatch()
        .ifPresent(
            batch ->
                entries.set(
                    unsettled, entries.get(unsettled).moved(batch.before(), batch.after())));
    unsettled = -1;
  }
}
