package dev.saltation.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Passes items to a consumer on a second thread, in their order, so that one core reads a file
 * while another stores its readings. Fewer items than a batch start no thread.
 */
final class BackgroundConsumer<T> implements Consumer<T>, AutoCloseable {
  static final int BATCH = 8192;

  private final Consumer<T> consumer;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private CompletableFuture<?> running = CompletableFuture.completedFuture(null);
  private List<T> batch = new ArrayList<>();

  BackgroundConsumer(Consumer<T> consumer) {
    this.consumer = consumer;
  }

  /** May throw what the consumer threw for an earlier item. */
  @Override
  public void accept(T item) {
    batch.add(item);
    if (batch.size() == BATCH) {
      List<T> full = batch;
      batch = new ArrayList<>(BATCH);
      awaitRunning();
      running = CompletableFuture.runAsync(() -> full.forEach(consumer), thread);
    }
  }

  /** Returns once the consumer has taken every item. */
  void finish() {
    awaitRunning();
    batch.forEach(consumer);
    batch.clear();
  }

  @Override
  public void close() {
    thread.shutdown();
  }

  private void awaitRunning() {
    try {
      running.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }
}
