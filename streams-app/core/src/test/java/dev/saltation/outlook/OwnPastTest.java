package dev.saltation.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.calculator.Calculator;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.SitePlan;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A station with thirty days of hours, which are numbered from 1. */
class OwnPastTest {
  private static final int NOW_H = 30 * 24;

  @Test
  void theMembersAreTheHourAndItsNeighboursOnEachOfTheLast28Days() {
    assertThat(hoursTakenFor(NOW_H + 5, hour -> true))
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, 28)
                .flatMap(daysAgo -> IntStream.of(4, 5, 6).map(hour -> NOW_H + hour - 24 * daysAgo))
                .boxed()
                .toList());
  }

  @Test
  void aMemberThatRunsIntoThePresentGoesOnWithTheOldestDay() {
    // On the second day ahead, yesterday's member would need today's hours.
    assertThat(hoursTakenFor(NOW_H + 29, hour -> true).subList(0, 6))
        .containsExactly(NOW_H - 668, NOW_H - 667, NOW_H - 666, NOW_H - 20, NOW_H - 19, NOW_H - 18);
  }

  @Test
  void aGapIsTakenFromTheDayBeforeAndAnHourThatNoDayHasIsLeftOut() {
    assertThat(hoursTakenFor(NOW_H + 5, hour -> hour != NOW_H - 19).subList(0, 3))
        .containsExactly(NOW_H - 20, NOW_H - 43, NOW_H - 18);
    assertThat(hoursTakenFor(NOW_H + 5, hour -> hour % 24 != 5)).hasSize(56);
  }

  @Test
  void aDayNeedsEighteenHours() {
    assertThat(silentOwnPast(hour -> hour <= NOW_H - 6).days()).isEqualTo(28);
    assertThat(silentOwnPast(hour -> hour <= NOW_H - 7).days()).isEqualTo(27);
  }

  @Test
  void thePresentGustFadesFromItsOwnTimeAndCountsForTwoHours() {
    StationFork station = fork(hour -> hour < NOW_H ? 8 : 20, hour -> true, endMs(NOW_H));
    long twoHoursOnMs = endMs(NOW_H + 2);

    assertThat(station.ownPast(twoHoursOnMs).gustsMS(endMs(NOW_H + 3)))
        .containsOnly(new double[] {8 + 0.8 * Math.exp(-0.5) * 12}, within(1e-9));
    assertThat(station.ownPast(twoHoursOnMs + 1).gustsMS(endMs(NOW_H + 3))).containsOnly(8);
  }

  @Test
  void aSilentStationIsKnownByItsLastHourWithAGust() {
    StationFork station = fork(hour -> 8, hour -> hour <= NOW_H - 10, endMs(NOW_H));

    assertThat(station.lastReadingMs()).isEqualTo(endMs(NOW_H - 10));
    assertThat(station.gustNowMS()).isNaN();
  }

  @Test
  void theBacktestIssuesFourOutlooksADayFromHalfwayUntilTheLastWholeDay() {
    // Every day is the same, with six strong hours together. Two of three members see their edges.
    StationPast past =
        fork(
                hour -> hour % 24 >= 12 && hour % 24 < 18 ? 20 : 5 + hour % 24 / 100.0,
                hour -> true,
                endMs(NOW_H))
            .past();

    Skill topQuarter = Skill.backtest(past, ZoneOffset.UTC).get(3);

    assertThat(topQuarter)
        .extracting(Skill::topPct, Skill::withinH, Skill::hours)
        .containsExactly(25, 24, 14 * 4 * 24);
    // Four hours of a day are given a chance that is a third out.
    assertThat(topQuarter.value()).isCloseTo(1 - (4 / 9.0 / 24) / (0.25 * 0.75), within(1e-12));
  }

  private static List<Integer> hoursTakenFor(int hourAhead, IntPredicate isMeasured) {
    return Arrays.stream(silentOwnPast(isMeasured).gustsMS(endMs(hourAhead)))
        .mapToObj(gustMS -> (int) Math.round(100 * (gustMS - 2)))
        .toList();
  }

  /**
   * Each hour has a gust of its own, and no present gust pulls the members, so each tells where it
   * was taken from.
   */
  private static OwnPast silentOwnPast(IntPredicate isMeasured) {
    return new OwnPast(
        fork(hour -> 2 + hour / 100.0, isMeasured, endMs(NOW_H)).past(),
        endMs(NOW_H),
        Double.NaN,
        endMs(NOW_H));
  }

  private static StationFork fork(IntToDoubleFunction gustMS, IntPredicate isMeasured, long atMs) {
    Site site =
        SiteFile.parse(
            """
        site: rig
        timezone: UTC
        stations: [{id: mast, height_m: 10}]
        sources: [{id: pad, area_m2: 1000, threshold_m_s: 0.53, disturbed: {every: 1d}}]
        """,
            "rig");
    List<WindReading> winds =
        IntStream.rangeClosed(1, NOW_H)
            .filter(isMeasured)
            .mapToObj(
                hour ->
                    new WindReading(
                        "mast",
                        endMs(hour),
                        3600,
                        gustMS.applyAsDouble(hour) / 1.5,
                        gustMS.applyAsDouble(hour),
                        270))
            .toList();
    SitePlan plan = Calculator.calculate(site, winds).ledger().plan();
    return StationFork.of("mast", plan, plan::weatherHours, atMs);
  }

  private static long endMs(int hour) {
    return Instant.parse("2024-03-01T00:00:00Z").toEpochMilli() + hour * Millis.HOUR;
  }
}
