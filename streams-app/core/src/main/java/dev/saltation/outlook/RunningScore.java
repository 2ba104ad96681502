package dev.saltation.outlook;

import dev.saltation.time.Span;
import java.time.ZoneId;
import java.util.List;

/**
 * How a station's outlooks have done in the last 28 days, for the top 10% of its gusts. Each list
 * has the skill up to 3 and up to 24 hours ahead.
 *
 * @param pastPeakMS the highest gust at 10 m that it measured in those days
 */
public record RunningScore(double pastPeakMS, List<Skill> ownPast, List<Skill> forecasts) {
  private static final int TOP_PCT = 10;

  static RunningScore of(StationPast past, ForecastErrors errors, Span window, ZoneId zone) {
    double[] gustsMS = past.gustsMS(window);
    List<Skill> ownPast = Skill.unscored(gustsMS, TOP_PCT);
    Skill.scoreOwnPast(ownPast, past, window.cutBy(past.span()), zone);
    List<Skill> forecasts = Skill.unscored(gustsMS, TOP_PCT);
    errors.score(forecasts);
    return new RunningScore(Samples.quantile(gustsMS, 1), ownPast, forecasts);
  }
}
