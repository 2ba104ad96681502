package dev.saltation.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.embedded.FileRegistry;
import dev.saltation.embedded.Ports;
import dev.saltation.kafka.Cluster;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The scratch folder and the broker that all sides share. */
final class Rig implements AutoCloseable {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(20);

  final Path folder;
  private Process broker;
  private Cluster cluster;
  private int deployments;

  Rig() throws IOException {
    folder = Files.createTempDirectory(Path.of("target"), "benchmark-").toAbsolutePath();
  }

  /** A new set of Saltation's topics. The broker starts with the first. */
  Deployment deployment() throws IOException {
    return deployment(Deployment.PARTITIONS);
  }

  Deployment deployment(int partitions) throws IOException {
    if (cluster == null) {
      int port = Ports.free();
      broker =
          start(
              new ProcessBuilder(
                      java(
                          PlainBroker.class,
                          List.of("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC"),
                          folder.resolve("kafka"),
                          port))
                  .inheritIO());
      cluster = new Cluster(Ports.LOOPBACK + ":" + port, Map.of());
    }
    return new Deployment(
        cluster,
        new FileRegistry(folder.resolve("schemas.json")),
        folder,
        "deployment" + ++deployments + ".",
        partitions);
  }

  static List<String> java(Class<?> main, List<String> options, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Stream.of(args).map(String::valueOf).forEach(command::add);
    return command;
  }

  /** The launcher, as users run it. */
  static ProcessBuilder saltation(Object... args) {
    return new ProcessBuilder(
        Stream.concat(Stream.of("../saltation"), Stream.of(args).map(String::valueOf)).toList());
  }

  static Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    return process;
  }

  /** Runs a command to its end, notes its seconds, and returns its output. */
  static String timed(ProcessBuilder command, Path log, Scoreboard.Runs runs)
      throws IOException, InterruptedException {
    // Each side finds its file in the page cache.
    for (String argument : command.command()) {
      if (argument.endsWith(".csv")) {
        Files.copy(Path.of(argument), OutputStream.nullOutputStream());
      }
    }
    long startNanos = System.nanoTime();
    Process process = start(command.redirectError(log.toFile()));
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Scoreboard.check(process.waitFor() == 0, Files.readString(log));
    runs.add(Scoreboard.secondsSince(startNanos));
    return output;
  }

  static void until(String what, BooleanSupplier condition) {
    long startNanos = System.nanoTime();
    while (!condition.getAsBoolean()) {
      Scoreboard.check(
          Scoreboard.secondsSince(startNanos) < LONGEST_WAIT.toSeconds(),
          "gave up waiting for " + what);
      pauseUntil(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(40));
    }
  }

  static void pauseUntil(long nanos) {
    while (nanos - System.nanoTime() > 0) {
      LockSupport.parkNanos(nanos - System.nanoTime());
    }
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }

  static void delete(Path folder) throws IOException {
    for (Path file : filesIn(folder)) {
      Files.delete(file);
    }
  }

  @Override
  public void close() throws IOException {
    if (cluster != null) {
      cluster.close();
      broker.destroyForcibly().onExit().join();
    }
    delete(folder);
  }
}
