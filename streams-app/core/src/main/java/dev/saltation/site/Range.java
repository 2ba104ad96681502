package dev.saltation.site;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;

/** The numbers that a key may hold. */
record Range(double lowest, boolean includesLowest, double highest) implements DoubleUnaryOperator {
  static final Range BEARING = from(0, 360);
  static final Range PERCENT = from(0, 100);

  static Range from(double lowest, double highest) {
    return new Range(lowest, true, highest);
  }

  static Range positiveUpTo(double highest) {
    return new Range(0, false, highest);
  }

  @Override
  public double applyAsDouble(double value) {
    return check(value);
  }

  double check(double value) {
    if ((includesLowest ? value >= lowest : value > lowest) && value <= highest) {
      return value;
    }
    String start =
        includesLowest
            ? "from " + plain(lowest) + " to "
            : "above " + plain(lowest) + " and at most ";
    throw new IllegalArgumentException(
        plain(value) + " is out of range: it must be " + start + plain(highest));
  }

  static String plain(double value) {
    return Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
