package dev.saltation.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.forecastfile.ForecastFile;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.LogLaw;
import dev.saltation.report.outlook.Backtest;
import dev.saltation.server.Barrier;
import dev.saltation.server.Pipeline;
import dev.saltation.server.Replays;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Moment;
import dev.saltation.view.OutlookView;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes in forecasts, and gives a site's outlook and its backtest. */
public final class OutlookRoutes {

  private static final Duration WAIT = Duration.ofMinutes(2);
  private static final List<String> FORECAST_PARAMETERS =
      List.of(
          "station",
          "height_m",
          "sent_by",
          "wind_unit",
          "rain_unit",
          "clock",
          "dates",
          "stamp",
          "column");

  private final Replays replays;
  private final View view;
  private final Clock clock;

  public OutlookRoutes(Replays replays, View view, Clock clock) {
    this.replays = replays;
    this.view = view;
    this.clock = clock;
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.post("/api/v1/sites/{site}/forecast", this::receive);
    routes.get("/api/v1/sites/{site}/outlook", this::latest);
    routes.post("/api/v1/sites/{site}/outlook", this::tryOut);
    routes.get("/api/v1/sites/{site}/backtest", this::backtest);
  }

  private void receive(Context request) throws IOException, InterruptedException {
    Site site = Requests.newestSite(request, replays.pipeline(), view);
    ForecastFile file = read(request, site, clock.millis());
    if (!file.hasWind()) {
      throw new BadInputException(TableQuery.reworded(file.refusal(site.zone())));
    }
    replays.pipeline().outlooks().receive(site.id(), file.forecasts());
    request.json(
        Map.of(
            "understood",
            file.describe(site.zone()),
            "warnings",
            file.warnings().stream().map(TableQuery::reworded).toList()));
  }

  private void latest(Context request) throws InterruptedException {
    Site site = site(request);
    if (request.queryParam("at") != null || request.queryParam("as_of") != null) {
      request.json(replayed(request, null, atMs(request, site)));
      return;
    }
    Pipeline pipeline = replays.pipeline();
    if (Requests.flag(request, "wait")) {
      pipeline.outlooks().awaitRenewal(site.id());
      try (Barrier barrier = pipeline.barrier(WAIT)) {
        barrier.awaitView();
      }
    }
    // A page asks from the start, and a site's first outlook may be a moment away.
    new OutlookView(pipeline.services().database())
        .latest(site)
        .ifPresentOrElse(request::json, () -> request.status(HttpStatus.NO_CONTENT));
  }

  private void tryOut(Context request) throws IOException, InterruptedException {
    Site site = site(request);
    long atMs = atMs(request, site);
    ForecastFile file = read(request, site, atMs, "at", "as_of", "wait", "job");
    request.json(replayed(request, file, atMs));
  }

  private void backtest(Context request) {
    Selection selection = Requests.selection(request, Breakdown.TOTAL);
    request.json(fromJournal(request, "backtest", ledger -> Backtest.json(ledger, selection)));
  }

  private ObjectNode replayed(Context request, @Nullable ForecastFile file, long atMs) {
    return fromJournal(request, "outlook", ledger -> OutlookView.ofLedger(ledger, file, atMs));
  }

  private ObjectNode fromJournal(
      Context request, String jobName, Function<Ledger, ObjectNode> answer) {
    String site = site(request).id();
    long asOfMs = Requests.asOfMs(request, view).orElse(Long.MAX_VALUE);
    return new JobRunner(replays.jobs())
        .run(
            request,
            site,
            jobName,
            job -> {
              Ledger ledger = replays.ledger(job, asOfMs);
              SiteFile.usable(
                  ledger
                      .site()
                      .orElseThrow(
                          () ->
                              new NotFoundResponse("site '" + site + "' was not defined by then")));
              return answer.apply(ledger);
            });
  }

  private static ForecastFile read(Context request, Site site, long atMs, String... otherParameters)
      throws IOException, InterruptedException {
    Requests.refuseOtherParameters(
        request,
        Stream.concat(FORECAST_PARAMETERS.stream(), Stream.of(otherParameters))
            .toArray(String[]::new));
    TableQuery query = new TableQuery(request);
    double heightM =
        requireNonNullElse(
            Requests.optional(request, "height_m", OutlookRoutes::number),
            LogLaw.REFERENCE_HEIGHT_M);
    ForecastFile.Context context =
        new ForecastFile.Context(site, query.station(), Requests.sender(request), heightM, atMs);
    List<ForecastFile> read = new ArrayList<>();
    try {
      RowBodies.handle(
          request, body -> read.add(ForecastFile.read("body", body, query.settings(), context)));
    } catch (BadInputException refusal) {
      throw TableQuery.reworded(refusal);
    }
    return read.get(0);
  }

  private static double number(String text) {
    if (!text.matches("\\d{1,3}(\\.\\d{1,6})?")) {
      throw new IllegalArgumentException("must be a number of metres, such as 10");
    }
    return Double.parseDouble(text);
  }

  private long atMs(Context request, Site site) {
    return requireNonNullElse(
        Requests.optional(request, "at", text -> Moment.parse(text, site.zone()).epochMs()),
        Requests.asOfMs(request, view).orElse(clock.millis()));
  }

  private Site site(Context request) {
    return Requests.usableSite(Requests.site(request), view);
  }
}
