package dev.saltation.topology;

import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.avro.Revision;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Reading;
import dev.saltation.fact.SiteFact;
import dev.saltation.ledger.Ledger;
import dev.saltation.result.Result;
import dev.saltation.site.Site;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Span;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.ResultRecords;
import io.micrometer.core.instrument.Counter;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One site within a task: its ledger, its revisions, and the progress that it publishes. */
final class SiteTask {
  private record Bookmark(long sequence, boolean settled, long settledOffset) {
    static final Codec<Bookmark> CODEC =
        Codec.of(
            (out, mark) -> out.whole(mark.sequence).flag(mark.settled).whole(mark.settledOffset),
            in -> new Bookmark(in.whole(), in.flag(), in.whole()));
  }

  /** No site has an empty id, so all bookmarks lie together, apart from the ledgers. */
  private static final String BOOKMARKS = "";

  private final String site;
  private final ByteStore store;
  private final SiteStorage bookmarks;
  private final Outlet outlet;
  private final GenerationRecord generation;
  private final Map<String, Counter> readingsByStation = new HashMap<>();

  /** The ledger is saved after each use, so the collector may take it when memory runs short. */
  private SoftReference<Ledger> cachedLedger = new SoftReference<>(null);

  private long sequence;
  private boolean settled;
  private long settledOffset;
  private long lastOffset;
  private boolean inLongRecomputation;

  SiteTask(String site, ByteStore store, Outlet outlet, GenerationRecord generation) {
    this.site = site;
    this.store = store;
    this.outlet = outlet;
    this.generation = generation;
    bookmarks = new SiteStorage(store, BOOKMARKS);
    Bookmark mark =
        bookmarks.get(Kind.BOOKMARK, site, Bookmark.CODEC).orElse(new Bookmark(0, true, -1));
    sequence = mark.sequence;
    settled = mark.settled;
    settledOffset = mark.settledOffset;
    lastOffset = mark.settledOffset;
  }

  /** The sites that had work pending at the last commit. */
  static List<String> unsettledIn(ByteStore store) {
    List<String> sites = new ArrayList<>();
    new SiteStorage(store, BOOKMARKS)
        .forEach(
            Kind.BOOKMARK,
            Bookmark.CODEC,
            (site, mark) -> {
              if (!mark.settled) {
                sites.add(site);
              }
            });
    return sites;
  }

  boolean isSettled() {
    return settled;
  }

  /** Whether its last slice left work undone. */
  boolean isInLongRecomputation() {
    return inLongRecomputation;
  }

  void receive(SiteFact sent, long offset) {
    Ledger ledger = ledger();
    boolean isNews = ledger.receive(sent.fact(), sent.provenance());
    ledger.save();
    lastOffset = offset;
    if (isNews && sent.fact() instanceof Definition definition) {
      Site defined = definition.site();
      outlet.send(
          Keyed.of(
              new DefinitionRecord(
                  site, defined.name(), defined.zone().getId(), defined.text(), nextRevision()),
              site));
      saveBookmark();
    }
    if (sent.fact() instanceof Reading reading) {
      count(reading.station(), ledger);
    }
    // In the fact's own transaction, so that no reader sees the fact consumed and the site settled.
    if (isNews && settled) {
      settled = false;
      publishProgress(ledger);
    }
  }

  void settle(BooleanSupplier hasTime) {
    Ledger ledger = ledger();
    ResultRecords records =
        new ResultRecords(site, ledger.site().map(Site::zone).orElse(ZoneOffset.UTC));
    Instant now = Instant.ofEpochMilli(outlet.context().currentSystemTimeMs());
    ledger.settle(
        result -> {
          if (!isReplayedRestatement(result)) {
            outlet.send(records.of(result, nextRevision(), now));
          }
        },
        hasTime);
    ledger.save();
    inLongRecomputation = !ledger.isSettled();
    if (ledger.isSettled()) {
      settled = true;
      settledOffset = lastOffset;
      publishProgress(ledger);
    } else {
      saveBookmark();
    }
  }

  private boolean isReplayedRestatement(Result result) {
    return result instanceof Result.Restated restated
        && restated.causes().stream()
            .allMatch(cause -> cause.receivedAtMs() < generation.getReplaysUntil().toEpochMilli());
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
    saveBookmark();
  }

  /** Only defined stations get a series, so that stray names cannot multiply them. */
  private void count(String station, Ledger ledger) {
    if (ledger.site().filter(defined -> defined.stations().containsKey(station)).isPresent()) {
      readingsByStation
          .computeIfAbsent(
              station,
              unused ->
                  outlet.meters().counter("saltation.readings", "site", site, "station", station))
          .increment();
    }
  }

  private void saveBookmark() {
    bookmarks.put(
        Kind.BOOKMARK, site, Bookmark.CODEC, new Bookmark(sequence, settled, settledOffset));
  }

  private Revision nextRevision() {
    return new Revision(generation.getGeneration(), ++sequence);
  }

  private Ledger ledger() {
    Ledger ledger = cachedLedger.get();
    if (ledger == null) {
      ledger = new Ledger(store, site);
      cachedLedger = new SoftReference<>(ledger);
    }
    return ledger;
  }
}
