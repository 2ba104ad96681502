package dev.saltation.web;

import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.input.BadInputException;
import dev.saltation.job.Job;
import dev.saltation.job.Jobs;
import dev.saltation.site.Site;
import dev.saltation.stationfile.EventsFile;
import dev.saltation.stationfile.FileContext;
import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.ReadingsFile;
import dev.saltation.stationfile.table.Input;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads uploaded files of readings and of events, just as {@code send} reads its own. */
record UploadedFacts(Context request, Site site, Job job, long nowMs) {
  static final String READINGS = "readings";
  private static final String EVENTS = "events";

  /** All of an upload's events are on the heap at once. */
  private static final int MOST_EVENTS = 200_000;

  static Uploads receive(Context request, Jobs jobs) throws IOException {
    return Uploads.of(request, jobs, READINGS, EVENTS);
  }

  /** Hands over the events and then the readings. A doubt in any file refuses them all first. */
  void read(Uploads uploads, Consumer<Fact> facts) {
    boolean reinstates = Requests.flag(request, "reinstate");
    List<FileReport> reports = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    List<ReadingsFile> readings = new ArrayList<>();
    try {
      for (Uploads.File file : uploads.files()) {
        if (file.field().equals(READINGS)) {
          readings.add(readings(file, open(file)));
          continue;
        }
        EventsFile table = events(file, open(file));
        reports.add(table.report());
        events.addAll(table.events());
        if (events.size() > MOST_EVENTS) {
          throw new ContentTooLargeResponse(
              "an upload may have at most " + MOST_EVENTS + " events");
        }
      }
      events.forEach(
          event ->
              facts.accept(reinstates && !event.withdraws() ? event.withCancelled(false) : event));
      ReadingsFile.readAll(readings, facts, reports::add);
      reports.forEach(FileReport::refuseIfNoRowIsUsed);

    } catch (BadInputException refusal) {
      throw TableQuery.reworded(refusal);
    }
  }

  Input open(Uploads.File file) {
    Input input = Input.of(file.name(), file.content().path(), query(file).part());
    input.onProgress(job::advance);
    return input;
  }

  ReadingsFile readings(Uploads.File file, Input input) {
    TableQuery query = query(file);
    return ReadingsFile.understand(
        input, new FileContext(site, query.station(), query.settings(), nowMs));
  }

  EventsFile events(Uploads.File file, Input input) {
    return EventsFile.read(input, site, query(file).settings().dates());
  }

  private TableQuery query(Uploads.File file) {
    return new TableQuery(request, file.number() + ".");
  }
}
