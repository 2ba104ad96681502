package dev.saltation.report.analysis;

import dev.saltation.emission.Booking;
import dev.saltation.method.Masses;
import dev.saltation.method.SiltWind;
import dev.saltation.result.Flag;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Running totals of one source's calculation steps over one period. */
public final class Tally {
  private final Span span;
  private Masses gross = Masses.ZERO;
  private Masses net = Masses.ZERO;
  private Masses controlled = Masses.ZERO;
  private int steps;
  private long coveredMs;
  private long windyMs;
  private double releasedGM2;
  private Booking.@Nullable Gust peak;
  private double quantity;
  private double wetQuantity;
  private double unmeasuredQuantity;
  private double windTimesQuantity;

  Tally(Span span) {
    this.span = span;
  }

  void add(Booking step) {
    steps++;
    gross = gross.plus(step.gross());
    net = net.plus(step.net());
    if (step instanceof Booking.Gust gust) {
      coveredMs += gust.reading().ownMs();
      releasedGM2 += gust.before().gross().surface().releaseGM2(gust.potentialGM2());
      if (peak == null || isStronger(gust, peak)) {
        peak = gust;
      }
    } else if (step instanceof Booking.MeanWind wind) {
      coveredMs += wind.reading().ownMs();
      windyMs += SiltWind.isWindy(wind.meanMS()) ? wind.reading().ownMs() : 0;
      controlled = controlled.plus(wind.gross().times(wind.abatement().leftByControls()));
    } else if (step instanceof Booking.Work work) {
      quantity += work.quantity();
      controlled = controlled.plus(work.gross().times(work.abatement().leftByControls()));
      wetQuantity += work.abatement().wet() ? work.quantity() : 0;
      unmeasuredQuantity += Flag.ASSUMED_WIND.isIn(work.flags()) ? work.quantity() : 0;
      windTimesQuantity += work.wind10MS() * work.quantity();
    }
  }

  /**
   * Gusts are ranked by erosion potential first, since on an oval pile a weaker gust from another
   * side may emit more.
   */
  private static boolean isStronger(Booking.Gust gust, Booking.Gust other) {
    return gust.potentialGM2() == other.potentialGM2()
        ? gust.reading().wind().drivingMS() > other.reading().wind().drivingMS()
        : gust.potentialGM2() > other.potentialGM2();
  }

  public Span span() {
    return span;
  }

  public boolean isEmpty() {
    return steps == 0;
  }

  public Masses gross() {
    return isEmpty() ? Masses.UNKNOWN : gross;
  }

  public Masses net() {
    return isEmpty() ? Masses.UNKNOWN : net;
  }

  /**
   * What the controls alone leave of the particles, as if it had never rained. It is not kept for
   * erosion potential.
   */
  public Masses controlled() {
    return isEmpty() ? Masses.UNKNOWN : controlled;
  }

  public double coveragePct() {
    return Math.min(100, 100.0 * coveredMs / span.lengthMs());
  }

  public double coveredDays() {
    return (double) coveredMs / Millis.DAY;
  }

  /** The guide's {@code f}; NaN with no reading. */
  public double windyPct() {
    return 100.0 * windyMs / coveredMs;
  }

  /**
   * Returns the mass per square metre that the surface released without controls, or NaN if there
   * are no steps.
   */
  public double releasedGM2() {
    return isEmpty() ? Double.NaN : releasedGM2;
  }

  public Optional<Booking.Gust> peak() {
    return Optional.ofNullable(peak);
  }

  public double quantity() {
    return quantity;
  }

  public double wetQuantity() {
    return wetQuantity;
  }

  public double unmeasuredQuantity() {
    return unmeasuredQuantity;
  }

  /** Returns an activity's mean wind, weighted by the quantity of each hour. */
  public double meanWindMS() {
    return windTimesQuantity / quantity;
  }
}
