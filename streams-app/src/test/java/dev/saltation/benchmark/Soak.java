package dev.saltation.benchmark;

import dev.saltation.embedded.Ports;
import dev.saltation.kafka.Cluster;
import dev.saltation.wire.RegistryAccess;
import dev.saltation.wire.RegistryClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The memory of the embedded server, started as users start it, under a steady feed. Linux only.
 */
record Soak(Path folder) {
  private static final List<Mine> MINES = Mine.first(200);

  /**
   * Each station's minutes pass this fast: thirty times as many readings as those sites would send.
   */
  private static final Duration A_MINUTE = Duration.ofSeconds(2);

  void measure(Scoreboard board, Duration time) throws IOException, InterruptedException {
    int port = Ports.free();
    int kafkaPort = Ports.free();
    Path log = folder.resolve("soak.log");
    Process server =
        Rig.start(
            Rig.saltation(
                    "serve",
                    "--data",
                    folder.resolve("soak"),
                    "--port",
                    port,
                    "--kafka-port",
                    kafkaPort)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
    try {
      Rig.until("the server", () -> isReady(server, log));
      URI url = URI.create("http://" + Ports.LOOPBACK + ":" + port);
      try (Cluster cluster = new Cluster(Ports.LOOPBACK + ":" + kafkaPort, Map.of());
          Deployment deployment =
              new Deployment(
                  cluster,
                  new RegistryClient(new RegistryAccess(url.resolve("/registry"), Map.of())),
                  folder,
                  "saltation.")) {
        int minutes = (int) time.dividedBy(A_MINUTE);
        feed(board, deployment, server, minutes);
        deployment.awaitSettled();
        Expected.of(MINES, minutes).check(deployment);
        board.state("Soak, the most resident memory", residentMiB(server, "VmHWM"), "MiB");
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static void feed(Scoreboard board, Deployment deployment, Process server, int minutes)
      throws IOException {
    deployment.load(MINES, 0);
    long startNanos = System.nanoTime();
    for (int minute = 0; minute < minutes; minute++) {
      for (Mine mine : MINES) {
        Rig.pauseUntil(
            startNanos
                + A_MINUTE.toNanos()
                    * ((long) minute * MINES.size() + mine.number())
                    / MINES.size());
        deployment.send(mine, mine.wind(0, minute));
        deployment.send(mine, mine.wind(1, minute));
      }
      long elapsedS = (minute + 1) * A_MINUTE.toSeconds();
      if (elapsedS % 120 == 0) {
        board.state(
            "Soak, resident memory after " + elapsedS / 60 + " min",
            residentMiB(server, "VmRSS"),
            "MiB");
      }
    }
  }

  private static boolean isReady(Process server, Path log) {
    try {
      String output = Files.readString(log);
      Scoreboard.check(server.isAlive(), output);
      return output.contains("is ready");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double residentMiB(Process server, String field) throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(server.pid()), "status")).stream()
        .filter(line -> line.startsWith(field))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
        .findFirst()
        .orElseThrow();
  }
}
