package dev.saltation.outlook;

import dev.saltation.result.Flag;
import dev.saltation.result.Weather;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.LongStream;

/** A station's whole hours up to an instant, at 10 m. What was not measured is NaN. */
public final class StationPast {

  private final long lastEndMs;

  // By the number of hours before the last.
  private final double[] gustsMS;
  private final double[] meansMS;
  private final double[] directionsDeg;

  /**
   * @param hours by their start
   * @param lastEndMs the end of the last hour that is whole
   */
  public StationPast(SortedMap<Long, Weather> hours, long lastEndMs) {
    this.lastEndMs = lastEndMs;
    int count = hours.isEmpty() ? 0 : Math.max(0, indexOf(hours.firstKey() + Millis.HOUR) + 1);
    gustsMS = new double[count];
    Arrays.fill(gustsMS, Double.NaN);
    meansMS = gustsMS.clone();
    directionsDeg = gustsMS.clone();
    hours.forEach(
        (startMs, hour) -> {
          int index = indexOf(startMs + Millis.HOUR);
          // A suspect gust would come back as a storm in every outlook for four weeks.
          if (index >= 0 && !Flag.GUST_SPIKE.isIn(hour.flags())) {
            gustsMS[index] = hour.gust10MS();
            meansMS[index] = hour.mean10MS();
            directionsDeg[index] = hour.directionDeg();
          }
        });
  }

  /** From the start of the first hour with a reading. */
  Span span() {
    return new Span(lastEndMs - gustsMS.length * Millis.HOUR, lastEndMs);
  }

  /** Of the hour that ends nearest to the instant. */
  double gustMS(long endMs) {
    return at(gustsMS, endMs);
  }

  double meanMS(long endMs) {
    return at(meansMS, endMs);
  }

  double directionDeg(long endMs) {
    return at(directionsDeg, endMs);
  }

  /** The end of its hour that holds a stamp. */
  long hourEndMs(long stampMs) {
    return stampMs + Math.floorMod(lastEndMs - stampMs, Millis.HOUR);
  }

  /** The measured gusts of the hours that end in the span, in rising order. */
  double[] gustsMS(Span ends) {
    return Samples.sorted(
        LongStream.iterate(
                hourEndMs(ends.afterMs() + 1),
                endMs -> endMs <= ends.untilMs(),
                endMs -> endMs + Millis.HOUR)
            .mapToDouble(this::gustMS));
  }

  private double at(double[] values, long endMs) {
    int index = indexOf(endMs);
    return index >= 0 && index < values.length ? values[index] : Double.NaN;
  }

  private int indexOf(long endMs) {
    return (int) Math.round((double) (lastEndMs - endMs) / Millis.HOUR);
  }
}
