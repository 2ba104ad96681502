package dev.saltation.job;

import static java.util.Objects.requireNonNull;

import dev.saltation.input.UnavailableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** The queue of long requests. Each runs on the thread that asked, once its turn has come. */
public final class Jobs implements AutoCloseable {
  /** A site runs one at a time, so the other turn is always there for another site. */
  private static final int MOST_RUNNING = 2;

  private static final int MOST_WAITING = 16;
  private static final int MOST_WAITING_OF_A_SITE = 8;

  private final Scratch scratch;
  private final List<Job> running = new ArrayList<>();
  private final List<Job> waiting = new ArrayList<>();
  private volatile boolean closed;

  public Jobs(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Waits for the request's turn, and then does the work. */
  public <T> T run(Job.Request request, Function<Job, T> work) {
    Job job = new Job(request, scratch, () -> closed);
    enqueue(job);
    try {
      while (!tryToStart(job)) {
        job.check();
      }
      job.enter("starting");
      return work.apply(job);
    } finally {
      job.deleteStores();
      remove(job);
    }
  }

  /** Those that are running, and then those that wait, in their order. */
  public synchronized List<Job> list() {
    return Stream.concat(running.stream(), waiting.stream()).toList();
  }

  /**
   * A file for a request's body or answer, which the caller deletes. Writing to it stops before the
   * disk is full.
   */
  public SpoolFile newSpoolFile() {
    try {
      return new SpoolFile(scratch.newFile());
    } catch (IOException e) {
      throw new UnavailableException("the scratch files in the data folder cannot be made", e);
    }
  }

  /** Where spool files go, once it is known that the disk can take this much more. */
  public Path folderWithRoomFor(long bytes) throws IOException {
    try (SpoolFile probe = newSpoolFile()) {
      Headroom.checkDisk(probe.path(), bytes);
      return requireNonNull(probe.path().toAbsolutePath().getParent());
    }
  }

  private synchronized void enqueue(Job job) {
    if (waiting.size() >= MOST_WAITING
        || waiting.stream().filter(other -> sharesSite(job, other)).count()
            >= MOST_WAITING_OF_A_SITE) {
      throw new LimitReachedException(
          "At most %d jobs may wait, and %d of one site. Ask again once some have finished."
              .formatted(MOST_WAITING, MOST_WAITING_OF_A_SITE));
    }
    waiting.add(job);
  }

  /** Starts the job if it is the first that can start, and otherwise waits a moment. */
  private synchronized boolean tryToStart(Job job) {
    Optional<Job> next =
        waiting.stream()
            .filter(each -> running.stream().noneMatch(other -> sharesSite(each, other)))
            .findFirst();
    if (running.size() < MOST_RUNNING && next.equals(Optional.of(job))) {
      waiting.remove(job);
      running.add(job);
      return true;
    }
    try {
      TimeUnit.MILLISECONDS.timedWait(this, Job.BETWEEN_CHECKS.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("stopped while waiting for a turn", e);
    }
    return false;
  }

  private synchronized void remove(Job job) {
    running.remove(job);
    waiting.remove(job);
    notifyAll();
  }

  private static boolean sharesSite(Job one, Job other) {
    // Among the jobs of no site, a backup must not hold up the look at a file.
    return Objects.equals(one.request().site(), other.request().site())
        && (one.request().site() != null || one.request().what().equals(other.request().what()));
  }

  /** Makes every job stop at its next check. */
  @Override
  public void close() {
    closed = true;
  }
}
