package dev.saltation.benchmark;

import dev.saltation.kafka.TopicSetup;
import dev.saltation.topology.Application;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How the compacted topics' use of the disk follows what is written to them, under a steady feed.
 * Each has one partition, so that minutes fill as many segments as hours otherwise would.
 */
record DiskUse(Rig rig, Duration time) {
  private static final List<Mine> MINES = Mine.first(200);

  private static final int PARTS = 3;
  private static final double LISTED_FROM_MB = 10;

  /** One topic's size, sampled each second. */
  private static final class Samples {
    final double[] mostMb = new double[PARTS];
    double writtenMb;
    private double lastMb;

    void add(int part, long bytes) {
      writtenMb += Math.max(0, bytes / 1e6 - lastMb);
      lastMb = bytes / 1e6;
      mostMb[part] = Math.max(mostMb[part], lastMb);
    }
  }

  void measure() throws IOException {
    try (LaunchedServer server = new LaunchedServer(rig.folder, 1);
        Deployment deployment = server.deployment()) {
      measure("The embedded broker", deployment, 2000);
    }
    try (Deployment deployment = rig.deployment(1);
        Application ledger = deployment.startLedger();
        Application intake = deployment.startIntake()) {
      new TopicSetup(deployment.cluster, deployment.wire).shortenSegments(deployment.changelog());
      // Faster, since its segments are larger.
      measure(
          "A broker with Kafka's defaults, and the topic settings that a cluster gets",
          deployment,
          4000);
    }
  }

  private void measure(String broker, Deployment deployment, int readingsPerS) {
    Feed feed = new Feed(MINES, 0);
    feed.define(deployment);
    Map<String, Samples> topics = new TreeMap<>();
    for (int second = 0; second < time.toSeconds(); second++) {
      feed.sendPaced(readingsPerS, readingsPerS, deployment, (reading, dueNanos) -> {});
      int part = (int) ((long) second * PARTS / time.toSeconds());
      deployment
          .diskBytes()
          .forEach(
              (topic, bytes) ->
                  topics.computeIfAbsent(topic, unused -> new Samples()).add(part, bytes));
    }
    deployment.awaitSettled();
    feed.expected().check(deployment);

    System.out.printf(
        "%n%s. MB written, and the most on disk in each third of %d min:%n",
        broker, time.toMinutes());
    topics.forEach(
        (topic, samples) -> {
          if (samples.writtenMb >= LISTED_FROM_MB) {
            System.out.printf(
                Locale.ROOT,
                "  %s: %.0f; %s%n",
                topic,
                samples.writtenMb,
                Arrays.stream(samples.mostMb)
                    .mapToLong(Math::round)
                    .mapToObj(Long::toString)
                    .collect(Collectors.joining(", ")));
          }
        });
  }
}
