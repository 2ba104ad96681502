package dev.saltation.system;

import dev.saltation.embedded.Ports;
import dev.saltation.testing.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;

/** A cluster on loopback, each node a broker and a controller in a process of its own. */
final class ThreeBrokers implements AutoCloseable {
  private final Path folder;
  private final String clusterId = Uuid.randomUuid().toString();
  private final List<Integer> ports = List.of(Ports.free(), Ports.free(), Ports.free());
  private final List<Integer> controllerPorts = List.of(Ports.free(), Ports.free(), Ports.free());
  private final Map<Integer, Child> nodes = new HashMap<>();

  ThreeBrokers(Path folder) throws IOException {
    this.folder = folder;
    for (int node = 0; node < ports.size(); node++) {
      start(node);
    }
  }

  String address() {
    return ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
  }

  void start(int node) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("broker-" + node + ".properties"),
            """
        node.id=%d
        process.roles=broker,controller
        log.dirs=%s
        listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
        controller.listener.names=CONTROLLER
        controller.quorum.voters=%s
        offsets.topic.num.partitions=3
        transaction.state.log.num.partitions=3
        group.initial.rebalance.delay.ms=0
        log.cleaner.dedupe.buffer.size=8388608
        """
                .formatted(
                    node,
                    folder.resolve("broker-" + node),
                    ports.get(node),
                    controllerPorts.get(node),
                    IntStream.range(0, 3)
                        .mapToObj(voter -> voter + "@127.0.0.1:" + controllerPorts.get(voter))
                        .collect(Collectors.joining(","))));
    nodes.put(
        node,
        new Child(
            "broker",
            Map.of(),
            Child.java(
                "-Dsaltation.log.libraries=WARN",
                "-cp",
                "target/test-classes" + File.pathSeparator + "target/saltation.jar",
                BrokerMain.class.getName(),
                settings,
                clusterId)));
  }

  void kill(int node) {
    nodes.remove(node).close();
  }

  @Override
  public void close() {
    nodes.values().forEach(Child::close);
  }
}
