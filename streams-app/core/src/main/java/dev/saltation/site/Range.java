package dev.saltation.site;

import dev.saltation.input.Numbers;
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
            ? "from " + Numbers.plain(lowest) + " to "
            : "above " + Numbers.plain(lowest) + " and at most ";
    throw new IllegalArgumentException(
        Numbers.plain(value) + " is out of range: it must be " + start + Numbers.plain(highest));
  }
}
