package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.OutlookRecord;
import dev.saltation.input.UnavailableException;
import dev.saltation.server.Resources;
import dev.saltation.testing.Faults;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Load;
import dev.saltation.testing.Run;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.TestPostgres;
import dev.saltation.testing.TestRegistry;
import dev.saltation.testing.Waits;
import dev.saltation.time.Millis;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several instances on three brokers and one PostgreSQL, under a load that never pauses. */
class ClusterIT {
  private interface Fault {
    void happen() throws IOException;
  }

  private static final int GALE_HOUR = 6;

  @TempDir Path folder;
  private final long hourMs = System.currentTimeMillis() / Millis.HOUR * Millis.HOUR;
  private final Resources resources = new Resources();
  private Object[] services;
  private KafkaPeer peer;
  private Load load;

  @AfterEach
  void stopAll() {
    resources.close();
  }

  @Test
  void resultsSurviveTheLossOfAnInstanceABrokerAndAStateFolder() throws IOException, SQLException {
    TestPostgres postgres = resources.own(TestPostgres.start());
    ThreeBrokers brokers = resources.own(new ThreeBrokers(folder));
    TestRegistry registry = resources.own(TestRegistry.embedded(folder.resolve("schemas.json")));
    peer = resources.own(new KafkaPeer(brokers.address(), registry.url(), Map.of()));
    Waits.patiently()
        .ignoreException(UnavailableException.class)
        .until(() -> peer.cluster.brokerCount() == 3);
    services =
        new Object[] {
          "--kafka",
          brokers.address(),
          "--registry",
          registry.url(),
          "--database",
          postgres.jdbcUrl(),
          "--partitions",
          4
        };
    ServerProcess first = instance("first");
    ServerProcess second = instance("second");
    // Both at once, so that they race to create the topics and the tables.
    first.launch();
    second.launch();
    first.awaitReady();
    second.awaitReady();
    load = resources.own(new Load(Load.overKafka(peer)));
    awaitWorkSharedBy(2);
    sendForecastsTo(first);

    for (int round = 0; round < (Faults.LONG_FORM ? 3 : 1); round++) {
      int broker = round;
      survive("an instance is killed", second, first::kill);
      survive(
          "it returns with its state wiped",
          first,
          () -> {
            Utils.delete(first.data.resolve("state").toFile());
            first.start();
          });
      survive("a broker is killed", first, () -> brokers.kill(broker));
      if (Faults.LONG_FORM) {
        survive(
            "the broker returns",
            second,
            () -> {
              brokers.start(broker);
              awaitAllReplicasInSync();
            });
      }
    }
    ServerProcess third = instance("third");
    survive("an instance is added", third, third::start);
    awaitWorkSharedBy(3);
    awaitNewOutlooksOfTheGale();

    Faults.measured(
        "The cluster's results equal calc's on "
            + load.finishAndCheck(new SameNumbers(peer, third.client, postgres.jdbcUrl()))
            + " facts.");
  }

  private void survive(String what, ServerProcess witness, Fault fault) throws IOException {
    load.awaitBatches(10);
    long startNanos = System.nanoTime();
    fault.happen();
    load.awaitBatches(6);
    Load.SITES.forEach(site -> witness.client.awaitResults(site, Waits.LIMIT_S));
    Faults.measured(
        "After %s, all six sites' results had caught up in %.0f s."
            .formatted(what, Faults.secondsSince(startNanos)));
    awaitNewOutlooksOfTheGale();
  }

  /** They are sent once, so every other instance must find them on the topic. */
  private void sendForecastsTo(ServerProcess instance) throws IOException {
    Path forecast = Scenario.writeForecast(folder.resolve("forecast.csv"), hourMs, GALE_HOUR);
    for (String site : Load.SITES) {
      instance.client.awaitResults(site, Waits.LIMIT_S);
      Run.ok("send", "--site-id", site, "--url", instance.url, "--forecast", forecast);
    }
  }

  private void awaitNewOutlooksOfTheGale() {
    Instant since = Instant.now();
    for (String site : Load.SITES) {
      Waits.patiently()
          .ignoreException(UnavailableException.class)
          .untilAsserted(
              () ->
                  assertThat(peer.values(Topic.OUTLOOK, site + "/pad"))
                      .filteredOn(outlook -> outlook.getIssued().isAfter(since))
                      .extracting(OutlookRecord::getStarts)
                      .contains(Instant.ofEpochMilli(hourMs + (GALE_HOUR - 1) * Millis.HOUR)));
    }
  }

  private ServerProcess instance(String name) {
    return resources.own(new ServerProcess(folder.resolve(name), services));
  }

  private void awaitWorkSharedBy(int instances) {
    String group = "saltation.ledger-1";
    Waits.patiently()
        .ignoreException(UnavailableException.class)
        .until(
            () ->
                peer
                        .cluster
                        .await(peer.cluster.admin().describeConsumerGroups(List.of(group)).all())
                        .get(group)
                        .members()
                        .stream()
                        .filter(member -> !member.assignment().topicPartitions().isEmpty())
                        .count()
                    == instances);
  }

  private void awaitAllReplicasInSync() {
    Admin admin = peer.cluster.admin();
    Waits.patiently()
        .ignoreException(UnavailableException.class)
        .until(
            () ->
                peer
                    .cluster
                    .await(
                        admin
                            .describeTopics(
                                peer.cluster.await(
                                    admin
                                        .listTopics(new ListTopicsOptions().listInternal(true))
                                        .names()))
                            .allTopicNames())
                    .values()
                    .stream()
                    .flatMap(topic -> topic.partitions().stream())
                    .allMatch(partition -> partition.isr().size() == 3));
  }
}
