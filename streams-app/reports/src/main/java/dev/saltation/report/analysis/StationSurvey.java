package dev.saltation.report.analysis;

import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.method.QualityLimits;
import dev.saltation.result.Flag;
import dev.saltation.result.Weather;
import dev.saltation.site.Station;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.CheckedWinds;
import dev.saltation.weather.HourlyWeather;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.StationLog;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one station measured in the span, and what quality control made of it. */
public final class StationSurvey {
  /** A value that was measured and thrown out. */
  public record Rejected(long stampMs, Quantity quantity, double value) {}

  /** What a station measures. */
  public enum Quantity {
    MEAN,
    GUST,
    DIRECTION,
    RAIN
  }

  /** A broken vane gives one for each reading, so only this many are kept. */
  public static final int MOST_REJECTED_LISTED = 10_000;

  private final Study study;
  private final Station station;

  private final SortedMap<LocalDate, RainDay> rainDays = new TreeMap<>();
  private final Map<Flag, Integer> flaggedWind = new EnumMap<>(Flag.class);
  private final Map<Flag, Integer> flaggedRain = new EnumMap<>(Flag.class);
  private final List<Rejected> rejected = new ArrayList<>();
  private final List<Span> longReadings = new ArrayList<>();
  private int rejectedCount;
  private int windReadings;
  private int rainReadings;

  public StationSurvey(Study study, Station station) {
    this.study = study;
    this.station = station;
    Anemometer anemometer = study.plan().anemometer(station.id());
    RainGauge gauge = study.plan().gauge(station.id());
    for (LocalDay day : study.days(study.span())) {
      Span hours = day.span().cutBy(study.bounds());
      RainDay rainDay = RainDay.of(gauge, day);
      rainDays.put(day.date(), rainDay);
      CheckedWinds checked = new CheckedWinds();
      checked.within(anemometer, hours).forEach(this::count);
      gauge.within(hours).forEach(rain -> count(rain, anemometer.log()));
      if (rainDay.rainMm() > 0) {
        HourlyWeather.of(anemometer, gauge, day, hours, checked).values().stream()
            .filter(weather -> Flag.HEAVY_RAIN.isIn(weather.flags()))
            .forEach(weather -> flaggedRain.merge(Flag.HEAVY_RAIN, 1, Integer::sum));
      }
    }
  }

  private void count(CheckedWind wind) {
    windReadings++;
    count(wind.flags(), flaggedWind);
    WindReading measured = wind.measured();
    noteIfLong(measured.interval());
    noteIfRejected(
        measured, Quantity.MEAN, measured.meanMS(), QualityLimits.meanMS(measured.meanMS()));
    noteIfRejected(
        measured, Quantity.GUST, measured.gustMS(), QualityLimits.gustMS(measured.gustMS()));
    noteIfRejected(measured, Quantity.DIRECTION, measured.directionDeg(), wind.directionDeg());
  }

  private void count(CheckedRain rain, StationLog log) {
    rainReadings++;
    count(rain.flags(), flaggedRain);
    noteIfLong(new Span(rain.stampMs() - rain.intervalS() * Millis.SECOND, rain.stampMs()));
    if (Flag.REJECTED_VALUE.isIn(rain.flags())) {
      log.readings(Span.at(rain.stampMs()))
          .filter(RainReading.class::isInstance)
          .map(RainReading.class::cast)
          .filter(measured -> measured.isCounter() || measured.intervalS() == rain.intervalS())
          .findFirst()
          .ifPresent(
              measured -> note(new Rejected(rain.stampMs(), Quantity.RAIN, measured.rainMm())));
    }
  }

  private static void count(int flags, Map<Flag, Integer> counts) {
    if (flags != 0) {
      Stream.of(Flag.values())
          .filter(flag -> flag.isIn(flags))
          .forEach(flag -> counts.merge(flag, 1, Integer::sum));
    }
  }

  private void noteIfLong(Span interval) {
    if (interval.lengthMs() > Millis.HOUR) {
      longReadings.add(interval);
    }
  }

  private void noteIfRejected(Reading reading, Quantity quantity, double measured, double checked) {
    if (Double.isNaN(checked) && !Double.isNaN(measured)) {
      note(new Rejected(reading.stampMs(), quantity, measured));
    }
  }

  private void note(Rejected value) {
    if (rejectedCount++ < MOST_REJECTED_LISTED) {
      rejected.add(value);
    }
  }

  public Station station() {
    return station;
  }

  /**
   * The hours with any wind, in order. Each call works them out, so that a report of many years
   * holds only one station's at a time.
   */
  public List<WindSample> samples() {
    Anemometer anemometer = study.plan().anemometer(station.id());
    RainGauge gauge = study.plan().gauge(station.id());
    List<WindSample> samples = new ArrayList<>();
    for (LocalDay day : study.days(study.span())) {
      Map<Span, Weather> hours =
          HourlyWeather.of(
              anemometer, gauge, day, day.span().cutBy(study.bounds()), new CheckedWinds());
      for (Span hour : day.hours()) {
        Weather weather = hours.get(hour);
        if (weather != null
            && !(Double.isNaN(weather.mean10MS()) && Double.isNaN(weather.gust10MS()))) {
          samples.add(
              new WindSample(Moment.at(hour.afterMs(), study.site().zone()).local(), weather));
        }
      }
    }
    return samples;
  }

  public SortedMap<LocalDate, RainDay> rainDays() {
    return rainDays;
  }

  public boolean hasReadings() {
    return windReadings + rainReadings > 0;
  }

  public boolean hasRain() {
    return rainDays.values().stream().anyMatch(RainDay::isMeasured);
  }

  public int windReadings() {
    return windReadings;
  }

  public int rainReadings() {
    return rainReadings;
  }

  public int windFlagged(Flag flag) {
    return flaggedWind.getOrDefault(flag, 0);
  }

  /**
   * Counts the rain readings with this flag, except that heavy rain is counted in hours and slight
   * wet days in days.
   */
  public int rainFlagged(Flag flag) {
    return flag == Flag.SLIGHT_WET_DAY
        ? (int) rainDays.values().stream().filter(RainDay::isSlightlyWet).count()
        : flaggedRain.getOrDefault(flag, 0);
  }

  public int rejectedCount() {
    return rejectedCount;
  }

  /** The first of the rejected values. */
  public List<Rejected> rejected() {
    return rejected;
  }

  /** The intervals of its readings that are longer than an hour. */
  public List<Span> longReadings() {
    return longReadings;
  }
}
