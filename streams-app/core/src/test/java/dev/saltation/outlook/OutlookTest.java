package dev.saltation.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.calculator.Calculator;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Ledger;
import dev.saltation.site.SiteFile;
import dev.saltation.storage.GuardedStore;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A gust of 20 m/s lifts 14.77 kg of PM10 from the fresh pad, and one of 18 lifts 10.51. */
class OutlookTest {

  private static final long START_MS = Instant.parse("2024-03-01T00:00:00Z").toEpochMilli();
  private static final String PAD =
      """
      site: rig
      timezone: UTC
      coefficients: rounded
      receptors: [{name: town, bearing_deg: 90}, {name: farm, bearing_deg: 270}]
      stations: [{id: mast, height_m: 10}]
      sources:
        - {id: pad, area_m2: 1000, threshold_m_s: 0.53, disturbed: {every: 1d}, controls: [{name: water, efficiency_pct: 100, lasts: 2h}]}
      """;
  private static final String MIXED =
      """
      site: rig
      timezone: America/Santiago
      stations: [{id: mast, height_m: 6, gust_factor: 1.1}]
      sources:
        - {id: pad, area_m2: 50000, threshold_m_s: 0.54, disturbed: {every: 1d}, controls: [{name: water, efficiency_pct: 80, lasts: 9h, fade: linear}]}
        - {id: cone, area_m2: 900, shape: cone, material: overburden, disturbed: {every: 5h, fraction: 0.3}}
        - {id: crust, area_m2: 7000, threshold_m_s: 0.6, disturbed: when-logged, controls: [{name: water, efficiency_pct: 90, lasts: 3d, broken_by_disturbance: true}]}
        - {id: parcel, method: silt-wind, area_m2: 30000, silt_pct: 8.5, rain: recent, controls: [{name: water, efficiency_pct: 50, lasts: 4h}]}
      """;

  static LongStream seeds() {
    return LongStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPerfectForecastEqualsWhatIsLaterBooked(long seed) {
    Random random = new Random(seed);
    List<Fact> facts = mixedFacts(random);
    long atMs = START_MS + 2 * Millis.DAY + random.nextInt(144) * 10L * Millis.MINUTE;
    Ledger known =
        ledger(
            MIXED,
            facts.stream()
                .filter(fact -> !(fact instanceof Reading reading) || reading.stampMs() <= atMs)
                .toList());

    Ledger later = ledger(MIXED, facts);

    // The fork leaves out later readings, so both ledgers give the same.
    for (Ledger ledger : List.of(known, later)) {
      Outlook outlook = Outlook.of(SiteFork.ofReadings(ledger, atMs), perfect(facts, atMs), atMs);
      assertThat(outlook.sources()).hasSize(4);
      for (Outlook.OfSource source : outlook.sources()) {
        assertThat(source.prospect().hours()).hasSizeBetween(48, 49);
        for (Prospect.Hour hour : source.prospect().hours().subList(0, 48)) {
          double bookedKg =
              bookedKg(later, source.source(), hour.span())
                  - bookedKg(known, source.source(), hour.span());
          assertThat(hour.estimate().pm10Kg())
              .as("%s in %s", source.source(), hour.span())
              .isCloseTo(bookedKg, within(1e-9));
        }
      }
      assertThat(outlook.whole().total().pm10Kg()).isPositive();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAdviceHoldsWhenTheForecastComesTrue(long seed) {
    long atMs = START_MS + 2 * Millis.DAY;
    Span ahead = new Span(atMs, atMs + 2 * Millis.DAY);
    List<Fact> facts =
        mixedFacts(new Random(seed)).stream()
            .filter(fact -> !(fact instanceof Event event) || event.timeMs() < atMs)
            .toList();
    Outlook outlook =
        Outlook.of(SiteFork.ofReadings(ledger(MIXED, facts), atMs), perfect(facts, atMs), atMs);

    assertThat(outlook.sources()).anyMatch(source -> !source.controls().isEmpty());
    for (Outlook.OfSource source : outlook.sources()) {
      ToDoubleFunction<Event> addedKg =
          event ->
              bookedKg(
                      ledger(MIXED, Stream.concat(facts.stream(), Stream.of(event)).toList()),
                      source.source(),
                      ahead)
                  - source.prospect().total().pm10Kg();
      for (BestTimes.ToApply advice : source.controls()) {
        assertThat(-addedKg.applyAsDouble(Event.control(source.source(), "water", advice.atMs())))
            .isPositive()
            .isCloseTo(advice.savesKg(), within(1e-6));
        assertThat(
                -addedKg.applyAsDouble(
                    Event.control(source.source(), "water", atMs + seed * Millis.HOUR)))
            .isLessThanOrEqualTo(advice.savesKg() + 1e-5);
      }
      if (source.disturbance() != null) {
        assertThat(
                addedKg.applyAsDouble(
                    Event.disturbance(source.source(), source.disturbance().otherMs(), 1)))
            .isCloseTo(source.disturbance().otherCostsKg(), within(1e-6));
      }
    }
  }

  @Test
  void dustThatIsHeldBackAndLeavesLaterIsNoSaving() {
    Outlook.OfSource pad = padUnder(List.of(), Map.of(14, 20.0, 20, 18.0));

    assertThat(pad.prospect().startsMs()).isEqualTo(hour(13));
    assertThat(pad.prospect().downwindPct()).isEqualTo(Map.of("town", 100.0));
    assertThat(pad.prospect().hours().get(13).downwind()).containsExactly("town");
    assertThat(pad.prospect().hours().get(19).estimate().chancePct()).as("depleted").isZero();
    assertThat(pad.controls())
        .singleElement()
        .satisfies(
            water -> {
              assertThat(water.atMs()).isEqualTo(hour(13));
              assertThat(water.savesKg()).isCloseTo(14.77 - 10.51, within(0.01));
              assertThat(water.isLasting()).isTrue();
            });
    assertThat(padUnder(List.of(), Map.of(48, 20.0)).controls().get(0).isLasting()).isFalse();
  }

  @Test
  void ofTimesThatSaveTheSameTheAdviceIsTheLastBeforeTheDust() {
    // Water at 13:00 or at 14:00 holds back the same: the gust at 16:00 lifts what the first did.
    Outlook.OfSource pad = padUnder(List.of(), Map.of(14, 18.0, 15, 20.0, 17, 18.0));

    assertThat(pad.controls().get(0).savesKg()).isCloseTo(14.77 - 10.51, within(0.01));
    assertThat(pad.controls().get(0).atMs())
        .isEqualTo(pad.prospect().startsMs())
        .isEqualTo(hour(13));
  }

  @Test
  void itStartsWithTheEarliestTenthOfTheMembersThatErode() {
    List<Forecast.Member> members =
        IntStream.range(0, 20)
            .mapToObj(
                member ->
                    new Forecast.Member(
                        List.of(wind(member == 0 ? 2 : member < 8 ? 12 : 36, 20)), List.of()))
            .toList();

    assertThat(ensemble(members).whole().startsMs()).isEqualTo(hour(11));
  }

  @Test
  void aSavingIsTheMeanOfAllMembersTheCalmOnesToo() {
    List<Forecast.Member> members =
        IntStream.range(0, 4)
            .mapToObj(
                member ->
                    new Forecast.Member(
                        hours(1, 48, hour -> member < 2 && hour == 14 ? 20 : 5), List.of()))
            .toList();

    assertThat(ensemble(members).sources().get(0).controls().get(0).savesKg())
        .isCloseTo(14.77 / 2, within(0.01));
  }

  @Test
  void aDisturbanceIsTriedOnlyInTheFirstHalfOfAShortOutlook() {
    // It costs something only between two gusts, which here is from 09:00 or from 11:00 on.
    IntFunction<BestTimes.ToDisturb> withFirstGustAt =
        first ->
            outlookAt(
                    List.of(),
                    0,
                    new Forecasts(
                        List.of(
                            forecast(
                                hour(0),
                                hours(1, 20, hour -> hour == first || hour == 18 ? 20 : 5))),
                        null))
                .sources()
                .get(0)
                .disturbance();

    assertThat(withFirstGustAt.apply(9).otherCostsKg()).isCloseTo(14.77, within(0.01));
    assertThat(withFirstGustAt.apply(9).otherMs()).isEqualTo(hour(9));
    assertThat(withFirstGustAt.apply(11).otherCostsKg()).isZero();
  }

  @Test
  void aPlannedDisturbanceIsComparedWithTheCheapestTime() {
    BestTimes.ToDisturb advice =
        padUnder(List.of(Event.disturbance("pad", hour(16), 0.5)), Map.of(14, 20.0, 20, 18.0))
            .disturbance();

    assertThat(advice.isPlanned()).isTrue();
    assertThat(advice.otherMs()).isEqualTo(hour(16));
    assertThat(advice.otherCostsKg()).isCloseTo(10.51 / 2, within(0.01));
    assertThat(advice.costsKg()).isZero();
  }

  @Test
  void aThreeHourlyGustStandsForEachOfItsHoursUnlessTheStationReportsSoSeldom() {
    Forecasts told =
        new Forecasts(
            List.of(
                forecast(hour(0), List.of(new WindReading("mast", hour(15), 10_800, 12, 20, 270)))),
            null);
    Outlook.OfSource pad = outlookAt(List.of(), 0, told).sources().get(0);

    assertThat(pad.prospect().startsMs()).isEqualTo(hour(12));
    assertThat(pad.prospect().total().pm10Kg()).isCloseTo(14.77, within(0.01));
    assertThat(pad.controls()).as("water that lasts two hours may miss the gust").isEmpty();
    assertThat(
            outlookAt(List.of(new WindReading("mast", hour(0), 10_800, 2, 3, 270)), 0, told)
                .whole()
                .startsMs())
        .isEqualTo(hour(14));
  }

  @Test
  void aForecastThatGivesNoGustLeavesTheOwnPast() {
    Forecasts told = new Forecasts(List.of(forecast(hour(300), List.of(wind(301, 500)))), null);

    assertThat(outlookAt(List.copyOf(hours(1, 300, hour -> 8)), 300, told).winds().get(0).kind())
        .isEqualTo(WindBasis.Kind.OWN_PAST);
  }

  @Test
  void anHourThatTheForecastLacksHasNoFigure() {
    Forecast holed = forecast(hour(0), List.of(wind(1, 5), wind(3, 20)));
    Outlook outlook =
        Outlook.of(
            SiteFork.ofReadings(ledger(PAD, List.of()), hour(0)),
            new Forecasts(List.of(holed), null),
            hour(0));

    assertThat(outlook.whole().hours())
        .extracting(hour -> hour.estimate().chancePct())
        .containsExactly(0.0, Double.NaN, 100.0);
  }

  @Test
  void theOwnPastNeedsSevenDaysAndStartsFromThePresentGust() {
    List<Fact> week = new ArrayList<>(hours(1, 167, hour -> 8));
    week.add(wind(168, 24));
    Outlook tooEarly = outlookAt(week, 144, Forecasts.NONE);
    assertThat(tooEarly.sources()).isEmpty();
    assertThat(tooEarly.withoutWind()).containsExactly("pad");
    assertThat(tooEarly.whole().total().pm10Kg()).isNaN();

    OwnPast own =
        new OwnPast(
            new StationPast(
                ledger(PAD, week).plan().weatherHours("mast", new Span(hour(0), hour(168))),
                hour(168)),
            hour(168),
            24,
            hour(168));
    // The oldest day has no gust at this time of day, so its members stay as they were.
    assertThat(own.gustsMS(hour(171)))
        .hasSize(21)
        .contains(new double[] {8, 8 + 0.8 * Math.exp(-0.5) * 16}, within(1e-12));
    Outlook outlook = outlookAt(week, 168, Forecasts.NONE);
    assertThat(outlook.winds().get(0).kind()).isEqualTo(WindBasis.Kind.OWN_PAST);
    assertThat(outlook.whole().hours()).hasSize(48);
    assertThat(outlook.whole().hours().get(0).estimate().chancePct()).isGreaterThan(80);
    assertThat(outlook.whole().hours().get(35).estimate().chancePct()).isZero();
  }

  @Test
  void aSuspectGustIsNoPartOfTheOwnPast() {
    List<Fact> past = new ArrayList<>(hours(1, 300, hour -> 8));
    IntStream.of(100, 300)
        .forEach(spiked -> past.add(new WindReading("mast", hour(spiked), 3600, 3, 70, 270)));

    assertThat(outlookAt(past, 300, Forecasts.NONE).whole().total().chancePct()).isZero();
  }

  @Test
  void aForecastThatHasRunOutLeavesTheOwnPast() {
    List<Fact> past = List.copyOf(hours(1, 400, hour -> 8));
    Forecasts told = new Forecasts(List.of(forecast(hour(300), hours(301, 303, hour -> 20))), null);

    assertThat(outlookAt(past, 302, told).winds().get(0).kind()).isEqualTo(WindBasis.Kind.FORECAST);
    assertThat(outlookAt(past, 303, told).winds().get(0).kind()).isEqualTo(WindBasis.Kind.OWN_PAST);
  }

  @Test
  void aForecastIsStaleAfterTwelveHours() {
    List<Fact> past = List.copyOf(hours(1, 400, hour -> 8));
    Forecasts told = new Forecasts(List.of(forecast(hour(300), hours(301, 348, hour -> 20))), null);

    assertThat(outlookAt(past, 311, told).winds().get(0).kind()).isEqualTo(WindBasis.Kind.FORECAST);
    assertThat(outlookAt(past, 311, told).whole().hours()).hasSize(37);
    assertThat(outlookAt(past, 312, told).winds().get(0).kind()).isEqualTo(WindBasis.Kind.OWN_PAST);
    assertThat(outlookAt(past, 312, told).winds().get(0).forecast()).isNotNull();
  }

  @Test
  void seventyTwoPairsScaleAForecastAndGiveItARangeAndAScore() {
    IntToDoubleFunction expectedMS = hour -> 4 + hour % 24 / 4.0;
    List<Fact> measured =
        List.copyOf(
            hours(
                1, 96, hour -> 2 * expectedMS.applyAsDouble(hour) + (hour % 2 == 0 ? 0.5 : -0.5)));
    IntFunction<Outlook> after =
        now ->
            outlookAt(
                measured,
                now,
                new Forecasts(
                    IntStream.rangeClosed(0, now / 6)
                        .mapToObj(
                            issue ->
                                forecast(
                                    hour(6 * issue),
                                    hours(6 * issue + 1, 6 * issue + 48, expectedMS)))
                        .toList(),
                    null));

    assertThat(after.apply(71).winds().get(0).ratio()).isNaN();
    assertThat(after.apply(71).whole().total().chancePct()).isZero();
    Outlook scaled = after.apply(72);
    assertThat(scaled.winds().get(0).pairs()).isEqualTo(72);
    assertThat(scaled.winds().get(0).ratio()).isCloseTo(2, within(1e-9));
    assertThat(scaled.winds().get(0).kind()).isEqualTo(WindBasis.Kind.FORECAST_WITH_ERRORS);
    // Each day peaks at 19.5 ± 0.5 m/s.
    assertThat(scaled.whole().total().lowKg()).isCloseTo(2 * 12.56, within(0.02));
    assertThat(scaled.whole().total().highKg()).isCloseTo(2 * 14.77, within(0.02));
    assertThat(scaled.winds().get(0).score().forecasts().get(1).value()).isBetween(0.5, 1.0);
  }

  @Test
  void anEnsembleGivesTheChanceAndTheRange() {
    List<Forecast.Member> members =
        IntStream.range(0, 10)
            .mapToObj(
                member -> new Forecast.Member(List.of(wind(1, member < 7 ? 5 : 20)), List.of()))
            .toList();
    Estimate total = ensemble(members).whole().total();

    assertThat(total.chancePct()).isCloseTo(30, within(1e-9));
    assertThat(total.pm10Kg()).isCloseTo(0.3 * 14.77, within(0.01));
    assertThat(total.lowKg()).isZero();
    assertThat(total.highKg()).isCloseTo(14.77, within(0.01));
  }

  @Test
  void aReceptorsChanceIsTheShareOfMembersThatBlowDustAtIt() {
    // Six of the ten members erode, and the rest of those six blow at the farm.
    IntFunction<Prospect> withAtTheTown =
        count ->
            ensemble(
                    IntStream.range(0, 10)
                        .mapToObj(
                            member ->
                                new Forecast.Member(
                                    List.of(
                                        new WindReading(
                                            "mast",
                                            hour(1),
                                            3600,
                                            4,
                                            member < 6 ? 20 : 5,
                                            member < count || member >= 6 ? 270 : 90)),
                                    List.of()))
                        .toList())
                .whole();

    assertThat(withAtTheTown.apply(2).downwindPct()).isEqualTo(Map.of("town", 20.0, "farm", 40.0));
    assertThat(withAtTheTown.apply(2).hours().get(0).downwind()).containsExactly("farm");
    assertThat(withAtTheTown.apply(3).hours().get(0).downwind())
        .as("half of those that erode is enough")
        .containsExactlyInAnyOrder("town", "farm");
  }

  @Test
  void skillIsOneLessTheBrierScoreOverThatOfTheUsualChance() {
    List<Fact> record = List.copyOf(hours(1, 96, hour -> hour % 4 == 0 ? 20 : 5));
    StationPast past =
        new StationPast(
            ledger(PAD, record).plan().weatherHours("mast", new Span(hour(0), hour(96))), hour(96));
    List<Skill> skills = Skill.unscored(past.gustsMS(past.span()), 30);
    for (int day = 0; day < 4; day++) {
      Skill.score(skills, past, hour(24 * day), endMs -> new double[] {past.gustMS(endMs), 5});
    }

    // A quarter of the hours are strong, and each of those is given a chance of a half.
    assertThat(skills.get(1).value()).isCloseTo(1 - (0.25 * 0.25) / (0.25 * 0.75), within(1e-12));
    assertThat(skills.get(0).value()).as("12 hours are too few").isNaN();
  }

  @Test
  void aForkReadsNoMoreOfALongHistoryAndTheOutlookReadsNothing() {
    Map<Integer, Long> readsByDays = new HashMap<>();
    for (int days : List.of(70, 700)) {
      MemoryByteStore store = new MemoryByteStore();
      Ledger first = new Ledger(store, "rig");
      Stream.concat(
              Stream.of(Scenario.definitionOf(PAD)),
              hours(1 - 24 * days, 0, hour -> Math.floorMod(7 * hour, 19)).stream())
          .forEach(fact -> first.receive(fact, new Provenance("test", 0, 0)));
      first.settle(result -> {}, () -> true);
      first.save();
      AtomicLong reads = new AtomicLong();
      Ledger ledger = new Ledger(new GuardedStore(store, reads::incrementAndGet), "rig");
      SiteFork fork = new SiteFork(ledger, ledger.publishedWeather(), hour(0));
      readsByDays.put(days, reads.getAndSet(0));

      assertThat(Outlook.of(fork, Forecasts.NONE, hour(0)).whole().total().pm10Kg()).isPositive();
      assertThat(reads).hasValue(0);
    }
    assertThat(readsByDays.get(700)).isPositive().isLessThanOrEqualTo(readsByDays.get(70));
  }

  private static List<Fact> mixedFacts(Random random) {
    List<Fact> facts = new ArrayList<>();
    for (long stampMs = START_MS;
        stampMs <= START_MS + 5 * Millis.DAY;
        stampMs += 10 * Millis.MINUTE) {
      double meanMS = 1 + 10 * Math.pow(random.nextDouble(), 4);
      facts.add(
          new WindReading(
              "mast",
              stampMs,
              600,
              meanMS,
              random.nextInt(9) == 0 ? Double.NaN : 1.5 * meanMS,
              random.nextInt(360)));
      if (random.nextInt(250) == 0) {
        facts.add(new RainReading("mast", stampMs, 600, 3, false));
      }
      if (random.nextInt(25) == 0) {
        String source = List.of("pad", "cone", "crust", "parcel").get(random.nextInt(4));
        long timeMs = stampMs - random.nextInt(2) * 4L * Millis.MINUTE;
        facts.add(
            random.nextBoolean()
                ? Event.disturbance(source, timeMs, random.nextBoolean() ? 1 : 0.4)
                : Event.control(source, "water", timeMs));
      }
    }
    return facts;
  }

  private static Forecasts perfect(List<Fact> facts, long atMs) {
    List<Reading> readings =
        facts.stream().filter(Reading.class::isInstance).map(Reading.class::cast).toList();
    long untilMs = atMs + 2 * Millis.DAY;
    Forecast.Member member = Forecast.Member.of(readings, new Span(atMs, untilMs));
    return new Forecasts(List.of(new Forecast(null, "oracle", atMs, 6, List.of(member))), null);
  }

  private static double bookedKg(Ledger ledger, String source, Span hours) {
    return ledger.figures().hours(source, hours).values().stream()
        .mapToDouble(figure -> figure.net().pm10Kg())
        .sum();
  }

  private static Ledger ledger(String site, List<? extends Fact> facts) {
    return Calculator.calculate(SiteFile.parse(site, "rig"), facts).ledger();
  }

  private static Outlook.OfSource padUnder(List<Fact> facts, Map<Integer, Double> gustsByHour) {
    return outlookAt(
            facts,
            0,
            new Forecasts(
                List.of(
                    forecast(hour(0), hours(1, 48, hour -> gustsByHour.getOrDefault(hour, 5.0)))),
                null))
        .sources()
        .get(0);
  }

  private static Outlook ensemble(List<Forecast.Member> members) {
    return outlookAt(
        List.of(),
        0,
        new Forecasts(List.of(new Forecast(null, "model", hour(0), 10, members)), null));
  }

  private static Outlook outlookAt(List<Fact> facts, int nowH, Forecasts forecasts) {
    return Outlook.of(SiteFork.ofReadings(ledger(PAD, facts), hour(nowH)), forecasts, hour(nowH));
  }

  private static Forecast forecast(long receivedAtMs, List<WindReading> winds) {
    return new Forecast(
        null, "model", receivedAtMs, 10, List.of(new Forecast.Member(winds, List.of())));
  }

  private static List<WindReading> hours(int first, int last, IntToDoubleFunction gustMS) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(hour -> wind(hour, gustMS.applyAsDouble(hour)))
        .toList();
  }

  private static WindReading wind(int hour, double gustMS) {
    return new WindReading("mast", hour(hour), 3600, gustMS / 1.5, gustMS, 270);
  }

  private static long hour(int hours) {
    return START_MS + hours * Millis.HOUR;
  }
}
