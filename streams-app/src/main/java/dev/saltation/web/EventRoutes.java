package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.saltation.fact.Event;
import dev.saltation.fact.SiteFact;
import dev.saltation.server.Barrier;
import dev.saltation.server.Pipeline;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists a site's events as they stand, so that one can be found and withdrawn. */
public record EventRoutes(Pipeline pipeline) {
  private static final Duration FOR_INTAKE = Duration.ofMinutes(2);

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/events", this::list);
  }

  private void list(Context request) {
    String site = Requests.site(request);
    try (Barrier barrier = pipeline.barrier(FOR_INTAKE)) {
      barrier.awaitJournalled();
    }
    List<SiteFact> versions = new ArrayList<>();
    pipeline
        .installation()
        .journal()
        .read(
            site,
            Long.MAX_VALUE,
            sent -> {
              if (sent.fact() instanceof Event) {
                versions.add(sent);
              }
            });
    ArrayNode events = Requests.JSON.createArrayNode();
    standing(versions).forEach(event -> events.add(FactJson.write(event)));
    request.json(events);
  }

  /** The newest version of each, unless the newest that said so either way withdrew it. */
  static List<Event> standing(List<SiteFact> inJournalOrder) {
    Map<String, Event> newest = new LinkedHashMap<>();
    Map<String, Boolean> withdrawn = new HashMap<>();
    inJournalOrder.stream()
        .sorted(Comparator.comparingLong(sent -> sent.provenance().sentAtMs()))
        .forEachOrdered(
            sent -> {
              Event event = (Event) sent.fact();
              newest.put(event.identity(), event);
              if (event.cancelled() != null) {
                withdrawn.put(event.identity(), event.withdraws());
              }
            });
    return newest.values().stream()
        .filter(event -> !withdrawn.getOrDefault(event.identity(), false))
        .sorted(Comparator.comparingLong(Event::timeMs))
        .toList();
  }
}
