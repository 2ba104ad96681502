package dev.saltation.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.topology.Application;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** One side under a steady feed, with a consumer of its committed output. */
final class LiveSide implements AutoCloseable {
  static final int READINGS_PER_S = 5000;
  private static final int RUN_S = 10;

  final Scoreboard.Runs output;
  final Scoreboard.Runs alerts;
  private final Deployment deployment;
  private final Feed feed;
  private final boolean isSaltation;
  private final Stopwatch stopwatch = new Stopwatch();
  private final List<Application> applications = new ArrayList<>();
  private final KafkaConsumer<byte[], byte[]> consumer;

  private LiveSide(String name, Deployment deployment, Feed feed, boolean isSaltation) {
    this.deployment = deployment;
    this.feed = feed;
    this.isSaltation = isSaltation;
    output = new Scoreboard.Runs(name);
    alerts = new Scoreboard.Runs(name + ", alerts");
    consumer = deployment.cluster.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000));
  }

  /** Saltation, with these minutes of the feed worked in beforehand. */
  static LiveSide saltation(String name, Deployment deployment, Feed feed, int historyMinutes) {
    LiveSide side = new LiveSide(name, deployment, feed, true);
    feed.define(deployment);
    for (int count = historyMinutes * feed.stations(); count > 0; count--) {
      Feed.Slot reading = feed.next();
      side.stopwatch.preloaded(reading);
      feed.send(reading, deployment);
    }
    side.applications.addAll(List.of(deployment.startLedger(), deployment.startIntake()));
    deployment.awaitSettled();
    side.follow(deployment.wire.names(List.of(Topic.EMISSIONS, Topic.ALERTS)));
    return side;
  }

  static LiveSide passThrough(Deployment deployment, Feed feed) {
    LiveSide side = new LiveSide("pass-through", deployment, feed, false);
    Baseline.PASS_THROUGH.prepare(deployment);
    side.applications.add(Baseline.PASS_THROUGH.start(deployment));
    side.follow(List.of(Baseline.PASS_THROUGH.output(deployment)));
    return side;
  }

  /**
   * On few cores the JIT compiler competes with the feed, and takes a minute over Saltation.
   * Returns the highest p99 of these runs.
   */
  double warmUp(int runs) {
    double worstMs = 0;
    for (int run = 0; run < runs; run++) {
      feedAndFollow();
      worstMs = Math.max(worstMs, stopwatch.outputP99Ms());
      System.err.printf(Locale.ROOT, "  warming up: %.0f%n", stopwatch.outputP99Ms());
    }
    return worstMs;
  }

  void run() {
    feedAndFollow();
    output.add(stopwatch.outputP99Ms());
    if (isSaltation) {
      alerts.add(stopwatch.alertP99Ms());
    }
  }

  /** Feeds it for some seconds, and waits until every reading has shown. */
  private void feedAndFollow() {
    stopwatch.newRun();
    CompletableFuture<Void> feeding =
        CompletableFuture.runAsync(this::feed, task -> new Thread(task, "feed").start());
    long startNanos = System.nanoTime();
    while (!feeding.isDone() || stopwatch.isWaiting()) {
      Scoreboard.check(
          Scoreboard.secondsSince(startNanos) < 30 * RUN_S, "some readings never showed");
      poll();
    }
    feeding.join();
    if (isSaltation) {
      poll();
      deployment.awaitSettled();
    }
  }

  void check() {
    feed.expected().check(deployment);
  }

  private void follow(List<String> topics) {
    Map<TopicPartition, Long> ends = deployment.ends(topics);
    consumer.assign(ends.keySet());
    ends.forEach(consumer::seek);
  }

  private void feed() {
    feed.sendPaced(RUN_S * READINGS_PER_S, READINGS_PER_S, deployment, stopwatch::sent);
  }

  private void poll() {
    ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
    long nowNanos = System.nanoTime();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (!isSaltation) {
        stopwatch.see(Baseline.decode(deployment, record.value()), nowNanos);
      } else if (isOfWitness(new String(record.key(), UTF_8))) {
        if (record.topic().endsWith(Topic.ALERTS.suffix())) {
          stopwatch.see(deployment.wire.decode(Topic.ALERTS, record.value(), null), nowNanos);
        } else {
          stopwatch.see(deployment.wire.decode(Topic.EMISSIONS, record.value(), null), nowNanos);
        }
      }
    }
  }

  /** A site's sources are committed together, so one for each station tells the time of all. */
  private static boolean isOfWitness(String key) {
    return key.contains(Mine.WITNESSES.get(0)) || key.contains(Mine.WITNESSES.get(1));
  }

  @Override
  public void close() throws IOException {
    applications.forEach(Application::close);
    consumer.close();
    deployment.close();
  }
}
