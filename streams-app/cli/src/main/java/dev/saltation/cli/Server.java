package dev.saltation.cli;

import dev.saltation.access.Access;
import dev.saltation.delivery.AlertDelivery;
import dev.saltation.embedded.FileRegistry;
import dev.saltation.embedded.Ports;
import dev.saltation.embedded.RegistryRoutes;
import dev.saltation.ingest.Feeds;
import dev.saltation.ingest.FeedsFile;
import dev.saltation.input.UnavailableException;
import dev.saltation.job.Jobs;
import dev.saltation.kafka.Patience;
import dev.saltation.server.Failures;
import dev.saltation.server.Logbook;
import dev.saltation.server.Metrics;
import dev.saltation.server.Pipeline;
import dev.saltation.server.PipelineGauges;
import dev.saltation.server.Readiness;
import dev.saltation.server.Replays;
import dev.saltation.server.Resources;
import dev.saltation.server.Services;
import dev.saltation.server.SetAsideSites;
import dev.saltation.server.Throttle;
import dev.saltation.server.Withdrawals;
import dev.saltation.view.AirView;
import dev.saltation.view.AlertView;
import dev.saltation.view.SiteStatus;
import dev.saltation.view.View;
import dev.saltation.web.AirRoutes;
import dev.saltation.web.AlertRoutes;
import dev.saltation.web.BackupRoutes;
import dev.saltation.web.CautionRoutes;
import dev.saltation.web.DeadLetterRoutes;
import dev.saltation.web.DryRunRoutes;
import dev.saltation.web.EditorRoutes;
import dev.saltation.web.EventRoutes;
import dev.saltation.web.FactRoutes;
import dev.saltation.web.FeedRoutes;
import dev.saltation.web.HealthRoutes;
import dev.saltation.web.InspectRoutes;
import dev.saltation.web.JobRoutes;
import dev.saltation.web.OutlookRoutes;
import dev.saltation.web.PageRoutes;
import dev.saltation.web.ReportRoutes;
import dev.saltation.web.ResultRoutes;
import dev.saltation.web.ReviewRoutes;
import dev.saltation.web.ShiftRoutes;
import dev.saltation.web.TileServer;
import dev.saltation.web.UndoRoutes;
import dev.saltation.web.UploadRoutes;
import dev.saltation.web.WebServer;
import dev.saltation.web.WithdrawalRoutes;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts a whole instance together. It stops cleanly when it is closed, or when the process is told
 * to end.
 */
final class Server implements AutoCloseable {
  final Resources resources = new Resources();
  @Nullable TileServer tiles;
  private final Patience running = resources.own(new Patience());
  private final Failures failures = new Failures();
  private final Thread onExit = new Thread(this::stop, "stop");

  Server() {
    resources.own(failures.watchAllThreads());
    resources.own(new KafkaFaults(failures));
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * Returns the server's URL once it is ready. Health is served from before the services are waited
   * for.
   */
  URI start(ServiceOptions options, Access access, int port, FeedsFile feedsFile, PrintWriter err) {
    int freePort = Ports.claim(access.address(), port, "--port");
    Services services = options.open(resources);
    View view = new View(services.database());
    Clock clock = Clock.systemUTC();
    Metrics metrics = resources.own(new Metrics(services.database(), clock));
    Pipeline pipeline = resources.own(new Pipeline(services, metrics.registry()));
    Readiness readiness = resources.own(new Readiness(pipeline, failures));
    resources.own(new PipelineGauges(pipeline, readiness, metrics.registry()));

    Jobs jobs = new Jobs(services.folder()::scratchFile);
    Replays replays = new Replays(pipeline, jobs);
    Throttle throttle = new Throttle(pipeline);
    Withdrawals withdrawals = new Withdrawals(pipeline, replays, throttle, clock);
    Feeds feeds = resources.own(new Feeds(feedsFile, metrics.registry(), clock));
    readiness.warnOf("feeds", feeds::warning);
    readiness.warnOf("sites", () -> SetAsideSites.warning(view.setAside()));
    AlertView alerts = new AlertView(services.database());
    List<Consumer<JavalinDefaultRoutingApi>> routes =
        new ArrayList<>(
            List.of(
                new HealthRoutes(pipeline, readiness, metrics)::addTo,
                new FactRoutes(pipeline, throttle, clock)::addTo,
                new WithdrawalRoutes(withdrawals, view)::addTo,
                new UploadRoutes(pipeline, jobs, throttle, view, clock)::addTo,
                new UndoRoutes(replays, throttle, view, clock)::addTo,
                new InspectRoutes(view, jobs, clock)::addTo,
                new EditorRoutes(view, jobs)::addTo,
                new ReviewRoutes(view, withdrawals)::addTo,
                new DryRunRoutes(replays, clock)::addTo,
                new JobRoutes(jobs)::addTo,
                new EventRoutes(new Logbook(pipeline))::addTo,
                new FeedRoutes(feeds)::addTo,
                new ResultRoutes(view, replays, feeds::warningsAbout)::addTo,
                new CautionRoutes(view, feeds, clock)::addTo,
                new ReportRoutes(replays, view, clock)::addTo,
                new AirRoutes(replays, view, new AirView(services.database()), clock)::addTo,
                new AlertRoutes(view, alerts)::addTo,
                new OutlookRoutes(replays, view, clock)::addTo,
                new PageRoutes(new SiteStatus(services.database()), readiness, clock, tiles)::addTo,
                new ShiftRoutes(view, clock)::addTo,
                new DeadLetterRoutes(pipeline, view, feeds, clock)::addTo,
                new BackupRoutes(pipeline, clock, jobs)::addTo));
    if (options.alertmanager != null) {
      AlertDelivery delivery =
          resources.own(new AlertDelivery(options.alertmanager, alerts, clock, metrics.registry()));
      delivery.start();
      readiness.warnOf("delivery", delivery::warning);
    }

    if (services.registry() instanceof FileRegistry embedded) {
      routes.add(new RegistryRoutes(embedded)::addTo);
    }
    resources.own(new WebServer(access, freePort, routes));
    resources.own(jobs);
    pipeline.start(options.partitions);
    feeds.start(pipeline.installation(), readiness::awaitReady, throttle::admit);
    if (!readiness.awaitReady()) {
      throw new UnavailableException("Stopped while starting.");
    }
    pipeline.shortenSegments();
    URI url = access.url(freePort);
    err.println(
        "Saltation is ready at "
            + url
            + ", on Kafka at "
            + services.cluster().address()
            + (services.registry() instanceof FileRegistry
                ? ", with its registry at " + url + "/registry."
                : "."));
    return url;
  }

  /**
   * Sleeps for the duration and returns true, or returns false as soon as the server is stopping.
   */
  boolean runsFor(Duration time) {
    return running.pause(time);
  }

  private void stop() {
    running.close();
    resources.close();
  }

  @Override
  public void close() {
    boolean processIsEnding = running.isClosed();
    stop();
    if (!processIsEnding) {
      Runtime.getRuntime().removeShutdownHook(onExit);
    }
  }
}
