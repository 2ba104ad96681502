package dev.saltation.web;

import static java.util.Objects.requireNonNull;

import dev.saltation.caution.CautionText;
import dev.saltation.input.BadInputException;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.shiftreport.ShiftReport;
import dev.saltation.site.ResponsePlan;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.view.ShiftRecord;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.time.Clock;

/** The report of a shift. It is made from the view, so it needs no job. */
public record ShiftRoutes(View view, Clock clock) {
  /** What it is sent as. */
  public enum Format {
    HTML,
    XLSX,
    JSON,
    TABLE
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/shift", this::report);
  }

  private void report(Context request) throws IOException {
    Format format = Requests.choice(request, "format", Format.HTML, Format.class);
    Language language = Requests.choice(request, "lang", Language.EN, Language.class);
    String id = Requests.site(request);
    Site site = view.site(id).orElseThrow(() -> Requests.undefined(id, view));
    ShiftRecord shift =
        view.shift(
            site, span(request, site), clock.millis(), new CautionText(language.locale(), true));
    if (format == Format.JSON) {
      request.json(shift.toJson());
      return;
    }
    Document report = new ShiftReport(shift, language).document();
    if (format == Format.TABLE) {
      request.contentType(ReportRoutes.TEXT).result(TextForm.write(report));
      return;
    }
    ReportFormat form = format == Format.HTML ? ReportFormat.HTML : ReportFormat.XLSX;
    ReportRoutes.describeFile(request, "shift", form);
    form.write(report, request.contentType(form.mediaType()).res().getOutputStream());
  }

  /**
   * With no start it is the last shift that has ended, and with no end it runs to that of its
   * shift.
   */
  private Span span(Context request, Site site) {
    long nowMs = clock.millis();
    ResponsePlan plan = site.alerting().plan();
    Long fromMs =
        Requests.optional(request, "from", text -> Moment.parse(text, site.zone()).epochMs());
    Long toMs = Requests.optional(request, "to", text -> Moment.parse(text, site.zone()).epochMs());
    if (fromMs == null && toMs == null) {
      return plan.lastShift(nowMs, site.zone());
    }
    long afterMs =
        fromMs == null ? plan.shiftAt(requireNonNull(toMs), site.zone()).afterMs() : fromMs;
    long untilMs = toMs == null ? plan.shiftAt(afterMs + 1, site.zone()).untilMs() : toMs;
    if (afterMs >= Math.min(untilMs, nowMs)) {
      throw new BadInputException(
          afterMs >= nowMs
              ? "from must be in the past"
              : "to must be after from; a date alone means the start of that day");
    }
    return new Span(afterMs, Math.min(untilMs, nowMs));
  }
}
