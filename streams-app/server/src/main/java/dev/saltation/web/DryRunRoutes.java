package dev.saltation.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.history.Preview;
import dev.saltation.ingest.JsonText;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.job.Job;
import dev.saltation.job.SpoolFile;
import dev.saltation.result.Figure;
import dev.saltation.server.Pipeline;
import dev.saltation.server.Replays;
import dev.saltation.site.Site;
import dev.saltation.view.View;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Says what sending some facts would do, and keeps none of them. */
public record DryRunRoutes(Replays replays, Clock clock) {
  private static final long MOST_BYTES = 2L * 1024 * 1024 * 1024;

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.post("/api/v1/sites/{site}/dry-run", this::tryOut);
  }

  private void tryOut(Context request) throws IOException {
    if (Uploads.areIn(request)) {
      try (Uploads uploads = UploadedFacts.receive(request, replays.jobs())) {
        Pipeline pipeline = replays.pipeline();
        Site site =
            Requests.newestSite(request, pipeline, new View(pipeline.services().database()));
        tryOut(
            request,
            (job, facts) ->
                new UploadedFacts(request, site, job, clock.millis()).read(uploads, facts));
      }
      return;
    }
    String site = Requests.site(request);
    if (request.req().getContentLengthLong() > MOST_BYTES) {
      throw tooLarge();
    }
    try (SpoolFile body =
        new JobRunner(replays.jobs()).spool(out -> copy(request.bodyInputStream(), out))) {
      tryOut(request, (job, facts) -> forEachFact(body, site, facts));
    }
  }

  private void tryOut(Context request, BiConsumer<Job, Consumer<Fact>> reader) {
    Preview.Outcome outcome =
        new JobRunner(replays.jobs())
            .run(
                request,
                Requests.site(request),
                "dry-run",
                job -> {
                  // Read once ahead, so that a faulty row is refused before the long part.
                  job.enter("checking the facts");
                  reader.accept(job, fact -> job.check());
                  long nowMs = clock.millis();
                  Preview preview =
                      new Preview(
                          replays.ledger(job, Long.MAX_VALUE),
                          new Provenance("dry-run", nowMs, nowMs));
                  job.enter("trying the facts");
                  reader.accept(job, preview);
                  job.enter("calculating");
                  return preview.finish();
                });
    request.json(json(outcome));
  }

  private static void copy(InputStream body, OutputStream out) throws IOException {
    if (IOUtils.copyLarge(body, out, 0, MOST_BYTES + 1) > MOST_BYTES) {
      throw tooLarge();
    }
  }

  private void forEachFact(SpoolFile body, String site, Consumer<Fact> visitor) {
    long row = 0;
    try (JsonParser parser = JsonText.MAPPER.createParser(body.path().toFile())) {
      while (parser.nextToken() != null) {
        row++;
        factsIn(JsonRows.row(parser), site).forEach(visitor);
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException("row " + row + ": " + e.getMessage(), e);
    } catch (JsonProcessingException e) {
      throw new BadInputException("the body " + JsonText.fault(e), e);
    } catch (IOException e) {
      throw new BadInputException("the body is not text: " + e.getMessage(), e);
    }
  }

  private List<? extends Fact> factsIn(JsonNode row, String site) {
    if (row.has("definition")) {
      return List.of(FactRoutes.definition(row.path("definition").asText(), site));
    }
    return row.has("type") ? List.of(FactJson.event(row)) : FactJson.readings(row, clock.millis());
  }

  private static ObjectNode json(Preview.Outcome outcome) {
    ObjectNode json = Requests.JSON.createObjectNode();
    put(json.putObject("readings"), outcome.readings());
    put(json.putObject("events"), outcome.events());
    put(json.putObject("definitions"), outcome.definitions());
    return json.setAll(totalsOf(outcome));
  }

  /** How far each source would move, and which facts would then wait. */
  static ObjectNode totalsOf(Preview.Outcome outcome) {
    ObjectNode json = Requests.JSON.createObjectNode();
    ArrayNode totals = json.putArray("totals");
    for (Preview.Move move : outcome.totals()) {
      ObjectNode total = totals.addObject().put("source", move.source());
      put(total.putObject("before"), move.before());
      put(total.putObject("after"), move.after());
    }
    outcome.waiting().forEach(json.putArray("waiting")::add);
    return json;
  }

  private static void put(ObjectNode json, Preview.Counts counts) {
    json.put("new", counts.added())
        .put("replacing", counts.replacing())
        .put("repeated", counts.repeated());
  }

  private static void put(ObjectNode json, @Nullable Figure figure) {
    InventoryJson.putMasses(
        json, figure == null ? null : figure.gross(), figure == null ? null : figure.net());
  }

  private static ContentTooLargeResponse tooLarge() {
    return new ContentTooLargeResponse(
        "a dry run may have at most "
            + (MOST_BYTES >> 30)
            + " GiB of JSON, about 18 million readings; try fewer files");
  }
}
