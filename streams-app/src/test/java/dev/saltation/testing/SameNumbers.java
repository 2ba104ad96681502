package dev.saltation.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.avro.FactRecord;
import dev.saltation.avro.Origin;
import dev.saltation.avro.Revision;
import dev.saltation.client.ServerClient;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.SitePlan;
import dev.saltation.report.air.Impact;
import dev.saltation.report.analysis.Study;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import dev.saltation.wire.ConcentrationRecords;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.ResultRecords;
import dev.saltation.wire.Topic;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/**
 * The promise, as a check: every output topic, the SQL view and the inventory equal {@code calc} on
 * the same facts.
 */
public record SameNumbers(KafkaPeer peer, ServerClient server, String jdbcUrl) {
  private static final Map<Topic<?>, String> TABLES =
      Map.of(
          Topic.WEATHER,
          "weather_hours",
          Topic.EROSION,
          "source_states",
          Topic.EMISSIONS,
          "emission_hours",
          Topic.INVENTORY,
          "inventory_periods");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Comparator<Revision> REVISIONS =
      Comparator.comparingInt(Revision::getGeneration).thenComparingLong(Revision::getSequence);

  /** The facts must be in the order of their versions. */
  public void assertFor(String site, List<? extends Fact> facts) throws SQLException {
    server.awaitResults(site, Waits.LIMIT_S);
    Ledger calc = new Ledger(new MemoryByteStore(), site);
    facts.forEach(fact -> calc.receive(fact, new Provenance("calc", 0, 0)));
    ResultRecords records = new ResultRecords(site, calc.site().orElseThrow().zone());
    List<Keyed> calculated = new ArrayList<>();
    calc.settle(
        result -> calculated.add(records.of(result, new Revision(0, 0L), Instant.EPOCH)),
        () -> true);

    for (Map.Entry<Topic<?>, String> table : TABLES.entrySet()) {
      Map<String, SpecificRecord> expected = new HashMap<>();
      calculated.stream()
          .filter(keyed -> table.getKey().type().isInstance(keyed.value()))
          .forEach(keyed -> expected.put(keyed.key(), keyed.value()));
      expected.values().removeIf(SameNumbers::isRetracted);
      Map<String, SpecificRecord> published = latest(table.getKey(), site);
      assertThat(published.keySet())
          .as("the keys of %s", table.getKey().suffix())
          .isEqualTo(expected.keySet());
      assertThat(revisionsInView(table.getValue(), site))
          .as(table.getValue())
          .isEqualTo(
              published.values().stream()
                  .map(ResultRecords::revisionOf)
                  .collect(Collectors.toSet()));
      published.forEach(
          (key, record) -> {
            assertThat(contentOf(record)).isEqualTo(contentOf(expected.get(key)));
          });
    }
    assertConcentrations(site, calc);
    for (Breakdown by : Breakdown.values()) {
      if (by == Breakdown.PHASE && calc.site().orElseThrow().filing().phases().isEmpty()) {
        continue;
      }
      assertThat(server.inventory(site, Selection.all(by), null))
          .isEqualTo(InventoryQuery.of(calc, Selection.all(by)));
    }
  }

  /** The topic has impact's rows for the hours that have a reading, and for their days. */
  private void assertConcentrations(String site, Ledger calc) throws SQLException {
    Map<String, JsonNode> expected = new HashMap<>();
    if (SiteModel.isPossibleAt(calc.site().orElseThrow())) {
      SitePlan plan = calc.plan();
      NavigableSet<Long> startsMs = new TreeSet<>();
      plan.site()
          .stations()
          .keySet()
          .forEach(
              station ->
                  startsMs.addAll(calc.publishedWeather().hours(station, Span.ALWAYS).keySet()));
      for (Breakdown by :
          startsMs.isEmpty() ? List.<Breakdown>of() : List.of(Breakdown.HOUR, Breakdown.DAY)) {
        Impact impact =
            Impact.of(
                Study.of(
                    calc,
                    new Selection(
                        by,
                        null,
                        plan.calendar().dayOf(startsMs.first() + 1).date().toString(),
                        plan.calendar().dayOf(startsMs.last() + 1).date().plusDays(1).toString())));
        impact.rows(
            by,
            row -> {
              Span span =
                  by == Breakdown.DAY
                      ? plan.calendar().spanOf(Period.parse(row.period()))
                      : plan.calendar()
                          .hourOf(Moment.parse(row.period(), plan.site().zone()).epochMs() + 1);
              if (!startsMs.subSet(span.afterMs(), span.untilMs()).isEmpty()) {
                Keyed record =
                    ConcentrationRecords.keyed(
                        new ConcentrationRecords(impact.model())
                            .of(row.receptor(), row.period(), span, row.mean()));
                expected.put(record.key(), contentOf(record.value()));
              }
            });
      }
    }
    Map<String, SpecificRecord> published = latest(Topic.CONCENTRATIONS, site);
    assertThat(published.keySet()).as("the keys of concentrations").isEqualTo(expected.keySet());
    assertThat(revisionsInView("concentrations", site))
        .isEqualTo(
            published.values().stream().map(ResultRecords::revisionOf).collect(Collectors.toSet()));
    published.forEach((key, record) -> assertThat(contentOf(record)).isEqualTo(expected.get(key)));
  }

  /** Every digit but the revision's. Avro's equals fails on a list that holds an optional time. */
  private static JsonNode contentOf(SpecificRecord record) {
    try {
      return ((ObjectNode) JSON.readTree(record.toString())).without("revision");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Exactly-once, seen from outside: each input record is in the journal once, and none was
   * refused.
   */
  public void assertEachInputJournalledOnce() {
    List<Origin> journalled =
        peer.values(Topic.FACTS, "").stream().map(FactRecord::getOrigin).toList();
    Set<Origin> inputs = new HashSet<>();
    Topic.INPUTS.forEach(
        topic ->
            peer.forEachRecord(
                topic,
                record ->
                    inputs.add(new Origin(record.topic(), record.partition(), record.offset()))));
    assertThat(peer.values(Topic.DEAD_LETTERS, "")).isEmpty();
    assertThat(journalled.size()).isEqualTo(inputs.size());
    assertThat(inputs.equals(new HashSet<>(journalled)))
        .as("the journal holds just the inputs")
        .isTrue();
  }

  /**
   * Also holds that each key's revisions only rise, which a repeated or replayed output would
   * break.
   */
  private Map<String, SpecificRecord> latest(Topic<?> topic, String site) {
    Map<String, SpecificRecord> latest = new HashMap<>();
    for (Map.Entry<String, ? extends SpecificRecord> record : peer.read(topic, site)) {
      SpecificRecord earlier = latest.put(record.getKey(), record.getValue());
      if (earlier != null) {
        assertThat(
                REVISIONS.compare(
                    ResultRecords.revisionOf(earlier), ResultRecords.revisionOf(record.getValue())))
            .as(record.getKey())
            .isNegative();
      }
    }
    latest.values().removeIf(SameNumbers::isRetracted);
    return latest;
  }

  private Set<Revision> revisionsInView(String table, String site) throws SQLException {
    String schema = jdbcUrl.startsWith("jdbc:postgresql") ? "saltation." : "";
    try (Connection connection = DriverManager.getConnection(jdbcUrl);
        PreparedStatement query =
            connection.prepareStatement(
                "SELECT generation, sequence FROM "
                    + schema
                    + table
                    + " WHERE site = ? AND NOT retracted")) {
      query.setString(1, site);
      Set<Revision> revisions = new HashSet<>();
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          revisions.add(new Revision(rows.getInt(1), rows.getLong(2)));
        }
      }
      return revisions;
    }
  }

  private static boolean isRetracted(SpecificRecord record) {
    return (Boolean) record.get(record.getSchema().getField("retracted").pos());
  }
}
