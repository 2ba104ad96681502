package dev.saltation.server;

import dev.saltation.access.Verdict;
import dev.saltation.avro.ForecastRecord;
import dev.saltation.avro.OutlookRecord;
import dev.saltation.avro.Revision;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.ProblemLog;
import dev.saltation.kafka.VitalThread;
import dev.saltation.outlook.Forecast;
import dev.saltation.outlook.Outlook;
import dev.saltation.outlook.SiteFork;
import dev.saltation.topology.OutlookDesk;
import dev.saltation.wire.ForecastRecords;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.OutlookRecords;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out and publishes the outlooks of the sites whose ledgers run here. One thread does it,
 * from forks, so no alert ever waits for an outlook. A site that changes while it waits is done
 * once.
 */
public final class Outlooks implements OutlookDesk, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Outlooks.class);

  /** With no news the hours still pass, and a forecast goes stale. */
  private static final Duration RENEW_EVERY = Duration.ofMinutes(15);

  private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

  /** A site's latest fork, and what came of the one before. */
  private static final class Held {
    volatile @Nullable SiteFork fork;
    volatile @Nullable Verdict verdict;
    volatile @Nullable Future<?> renewal;
    volatile long restsUntilMs;
    final AtomicBoolean isQueued = new AtomicBoolean();
    final ProblemLog problems = new ProblemLog(LOG, "An outlook is not renewed, since ");

    final PublishedOutlook published;

    Held(PublishedOutlook published) {
      this.published = published;
    }
  }

  private final Installation installation;
  private final Clock clock;
  private final ForecastBook forecasts;
  private final Map<String, Held> sites = new ConcurrentHashMap<>();

  private final ScheduledExecutorService worker =
      new ScheduledThreadPoolExecutor(
          1, job -> new VitalThread("outlook", job), new ThreadPoolExecutor.DiscardPolicy());
  private long sequence;

  Outlooks(Installation installation, Clock clock) {
    this.installation = installation;
    this.clock = clock;
    forecasts = new ForecastBook(installation.services(), site -> queue(site, Duration.ZERO));
    forecasts.start();
    Future<?> unused =
        worker.scheduleWithFixedDelay(
            () -> sites.keySet().forEach(site -> queue(site, Duration.ZERO)),
            RENEW_EVERY.toMillis(),
            RENEW_EVERY.toMillis(),
            TimeUnit.MILLISECONDS);
  }

  @Override
  public void offer(String site, @Nullable SiteFork fork) {
    sites.computeIfAbsent(
                site, unused -> new Held(new PublishedOutlook(site, installation.services())))
            .fork =
        fork;
    queue(site, Duration.ZERO);
  }

  @Override
  public void release(String site) {
    sites.remove(site);
  }

  @Override
  public @Nullable Verdict verdict(String site) {
    Held held = sites.get(site);
    return held == null ? null : held.verdict;
  }

  /** Returns once Kafka has the forecasts. */
  public void receive(String site, List<Forecast> sent) {
    List<Keyed> records =
        sent.stream().map(forecast -> ForecastRecords.keyed(site, forecast)).toList();
    installation.services().publisher().publish(records);
    records.forEach(record -> forecasts.add(record.key(), (ForecastRecord) record.value()));
  }

  /** Waits for the outlook that is due, if the site's ledger runs here. */
  public void awaitRenewal(String site) throws InterruptedException {
    Held held = sites.get(site);
    Future<?> renewal = held == null ? null : held.renewal;
    try {
      if (renewal != null) {
        renewal.get(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      throw new UnavailableException("the outlook is still being worked out", e);
    }
  }

  Optional<String> warning() {
    return sites.values().stream()
        .flatMap(held -> held.problems.failure().stream())
        .sorted()
        .findFirst();
  }

  private void queue(String site, Duration delay) {
    Held held = sites.get(site);
    if (held != null && held.isQueued.compareAndSet(false, true)) {
      held.renewal =
          worker.schedule(
              () -> renew(site, held),
              Math.max(delay.toMillis(), held.restsUntilMs - clock.millis()),
              TimeUnit.MILLISECONDS);
    }
  }

  private void renew(String site, Held held) {
    held.isQueued.set(false);
    if (!forecasts.isRead()) {
      // Without them, a level that a forecast has raised would end at each restart.
      queue(site, RETRY_AFTER);
      return;
    }
    long startMs = clock.millis();
    try {
      publish(site, held, startMs);
      held.problems.clear();
    } catch (UnavailableException outage) {
      // The checks of Kafka and of the view report that.
      queue(site, RETRY_AFTER);
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (!worker.isShutdown()) {
        held.problems.report("site '" + site + "' failed with " + ProblemLog.causeOf(failure));
        LOG.debug("The outlook failed", failure);
      }
    }
    // A site rests as long as it took, so that a flood of events takes half a core at most.
    held.restsUntilMs = 2 * clock.millis() - startMs;
  }

  private void publish(String site, Held held, long nowMs) {
    // The time orders the records of instances that have had the site in turn.
    sequence = Math.max(sequence + 1, nowMs);
    Revision revision = new Revision(installation.generation().getGeneration(), sequence);
    List<OutlookRecord> records = List.of();
    SiteFork fork = held.fork;
    if (fork != null) {
      Outlook outlook = Outlook.of(fork, forecasts.of(site, nowMs), nowMs);
      held.verdict = new Verdict(nowMs, outlook.foreseen());
      records = OutlookRecords.of(outlook, revision);
    }
    // The site may have moved to another instance meanwhile.
    if (held.equals(sites.get(site))) {
      held.published.replaceWith(records, nowMs, revision);
    }
  }

  @Override
  public void close() {
    forecasts.close();
    worker.shutdownNow();
  }
}
