package dev.saltation.weather;

import dev.saltation.fact.DustReading;
import dev.saltation.method.QualityLimits;
import dev.saltation.method.Validation;
import dev.saltation.result.MeasuredDust;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Applies quality control to a station's PM10 and PM2.5, and averages them by the hour. A reading
 * counts in every hour that it overlaps, so a filter's day gives its value to each of its hours.
 */
public final class DustMonitor {

  private static final double LEAST_SHARE_OF_AN_HOUR = 0.75;

  private record Mean(double ugM3, Validation validation, boolean isFromLongReading) {
    static final Mean NONE = new Mean(Double.NaN, Validation.VALIDATED, false);
  }

  private final StationLog log;
  private final SpanSet excludedPm10;
  private final SpanSet excludedPm25;

  public DustMonitor(StationLog log, SpanSet excludedPm10, SpanSet excludedPm25) {
    this.log = log;
    this.excludedPm10 = excludedPm10;
    this.excludedPm25 = excludedPm25;
  }

  /** The time whose means can change when the readings with these stamps do. */
  public Span affectedBy(Span stamps) {
    return log.pm10.timeOf(stamps).hull(log.pm25.timeOf(stamps));
  }

  /** Empty where neither size was measured for most of the hour. */
  public Optional<MeasuredDust> during(Span hour) {
    Mean pm10 = mean(log.pm10, excludedPm10, hour);
    Mean pm25 = mean(log.pm25, excludedPm25, hour);
    return pm10.equals(Mean.NONE) && pm25.equals(Mean.NONE)
        ? Optional.empty()
        : Optional.of(
            new MeasuredDust(
                pm10.ugM3,
                pm25.ugM3,
                pm10.validation.with(pm25.validation),
                pm10.isFromLongReading || pm25.isFromLongReading));
  }

  private static Mean mean(Series<DustReading> series, SpanSet excluded, Span hour) {
    if (series.lastStampMs() <= hour.afterMs()) {
      return Mean.NONE;
    }
    List<DustReading> readings = new ArrayList<>(series.within(hour));
    readings.addAll(series.covering(hour.untilMs()));
    // Where readings overlap, the shorter says more about this hour.
    readings.sort(Comparator.comparingInt(DustReading::intervalS));
    SpanSet covered = new SpanSet();
    long coveredMs = 0;
    double meanUgM3 = 0;
    Validation validation = Validation.VALIDATED;
    boolean isLong = false;
    for (DustReading reading : readings) {
      double ugM3 = QualityLimits.dustUgM3(reading.ugM3());
      long ownMs =
          Double.isNaN(ugM3) || excluded.holds(reading.stampMs())
              ? 0
              : covered.claimMs(reading.interval().cutBy(hour));
      if (ownMs > 0) {
        coveredMs += ownMs;
        meanUgM3 += (ugM3 - meanUgM3) * ((double) ownMs / coveredMs);
        validation = validation.with(reading.validation());
        isLong |= reading.interval().lengthMs() > Millis.HOUR;
      }
    }
    return coveredMs < LEAST_SHARE_OF_AN_HOUR * hour.lengthMs()
        ? Mean.NONE
        : new Mean(meanUgM3, validation, isLong);
  }
}
