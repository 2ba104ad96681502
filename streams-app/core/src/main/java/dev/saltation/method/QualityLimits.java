package dev.saltation.method;

/** The limits past which a value is rejected or suspect. A rejected value becomes NaN. */
public final class QualityLimits {
  public static final double SUSPECT_RAIN_MM_PER_HOUR = 25;

  /** A wet day with less rain than this may be a gauge shaken by the wind. */
  public static final double SUSPECT_WET_DAY_BELOW_MM = 1;

  private QualityLimits() {}

  public static double meanMS(double measuredMS) {
    return upTo(75, measuredMS);
  }

  public static double gustMS(double measuredMS) {
    return upTo(115, measuredMS);
  }

  public static double directionDeg(double measuredDeg) {
    return upTo(360, measuredDeg);
  }

  /** A direction that is spread evenly all round deviates by 104°. */
  public static double directionSdDeg(double measuredDeg) {
    return upTo(110, measuredDeg);
  }

  /**
   * In clean air a monitor's noise gives small negative values, and dropping them would raise
   * means.
   */
  public static double dustUgM3(double measuredUgM3) {
    return measuredUgM3 >= -20 && measuredUgM3 <= 100_000 ? measuredUgM3 : Double.NaN;
  }

  public static double rainMm(double measuredMm, double intervalS) {
    return upTo(Math.min(40 * intervalS / 60, 400 * Math.ceil(intervalS / 3600)), measuredMm);
  }

  public static double rainCounterMm(double measuredMm) {
    return upTo(Double.MAX_VALUE, measuredMm);
  }

  public static boolean isGustSpike(double gustMS, double meanMS) {
    return gustMS > 3 * meanMS + 10;
  }

  private static double upTo(double highest, double measured) {
    return measured >= 0 && measured <= highest ? measured : Double.NaN;
  }
}
