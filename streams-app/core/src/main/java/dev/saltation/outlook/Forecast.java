package dev.saltation.outlook;

import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.method.LogLaw;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import dev.saltation.time.Timeline;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.StationLog;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The wind that a forecaster or a model expects.
 *
 * @param station null where it is for every station of the site
 * @param origin who or what it came from, in words
 * @param heightM the height of its wind
 * @param members one, or an ensemble's
 */
public record Forecast(
    @Nullable String station,
    String origin,
    long receivedAtMs,
    double heightM,
    List<Member> members) {

  public static final long STALE_AFTER_MS = 12 * Millis.HOUR;
  public static final long LONGEST_REACH_MS = 10 * Millis.DAY;

  /** So that a forecast fits in one of Kafka's records. Ten days of minutes are 14,400. */
  public static final int MOST_VALUES = 20_000;

  private static final int MOST_PAST_MEMBERS = 17;
  private static final long LONGEST_MEAN_MS = 6 * Millis.HOUR;

  /** One course that the weather may take, in time order. */
  public record Member(List<WindReading> winds, List<CheckedRain> rain) {

    /** The readings may be in any order, and a later one replaces an earlier one of its time. */
    public static Member of(List<? extends Reading> readings, Span stamps) {
      StationLog log = StationLog.detached();
      readings.forEach(reading -> log.put(reading, 0));
      SortedSet<WindReading> winds = new TreeSet<>(Reading.ORDER);
      for (Reading reading : readings) {
        if (reading instanceof WindReading wind && stamps.holds(wind.stampMs())) {
          winds.remove(wind);
          winds.add(wind);
        }
      }
      return new Member(List.copyOf(winds), new RainGauge(log, new SpanSet()).wetting(stamps));
    }
  }

  public Forecast {
    if (!(heightM >= 1 && heightM <= 500)) {
      throw new IllegalArgumentException("a forecast's height must be from 1 to 500 m");
    }
    if (members.stream().mapToInt(member -> member.winds.size() + member.rain.size()).sum()
        > MOST_VALUES) {
      throw new IllegalArgumentException(
          "a forecast may have at most " + MOST_VALUES + " values of wind and rain for a station");
    }
  }

  /** Whether it has a gust, or a mean that one can be estimated from. A gauge's has neither. */
  public boolean hasWind() {
    return members.stream().flatMap(member -> member.winds.stream()).anyMatch(Forecast::givesGust);
  }

  /** Whether it is not yet stale, and has not run out. */
  boolean isFreshAt(long atMs) {
    return atMs - receivedAtMs < STALE_AFTER_MS
        && (!hasWind()
            || members.stream()
                .flatMap(member -> member.winds.stream())
                .anyMatch(wind -> wind.stampMs() > atMs));
  }

  /** As much as its score needs, once a newer one has come: a day of some of its members. */
  public Forecast shortened() {
    return new Forecast(
        station,
        origin,
        receivedAtMs,
        heightM,
        Samples.evenly(members, MOST_PAST_MEMBERS).stream()
            .map(
                member ->
                    new Member(
                        member.winds.stream()
                            .filter(wind -> wind.stampMs() <= receivedAtMs + Millis.DAY)
                            .toList(),
                        List.of()))
            .toList());
  }

  /**
   * Each member's wind at 10 m, checked as the station's own readings are. A longer value does not
   * say in which of its hours the gust comes, so it stands for each, unless the station too reports
   * so seldom.
   */
  List<List<CheckedWind>> windsAt(StationFork station) {
    StationParameters mast = station.mast();
    Anemometer anemometer =
        Anemometer.silent(
            new Timeline<>(
                mast.atHeight(Math.max(heightM, LogLaw.lowestHeightM(mast.roughnessM()))),
                Collections.emptySortedMap()));
    return members.stream()
        .map(
            member ->
                member.winds.stream()
                    .filter(Forecast::givesGust)
                    .flatMap(wind -> station.reportsSeldom() ? Stream.of(wind) : byHour(wind))
                    .sorted(Reading.ORDER)
                    .map(anemometer::checkAlone)
                    .filter(wind -> !Double.isNaN(wind.gust10MS()))
                    .toList())
        .toList();
  }

  private static boolean givesGust(WindReading wind) {
    return !Double.isNaN(wind.gustMS()) || wind.interval().lengthMs() <= LONGEST_MEAN_MS;
  }

  private static Stream<WindReading> byHour(WindReading wind) {
    Span time = wind.interval().cutBy(Span.after(wind.stampMs() - LONGEST_REACH_MS));
    return time.pieces(Millis.HOUR).stream()
        .map(
            hour ->
                new WindReading(
                    wind.station(),
                    hour.untilMs(),
                    (int) (hour.lengthMs() / Millis.SECOND),
                    wind.meanMS(),
                    wind.gustMS(),
                    wind.directionDeg()));
  }
}
