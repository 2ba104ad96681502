package dev.saltation.outlook;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Statistics of the members. A NaN is a member that has no value, and is left out. */
final class Samples {

  private Samples() {}

  /** At most this many of them, from all along the list. */
  static <T> List<T> evenly(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(index -> all.get(index * all.size() / count))
        .toList();
  }

  static double[] sorted(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).sorted().toArray();
  }

  /** The value of the nearest rank, so always one that a member has; NaN if none has any. */
  static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  static double shareAbove(double[] values, double limit) {
    return (double) Arrays.stream(values).filter(value -> value > limit).count() / values.length;
  }
}
