package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.saltation.calculator.Calculator;
import dev.saltation.client.FactSender;
import dev.saltation.fact.Fact;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.kafka.Journal;
import dev.saltation.ledger.Ledger;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.BigMine;
import dev.saltation.testing.Faults;
import dev.saltation.testing.GustProbe;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.time.Period;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The big mine on a server with the launcher's memory, beside a small live site in the same
 * partition. It is loaded, and then gets two reports, an edit and a kill at once. {@code
 * -Dsaltation.days} sets its age.
 */
class BigMineIT {
  private static final String MINE = "gran-mina";
  private static final int DAYS =
      Integer.getInteger("saltation.days", Faults.LONG_FORM ? 1826 : 35);
  private static final int LONGEST_WAIT_S = 3600;
  private static final String LAUNCHER_OPTIONS =
      " -XX:+UseParallelGC -XX:MaxInlineLevel=6 -XX:InlineSmallCode=1000 -XX:FreqInlineSize=150";

  @TempDir Path folder;

  @Test
  void liveGustsAlertThroughItAllAndTheResultsEqualCalc() throws Exception {
    BigMine mine = new BigMine(1, DAYS);
    Site edited =
        SiteFile.parse(
            mine.site().text().replace("threshold_m_s: 0.54", "threshold_m_s: 0.6"), "edit");
    String small =
        IntStream.iterate(0, number -> number + 1)
            .mapToObj(number -> "small-" + number)
            .filter(id -> Journal.partitionOf(id, 12) == Journal.partitionOf(MINE, 12))
            .findFirst()
            .orElseThrow();
    try (ServerProcess server = new ServerProcess(folder.resolve("data"))) {
      server.environment.put(
          "_JAVA_OPTIONS", "-Xmx448m" + (Faults.LONG_FORM ? LAUNCHER_OPTIONS : ""));
      server.start().client.define(mine.site(), "engineer");
      server.client.define(Scenario.definition(small).site(), "engineer");
      server.client.awaitResults(small, LONGEST_WAIT_S);
      try (GustProbe probe =
          new GustProbe(
              server.client,
              List.of(
                  new GustProbe.Target(small, "mast", "pad"),
                  new GustProbe.Target(MINE, "botaderos", "acopio-de-mineral-grueso-sector-1")))) {
        phase("idle", probe, () -> {});
        phase("loading " + DAYS + " days", probe, () -> load(server, mine));
        phase(
            "two reports and an edit",
            probe,
            () -> {
              List<CompletableFuture<Run>> reports = startReports(server, mine.firstDay());
              server.client.define(edited, "engineer");
              server.client.awaitResults(MINE, LONGEST_WAIT_S);
              reports.forEach(
                  report -> assertThat(report.join().status()).as(report.join().err()).isZero());
            });
        phase(
            "two reports, an edit and a kill",
            probe,
            () -> {
              List<CompletableFuture<Run>> reports = startReports(server, mine.firstDay());
              Waits.patiently().until(() -> server.client.get("jobs").size() == 2);
              server.client.define(mine.site(), "engineer");
              server.kill();
              reports.forEach(report -> assertThat(report.join().status()).isOne());
              server.start().client.awaitResults(MINE, LONGEST_WAIT_S);
            });

        Map<String, List<Fact>> gusts = probe.finish();
        assertEqualsCalc(
            server,
            mine.site(),
            facts -> {
              mine.forEachFact(facts);
              gusts.get(MINE).forEach(facts);
            });
        assertEqualsCalc(server, Scenario.definition(small).site(), gusts.get(small)::forEach);
      }
      assertThat(server.get("/health/ready").orElseThrow().body())
          .doesNotContain("set aside", "threads");
    }
  }

  private static void phase(String name, GustProbe probe, ThrowingRunnable work) throws Exception {
    long startNanos = System.nanoTime();
    assertThatCode(work::run).doesNotThrowAnyException();
    Faults.measured(
        "The big mine, %s, took %.0f s. From a gust to its alert: %s."
            .formatted(name, Faults.secondsSince(startNanos), probe.takeDelays()));
  }

  private static void load(ServerProcess server, BigMine mine) {
    FactSender sender =
        new FactSender(
            server.client,
            MINE,
            "logger",
            refusal -> {
              throw new AssertionError(refusal);
            });
    mine.forEachFact(sender);
    sender.flush();
    server.client.awaitResults(MINE, LONGEST_WAIT_S);
  }

  /** One of its last month, and one of all its years. */
  private List<CompletableFuture<Run>> startReports(ServerProcess server, LocalDate firstDay) {
    LocalDate end = firstDay.plusDays(DAYS);
    return Stream.of(end.minusMonths(1), firstDay)
        .map(
            from ->
                CompletableFuture.supplyAsync(
                    () ->
                        Run.of(
                            "report",
                            "--url",
                            server.url,
                            "--site-id",
                            MINE,
                            "--from",
                            from,
                            "--to",
                            end,
                            "--out",
                            folder.resolve(from + ".xlsx")),
                    task -> new Thread(task, "report").start()))
        .toList();
  }

  private static void assertEqualsCalc(
      ServerProcess server, Site site, Consumer<Consumer<Fact>> facts) {
    Calculator calculator = new Calculator(site);
    facts.accept(calculator::add);
    Ledger calc = calculator.calculate().ledger();
    server.client.awaitResults(site.id(), LONGEST_WAIT_S);
    List<Selection> selections =
        new ArrayList<>(List.of(Selection.all(Breakdown.TOTAL), Selection.all(Breakdown.MONTH)));
    // A year at a time, since the days of ten are more rows than one inventory may have.
    calc.plan()
        .calendar()
        .periods(Period.Kind.YEAR, calc.span().orElseThrow())
        .forEach(
            year ->
                selections.add(
                    new Selection(
                        Breakdown.DAY, Integer.toString(year.firstDay().getYear()), null, null)));
    for (Selection selection : selections) {
      assertThat(
              server
                  .client
                  .inventory(site.id(), selection, null)
                  .equals(InventoryQuery.of(calc, selection)))
          .as("%s, %s, equals calc", site.id(), selection)
          .isTrue();
    }
  }
}
