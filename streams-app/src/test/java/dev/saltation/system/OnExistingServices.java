package dev.saltation.system;

import dev.saltation.server.Resources;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestKafka;
import dev.saltation.testing.TestPostgres;
import dev.saltation.testing.TestRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** One server on a broker, a registry and a PostgreSQL that it did not start. */
final class OnExistingServices implements AutoCloseable {
  private final Resources resources = new Resources();
  final TestPostgres postgres;
  final ServerProcess server;
  final KafkaPeer peer;
  final SameNumbers sameNumbers;

  OnExistingServices(Path folder) throws IOException {
    try {
      postgres = resources.own(TestPostgres.start());
      TestKafka kafka = resources.own(TestKafka.start(folder.resolve("kafka")));
      TestRegistry registry = resources.own(TestRegistry.embedded(folder.resolve("schemas.json")));
      server =
          resources
              .own(
                  new ServerProcess(
                      folder.resolve("data"),
                      "--kafka",
                      kafka.address(),
                      "--registry",
                      registry.url(),
                      "--database",
                      postgres.jdbcUrl()))
              .start();
      peer = resources.own(new KafkaPeer(kafka.address(), registry.url(), Map.of()));
    } catch (IOException | RuntimeException | AssertionError e) {
      resources.close();
      throw e;
    }
    sameNumbers = new SameNumbers(peer, server.client, postgres.jdbcUrl());
  }

  @Override
  public void close() {
    resources.close();
  }
}
