package dev.saltation.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.time.Millis;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
  @ParameterizedTest
  @CsvSource({
    "7.9, '', CALM",
    "8, '', WATCH",
    "10, '', WATCH",
    "10.1, '', ERODING",
    "2, watch, WATCH",
    "2, erosion, LULL",
    "12, erosion, ERODING"
  })
  void followsTheGustAndTheOpenAlerts(double windMS, String openKind, Condition expected) {
    assertThat(Condition.of(windMS, 10, 0.8, Set.of(openKind))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 10, false,",
    "10, 10, true, SILENT",
    "121, 121, false, TOO_OLD",
    "40, 5, false, UNUSABLE",
    "30, 5, false,"
  })
  void aReadingIsCurrentUnlessItsStationIsSilentOrHasMovedOn(
      long usableAgeMin, long stationAgeMin, boolean silent, NoData expected) {
    Ratings.StationState station = new Ratings.StationState(-stationAgeMin * Millis.MINUTE, silent);

    assertThat(Condition.whyNotCurrent(-usableAgeMin * Millis.MINUTE, station, 0).orElse(null))
        .isEqualTo(expected);
  }
}
