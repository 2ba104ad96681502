package dev.saltation.erosion;

import static java.util.Objects.requireNonNull;

import dev.saltation.method.Masses;
import dev.saltation.result.Figure;
import dev.saltation.result.SourceStatus;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.SourceWind;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out some hours of one day for one source, from the booked hour before them. */
public final class ErosionRun {
  private final SourcePlan plan;
  private final Disturbances disturbances;
  private final ControlEffect controls;
  private final Wetness wetness;
  private final List<BookedHour> booked = new ArrayList<>();
  private Checkpoint state;

  /** The next instant at which the surface may be disturbed or resized. */
  private long nextUpsetMs;

  private double grossKg;
  private double netKg;
  private int flags;
  private @Nullable SourceWind lastWind;
  private Checkpoint afterLastWind;

  /**
   * Runs the hours.
   *
   * @param previous the last booked hour before them, if there is one
   */
  public ErosionRun(
      SourcePlan plan,
      @Nullable BookedHour previous,
      LocalDay day,
      Span wholeHours,
      SharedWeather weather,
      ZoneId zone) {
    this.plan = plan;
    disturbances = new Disturbances(plan.parameters(), plan.loggedDisturbances());
    controls = new ControlEffect(plan, disturbances, zone);
    wetness = new Wetness(plan, weather, day, wholeHours, zone);
    state = previous == null ? Checkpoint.FRESH : previous.atEnd();
    afterLastWind = state;
    nextUpsetMs =
        firstUpsetAtOrAfter(previous == null ? wholeHours.afterMs() : previous.hour().untilMs());
    book(
        day.hoursTouching(wholeHours),
        weather.wind(plan.wind(), wholeHours.cutBy(plan.source().active())));
  }

  public List<BookedHour> booked() {
    return booked;
  }

  /** The source just after the run's last reading. The run must have booked an hour. */
  public SourceStatus status() {
    SourceWind last = requireNonNull(lastWind);
    CheckedWind wind = last.wind();
    SourceParameters parameters = plan.parameters().at(last.stampMs());
    boolean wet = wetness.isWet(parameters.rain(), wind.measured());
    return new SourceStatus(
        last.stampMs(),
        wind.measured().station(),
        last.flags(),
        wind.drivingMS(),
        wind.directionDeg(),
        parameters.pile(),
        parameters.areaM2(),
        wet,
        wet ? 0 : controls.remaining(parameters.controls(), last.stampMs()),
        disturbances.lastBefore(last.stampMs()),
        Masses.ofErosion(afterLastWind.gross().sinceDisturbedKg(parameters.areaM2())),
        Masses.ofErosion(afterLastWind.net().sinceDisturbedKg(parameters.areaM2())));
  }

  private void book(List<Span> hours, List<SourceWind> winds) {
    int next = 0;
    for (Span hour : hours) {
      int first = next;
      long coveredMs = 0;
      grossKg = 0;
      netKg = 0;
      flags = 0;
      for (; next < winds.size() && winds.get(next).stampMs() <= hour.untilMs(); next++) {
        blow(winds.get(next));
        coveredMs += winds.get(next).ownMs();
      }
      if (next > first) {
        lastWind = winds.get(next - 1);
        afterLastWind = state;
        upsetBefore(hour.untilMs());
        Figure figure =
            new Figure(
                Masses.ofErosion(grossKg),
                Masses.ofErosion(netKg),
                coveredMs,
                hour.cutBy(plan.source().active()).lengthMs());
        booked.add(new BookedHour(hour, figure, flags, state));
      }
    }
  }

  private void blow(SourceWind reading) {
    long stampMs = reading.stampMs();
    upsetBefore(stampMs);
    SourceParameters parameters = plan.parameters().at(stampMs);
    double potentialGM2 =
        parameters.pile().potentialGM2(reading.wind().drivingMS(), reading.wind().directionDeg());
    if (potentialGM2 == 0) {
      return;
    }
    Depletion gross = state.gross();
    if (gross.surface().yieldsTo(potentialGM2)) {
      grossKg += gross.surface().releaseGM2(potentialGM2) * parameters.areaM2() / 1000;
      flags |= reading.flags();
      state = new Checkpoint(gross.afterGust(potentialGM2), state.net());
    }
    Depletion net = state.net();
    // Controls and rain only lower the potential, so they matter only where the whole would yield.
    if (net.surface().yieldsTo(potentialGM2)
        && !wetness.isWet(parameters.rain(), reading.wind().measured())) {
      double controlledGM2 = potentialGM2 * controls.remaining(parameters.controls(), stampMs);
      if (net.surface().yieldsTo(controlledGM2)) {
        netKg += net.surface().releaseGM2(controlledGM2) * parameters.areaM2() / 1000;
        flags |= reading.flags();
        state = new Checkpoint(state.gross(), net.afterGust(controlledGM2));
      }
    }
  }

  /** Applies the disturbances and changes of area before the stamp. */
  private void upsetBefore(long stampMs) {
    while (nextUpsetMs < stampMs) {
      double oldAreaM2 = plan.parameters().at(nextUpsetMs).areaM2();
      double newAreaM2 = plan.parameters().at(nextUpsetMs + 1).areaM2();
      if (newAreaM2 != oldAreaM2) {
        state = state.map(depletion -> depletion.resized(oldAreaM2, newAreaM2));
      }
      for (double fraction : disturbances.fractionsAt(nextUpsetMs)) {
        state = state.map(depletion -> depletion.disturbed(fraction));
      }
      // Nothing alters a fresh surface, so a long gap costs no more than a short one.
      nextUpsetMs = firstUpsetAtOrAfter(state.equals(Checkpoint.FRESH) ? stampMs : nextUpsetMs + 1);
    }
  }

  private long firstUpsetAtOrAfter(long epochMs) {
    return Math.min(
        disturbances.firstAtOrAfter(epochMs),
        plan.parameters().stretchAt(epochMs).span().untilMs());
  }
}
