package dev.saltation.topology;

import dev.saltation.alert.Notice;
import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.avro.Revision;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.SiteFact;
import dev.saltation.ledger.Ledger;
import dev.saltation.result.Result;
import dev.saltation.site.Site;
import dev.saltation.time.Span;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.NoticeRecords;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.ResultRecords;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one site's records, each with the next revision. They are held back until their step
 * has succeeded.
 */
final class SiteOutputs {
  private final String site;
  private final RecordForwarder forwarder;
  private final GenerationRecord generation;
  private final NoticeRecords notices;
  private final Bookmark mark;
  private final List<Runnable> held = new ArrayList<>();

  SiteOutputs(String site, TaskContext task, Bookmark mark) {
    this.site = site;
    this.mark = mark;
    forwarder = task.forwarder();
    generation = task.generation();
    notices = new NoticeRecords(site);
  }

  int heldCount() {
    return held.size();
  }

  void release() {
    held.forEach(Runnable::run);
    held.clear();
  }

  void discard() {
    held.clear();
  }

  Consumer<Result> results(Ledger ledger, Instant now) {
    ResultRecords records =
        new ResultRecords(site, ledger.site().map(Site::zone).orElse(ZoneOffset.UTC));
    return result -> {
      if (!isReplayedRestatement(result)) {
        hold(records.of(result, nextRevision(), now));
      }
    };
  }

  void notice(Notice notice) {
    hold(notices.of(notice, nextRevision()));
  }

  /**
   * Publishes an event to the logbook, or a site's definition. Other facts have no record of their
   * own.
   */
  void fact(SiteFact sent, Ledger ledger) {
    if (sent.fact() instanceof Event event) {
      Optional<Event> standing = ledger.standingVersionOf(event);
      hold(
          notices.of(
              standing.orElse(event), standing.isPresent(), sent.provenance(), nextRevision()));
    } else if (sent.fact() instanceof Definition) {
      definition(ledger);
    }
  }

  void definition(Ledger ledger) {
    ledger.site().ifPresent(standing -> hold(notices.of(standing, nextRevision())));
  }

  void refuse(RawRecord record, String reason) {
    held.add(() -> forwarder.sendDeadLetter(record.deadLetter(reason)));
  }

  void progress(Ledger ledger) {
    progress(ledger.span(), ledger.waiting(), null);
  }

  void progress(Optional<Span> readings, List<String> waiting, @Nullable String setAsideBy) {
    hold(
        Keyed.of(
            new ProgressRecord(
                site,
                mark.settled,
                mark.settledOffset,
                readings.map(span -> Instant.ofEpochMilli(span.afterMs())).orElse(null),
                readings.map(span -> Instant.ofEpochMilli(span.untilMs())).orElse(null),
                waiting,
                nextRevision(),
                mark.retired ? true : null,
                setAsideBy),
            site));
  }

  private void hold(Keyed record) {
    held.add(forwarder.prepare(record));
  }

  private boolean isReplayedRestatement(Result result) {
    return result instanceof Result.Restated restated
        && restated.causes().stream()
            .allMatch(cause -> cause.receivedAtMs() < generation.getReplaysUntil().toEpochMilli());
  }

  private Revision nextRevision() {
    return new Revision(generation.getGeneration(), ++mark.sequence);
  }
}
