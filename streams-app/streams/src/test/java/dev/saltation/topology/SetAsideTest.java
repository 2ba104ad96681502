package dev.saltation.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.calculator.Calculator;
import dev.saltation.calculator.Emissions;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Retirement;
import dev.saltation.fact.WindReading;
import dev.saltation.testing.Scenario;
import dev.saltation.wire.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site that fails is set aside with its facts, harms no other, and comes back whole. */
class SetAsideTest {
  private static final int NOW_STEP = 3 * Scenario.STEPS_A_DAY;
  private static final List<Fact> EARLIER =
      List.of(Scenario.definition("pit"), Scenario.gust(0, 22));
  private static final List<Fact> LATER =
      List.of(Scenario.gust(NOW_STEP - 1, 25), Scenario.gust(NOW_STEP, 30));

  @TempDir Path folder;
  private LedgerDriver ledger;

  @BeforeEach
  void start() {
    ledger = new LedgerDriver(folder, Scenario.stampMs(NOW_STEP));
    send(EARLIER);
  }

  @AfterEach
  void stop() {
    ledger.close();
  }

  @Test
  void aStoredDefinitionThatIsRefusedNowOpensAndWaitsForAMendedOne() {
    ledger.sendStored(
        "pit", Scenario.siteText("pit").replace("height_m: 10", "height_m: 10, colour: red"));
    send(LATER);

    assertSetAsideAlone("colour");
    assertComesBackWith(
        Scenario.definitionOf(Scenario.siteText("pit").replace("id: cone", "id: heap")));
  }

  @Test
  void aDefinitionThatFailedBeforeItWasSavedIsNotTheLastOnePublished() {
    // A full batch is worked before the commit, and the refused definition fills this one.
    ledger.send(
        "pit",
        IntStream.range(1, BatchPolicy.MOST_FACTS_A_BATCH)
            .mapToObj(step -> new WindReading("other", Scenario.stampMs(-step), 600, 3, 4, 90))
            .toArray(Fact[]::new));
    ledger.sendStored("pit", "site: [");
    assertThat(last(Topic.DEFINITIONS, "pit").getDefinition()).isEqualTo("site: [");
    assertThat(ledger.reopen("pit").site().orElseThrow().text())
        .isEqualTo(Scenario.siteText("pit"));
    send(LATER);

    assertComesBackWith(Scenario.definition("pit"));
    assertThat(ledger.take(Topic.DEFINITIONS))
        .extracting(DefinitionRecord::getDefinition)
        .endsWith(Scenario.siteText("pit"));
  }

  @Test
  void aStepThatTakesTooLongIsUndone() {
    ledger.send("pit", LATER.get(0));
    ledger.send("pit", Scenario.definitionOf(Scenario.siteText("pit") + manySources()));
    ledger.nanosEachLook = Duration.ofMillis(10).toNanos();
    ledger.advanceMs(400);
    ledger.nanosEachLook = 0;
    send(LATER.subList(1, 2));

    assertSetAsideAlone("processor time");
    assertComesBackWith(Scenario.definition("pit"));
  }

  @Test
  void factsThatCannotBeTakenInAreParkedUntilTheyCan() {
    byte[] key = "pit\0Sother\0".getBytes(UTF_8);
    ledger.store().put(key, new byte[] {99});
    ledger.send("pit", new WindReading("other", Scenario.stampMs(5), 600, 3, 4, 90));
    send(LATER);
    assertSetAsideAlone("entry of format");

    send(List.of(Scenario.definition("pit")));
    assertThat(last(Topic.PROGRESS, "pit").getSetAside()).contains("entry of format");

    ledger.store().delete(key);
    assertComesBackWith(Scenario.definition("pit"));
    assertThat(ledger.reopen("pit").waiting())
        .containsExactly("readings of station 'other', which is not defined");
  }

  @Test
  void aSiteThatAnotherInstanceBroughtBackIsNotSetAsideWhenItReturns(@TempDir Path elsewhere) {
    try (LedgerDriver other = new LedgerDriver(elsewhere, Scenario.stampMs(NOW_STEP))) {
      other.send("pit", EARLIER.toArray(Fact[]::new));
      IntStream.range(0, 5).forEach(slice -> other.advanceMs(400));
      for (LedgerDriver each : List.of(ledger, other)) {
        each.sendStored("pit", "site: [");
        each.advanceMs(400);
      }
      assertThat(last(Topic.PROGRESS, "pit").getSetAside()).isNotNull();
      other.send("pit", Scenario.definition("pit"));
      IntStream.range(0, 5).forEach(slice -> other.advanceMs(400));
      ledger.takeTaskBackFrom(other);
    }

    send(LATER);

    assertThat(last(Topic.PROGRESS, "pit"))
        .extracting(ProgressRecord::getSettled, ProgressRecord::getSetAside)
        .containsExactly(true, null);
  }

  @Test
  void retiringASiteThatIsSetAsideClosesItsAlert() {
    ledger.sendStored("pit", "site: [");
    send(LATER);

    send(List.of(new Retirement()));

    assertThat(last(Topic.PROGRESS, "pit").getRetired()).isTrue();
    assertThat(last(Topic.ALERTS, "pit"))
        .extracting(AlertRecord::getKind, AlertRecord::getState)
        .containsExactly("site-set-aside", "closed");
  }

  private void assertSetAsideAlone(String cause) {
    assertThat(last(Topic.PROGRESS, "pit"))
        .satisfies(
            progress -> {
              assertThat(progress.getSetAside()).contains(cause);
              assertThat(progress.getSettled()).isFalse();
            });
    assertThat(last(Topic.ALERTS, "pit"))
        .satisfies(
            alert -> {
              assertThat(alert.getState()).isEqualTo("open");
              assertThat(alert.getPages()).isTrue();
              assertThat(alert.getSummary()).contains("pit", "set aside", cause);
            });
    ledger.send("other", Scenario.definition("other"), Scenario.gust(NOW_STEP, 25));
    ledger.advanceMs(10);
    assertThat(ledger.take(Topic.ALERTS)).extracting(AlertRecord::getSite).containsOnly("other");
  }

  /** Its published hours must then be those of a ledger that never failed. */
  private void assertComesBackWith(Definition mended) {
    send(List.of(mended));

    assertThat(last(Topic.PROGRESS, "pit"))
        .extracting(ProgressRecord::getSettled, ProgressRecord::getSetAside)
        .containsExactly(true, null);
    assertThat(ledger.take(Topic.ALERTS))
        .filteredOn(alert -> alert.getKind().equals("site-set-aside"))
        .last()
        .extracting(AlertRecord::getState)
        .isEqualTo("closed");
    Map<List<Object>, Double> published = new HashMap<>();
    ledger.take(Topic.EMISSIONS).stream()
        .filter(hour -> hour.getSite().equals("pit"))
        .forEach(
            hour ->
                published.compute(
                    List.of(hour.getSource(), hour.getStart()),
                    (key, old) ->
                        hour.getRetracted() ? null : hour.getEmission().getNet().getPm10Kg()));
    Emissions calc =
        Calculator.calculate(
            mended.site(), Stream.concat(EARLIER.stream().skip(1), LATER.stream()).toList());
    Map<List<Object>, Double> expected = new HashMap<>();
    mended
        .site()
        .sources()
        .keySet()
        .forEach(
            source ->
                calc.byHour(source)
                    .forEach(
                        (start, figure) ->
                            expected.put(List.of(source, start), figure.net().pm10Kg())));
    assertThat(published).isEqualTo(expected);
  }

  private void send(List<Fact> facts) {
    ledger.send("pit", facts.toArray(Fact[]::new));
    IntStream.range(0, 5).forEach(slice -> ledger.advanceMs(400));
  }

  private <T extends SpecificRecord> T last(Topic<T> topic, String site) {
    return ledger.take(topic).stream()
        .filter(record -> record.get(0).equals(site))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  private static String manySources() {
    return IntStream.range(0, 300)
        .mapToObj(
            "  - {id: pile-%d, area_m2: 10, threshold_m_s: 0.5, disturbed: when-logged}\n"
                ::formatted)
        .collect(Collectors.joining());
  }
}
