package dev.saltation.web;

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
import dev.saltation.server.Replays;
import dev.saltation.server.Throttle;
import dev.saltation.time.Moment;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Takes any one change back, or says what that would do. */
public record UndoRoutes(Replays replays, Throttle throttle, View view, Clock clock) {
  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/undo", this::preview);
    routes.post("/api/v1/sites/{site}/undo", this::undo);
  }

  private void preview(Context request) {
    answer(request, change(request), (job, reversal) -> preview(reversal));
  }

  private void undo(Context request) {
    Reversal.Change change = change(request);
    String sentBy = Receipts.signed(request, "undo");
    answer(request, change, (job, reversal) -> send(job, reversal, Requests.site(request), sentBy));
  }

  private void answer(
      Context request, Reversal.Change change, BiFunction<Job, Reversal, ObjectNode> work) {
    String site = Requests.site(request);
    request.json(
        new JobRunner(replays.jobs())
            .run(
                request,
                site,
                "undo",
                job -> {
                  Reversal reversal = new Reversal(site, change, job::newStore);
                  replays.read(job, Long.MAX_VALUE, reversal);
                  return work.apply(job, reversal);
                }));
  }

  private ObjectNode preview(Reversal reversal) {
    long nowMs = Math.max(clock.millis(), reversal.leastVersionMs());
    Preview preview = new Preview(reversal.ledger(), new Provenance("dry-run", nowMs, nowMs));
    Map<String, Long> counts = new TreeMap<>();
    reversal.forEachRemedy(preview.andThen(fact -> counts.merge(kindOf(fact), 1L, Long::sum)));
    return DryRunRoutes.totalsOf(preview.finish()).putPOJO("remedies", counts);
  }

  private ObjectNode send(Job job, Reversal reversal, String site, String sentBy) {
    job.finishWithoutClient();
    job.enter("sending");
    long leastMs = reversal.leastVersionMs();
    Instant version = leastMs > clock.millis() ? Instant.ofEpochMilli(leastMs) : null;
    BulkSender sender = new BulkSender(replays.pipeline(), throttle, site, sentBy, fact -> version);
    reversal.forEachRemedy(sender);
    return Receipts.of(sentBy, sender.finish());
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

  private static String kindOf(Fact remedy) {
    if (remedy instanceof Event event) {
      return event.withdraws() ? "events_withdrawn" : "events_restored";
    }
    if (remedy instanceof ReadingVersion) {
      return remedy instanceof Withdrawal ? "readings_withdrawn" : "readings_restored";
    }
    return "definitions_restored";
  }
}
