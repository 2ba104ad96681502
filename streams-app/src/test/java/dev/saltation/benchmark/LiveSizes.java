package dev.saltation.benchmark;

import dev.saltation.fact.WindReading;
import dev.saltation.time.Millis;
import dev.saltation.topology.Application;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;

/** What a reading writes when it has a commit to itself, as it does when it comes live. */
record LiveSizes(Rig rig) {
  private static final int LIVE_READINGS = 40;

  /**
   * Late in the day and in the hour, when the entries that a reading changes are at their largest.
   */
  private static final int HISTORY_S = 23 * 3600 + 15 * 60;

  void measure(Scoreboard board) throws IOException {
    for (int intervalS : List.of(60, 1)) {
      try (Deployment deployment = rig.deployment();
          Application ledger = deployment.startLedger();
          Application intake = deployment.startIntake()) {
        measure(board, deployment, intervalS);
      }
    }
  }

  private static void measure(Scoreboard board, Deployment deployment, int intervalS) {
    Mine mine = new Mine(0);
    int history = HISTORY_S / intervalS;
    deployment.send(mine, mine.definition());
    IntStream.range(0, history)
        .forEach(index -> deployment.send(mine, reading(mine, index, intervalS)));
    deployment.awaitSettled();
    Map<TopicPartition, Long> before = deployment.ends(List.of(deployment.changelog()));
    Map<String, List<String>> topics =
        new TreeMap<>(
            Map.of(
                "changelog", List.of(deployment.changelog()),
                "input", deployment.wire.names(Topic.INPUTS),
                "journal", List.of(deployment.wire.name(Topic.FACTS)),
                "outputs", deployment.wire.names(Topic.OUTPUTS)));
    Map<String, Long> diskBefore = new HashMap<>();
    topics.forEach((name, names) -> diskBefore.put(name, deployment.diskBytes(names)));
    long startNanos = System.nanoTime();
    for (int index = 0; index < LIVE_READINGS; index++) {
      Rig.pauseUntil(startNanos + TimeUnit.SECONDS.toNanos(index));
      deployment.send(mine, reading(mine, history + index, intervalS));
    }
    deployment.awaitSettled();
    IntSummaryStatistics entries = new IntSummaryStatistics();
    deployment.read(
        deployment.changelog(),
        entry -> {
          if (entry.offset() >= before.get(new TopicPartition(entry.topic(), entry.partition()))) {
            entries.accept(entry.serializedKeySize() + Math.max(0, entry.serializedValueSize()));
          }
        });
    Map<String, Integer> state = new HashMap<>();
    deployment.read(
        deployment.changelog(),
        entry ->
            state.put(
                HexFormat.of().formatHex(entry.key()),
                entry.value() == null ? 0 : entry.key().length + entry.value().length));
    Expected expected = new Expected();
    expected.add(
        mine,
        IntStream.range(0, history + LIVE_READINGS)
            .mapToObj(index -> reading(mine, index, intervalS)));
    expected.check(deployment);

    String station = "Live, a reading every " + intervalS + " s, ";
    System.out.println();
    board.state(
        station + "state",
        state.values().stream().mapToDouble(Integer::doubleValue).sum() / (history + LIVE_READINGS),
        "bytes a reading");
    board.state(
        station + "changelog entries",
        (double) entries.getSum() / LIVE_READINGS,
        "bytes a reading");
    board.state(station + "the largest entry", entries.getMax(), "bytes");
    topics.forEach(
        (name, names) ->
            board.state(
                station + name + " on disk, before compaction",
                (double) (deployment.diskBytes(names) - diskBefore.get(name)) / LIVE_READINGS,
                "bytes a reading"));
  }

  private static WindReading reading(Mine mine, int index, int intervalS) {
    WindReading wind = mine.wind(0, index * intervalS / 60);
    double turbulence = 0.9 + 0.2 * mine.noise(4, index, 1);
    return new WindReading(
        wind.station(),
        Mine.START_MS + (index + 1L) * intervalS * Millis.SECOND,
        intervalS,
        Math.rint(100 * wind.meanMS() * turbulence) / 100,
        Math.rint(100 * wind.gustMS() * turbulence) / 100,
        wind.directionDeg());
  }
}
