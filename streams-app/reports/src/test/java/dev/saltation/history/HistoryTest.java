package dev.saltation.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.Work;
import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final int READINGS = 30_000;
  private static final long RECEIVED_MS = Scenario.stampMs(READINGS + 1000);

  @Test
  void twoSendersWhoAlternateCostLittleMoreThanOneAndMoveTheSameTotal() {
    List<History.Entry> ofOne = new ArrayList<>();
    List<History.Entry> ofTwo = new ArrayList<>();

    long oneBytes = Work.allocatedBy(() -> ofOne.addAll(history(step -> List.of("a"))));
    long twoBytes =
        Work.allocatedBy(() -> ofTwo.addAll(history(step -> List.of(step % 2 == 0 ? "a" : "b"))));

    assertThat(twoBytes).isLessThan(3 * oneBytes);
    assertThat(ofTwo)
        .extracting(History.Entry::sentBy, History.Entry::facts)
        .containsExactly(tuple("engineer", 1), tuple("a", READINGS / 2), tuple("b", READINGS / 2));
    assertThat(netKg(ofTwo)).isPositive().isCloseTo(netKg(ofOne), Percentage.withPercentage(1e-9));
  }

  @Test
  void twoGatewaysThatRepeatEachOtherCostLittleMoreThanOne() {
    List<History.Entry> entries = new ArrayList<>();

    long oneBytes = Work.allocatedBy(() -> history(step -> List.of("a")));
    long twoBytes =
        Work.allocatedBy(
            () ->
                entries.addAll(
                    history(step -> step % 3 == 0 ? List.of("b", "a") : List.of("a", "b"))));

    // There are twice as many facts.
    assertThat(twoBytes / 2).isLessThan(3 * oneBytes);
    assertThat(entries)
        .extracting(History.Entry::sentBy, History.Entry::facts)
        .containsExactly(
            tuple("engineer", 1), tuple("b", READINGS / 3), tuple("a", 2 * READINGS / 3));
  }

  @Test
  void aWithdrawalIsOnRecordWithWhatItTookBack() {
    History history = new History("pit");
    Stream.of(
            Scenario.definition("pit"),
            Scenario.gust(0, 25),
            Scenario.gust(1, 30),
            Withdrawal.of(Scenario.gust(0, 25)),
            Withdrawal.of(Scenario.gust(1, 30)),
            new Retirement())
        .forEach(fact -> history.accept(sent(fact, "ana")));

    List<History.Entry> entries = history.finish();

    assertThat(entries)
        .extracting(History.Entry::what)
        .containsExactly("site definition", "late readings", "withdrawn readings", "site retired");
    assertThat(entries.get(2).details())
        .containsExactly("wind of mast, stamped 2024-03-01T03:10:00Z to 2024-03-01T03:20:00Z");
    assertThat(entries.get(2).net().pm10Kg())
        .isNegative()
        .isEqualTo(-entries.get(1).net().pm10Kg());
  }

  @Test
  void aWithdrawalPartsTheReadingsBeforeItFromThoseAfter() {
    History history = new History("pit");
    WindReading gust = Scenario.gust(0, 25);
    List<Fact> facts =
        List.of(
            Scenario.definition("pit"),
            gust,
            Scenario.gust(1, 30),
            Withdrawal.of(gust),
            Withdrawal.of(Scenario.gust(1, 30)),
            gust);
    for (int minute = 0; minute < facts.size(); minute++) {
      long atMs = RECEIVED_MS + minute * Millis.MINUTE;
      history.accept(new SiteFact("pit", facts.get(minute), new Provenance("ana", atMs, atMs)));
    }

    assertThat(history.finish())
        .extracting(History.Entry::what, History.Entry::facts)
        .containsExactly(
            tuple("site definition", 1),
            tuple("late readings", 2),
            tuple("withdrawn readings", 1),
            tuple("withdrawn readings", 1),
            tuple("late readings", 1));
  }

  @Test
  void eventsThatWereSentTogetherCanShareAnEntryAndOneRecalculation() {
    List<SiteFact> facts = new ArrayList<>(List.of(sent(Scenario.definition("pit"), "ana")));
    Random random = new Random(1);
    IntStream.range(0, 250 * 20)
        .forEach(step -> facts.add(sent(Scenario.wind(step, random), "ana")));
    for (int survey = 0; survey < 250; survey++) {
      facts.add(
          sent(
              new Event(
                  null,
                  EventType.PARAMETER,
                  Scenario.stampMs(20 * survey),
                  "pad",
                  null,
                  "area_m2",
                  null,
                  1000.0 + survey,
                  null,
                  null,
                  null,
                  null),
              "ana"));
    }
    facts.add(
        new SiteFact(
            "pit",
            Scenario.event(EventType.DISTURBANCE, Scenario.stampMs(9), null),
            new Provenance("ana", RECEIVED_MS + Millis.MINUTE, RECEIVED_MS + Millis.MINUTE)));
    History apart = new History("pit");
    History joined = new History("pit", new MemoryByteStore(), true);

    long apartBytes = Work.allocatedBy(() -> facts.forEach(apart));
    long joinedBytes = Work.allocatedBy(() -> facts.forEach(joined));

    assertThat(joinedBytes).isLessThan(apartBytes / 5);
    assertThat(joined.finish().subList(2, 4))
        .extracting(
            entry -> entry.what().split(" ", -1)[0],
            History.Entry::facts,
            entry -> entry.events().size())
        .containsExactly(tuple("events", 250, 200), tuple("disturbance", 1, 1));
    assertThat(netKg(joined.finish()))
        .isPositive()
        .isCloseTo(netKg(apart.finish()), Percentage.withPercentage(1e-9));
  }

  private static List<History.Entry> history(IntFunction<List<String>> senders) {
    History history = new History("pit");
    history.accept(sent(Scenario.definition("pit"), "engineer"));
    Random random = new Random(1);
    for (int step = 0; step < READINGS; step++) {
      WindReading reading = Scenario.wind(step, random);
      senders.apply(step).forEach(sender -> history.accept(sent(reading, sender)));
    }
    return history.finish();
  }

  private static SiteFact sent(Fact fact, String sender) {
    return new SiteFact("pit", fact, new Provenance(sender, RECEIVED_MS, RECEIVED_MS));
  }

  private static double netKg(List<History.Entry> entries) {
    return entries.stream().mapToDouble(entry -> entry.net().pm10Kg()).sum();
  }
}
