package dev.saltation.method;

import java.util.Locale;

/** How far a monitor's network has checked a value. The constants run from the most checked on. */
public enum Validation {
  VALIDATED,
  PRELIMINARY,
  /** The sender did not say. */
  UNSTATED,
  UNVALIDATED;

  /** The state of a mean, which is that of its least checked value. */
  public Validation with(Validation other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
