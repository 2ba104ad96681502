package dev.saltation.benchmark;

import dev.saltation.avro.Emission;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.Revision;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.ledger.Ledger;
import dev.saltation.result.Result;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.ResultRecords;
import dev.saltation.wire.Topic;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code calc} makes of some facts, to hold the topics against. */
final class Expected {
  /** By the topic's key. */
  private final Map<String, Emission> emissions = new HashMap<>();

  private final Map<String, Emission> inventory = new HashMap<>();

  void add(Mine mine, Stream<? extends Fact> facts) {
    Ledger ledger = new Ledger(new MemoryByteStore(), mine.id());
    Stream.concat(facts, Stream.of(mine.definition()))
        .forEach(fact -> ledger.receive(fact, new Provenance("benchmark", 0, 0)));
    ResultRecords records = new ResultRecords(mine.id(), Mine.ZONE);
    ledger.settle(
        result -> {
          if (!(result instanceof Result.SourceHour || result instanceof Result.PeriodTotal)) {
            return;
          }
          Keyed keyed = records.of(result, new Revision(0, 0L), Instant.EPOCH);
          if (keyed.value() instanceof EmissionRecord hour) {
            emissions.put(keyed.key(), hour.getEmission());
          } else if (keyed.value() instanceof InventoryRecord total) {
            inventory.put(keyed.key(), total.getEmission());
          }
        },
        () -> true);
  }

  /** For mines that have sent every reading of these minutes. */
  static Expected of(List<Mine> mines, int minutes) {
    Expected expected = new Expected();
    for (Mine mine : mines) {
      expected.add(
          mine, IntStream.range(0, 2 * minutes).mapToObj(index -> mine.wind(index % 2, index / 2)));
      mine.checkPad(expected.inventory.get(mine.id() + "/pad/2014").getGross().getTspKg(), minutes);
    }
    return expected;
  }

  /** Every key must be there, and equal to the bit. */
  void check(Deployment deployment) {
    check(emissions, deployment.latest(Topic.EMISSIONS), EmissionRecord::getEmission);
    check(inventory, deployment.latest(Topic.INVENTORY), InventoryRecord::getEmission);
  }

  private static <T> void check(
      Map<String, Emission> expected, Map<String, T> published, Function<T, Emission> emission) {
    Scoreboard.check(
        expected.keySet().equals(published.keySet()),
        published.size() + " keys are published, and " + expected.size() + " expected");
    published.forEach(
        (key, record) ->
            Scoreboard.check(
                emission.apply(record).equals(expected.get(key)), key + " differs from calc"));
  }
}
