package dev.saltation.outlook;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Net PM10 over the members. All is NaN where there is no wind to go by.
 *
 * @param chancePct the share of the members that release any
 * @param pm10Kg their mean, which lies above the range where the chance is small
 * @param lowKg the 10th percentile
 * @param highKg the 90th
 */
public record Estimate(double chancePct, double pm10Kg, double lowKg, double highKg) {

  static Estimate of(DoubleStream membersKg) {
    double[] sortedKg = Samples.sorted(membersKg);
    return new Estimate(
        100 * Samples.shareAbove(sortedKg, 0),
        Arrays.stream(sortedKg).average().orElse(Double.NaN),
        Samples.quantile(sortedKg, 0.1),
        Samples.quantile(sortedKg, 0.9));
  }
}
