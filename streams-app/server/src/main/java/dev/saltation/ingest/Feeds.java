package dev.saltation.ingest;

import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.VitalThread;
import dev.saltation.server.Installation;
import dev.saltation.server.Resources;
import dev.saltation.server.Services;
import dev.saltation.site.Site;
import dev.saltation.view.View;
import dev.saltation.wire.Keyed;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Runs each feed on a thread of its own. One that fails says why, and tries again. */
public final class Feeds implements AutoCloseable {
  private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(1);
  private static final Duration FOR_LAST_BATCH = Duration.ofSeconds(5);

  private final FeedsFile file;
  private final MeterRegistry meters;
  private final Clock clock;
  private final Patience running = new Patience();
  private final Resources resources = new Resources();
  private final List<FeedState> states = new CopyOnWriteArrayList<>();
  private final List<MqttIntake> intakes = new CopyOnWriteArrayList<>();

  public Feeds(FeedsFile file, MeterRegistry meters, Clock clock) {
    this.file = file;
    this.meters = meters;
    this.clock = clock;
  }

  /**
   * Starts every feed.
   *
   * @param awaitView returns once the view, where followed files find their site, is first ready
   */
  public void start(Installation installation, Runnable awaitView) {
    start(installation, awaitView, readings -> {});
  }

  /**
   * Starts the feeds, and paces those that follow files.
   *
   * @param throttle returns once that many readings of a followed file may be published
   */
  public void start(Installation installation, Runnable awaitView, IntConsumer throttle) {
    Services services = installation.services();
    if (!file.followed.isEmpty()) {
      SentReadings sent =
          resources.own(new SentReadings(services.folder().followed(installation.journal())));
      file.followed.forEach(files -> follow(files, sent, services, awaitView, throttle));
    }
    file.forecasts.forEach(service -> ask(service, services, awaitView));
    for (MqttBroker broker : file.brokers) {
      subscribe(
          broker,
          services.publisher()::publish,
          visitor -> services.reader().forEachOpenLetter((id, letter) -> visitor.accept(letter)));
    }
  }

  void subscribe(MqttBroker broker, Consumer<List<Keyed>> kafka, OpenLetters letters) {
    FeedState state = newState(broker.name());
    MqttIntake intake = new MqttIntake(broker, kafka, state, meters);
    intakes.add(intake);
    MqttSession session = new MqttSession(broker, intake, state, running, clock);
    repeat(
        state,
        () -> {},
        () -> {
          intake.retryLetters(letters, clock);
          session.run();
        });
  }

  /**
   * Has the feed that wrote the dead letter parse it again, and returns the reason if that fails.
   */
  public Optional<String> resend(DeadLetterRecord letter) {
    return intakes.stream()
        .filter(intake -> intake.wrote(letter))
        .findFirst()
        .map(
            intake ->
                intake
                    .retry(letter, clock.instant())
                    .map(
                        faults -> faults + ". If the feeds file is at fault, mend it and restart."))
        .orElseGet(
            () ->
                Optional.of(
                    "it came from "
                        + letter.getOrigin().getTopic()
                        + ", which is no input topic and none of this instance's feeds"));
  }

  public List<FeedState> states() {
    return List.copyOf(states);
  }

  /**
   * Counts the feeds that fail. It names none, since readiness needs no token and names hold paths.
   */
  public Optional<String> warning() {
    long failing = states.stream().filter(state -> state.problems.failure().isPresent()).count();
    return failing == 0
        ? Optional.empty()
        : Optional.of(
            "Nothing arrives from "
                + failing
                + " of "
                + states.size()
                + " feeds; /api/v1/feeds says why.");
  }

  /** What is dropped or in doubt in the files that this instance follows for the site. */
  public List<String> warningsAbout(String site) {
    return states.stream().flatMap(state -> state.warningsAbout(site).stream()).toList();
  }

  private void follow(
      LoggerFiles files,
      SentReadings sent,
      Services services,
      Runnable awaitView,
      IntConsumer throttle) {
    FeedState state = newState(files.name());
    Destination kafka =
        (site, readings, sentBy) -> {
          throttle.accept(readings.size());
          services.publisher().publishFacts(site, readings, sentBy);
        };
    FileFollower follower = new FileFollower(files, sent, kafka, state);
    View view = new View(services.database());
    repeat(
        state,
        awaitView,
        () -> withSite(files.site(), view, state, site -> follower.poll(site, clock.millis())));
  }

  private void ask(ForecastService service, Services services, Runnable awaitView) {
    FeedState state = newState(service.name());
    ForecastPoller poller =
        new ForecastPoller(
            service, services.publisher()::publish, state, ForecastPoller.ANSWERS_WITHIN);
    View view = new View(services.database());
    repeat(
        state,
        awaitView,
        () -> {
          if (poller.isDue(clock.millis())) {
            withSite(service.site(), view, state, site -> poller.poll(site, clock.millis()));
          }
        });
  }

  private static void withSite(String id, View view, FeedState state, Consumer<Site> round) {
    view.site(id)
        .ifPresentOrElse(
            round,
            () ->
                state.failed(
                    "site '"
                        + id
                        + "' is not defined yet; send it with 'saltation send --site FILE'"));
  }

  private FeedState newState(String name) {
    FeedState state = new FeedState(name);
    states.add(state);
    Gauge.builder("saltation.feed.up", state, feed -> feed.problem().isEmpty() ? 1 : 0)
        .description("1 while the feed works")
        .tag("feed", name)
        .register(meters);
    FunctionCounter.builder("saltation.feed.readings", state, FeedState::readings)
        .description("Readings that the feed has published")
        .tag("feed", name)
        .register(meters);
    return state;
  }

  private void repeat(FeedState state, Runnable first, Runnable round) {
    Thread thread =
        new VitalThread(
            "feed-" + states.size(),
            () -> {
              first.run();
              running.repeat(round, BETWEEN_ROUNDS, state.problems);
            });
    thread.start();
    // Wait for the last batch, so that what Kafka already has is recorded as sent, or acknowledged,
    // before shutdown.
    resources.<AutoCloseable>own(() -> thread.join(FOR_LAST_BATCH.toMillis()));
  }

  @Override
  public void close() {
    running.close();
    resources.close();
  }
}
