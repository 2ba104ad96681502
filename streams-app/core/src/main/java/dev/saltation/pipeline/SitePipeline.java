package dev.saltation.pipeline;

import dev.saltation.alert.Notice;
import dev.saltation.alert.SiteAlerts;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Changes;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.Recalculation;
import dev.saltation.ledger.Scope;
import dev.saltation.outlook.Foreseen;
import dev.saltation.result.Result;
import dev.saltation.storage.ByteStore;
import dev.saltation.time.Millis;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Takes one site's facts through every stage, in order. Each stage returns what it changed and
 * calls no later stage, so the data flow one way.
 *
 * <ol>
 *   <li><b>Intake</b> ends here. The intake topology has decoded the fact and keyed it by site; the
 *       ledger stores it, and marks the time range that it can affect as dirty.
 *   <li><b>Quality control and 10 m wind</b> check each station's readings in that range.
 *   <li><b>Friction velocity and erosion potential</b>, or a source's other method, give its hours.
 *   <li><b>Totals</b> sum the hours into days, months and years.
 *   <li><b>Alerts</b> find storms, silent stations, suspect sensors and passed caps, and raise the
 *       response plan's levels.
 *   <li><b>Outputs</b> publish each result and alert that changed.
 * </ol>
 *
 * <p>Intake runs for each fact. The other stages run when the caller chooses, for all the facts
 * since the last run. Not thread-safe.
 */
public final class SitePipeline {
  private final Ledger ledger;
  private final SiteAlerts alerts;

  /** Opens the site's state in the store, as it was last saved. */
  public SitePipeline(ByteStore store, String site) {
    ledger = new Ledger(store, site);
    alerts = new SiteAlerts(store, site, ledger);
  }

  /** Stage 1. Returns false for a repeat or an outdated version, which changes nothing. */
  public boolean receive(Fact fact, Provenance provenance) {
    boolean changed = ledger.receive(fact, provenance);
    if (changed && fact instanceof WindReading wind) {
      alerts.hear(wind, provenance.receivedAtMs());
    }
    return changed;
  }

  /**
   * Stages 2 to 6, a local day at a time, the earliest first. If time is up before the work is, a
   * source that is waiting gets a turn, and then the present is done, so that a live gust never
   * waits for the past.
   *
   * @return when to run again even if no fact comes, or {@link Long#MAX_VALUE}
   */
  public long run(
      Scope scope,
      Consumer<Result> results,
      Consumer<Notice> notices,
      TimeSlice slice,
      long nowMs) {
    Recalculation pass = ledger.startRecalculation(scope).orElse(null);
    if (pass == null) {
      return Long.MAX_VALUE;
    }
    if (slice.includesPast()) {
      runPast(pass, slice, results);
    }
    // A live reading may be a little late, or its clock a little ahead.
    for (long stampMs : List.of(nowMs - 2 * Millis.HOUR, nowMs + Millis.HOUR)) {
      pass.presentDay(stampMs).ifPresent(day -> run(day, () -> true, results));
    }
    handOn(pass.finish(), results);
    SiteAlerts.Review review = alerts.review(scope, nowMs);
    review.notices().forEach(notices);
    return review.dueMs();
  }

  private void runPast(Recalculation pass, TimeSlice slice, Consumer<Result> results) {
    for (Optional<Recalculation.Day> day = pass.nextDay(); day.isPresent(); day = pass.nextDay()) {
      run(day.get(), slice.allowsSource(), results);
      if (!slice.allowsDay().getAsBoolean()) {
        pass.waitingDay().ifPresent(waiting -> run(waiting, slice.allowsSource(), results));
        return;
      }
    }
  }

  private void run(Recalculation.Day day, BooleanSupplier allowsSource, Consumer<Result> results) {
    handOn(day.checkWeather(), results);
    for (String source : day.sources()) {
      handOn(day.calculateEmissions(source), results);
      if (!allowsSource.getAsBoolean()) {
        break;
      }
    }
    handOn(day.sumTotals(), results);
  }

  /** As {@link SiteAlerts#foresee}. The next run raises or ends the levels. */
  public void foresee(Map<String, Foreseen> levels, long nowMs) {
    alerts.foresee(levels, nowMs);
  }

  /** Writes all cached changes to the store. */
  public void save() {
    ledger.save();
    alerts.save();
  }

  /** Returns the ledger, for queries about the site's facts and pending work. */
  public Ledger ledger() {
    return ledger;
  }

  /**
   * Shows the changes to the alerts, which are judged at the end of the pass, and publishes the
   * results. This is done source by source, so that a large site's whole day is never held in
   * memory.
   */
  private void handOn(Changes changes, Consumer<Result> results) {
    alerts.observe(changes);
    changes.results().forEach(results);
  }
}
