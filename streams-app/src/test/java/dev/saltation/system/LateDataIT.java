package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.avro.FactRecord;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.SiteFact;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.kafka.Journal;
import dev.saltation.ledger.RandomHistories;
import dev.saltation.testing.Faults;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.Waits;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Facts that come late, twice, out of order or are taken back. Each test has a site of its own. */
class LateDataIT {
  private static final int DAY = Scenario.STEPS_A_DAY;

  @TempDir static Path folder;
  @AutoClose private static OnExistingServices system;

  /** What each site has been sent, in order. */
  private final Map<String, List<Fact>> sent = new HashMap<>();

  @BeforeAll
  static void start() throws IOException {
    system = new OnExistingServices(folder);
  }

  @Test
  void shuffledRepeatedAndCorrectedFactsWithNoKeyOnAnyPartition() throws SQLException {
    for (int seed = 0; seed < (Faults.LONG_FORM ? 40 : 4); seed++) {
      String site = "shuffled-" + seed;
      List<SiteFact> facts = RandomHistories.of(seed, site);
      Random random = new Random(seed);
      List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
      for (SiteFact fact : facts) {
        SpecificRecord input = FactRecords.toInput(site, fact.fact(), "test");
        input.put(
            input.getSchema().getField("sent_at").pos(),
            Instant.ofEpochMilli(fact.provenance().sentAtMs()));
        for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
          records.add(
              system.peer.keyless(
                  Topic.of(input), random.nextInt(3), system.peer.wire.encode(input)));
        }
      }
      Collections.shuffle(records, random);
      system.peer.send(records.subList(0, records.size() / 2));
      system.server.client.awaitResults(site, Waits.LIMIT_S);
      system.peer.send(records.subList(records.size() / 2, records.size()));

      system.sameNumbers.assertFor(site, facts.stream().map(SiteFact::fact).toList());
    }
  }

  @Test
  void aLoggerSendsThreeWeeksOfBacklog() throws SQLException {
    Random random = new Random(3);
    send(
        "backlog",
        "logger",
        Scenario.definition("backlog"),
        Scenario.gust(0, 15),
        Scenario.gust(22 * DAY, 15));
    int before = system.peer.values(Topic.RESTATEMENTS, "backlog/pad").size();

    send(
        "backlog",
        "logger",
        IntStream.range(DAY, 22 * DAY)
            .mapToObj(step -> Scenario.wind(step, random))
            .toArray(Fact[]::new));

    assertThat(before).isEqualTo(2);
    assertThat(
            system.peer.values(Topic.RESTATEMENTS, "backlog/pad").stream()
                .filter(restated -> restated.getBefore() == null)
                .map(RestatementRecord::getDay))
        .hasSize(23)
        .doesNotHaveDuplicates();
  }

  @Test
  void eachLateFactRestatesExactlyTheHoursThatItTouches() throws SQLException {
    String site = "late";
    sendThreeDaysWithGustsAt10And14(site);
    long noonMs = Scenario.stampMs(DAY + 71);
    long morningMs = Scenario.stampMs(DAY + 35);
    String at10 = "pad 2024-03-02T10:00-03:00";
    String at14 = "pad 2024-03-02T14:00-03:00";

    assertThat(hoursMovedBy(site, Scenario.event(EventType.DISTURBANCE, noonMs, null)))
        .containsOnlyKeys(at14)
        .allSatisfy((hour, kg) -> assertThat(kg).isPositive());
    assertThat(hoursMovedBy(site, Scenario.event(EventType.DISTURBANCE, noonMs, true)))
        .containsOnly(Map.entry(at14, 0.0));
    assertThat(hoursMovedBy(site, Scenario.event(EventType.DISTURBANCE, noonMs, null)))
        .as("it stays withdrawn")
        .isEmpty();
    assertThat(hoursMovedBy(site, Scenario.event(EventType.CONTROL, morningMs, null)))
        .containsOnly(Map.entry(at10, 0.0));
    assertThat(hoursMovedBy(site, Scenario.event(EventType.CONTROL, morningMs, true)))
        .containsOnlyKeys(at10);
    // The rain wets the morning's gust, and leaves the dust for the afternoon's.
    assertThat(hoursMovedBy(site, new RainReading("mast", morningMs, 600, 4, false)))
        .containsOnlyKeys(at10, at14)
        .containsEntry(at10, 0.0);
    assertThat(hoursMovedBy(site, Scenario.gust(DAY + 84, 11)))
        .as("a correction")
        .containsOnlyKeys(at14);
    assertThat(hoursMovedBy(site, Scenario.gust(DAY + 84, 11))).as("a repeat").isEmpty();

    List<RestatementRecord> restated =
        system.peer.values(Topic.RESTATEMENTS, site + "/pad/2024-03-02").stream()
            .filter(record -> record.getCauses().get(0).getSentBy().equals("operator"))
            .toList();
    assertThat(restated)
        .extracting(record -> record.getCauses().get(0).getSubject().replaceFirst(" of .*", ""))
        .containsExactly(
            "disturbance",
            "withdrawn disturbance",
            "control 'watering'",
            "withdrawn control 'watering'",
            "rain readings",
            "wind readings");
    for (int i = 1; i < restated.size(); i++) {
      assertThat(restated.get(i).getBefore()).isEqualTo(restated.get(i - 1).getAfter());
    }
  }

  @Test
  void aDefinitionComesAfterItsReadingsAndThenChanges() throws SQLException {
    String site = "redefined";
    Random random = new Random(5);
    List<Fact> readings =
        IntStream.range(0, 3 * DAY).<Fact>mapToObj(step -> Scenario.wind(step, random)).toList();
    system.peer.publisher.publishFacts(site, readings, "logger");
    sent.put(site, new ArrayList<>(readings));
    assertThat(system.server.client.awaitResults(site, Waits.LIMIT_S))
        .containsExactly("all facts, since the site is not defined");

    String text = Scenario.siteText(site);
    send(site, "engineer", Scenario.definitionOf(text));
    text = text.replace("threshold_m_s: 0.54", "threshold_m_s: 3");
    assertThat(hoursMovedBy(site, Scenario.definitionOf(text)))
        .isNotEmpty()
        .allSatisfy(
            (hour, kg) -> {
              assertThat(hour).startsWith("pad ");
              assertThat(kg).isZero();
            });
    text = text.replace("America/Santiago", "Asia/Kathmandu");
    send(site, "engineer", Scenario.definitionOf(text));
    send(site, "engineer", Scenario.definitionOf(text.replaceFirst(".*id: cone.*\n", "")));

    List<InventoryRecord> year = system.peer.values(Topic.INVENTORY, site + "/cone/2024");
    assertThat(year.get(year.size() - 1).getRetracted()).isTrue();
    assertThat(year.get(year.size() - 1).getEmission().getNet().getPm10Kg()).isZero();
  }

  @Test
  void pastFiguresCanBeHadAgainAndHistorySaysWhoMovedThem() throws SQLException, IOException {
    String site = "audited";
    Object[] inventory = {
      "inventory", "--url", system.server.url, "--site-id", site, "--by", "hour", "--format", "json"
    };
    sendThreeDaysWithGustsAt10And14(site);
    String filed = Run.ok(inventory);
    Instant filedAt =
        system.peer.values(Topic.FACTS, site).stream()
            .map(FactRecord::getReceivedAt)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    double filedKg = netPm10Kg(site);

    send(site, "reviewer", Scenario.gust(60, 30));
    double correctedKg = netPm10Kg(site);
    send(site, "operator", Scenario.event(EventType.CONTROL, Scenario.stampMs(DAY), null));
    send(
        site,
        "engineer",
        Scenario.definitionOf(Scenario.siteText(site).replace("America/Santiago", "UTC")));

    assertThat(Run.ok(inventory)).isNotEqualTo(filed);
    assertThat(Run.ok(Stream.concat(Stream.of(inventory), Stream.of("--as-of", filedAt)).toArray()))
        .isEqualTo(filed);
    List<JsonNode> history =
        new ObjectMapper()
            .readTree(
                Run.ok(
                    "history", "--url", system.server.url, "--site-id", site, "--format", "json"))
            .valueStream()
            .toList();
    assertThat(history.stream().mapToDouble(entry -> entry.at("/moved/pm10_kg").asDouble()).sum())
        .isCloseTo(netPm10Kg(site), within(1e-6));
    List<JsonNode> later = history.subList(history.size() - 3, history.size());
    assertThat(later)
        .extracting(entry -> entry.path("sent_by").asText())
        .containsExactly("reviewer", "operator", "engineer");
    assertThat(later.get(0).at("/moved/pm10_kg").asDouble())
        .isPositive()
        .isCloseTo(correctedKg - filedKg, within(1e-6));
    assertThat(Run.ok("history", "--url", system.server.url, "--site-id", site))
        .containsPattern("reviewer +corrected readings +\\+")
        .contains("+ line 2: timezone: UTC");
  }

  /** Both sites are in one task, so the small one gets through only if the large one yields. */
  @Test
  void oneSitesLongRecomputationKeepsNoOtherWaiting() throws IOException, InterruptedException {
    Journal journal = Journal.describe(system.peer.cluster, system.peer.wire);
    String small =
        IntStream.range(0, 1000)
            .mapToObj(i -> "small-" + i)
            .filter(id -> journal.partitionOf(id).equals(journal.partitionOf("large")))
            .findFirst()
            .orElseThrow();
    ServerClient client = system.server.client;
    system.peer.publisher.publishFacts(small, List.of(Scenario.definition(small)), "test");
    system.peer.publisher.publishFacts(
        "large",
        IntStream.range(0, Faults.LONG_FORM ? 730 : 365)
            .mapToObj(day -> Scenario.gust((day - 2000) * DAY, 15))
            .toList(),
        "test");
    client.awaitResults("large", Waits.LIMIT_S);
    String sources =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "  - {id: s"
                        + i
                        + ", area_m2: 100, threshold_m_s: 0.5, disturbed: {every: 1d}}\n")
            .collect(Collectors.joining());

    long startNanos = System.nanoTime();
    system.peer.publisher.publishFacts(
        "large", List.of(Scenario.definitionOf(Scenario.siteText("large") + sources)), "test");
    Waits.patiently().until(() -> !isSettled("large"));
    List<Double> waitsS = new ArrayList<>();
    do {
      long sentNanos = System.nanoTime();
      system.peer.publisher.publishFacts(small, List.of(Scenario.gust(waitsS.size(), 15)), "test");
      client.awaitResults(small, Waits.LIMIT_S);
      waitsS.add(Faults.secondsSince(sentNanos));
    } while (!isSettled("large"));

    Faults.measured(
        "During a recomputation of %.1f s, %d readings of another site in its task took at most %.1f s each to show in the inventory."
            .formatted(Faults.secondsSince(startNanos), waitsS.size(), Collections.max(waitsS)));
    assertThat(waitsS).as("readings that got through meanwhile").hasSizeGreaterThan(2);
  }

  private static boolean isSettled(String site) {
    return system
        .server
        .client
        .get("sites")
        .valueStream()
        .anyMatch(
            entry -> entry.path("site").asText().equals(site) && entry.path("settled").asBoolean());
  }

  /** The gusts are too weak for the cone, and the later one too weak to lift more from the pad. */
  private void sendThreeDaysWithGustsAt10And14(String site) throws SQLException {
    send(site, "engineer", Scenario.definition(site));
    send(
        site,
        "logger",
        IntStream.range(0, 3 * DAY)
            .mapToObj(
                step -> Scenario.gust(step, step % DAY == 60 ? 11.0 : step % DAY == 84 ? 10.5 : 3))
            .toArray(Fact[]::new));
  }

  /** The net TSP of each hour that the fact made the ledger publish again. */
  private Map<String, Double> hoursMovedBy(String site, Fact fact) throws SQLException {
    long lastSequence =
        system.peer.values(Topic.EMISSIONS, site).stream()
            .mapToLong(hour -> hour.getRevision().getSequence())
            .max()
            .orElseThrow();
    send(site, "operator", fact);
    return system.peer.values(Topic.EMISSIONS, site).stream()
        .filter(hour -> hour.getRevision().getSequence() > lastSequence)
        .collect(
            Collectors.toMap(
                hour -> hour.getSource() + " " + hour.getPeriod(),
                hour -> hour.getEmission().getNet().getTspKg()));
  }

  private void send(String site, String sentBy, Fact... facts) throws SQLException {
    system.peer.publisher.publishFacts(site, List.of(facts), sentBy);
    sent.computeIfAbsent(site, unused -> new ArrayList<>()).addAll(List.of(facts));
    system.sameNumbers.assertFor(site, sent.get(site));
  }

  private static double netPm10Kg(String site) {
    return system
        .server
        .client
        .inventory(site, Selection.all(Breakdown.TOTAL), null)
        .rows()
        .stream()
        .mapToDouble(row -> row.net().pm10Kg())
        .sum();
  }
}
