package dev.saltation.emission;

import dev.saltation.fact.Event;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Masses;
import dev.saltation.result.Figure;
import dev.saltation.result.Flag;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.List;

/**
 * Calculates the hourly emissions of an activity source. Each hour gets its share of the logged
 * quantity, and uses the parameters in force at its end.
 */
public final class ActivityRun {
  private final Shift shift;
  private final Source source;
  private final ControlEffect controls;
  private final List<SourceWind> winds;

  private ActivityRun(Shift shift) {
    this.shift = shift;
    source = shift.plan().source();
    controls = shift.controls();
    winds =
        !source.windStations().isEmpty()
            ? shift.plan().wind().within(shift.wholeHours(), shift.weather().checked())
            : List.of();
  }

  public static List<BookedHour> book(Shift shift) {
    List<Event> logged = shift.plan().workDuring(shift.wholeHours());
    if (logged.isEmpty()) {
      return List.of();
    }
    ActivityRun run = new ActivityRun(shift);
    List<BookedHour> booked = new ArrayList<>();
    for (Span hour : shift.hours()) {
      Span active = hour.cutBy(run.source.active());
      List<Event> events =
          logged.stream().filter(event -> !event.workSpan().cutBy(active).isEmpty()).toList();
      if (!events.isEmpty()) {
        Booking work = run.work(hour, events);
        shift.trace(work);
        booked.add(
            new BookedHour(
                hour, new Figure(work.gross(), work.net(), 0, 0), work.flags(), Checkpoint.FRESH));
      }
    }
    return booked;
  }

  private Booking work(Span hour, List<Event> events) {
    double quantity = 0;
    for (Event event : events) {
      quantity += event.quantityDuring(hour.cutBy(source.active()));
    }
    SourceParameters parameters = shift.plan().parameters().at(hour.untilMs());
    ActivityFactor factor = (ActivityFactor) parameters.formula();
    quantity *= parameters.quantityFactor();
    List<SourceWind> measured =
        winds.stream().filter(wind -> hour.holds(wind.stampMs()) && wind.ownMs() > 0).toList();
    double wind10MS = meanMS(measured);
    int flags =
        measured.stream().mapToInt(SourceWind::meanFlags).reduce(0, (all, next) -> all | next);
    if (measured.isEmpty() && factor instanceof ActivityFactor.Transfer transfer) {
      wind10MS = transfer.assumedWindMS();
      flags = Flag.ASSUMED_WIND.bit();
    }
    Abatement abatement =
        controls.abatement(
            parameters.controls(), hour.untilMs(), shift.wetness().isWet(parameters.rain(), hour));
    Masses gross = factor.perUnit(wind10MS).times(quantity);
    return new Booking.Work(
        source.id(),
        hour,
        events,
        quantity,
        measured,
        wind10MS,
        flags,
        parameters,
        abatement,
        gross,
        gross.times(
            abatement.leftByControls() * (abatement.wet() ? factor.leftWhenWet() : 1),
            gas -> controls.remaining(gas, parameters.controls(), hour.untilMs())));
  }

  /**
   * Returns the mean wind at 10 m, weighted by the time that each reading covers, or NaN if there
   * are no readings.
   */
  private static double meanMS(List<SourceWind> winds) {
    double timeWeightedMeanSum = 0;
    long ownMs = 0;
    for (SourceWind wind : winds) {
      timeWeightedMeanSum += wind.wind().mean10MS() * wind.ownMs();
      ownMs += wind.ownMs();
    }
    return timeWeightedMeanSum / ownMs;
  }
}
