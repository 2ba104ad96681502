package dev.saltation.web;

import dev.saltation.input.BadInputException;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.job.SpoolFile;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.JournalReplay;
import dev.saltation.report.analysis.Study;
import dev.saltation.server.Replays;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.slf4j.LoggerFactory;

/**
 * Answers a request from a study: a job that runs a ledger over the site's journal, up to a
 * cut-off.
 */
record Studies(Replays replays, View view, Clock clock) {

  /** Ten years of a hundred sources. A report holds a row for each, and an export a day's hours. */
  private static final long MOST_SOURCE_DAYS = 400_000;

  void download(
      Context request,
      String what,
      String contentType,
      ToIntFunction<Site> sources,
      BiFunction<Study, CutOff, SpoolFile.Content> product)
      throws IOException {
    String site = Requests.site(request);
    // Never later than now, so that the cut-off that a report prints gives the same report again.
    long cutOffMs = Math.min(clock.millis(), Requests.asOfMs(request, view).orElse(Long.MAX_VALUE));
    Selection selection = Requests.selection(request, Breakdown.TOTAL);
    if (request.queryParam("as_of") == null) {
      refuseAtOnce(site, selection, sources);
    }
    new JobRunner(replays.jobs())
        .download(
            request,
            what,
            contentType,
            job -> {
              JournalReplay journal = new JournalReplay(site, job.newStore(), selection);
              replays.read(job, cutOffMs, journal);
              Site defined =
                  journal
                      .ledger()
                      .site()
                      .orElseThrow(
                          () ->
                              new NotFoundResponse(
                                  "no site '"
                                      + site
                                      + "' was defined by "
                                      + Instant.ofEpochMilli(cutOffMs)));
              SiteFile.usable(defined);
              Study study = Study.of(journal.ledger(), selection);
              checkSize(study.span(), sources.applyAsInt(defined), defined.zone());
              return product.apply(study, new CutOff(cutOffMs, journal.restatements()));
            });
  }

  /**
   * The view knows enough to refuse a faulty or oversized span before the journal is read. It need
   * not be up.
   */
  void refuseAtOnce(String id, Selection selection, ToIntFunction<Site> sources) {
    try {
      Optional<Span> readings =
          view.progress(id).filter(View.Progress::settled).flatMap(View.Progress::readings);
      Site site = view.storedSite(id).orElse(null);
      if (site != null && readings.isPresent()) {
        checkSize(
            selection.span(new SiteCalendar(site.zone()), readings.get()),
            sources.applyAsInt(site),
            site.zone());
      }
    } catch (UnavailableException outage) {
      LoggerFactory.getLogger(Studies.class).debug("The span is checked later", outage);
    }
  }

  private static void checkSize(Span span, int sources, ZoneId zone) {
    long days = span.lengthMs() / Millis.DAY;
    if (days * sources > MOST_SOURCE_DAYS) {
      throw new BadInputException(
          "A server takes at most %d days × sources at once, and this is %d days of %d sources, from %s to %s. Ask for a shorter span. If a reading with a wrong date has lengthened it, withdraw that."
              .formatted(
                  MOST_SOURCE_DAYS,
                  days,
                  sources,
                  Moment.label(span.afterMs(), zone),
                  Moment.label(span.untilMs(), zone)));
    }
  }
}
