package dev.saltation.web;

import static dev.saltation.web.JsonValues.measured;
import static dev.saltation.web.JsonValues.time;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.Choices;
import dev.saltation.view.AlertView;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.List;
import java.util.function.Function;

/** Lists a site's alerts, the newest first. */
public record AlertRoutes(View view, AlertView alerts) {

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/alerts", this::list);
  }

  private void list(Context request) {
    String site = Requests.site(request);
    String asked = request.queryParam("state");
    String state =
        asked == null
            ? null
            : Requests.valid(
                () -> Choices.parse(List.of("open", "closed"), Function.identity(), asked));
    // An empty list for a mistyped site would read as all clear.
    if (view.progress(site).isEmpty()) {
      throw new NotFoundResponse("there is no site '" + site + "'");
    }
    request.json(
        alerts.alerts(site, state, Requests.wholeNumber(request, "limit", 1000, 100_000)).stream()
            .map(AlertRoutes::json)
            .toList());
  }

  static ObjectNode json(AlertView.Entry alert) {
    ObjectNode json =
        Requests.JSON
            .createObjectNode()
            .put("site", alert.site())
            .put("id", alert.id())
            .put("kind", alert.kind())
            .put("source", alert.source())
            .put("station", alert.station())
            .put("state", alert.isOpen() ? "open" : "closed")
            .put("pages", alert.pages())
            .put("without_data", alert.withoutData())
            .put("start", time(alert.startMs()))
            .put("last", time(alert.lastMs()))
            .put("closed_at", time(alert.closedMs()))
            .put("peak_wind_10m_m_s", measured(alert.peakWindMS()))
            .put("peak_direction_deg", measured(alert.peakDirectionDeg()))
            .put("gross_pm10_kg", measured(alert.grossPm10Kg()))
            .put("pm10_kg", measured(alert.pm10Kg()))
            .put("detail", alert.detail())
            .put("summary", alert.summary());
    if (alert.duty() != null) {
      alert
          .duty()
          .actions()
          .forEach(json.put("owner", alert.duty().owner()).putArray("actions")::add);
    }
    alert.sectors().forEach(json.putArray("sectors")::add);
    alert.controls().forEach(json.putArray("controls")::add);
    alert.receptors().forEach(json.putArray("receptors")::add);
    return json;
  }
}
