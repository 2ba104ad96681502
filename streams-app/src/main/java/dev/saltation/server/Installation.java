package dev.saltation.server;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Generations;
import dev.saltation.kafka.Journal;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.TopicSetup;
import dev.saltation.topology.Application;
import dev.saltation.topology.StreamsSettings;
import dev.saltation.topology.Topologies;
import dev.saltation.view.ViewWriter;
import dev.saltation.wire.Wire;
import java.time.Instant;

/** Services whose topics, schemas and generation are in place. */
public record Installation(
    Services services, Journal journal, GenerationRecord generation, short replicas) {

  /** Creates what is missing and checks what is there. Waits for Kafka and the registry. */
  public static Installation prepare(Services services, int journalPartitions, Patience patience) {
    Cluster cluster = services.cluster();
    Wire wire = services.wire();
    patience.untilRun(() -> new TopicSetup(cluster, wire).ensure(journalPartitions));
    patience.untilRun(wire::registerAll);
    return patience.untilDone(
        () ->
            new Installation(
                services,
                Journal.describe(cluster, wire),
                generations(services).current(),
                TopicSetup.replicasFor(cluster.brokerCount())));
  }

  Installation nextGeneration(Instant now) {
    return new Installation(
        services, journal, generations(services).startAfter(generation, now), replicas);
  }

  String intakeId() {
    return StreamsSettings.intakeId(services.wire());
  }

  String ledgerId() {
    return StreamsSettings.ledgerId(services.wire(), generation);
  }

  Application startIntake(Topologies topologies) {
    return new Application(topologies.intake(), settings().forApplication(intakeId()), topologies);
  }

  Application startLedger(Topologies topologies) {
    return new Application(
        topologies.ledger(generation), settings().forApplication(ledgerId()), topologies);
  }

  ViewWriter startView() {
    return new ViewWriter(
            journal,
            services.database(),
            services.folder().instanceId(),
            StreamsSettings.SESSION_TIMEOUT_MS)
        .start();
  }

  private StreamsSettings settings() {
    return new StreamsSettings(
        services.cluster(),
        services.wire(),
        services.folder().state(journal),
        services.folder().instanceId(),
        replicas);
  }

  private static Generations generations(Services services) {
    return new Generations(services.cluster(), services.wire(), services.publisher());
  }
}
