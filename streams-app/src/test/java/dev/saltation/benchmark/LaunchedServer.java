package dev.saltation.benchmark;

import dev.saltation.client.ServerClient;
import dev.saltation.embedded.Ports;
import dev.saltation.kafka.Cluster;
import dev.saltation.wire.RegistryAccess;
import dev.saltation.wire.RegistryClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The embedded server, started by the launcher as users start it. */
final class LaunchedServer implements AutoCloseable {
  final URI url = URI.create("http://" + Ports.LOOPBACK + ":" + Ports.free());
  final ServerClient client = new ServerClient(url);
  final Path data;

  private final int kafkaPort = Ports.free();
  private final Path log;
  private final Cluster cluster = new Cluster(Ports.LOOPBACK + ":" + kafkaPort, Map.of());
  private final int partitions;
  private Process process;

  LaunchedServer(Path folder) throws IOException {
    this(folder, Deployment.PARTITIONS);
  }

  LaunchedServer(Path folder, int partitions) throws IOException {
    this.partitions = partitions;
    data = Files.createTempDirectory(folder, "server-").resolve("data");
    log = data.resolveSibling("log.txt");
    start();
  }

  /** Returns once it is ready. */
  void start() throws IOException {
    process =
        Rig.start(
            Rig.saltation(
                    "serve",
                    "--data",
                    data,
                    "--port",
                    url.getPort(),
                    "--kafka-port",
                    kafkaPort,
                    "--partitions",
                    partitions)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
    Rig.until("the server", this::isReady);
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Its topics, for sending to them directly and reading them. */
  Deployment deployment() throws IOException {
    return new Deployment(
        cluster,
        new RegistryClient(new RegistryAccess(url.resolve("/registry"), Map.of())),
        data.getParent(),
        "saltation.",
        partitions);
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  /** Linux only. */
  double residentMiB(String field) throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
        .filter(line -> line.startsWith(field))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
        .findFirst()
        .orElseThrow();
  }

  /** The bytes of each topic's log, Kafka's own topics included. */
  SortedMap<String, Long> logBytes() throws IOException {
    return Rig.filesIn(data.resolve("kafka")).stream()
        .filter(file -> file.toString().endsWith(".log"))
        .collect(
            Collectors.toMap(
                file -> file.getParent().getFileName().toString().replaceFirst("-\\d+$", ""),
                file -> file.toFile().length(),
                Long::sum,
                TreeMap::new));
  }

  private boolean isReady() {
    try {
      String output = Files.readString(log);
      Scoreboard.check(process.isAlive(), output);
      return output.contains("is ready");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    cluster.close();
    kill();
    Rig.delete(data.getParent());
  }
}
