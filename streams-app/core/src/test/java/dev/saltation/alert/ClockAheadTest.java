package dev.saltation.alert;

import static dev.saltation.alert.Alert.Type.CLOCK_AHEAD;
import static dev.saltation.alert.AlertRig.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.testing.Scenario;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A logger that was left on summer time. The pad starts to erode at 10 m/s. */
class ClockAheadTest {
  private final AlertRig rig = new AlertRig();

  @BeforeEach
  void define() {
    rig.take(0, Scenario.definition("rig"));
  }

  @Test
  void itIsWarnedOfAndHidesNoSilence() {
    rig.take(10, gust(69, 3));
    assertThat(rig.only(CLOCK_AHEAD))
        .matches(alert -> alert.pages() && alert.detail().equals("59"));
    assertThat(rig.dueMs).isEqualTo(at(40));

    rig.take(40);
    assertThat(rig.only(Alert.Type.STATION_SILENT).summary())
        .contains("since 2024-03-01T12:10:00Z");
  }

  @Test
  void calmThatIsStampedAheadHidesNoTrueGust() {
    IntStream.rangeClosed(1, 6).forEach(step -> rig.take(10 * step, gust(10 * step + 59, 3)));

    rig.take(61, gust(61, 22));

    assertThat(storms()).singleElement().matches(storm -> storm.isOpen() && storm.pages());
    assertThat(rig.presentByStation.get("mast"))
        .isEqualTo(new Notice.Present(at(61), at(91), 22, 270));
  }

  @Test
  void theStormAndTheWarningEndOnceTheirTimeHasCome() {
    rig.take(10, gust(10, 22), gust(20, 3), gust(30, 3), gust(40, 3));
    rig.take(20, gust(21, 3));
    assertThat(storms()).singleElement().matches(Alert::isOpen);
    assertThat(rig.dueMs).isEqualTo(at(35));

    rig.take(35);
    assertThat(storms()).singleElement().matches(storm -> storm.pages() && !storm.isOpen());
    assertThat(rig.only(CLOCK_AHEAD).isOpen()).isTrue();
    rig.take(40);
    assertThat(rig.only(CLOCK_AHEAD).isOpen()).isFalse();
  }

  @Test
  void aLittleDriftRaisesNothingAndSomeMoreRaisesOneAlert() {
    rig.take(10, gust(15, 3));
    assertThat(rig.all(CLOCK_AHEAD)).isEmpty();

    rig.take(20, gust(26, 3));
    rig.take(29);
    rig.take(30, gust(34, 3));
    assertThat(rig.only(CLOCK_AHEAD).isOpen()).isTrue();
    rig.take(40, gust(40, 3));
    assertThat(rig.only(CLOCK_AHEAD).isOpen()).isFalse();
  }

  @Test
  void withdrawingTheReadingEndsTheWarning() {
    rig.take(10, gust(10, 3), gust(69, 3));

    rig.take(11, Withdrawal.of(gust(69, 3)));

    assertThat(rig.only(CLOCK_AHEAD).isOpen()).isFalse();
  }

  private List<Alert> storms() {
    return rig.all(Alert.Type.EROSION).stream()
        .filter(storm -> storm.subject().target().equals("pad"))
        .toList();
  }

  private static WindReading gust(int minutes, double gustMS) {
    return new WindReading("mast", at(minutes), 600, Double.NaN, gustMS, 270);
  }
}
