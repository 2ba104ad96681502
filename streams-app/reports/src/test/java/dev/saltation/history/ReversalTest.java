package dev.saltation.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.Withdrawal;
import dev.saltation.ledger.Ledger;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Period;
import dev.saltation.weather.StoredVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReversalTest {
  private static final int STEPS = 40;
  private static final Definition FIRST = Scenario.definition("pit");

  private final List<SiteFact> journal = new ArrayList<>();

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void takingTheLastChangeBackLeavesTheFactsAndFiguresThatStoodBeforeIt(int seed) {
    Random random = new Random(seed);
    send("ana", List.of(FIRST));
    send("ana", randomFacts(random));
    List<Object> before = standing();
    Reversal.Change change = send("ana", randomFacts(random));
    assertThat(standing()).isNotEqualTo(before);

    send("undo", remedies(change));

    assertThat(standing()).isEqualTo(before);
    assertThat(remedies(change)).as("a second time").isEmpty();
  }

  @Test
  void whatWasChangedAgainSinceStays() {
    send("ana", List.of(FIRST, Scenario.gust(0, 10)));
    Reversal.Change change =
        send(
            "ana",
            List.of(Scenario.gust(0, 20), Scenario.gust(1, 21), Scenario.gust(2, 22), withArea(1)));
    send("luis", List.of(Scenario.gust(1, 15), withArea(2)));

    assertThat(remedies(change))
        .containsExactly(Scenario.gust(0, 10), Withdrawal.of(Scenario.gust(2, 22)));
  }

  @Test
  void aFileThatWasSentTwiceIsTakenBackByTheSendingThatChangedSomething() {
    Reversal.Change first = send("ana", List.of(FIRST, Scenario.gust(0, 20)));
    Reversal.Change again = send("ana", List.of(Scenario.gust(0, 20)));

    assertThat(remedies(again)).isEmpty();
    assertThat(remedies(first))
        .as("and the first definition stays")
        .containsExactly(Withdrawal.of(Scenario.gust(0, 20)));
  }

  @Test
  void anotherSendersFactsOfTheSameTimeAreNoPartOfTheChange() {
    Reversal.Change first = send("ana", List.of(Scenario.gust(0, 20)));
    Reversal.Change last = send("gateway", List.of(Scenario.gust(1, 20)));

    assertThat(
            remedies(
                new Reversal.Change("ana", first.firstReceivedAtMs(), last.lastReceivedAtMs())))
        .containsExactly(Withdrawal.of(Scenario.gust(0, 20)));
  }

  @Test
  void aRemedyMustOutrankAVersionThatLiesAhead() {
    Reversal reversal = new Reversal("pit", new Reversal.Change("ana", 5, 5), MemoryByteStore::new);
    reversal.accept(new SiteFact("pit", Scenario.gust(0, 20), new Provenance("ana", 9000, 5)));

    assertThat(reversal.leastVersionMs()).isEqualTo(9001);
  }

  /** Few identities, so that they often replace, repeat and withdraw each other. */
  private static List<Fact> randomFacts(Random random) {
    List<Fact> facts = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      int step = random.nextInt(STEPS);
      facts.add(
          switch (random.nextInt(12)) {
            case 0 -> Withdrawal.of(Scenario.gust(step, 1));
            case 1 -> Withdrawal.of(rain(step, 0, false));
            case 2, 3 -> rain(step, random.nextInt(3) / 10.0, random.nextBoolean());
            case 4, 5 ->
                disturbance(step % 6)
                    .withCancelled(Arrays.asList(null, true, false).get(random.nextInt(3)));
            case 6 ->
                random.nextInt(4) == 0 ? withArea(random.nextInt(3) + 1) : Scenario.gust(step, 20);
            default -> Scenario.wind(step, random);
          });
    }
    return facts;
  }

  private static RainReading rain(int step, double rainMm, boolean isCounter) {
    return new RainReading("mast", Scenario.stampMs(step), 600, rainMm, isCounter);
  }

  private static Event disturbance(int step) {
    return Scenario.event(EventType.DISTURBANCE, Scenario.stampMs(step), null);
  }

  private static Definition withArea(int areaM2) {
    return Scenario.definitionOf(FIRST.site().text().replace("50000", Integer.toString(areaM2)));
  }

  private Reversal.Change send(String sender, List<? extends Fact> facts) {
    long firstMs = journal.size();
    facts.forEach(
        fact ->
            journal.add(
                new SiteFact("pit", fact, new Provenance(sender, journal.size(), journal.size()))));
    return new Reversal.Change(sender, firstMs, journal.size() - 1);
  }

  private List<Fact> remedies(Reversal.Change change) {
    Reversal reversal = new Reversal("pit", change, MemoryByteStore::new);
    journal.forEach(reversal);
    List<Fact> remedies = new ArrayList<>();
    reversal.forEachRemedy(remedies::add);
    return remedies;
  }

  private List<Object> standing() {
    Ledger ledger = new Ledger(new MemoryByteStore(), "pit");
    journal.forEach(sent -> ledger.receive(sent.fact(), sent.provenance()));
    ledger.settle();
    List<Object> all =
        new ArrayList<>(
            List.of(ledger.site().orElseThrow().text(), ledger.totals("pad", Period.Kind.DAY)));
    for (int step = 0; step < STEPS; step++) {
      for (Reading reading : List.of(Scenario.gust(step, 1), rain(step, 0, false))) {
        all.add(
            ledger
                .storedVersionOf(reading)
                .map(StoredVersion::value)
                .filter(Reading.class::isInstance));
      }
      all.add(ledger.standingVersionOf(disturbance(step)).isPresent());
    }
    return all;
  }
}
