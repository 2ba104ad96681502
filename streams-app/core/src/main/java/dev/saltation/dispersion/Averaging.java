package dev.saltation.dispersion;

/** The rules by which hours become a mean. Calm and missing hours are never taken as clean air. */
public enum Averaging {

  /**
   * The mean of the hours that have a figure. It is the rule of an hour, and of more than a day.
   */
  VALID_HOURS,

  /**
   * Needs 18 hours, calms included, and divides by at least 18 (40 CFR 51, Appendix W). It is also
   * the rule of a moving 24-hour mean.
   */
  DAY;

  private static final int LEAST_HOURS_A_DAY = 18;

  /** What the sum of the valid hours is multiplied by; NaN where there is no mean. */
  public double weight(int validHours, int calmHours) {
    if (validHours == 0 || (this == DAY && validHours + calmHours < LEAST_HOURS_A_DAY)) {
      return Double.NaN;
    }
    return 1.0 / (this == DAY ? Math.max(validHours, LEAST_HOURS_A_DAY) : validHours);
  }
}
