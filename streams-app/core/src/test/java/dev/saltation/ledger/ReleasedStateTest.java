package dev.saltation.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.alert.Notice;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.method.Validation;
import dev.saltation.outlook.Foreseen;
import dev.saltation.pipeline.SitePipeline;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.result.Result;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Kind;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.storage.StoredKinds;
import dev.saltation.testing.AirHistory;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.StoreDump;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A state store as a release left it, in the middle of its work, must open and carry on. At each
 * release, run {@link #main} to keep that release's.
 */
public class ReleasedStateTest {
  private static final String SITE = "pit";
  private static final int STEPS_BEFORE = 2 * Scenario.STEPS_A_DAY;
  private static final String PLAN =
      """
      response_plan:
        - {name: ready, when: {erosion_chance_pct: 60}, owner: Foreman, actions: [Fill the trucks]}
        - {name: red, when: {gust_m_s: 15}, owner: Foreman, actions: [Water it]}
      """;

  @Test
  void theFirstReleasesCarriesOnAsIfItHadNeverStopped() throws IOException {
    List<Object> published = new ArrayList<>(carryOn(StoreDump.of("0.1.0")));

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

  @ParameterizedTest
  @ValueSource(strings = "0.2.0")
  void aLaterReleasesCarriesOnWithEveryKindOfEntry(String release) throws IOException {
    assertThat(carryOnAll(StoreDump.of(release)))
        .hasAtLeastOneElementOfType(Result.StationHour.class)
        .hasAtLeastOneElementOfType(Notice.OfAlert.class)
        .isEqualTo(carryOnAll(withEveryKind()));
  }

  /** A new kind of entry must join the state that is kept. The streams module keeps the others. */
  @Test
  void whatIsKeptHasEveryKindOfEntry() {
    assertThat(StoredKinds.in(withEveryKind()))
        .isEqualTo(
            EnumSet.complementOf(
                EnumSet.of(
                    Kind.BOOKMARK,
                    Kind.PARKED_FACT,
                    Kind.REDO_LOG,
                    Kind.DISPERSION_HOUR,
                    Kind.DISPERSION_DAY)));
  }

  /** Takes the release's number, and runs in {@code streams-app/core}. */
  public static void main(String[] args) throws IOException {
    StoreDump.keep(withEveryKind(), args[0]);
  }

  private static MemoryByteStore withEveryKind() {
    MemoryByteStore store = inMidWork();
    long nowMs = Scenario.stampMs(STEPS_BEFORE);
    List<Fact> facts =
        new ArrayList<>(List.of(Scenario.definitionOf(AirHistory.siteText("air") + PLAN)));
    for (Reading reading :
        List.of(
            new WindReading("mast", nowMs - 5 * Millis.HOUR, 600, 9, 12, 300, 8),
            new RainReading("mast", nowMs - 5 * Millis.HOUR, 600, 2, false),
            new DustReading(
                Sensor.PM10, "bam", nowMs - 5 * Millis.HOUR, 600, 9, Validation.UNSTATED),
            new DustReading(
                Sensor.PM25, "bam", nowMs - 5 * Millis.HOUR, 600, 9, Validation.UNSTATED))) {
      facts.add(Withdrawal.of(reading));
    }
    facts.addAll(
        List.of(
            new WindReading("mast", nowMs - 3 * Millis.DAY, 86_400, 5, 9, 300),
            new WindReading("mast", nowMs - Millis.HOUR, 600, 3, 70, 300, 12),
            new WindReading("mast", nowMs, 600, 20, 30, 300, 12),
            new DustReading(Sensor.PM10, "bam", nowMs, 3600, 200, Validation.VALIDATED),
            new DustReading(Sensor.PM25, "bam", nowMs, 3600, 40, Validation.PRELIMINARY),
            Event.response("response/red/0", "Water it", nowMs, "Ana")));
    // A clock that is ahead holds the storm open.
    IntStream.rangeClosed(1, 5)
        .forEach(
            step ->
                facts.add(
                    new WindReading(
                        "mast", Scenario.stampMs(STEPS_BEFORE + step), 600, 2, 3, 300)));
    take(store, "air", facts, Scope.ALL);
    SitePipeline air = new SitePipeline(store, "air");
    air.foresee(Map.of("ready", new Foreseen(80, nowMs + Millis.HOUR, 12, "pad", true)), nowMs);
    air.save();
    take(
        store,
        "gone",
        List.of(Scenario.definition("gone"), Scenario.gust(0, 20), new Retirement()),
        Scope.ALL);
    return store;
  }

  private static List<Object> carryOnAll(ByteStore store) {
    List<Object> published = new ArrayList<>(carryOn(store));
    // These make it work everything out again from the stored facts.
    published.addAll(
        take(
            store,
            "air",
            List.of(
                Scenario.definitionOf(
                    AirHistory.siteText("air").replace("America/Santiago", "UTC") + PLAN)),
            Scope.ALL));
    published.addAll(take(store, "gone", List.of(Scenario.definition("gone")), Scope.ALL));
    return published;
  }

  /** Has every kind of entry that release 0.1.0 kept. */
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
    return take(store, SITE, facts, scope);
  }

  private static List<Object> take(ByteStore store, String site, List<Fact> facts, Scope scope) {
    long nowMs = Scenario.stampMs(STEPS_BEFORE);
    SitePipeline pipeline = new SitePipeline(store, site);
    facts.forEach(fact -> pipeline.receive(fact, new Provenance("test", nowMs, nowMs)));
    List<Object> published = new ArrayList<>();
    pipeline.run(scope, published::add, published::add, TimeSlice.UNLIMITED, nowMs);
    pipeline.save();
    return published;
  }
}
