package dev.saltation.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.calculator.Calculator;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.Validation;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.AirHistory;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DustMonitorTest {

  private static final long HOUR_END_MS = Scenario.stampMs(5);
  private static final Span HOUR = new Span(HOUR_END_MS - Millis.HOUR, HOUR_END_MS);

  @Test
  void anHourIsTheMeanOfItsOwnTimeAndNeedsThreeQuartersOfIt() {
    DustReading half = dust(0, 1800, 10, Validation.VALIDATED);

    assertThat(measured(half)).isEmpty();
    assertThat(measured(half, dust(-45, 900, 40, Validation.PRELIMINARY)))
        .contains(new MeasuredDust(20, Double.NaN, Validation.PRELIMINARY, false));
    assertThat(measured(half, dust(600, 86_400, 50, Validation.VALIDATED)))
        .contains(new MeasuredDust(30, Double.NaN, Validation.VALIDATED, true));
    assertThat(measured(dust(0, 3600, -5, Validation.UNSTATED)).orElseThrow().pm10UgM3())
        .isEqualTo(-5);
    assertThat(measured(dust(0, 3600, -999, Validation.UNSTATED))).isEmpty();
    assertThat(
            measured(
                dust(0, 3600, 9, Validation.UNSTATED), Event.exclusion("bam", Sensor.PM10, HOUR)))
        .isEmpty();
    assertThat(
            measured(
                dust(0, 3600, 9, Validation.UNSTATED), Event.exclusion("bam", Sensor.PM25, HOUR)))
        .isPresent();
  }

  @Test
  void aPlumesDirectionIsWeightedByTimeAndNotBySpeed() {
    Weather hour =
        ledger(
                List.of(
                    new WindReading("mast", HOUR_END_MS - 2400_000, 1200, 9, 10, 0, 3),
                    new WindReading("mast", HOUR_END_MS - 1200_000, 1200, 1, 2, 90, 21),
                    new WindReading("mast", HOUR_END_MS, 1200, 0, 0, 180)))
            .plan()
            .weatherHours("mast", HOUR)
            .get(HOUR.afterMs());

    assertThat(hour.unitDirectionDeg()).isCloseTo(45, within(1e-9));
    assertThat(hour.directionDeg()).isCloseTo(6.34, within(0.01));
    assertThat(hour.directionSdDeg()).isCloseTo(15, within(1e-9));
  }

  @Test
  void aMonitorMovesNoEmissionNorTheTimeThatOneCovers() {
    Ledger ledger =
        ledger(
            List.of(
                dust(-100_000, 3600, 50, Validation.VALIDATED),
                dust(900_000, 3600, 50, Validation.VALIDATED)));

    assertThat(ledger.span()).isEqualTo(ledger(List.of()).span());
    assertThat(ledger.plan().anemometer("bam").log().readingsFromLastDay()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void publishedHoursDependOnlyOnTheFacts(int seed) {
    List<Fact> facts = AirHistory.of(seed, "rig");
    Random random = new Random(seed);
    List<Integer> order = new ArrayList<>(IntStream.range(0, facts.size()).boxed().toList());
    Collections.shuffle(order, random);
    MemoryByteStore store = new MemoryByteStore();
    Ledger shuffled = new Ledger(store, "rig");
    for (int index : order) {
      shuffled.receive(facts.get(index), new Provenance("test", index, 0));
      if (random.nextInt(12) == 0) {
        shuffled.settle(result -> {}, () -> true);
        shuffled.save();
        shuffled = new Ledger(store, "rig");
      }
    }
    shuffled.settle(result -> {}, () -> true);

    Span days = new Span(HOUR.afterMs() - 2 * Millis.DAY, HOUR.afterMs() + 5 * Millis.DAY);
    for (String station : List.of("bam", "mast", "ridge")) {
      assertThat(shuffled.publishedWeather().hours(station, days))
          .hasSizeGreaterThan(50)
          .isEqualTo(ledger(facts).plan().weatherHours(station, days));
    }
  }

  private static Optional<MeasuredDust> measured(Fact... facts) {
    return ledger(List.of(facts)).plan().monitor("bam").during(HOUR);
  }

  private static Ledger ledger(List<? extends Fact> facts) {
    return Calculator.calculate(SiteFile.parse(AirHistory.siteText("rig"), "rig"), facts).ledger();
  }

  private static DustReading dust(
      long minutesAfterTheHour, int intervalS, double ugM3, Validation validation) {
    return new DustReading(
        Sensor.PM10,
        "bam",
        HOUR_END_MS + minutesAfterTheHour * Millis.MINUTE,
        intervalS,
        ugM3,
        validation);
  }
}
