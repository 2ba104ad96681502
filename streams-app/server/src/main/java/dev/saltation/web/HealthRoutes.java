package dev.saltation.web;

import static java.util.Objects.requireNonNull;

import dev.saltation.server.Metrics;
import dev.saltation.server.Pipeline;
import dev.saltation.server.Readiness;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.Map;
import java.util.TreeMap;

/** The health and metrics routes, for those who operate the server. */
public record HealthRoutes(Pipeline pipeline, Readiness readiness, Metrics metrics) {

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get(
        "/health/live",
        request -> {
          boolean live = readiness.isLive();
          request.status(live ? 200 : 503).json(Map.of("live", live));
        });
    routes.get(
        "/health/ready",
        request -> {
          Map<String, String> checks = readiness.checks();
          boolean ready = Readiness.isReady(checks);
          request
              .status(ready ? 200 : 503)
              .json(
                  new TreeMap<>(
                      Map.of("ready", ready, "checks", checks, "warnings", readiness.warnings())));
        });
    routes.get(
        "/metrics",
        request ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(metrics.scrape()));
    routes.get(
        "/api/v1/openapi.yaml",
        request ->
            request
                .contentType("application/yaml")
                .result(requireNonNull(HealthRoutes.class.getResourceAsStream("/openapi.yaml"))));
  }
}
