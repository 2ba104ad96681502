package dev.saltation.benchmark;

import dev.saltation.testing.BigMine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * {@code impact} beside {@code calc}, as whole processes, on a year of the big mine with ten
 * receptors.
 */
record ImpactSpeed(Path folder) {

  private static final int MORE_RECEPTORS = 8;
  private static final int HOURS = 8760;

  void measure(Scoreboard board) throws IOException, InterruptedException {
    Path mine = folder.resolve("big-mine");
    new BigMine(1, 365).writeTo(mine);
    // They stand in the arc that the wind blows to, which is the costly case.
    String receptors =
        IntStream.range(0, MORE_RECEPTORS)
            .mapToObj(
                index ->
                    "  - {name: r%d, at: [%d, %d]}\n"
                        .formatted(index, 510_000 + 400 * index, 7_528_800 + 450 * index))
            .collect(Collectors.joining());
    Path site = mine.resolve("site.yaml");
    Files.writeString(
        site, Files.readString(site).replace("receptors:\n", "receptors:\n" + receptors));
    Scoreboard.Runs impact = new Scoreboard.Runs("impact by hour");
    Scoreboard.Runs calc = new Scoreboard.Runs("calc");
    for (int round = 0; round < board.rounds; round++) {
      long rows = timed(mine, impact, "impact", "--by=hour").lines().skip(1).count();
      Scoreboard.check(rows == (2L + MORE_RECEPTORS) * HOURS, "impact printed " + rows + " rows");
      Scoreboard.check(
          timed(mine, calc, "calc", "--by=total").contains(BigMine.BEACH), "calc lacks the beach");
    }
    board.compare(
        "A year of hours for 60 sources and 10 receptors", "s", impact, calc, "target at most 5");
  }

  private String timed(Path mine, Scoreboard.Runs runs, String command, String by)
      throws IOException, InterruptedException {
    List<Object> args =
        new ArrayList<>(
            List.of(
                command,
                by,
                "--format=csv",
                "--site",
                mine.resolve("site.yaml"),
                "--events",
                mine.resolve("events.csv")));
    BigMine.STATIONS.forEach(
        station -> args.addAll(List.of("--readings", mine.resolve(station + ".csv"))));
    return Rig.timed(Rig.saltation(args.toArray()), folder.resolve("stderr.txt"), runs);
  }
}
