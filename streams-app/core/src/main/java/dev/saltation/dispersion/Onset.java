package dev.saltation.dispersion;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The wind at which a monitor's dust starts, with its 90% interval over resampled days.
 *
 * @param windMS the driving wind at 10 m; NaN, with its interval, where there is no wind signal
 */
public record Onset(double backgroundUgM3, double windMS, double lowMS, double highMS) {

  /** An hour is dusty above this many times the background. */
  private static final double DUSTY_FACTOR = 3;

  private static final double STEP_M_S = 0.5;
  private static final int LEAST_HOURS_ABOVE = 24;
  private static final int LEAST_DAYS_ABOVE = 5;
  private static final int RESAMPLES = 500;
  private static final double LEAST_SHARE_OF_RESAMPLES = 0.95;

  /** Fixed, so that the same facts give the same interval. */
  private static final long SEED = 13_205;

  /** One hour's driving wind and measured PM10. */
  public record Pair(LocalDate day, double windMS, double pm10UgM3) {}

  private record Estimate(double backgroundUgM3, double windMS) {}

  /** Takes at least one pair. */
  public static Onset of(List<Pair> pairs) {
    List<List<Pair>> days =
        List.copyOf(
            pairs.stream()
                .collect(Collectors.groupingBy(Pair::day, TreeMap::new, Collectors.toList()))
                .values());
    Estimate found = estimate(days);
    Random random = new Random(SEED);
    double[] resampledMS =
        IntStream.range(0, Double.isNaN(found.windMS) ? 0 : RESAMPLES)
            .mapToDouble(
                unused ->
                    estimate(random.ints(days.size(), 0, days.size()).mapToObj(days::get).toList())
                        .windMS)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (resampledMS.length < LEAST_SHARE_OF_RESAMPLES * RESAMPLES) {
      return new Onset(found.backgroundUgM3, Double.NaN, Double.NaN, Double.NaN);
    }
    return new Onset(
        found.backgroundUgM3,
        found.windMS,
        resampledMS[resampledMS.length / 20],
        resampledMS[resampledMS.length - 1 - resampledMS.length / 20]);
  }

  public boolean hasSignal() {
    return !Double.isNaN(windMS);
  }

  public double dustyAboveUgM3() {
    return DUSTY_FACTOR * backgroundUgM3;
  }

  /** The onset is the wind above which dusty hours outnumber the others most. */
  private static Estimate estimate(List<List<Pair>> days) {
    List<Pair> pairs = new ArrayList<>();
    days.forEach(pairs::addAll);
    double medianWindMS = new Median().evaluate(pairs.stream().mapToDouble(Pair::windMS).toArray());
    double backgroundUgM3 =
        new Median()
            .evaluate(
                pairs.stream()
                    .filter(pair -> pair.windMS <= medianWindMS)
                    .mapToDouble(Pair::pm10UgM3)
                    .toArray());
    // An hour lies strictly above every step before its own.
    int[] scoreByStep =
        new int[stepOf(pairs.stream().mapToDouble(Pair::windMS).max().orElseThrow()) + 1];
    pairs.forEach(
        pair ->
            scoreByStep[stepOf(pair.windMS)] +=
                pair.pm10UgM3 > DUSTY_FACTOR * backgroundUgM3 ? 1 : -1);
    int bestStep = 0;
    int bestScore = 0;
    int score = 0;
    for (int step = scoreByStep.length - 2; step >= 0; step--) {
      score += scoreByStep[step + 1];
      if (score >= bestScore) {
        bestScore = score;
        bestStep = step;
      }
    }
    double onsetMS = bestStep * STEP_M_S;
    boolean counts =
        bestScore > 0
            && onsetMS > medianWindMS
            && pairs.stream().filter(pair -> pair.windMS > onsetMS).count() >= LEAST_HOURS_ABOVE
            && days.stream()
                    .filter(day -> day.stream().anyMatch(pair -> pair.windMS > onsetMS))
                    .count()
                >= LEAST_DAYS_ABOVE;
    return new Estimate(backgroundUgM3, counts ? onsetMS : Double.NaN);
  }

  private static int stepOf(double windMS) {
    return (int) Math.ceil(windMS / STEP_M_S);
  }
}
