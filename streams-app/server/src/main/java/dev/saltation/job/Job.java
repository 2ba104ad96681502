package dev.saltation.job;

import dev.saltation.input.UnavailableException;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.GuardedStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One long request. Its work calls {@link #check} often, as its stores do at each use, and is
 * stopped by the exception.
 */
public final class Job {
  /**
   * What is asked for.
   *
   * @param id chosen by the client, which finds its job by it
   * @param site null for a job about no one site, such as a backup
   */
  public record Request(
      @Nullable String id, @Nullable String site, String what, BooleanSupplier clientHasLeft) {
    /** For a caller in the same process, who stays. */
    public static Request of(String site, String what) {
      return new Request(null, site, what, () -> false);
    }
  }

  /** What a job is doing, and the percentage of that which is done, where that is known. */
  public record Stage(String name, @Nullable Integer donePct) {}

  static final Stage QUEUED = new Stage("waiting for other jobs", null);
  static final Duration BETWEEN_CHECKS = Duration.ofMillis(200);
  private static final Duration LONGEST_RUN = Duration.ofHours(2);
  private static final Logger LOG = LoggerFactory.getLogger(Job.class);

  private final Request request;
  private final Scratch scratch;
  private final BooleanSupplier serverIsStopping;
  private final long askedNanos = System.nanoTime();
  private volatile Stage stage = QUEUED;
  private long checkedNanos = askedNanos - BETWEEN_CHECKS.toNanos();
  private boolean needsClient = true;
  private @Nullable Path scratchPath;
  private @Nullable ScratchDatabase database;

  Job(Request request, Scratch scratch, BooleanSupplier serverIsStopping) {
    this.request = request;
    this.scratch = scratch;
    this.serverIsStopping = serverIsStopping;
  }

  public Request request() {
    return request;
  }

  public Stage stage() {
    return stage;
  }

  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - askedNanos);
  }

  public void enter(String stageName) {
    stage = new Stage(stageName, null);
  }

  /** Says which share of the present stage is done, and checks. */
  public void advance(double share) {
    int donePct = (int) (100 * share);
    if (!Objects.equals(stage.donePct, donePct)) {
      stage = new Stage(stage.name, donePct);
    }
    check();
  }

  /** From now on the job changes things, and must not stop halfway because its client has gone. */
  public void finishWithoutClient() {
    needsClient = false;
  }

  /** A new and empty store on disk, which is deleted when the job ends. */
  public ByteStore newStore() {
    if (database == null) {
      try {
        Path folder = scratch.newFile();
        Files.delete(folder);
        scratchPath = Files.createDirectory(folder);
        database = new ScratchDatabase(folder);
      } catch (IOException e) {
        throw new UnavailableException("the scratch files in the data folder cannot be made", e);
      }
    }
    return new GuardedStore(database.newStore(), this::check);
  }

  /** Throws if the job must stop. It is cheap to call. */
  public void check() {
    long nowNanos = System.nanoTime();
    if (nowNanos - checkedNanos < BETWEEN_CHECKS.toNanos()) {
      return;
    }
    checkedNanos = nowNanos;
    if (serverIsStopping.getAsBoolean()) {
      throw new UnavailableException("the server is stopping");
    }
    if (needsClient && request.clientHasLeft.getAsBoolean()) {
      throw new UnavailableException("the client has left");
    }
    if (age().compareTo(LONGEST_RUN) > 0) {
      throw new LimitReachedException(
          "A job may take at most " + LONGEST_RUN.toHours() + " hours, its wait included.");
    }
    if (scratchPath != null) {
      Headroom.checkDisk(scratchPath);
      Headroom.checkHeap();
    }
  }

  void deleteStores() {
    try {
      if (database != null) {
        database.close();
      }
    } catch (IOException e) {
      LOG.warn(
          "{} could not be deleted, and stays until the next start: {}", scratchPath, e.toString());
    }
  }
}
