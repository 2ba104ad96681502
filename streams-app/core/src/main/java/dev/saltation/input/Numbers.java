package dev.saltation.input;

import java.math.BigDecimal;

/** Writes a number back as a user would have typed it. */
public final class Numbers {
  private Numbers() {}

  /** With no exponent and no trailing zeros, unless it is huge or not finite. */
  public static String plain(double value) {
    return Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
