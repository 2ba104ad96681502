package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.server.Logbook;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.List;

/** Lists a site's current events, so that one can be found and withdrawn. */
public record EventRoutes(Logbook logbook) {
  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/events", this::list);
  }

  /**
   * The client of release 0.1.0 refuses a field or a type that it does not know, so newer ones ask
   * for more.
   */
  private void list(Context request) {
    List<ObjectNode> events =
        logbook.standing(Requests.site(request)).stream()
            .filter(
                event ->
                    !event.type().isResponse() || request.queryParams("with").contains("responses"))
            .map(FactJson::write)
            .toList();
    if (!request.queryParams("with").contains("efficiency_pct")) {
      events.forEach(event -> event.remove("efficiency_pct"));
    }
    request.json(events);
  }
}
