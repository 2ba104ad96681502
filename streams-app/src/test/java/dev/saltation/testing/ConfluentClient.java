package dev.saltation.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.WindReading;
import dev.saltation.outlook.Forecast;
import dev.saltation.time.Millis;
import dev.saltation.wire.ForecastRecords;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the example scripts, which use Confluent's own Python client. */
public final class ConfluentClient {
  private static final Path SCRIPTS = Path.of("..", "examples", "confluent");

  private ConfluentClient() {}

  /**
   * Its reading must count, and it must decode each record of every topic that Saltation writes.
   */
  public static void assertWorksWith(SameNumbers sameNumbers) throws IOException, SQLException {
    String python =
        Needs.found(
            Optional.ofNullable(System.getenv("SALTATION_TEST_PYTHON")),
            "set SALTATION_TEST_PYTHON to a Python that has confluent-kafka[avro,schemaregistry]");
    KafkaPeer peer = sameNumbers.peer();
    List<Fact> facts =
        List.of(
            Scenario.definition("confluent"),
            Scenario.event(EventType.DISTURBANCE, Scenario.stampMs(9), null),
            Scenario.gust(0, 17.5));
    peer.publisher.publishFacts("confluent", facts.subList(0, 2), "test");
    Child.run(
        "produce",
        List.of(
            python,
            SCRIPTS.resolve("produce.py"),
            peer.address,
            peer.registryUrl,
            "confluent",
            "mast",
            "2024-03-01T00:10:00-03:00",
            17.5));
    peer.send(List.of(peer.keyless(Topic.RAIN, null, new byte[] {42})));
    sameNumbers.assertFor("confluent", facts);
    fillTheTopicsOfTheAir(sameNumbers);

    List<Topic<?>> topics =
        Topic.ALL.stream().filter(topic -> !Topic.INPUTS.contains(topic)).toList();
    List<Object> consume =
        new ArrayList<>(
            List.of(python, SCRIPTS.resolve("consume.py"), peer.address, peer.registryUrl));
    consume.addAll(peer.wire.names(topics));
    Map<Topic<?>, Integer> before = new HashMap<>();
    topics.forEach(topic -> before.put(topic, peer.values(topic, "").size()));
    List<String> lines = Child.run("consume", consume).lines().toList();
    for (Topic<?> topic : topics) {
      assertThat(
              lines.stream()
                  .filter(line -> line.startsWith("{\"topic\": \"" + peer.wire.name(topic) + "\"")))
          .as(topic.suffix())
          .isNotEmpty()

          // An outlook may be renewed at any time.
          .hasSizeBetween(before.get(topic), peer.values(topic, "").size());
    }
    double pm10Kg =
        peer.values(Topic.EMISSIONS, "confluent/pad").get(0).getEmission().getNet().getPm10Kg();
    String hour =
        lines.stream()
            .filter(line -> line.contains("\"confluent/pad/2024-03-01T03:00:00Z\""))
            .findFirst()
            .orElseThrow();
    assertThat(new ObjectMapper().readTree(hour).at("/value/emission/net/pm10_kg").asDouble())
        .isPositive()
        .isEqualTo(pm10Kg);
  }

  private static void fillTheTopicsOfTheAir(SameNumbers sameNumbers) throws SQLException {
    KafkaPeer peer = sameNumbers.peer();
    String site = "confluent-air";
    List<Fact> facts = AirHistory.of(1, site).subList(0, 40);
    peer.publisher.publishFacts(site, facts, "test");
    sameNumbers.assertFor(site, facts);
    long nowMs = System.currentTimeMillis();
    WindReading storm = new WindReading("mast", nowMs + 3 * Millis.HOUR, 3600, 12, 20, 300);
    peer.publisher.publish(
        List.of(
            ForecastRecords.keyed(
                site,
                new Forecast(
                    null,
                    "test",
                    nowMs,
                    10,
                    List.of(new Forecast.Member(List.of(storm), List.of()))))));
    Waits.patiently().until(() -> !peer.values(Topic.OUTLOOK, site + "/pad").isEmpty());
  }
}
