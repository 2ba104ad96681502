package dev.saltation.benchmark;

import dev.saltation.embedded.KafkaNode;
import dev.saltation.embedded.Ports;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;

/**
 * A broker with Kafka's own defaults, but for those that need three nodes. It has a process to
 * itself.
 */
public final class PlainBroker {
  private PlainBroker() {}

  /** Takes a folder and a port. */
  public static void main(String[] args) {
    String controller = Ports.LOOPBACK + ":" + Ports.free();
    Map<String, String> settings = new HashMap<>();
    settings.put("node.id", "1");
    settings.put("process.roles", "broker,controller");
    settings.put("log.dirs", args[0]);
    settings.put(
        "listeners",
        "PLAINTEXT://" + Ports.LOOPBACK + ":" + args[1] + ",CONTROLLER://" + controller);
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put("group.initial.rebalance.delay.ms", "0");
    settings.put("log.segment.delete.delay.ms", "0");
    settings.put("transaction.state.log.min.isr", "1");
    for (String topic : List.of("offsets.topic", "transaction.state.log")) {
      settings.put(topic + ".replication.factor", "1");
      settings.put(topic + ".num.partitions", "1");
    }
    KafkaNode node = new KafkaNode(settings, Uuid.randomUuid().toString());
    Runtime.getRuntime().addShutdownHook(new Thread(node::close));
  }
}
