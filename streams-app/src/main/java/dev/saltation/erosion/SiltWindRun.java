package dev.saltation.erosion;

import dev.saltation.method.Masses;
import dev.saltation.method.SiltWind;
import dev.saltation.result.Figure;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.List;

/** Works out a silt-wind source's hours. Each windy reading books the formula for its own time. */
public final class SiltWindRun {
  private final Shift shift;
  private final Source source;
  private final ControlEffect controls;
  private final Wetness wetness;

  private SiltWindRun(Shift shift) {
    this.shift = shift;
    source = shift.plan().source();
    controls = shift.controls();
    wetness = shift.wetness();
  }

  public static List<BookedHour> book(Shift shift) {
    SiltWindRun run = new SiltWindRun(shift);
    List<SourceWind> winds = shift.winds();
    List<BookedHour> booked = new ArrayList<>();
    int next = 0;
    for (Span hour : shift.hours()) {
      int first = next;
      while (next < winds.size() && winds.get(next).stampMs() <= hour.untilMs()) {
        next++;
      }
      if (next > first) {
        booked.add(run.book(hour, winds.subList(first, next)));
      }
    }
    return booked;
  }

  private BookedHour book(Span hour, List<SourceWind> winds) {
    Masses gross = Masses.ZERO;
    Masses net = Masses.ZERO;
    long coveredMs = 0;
    int flags = 0;
    for (SourceWind reading : winds) {
      Booking booking = blow(reading);
      shift.tell(booking);
      gross = gross.plus(booking.gross());
      net = net.plus(booking.net());
      coveredMs += reading.ownMs();
      flags |= booking.gross().isNothing() ? 0 : booking.flags();
    }
    return new BookedHour(
        hour, new Figure(gross, net, coveredMs, source.coverableMs(hour)), flags, Checkpoint.FRESH);
  }

  private Booking blow(SourceWind reading) {
    SourceParameters parameters = shift.plan().parameters().at(reading.stampMs());
    SiltWind formula = (SiltWind) parameters.formula();
    double meanMS = reading.wind().meanAtMS(formula.windHeightM());
    Masses gross =
        formula.emission(
            parameters.areaM2(),
            (double) reading.ownMs() / Millis.DAY,
            SiltWind.isWindy(meanMS) ? 100 : 0);
    Abatement abatement =
        controls.abatement(
            parameters.controls(),
            reading.stampMs(),
            wetness.isWet(parameters.rain(), reading.wind().measured().interval()));
    return new Booking.MeanWind(
        source.id(),
        reading,
        parameters,
        meanMS,
        abatement,
        gross,
        gross.times(abatement.wet() ? 0 : abatement.leftByControls()));
  }
}
