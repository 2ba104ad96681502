package dev.saltation.fact;

/**
 * The wind as measured at the sensor's height, before quality control.
 *
 * @param directionSdDeg the standard deviation of the direction within the interval, σθ
 */
public record WindReading(
    String station,
    long stampMs,
    int intervalS,
    double meanMS,
    double gustMS,
    double directionDeg,
    double directionSdDeg)
    implements Reading {
  public WindReading {
    Reading.checkIdentity(station, stampMs, intervalS);
    if (Double.isNaN(meanMS) && Double.isNaN(gustMS)) {
      throw new IllegalArgumentException("a wind reading needs a mean or a gust");
    }
  }

  public WindReading(
      String station,
      long stampMs,
      int intervalS,
      double meanMS,
      double gustMS,
      double directionDeg) {
    this(station, stampMs, intervalS, meanMS, gustMS, directionDeg, Double.NaN);
  }

  @Override
  public Sensor sensor() {
    return Sensor.WIND;
  }

  @Override
  public String subject() {
    return "wind readings of " + station;
  }
}
