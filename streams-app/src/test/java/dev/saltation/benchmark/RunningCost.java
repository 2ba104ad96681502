package dev.saltation.benchmark;

import dev.saltation.calculator.Calculator;
import dev.saltation.client.FactSender;
import dev.saltation.fact.Definition;
import dev.saltation.fact.WindReading;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** What the embedded server spends on a calm live reading, and on nothing at all. */
record RunningCost(Path folder) {
  private static final Mine MINE = new Mine(0);

  /** Enough to take in a checkpoint. */
  private static final int LIVE_READINGS = 40;

  /** Readings that are closer share the publishing of their totals. */
  private static final Duration BETWEEN_READINGS = Duration.ofSeconds(2);

  /** Until then the JIT compiler is still at work on the readings that went before. */
  private static final Duration BEFORE_IDLE = Duration.ofSeconds(60);

  private static final Duration IDLE_RUN = Duration.ofSeconds(6);

  void measure(Scoreboard board) throws IOException {
    try (LaunchedServer server = new LaunchedServer(folder)) {
      measureLog(board, server);
      Rig.pauseUntil(System.nanoTime() + BEFORE_IDLE.toNanos());
      Scoreboard.Runs idle = new Scoreboard.Runs("An idle server");
      for (int round = 0; round < board.rounds; round++) {
        double beforeS = server.cpuSeconds();
        long startNanos = System.nanoTime();
        Rig.pauseUntil(startNanos + IDLE_RUN.toNanos());
        idle.add(100 * (server.cpuSeconds() - beforeS) / Scoreboard.secondsSince(startNanos));
      }
      board.state(idle, "% of a core", "target at most 5");
    }
  }

  private static void measureLog(Scoreboard board, LaunchedServer server) throws IOException {
    long nowMs = System.currentTimeMillis();
    List<WindReading> readings =
        IntStream.range(0, Mine.MINUTES_A_DAY)
            .mapToObj(minute -> calm(minute, nowMs - nowMs % Millis.MINUTE))
            .toList();
    int history = readings.size() - LIVE_READINGS;
    FactSender sender =
        new FactSender(
            server.client, MINE.id(), "benchmark", refusal -> Scoreboard.check(false, refusal));
    sender.accept(new Definition(MINE.onOneStation()));
    readings.subList(0, history).forEach(sender);
    sender.flush();
    server.client.awaitResults(MINE.id(), 600);

    SortedMap<String, Long> before = server.logBytes();
    for (WindReading reading : readings.subList(history, readings.size())) {
      sender.accept(reading);
      sender.flush();
      server.client.awaitResults(MINE.id(), 600);
      Rig.pauseUntil(System.nanoTime() + BETWEEN_READINGS.toNanos());
    }
    SortedMap<String, Long> written = server.logBytes();
    written.replaceAll((topic, bytes) -> bytes - before.getOrDefault(topic, 0L));
    written.values().removeIf(bytes -> bytes == 0);

    Selection byDay = Selection.all(Breakdown.DAY);
    Scoreboard.check(
        server
            .client
            .inventory(MINE.id(), byDay, null)
            .equals(
                InventoryQuery.of(
                    Calculator.calculate(MINE.onOneStation(), readings).ledger(), byDay)),
        "the inventory differs from calc");
    System.out.println();
    board.state(
        "Kafka's log for a calm live reading on 10 sources; target at most 6,000",
        written.values().stream().mapToDouble(Long::doubleValue).sum() / LIVE_READINGS,
        "bytes");
    written.forEach(
        (topic, bytes) -> board.state("  " + topic, (double) bytes / LIVE_READINGS, "bytes"));
  }

  /** A minute of the day up to the instant. */
  private static WindReading calm(int minute, long untilMs) {
    double meanMS = 1 + 2 * MINE.noise(0, minute, 1);
    return new WindReading(
        Mine.STATIONS.get(0),
        untilMs - (Mine.MINUTES_A_DAY - 1 - minute) * Millis.MINUTE,
        60,
        Math.rint(100 * meanMS) / 100,
        Math.rint(140 * meanMS) / 100,
        MINE.wind(0, minute).directionDeg());
  }
}
