package dev.saltation.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.job.SpoolFile;
import dev.saltation.method.ParticleSize;
import dev.saltation.report.Report;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.JournalReplay;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.JsonForm;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.report.explain.Explanation;
import dev.saltation.report.export.AermodExport;
import dev.saltation.report.export.AermodRequest;
import dev.saltation.server.Replays;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.view.View;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.slf4j.LoggerFactory;

/**
 * Reports, explanations and exports. Each is a job that runs a ledger over the site's journal, up
 * to a cut-off.
 */
public record ReportRoutes(Replays replays, View view, Clock clock) {
  /** Ten years of a hundred sources. A report holds a row for each, and an export a day's hours. */
  private static final long MOST_SOURCE_DAYS = 400_000;

  private static final int MOST_EXPLAINED_LINES = 60_000;
  static final String TEXT = "text/plain; charset=utf-8";

  /** In an export as text, this starts each note. It is AERMOD's own mark of a comment. */
  public static final String NOTE_MARK = "** ";

  /** What an export or an explanation is sent as. */
  private enum ExportFormat {
    JSON,
    TEXT
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/report", this::report);
    routes.get("/api/v1/sites/{site}/explain", this::explain);
    routes.get("/api/v1/sites/{site}/export/aermod", this::aermod);
  }

  private void report(Context request) throws IOException {
    ReportFormat format = Requests.choice(request, "format", ReportFormat.HTML, ReportFormat.class);
    Language language = Requests.choice(request, "lang", Language.EN, Language.class);
    download(
        request,
        "report",
        format.mediaType(),
        site -> site.sources().size(),
        (study, cutOff) -> {
          Document report =
              Report.of(WhatIfs.applyTo(study, request.queryParams("set")), cutOff, language);
          describeFile(request, "report", format);
          return out -> format.write(report, out);
        });
  }

  /** The name is ours, since a site's id has no place in a header. */
  static void describeFile(Context request, String name, ReportFormat format) {
    request
        .header(
            "Content-Disposition",
            (format == ReportFormat.HTML ? "inline" : "attachment")
                + "; filename="
                + name
                + "."
                + Choices.spelling(format))
        .header("Content-Security-Policy", HtmlForm.POLICY);
  }

  private void explain(Context request) throws IOException {
    Language language = Requests.choice(request, "lang", Language.EN, Language.class);
    String source = request.queryParam("source");
    if (source == null) {
      throw new BadInputException("source is required: the id of the source to explain");
    }
    boolean asText =
        Requests.choice(request, "format", ExportFormat.TEXT, ExportFormat.class)
            == ExportFormat.TEXT;
    download(
        request,
        "explain",
        asText ? TEXT : ContentType.JSON,
        site -> 1,
        (study, cutOff) -> {
          Document explanation = Explanation.of(study, source, language, MOST_EXPLAINED_LINES);
          return asText
              ? text(out -> TextForm.write(explanation, out))
              : out -> Requests.JSON.writeValue(out, JsonForm.of(explanation));
        });
  }

  private void aermod(Context request) throws IOException {
    AermodRequest asked =
        new AermodRequest(
            Requests.choice(request, "size", ParticleSize.PM10, ParticleSize.class),
            Requests.flag(request, "gross"),
            request.queryParams("source"));
    boolean asText =
        Requests.choice(request, "format", ExportFormat.JSON, ExportFormat.class)
            == ExportFormat.TEXT;
    download(
        request,
        "export",
        asText ? TEXT : ContentType.JSON,
        site -> site.sources().size(),
        (study, cutOff) -> {
          AermodExport export = new AermodExport(study, asked);
          return asText
              ? text(
                  out -> {
                    export.notes().stream()
                        .flatMap(String::lines)
                        .forEach(note -> out.append(NOTE_MARK).append(note).append('\n'));
                    export.writeTo(out);
                  })
              : out -> writeJson(export, out);
        });
  }

  private void writeJson(AermodExport export, OutputStream out) throws IOException {
    try (SpoolFile lines = new JobRunner(replays.jobs()).spool(text(export::writeTo));
        Reader text = Files.newBufferedReader(lines.path());
        JsonGenerator json = Requests.JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writePOJOField("notes", export.notes());
      json.writeFieldName("text");
      json.writeString(text, -1);
      json.writeEndObject();
    }
  }

  static SpoolFile.Content text(Consumer<PrintWriter> lines) {
    return out -> {
      PrintWriter text = new PrintWriter(out, false, UTF_8);
      lines.accept(text);
      text.flush();
    };
  }

  private void download(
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
  private void refuseAtOnce(String id, Selection selection, ToIntFunction<Site> sources) {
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
      LoggerFactory.getLogger(ReportRoutes.class).debug("The span is checked later", outage);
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
