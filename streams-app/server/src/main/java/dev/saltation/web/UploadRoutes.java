package dev.saltation.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Withdrawal;
import dev.saltation.history.Preview;
import dev.saltation.history.Reversal;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Names;
import dev.saltation.job.Job;
import dev.saltation.server.BulkSender;
import dev.saltation.server.Pipeline;
import dev.saltation.server.Replays;
import dev.saltation.server.Throttle;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Takes in uploaded files, and takes any one change back. */
public record UploadRoutes(
    Pipeline pipeline, Replays replays, Throttle throttle, View view, Clock clock) {
  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.post("/api/v1/sites/{site}/files", this::upload);
    routes.get("/api/v1/sites/{site}/undo", this::previewUndo);
    routes.post("/api/v1/sites/{site}/undo", this::undo);
  }

  private void upload(Context request) throws IOException {
    Requests.refuseDryRun(request);
    try (Uploads uploads =
        Uploads.of(request, replays.jobs(), UploadedFacts.READINGS, UploadedFacts.EVENTS)) {
      Site site = Requests.newestSite(request, pipeline, view);
      int others = uploads.files().size() - 1;
      String sentBy =
          signed(request, uploads.files().get(0).name() + (others == 0 ? "" : " +" + others));
      request.json(
          run(
              request,
              "upload",
              job -> {
                UploadedFacts reader = new UploadedFacts(request, site, job, clock.millis());
                // Read once ahead, so that a file that is damaged at its end sends nothing.
                job.enter("reading the files");
                reader.read(uploads, fact -> {});
                job.finishWithoutClient();
                job.enter("sending");
                BulkSender sender = new BulkSender(pipeline, throttle, site.id(), sentBy, null);
                reader.read(uploads, sender);
                return receipt(sentBy, sender.finish());
              }));
    }
  }

  private void previewUndo(Context request) {
    Reversal.Change change = change(request);
    request.json(
        run(
            request,
            "undo",
            job -> {
              Reversal reversal = reversal(job, change);
              long nowMs = Math.max(clock.millis(), reversal.leastVersionMs());
              Preview preview =
                  new Preview(reversal.ledger(), new Provenance("dry-run", nowMs, nowMs));
              Map<String, Long> counts = new TreeMap<>();
              reversal.forEachRemedy(
                  preview.andThen(fact -> counts.merge(kindOf(fact), 1L, Long::sum)));
              return DryRunRoutes.totalsOf(preview.finish()).putPOJO("remedies", counts);
            }));
  }

  private void undo(Context request) {
    Reversal.Change change = change(request);
    String sentBy = signed(request, "undo");
    request.json(
        run(
            request,
            "undo",
            job -> {
              Reversal reversal = reversal(job, change);
              job.finishWithoutClient();
              job.enter("sending");
              long leastMs = reversal.leastVersionMs();
              BulkSender sender =
                  new BulkSender(
                      pipeline,
                      throttle,
                      Requests.site(request),
                      sentBy,
                      leastMs > clock.millis() ? Instant.ofEpochMilli(leastMs) : null);
              reversal.forEachRemedy(sender);
              return receipt(sentBy, sender.finish());
            }));
  }

  private Reversal.Change change(Context request) {
    Requests.refuseOtherParameters(
        request, "sender", "received_from", "received_until", "sent_by", "job");
    if (request.bodyAsBytes().length > 0) {
      throw new BadInputException("this route takes no body; name the change in the query");
    }
    String site = Requests.site(request);
    if (view.progress(site).isEmpty()) {
      throw Requests.undefined(site, view);
    }
    ZoneId zone = Requests.zone(request, view);
    Function<String, Long> instantMs = text -> Moment.parse(text, zone).epochMs();
    Reversal.Change change =
        new Reversal.Change(
            Requests.required(request, "sender", name -> Names.id("it", name)),
            Requests.required(request, "received_from", instantMs),
            Requests.required(request, "received_until", instantMs));
    if (change.lastReceivedAtMs() < change.firstReceivedAtMs()) {
      throw new BadInputException("received_until must not be before received_from");
    }
    return change;
  }

  private Reversal reversal(Job job, Reversal.Change change) {
    Reversal reversal = new Reversal(requireNonNull(job.request().site()), change, job::newStore);
    replays.read(job, Long.MAX_VALUE, reversal);
    return reversal;
  }

  private ObjectNode run(Context request, String what, Function<Job, ObjectNode> work) {
    return new JobRunner(replays.jobs()).run(request, Requests.site(request), what, work);
  }

  private static String kindOf(Fact remedy) {
    if (remedy instanceof Event event) {
      return event.withdraws() ? "events_withdrawn" : "events_restored";
    }
    if (remedy instanceof ReadingVersion) {
      return remedy instanceof Withdrawal ? "readings_withdrawn" : "readings_restored";
    }
    return "definitions_restored";
  }

  /** The history then tells one upload from the next, and from its sender's other facts. */
  private static String signed(Context request, String what) {
    return Names.shortened(Requests.sender(request) + " (" + what + ")", Names.LONGEST_ID);
  }

  private static ObjectNode receipt(String sentBy, LongSummaryStatistics receivedAtMs) {
    boolean isEmpty = receivedAtMs.getCount() == 0;
    return Requests.JSON
        .createObjectNode()
        .put("facts", receivedAtMs.getCount())
        .put("sender", sentBy)
        .put("received_from", isEmpty ? null : JsonValues.time(receivedAtMs.getMin()))
        .put("received_until", isEmpty ? null : JsonValues.time(receivedAtMs.getMax()));
  }
}
