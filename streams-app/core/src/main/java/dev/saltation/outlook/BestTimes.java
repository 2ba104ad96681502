package dev.saltation.outlook;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.SharedWeather;
import dev.saltation.emission.SourceFork;
import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.site.Control;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * When to apply a source's controls, and when to disturb it. Each time is tried as if its event had
 * been logged. The whole horizon is counted, since dust that was held back can leave afterwards.
 */
public final class BestTimes {

  /** The search takes some members, and the time that it finds is then valued on all. */
  private static final int MOST_MEMBERS_SEARCHED = 21;

  /** Differences below this share of the emission are rounding. */
  private static final double TIE = 1e-9;

  /**
   * The application of a control that saves most.
   *
   * @param savesKg of net PM10, as the mean of the members
   * @param isLasting false where some of it may still leave after the horizon, before the surface
   *     is next disturbed
   */
  public record ToApply(String control, long atMs, double savesKg, boolean isLasting) {}

  /**
   * What a disturbance adds to the net PM10.
   *
   * @param atMs the cheapest time in the first half of the horizon, and of its first day
   * @param otherMs when it is planned, or with none logged ahead, the dearest of those times
   */
  public record ToDisturb(
      long atMs, double costsKg, long otherMs, double otherCostsKg, boolean isPlanned) {}

  private final SourceRuns runs;
  private final Horizon horizon;
  private final SourcePlan plan;
  private final List<SharedWeather> searched;

  BestTimes(SourceRuns runs, Horizon horizon) {
    this.runs = runs;
    this.horizon = horizon;
    plan = runs.fork.plan();
    searched = Samples.evenly(runs.windy, MOST_MEMBERS_SEARCHED);
  }

  /** For each control that is applied by an event, and that would save anything. */
  List<ToApply> controls() {
    return plan.eventControls()
        .map(Control::name)
        .distinct()
        .flatMap(name -> toApply(name).stream())
        .toList();
  }

  private Optional<ToApply> toApply(String name) {
    long lastsMs =
        plan.eventControls()
            .filter(control -> control.name().equals(name))
            .mapToLong(control -> requireNonNull(control.lasts()).typicalMs())
            .max()
            .orElseThrow();
    List<Long> timesMs =
        startsMs(runs.wind.reachMs()).stream()
            .filter(atMs -> hasDustIn(new Span(atMs, atMs + lastsMs)))
            .toList();
    if (timesMs.isEmpty()) {
      return Optional.empty();
    }
    LongFunction<SourceFork> applied =
        atMs -> runs.fork.with(Event.control(plan.source().id(), name, atMs));
    long bestMs = justInTime(timesMs, sumsKg(timesMs, applied));
    double savesKg = meanKg(runs.fork) - meanKg(applied.apply(bestMs));
    Long renewedMs = plan.disturbances().lastWholeBefore(runs.wind.reachMs() + 1);
    boolean isLasting =
        !plan.source().erodes() || (renewedMs != null && renewedMs >= bestMs + lastsMs);
    return savesKg > TIE * meanKg(runs.fork)
        ? Optional.of(new ToApply(name, bestMs, savesKg, isLasting))
        : Optional.empty();
  }

  /**
   * Of the times that save most, the latest that still comes before the dust. That leaves the
   * longest to see whether the wind comes, and no hour unabated.
   */
  private long justInTime(List<Long> timesMs, double[] sumsKg) {
    int best = timesMs.indexOf(lowest(timesMs, sumsKg, 1));
    while (best + 1 < sumsKg.length
        && sumsKg[best + 1] <= (1 + TIE) * sumsKg[best]
        && !hasDustIn(new Span(timesMs.get(best), timesMs.get(best + 1)))) {
      best++;
    }
    return timesMs.get(best);
  }

  /** For the next disturbance that is logged ahead, or else for one of the whole surface. */
  Optional<ToDisturb> disturbance() {
    if (!plan.source().erodes() || runs.windy.isEmpty()) {
      return Optional.empty();
    }
    long atMs = horizon.atMs();
    long plannedMs = plan.loggedDisturbances().firstAtOrAfter(atMs + 1);
    Event planned =
        plannedMs < runs.wind.reachMs()
            ? plan.loggedDisturbances().at(plannedMs).iterator().next()
            : null;
    SourceFork undisturbed = planned == null ? runs.fork : runs.fork.without(planned);
    LongFunction<SourceFork> disturbed =
        timeMs ->
            undisturbed.with(
                Event.disturbance(
                    plan.source().id(), timeMs, planned == null ? 1 : planned.renewedFraction()));
    // Near the horizon any disturbance would look free, since its dust comes later.
    List<Long> timesMs =
        startsMs(atMs + Math.min(Millis.DAY, (runs.wind.reachMs() - atMs + 1) / 2));
    double[] sumsKg = sumsKg(timesMs, disturbed);
    long bestMs = lowest(timesMs, sumsKg, 1);
    long otherMs = planned == null ? lowest(timesMs, sumsKg, -1) : plannedMs;
    double withoutKg = meanKg(undisturbed);
    return Optional.of(
        new ToDisturb(
            bestMs,
            Math.max(0, meanKg(disturbed.apply(bestMs)) - withoutKg),
            otherMs,
            Math.max(0, meanKg(disturbed.apply(otherMs)) - withoutKg),
            planned != null));
  }

  private List<Long> startsMs(long beforeMs) {
    return IntStream.range(0, horizon.hours().size())
        .mapToObj(horizon::startMs)
        .filter(startMs -> startMs < beforeMs)
        .toList();
  }

  private boolean hasDustIn(Span time) {
    int first = horizon.indexOf(time.afterMs() + 1);
    int last = horizon.indexOf(time.untilMs());
    return runs.courses.stream()
        .anyMatch(course -> course.sumKg(hour -> hour >= first && hour <= last) > 0);
  }

  private double[] sumsKg(List<Long> timesMs, LongFunction<SourceFork> variant) {
    return timesMs.stream()
        .mapToDouble(timeMs -> runs.sumKg(variant.apply(timeMs), searched))
        .toArray();
  }

  /** The first of the times with the lowest sum, or with a sign of -1, the highest. */
  private static long lowest(List<Long> timesMs, double[] sumsKg, int sign) {
    int best = 0;
    for (int index = 1; index < sumsKg.length; index++) {
      if (sign * (sumsKg[best] - sumsKg[index]) > TIE * sumsKg[best]) {
        best = index;
      }
    }
    return timesMs.get(best);
  }

  private double meanKg(SourceFork variant) {
    return runs.sumKg(variant, runs.windy) / runs.courses.size();
  }
}
