package dev.saltation.outlook;

import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.time.ZoneId;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brier skill against constant climatology, for the chance that an hour's gust is among the
 * strongest. It is 1 for a perfect forecast, and 0 for one that always gives the usual chance.
 */
public final class Skill {

  /** Fewer hours than this say nothing. */
  static final int LEAST_HOURS = 72;

  private static final int ISSUED_EVERY_H = 6;

  private final int topPct;
  private final int withinH;
  private final double aboveMS;
  private double squaredErrors;
  private int hours;
  private int strongHours;

  private Skill(int topPct, int withinH, double[] sortedGustsMS) {
    this.topPct = topPct;
    this.withinH = withinH;
    aboveMS = Samples.quantile(sortedGustsMS, 1 - topPct / 100.0);
  }

  /**
   * Scores the station's own past on its whole record, once four weeks of it, or half, are known.
   * Only outlooks whose whole first day is in the record count.
   */
  public static List<Skill> backtest(StationPast past, ZoneId zone) {
    Span all = past.span();
    List<Skill> skills = unscored(past.gustsMS(all), 25, 10, 3);
    scoreOwnPast(
        skills,
        past,
        new Span(
            all.afterMs() + Math.min(OwnPast.WINDOW_MS, all.lengthMs() / 2),
            all.untilMs() - Millis.DAY),
        zone);
    return skills;
  }

  static List<Skill> unscored(double[] sortedGustsMS, int... topPcts) {
    return Stream.of(3, 24)
        .flatMap(
            withinH ->
                IntStream.of(topPcts).mapToObj(topPct -> new Skill(topPct, withinH, sortedGustsMS)))
        .toList();
  }

  /** Issues an outlook at 00:00, 06:00, 12:00 and 18:00, from what was known then. */
  static void scoreOwnPast(List<Skill> skills, StationPast past, Span issued, ZoneId zone) {
    for (long atMs = past.hourEndMs(issued.afterMs() + 1);
        atMs <= issued.untilMs();
        atMs += Millis.HOUR) {
      if (Moment.at(atMs, zone).local().getHour() % ISSUED_EVERY_H == 0) {
        OwnPast outlook = new OwnPast(past, atMs, past.gustMS(atMs), atMs);
        if (outlook.isEnough()) {
          score(skills, past, atMs, outlook::gustsMS);
        }
      }
    }
  }

  /**
   * @param gustsMS gives the members' gusts in the hour that ends at an instant
   */
  static void score(
      List<Skill> skills, StationPast past, long issuedMs, LongFunction<double[]> gustsMS) {
    for (int leadH = 1; leadH <= 24; leadH++) {
      long endMs = past.hourEndMs(issuedMs + 1) + (leadH - 1) * Millis.HOUR;
      double measuredMS = past.gustMS(endMs);
      double[] expectedMS = Double.isNaN(measuredMS) ? new double[0] : gustsMS.apply(endMs);
      for (Skill skill : skills) {
        if (expectedMS.length > 0 && leadH <= skill.withinH) {
          skill.add(Samples.shareAbove(expectedMS, skill.aboveMS), measuredMS > skill.aboveMS);
        }
      }
    }
  }

  private void add(double chance, boolean wasStrong) {
    double error = chance - (wasStrong ? 1 : 0);
    squaredErrors += error * error;
    hours++;
    strongHours += wasStrong ? 1 : 0;
  }

  /** The share of the record's hours that count as strong. */
  public int topPct() {
    return topPct;
  }

  /** It is scored from one hour ahead to this many. */
  public int withinH() {
    return withinH;
  }

  /** The gust at 10 m above which an hour is strong. */
  public double aboveMS() {
    return aboveMS;
  }

  public int hours() {
    return hours;
  }

  /** NaN with too few hours, or where none or all of them were strong. */
  public double value() {
    double usual = (double) strongHours / hours;
    return hours < LEAST_HOURS || strongHours == 0 || strongHours == hours
        ? Double.NaN
        : 1 - squaredErrors / hours / (usual * (1 - usual));
  }
}
