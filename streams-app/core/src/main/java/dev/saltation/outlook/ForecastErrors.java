package dev.saltation.outlook;

import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedWind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a forecaster's gusts have compared with the mast's over the last 28 days. Each hour is paired
 * with the last forecast that came before it began.
 */
final class ForecastErrors {

  private static final int RANGE_MEMBERS = 21;

  /** One past forecast's members, by the end of the hour. */
  private record Issue(long receivedAtMs, Map<Long, double[]> gustsMS) {}

  private final StationPast past;
  private final List<Issue> issues = new ArrayList<>();
  private final int pairs;
  private final double ratio;
  private final double[] errorsMS;

  /**
   * @param forecasts of one origin, the newest first
   */
  ForecastErrors(List<Forecast> forecasts, StationFork station, Span window) {
    past = station.past();
    SortedMap<Long, Double> expectedMS = new TreeMap<>();
    for (Forecast forecast : forecasts) {
      if (window.holds(forecast.receivedAtMs())) {
        Issue issue = new Issue(forecast.receivedAtMs(), hourlyGustsMS(forecast.windsAt(station)));
        issues.add(issue);
        issue.gustsMS.forEach(
            (endMs, membersMS) -> {
              if (endMs - Millis.HOUR >= issue.receivedAtMs
                  && endMs <= window.untilMs()
                  && !Double.isNaN(past.gustMS(endMs))) {
                expectedMS.putIfAbsent(endMs, Arrays.stream(membersMS).average().orElseThrow());
              }
            });
      }
    }
    pairs = expectedMS.size();
    double measuredSum = expectedMS.keySet().stream().mapToDouble(past::gustMS).sum();
    double expectedSum = expectedMS.values().stream().mapToDouble(Double::doubleValue).sum();
    ratio =
        pairs >= Skill.LEAST_HOURS && measuredSum > 0 && expectedSum > 0
            ? measuredSum / expectedSum
            : Double.NaN;
    errorsMS =
        Samples.sorted(
            expectedMS.entrySet().stream()
                .mapToDouble(hour -> past.gustMS(hour.getKey()) - ratio * hour.getValue()));
  }

  int pairs() {
    return pairs;
  }

  /** Measured over forecast gusts, or NaN until there are enough pairs. */
  double ratio() {
    return ratio;
  }

  double scale() {
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  /** What each member adds to the scaled gusts. A lone forecast gets a range from its errors. */
  double[] spreadMS(int members) {
    return members > 1 || Double.isNaN(ratio)
        ? new double[] {0}
        : IntStream.range(0, RANGE_MEMBERS)
            .mapToDouble(member -> Samples.quantile(errorsMS, (member + 0.5) / RANGE_MEMBERS))
            .toArray();
  }

  /** Scores the past forecasts, with today's scale and range. */
  void score(List<Skill> skills) {
    for (Issue issue : issues) {
      Skill.score(
          skills,
          past,
          issue.receivedAtMs,
          endMs -> {
            double[] membersMS = issue.gustsMS.getOrDefault(endMs, new double[0]);
            return Arrays.stream(spreadMS(membersMS.length))
                .flatMap(
                    addedMS -> Arrays.stream(membersMS).map(gustMS -> gustMS * scale() + addedMS))
                .toArray();
          });
    }
  }

  private Map<Long, double[]> hourlyGustsMS(List<List<CheckedWind>> members) {
    Map<Long, DoubleStream.Builder> byHour = new HashMap<>();
    for (List<CheckedWind> member : members) {
      member.stream()
          .collect(
              Collectors.toMap(
                  wind -> past.hourEndMs(wind.measured().stampMs()),
                  CheckedWind::gust10MS,
                  Math::max))
          .forEach(
              (endMs, gustMS) ->
                  byHour.computeIfAbsent(endMs, unused -> DoubleStream.builder()).add(gustMS));
    }
    return byHour.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, hour -> hour.getValue().build().toArray()));
  }
}
