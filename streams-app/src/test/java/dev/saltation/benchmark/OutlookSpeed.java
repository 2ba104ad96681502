package dev.saltation.benchmark;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Provenance;
import dev.saltation.ledger.Ledger;
import dev.saltation.outlook.Forecasts;
import dev.saltation.outlook.Outlook;
import dev.saltation.outlook.SiteFork;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.BigMine;
import dev.saltation.time.Millis;

/** The big mine's outlook from its own past, in its first September and in its fourth. */
final class OutlookSpeed {

  private static final int ROUNDS = 5;

  /** One length of history, and its two stages' times. */
  private static final class Side {
    final Ledger ledger;
    final long atMs;
    final Scoreboard.Runs fork;
    final Scoreboard.Runs outlook;

    Side(int days) {
      BigMine mine = new BigMine(1, days);
      ledger = new Ledger(new MemoryByteStore(), mine.site().id());
      mine.forEachFact(fact -> ledger.receive(fact, new Provenance("benchmark", 0, 0)));
      ledger.receive(new Definition(mine.site()), new Provenance("benchmark", 0, 0));
      ledger.settle(result -> {}, () -> true);
      atMs = ledger.span().orElseThrow().untilMs() - 30 * Millis.MINUTE;
      fork = new Scoreboard.Runs("on " + days + " days", ROUNDS);
      outlook = new Scoreboard.Runs("on " + days + " days", ROUNDS);
    }

    void measure() {
      long startNanos = System.nanoTime();
      SiteFork present = new SiteFork(ledger, ledger.publishedWeather(), atMs);
      fork.add(1000 * Scoreboard.secondsSince(startNanos));
      startNanos = System.nanoTime();
      Outlook ahead = Outlook.of(present, Forecasts.NONE, atMs);
      outlook.add(1000 * Scoreboard.secondsSince(startNanos));
      Scoreboard.check(ahead.whole().total().pm10Kg() > 0, "the outlook has no dust");
    }
  }

  void measure(Scoreboard board) {
    // Both end in the windy season, which is the costly case.
    Side shorter = new Side(262);
    Side longer = new Side(262 + 3 * 365);
    for (int round = 0; round < ROUNDS * (1 + board.rounds); round++) {
      shorter.measure();
      longer.measure();
    }
    board.compare(
        "The fork of 60 sources, on the ledger's thread",
        "ms",
        longer.fork,
        shorter.fork,
        "target at most 1.5");
    board.compare(
        "Their outlook and advice, on its own thread",
        "ms",
        longer.outlook,
        shorter.outlook,
        "target at most 1.5");
  }
}
