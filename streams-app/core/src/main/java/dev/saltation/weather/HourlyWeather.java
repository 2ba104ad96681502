package dev.saltation.weather;

import dev.saltation.method.QualityLimits;
import dev.saltation.method.RainSums;
import dev.saltation.result.Flag;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sums up one hour of a station's checked readings. */
public final class HourlyWeather {
  private double timeWeightedMeanSum;
  private long timeWithMeanMs;
  private double gust10MS = Double.NaN;
  private double eastward;
  private double northward;
  private double unitEastward;
  private double unitNorthward;
  private double timeWeightedVarianceSum;
  private long timeWithDeviationMs;
  private @Nullable MeasuredDust dust;
  private double rainMm = Double.NaN;
  private long coveredMs;
  private int flags;

  private HourlyWeather() {}

  /** Returns the wind and the rain of each of the given hours that has a reading of either. */
  public static Map<Span, Weather> of(
      Anemometer anemometer, RainGauge gauge, LocalDay day, Span wholeHours, CheckedWinds checked) {
    return of(anemometer, gauge, hour -> Optional.empty(), day, wholeHours, checked);
  }

  /** The same with the dust that was measured, and with the hours that have only that. */
  public static Map<Span, Weather> of(
      Anemometer anemometer,
      RainGauge gauge,
      Function<Span, Optional<MeasuredDust>> monitor,
      LocalDay day,
      Span wholeHours,
      CheckedWinds checked) {
    Map<Span, HourlyWeather> hours = new HashMap<>();
    for (Span hour : day.hoursTouching(wholeHours)) {
      monitor
          .apply(hour)
          .ifPresent(
              measured ->
                  hours.computeIfAbsent(hour, unused -> new HourlyWeather()).dust = measured);
    }
    List<CheckedWind> winds = checked.within(anemometer, wholeHours);
    SpanSet covered = coveredBefore(wholeHours, winds, anemometer, checked);
    Span hour = new Span(0, 0);
    HourlyWeather current = new HourlyWeather();
    for (CheckedWind wind : winds) {
      long stampMs = wind.measured().stampMs();
      if (!hour.holds(stampMs)) {
        hour = day.hourOf(stampMs);
        current = hours.computeIfAbsent(hour, unused -> new HourlyWeather());
      }
      current.add(wind, covered);
    }
    for (CheckedRain rain : gauge.within(wholeHours)) {
      if (!hour.holds(rain.stampMs())) {
        hour = day.hourOf(rain.stampMs());
        current = hours.computeIfAbsent(hour, unused -> new HourlyWeather());
      }
      current.add(rain);
    }
    boolean slightWetDay =
        hours.values().stream().anyMatch(sum -> sum.rainMm > 0) && isSlightWetDay(gauge, day);
    Map<Span, Weather> weather = new HashMap<>();
    hours.forEach((span, sum) -> weather.put(span, sum.finish(slightWetDay)));
    return weather;
  }

  /** The time that earlier readings cover, as far back as these readings of the hours reach. */
  private static SpanSet coveredBefore(
      Span wholeHours, List<CheckedWind> winds, Anemometer anemometer, CheckedWinds checked) {
    long startMs = wholeHours.afterMs();
    for (CheckedWind wind : winds) {
      startMs = Math.min(startMs, wind.interval().afterMs());
    }
    SpanSet covered = new SpanSet();
    for (Span earlier : new Span(startMs, wholeHours.afterMs()).pieces(CheckedWinds.PIECE_MS)) {
      checked.within(anemometer, earlier).stream()
          .filter(HourlyWeather::counts)
          .forEach(wind -> covered.add(wind.interval()));
    }
    return covered;
  }

  private static boolean counts(CheckedWind wind) {
    return !Flag.EXCLUDED.isIn(wind.flags())
        && !(Double.isNaN(wind.mean10MS()) && Double.isNaN(wind.gust10MS()));
  }

  private static boolean isSlightWetDay(RainGauge gauge, LocalDay day) {
    double dayMm = gauge.wetting(day.span()).stream().mapToDouble(CheckedRain::rainMm).sum();
    return RainSums.reaches(dayMm, RainSums.WET_DAY_MM)
        && !RainSums.reaches(dayMm, QualityLimits.SUSPECT_WET_DAY_BELOW_MM);
  }

  private void add(CheckedWind wind, SpanSet covered) {
    flags |= wind.flags();
    if (!counts(wind)) {
      return;
    }
    long ownMs = covered.claimMs(wind.interval());
    coveredMs += ownMs;
    if (!Double.isNaN(wind.mean10MS())) {
      timeWeightedMeanSum += wind.mean10MS() * ownMs;
      timeWithMeanMs += ownMs;
    }
    if (Double.isNaN(gust10MS) || wind.gust10MS() > gust10MS) {
      gust10MS = wind.gust10MS();
    }
    if (!Double.isNaN(wind.directionDeg())) {
      double run = (Double.isNaN(wind.mean10MS()) ? wind.gust10MS() : wind.mean10MS()) * ownMs;
      double east = Bearings.eastward(wind.directionDeg());
      double north = Bearings.northward(wind.directionDeg());
      eastward += run * east;
      northward += run * north;
      // A vane at rest shows no wind's direction.
      long turningMs = run > 0 ? ownMs : 0;
      unitEastward += turningMs * east;
      unitNorthward += turningMs * north;
    }
    double deviationDeg = QualityLimits.directionSdDeg(wind.measured().directionSdDeg());
    if (!Double.isNaN(deviationDeg)) {
      timeWeightedVarianceSum += deviationDeg * deviationDeg * ownMs;
      timeWithDeviationMs += ownMs;
    }
  }

  private void add(CheckedRain rain) {
    flags |= rain.flags();
    if (!Double.isNaN(rain.rainMm())) {
      // A reading longer than an hour is judged by its hourly rate, since its rain did not all fall
      // in this hour.
      rainMm = (Double.isNaN(rainMm) ? 0 : rainMm) + rain.rainMm();
      double hours = Math.max(1, rain.intervalS() / 3600.0);
      flags |=
          Flag.HEAVY_RAIN.bitIf(
              rain.wets()
                  && RainSums.rounded(rainMm / hours) > QualityLimits.SUSPECT_RAIN_MM_PER_HOUR);
    }
  }

  private static double bearingDeg(double east, double north) {
    return east == 0 && north == 0
        ? Double.NaN
        : (Math.toDegrees(StrictMath.atan2(east, north)) + 360) % 360;
  }

  private Weather finish(boolean slightWetDay) {
    return new Weather(
        timeWithMeanMs == 0 ? Double.NaN : timeWeightedMeanSum / timeWithMeanMs,
        gust10MS,
        bearingDeg(eastward, northward),
        Double.isNaN(rainMm) ? rainMm : RainSums.rounded(rainMm),
        flags | Flag.SLIGHT_WET_DAY.bitIf(slightWetDay && rainMm > 0),
        coveredMs,
        bearingDeg(unitEastward, unitNorthward),
        timeWithDeviationMs == 0
            ? Double.NaN
            : Math.sqrt(timeWeightedVarianceSum / timeWithDeviationMs),
        dust);
  }
}
