package dev.saltation.dispersion;

import static java.util.Objects.requireNonNull;

import dev.saltation.site.AirNorm;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Follows one pollutant's hours at one place, and gives the statistics that a norm is stated in.
 */
public final class NormSeries {

  private static final double LEAST_SHARE_OF_A_MONTH = 0.75;
  private static final int MOVING_HOURS = 24;
  private static final int YEARS_AVERAGED = 3;

  /**
   * One calendar year, as far as it has hours. A statistic that it has no data for is NaN.
   *
   * @param days those that have a mean
   * @param months those of which three quarters of the days have one
   * @param meanUgM3 the mean of those months
   * @param threeYearUgM3 the mean of this year's and the two before
   * @param daysByLevel the days on which the moving 24-hour mean reached each level, and no graver
   *     one
   */
  public record Statistics(
      int year,
      int hours,
      int days,
      int months,
      double highestHourUgM3,
      double highestDayUgM3,
      double percentileUgM3,
      int daysAbove,
      double meanUgM3,
      double threeYearUgM3,
      Map<String, Integer> daysByLevel) {}

  private record Hour(double ugM3, boolean isCalm) {}

  private static final class Day {
    final List<Hour> hours = new ArrayList<>();
    double meanUgM3 = Double.NaN;
    double highestMovingUgM3 = Double.NEGATIVE_INFINITY;
  }

  private final AirNorm norm;
  private final NavigableMap<LocalDate, Day> days = new TreeMap<>();
  private final SortedMap<Integer, DoubleSummaryStatistics> hoursByYear = new TreeMap<>();
  private final Deque<Hour> moving = new ArrayDeque<>();

  public NormSeries(AirNorm norm) {
    this.norm = norm;
  }

  /** Takes every hour in time order, with NaN for one that has no figure. */
  public void add(LocalDate date, double ugM3, boolean isCalm) {
    if (!days.isEmpty() && !days.containsKey(date)) {
      days.lastEntry().getValue().hours.clear();
    }
    Hour hour = new Hour(ugM3, isCalm);
    Day day = days.computeIfAbsent(date, unused -> new Day());
    day.hours.add(hour);
    day.meanUgM3 = mean(day.hours);
    if (!Double.isNaN(ugM3)) {
      hoursByYear
          .computeIfAbsent(date.getYear(), unused -> new DoubleSummaryStatistics())
          .accept(ugM3);
    }
    moving.addLast(hour);
    if (moving.size() > MOVING_HOURS) {
      moving.removeFirst();
    }
    double movingUgM3 = mean(moving);
    if (movingUgM3 > day.highestMovingUgM3) {
      day.highestMovingUgM3 = movingUgM3;
    }
  }

  public AirNorm norm() {
    return norm;
  }

  /** The years that have an hour with a figure. */
  public List<Statistics> years() {
    return hoursByYear.keySet().stream().map(this::statistics).toList();
  }

  private Statistics statistics(int year) {
    Collection<Day> ofYear =
        days.subMap(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1)).values();
    double[] meansUgM3 = means(ofYear).sorted().toArray();
    int rank = (int) Math.max(1, Math.round(norm.percentile() * meansUgM3.length / 100));
    Map<String, Integer> daysByLevel = new LinkedHashMap<>();
    norm.levels().values().forEach(level -> daysByLevel.put(level, 0));
    ofYear.forEach(
        day ->
            norm.levelOf(day.highestMovingUgM3)
                .ifPresent(level -> daysByLevel.merge(level, 1, Integer::sum)));
    DoubleSummaryStatistics hours = requireNonNull(hoursByYear.get(year));
    return new Statistics(
        year,
        (int) hours.getCount(),
        meansUgM3.length,
        (int) months(year).count(),
        hours.getMax(),
        meansUgM3.length == 0 ? Double.NaN : meansUgM3[meansUgM3.length - 1],
        meansUgM3.length == 0 ? Double.NaN : meansUgM3[rank - 1],
        (int) Arrays.stream(meansUgM3).filter(ugM3 -> ugM3 > norm.dayUgM3()).count(),
        yearUgM3(year),
        IntStream.range(0, YEARS_AVERAGED).mapToDouble(back -> yearUgM3(year - back)).sum()
            / YEARS_AVERAGED,
        daysByLevel);
  }

  private double yearUgM3(int year) {
    return months(year).average().orElse(Double.NaN);
  }

  private DoubleStream months(int year) {
    return IntStream.rangeClosed(1, 12)
        .mapToObj(month -> LocalDate.of(year, month, 1))
        .flatMapToDouble(
            first -> {
              DoubleSummaryStatistics month =
                  means(days.subMap(first, first.plusMonths(1)).values()).summaryStatistics();
              return month.getCount() >= LEAST_SHARE_OF_A_MONTH * first.lengthOfMonth()
                  ? DoubleStream.of(month.getAverage())
                  : DoubleStream.empty();
            });
  }

  private static DoubleStream means(Collection<Day> some) {
    return some.stream().mapToDouble(day -> day.meanUgM3).filter(Double::isFinite);
  }

  private static double mean(Collection<Hour> hours) {
    double sum = 0;
    int valid = 0;
    int calm = 0;
    for (Hour hour : hours) {
      calm += hour.isCalm ? 1 : 0;
      if (!Double.isNaN(hour.ugM3)) {
        sum += hour.ugM3;
        valid++;
      }
    }
    return sum * Averaging.DAY.weight(valid, calm);
  }
}
