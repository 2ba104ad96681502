package dev.saltation.web;

import static dev.saltation.web.JsonValues.time;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.CautionText;
import dev.saltation.history.History;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.inventory.Selection;
import dev.saltation.job.SpoolFile;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.server.Replays;
import dev.saltation.site.Site;
import dev.saltation.view.View;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Gives results out: the present ones from the view, and past ones from the journal.
 *
 * @param feedWarnings gives, for a site, what is in doubt in the files that are followed for it
 */
public record ResultRoutes(
    View view, Replays replays, Function<String, List<String>> feedWarnings) {
  /** What an inventory is sent as. */
  private enum Format {
    JSON(ContentType.JSON),
    CSV(ReportRoutes.CSV);

    final String contentType;

    Format(String contentType) {
      this.contentType = contentType;
    }

    SpoolFile.Content of(Inventory inventory) {
      return this == JSON
          ? out -> InventoryJson.write(inventory, out)
          : ReportRoutes.text(out -> InventoryFormat.CSV.print(inventory, out));
    }
  }

  public ResultRoutes(View view, Replays replays) {
    this(view, replays, site -> List.of());
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites", this::sites);
    routes.get("/api/v1/sites/{site}/definition", this::definition);
    routes.get("/api/v1/sites/{site}/sources", this::sources);
    routes.get("/api/v1/sites/{site}/inventory", this::inventory);
    routes.get("/api/v1/sites/{site}/history", this::history);
  }

  private void sites(Context request) {
    ArrayNode sites = Requests.JSON.createArrayNode();
    boolean retired = Requests.flag(request, "retired");
    for (View.Progress progress :
        view.progress().stream().filter(site -> site.retired() == retired).toList()) {
      ObjectNode site =
          sites
              .addObject()
              .put("site", progress.site())
              .put("settled", progress.settled())
              .put("retired", progress.retired())
              .put("set_aside", progress.setAside().orElse(null))
              .put("first", progress.readings().map(span -> time(span.afterMs())).orElse(null))
              .put("last", progress.readings().map(span -> time(span.untilMs())).orElse(null));
      progress.waiting().forEach(site.putArray("waiting")::add);
    }
    request.json(sites);
  }

  private void definition(Context request) {
    Site site = site(request);
    request
        .contentType("application/yaml; charset=utf-8")
        .header(Header.ETAG, DefinitionGuard.tagOf(site))
        .result(site.text());
  }

  private void sources(Context request) {
    String site = site(request).id();
    ArrayNode sources = Requests.JSON.createArrayNode();
    view.sourceStates().stream()
        .filter(state -> state.site().equals(site))
        .forEach(
            state ->
                InventoryJson.putMasses(
                    sources
                        .addObject()
                        .put("source", state.source())
                        .put("time", time(state.stampMs()))
                        .put("wind_10m_m_s", state.windMS())
                        .put("potential_g_m2", state.potentialGM2()),
                    state.gross(),
                    state.net()));
    request.json(sources);
  }

  private void inventory(Context request) throws IOException {
    String site = Requests.site(request);
    Selection selection =
        Requests.selection(
            request, Requests.choice(request, "by", Breakdown.TOTAL, Breakdown.class));
    CautionText words = Requests.cautionText(request);
    Format format = Requests.choice(request, "format", Format.JSON, Format.class);
    // The view holds only the running figure, so the guide's comes from the journal too.
    Optional<Long> asOfMs =
        Requests.asOfMs(request, view)
            .or(
                () ->
                    view.storedSite(site)
                        .filter(selection::isByTheGuide)
                        .map(defined -> System.currentTimeMillis()));
    if (asOfMs.isPresent()) {
      jobs()
          .download(
              request,
              "inventory",
              format.contentType,
              job ->
                  format.of(
                      replays
                          .inventory(job, asOfMs.get(), selection, words)
                          .orElseThrow(
                              () ->
                                  new NotFoundResponse(
                                      "site '"
                                          + site
                                          + "' was not defined by "
                                          + time(asOfMs.get())))));
    } else if (selection.by() == Breakdown.DAY || selection.by() == Breakdown.HOUR) {
      try (SpoolFile file = jobs().spool(format.of(present(site, selection, words)))) {
        JobRunner.send(request, format.contentType, file);
      }
    } else {
      format
          .of(present(site, selection, words))
          .writeTo(request.contentType(format.contentType).res().getOutputStream());
    }
  }

  private Inventory present(String site, Selection selection, CautionText words) {
    return view.inventory(site, selection, words)
        .flatMap(
            running ->
                view.storedSite(site)
                    .map(defined -> FiledInventory.withRemarks(running, defined, selection, words)))
        .orElseThrow(() -> Requests.undefined(site, view))
        .warning(feedWarnings.apply(site));
  }

  private void history(Context request) throws IOException {
    String site = Requests.site(request);
    boolean joinsEvents = Requests.flag(request, "join_events");
    long asOfMs = Requests.asOfMs(request, view).orElse(Long.MAX_VALUE);
    jobs()
        .download(
            request,
            "history",
            ContentType.JSON,
            job -> {
              List<History.Entry> history = replays.history(job, asOfMs, joinsEvents);
              if (history.isEmpty() && view.progress(site).isEmpty()) {
                throw Requests.undefined(site, view);
              }
              return out ->
                  Requests.JSON.writeValue(
                      out, history.stream().map(entry -> json(entry, joinsEvents)).iterator());
            });
  }

  private static ObjectNode json(History.Entry entry, boolean listsEvents) {
    ObjectNode json =
        Requests.JSON
            .createObjectNode()
            .put("received_from", time(entry.firstReceivedAtMs()))
            .put("received_until", time(entry.lastReceivedAtMs()))
            .put("sent_by", entry.sentBy())
            .put("what", entry.what())
            .put("facts", entry.facts());
    entry.details().forEach(json.putArray("details")::add);
    if (listsEvents) {
      entry.events().stream().map(FactJson::write).forEach(json.putArray("events")::add);
    }
    InventoryJson.putMasses(json.putObject("moved"), entry.gross(), entry.net());
    return json;
  }

  private Site site(Context request) {
    String site = Requests.site(request);
    return view.storedSite(site).orElseThrow(() -> Requests.undefined(site, view));
  }

  private JobRunner jobs() {
    return new JobRunner(replays.jobs());
  }
}
