package dev.saltation.benchmark;

import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What years of history cost beside a month of it, and what they take to keep and to restore. */
record LongHistory(Rig rig, int years) {
  void measure(Scoreboard board) throws Exception {
    try (Past month = new Past("1 month", rig.deployment(), 31, rig.folder);
        Past decade = new Past(years + " years", rig.deployment(), years * 365, rig.folder)) {
      compare(
          board,
          "A month's inventory, by day",
          decade,
          month,
          Past::inventoryMs,
          "target at most 2");
      compare(board, "The page", decade, month, Past::pageMs, "target at most 2");
      stateSizes(board, decade);
      Scoreboard.Runs longRestore = new Scoreboard.Runs(decade.readings() + " readings");
      Scoreboard.Runs shortRestore = new Scoreboard.Runs(month.readings() + " readings");
      for (int round = 0; round < board.rounds; round++) {
        longRestore.add(decade.restoreSeconds());
        shortRestore.add(month.restoreSeconds());
      }
      board.compare("Restoring the state from Kafka", "s", longRestore, shortRestore, "no target");
      decade.openState();
      month.openState();
      // A run of each, over and above the usual one, since this code has not been compiled for
      // single readings yet.
      List.of(decade, month).forEach(Past::inOrderMs);
      compare(board, "One reading in order", decade, month, Past::inOrderMs, "target at most 1.5");
      compare(
          board,
          "One reading a day late",
          decade,
          month,
          past -> {
            past.inOrderMs();
            return past.dayLateMs();
          },
          "target at most 1.5");
    }
  }

  private static void compare(
      Scoreboard board,
      String measure,
      Past decade,
      Past month,
      ToDoubleFunction<Past> ms,
      String target) {
    Scoreboard.Runs ofDecade = new Scoreboard.Runs(decade.name);
    Scoreboard.Runs ofMonth = new Scoreboard.Runs(month.name);
    for (int round = 0; round < board.rounds; round++) {
      ofDecade.add(ms.applyAsDouble(decade));
      ofMonth.add(ms.applyAsDouble(month));
    }
    board.compare(measure, "ms", ofDecade, ofMonth, target);
  }

  private void stateSizes(Scoreboard board, Past past) throws IOException {
    Deployment deployment = past.deployment;
    Map<String, Long> bytes = new LinkedHashMap<>();
    bytes.put("state in RocksDB", past.stateBytes());
    bytes.put("changelog", deployment.diskBytes(List.of(deployment.changelog())));
    bytes.put("input", deployment.diskBytes(deployment.wire.names(Topic.INPUTS)));
    bytes.put("journal", deployment.diskBytes(List.of(deployment.wire.name(Topic.FACTS))));
    bytes.put("outputs", deployment.diskBytes(deployment.wire.names(Topic.OUTPUTS)));
    bytes.put("SQLite view", Files.size(rig.folder.resolve(years * 365 + "-days.db")));
    System.out.println();
    bytes.forEach(
        (what, size) ->
            board.state(
                "On disk after a backlog, " + what,
                (double) size / past.readings(),
                "bytes a reading"));
  }
}
