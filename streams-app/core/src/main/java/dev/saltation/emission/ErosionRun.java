package dev.saltation.emission;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.WindReading;
import dev.saltation.method.Masses;
import dev.saltation.result.Figure;
import dev.saltation.result.SourceStatus;
import dev.saltation.result.SuspectGust;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Calculates an erosion source's emission over some hours of one day (AP-42 §13.2.5). For each
 * reading it finds the friction velocity and the erosion potential, and releases what the surface
 * has not given up since it was last disturbed.
 */
public final class ErosionRun {
  private static final int MOST_EVENTS_ADVISED = 20;

  private final Shift shift;
  private final SourcePlan plan;
  private final Disturbances disturbances;
  private final ControlEffect controls;
  private final Wetness wetness;
  private final OptionalDouble keepGustsFromShare;
  private final List<GustHour> gustHours = new ArrayList<>();
  private final List<BookedHour> booked = new ArrayList<>();
  private final List<SuspectGust> suspectGusts = new ArrayList<>();
  private Checkpoint state;

  /** The next instant at which the surface may be disturbed or resized. */
  private long nextDisturbanceMs;

  private long lastHourEndMs;
  private double grossKg;
  private double netKg;
  private int flags;
  private @Nullable SourceWind lastWind;
  private Checkpoint afterLastWind;

  /**
   * Calculates the hours, and keeps no {@link #gustHours}.
   *
   * @param previous the last calculated hour before them, if there is one
   */
  public ErosionRun(Shift shift, @Nullable BookedHour previous) {
    this(shift, previous, OptionalDouble.empty());
  }

  /**
   * Calculates the hours.
   *
   * @param keepGustsFromShare the share of the pile's onset wind from which {@link #gustHours} has
   *     a reading in detail
   */
  public ErosionRun(Shift shift, @Nullable BookedHour previous, OptionalDouble keepGustsFromShare) {
    this.shift = shift;
    plan = shift.plan();
    disturbances = plan.disturbances();
    controls = shift.controls();
    wetness = shift.wetness();
    state = previous == null ? Checkpoint.FRESH : previous.atEnd();
    afterLastWind = state;
    lastHourEndMs = previous == null ? shift.wholeHours().afterMs() : previous.hour().untilMs();
    nextDisturbanceMs = disturbances.firstOrChangeAtOrAfter(lastHourEndMs);
    GustWatcher watcher = shift.audience().watcher();
    this.keepGustsFromShare = watcher == null ? keepGustsFromShare : OptionalDouble.of(0);
    for (WindHour hour : shift.winds()) {
      calculate(hour);
    }
    if (watcher != null) {
      gustHours.forEach(hour -> hour.replayTo(watcher));
    }
  }

  public List<BookedHour> booked() {
    return booked;
  }

  public List<GustHour> gustHours() {
    return gustHours;
  }

  /** The last hour, as it stood just after its last reading. The run must have calculated one. */
  BookedHour untilLastReading() {
    BookedHour last = booked.get(booked.size() - 1);
    return new BookedHour(
        new Span(last.hour().afterMs(), requireNonNull(lastWind).stampMs()),
        last.figure(),
        last.flags(),
        afterLastWind);
  }

  /** Those that were strong enough to erode, in time order. */
  public List<SuspectGust> suspectGusts() {
    return suspectGusts;
  }

  /**
   * Returns the source's status just after the last reading. The run must have calculated at least
   * one hour.
   */
  public SourceStatus status(Peak ofLastDay) {
    SourceWind last = requireNonNull(lastWind);
    CheckedWind wind = last.wind();
    SourceParameters parameters = plan.parameters().at(last.stampMs());
    boolean wet = wetness.isWet(parameters.rain(), wind.measured().interval());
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
        Masses.ofErosion(afterLastWind.net().sinceDisturbedKg(parameters.areaM2())),
        new Adviser(parameters, afterLastWind.net().surface(), controls, last.stampMs())
            .advise(wind.directionDeg(), wet, ofLastDay),
        afterEvents(wind, wet, ofLastDay));
  }

  /**
   * Which of these has happened yet is for a reader with a clock to say, so that the status stays a
   * function of the facts.
   */
  private List<SourceStatus.AfterEvent> afterEvents(CheckedWind last, boolean wet, Peak ofLastDay) {
    long stampMs = last.measured().stampMs();
    List<SourceStatus.AfterEvent> all = new ArrayList<>(0);
    for (long timeMs = plan.firstLoggedAtOrAfter(stampMs);
        timeMs < stampMs + SourceStatus.CURRENT_FOR_MS && all.size() < MOST_EVENTS_ADVISED;
        timeMs = plan.firstLoggedAtOrAfter(timeMs + 1)) {
      if (all.isEmpty()) {
        state = afterLastWind;
        nextDisturbanceMs = disturbances.firstOrChangeAtOrAfter(stampMs);
      }
      applyDisturbancesBefore(timeMs + 1);
      SourceParameters parameters = plan.parameters().at(timeMs + 1);
      all.add(
          new SourceStatus.AfterEvent(
              timeMs,
              disturbances.lastBefore(timeMs + 1),
              Masses.ofErosion(state.gross().sinceDisturbedKg(parameters.areaM2())),
              Masses.ofErosion(state.net().sinceDisturbedKg(parameters.areaM2())),
              new Adviser(parameters, state.net().surface(), shift.controls(), timeMs + 1)
                  .advise(last.directionDeg(), wet, ofLastDay)));
    }
    return all;
  }

  private void calculate(WindHour hour) {
    applyDisturbancesIn(new Span(lastHourEndMs, hour.span().afterMs()));
    lastHourEndMs = hour.span().untilMs();
    grossKg = 0;
    netKg = 0;
    flags = 0;
    List<SourceWind> readings = hour.readings();
    List<GustHour.Part> parts = new ArrayList<>();
    double quietBelowMS = quietBelowMS(hour.span());
    int quietFrom = 0;
    if (hour.peak().drivingMS() >= quietBelowMS) {
      for (int i = 0; i < readings.size(); i++) {
        if (readings.get(i).wind().drivingMS() >= quietBelowMS) {
          Booking.Gust gust = applyGust(readings.get(i));
          if (keepGustsFromShare.isPresent()) {
            parts.add(new GustHour.Part(readings.subList(quietFrom, i), gust));
          }
          quietFrom = i + 1;
        }
      }
    }
    if (keepGustsFromShare.isPresent()) {
      if (quietFrom < readings.size()) {
        parts.add(new GustHour.Part(readings.subList(quietFrom, readings.size()), null));
      }
      gustHours.add(new GustHour(plan.source().id(), hour.span(), parts));
    }
    lastWind = hour.last();
    applyDisturbancesBefore(lastWind.stampMs());
    afterLastWind = state;
    applyDisturbancesBefore(hour.span().untilMs());
    Figure figure =
        new Figure(
            Masses.ofErosion(grossKg),
            Masses.ofErosion(netKg),
            hour.coveredMs(),
            plan.source().coverableMs(hour.span()));
    booked.add(new BookedHour(hour.span(), figure, flags, state, hour.peak()));
  }

  /** Readings below this wind lift no dust and raise no alert, so they can be skipped. */
  private double quietBelowMS(Span hour) {
    Timeline.Stretch<SourceParameters> stretch = plan.parameters().stretchAt(hour.untilMs());
    if (shift.isTraced() || stretch.span().afterMs() > hour.afterMs()) {
      return 0;
    }
    return stretch.value().pile().safeBelowMS() * keepGustsFromShare.orElse(1);
  }

  /** Returns the step in detail only where a trace or the alerts need it. */
  private Booking.@Nullable Gust applyGust(SourceWind reading) {
    long stampMs = reading.stampMs();
    applyDisturbancesBefore(stampMs);
    SourceParameters parameters = plan.parameters().at(stampMs);
    double potentialGM2 =
        parameters.pile().potentialGM2(reading.wind().drivingMS(), reading.wind().directionDeg());
    Checkpoint before = state;
    double liftedKg = liftedKg(before.gross(), potentialGM2, parameters);
    // Controls and rain only lower the potential, so they are evaluated only if the uncontrolled
    // potential would emit.
    double controlledGM2 =
        before.net().surface().yieldsTo(potentialGM2) && !isWet(reading, parameters)
            ? potentialGM2 * controls.remaining(parameters.controls(), stampMs)
            : 0;
    double escapedKg = liftedKg(before.net(), controlledGM2, parameters);
    if (before.gross().surface().yieldsTo(potentialGM2)
        || before.net().surface().yieldsTo(controlledGM2)) {
      grossKg += liftedKg;
      netKg += escapedKg;
      flags |= reading.flags();

      state =
          new Checkpoint(
              before.gross().afterGust(potentialGM2), before.net().afterGust(controlledGM2));
    }
    // Even one that lifts nothing, since it would once a stronger one before it is voided.
    if (potentialGM2 > 0 && reading.wind().hasSuspectGust()) {
      noteSuspect(reading.wind().measured(), liftedKg, escapedKg);
    }
    if (!shift.isTraced() && keepGustsFromShare.isEmpty()) {
      return null;
    }
    Booking.Gust gust =
        new Booking.Gust(
            plan.source().id(),
            reading,
            parameters,
            potentialGM2,
            before,
            controls.abatement(parameters.controls(), stampMs, isWet(reading, parameters)),
            Masses.ofErosion(liftedKg),
            Masses.ofErosion(escapedKg));
    shift.trace(gust);
    return gust;
  }

  private void noteSuspect(WindReading measured, double grossTspKg, double netTspKg) {
    suspectGusts.add(
        new SuspectGust(
            measured.station(),
            measured.stampMs(),
            measured.intervalS(),
            measured.meanMS(),
            measured.gustMS(),
            Masses.ofErosion(grossTspKg).pm10Kg(),
            Masses.ofErosion(netTspKg).pm10Kg()));
  }

  private static double liftedKg(
      Depletion depletion, double potentialGM2, SourceParameters parameters) {
    return potentialGM2 == 0
        ? 0
        : depletion.surface().releaseGM2(potentialGM2) * parameters.areaM2() / 1000;
  }

  private boolean isWet(SourceWind reading, SourceParameters parameters) {
    return wetness.isWet(parameters.rain(), reading.wind().measured().interval());
  }

  /** Applies the disturbances and changes of area before the stamp. */
  private void applyDisturbancesBefore(long stampMs) {
    if (nextDisturbanceMs < stampMs) {
      applyDisturbancesIn(Span.at(stampMs));
    }
  }

  /**
   * Applies those before the end of a time with no reading. Its length decides whether they go one
   * by one, and depends only on the facts, so the bits do too.
   */
  private void applyDisturbancesIn(Span gap) {
    while (nextDisturbanceMs < gap.untilMs()) {
      double oldAreaM2 = plan.parameters().at(nextDisturbanceMs).areaM2();
      double newAreaM2 = plan.parameters().at(nextDisturbanceMs + 1).areaM2();
      if (newAreaM2 != oldAreaM2) {
        state = state.map(depletion -> depletion.resized(oldAreaM2, newAreaM2));
      }
      for (double fraction : disturbances.fractionsAt(nextDisturbanceMs)) {
        state = state.map(depletion -> depletion.disturbed(fraction));
      }
      Disturbances.Compounded following = disturbances.scheduledAfter(nextDisturbanceMs, gap);
      if (following.fraction() > 0) {
        state = state.map(depletion -> depletion.disturbed(following.fraction()));
      }
      // Disturbances do not alter a fresh surface, so they are skipped.
      nextDisturbanceMs =
          disturbances.firstOrChangeAtOrAfter(
              state.equals(Checkpoint.FRESH) ? gap.untilMs() : following.beforeMs());
    }
  }
}
