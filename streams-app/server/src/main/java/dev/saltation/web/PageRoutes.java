package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.access.Holder;
import dev.saltation.report.document.Language;
import dev.saltation.server.Readiness;
import dev.saltation.time.Millis;
import dev.saltation.view.SiteOverview;
import dev.saltation.view.SiteStatus;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.GoneResponse;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The status page: its files, and the documents that it draws. */
public record PageRoutes(
    SiteStatus status, Readiness readiness, Clock clock, @Nullable TileServer tiles) {
  /** Readings age even while nothing arrives. */
  private static final long REDRAW_EVERY_MS = 5 * Millis.SECOND;

  /** A page whose map has no background. */
  public PageRoutes(SiteStatus status, Readiness readiness, Clock clock) {
    this(status, readiness, clock, null);
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    new PageFiles(tiles).addTo(routes);
    routes.get("/api/v1/overview", this::overview);
    routes.get("/api/v1/sites/{site}/places", this::places);
    routes.get("/api/v1/sites/{site}/description", this::description);
    routes.get("/api/v1/sites/{site}/status", this::describe);
  }

  /** Pages ask more than twice a second, so the usual answer is a cheap 304. */
  private void describe(Context request) {
    String site = Requests.site(request);
    long nowMs = clock.millis();
    boolean ready = Readiness.isReady(readiness.checks());
    String tag = "\"" + status.edition() + "-" + ready + "-" + nowMs / REDRAW_EVERY_MS + "\"";
    if (tag.equals(request.header(Header.IF_NONE_MATCH))) {
      request.status(304).header(Header.ETAG, tag);
      return;
    }
    ObjectNode answer =
        status
            .describe(site, nowMs)
            .orElseThrow(
                () ->
                    new View(status.database())
                            .progress(site)
                            .filter(View.Progress::retired)
                            .isPresent()
                        ? new GoneResponse("site '" + site + "' is retired")
                        : new NotFoundResponse("site '" + site + "' is not defined"));
    request.header(Header.ETAG, tag).json(answer.put("ready", ready));
  }

  private void overview(Context request) {
    Optional<Holder> user = AccessFilter.holder(request);
    ObjectNode answer =
        Requests.JSON
            .createObjectNode()
            .put("now", JsonValues.time(clock.millis()))
            .put("may_write", user.filter(Holder::isReadOnly).isEmpty())
            .putPOJO("tiles", tiles);
    answer.putArray("sites").addAll(new SiteOverview(status.database()).sites());
    request.json(answer);
  }

  private void places(Context request) {
    View view = new View(status.database());
    String id = Requests.site(request);
    request.json(
        PlacesJson.of(view.storedSite(id).orElseThrow(() -> Requests.undefined(id, view))));
  }

  private void description(Context request) {
    View view = new View(status.database());
    String id = Requests.site(request);
    request.json(
        SiteJson.of(
            view.storedSite(id).orElseThrow(() -> Requests.undefined(id, view)),
            view.progress(id),
            Requests.choice(request, "lang", Language.EN, Language.class)));
  }
}
