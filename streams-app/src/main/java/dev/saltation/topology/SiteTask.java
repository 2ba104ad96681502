package dev.saltation.topology;

import dev.saltation.alert.SiteAlerts;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.avro.Revision;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Reading;
import dev.saltation.fact.SiteFact;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.Scope;
import dev.saltation.result.Result;
import dev.saltation.site.Site;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Span;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.NoticeRecords;
import dev.saltation.wire.ResultRecords;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One site within a task: its ledger and alerts, its revisions, and the progress that it publishes.
 */
final class SiteTask {
  private record Bookmark(long sequence, boolean settled, long settledOffset, long alertsDueMs) {
    static final Codec<Bookmark> CODEC =
        Codec.of(
            (out, mark) ->
                out.whole(mark.sequence)
                    .flag(mark.settled)
                    .whole(mark.settledOffset)
                    .whole(mark.alertsDueMs),
            in -> new Bookmark(in.whole(), in.flag(), in.whole(), in.whole()));
  }

  private record Opened(Ledger ledger, SiteAlerts alerts) {}

  /** No site has an empty id, so all bookmarks lie together, apart from the ledgers. */
  private static final String BOOKMARKS = "";

  /**
   * What a site publishes before it yields. The SQL view takes longer over a result than the ledger
   * does.
   */
  private static final int RESULTS_A_SLICE = 200;

  private final String site;
  private final ByteStore store;
  private final SiteStorage bookmarks;
  private final BeforeCommit beforeCommit;
  private final Pace pace;
  private final Outlet outlet;
  private final GenerationRecord generation;
  private final NoticeRecords notices;
  private final Timer latency;
  private final Map<String, Counter> readingsByStation = new HashMap<>();

  /** Once it is saved, the collector may take it when memory runs short. */
  private SoftReference<Opened> cached = new SoftReference<>(null);

  private @Nullable Opened unsaved;

  private long sequence;
  private boolean settled;
  private long settledOffset;
  private long alertsDueMs;
  private long lastOffset;
  private boolean hasPendingHours;
  private boolean inLongRecomputation;

  /** When the oldest fact that does not show yet was received, where this task saw it come. */
  private @Nullable Long waitingSinceMs;

  SiteTask(
      String site,
      ByteStore store,
      BeforeCommit beforeCommit,
      Outlet outlet,
      GenerationRecord generation) {
    this.beforeCommit = beforeCommit;
    pace = new Pace(site);
    this.site = site;
    this.store = store;
    this.outlet = outlet;
    this.generation = generation;
    notices = new NoticeRecords(site);
    latency =
        Timer.builder("saltation.fact.latency")
            .description("From a fact's receipt until its site is settled")
            .publishPercentileHistogram()
            .maximumExpectedValue(Duration.ofMinutes(10))
            .register(outlet.meters());
    bookmarks = new SiteStorage(store, BOOKMARKS);
    Bookmark mark =
        bookmarks
            .get(Kind.BOOKMARK, site, Bookmark.CODEC)
            .orElse(new Bookmark(0, true, -1, Long.MAX_VALUE));
    sequence = mark.sequence;
    settled = mark.settled;
    settledOffset = mark.settledOffset;
    alertsDueMs = mark.alertsDueMs;
    lastOffset = mark.settledOffset;
  }

  static List<String> sitesIn(ByteStore store) {
    List<String> sites = new ArrayList<>();
    new SiteStorage(store, BOOKMARKS)
        .forEach(Kind.BOOKMARK, Bookmark.CODEC, (site, mark) -> sites.add(site));
    return sites;
  }

  /** Whether facts are waiting to be worked in, or the wall clock has made an alert due. */
  boolean hasWork() {
    return !settled || outlet.context().currentSystemTimeMs() >= alertsDueMs;
  }

  /** Whether its last slice left work undone. */
  boolean isInLongRecomputation() {
    return inLongRecomputation;
  }

  /** Whether it has hours to work out that are not being batched. */
  boolean isUrgent() {
    return (hasPendingHours || inLongRecomputation) && !pace.isBatching();
  }

  boolean hasFullBatch() {
    return pace.hasFullBatch();
  }

  /** What to settle now, if anything. */
  Optional<Scope> due() {
    return pace.due(outlet.context().currentSystemTimeMs(), hasPendingHours);
  }

  void receive(SiteFact sent, long offset) {
    Ledger ledger = open().ledger;
    boolean isNews = ledger.receive(sent.fact(), sent.provenance());
    lastOffset = offset;
    if (isNews) {
      hasPendingHours = true;
      pace.tookFact(sent.provenance().receivedAtMs(), outlet.context().currentSystemTimeMs());
    }
    if (sent.fact() instanceof Reading reading) {
      count(reading.station(), ledger);
    } else if (isNews) {
      publishFact(sent, ledger);
    }
    // In the fact's own transaction, so that no reader sees the fact consumed and the site settled.
    if (isNews && settled) {
      settled = false;
      waitingSinceMs = sent.provenance().receivedAtMs();
      publishProgress(ledger);
    }
  }

  void settle(Scope scope, BooleanSupplier hasTime) {
    publish(scope, hasTime);
    // Saved now, the entries travel while other sites are settled; a commit would wait for each
    // task's in turn.
    save();
  }

  private void publish(Scope scope, BooleanSupplier hasTime) {
    Opened opened = open();
    Ledger ledger = opened.ledger;
    ResultRecords records =
        new ResultRecords(site, ledger.site().map(Site::zone).orElse(ZoneOffset.UTC));
    Instant now = Instant.ofEpochMilli(outlet.context().currentSystemTimeMs());
    long lastSequence = sequence + RESULTS_A_SLICE;
    alertsDueMs =
        opened.alerts.settle(
            scope,
            result -> {
              if (!isReplayedRestatement(result)) {
                outlet.send(records.of(result, nextRevision(), now));
              }
            },
            notice -> outlet.send(notices.of(notice, nextRevision())),
            () -> sequence < lastSequence && hasTime.getAsBoolean(),
            now.toEpochMilli());
    pace.settled(scope == Scope.ALL && ledger.isSettled(), now.toEpochMilli());
    hasPendingHours = ledger.hasWork(Scope.HOURS);
    inLongRecomputation = ledger.hasWork(scope);
    if (settled || scope != Scope.ALL || inLongRecomputation) {
      return;
    }
    settled = true;
    settledOffset = lastOffset;
    publishProgress(ledger);
    if (waitingSinceMs != null) {
      latency.record(Duration.ofMillis(now.toEpochMilli() - waitingSinceMs));
    }
  }

  private boolean isReplayedRestatement(Result result) {
    return result instanceof Result.Restated restated
        && restated.causes().stream()
            .allMatch(cause -> cause.receivedAtMs() < generation.getReplaysUntil().toEpochMilli());
  }

  private void publishFact(SiteFact sent, Ledger ledger) {
    if (sent.fact() instanceof Event event) {
      Optional<Event> standing = ledger.standingVersionOf(event);
      outlet.send(
          notices.of(
              standing.orElse(event),
              standing.isPresent(),
              sent.provenance().sentBy(),
              nextRevision()));
    } else {
      outlet.send(notices.of(((Definition) sent.fact()).site(), nextRevision()));
    }
  }

  private void publishProgress(Ledger ledger) {
    Optional<Span> readings = ledger.span();
    outlet.send(
        Keyed.of(
            new ProgressRecord(
                site,
                settled,
                settledOffset,
                readings.map(span -> Instant.ofEpochMilli(span.afterMs())).orElse(null),
                readings.map(span -> Instant.ofEpochMilli(span.untilMs())).orElse(null),
                ledger.waiting(),
                nextRevision()),
            site));
  }

  /** Only defined stations get a series, so that stray names cannot multiply them. */
  private void count(String station, Ledger ledger) {
    Counter readings = readingsByStation.get(station);
    if (readings == null
        && ledger.site().filter(defined -> defined.stations().containsKey(station)).isPresent()) {
      readings = outlet.meters().counter("saltation.readings", "site", site, "station", station);
      readingsByStation.put(station, readings);
    }
    if (readings != null) {
      readings.increment();
    }
  }

  private void save() {
    Opened opened = unsaved;
    if (opened == null) {
      return;
    }
    unsaved = null;
    opened.ledger.save();
    opened.alerts.save();
    bookmarks.put(
        Kind.BOOKMARK,
        site,
        Bookmark.CODEC,
        new Bookmark(sequence, settled, settledOffset, alertsDueMs));
  }

  private Revision nextRevision() {
    return new Revision(generation.getGeneration(), ++sequence);
  }

  /** The ledger, which is then saved with the next commit. */
  private Opened open() {
    if (unsaved != null) {
      return unsaved;
    }
    Opened opened = cached.get();
    if (opened == null) {
      Ledger ledger = new Ledger(store, site);
      opened = new Opened(ledger, new SiteAlerts(store, site, ledger));
      cached = new SoftReference<>(opened);
    }
    unsaved = opened;
    beforeCommit.run(this::save);
    return opened;
  }
}
