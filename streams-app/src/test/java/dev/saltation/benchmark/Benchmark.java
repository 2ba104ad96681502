package dev.saltation.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Measures Saltation beside its baselines. It is no test: it asserts results, and reports times.
 */
@Command(
    name = "benchmark",
    mixinStandardHelpOptions = true,
    description = "Measure Saltation beside its baselines.")
public final class Benchmark implements Callable<Integer> {
  enum Part {
    LATENCY,
    BACKLOG,
    LATE,
    HISTORY,
    SIZES,
    COST,
    UPLOAD,
    IMPACT,
    OUTLOOK,
    CALC,
    SOAK,
    DISK
  }

  @Parameters(
      paramLabel = "PART",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all but SOAK and DISK.")
  private List<Part> parts = new ArrayList<>();

  @Option(names = "--runs", description = "Runs of each side, after one to warm up. Default: 5.")
  private int runs = 5;

  @Option(names = "--years", description = "The long history. Default: 10.")
  private int years = 10;

  @Option(names = "--soak-minutes", description = "Default: 20.")
  private int soakMinutes = 20;

  @Option(names = "--disk-minutes", description = "For each of two brokers. Default: 9.")
  private int diskMinutes = 9;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmark()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Scoreboard board = new Scoreboard(runs);
    try (Rig rig = new Rig()) {
      for (Part part : parts.isEmpty() ? EnumSet.range(Part.LATENCY, Part.CALC) : parts) {
        switch (part) {
          case BACKLOG -> new BacklogThroughput(rig).measure(board);
          case LATENCY -> Latency.besidePassThrough(rig, board);
          case LATE -> Latency.withLateReadings(rig, board);
          case HISTORY -> new LongHistory(rig, years).measure(board);
          case SIZES -> new LiveSizes(rig).measure(board);
          case COST -> new RunningCost(rig.folder).measure(board);
          case UPLOAD -> new Upload(rig.folder).measure(board);
          case IMPACT -> new ImpactSpeed(rig.folder).measure(board);
          case OUTLOOK -> new OutlookSpeed().measure(board);
          case CALC -> new CalcSpeed(rig.folder, years).measure(board);
          case SOAK -> new Soak(rig.folder).measure(board, Duration.ofMinutes(soakMinutes));
          case DISK -> new DiskUse(rig, Duration.ofMinutes(diskMinutes)).measure();
        }
      }
    }
    return 0;
  }
}
