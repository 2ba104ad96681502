package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Sensor;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.server.Barrier;
import dev.saltation.server.Withdrawals;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Takes readings back. */
public record WithdrawalRoutes(Withdrawals withdrawals, View view) {
  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/withdraw", request -> answer(request, false));
    routes.post("/api/v1/sites/{site}/withdraw", request -> answer(request, true));
  }

  private void answer(Context request, boolean withdraws) {
    Requests.refuseOtherParameters(
        request, "station", "from", "to", "interval_s", "only", "sent_by", "job");
    String site = Requests.site(request);
    String sentBy = Requests.sender(request);
    if (request.bodyAsBytes().length > 0) {
      throw new BadInputException(
          "this route takes no body; give station, from and to in the query");
    }
    try (Barrier barrier = withdrawals.pipeline().barrier(Duration.ofMinutes(2))) {
      barrier.awaitListed(site);
    }
    if (view.progress(site).isEmpty()) {
      throw Requests.undefined(site, view);
    }
    Optional<Site> defined =
        view.storedSite(site).filter(stored -> SiteFile.refusalOf(stored).isEmpty());
    Withdrawals.Filter filter = filter(request, defined);
    List<Withdrawals.Found> found =
        new JobRunner(withdrawals.replays().jobs())
            .run(
                request,
                site,
                "withdraw",
                job ->
                    withdraws
                        ? withdrawals.withdraw(job, filter, sentBy)
                        : withdrawals.find(job, filter));

    ZoneId zone = defined.map(Site::zone).orElse(ZoneOffset.UTC);
    ObjectNode answer =
        Requests.JSON
            .createObjectNode()
            .put("station", filter.station())
            .put("from", Moment.label(filter.stamps().afterMs(), zone))
            .put("to", Moment.label(filter.stamps().untilMs(), zone))
            .put("withdrawn", withdraws)
            .put("readings", found.stream().mapToLong(Withdrawals.Found::readings).sum());
    ArrayNode kinds = answer.putArray("found");
    found.forEach(
        kind ->
            kinds
                .addObject()
                .put("sensor", kind.sensor().label())
                .put("interval_s", kind.intervalS())
                .put("readings", kind.readings())
                .put("first", Moment.label(kind.firstMs(), zone))
                .put("last", Moment.label(kind.lastMs(), zone)));
    ArrayNode warnings = answer.putArray("warnings");
    defined
        .map(stored -> stored.stations().keySet())
        .filter(ids -> found.isEmpty() && !ids.contains(filter.station()))
        .ifPresent(
            ids ->
                warnings.add(
                    "Station '"
                        + filter.station()
                        + "' is not defined; "
                        + Choices.hint(filter.station(), ids)));
    if (found.isEmpty() && warnings.isEmpty()) {
      warnings.add(
          "No reading matches."
              + (filter.intervalS() == null && filter.sensor() == null
                  ? ""
                  : " A dry run with no interval and no sensor lists those of that span."));
    }
    request.json(answer);
  }

  private static Withdrawals.Filter filter(Context request, Optional<Site> site) {
    String station = Requests.required(request, "station", id -> Names.id("it", id));
    Span stamps =
        new Span(
            Requests.required(request, "from", text -> instantMs(text, site)),
            Requests.required(request, "to", text -> instantMs(text, site)));
    if (stamps.isEmpty()) {
      throw new BadInputException(
          "to must be after from; a date alone means the start of that day");
    }
    return new Withdrawals.Filter(
        station,
        stamps,
        request.queryParam("interval_s") == null
            ? null
            : Requests.wholeNumber(request, "interval_s", 1, Reading.LONGEST_INTERVAL_S),
        Requests.optional(request, "only", word -> Choices.parse(Sensor.class, word)));
  }

  /** With no definition there is no local clock, so a time must read the same in any zone. */
  private static long instantMs(String text, Optional<Site> site) {
    long epochMs = Moment.parse(text, site.map(Site::zone).orElse(ZoneOffset.UTC)).epochMs();
    if (site.isEmpty() && epochMs != Moment.parse(text, ZoneOffset.ofHours(1)).epochMs()) {
      throw new IllegalArgumentException(
          "the site has no usable definition to give its time zone, so give an offset, as in 2024-03-01T08:00-03:00");
    }
    return epochMs;
  }
}
