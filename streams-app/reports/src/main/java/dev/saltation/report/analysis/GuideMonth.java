package dev.saltation.report.analysis;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.ControlEffect;
import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.method.Masses;
import dev.saltation.method.SiltWind;
import dev.saltation.site.Control;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A silt-wind source's emission by the guide's formula for one month, or for the part of a month
 * between two parameter changes.
 *
 * @param running the emission calculated reading by reading, and the {@code f} that the readings
 *     give
 * @param leftByControls the fraction that controls leave, averaged over the whole period, measured
 *     or not
 * @param fillingPct the {@code f} that stands in for the time with no readings, in a month that has
 *     too few of them; else NaN
 */
public record GuideMonth(
    Tally running,
    SourceParameters parameters,
    double days,
    double wetDays,
    double leftByControls,
    double fillingPct) {
  /** A month that is not filled. */
  public GuideMonth(
      Tally running,
      SourceParameters parameters,
      double days,
      double wetDays,
      double leftByControls) {
    this(running, parameters, days, wetDays, leftByControls, Double.NaN);
  }

  public static List<GuideMonth> of(Study study, SourceTrace trace) {
    return of(study, trace, new WetDays(study));
  }

  static List<GuideMonth> of(Study study, SourceTrace trace, WetDays rain) {
    SourcePlan plan = trace.plan();

    Map<Period, List<Tally>> partsByMonth =
        trace.tallies().stream().collect(Collectors.groupingBy(tally -> monthOf(study, tally)));
    List<GuideMonth> months = new ArrayList<>();
    for (Tally tally : trace.tallies()) {
      Span span = tally.span();
      SourceParameters parameters = plan.parameters().at(span.untilMs());
      double days = 0;
      double wetDays = 0;
      for (LocalDay day : study.days(span)) {
        // A day of 23 or 25 hours is one day on a form.
        double share = (double) day.span().cutBy(span).lengthMs() / day.span().lengthMs();
        days += share;
        wetDays += share * rain.shareOf(day, plan, parameters);
      }
      boolean needsFilling =
          tally.coveragePct() == 0
              || isThin(requireNonNull(partsByMonth.get(monthOf(study, tally))));
      months.add(
          new GuideMonth(
              tally,
              parameters,
              days,
              wetDays,
              meanLeft(plan, parameters.controls(), span, study.site().zone()),
              needsFilling ? trace.windyPctOfYear(span.untilMs()) : Double.NaN));
    }
    return months;
  }

  private static Period monthOf(Study study, Tally tally) {
    return Period.Kind.MONTH.holding(study.calendar().dayOf(tally.span().untilMs()).date());
  }

  private static boolean isThin(List<Tally> parts) {
    return parts.stream().mapToDouble(part -> part.coveragePct() * part.span().lengthMs()).sum()
        < InventoryQuery.COMPLETE_FROM_PCT
            * parts.stream().mapToLong(part -> part.span().lengthMs()).sum();
  }

  /**
   * Taken at the middle of each minute, which is exact for times on the minute and for linear
   * fades.
   */
  private static double meanLeft(SourcePlan plan, List<Control> controls, Span span, ZoneId zone) {
    if (controls.isEmpty()) {
      return 1;
    }
    ControlEffect effect = new ControlEffect(plan, zone);
    ControlEffect atEnds = new ControlEffect(plan, zone);
    double leftTimesMs = 0;
    for (Span day : span.pieces(Millis.DAY)) {
      double left = atEnds.remaining(controls, day.afterMs() + 1);
      // Between its events a control only weakens, so one that ends a day as it began it was
      // steady.
      if (left == atEnds.remaining(controls, day.untilMs())
          && controls.stream().noneMatch(control -> startsDuring(day, control, plan))) {
        leftTimesMs += left * day.lengthMs();
      } else {
        for (Span minute : day.pieces(Millis.MINUTE)) {
          leftTimesMs +=
              effect.remaining(controls, minute.afterMs() + (minute.lengthMs() + 1) / 2)
                  * minute.lengthMs();
        }
      }
    }
    return leftTimesMs / span.lengthMs();
  }

  private static boolean startsDuring(Span day, Control control, SourcePlan plan) {
    return day.holds(control.span().afterMs())
        || plan.controlEvents()
            .apply(control.name())
            .latestBefore(day.untilMs())
            .filter(event -> event.timeMs() > day.afterMs())
            .isPresent();
  }

  public SiltWind formula() {
    return (SiltWind) parameters.formula();
  }

  public Period month(Study study) {
    return monthOf(study, running);
  }

  public boolean isFilled() {
    return !Double.isNaN(fillingPct);
  }

  /**
   * The {@code f} that the formula takes. NaN where the month's whole year has no usable reading.
   */
  public double windyPct() {
    if (!isFilled()) {
      return running.windyPct();
    }
    double covered = running.coveragePct() / 100;
    return (covered == 0 ? 0 : covered * running.windyPct()) + (1 - covered) * fillingPct;
  }

  /** The part of the net PM10 that stands for time with no readings. */
  public double unmeasuredNetPm10Kg() {
    if (!isFilled()) {
      return running.net().pm10Kg() * (100 / running.coveragePct() - 1);
    }
    return netWith((1 - running.coveragePct() / 100) * fillingPct).pm10Kg();
  }

  /** Unknown where there is no {@code f}. */
  public Masses gross() {
    return formula().emission(parameters.areaM2(), days, windyPct());
  }

  public Masses net() {
    return netWith(windyPct());
  }

  private Masses netWith(double windyPct) {
    return formula()
        .emission(parameters.areaM2(), days, windyPct)
        .times((1 - wetDays / days) * leftByControls);
  }
}
