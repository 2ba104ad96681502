package dev.saltation.web;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.Selection;
import dev.saltation.report.ReportFormat;
import dev.saltation.report.WhatIfs;
import dev.saltation.report.air.CalibrationOutput;
import dev.saltation.report.air.CalibrationRequest;
import dev.saltation.report.air.Impact;
import dev.saltation.report.air.ImpactOutput;
import dev.saltation.report.air.ModelLimits;
import dev.saltation.report.air.MonitorSummary;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.Language;
import dev.saltation.server.Replays;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.view.AirView;
import dev.saltation.view.View;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/** Concentrations at the receptors, the present plume, and what the monitors show. */
public final class AirRoutes {

  /**
   * With {@code notes=true}, this starts each line that goes beside the figures. No name can hold
   * it.
   */
  public static final String NOTE_MARK = "\u001e";

  private static final int MONITOR_DAYS = 30;

  private final Studies studies;
  private final View view;
  private final AirView air;
  private final Clock clock;
  private final Plumes plumes;

  public AirRoutes(Replays replays, View view, AirView air, Clock clock) {
    this.view = view;
    this.air = air;
    this.clock = clock;
    studies = new Studies(replays, view, clock);
    plumes = new Plumes(air);
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/impact", this::impact);
    routes.get("/api/v1/sites/{site}/calibration", this::calibration);
    routes.get("/api/v1/sites/{site}/plume", this::plume);
    routes.get("/api/v1/sites/{site}/monitors", this::monitors);
  }

  /** The view serves unless the question is about other facts than the present ones. */
  private void impact(Context request) throws IOException {
    Breakdown by = Requests.choice(request, "by", Breakdown.TOTAL, Breakdown.class);
    InventoryFormat format =
        Requests.choice(request, "format", InventoryFormat.JSON, InventoryFormat.class);
    boolean bySource = Requests.flag(request, "by_source");
    boolean withNotes = Requests.flag(request, "notes");
    BiConsumer<Impact, PrintWriter> write =
        (impact, out) ->
            addNotes(new ImpactOutput(impact, by, format, bySource).writeTo(out), withNotes, out);
    String contentType =
        switch (withNotes ? InventoryFormat.TABLE : format) {
          case JSON -> ContentType.JSON;
          case CSV -> ReportRoutes.CSV;
          case TABLE -> ReportRoutes.TEXT;
        };
    ToIntFunction<Site> sources = site -> site.sources().size();
    if (request.queryParam("as_of") != null || !request.queryParams("set").isEmpty()) {
      studies.download(
          request,
          "impact",
          contentType,
          sources,
          (study, cutOff) -> {
            Impact impact = Impact.of(WhatIfs.applyTo(study, request.queryParams("set")));
            return ReportRoutes.text(out -> write.accept(impact, out));
          });
      return;
    }
    Site site = site(request);
    Selection selection = Requests.selection(request, Breakdown.TOTAL);
    studies.refuseAtOnce(site.id(), selection, sources);
    new JobRunner(studies.replays().jobs())
        .download(
            request,
            "impact",
            contentType,
            job ->
                ReportRoutes.text(
                    out ->
                        air.readImpact(
                            site, selection, job::check, impact -> write.accept(impact, out))));
  }

  private void calibration(Context request) throws IOException {
    CalibrationOutput.Format format =
        Requests.choice(
            request, "format", CalibrationOutput.Format.JSON, CalibrationOutput.Format.class);
    Language language = Requests.choice(request, "lang", Language.EN, Language.class);
    boolean withNotes = Requests.flag(request, "notes");
    CalibrationRequest asked =
        CalibrationRequest.parse(request.queryParam("wind_station"), request.queryParam("sector"));
    request.header(Header.CONTENT_SECURITY_POLICY, HtmlForm.POLICY);
    studies.download(
        request,
        "calibration",
        switch (withNotes ? CalibrationOutput.Format.TABLE : format) {
          case JSON -> ContentType.JSON;
          case HTML -> ReportFormat.HTML.mediaType();
          case CSV -> ReportRoutes.CSV;
          case TABLE -> ReportRoutes.TEXT;
        },
        site -> site.sources().size(),
        (study, cutOff) -> {
          CalibrationOutput output = new CalibrationOutput(study, asked);
          return ReportRoutes.text(
              out -> addNotes(output.writeTo(format, language, out), withNotes, out));
        });
  }

  private void plume(Context request) {
    request.json(
        plumes
            .at(site(request), clock.millis())
            .putPOJO("limits", ModelLimits.in(Requests.cautionText(request))));
  }

  private void monitors(Context request) {
    Site site = site(request);
    long nowMs = clock.millis();
    request.json(
        air.monitors(site, new Span(nowMs - MONITOR_DAYS * Millis.DAY, nowMs)).stream()
            .map(MonitorSummary::json)
            .toList());
  }

  private Site site(Context request) {
    return Requests.usableSite(Requests.site(request), view);
  }

  private static void addNotes(List<String> notes, boolean areWanted, PrintWriter out) {
    notes.stream()
        .filter(unused -> areWanted)
        .flatMap(String::lines)
        .forEach(note -> out.append(NOTE_MARK).append(note).append('\n'));
  }
}
