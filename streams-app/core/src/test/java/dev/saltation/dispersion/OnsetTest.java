package dev.saltation.dispersion;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OnsetTest {
  @Test
  void anOnsetIsFoundOnlyWhereTheWindPartsTheHoursOnEnoughDays() {
    BiFunction<Integer, Double, Onset> onset =
        (stormDays, stormUgM3) ->
            Onset.of(
                IntStream.range(0, 24 * 60)
                    .mapToObj(
                        hour -> {
                          double windMS = hour % 24 * (hour / 24 < stormDays ? 0.75 : 0.25);
                          return new Onset.Pair(
                              LocalDate.ofEpochDay(hour / 24), windMS, windMS > 9 ? stormUgM3 : 20);
                        })
                    .toList());

    assertThat(onset.apply(20, 61.0)).isEqualTo(new Onset(20, 9, 9, 9));
    assertThat(onset.apply(20, 60.0).hasSignal()).isFalse();
    assertThat(onset.apply(4, 500.0).hasSignal()).isFalse();
    assertThat(onset.apply(6, 500.0).hasSignal())
        .as("too many resamples have under five days")
        .isFalse();
  }

  @Test
  void theBackgroundIsThatOfTheCalmerHalf() {
    Onset onset =
        Onset.of(
            List.of(
                pair(0, 1, 10), pair(0, 2, 20), pair(0, 3, 60), pair(0, 4, 900), pair(0, 5, 900)));

    assertThat(onset.backgroundUgM3()).isEqualTo(20);
    assertThat(onset.dustyAboveUgM3()).isEqualTo(60);
  }

  @Test
  void itNeedsTwentyFourHoursAndFiveDaysAboveIt() {
    // The days are all alike, so every resample gives what the record does.
    assertThat(daysAlike(6, 4)).isEqualTo(new Onset(20, 6, 6, 6));
    assertThat(daysAlike(23, 1).hasSignal()).isFalse();
    assertThat(daysAlike(5, 5).hasSignal()).isTrue();
    assertThat(daysAlike(4, 6).hasSignal()).isFalse();
  }

  @Test
  void aDayWhoseWindOnlyReachesTheOnsetIsNotOneOfTheFive() {
    // One stormy day alone has the 24 hours, so only the count of days can refuse the onset.
    IntFunction<Onset> amongSixtyDays =
        stormDays ->
            Onset.of(
                IntStream.range(0, 24 * 60)
                    .mapToObj(
                        hour ->
                            hour / 24 < stormDays
                                ? pair(hour / 24, 12, 100)
                                : pair(hour / 24, hour % 24 == 23 ? 6 : 2, 20))
                    .toList());

    assertThat(amongSixtyDays.apply(4).hasSignal()).isFalse();
    assertThat(amongSixtyDays.apply(15)).isEqualTo(new Onset(20, 6, 6, 6));
  }

  @Test
  void theIntervalIsFromTheFifthToThe95thPercentileOfTheResamples() {
    // Dust starts above 6 m/s on half of the days, and above 8 m/s on the others.
    List<Onset.Pair> pairs = new ArrayList<>();
    for (int day = 0; day < 40; day++) {
      pairs.addAll(Collections.nCopies(20, pair(day, 2, 20)));
      pairs.addAll(
          List.of(pair(day, 6, 20), pair(day, 8, day % 2 == 0 ? 100 : 20), pair(day, 12, 100)));
    }

    assertThat(Onset.of(pairs)).isEqualTo(new Onset(20, 6, 6, 8));
  }

  /** Each day has a clean hour at 6 m/s, and some dusty ones at 12 m/s. */
  private static Onset daysAlike(int days, int dustyHoursADay) {
    return Onset.of(
        IntStream.range(0, 24 * days)
            .mapToObj(
                hour ->
                    hour % 24 < dustyHoursADay
                        ? pair(hour / 24, 12, 100)
                        : pair(hour / 24, hour % 24 == 23 ? 6 : 2, 20))
            .toList());
  }

  private static Onset.Pair pair(int day, double windMS, double pm10UgM3) {
    return new Onset.Pair(LocalDate.ofEpochDay(day), windMS, pm10UgM3);
  }
}
