package dev.saltation.erosion;

import dev.saltation.method.RainSums;
import dev.saltation.site.RainRule;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedRain;
import java.time.ZoneId;
import java.util.List;

/** Whether rain has wetted a source's surface, for the readings of some hours of one day. */
record Wetness(SourcePlan plan, SharedWeather weather, LocalDay day, Span wholeHours, ZoneId zone) {

  boolean isWet(RainRule rule, Span interval) {
    return switch (rule.kind()) {
      case IGNORE -> false;
      case WET_DAY ->
          RainSums.reaches(
              sumMm(weather.wettingRain(plan.gauge(), day.span()), day.span()),
              RainSums.WET_DAY_MM);
      case RECENT -> isWetFromRecentRain(rule, interval.afterMs());
    };
  }

  private boolean isWetFromRecentRain(RainRule rule, long startMs) {
    Span possible = wholeHours.widened(rule.driesIn().longestMs() + plan.longestIntervalMs(), 0);
    List<CheckedRain> rain = weather.wettingRain(plan.gauge(), possible);
    return !rain.isEmpty()
        && RainSums.reaches(
            sumMm(rain, new Span(rule.driesIn().from(startMs, zone, -1), startMs)),
            rule.wetAfterMm());
  }

  private static double sumMm(List<CheckedRain> rains, Span stamps) {
    double sumMm = 0;
    for (CheckedRain rain : rains) {
      if (stamps.holds(rain.stampMs())) {
        sumMm += rain.rainMm();
      }
    }
    return sumMm;
  }
}
