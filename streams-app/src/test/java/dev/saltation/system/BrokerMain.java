package dev.saltation.system;

import dev.saltation.embedded.KafkaNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs one Kafka node from a properties file, in a process that a test can kill. */
public final class BrokerMain {
  private BrokerMain() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Properties file = new Properties();
    try (Reader reader = Files.newBufferedReader(Path.of(args[0]))) {
      file.load(reader);
    }
    try (KafkaNode node =
        new KafkaNode(
            file.stringPropertyNames().stream()
                .collect(Collectors.toMap(Function.identity(), file::getProperty)),
            args[1])) {
      new CountDownLatch(1).await();
    }
  }
}
