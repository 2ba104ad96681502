package dev.saltation.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.job.SpoolFile;
import dev.saltation.method.ParticleSize;
import dev.saltation.report.Report;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.JsonForm;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.report.explain.Explanation;
import dev.saltation.report.export.AermodExport;
import dev.saltation.report.export.AermodRequest;
import dev.saltation.report.export.CalpuffExport;
import dev.saltation.report.export.ModelInput;
import dev.saltation.server.Replays;
import dev.saltation.view.View;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.time.Clock;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Reports, explanations and exports. Each is a job that runs a ledger over the site's journal, up
 * to a cut-off.
 */
public record ReportRoutes(Replays replays, View view, Clock clock) {
  private static final int MOST_EXPLAINED_LINES = 60_000;
  static final String CSV = "text/csv; charset=utf-8";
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
    routes.get("/api/v1/sites/{site}/export/calpuff", this::calpuff);
  }

  private void report(Context request) throws IOException {
    ReportFormat format = Requests.choice(request, "format", ReportFormat.HTML, ReportFormat.class);
    Language language = Requests.choice(request, "lang", Language.EN, Language.class);
    studies()
        .download(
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
    studies()
        .download(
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
    boolean withGeometry = Requests.flag(request, "geometry");
    export(request, (study, asked) -> new AermodExport(study, asked, withGeometry));
  }

  private void calpuff(Context request) throws IOException {
    CalpuffExport.Layout layout =
        requireNonNullElse(
            Requests.optional(request, "layout", CalpuffExport.Layout::parse),
            CalpuffExport.Layout.V5_4);
    export(request, (study, asked) -> new CalpuffExport(study, asked, layout));
  }

  private void export(Context request, BiFunction<Study, AermodRequest, ModelInput> model)
      throws IOException {
    AermodRequest asked =
        new AermodRequest(
            Requests.choice(request, "size", ParticleSize.PM10, ParticleSize.class),
            Requests.flag(request, "gross"),
            request.queryParams("source"));
    boolean asText =
        Requests.choice(request, "format", ExportFormat.JSON, ExportFormat.class)
            == ExportFormat.TEXT;
    studies()
        .download(
            request,
            "export",
            asText ? TEXT : ContentType.JSON,
            site -> site.sources().size(),
            (study, cutOff) -> {
              ModelInput export = model.apply(study, asked);
              return asText
                  ? text(
                      out -> {
                        export.notes().stream()
                            .flatMap(String::lines)
                            .forEach(note -> out.append(NOTE_MARK).append(note).append('\n'));
                        export.geometry().forEach(card -> out.append(card).append('\n'));
                        export.writeTo(out);
                      })
                  : out -> writeJson(export, out);
            });
  }

  private void writeJson(ModelInput export, OutputStream out) throws IOException {
    try (SpoolFile lines = new JobRunner(replays.jobs()).spool(text(export::writeTo));
        Reader text = Files.newBufferedReader(lines.path());
        JsonGenerator json = Requests.JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writePOJOField("notes", export.notes());
      if (!export.geometry().isEmpty()) {
        json.writePOJOField("geometry", export.geometry());
      }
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

  private Studies studies() {
    return new Studies(replays, view, clock);
  }
}
