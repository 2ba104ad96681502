package dev.saltation.topology;

import dev.saltation.alert.Notice;
import dev.saltation.fact.Reading;
import dev.saltation.fact.SiteFact;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.Scope;
import dev.saltation.outlook.Foreseen;
import dev.saltation.pipeline.SitePipeline;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.result.Result;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.GuardedStore;
import dev.saltation.storage.StagedStore;
import dev.saltation.wire.RawRecord;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A site's pipeline, whose changes reach the state store only at a commit, so that a step that
 * fails leaves no trace. A commit of a few readings only adds them to the {@link RedoLog}. Any
 * other is a checkpoint, which writes all that has changed since the last.
 */
final class StagedPipeline {
  /** More steps than this at once are a backlog, whose readings take less room in their chunks. */
  private static final int MOST_STEPS_AN_ENTRY = 16;

  /**
   * The log holds between this many steps and twice as many, so that sites take turns at
   * checkpoints.
   */
  private static final int LEAST_STEPS_LOGGED = 40;

  /** The pipeline in memory, and the entries that it has written since its checkpoint. */
  private static final class Loaded {
    final StagedStore staged;
    final SitePipeline pipeline;
    int stepsLogged;

    Loaded(StagedStore staged, SitePipeline pipeline) {
      this.staged = staged;
      this.pipeline = pipeline;
    }
  }

  private final String site;
  private final ByteStore store;
  private final RedoLog log;
  private final Function<RawRecord, SiteFact> decoder;
  private final StepWatchdog watchdog;
  private final int mostStepsLogged;
  private final List<RedoLog.Step> uncommitted = new ArrayList<>();
  private boolean needsCheckpoint;

  /**
   * A soft reference lets the garbage collector drop a committed pipeline when memory runs short.
   */
  private SoftReference<Loaded> cached = new SoftReference<>(null);

  private @Nullable Loaded inUse;

  /** The log's steps while they are being taken again. */
  private List<RedoLog.Step> redoing = List.of();

  StagedPipeline(
      String site,
      ByteStore store,
      RedoLog log,
      Function<RawRecord, SiteFact> decoder,
      StepWatchdog watchdog) {
    this.site = site;
    this.store = store;
    this.log = log;
    this.decoder = decoder;
    this.watchdog = watchdog;
    mostStepsLogged =
        LEAST_STEPS_LOGGED + Math.floorMod(site.hashCode() * 7919, LEAST_STEPS_LOGGED);
  }

  /** Returns the ledger, for queries only. */
  Ledger ledger() {
    return open().pipeline.ledger();
  }

  /** As {@link SitePipeline#receive}. */
  boolean receive(SiteFact sent, RawRecord record) {
    boolean changed = open().pipeline.receive(sent.fact(), sent.provenance());
    uncommitted.add(new RedoLog.Receive(record));
    needsCheckpoint |= !(sent.fact() instanceof Reading);
    return changed;
  }

  /** As {@link SitePipeline#run}. */
  long run(
      Scope scope,
      Consumer<Result> results,
      Consumer<Notice> notices,
      TimeSlice slice,
      long nowMs) {
    uncommitted.add(new RedoLog.Run(scope, nowMs));
    needsCheckpoint |= !slice.includesPast();
    TimeSlice watched =
        new TimeSlice(
            slice.includesPast(),
            checkpointIfRefused(slice.allowsDay()),
            checkpointIfRefused(slice.allowsSource()));
    return open().pipeline.run(scope, results, notices, watched, nowMs);
  }

  /** As {@link SitePipeline#foresee}. */
  void foresee(Map<String, Foreseen> levels, long nowMs) {
    open().pipeline.foresee(levels, nowMs);
    needsCheckpoint = true;
  }

  /** Encodes a checkpoint if one is due. This may fail, and changes nothing in the state store. */
  void prepare() {
    if (inUse != null) {
      needsCheckpoint |=
          uncommitted.size() > MOST_STEPS_AN_ENTRY
              || inUse.stepsLogged + uncommitted.size() > mostStepsLogged;
      if (needsCheckpoint) {
        inUse.pipeline.save();
      }
    }
  }

  /**
   * Writes what was prepared to the state store. The bookmark must be saved in the same
   * transaction.
   */
  void commit() {
    if (inUse != null && needsCheckpoint) {
      inUse.staged.commit();
      inUse.stepsLogged = 0;
      log.clear();
    } else if (inUse != null && !uncommitted.isEmpty()) {
      log.append(uncommitted);
      inUse.stepsLogged += uncommitted.size();
    }
    release();
  }

  /**
   * Goes back to the last commit. If it was the log that could not be taken again, it goes back to
   * the checkpoint instead, and returns the log's facts, which the caller must keep.
   */
  List<RawRecord> discard(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      // That is no fault of the log's, which alone knows what has been published since the
      // checkpoint.
      redoing = List.of();
    }
    List<RawRecord> dropped =
        redoing.stream()
            .filter(RedoLog.Receive.class::isInstance)
            .map(step -> ((RedoLog.Receive) step).record())
            .toList();
    if (!redoing.isEmpty()) {
      log.clear();
      redoing = List.of();
    }
    cached.clear();
    release();
    return dropped;
  }

  /**
   * Where a slice stops depends on the clock, so a run that was cut short cannot be taken again.
   */
  private BooleanSupplier checkpointIfRefused(BooleanSupplier allows) {
    return () -> {
      boolean allowed = allows.getAsBoolean();
      needsCheckpoint |= !allowed;
      return allowed;
    };
  }

  private Loaded open() {
    if (inUse == null) {
      Loaded loaded = cached.get();
      if (loaded == null) {
        loaded = load();
        cached = new SoftReference<>(loaded);
      }
      inUse = loaded;
    }
    return inUse;
  }

  /** What the logged steps gave was published with them, so now it is dropped. */
  private Loaded load() {
    StagedStore staged = new StagedStore(store);
    Loaded loaded =
        new Loaded(staged, new SitePipeline(new GuardedStore(staged, watchdog::check), site));
    redoing = log.steps();
    for (RedoLog.Step step : redoing) {
      if (step instanceof RedoLog.Run run) {
        loaded.pipeline.run(
            run.scope(), result -> {}, notice -> {}, TimeSlice.UNLIMITED, run.nowMs());
      } else {
        SiteFact sent = decoder.apply(((RedoLog.Receive) step).record());
        loaded.pipeline.receive(sent.fact(), sent.provenance());
      }
      watchdog.start();
    }
    loaded.stepsLogged = redoing.size();
    redoing = List.of();
    return loaded;
  }

  private void release() {
    uncommitted.clear();
    needsCheckpoint = false;
    inUse = null;
  }
}
