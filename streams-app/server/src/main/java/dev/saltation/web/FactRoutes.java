package dev.saltation.web;

import dev.saltation.caution.CautionText;
import dev.saltation.caution.SiteCautions;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Retirement;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Decoding;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Publisher;
import dev.saltation.server.Barrier;
import dev.saltation.server.Pipeline;
import dev.saltation.server.Throttle;
import dev.saltation.site.RefusedDefinitionException;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.stationfile.FileContext;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Takes facts in. An answer comes only once Kafka has them. */
public final class FactRoutes {
  private static final Duration FOR_A_DEFINITION = Duration.ofSeconds(60);

  private final Pipeline pipeline;
  private final Clock clock;
  private final View view;
  private final EventWarnings eventWarnings;

  private final Throttle throttle;
  private final Addressees addressees;
  private final DefinitionGuard guard;

  public FactRoutes(Pipeline pipeline, Clock clock) {
    this(pipeline, new Throttle(pipeline), clock);
  }

  public FactRoutes(Pipeline pipeline, Throttle throttle, Clock clock) {
    this.pipeline = pipeline;
    this.throttle = throttle;
    this.clock = clock;
    view = new View(pipeline.services().database());
    eventWarnings = new EventWarnings(view, clock);
    addressees = new Addressees(view, clock);
    guard = new DefinitionGuard(pipeline, view);
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.put("/api/v1/sites/{site}/definition", this::define);
    routes.post(
        "/api/v1/sites/{site}/readings",
        request -> RowBodies.handle(request, body -> take(request, readings(request, body))));
    routes.post(
        "/api/v1/sites/{site}/events",
        request -> RowBodies.handle(request, body -> takeEvents(request, events(request, body))));
    routes.post("/api/v1/sites/{site}/retire", this::retire);
    routes.post("/api/v1/sites/{site}/wait", this::await);
  }

  private void define(Context request) {
    Requests.refuseDryRun(request);
    Site site = definition(Decoding.text(request.bodyAsBytes()), Requests.site(request)).site();
    guard.write(request, site, () -> publish(request, List.of(new Definition(site))));
    addressees.defined(site);
    request
        .header(Header.ETAG, DefinitionGuard.tagOf(site))
        .json(
            Map.of("site", site.id(), "warnings", CautionText.PLAIN.of(SiteCautions.slips(site))));
  }

  static Definition definition(String text, String id) {
    Site site = SiteFile.parse(text, "definition");
    if (!site.id().equals(id)) {
      throw new BadInputException(
          "the definition is of site '" + site.id() + "', not of '" + id + "'");
    }
    return new Definition(site);
  }

  /** A mistyped id is refused, or retiring it would make one more site. */
  private void retire(Context request) {
    Requests.refuseOtherParameters(request, "sent_by");
    String site = Requests.site(request);
    try (Barrier barrier = pipeline.barrier(FOR_A_DEFINITION)) {
      barrier.awaitListed(site);
    }
    if (view.progress(site).isEmpty()) {
      throw Requests.undefined(site, view);
    }
    publish(request, List.of(new Retirement()));
    addressees.retired(site);
    try (Barrier barrier = pipeline.barrier(FOR_A_DEFINITION)) {
      barrier.awaitListed(site);
    }
    request.json(
        Map.of(
            "site",
            site,
            "retired",
            view.progress(site).filter(View.Progress::retired).isPresent()));
  }

  private PostedRows readings(Context request, byte[] body) {
    Requests.refuseDryRun(request);
    if (RowBodies.isJson(request, body)) {
      return JsonRows.read(body, row -> FactJson.readings(row, clock.millis()));
    }
    return table(
        request,
        (site, query) ->
            TableRows.readings(
                body, new FileContext(site, query.station(), query.settings(), clock.millis())));
  }

  private PostedRows events(Context request, byte[] body) {
    Requests.refuseDryRun(request);
    return RowBodies.isJson(request, body)
        ? JsonRows.read(body, row -> List.of(FactJson.event(row)))
        : table(request, (site, query) -> TableRows.events(body, site, query.settings()));
  }

  private PostedRows table(Context request, BiFunction<Site, TableQuery, PostedRows> reader) {
    Site site = runningSite(Requests.site(request));
    try {
      return reader.apply(site, new TableQuery(request));
    } catch (BadInputException refusal) {
      throw TableQuery.reworded(refusal);
    }
  }

  /** A table is read on the site's clock and by its stations' settings, so it needs the newest. */
  private Site runningSite(String id) {
    Optional<Site> shown = addressees.justDefined(id).or(() -> shownSite(id));
    if (shown.isEmpty()) {
      awaitResults(id, FOR_A_DEFINITION);
      shown = shownSite(id);
    }
    return shown.orElseThrow(
        () ->
            new NotFoundResponse(
                "site '"
                    + id
                    + "' is not defined, so a table's local times cannot be read; define it first, or post JSON"));
  }

  private Optional<Site> shownSite(String id) {
    try {
      return view.site(id);
    } catch (RefusedDefinitionException setAside) {
      // The table is not at fault, and a gateway drops one that it is told is.
      throw new UnavailableException(String.valueOf(setAside.getMessage()));
    }
  }

  private void takeEvents(Context request, PostedRows rows) {
    String site = Requests.site(request);
    List<Event> events = rows.facts().stream().map(Event.class::cast).toList();
    eventWarnings.about(site, events).forEach(rows::warn);
    take(request, rows);
    eventWarnings.published(site, events);
  }

  private void take(Context request, PostedRows rows) {
    addressees.warningsAbout(Requests.site(request), rows.facts()).forEach(rows::warn);
    publish(request, rows.facts());
    request.status(rows.allWereRefused() ? 422 : 200).json(rows.answer());
  }

  private void publish(Context request, List<? extends Fact> facts) {
    Publisher publisher = pipeline.installation().services().publisher();
    throttle.inBatches(
        facts,
        batch -> publisher.publishFacts(Requests.site(request), batch, Requests.sender(request)));
  }

  private void await(Context request) {
    String site = Requests.site(request);
    awaitResults(site, Duration.ofSeconds(Requests.wholeNumber(request, "timeout_s", 600, 86_400)));
    request.json(
        Map.of("waiting", view.progress(site).map(View.Progress::waiting).orElse(List.of())));
  }

  private void awaitResults(String site, Duration timeout) {
    try (Barrier barrier = pipeline.barrier(timeout)) {
      barrier.awaitResults(site);
    }
  }
}
