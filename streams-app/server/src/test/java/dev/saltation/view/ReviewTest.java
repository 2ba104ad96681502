package dev.saltation.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.WindReading;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Selection;
import dev.saltation.inventory.Subtotal;
import dev.saltation.result.Flag;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewTest {
  private static final Span MORNING = new Span(ViewRig.at(0), ViewRig.at(300));

  private ViewRig rig;
  private View view;

  @BeforeEach
  void start(@TempDir Path folder) {
    rig = new ViewRig(folder, Scenario.siteText("pit"));
    view = new View(rig.database);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void aStepWithNoReadingIsUnknownAndADaysMeanIsWeightedByItsTime() {
    rig.take(300, wind(70, 2, 4), wind(80, 2, 5), wind(90, 2, 3), wind(190, 6, 9));
    StationHours hours = view.station(rig.site, "mast", MORNING);
    SiteCalendar calendar = new SiteCalendar(rig.site.zone());

    assertThat(hours.by(calendar::hourOf))
        .extracting(StationHours.Hour::gust10MS)
        .containsExactly(Double.NaN, 5.0, Double.NaN, 9.0, Double.NaN);
    assertThat(hours.by(stampMs -> calendar.dayOf(stampMs).span()))
        .singleElement()
        .satisfies(
            day -> {
              assertThat(day.mean10MS()).isCloseTo(3, within(1e-9));
              assertThat(day.coveredMs()).isCloseTo(40.0 * Millis.MINUTE, within(1e-3));
              assertThat(day.rainMm()).isNaN();
            });
    assertThat(hours.gaps()).containsExactly(minutes(0, 60), minutes(120, 180), minutes(240, 300));
  }

  @Test
  void suspectsAreRankedByWhatAllSourcesBookedOnThemAndAnExclusionOfTheirStampsVoidsOne() {
    rig.take(300, wind(10, 2, 30), wind(20, 2, 60), wind(30, 2, 25), wind(40, 9, 12));
    double totalKg =
        Subtotal.of(
                view.inventory("pit", new Selection(Breakdown.TOTAL, "2024-03", null, null))
                    .orElseThrow()
                    .rows(),
                Inventory.Row::net)
            .whole()
            .pm10Kg();
    List<Suspect> ranked = view.suspects(rig.site, MORNING);

    assertThat(ranked).extracting(Suspect::gustMS).containsExactly(60.0, 30.0, 25.0);
    assertThat(ranked.stream().mapToDouble(Suspect::netPm10Kg).sum())
        .isCloseTo(totalKg, within(1e-6));

    Span stamps = ranked.get(0).stamps();
    Event exclusion =
        new Event(
            null,
            EventType.EXCLUSION,
            stamps.afterMs(),
            null,
            "mast",
            "wind",
            null,
            null,
            stamps.untilMs(),
            null,
            null,
            "a bird");
    rig.take(300, exclusion);

    assertThat(view.suspects(rig.site, MORNING))
        .extracting(Suspect::gustMS)
        .containsExactly(30.0, 25.0);
    assertThat(view.station(rig.site, "mast", MORNING).exclusions()).containsExactly(exclusion);
    assertThat(view.countWithdrawn("pit", List.of(exclusion))).isZero();
    rig.take(300, exclusion.withCancelled(true));
    assertThat(view.station(rig.site, "mast", MORNING).exclusions()).isEmpty();
    assertThat(view.countWithdrawn("pit", List.of(exclusion, exclusion.withCancelled(false))))
        .isOne();
  }

  @Test
  void aStuckAnemometerIsOneSuspectForAllItsHours() {
    rig.take(
        900,
        IntStream.rangeClosed(1, 84)
            .mapToObj(step -> wind(10 * step, 15, 20 + step / 10.0))
            .toArray(Fact[]::new));

    assertThat(view.suspects(rig.site, minutes(0, 840)))
        .singleElement()
        .satisfies(
            stuck -> {
              assertThat(stuck.kind()).isEqualTo(Flag.STUCK_SPEED);
              assertThat(stuck.stamps().untilMs()).isEqualTo(ViewRig.at(840));
              assertThat(stuck.stamps().lengthMs()).isGreaterThan(Millis.HOUR);
            });
  }

  private static Span minutes(int after, int until) {
    return new Span(ViewRig.at(after), ViewRig.at(until));
  }

  private static WindReading wind(int minutes, double meanMS, double gustMS) {
    return new WindReading("mast", ViewRig.at(minutes), 600, meanMS, gustMS, minutes % 360);
  }
}
