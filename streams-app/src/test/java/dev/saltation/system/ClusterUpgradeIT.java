package dev.saltation.system;

import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestKafka;
import dev.saltation.testing.TestPostgres;
import dev.saltation.testing.TestRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The upgrade of a server on a broker, a registry and PostgreSQL of its own. */
class ClusterUpgradeIT extends UpgradeChecks {
  private TestKafka kafka;
  private TestRegistry registry;

  @Override
  List<Object> startServices(Path in) throws IOException {
    TestPostgres postgres = resources.own(TestPostgres.start());
    kafka = resources.own(TestKafka.start(in.resolve("kafka")));
    registry = resources.own(TestRegistry.apicurio());
    return List.of(
        "--kafka", kafka.address(), "--registry", registry.url(), "--database", postgres.jdbcUrl());
  }

  @Override
  KafkaPeer peerOf(ServerProcess running) {
    return new KafkaPeer(kafka.address(), registry.url(), Map.of());
  }
}
