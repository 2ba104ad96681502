package dev.saltation.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saltation.storage.ByteStore;
import dev.saltation.testing.Waits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobsTest {
  @TempDir Path folder;
  private final Jobs jobs = new Jobs(() -> Files.createTempFile(folder, null, null));
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletableFuture<String> release = new CompletableFuture<>();

  @AfterEach
  void stop() {
    release.complete("done");
    jobs.close();
    threads.shutdown();
  }

  @Test
  void aSiteRunsOneJobAtATimeAndAnotherSiteDoesNotWaitForIt() throws Exception {
    Future<String> first = hold("large", 1);
    Future<String> second = hold("large", 2);

    assertThat(jobs.<String>run(Job.Request.of("small", "report"), job -> "ran")).isEqualTo("ran");
    assertThat(jobs.list())
        .extracting(job -> job.stage().name())
        .containsExactly("starting", Job.QUEUED.name());
    release.complete("done");
    assertThat(List.of(first.get(), second.get())).containsOnly("done");
    assertThat(jobs.list()).isEmpty();
  }

  @Test
  void aJobOfNoSiteWaitsOnlyForOneOfItsOwnKind() {
    Future<String> held = hold(null, 1);

    assertThat(jobs.<String>run(Job.Request.of(null, "inspection"), job -> "ran")).isEqualTo("ran");
    assertThat(held).isNotDone();

    Future<String> sameKind = hold(null, 2);
    assertThat(jobs.list())
        .extracting(job -> job.stage().name())
        .containsExactly("starting", Job.QUEUED.name());
    assertThat(sameKind).isNotDone();
  }

  @Test
  void aFullQueueRefusesAtOnceAndNamesItsLimit() {
    List<Future<String>> held =
        IntStream.rangeClosed(1, 9)
            .<Future<String>>mapToObj(count -> hold("large", count))
            .toList();

    assertThatThrownBy(() -> jobs.run(Job.Request.of("large", "report"), job -> "ran"))
        .isInstanceOf(LimitReachedException.class)
        .hasMessageContaining("8 of one site");
    assertThat(held).noneMatch(Future::isDone);
    assertThat(jobs.<String>run(Job.Request.of("small", "report"), job -> "ran")).isEqualTo("ran");
  }

  @Test
  void aJobWhoseClientLeavesStopsAndLeavesNoFiles() {
    AtomicBoolean hasLeft = new AtomicBoolean();

    assertThatThrownBy(
            () ->
                jobs.run(
                    new Job.Request(null, "pit", "report", hasLeft::get),
                    job -> {
                      ByteStore store = job.newStore();
                      store.put(new byte[] {1}, new byte[] {2});
                      hasLeft.set(true);
                      while (store.get(new byte[] {1}) != null) {
                        Thread.onSpinWait();
                      }
                      return "ran";
                    }))
        .hasMessage("the client has left");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aWaitingJobWhoseClientLeavesNeverRuns() {
    Future<String> held = hold("pit", 1);

    assertThatThrownBy(
            () -> jobs.run(new Job.Request(null, "pit", "report", () -> true), job -> "ran"))
        .hasMessage("the client has left");
    assertThat(jobs.list()).hasSize(1);
    assertThat(held).isNotDone();
  }

  @Test
  void theStoresOfAJobDoNotSeeEachOther() {
    List<Byte> seen =
        jobs.run(
            Job.Request.of("pit", "report"),
            job -> {
              ByteStore before = job.newStore();
              ByteStore store = before.scratch();
              List.of(before, store.scratch())
                  .forEach(other -> other.put(new byte[] {5}, new byte[] {0}));
              IntStream.of(1, 2, 200)
                  .forEach(key -> store.put(new byte[] {(byte) key}, new byte[] {(byte) key}));
              store.delete(new byte[] {2});
              List<Byte> values = new ArrayList<>();
              for (ByteStore.Direction direction : ByteStore.Direction.values()) {
                store.scan(
                    new byte[0], new byte[] {-1}, direction, (key, value) -> values.add(value[0]));
              }
              return values;
            });

    assertThat(seen).containsExactly((byte) 1, (byte) 200, (byte) 200, (byte) 1);
  }

  /**
   * Starts a job that lasts until the release, and returns once that many are listed and the first
   * runs.
   */
  private Future<String> hold(String site, int listed) {
    Future<String> answer =
        threads.submit(() -> jobs.run(Job.Request.of(site, "report"), job -> release.join()));
    Waits.patiently()
        .until(
            () -> jobs.list().size() == listed && !jobs.list().get(0).stage().equals(Job.QUEUED));
    return answer;
  }
}
