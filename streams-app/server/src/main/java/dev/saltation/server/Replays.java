package dev.saltation.server;

import static java.util.Objects.requireNonNull;

import dev.saltation.caution.CautionText;
import dev.saltation.fact.SiteFact;
import dev.saltation.history.History;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Selection;
import dev.saltation.job.Job;
import dev.saltation.job.Jobs;
import dev.saltation.ledger.Ledger;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.view.View;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Answers from a site's facts as they stood at an instant, by running a ledger over its journal.
 * Each answer is a job, and its ledger is on disk.
 */
public final class Replays {
  private static final Duration FOR_INTAKE = Duration.ofMinutes(2);

  private final Pipeline pipeline;
  private final Jobs jobs;

  /** With a queue of its own. */
  public Replays(Pipeline pipeline) {
    this(pipeline, new Jobs(pipeline.services().folder()::scratchFile));
  }

  public Replays(Pipeline pipeline, Jobs jobs) {
    this.pipeline = pipeline;
    this.jobs = jobs;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  public Jobs jobs() {
    return jobs;
  }

  /** Empty where the site was not defined by then. */
  public Optional<Inventory> inventory(String site, long asOfMs, Selection selection) {
    return jobs.run(
        Job.Request.of(site, "inventory"),
        job -> inventory(job, asOfMs, selection, CautionText.PLAIN));
  }

  /**
   * With its warnings in the reader's words. Empty where the job's site was not defined by then.
   */
  public Optional<Inventory> inventory(
      Job job, long asOfMs, Selection selection, CautionText words) {
    Ledger ledger = ledger(job, asOfMs);
    return ledger
        .site()
        .map(
            defined -> {
              ledger.settleWithin(selection.bounds(ledger.plan().calendar()), result -> {});
              return FiledInventory.of(ledger, selection, View.MOST_INVENTORY_ROWS, words);
            });
  }

  public List<History.Entry> history(String site, long asOfMs) {
    return jobs.run(Job.Request.of(site, "history"), job -> history(job, asOfMs, false));
  }

  public List<History.Entry> history(Job job, long asOfMs, boolean joinsEvents) {
    History history = new History(siteOf(job), job.newStore(), joinsEvents);
    read(job, asOfMs, history);
    return history.finish();
  }

  /**
   * A ledger of the job's site with the facts received by then, in which nothing is calculated yet.
   */
  public Ledger ledger(Job job, long asOfMs) {
    Ledger ledger = new Ledger(job.newStore(), siteOf(job));
    read(job, asOfMs, sent -> ledger.receive(sent.fact(), sent.provenance()));
    return ledger;
  }

  /** Hands the facts received by then to the reader, and gives what is made of them afterwards. */
  public <T> T afterFacts(
      String site, long asOfMs, Consumer<SiteFact> reader, Supplier<T> product) {
    return jobs.run(
        Job.Request.of(site, "replay"),
        job -> {
          read(job, asOfMs, reader);
          return product.get();
        });
  }

  /** Hands the facts of the job's site that were received by then to the reader. */
  public void read(Job job, long asOfMs, Consumer<SiteFact> reader) {
    // A fact that was received in time must not be missed because intake has yet to reach it.
    try (Barrier barrier = pipeline.barrier(FOR_INTAKE)) {
      barrier.awaitJournalled();
    }
    job.enter("reading the journal");
    pipeline.installation().journal().read(siteOf(job), asOfMs, reader, job::advance);
    job.enter("calculating");
  }

  static String siteOf(Job job) {
    return requireNonNull(job.request().site());
  }
}
