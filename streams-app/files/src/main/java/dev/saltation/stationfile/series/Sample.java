package dev.saltation.stationfile.series;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.method.Validation;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One row's values in m/s, degrees, mm and µg/m³, on its way to becoming readings. A missing one is
 * NaN.
 *
 * @param intervalS {@link #UNSTATED} until the step between rows has given it
 * @param counterSinceMs a counter's latest scheduled restart, or {@link #NO_RESTART}
 * @param pm10 null where the row has none; so may {@code pm25} be
 */
public record Sample(
    long line,
    String station,
    long stampMs,
    int intervalS,
    double meanMS,
    double gustMS,
    double directionDeg,
    double rainMm,
    boolean isCounter,
    long counterSinceMs,
    double directionSdDeg,
    @Nullable Dust pm10,
    @Nullable Dust pm25) {

  public static final int UNSTATED = 0;
  public static final long NO_RESTART = Long.MIN_VALUE;

  /** A monitor's value. */
  public record Dust(double ugM3, Validation validation) {

    /** Null for a value that is missing. */
    public static @Nullable Dust of(double ugM3, Validation validation) {
      return Double.isNaN(ugM3) ? null : new Dust(ugM3, validation);
    }
  }

  /** Of wind and rain alone, with an amount or a counter that has no known restarts. */
  public Sample(
      long line,
      String station,
      long stampMs,
      int intervalS,
      double meanMS,
      double gustMS,
      double directionDeg,
      double rainMm,
      boolean isCounter) {
    this(
        line,
        station,
        stampMs,
        intervalS,
        meanMS,
        gustMS,
        directionDeg,
        rainMm,
        isCounter,
        NO_RESTART,
        Double.NaN,
        null,
        null);
  }

  public @Nullable Long restartMs() {
    return counterSinceMs == NO_RESTART ? null : counterSinceMs;
  }

  public boolean hasWind() {
    return !Double.isNaN(meanMS) || !Double.isNaN(gustMS);
  }

  public boolean hasRain() {
    return !Double.isNaN(rainMm);
  }

  public boolean hasDust() {
    return pm10 != null || pm25 != null;
  }

  /** Hands over a reading for each sensor that it has a value of. */
  public void toReadings(Consumer<? super Reading> readings) {
    if (hasWind()) {
      readings.accept(
          new WindReading(
              station, stampMs, intervalS, meanMS, gustMS, directionDeg, directionSdDeg));
    }
    if (hasRain()) {
      readings.accept(new RainReading(station, stampMs, intervalS, rainMm, isCounter, restartMs()));
    }
    if (pm10 != null) {
      readings.accept(
          new DustReading(Sensor.PM10, station, stampMs, intervalS, pm10.ugM3, pm10.validation));
    }
    if (pm25 != null) {
      readings.accept(
          new DustReading(Sensor.PM25, station, stampMs, intervalS, pm25.ugM3, pm25.validation));
    }
  }

  boolean hasInterval() {
    return intervalS != UNSTATED;
  }

  Sample over(long newStampMs, int newIntervalS) {
    return new Sample(
        line,
        station,
        newStampMs,
        newIntervalS,
        meanMS,
        gustMS,
        directionDeg,
        rainMm,
        isCounter,
        counterSinceMs,
        directionSdDeg,
        pm10,
        pm25);
  }

  Sample withoutRain() {
    return new Sample(
        line,
        station,
        stampMs,
        intervalS,
        meanMS,
        gustMS,
        directionDeg,
        Double.NaN,
        false,
        NO_RESTART,
        directionSdDeg,
        pm10,
        pm25);
  }

  Sample rainAlone(int newIntervalS, double amountMm) {
    return new Sample(
        line, station, stampMs, newIntervalS, Double.NaN, Double.NaN, Double.NaN, amountMm, false);
  }
}
