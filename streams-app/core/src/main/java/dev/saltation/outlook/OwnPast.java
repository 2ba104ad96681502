package dev.saltation.outlook;

import dev.saltation.fact.WindReading;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedWind;
import java.util.ArrayList;
import java.util.List;

/**
 * A station's wind ahead, from its own last 28 days. Each day gives three members: its hours, and
 * those an hour earlier and an hour later. A member starts from the present gust, and returns to
 * its own day's course. So it is a nowcast for three hours and then a typical day, and cannot
 * foresee a storm.
 */
public final class OwnPast {

  static final int LEAST_DAYS = 7;
  public static final long REACH_MS = 48 * Millis.HOUR;

  /** How far ahead it may raise a level of the response plan. */
  public static final long NOWCAST_MS = 3 * Millis.HOUR;

  static final int DAYS = 28;
  static final long WINDOW_MS = DAYS * Millis.DAY;

  private static final int LEAST_HOURS_A_DAY = 18;
  private static final double PERSISTENCE = 0.8;
  private static final double FADES_IN_MS = 6 * Millis.HOUR;

  /**
   * @param departureMS the present gust less that of its own day at this time
   */
  private record Member(int daysAgo, long shiftMs, double departureMS) {}

  private final StationPast past;
  private final long knownUntilMs;
  private final long gustAtMs;
  private final List<Member> members = new ArrayList<>();

  /**
   * @param knownUntilMs the end of the last hour that may be used
   * @param gustNowMS the highest of the last hour, or NaN where the station is silent
   * @param gustAtMs the end of that hour
   */
  OwnPast(StationPast past, long knownUntilMs, double gustNowMS, long gustAtMs) {
    this.past = past;
    this.knownUntilMs = knownUntilMs;
    this.gustAtMs = gustAtMs;
    for (int daysAgo = 1; daysAgo <= DAYS; daysAgo++) {
      long startMs = knownUntilMs - daysAgo * Millis.DAY;
      if (past.gustsMS(new Span(startMs, startMs + Millis.DAY)).length >= LEAST_HOURS_A_DAY) {
        double departureMS = gustNowMS - past.gustMS(gustAtMs - daysAgo * Millis.DAY);
        for (int hours = -1; hours <= 1; hours++) {
          members.add(
              new Member(
                  daysAgo, hours * Millis.HOUR, Double.isNaN(departureMS) ? 0 : departureMS));
        }
      }
    }
  }

  int days() {
    return members.size() / 3;
  }

  boolean isEnough() {
    return days() >= LEAST_DAYS;
  }

  /** The members' gusts in the hour that ends then. */
  double[] gustsMS(long endMs) {
    double pull = pull(endMs);
    return members.stream()
        .mapToDouble(member -> past.gustMS(takenFromMs(member, endMs)) + pull * member.departureMS)
        .filter(gustMS -> !Double.isNaN(gustMS))
        .toArray();
  }

  /** Each member as hourly readings. */
  List<List<CheckedWind>> winds(List<Span> hours, String station, StationParameters mast) {
    List<List<CheckedWind>> all = new ArrayList<>();
    for (Member member : members) {
      List<CheckedWind> winds = new ArrayList<>();
      for (Span hour : hours) {
        long fromMs = takenFromMs(member, hour.untilMs());
        double gustMS = past.gustMS(fromMs);
        if (!Double.isNaN(gustMS)) {
          WindReading then =
              new WindReading(
                  station,
                  hour.untilMs(),
                  (int) (hour.lengthMs() / Millis.SECOND),
                  past.meanMS(fromMs),
                  gustMS,
                  past.directionDeg(fromMs));
          winds.add(
              new CheckedWind(then, then.meanMS(), gustMS, gustMS, then.directionDeg(), 0, mast)
                  .strongerBy(pull(hour.untilMs()) * member.departureMS));
        }
      }
      all.add(winds);
    }
    return all;
  }

  private double pull(long endMs) {
    return PERSISTENCE * Math.exp(-(endMs - gustAtMs) / FADES_IN_MS);
  }

  /**
   * The past hour that stands for one ahead. A member that runs into the present goes on with the
   * oldest day, and one that meets a gap takes that hour from the day before.
   */
  private long takenFromMs(Member member, long endMs) {
    long shiftedMs = endMs + member.shiftMs;
    long newest = -Math.floorDiv(knownUntilMs - shiftedMs, Millis.DAY);
    long fromMs = shiftedMs;
    for (int older = 0; older < DAYS; older++) {
      fromMs =
          shiftedMs - (newest + Math.floorMod(member.daysAgo - newest + older, DAYS)) * Millis.DAY;
      if (!Double.isNaN(past.gustMS(fromMs))) {
        break;
      }
    }
    return fromMs;
  }
}
