package dev.saltation.alert;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.GustHour;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Changes;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.Scope;
import dev.saltation.ledger.SitePlan;
import dev.saltation.outlook.Foreseen;
import dev.saltation.result.Result;
import dev.saltation.site.Alerting;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Maintains a site's alerts. Call {@link #observe} with what the ledger has recalculated, and then
 * {@link #review} to update the alerts against the wall clock. Not thread-safe.
 */
public final class SiteAlerts {
  /**
   * What a review found.
   *
   * @param dueMs when to review again even if no fact comes, or {@link Long#MAX_VALUE}
   */
  public record Review(List<Notice> notices, long dueMs) {}

  private static final Codec<Boolean> FLAG = Codec.of(Encoder::flag, Decoder::flag);

  private final Ledger ledger;
  private final SiteStorage storage;
  private final AlertStore alerts;
  private final CapMonitor cap;
  private final DustWatch dust;
  private final Foresight foresight;
  private final Map<String, SourceStorms> sources = new TreeMap<>();
  private final Map<String, StationMonitor> stations = new TreeMap<>();

  /** Whether the last review found the site retired. */
  private boolean isMuted;

  public SiteAlerts(ByteStore store, String site, Ledger ledger) {
    this.ledger = ledger;
    storage = new SiteStorage(store, site);
    alerts = new AlertStore(storage);
    cap = new CapMonitor(storage, alerts);
    dust = new DustWatch(ledger);
    foresight = new Foresight(storage);
    isMuted = storage.get(Kind.ALERTS_MUTED, "", FLAG).orElse(false);
    StationMonitor.stationsIn(storage).forEach(this::station);
  }

  /** Takes note of when a new reading was received, which shows a clock that is ahead. */
  public void hear(WindReading reading, long receivedAtMs) {
    StationMonitor known = stations.get(reading.station());
    if (known != null) {
      known.hear(reading, receivedAtMs);
    } else if (StationClock.isAhead(reading.stampMs(), receivedAtMs)
        && ledger
            .site()
            .filter(site -> site.stations().containsKey(reading.station()))
            .isPresent()) {
      station(reading.station()).hear(reading, receivedAtMs);
    }
  }

  /** Takes note of recalculated hours and totals. No alert changes before the next review. */
  public void observe(Changes changes) {
    // Retractions go first: after a change of time zone, a retracted hour can come back at once.
    changes.results().forEach(this::observeResult);
    for (GustHour hour : changes.gustHours()) {
      Alerting.Storms settings = ledger.plan().site().alerting().stormsOf(hour.source());
      source(hour.source())
          .setHour(
              hour.hour().afterMs(), hour.parts().isEmpty() ? null : StormHour.of(hour, settings));
    }
  }

  /** Takes note of the levels that the outlook raises now. The site must be defined. */
  public void foresee(Map<String, Foreseen> levels, long nowMs) {
    foresight.replace(levels, ledger.plan().site().alerting().plan(), nowMs);
  }

  /** Opens, updates and closes the storm alerts, and in the scope {@code ALL} the others too. */
  public Review review(Scope scope, long nowMs) {
    List<Notice> notices = new ArrayList<>();
    long dueMs = Long.MAX_VALUE;
    if (isMuted != ledger.isRetired()) {
      setMuted(ledger.isRetired());
    }
    if (isMuted) {
      reviewRetired(notices::add, nowMs);
    } else if (ledger.site().isPresent()) {
      dueMs = reviewStorms(ledger.plan().site(), nowMs);
      if (scope == Scope.ALL) {
        dueMs = Math.min(dueMs, reviewOthers(ledger.plan(), notices::add, nowMs));
      }
    }
    notices.addAll(alerts.takeChanges());
    return new Review(notices, dueMs);
  }

  /**
   * Does as {@link Ledger#settle}, and then reports the alerts.
   *
   * @return when to call again even if no fact comes, or {@link Long#MAX_VALUE}
   * @deprecated {@code SitePipeline} runs the ledger and the alerts in order
   */
  @Deprecated
  public long settle(
      Scope scope,
      Consumer<Result> results,
      Consumer<Notice> notices,
      BooleanSupplier hasTime,
      long nowMs) {
    Consumer<Changes> next =
        changes -> {
          observe(changes);
          changes.results().forEach(results);
        };
    ledger.startRecalculation(scope).ifPresent(pass -> pass.run(hasTime, next));
    Review review = review(scope, nowMs);
    review.notices.forEach(notices);
    return review.dueMs;
  }

  /** Writes all cached changes to the store. */
  public void save() {
    storage.save();
  }

  private void observeResult(Result result) {
    if (result instanceof Result.SourceHour hour && hour.figure() == null) {
      source(hour.source()).setHour(hour.hour().afterMs(), null);
    } else if (result instanceof Result.StationHour hour
        && !ledger.isRetired()
        && ledger.plan().site().stations().containsKey(hour.station())) {
      station(hour.station()).observe(hour);
    } else if (result instanceof Result.PeriodTotal total && total.source() == null) {
      cap.observe(total);
    }
  }

  /**
   * A site that comes back has each source's latest storm judged afresh, since it may still blow.
   */
  private void setMuted(boolean muted) {
    isMuted = muted;
    storage.put(Kind.ALERTS_MUTED, "", FLAG, muted);
    if (!muted) {
      ledger
          .site()
          .ifPresent(site -> site.sources().keySet().forEach(id -> source(id).markLastHour()));
    }
  }

  private long reviewStorms(Site site, long nowMs) {
    Alerting settings = site.alerting();
    long dueMs = Long.MAX_VALUE;
    site.sources().keySet().forEach(this::source);
    for (Map.Entry<String, SourceStorms> storms : sources.entrySet()) {
      Source source = site.sources().get(storms.getKey());
      dueMs =
          Math.min(
              dueMs,
              storms
                  .getValue()
                  .review(
                      settings,
                      settings.silentAfterMs(source == null ? "" : source.station()),
                      nowMs));
    }
    return dueMs;
  }

  /** Closes every alert. Storms are still recorded, but as past ones, which page nobody. */
  private void reviewRetired(Consumer<Notice> notices, long nowMs) {
    alerts.closeUnless(subject -> false, nowMs);
    ledger
        .site()
        .ifPresent(
            site ->
                sources.values().forEach(storms -> storms.reviewAsPast(site.alerting(), nowMs)));
    stations.values().forEach(station -> station.forget(notices));
    stations.clear();
  }

  private long reviewOthers(SitePlan plan, Consumer<Notice> notices, long nowMs) {
    Site site = plan.site();
    Alerting settings = site.alerting();
    long dueMs = Math.min(cap.review(plan, ledger.figures(), nowMs), foresight.dueMs(nowMs));
    Map<String, Notice.Present> presentByStation = new HashMap<>();
    for (String id : site.stations().keySet()) {
      dueMs = Math.min(dueMs, station(id).review(plan.anemometer(id), settings, nowMs, notices));
      station(id).present().ifPresent(present -> presentByStation.put(id, present));
    }
    LevelMonitor levels = new LevelMonitor(plan, alerts, presentByStation, dust, nowMs);
    settings.plan().levels().forEach(level -> levels.review(level, foresight.of(level, nowMs)));
    for (String gone :
        stations.keySet().stream().filter(id -> !site.stations().containsKey(id)).toList()) {
      requireNonNull(stations.remove(gone)).forget(notices);
    }
    alerts.closeUnless(subject -> exists(subject, site), nowMs);
    return dueMs;
  }

  private static boolean exists(Alert.Subject subject, Site site) {
    Source source = site.sources().get(subject.target());
    return switch (subject.type()) {
      case WATCH, EROSION -> source != null && source.erodes();
      case RESPONSE -> site.alerting().plan().level(subject.target()).isPresent();
      case STATION_SILENT, SENSOR_SUSPECT, CLOCK_AHEAD ->
          site.stations().containsKey(subject.target());
      case CAP, SITE_SET_ASIDE -> true;
    };
  }

  private SourceStorms source(String id) {
    return sources.computeIfAbsent(id, unused -> new SourceStorms(storage, id, alerts));
  }

  private StationMonitor station(String id) {
    return stations.computeIfAbsent(id, unused -> new StationMonitor(storage, id, alerts));
  }
}
