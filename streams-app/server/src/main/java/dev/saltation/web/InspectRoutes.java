package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Names;
import dev.saltation.job.Job;
import dev.saltation.job.Jobs;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.stationfile.EventsFile;
import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.FileReportJson;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Input;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;

/** Says how one uploaded file is understood, and what it leaves to be chosen. It keeps nothing. */
public record InspectRoutes(View view, Jobs jobs, Clock clock) {
  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.post("/api/v1/inspect", this::inspect);
  }

  private void inspect(Context request) throws IOException {
    try (Uploads uploads = UploadedFacts.receive(request, jobs)) {
      if (uploads.files().size() > 1) {
        throw new BadInputException("inspect takes one file");
      }
      Uploads.File file = uploads.files().get(0);
      String id = Requests.optional(request, "site", Names::siteId);
      Site site = id == null ? null : Requests.usableSite(id, view);
      // It reads no journal, so it need not wait for the site's reports.
      request.json(
          new JobRunner(jobs)
              .run(
                  request,
                  null,
                  "inspect",
                  job -> {
                    job.enter("reading the files");
                    return site == null
                        ? inspectForNewSite(request, file, job)
                        : inspect(new UploadedFacts(request, site, job, clock.millis()), file);
                  }));
    }
  }

  /** A file that names its stations is read again, for a site that has just those. */
  private ObjectNode inspectForNewSite(Context request, Uploads.File file, Job job) {
    ZoneId zone =
        requireNonNullElse(
            Requests.optional(request, "timezone", FileSettings::parseClock), ZoneOffset.UTC);
    Function<List<String>, ObjectNode> reader =
        stations ->
            inspect(
                new UploadedFacts(request, Site.ofStations(zone, stations), job, clock.millis()),
                file);
    List<String> usual = List.of(DraftQuery.wording(request).text("station"));
    ObjectNode answer = reader.apply(usual);
    List<String> named = answer.path("report").path("stations").findValuesAsText("station");
    return named.isEmpty() || named.equals(usual) ? answer : reader.apply(named);
  }

  private ObjectNode inspect(UploadedFacts reader, Uploads.File file) {
    ObjectNode answer = Requests.JSON.createObjectNode().putNull("refusal").putNull("report");
    Input input = reader.open(file);
    try {
      FileReport report;
      if (file.field().equals(UploadedFacts.READINGS)) {
        report = reader.readings(file, input).read(reading -> {});
      } else {
        EventsFile table = reader.events(file, input);
        report = table.report();
        answer.put("withdrawn_events", view.countWithdrawn(reader.site().id(), table.events()));
      }
      ObjectNode json = FileReportJson.of(report);
      report.warnings().stream().map(TableQuery::reworded).forEach(json.putArray("warnings")::add);
      answer.set("report", json);
      report.refuseIfNoRowIsUsed();
    } catch (BadInputException refusal) {
      answer.put("refusal", TableQuery.reworded(String.valueOf(refusal.getMessage())));
    }
    Decisions decisions = input.decisions();
    return answer
        .putPOJO("taken", decisions.taken())
        .putPOJO("stated", decisions.stated())
        .putPOJO("open", decisions.open())
        .putPOJO("columns", decisions.columns());
  }
}
