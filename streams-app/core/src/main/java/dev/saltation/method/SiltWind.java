package dev.saltation.method;

/**
 * The guide's formula for wind erosion, {@code k · (s/1.5) · (f/15)} kg per hectare and day.
 *
 * @param windHeightM the height at which the mean wind is held against the limit
 */
public record SiltWind(Masses k, double siltPct, double windHeightM) implements Formula {
  public static final Masses K = new Masses(1.9, 0.953, 0.143);
  public static final double WINDY_ABOVE_M_S = 5.4;

  public static boolean isWindy(double meanMS) {
    // The margin stops rounding from making a logger's 19.44 km/h exceed 5.4 m/s.
    return meanMS > WINDY_ABOVE_M_S + 1e-9;
  }

  /** The emission of an area over some days, of which {@code windyPct} were windy. */
  public Masses emission(double areaM2, double days, double windyPct) {
    return k.times(siltPct / 1.5 * (windyPct / 15) * (areaM2 / 10_000) * days);
  }

  /**
   * The emission of one day at a declared frequency of wind, in the form of an activity's factor.
   */
  public ActivityFactor perDay(double areaM2, double windyPct) {
    return ActivityFactor.Derived.ofDust(
        k,
        size ->
            size.times(Expression.input("silt_pct", siltPct).over(1.5))
                .times(Expression.input("wind_frequency_pct", windyPct).over(15))
                .times(Expression.input("area_m2", areaM2).over(10_000)),
        "d");
  }
}
