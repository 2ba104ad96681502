package dev.saltation.testing;

import dev.saltation.embedded.EmbeddedBroker;
import java.nio.file.Path;
import org.apache.kafka.common.Uuid;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** A real broker: from Testcontainers where Docker runs, and otherwise in this process. */
public record TestKafka(String address, AutoCloseable broker) implements AutoCloseable {

  static boolean dockerRuns() {
    return DockerClientFactory.instance().isDockerAvailable();
  }

  public static TestKafka start(Path folder) {
    if (dockerRuns()) {
      KafkaContainer container = new KafkaContainer("apache/kafka:4.4.0");
      container.start();
      return new TestKafka(container.getBootstrapServers(), container);
    }
    EmbeddedBroker broker = new EmbeddedBroker(folder, Uuid.randomUuid().toString(), 0);
    return new TestKafka(broker.address(), broker);
  }

  @Override
  public void close() throws Exception {
    broker.close();
  }
}
