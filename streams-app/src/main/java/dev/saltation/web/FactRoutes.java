package dev.saltation.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Reading;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Decoding;
import dev.saltation.server.Barrier;
import dev.saltation.server.Pipeline;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Takes facts in. An answer comes only once Kafka has them. */
public record FactRoutes(Pipeline pipeline, Clock clock) {

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.put("/api/v1/sites/{site}/definition", this::define);
    routes.post("/api/v1/sites/{site}/readings", request -> takeRows(request, this::readings));
    routes.post(
        "/api/v1/sites/{site}/events",
        request -> takeRows(request, row -> List.of(FactJson.event(row))));
    routes.post("/api/v1/sites/{site}/wait", this::await);
  }

  private void define(Context request) {
    Site site = SiteFile.parse(Decoding.text(request.bodyAsBytes()), "definition");
    if (!site.id().equals(Requests.site(request))) {
      throw new BadInputException(
          "the definition is of site '" + site.id() + "', not of '" + Requests.site(request) + "'");
    }
    publish(request, List.of(new Definition(site)));
    request.json(Map.of("site", site.id()));
  }

  private List<Reading> readings(JsonNode row) {
    List<Reading> readings = FactJson.readings(row);
    readings.get(0).checkNotAheadOf(clock.millis());
    return readings;
  }

  /** Takes the good rows, and names each of the others by its number, from 1. */
  private void takeRows(Context request, Function<JsonNode, List<? extends Fact>> reader) {
    JsonNode body = Requests.json(request);
    JsonNode rows = body.isArray() ? body : Requests.JSON.createArrayNode().add(body);
    List<Fact> facts = new ArrayList<>();
    ArrayNode refused = Requests.JSON.createArrayNode();
    for (int i = 0; i < rows.size(); i++) {
      try {
        facts.addAll(reader.apply(rows.get(i)));
      } catch (IllegalArgumentException e) {
        refused.addObject().put("row", i + 1).put("cause", e.getMessage());
      }
    }
    publish(request, facts);
    ObjectNode answer =
        Requests.JSON.createObjectNode().put("accepted", rows.size() - refused.size());
    request
        .status(facts.isEmpty() && !refused.isEmpty() ? 422 : 200)
        .json(answer.set("refused", refused));
  }

  private void publish(Context request, List<? extends Fact> facts) {
    pipeline
        .installation()
        .services()
        .publisher()
        .publishFacts(Requests.site(request), facts, Requests.sender(request));
  }

  private void await(Context request) {
    String site = Requests.site(request);
    try (Barrier barrier =
        pipeline.barrier(
            Duration.ofSeconds(Requests.wholeNumber(request, "timeout_s", 600, 86_400)))) {
      barrier.awaitResults(site);
    }
    List<String> waiting =
        new View(pipeline.services().database())
            .progress(site)
            .map(View.Progress::waiting)
            .orElse(List.of());
    request.json(Map.of("waiting", waiting));
  }
}
