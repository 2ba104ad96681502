package dev.saltation.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.alert.Notice;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.pipeline.SitePipeline;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.result.Result;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.StoreDump;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A state store as a release left it, in the middle of its work, must open and carry on. At each
 * release, run {@link #main} to keep that release's.
 */
public class ReleasedStateTest {
  private static final String SITE = "pit";
  private static final int STEPS_BEFORE = 2 * Scenario.STEPS_A_DAY;

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void carriesOnAsIfItHadNeverStopped(String release) throws IOException {
    List<Object> published = new ArrayList<>(carryOn(StoreDump.of(release)));

    // 0.1.0 kept no direction for a plume. An hour that is worked out again goes out with it, once.
    Result.StationHour completed =
        take(new MemoryByteStore(), firstFacts(), Scope.ALL).stream()
            .filter(Result.StationHour.class::isInstance)
            .map(Result.StationHour.class::cast)
            .filter(hour -> hour.hour().untilMs() == Scenario.stampMs(STEPS_BEFORE - 1))
            .findFirst()
            .orElseThrow();
    assertThat(published.remove(completed)).isTrue();
    assertThat(published)
        .hasAtLeastOneElementOfType(Result.Restated.class)
        .hasAtLeastOneElementOfType(Notice.OfAlert.class)
        .isEqualTo(carryOn(inMidWork()));
  }

  /** Takes the release's number, and runs in {@code streams-app/core}. */
  public static void main(String[] args) throws IOException {
    StoreDump.keep(inMidWork(), args[0]);
  }

  /** Has every kind of entry that the ledger and the alerts keep. */
  private static MemoryByteStore inMidWork() {
    MemoryByteStore store = new MemoryByteStore();
    take(store, firstFacts(), Scope.ALL);
    take(store, List.of(Scenario.gust(50, 25)), Scope.HOURS);
    return store;
  }

  private static List<Fact> firstFacts() {
    Random random = new Random(1);
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                Scenario.definitionOf(
                    Scenario.siteText(SITE) + "pm10_cap_t_per_year: {2024: 0.1}\n"),
                Scenario.event(EventType.CONTROL, Scenario.stampMs(200), null),
                new RainReading("mast", Scenario.stampMs(20), 600, 2, false),
                new RainReading("mast", Scenario.stampMs(30), 600, 5, true)));
    IntStream.range(0, STEPS_BEFORE).forEach(step -> facts.add(Scenario.wind(step, random)));
    return facts;
  }

  private static List<Object> carryOn(ByteStore store) {
    return take(
        store,
        List.of(
            Scenario.event(EventType.DISTURBANCE, Scenario.stampMs(10), null),
            Scenario.gust(STEPS_BEFORE, 30)),
        Scope.ALL);
  }

  private static List<Object> take(ByteStore store, List<Fact> facts, Scope scope) {
    long nowMs = Scenario.stampMs(STEPS_BEFORE);
    SitePipeline pipeline = new SitePipeline(store, SITE);
    facts.forEach(fact -> pipeline.receive(fact, new Provenance("test", nowMs, nowMs)));
    List<Object> published = new ArrayList<>();
    pipeline.run(scope, published::add, published::add, TimeSlice.UNLIMITED, nowMs);
    pipeline.save();
    return published;
  }
}
