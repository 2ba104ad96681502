package dev.saltation.outlook;

import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.List;

/**
 * The courses that one station's wind may take.
 *
 * @param members each one's readings after the instant, in time order
 * @param reachMs the last stamp of any of them
 */
record WindAhead(WindBasis basis, List<List<SourceWind>> members, long reachMs) {

  private static final int SCORED_TOP_PCT = 10;

  /** From the newest forecast while that is fresh, and else from the station's own past. */
  static WindAhead of(StationFork station, Forecasts forecasts, SiteCalendar calendar, long atMs) {
    List<Forecast> known = forecasts.of(station.id()).stream().filter(Forecast::hasWind).toList();
    Forecast newest = known.isEmpty() ? null : known.get(0);
    Span window = new Span(atMs - OwnPast.WINDOW_MS, atMs);
    ForecastErrors errors =
        new ForecastErrors(
            known.stream().filter(each -> each.origin().equals(known.get(0).origin())).toList(),
            station,
            window);
    OwnPast own = station.ownPast(atMs);

    WindBasis.Kind kind = WindBasis.Kind.NONE;
    List<List<CheckedWind>> winds =
        newest != null && newest.isFreshAt(atMs)
            ? corrected(newest.windsAt(station), errors)
            : List.of();
    if (newest != null
        && winds.stream()
            .flatMap(List::stream)
            .anyMatch(wind -> wind.measured().stampMs() > atMs)) {
      kind =
          newest.members().size() > 1
              ? WindBasis.Kind.ENSEMBLE
              : winds.size() > 1 ? WindBasis.Kind.FORECAST_WITH_ERRORS : WindBasis.Kind.FORECAST;
    } else if (own.isEnough()) {
      winds =
          own.winds(
              new Horizon(calendar, atMs, calendar.hourOf(atMs + 1).afterMs() + OwnPast.REACH_MS)
                  .hours(),
              station.id(),
              station.mast());
      kind = WindBasis.Kind.OWN_PAST;
    }

    double[] gustsMS = station.past().gustsMS(window);
    List<Skill> ownSkills = Skill.unscored(gustsMS, SCORED_TOP_PCT);
    Skill.scoreOwnPast(
        ownSkills, station.past(), window.cutBy(station.past().span()), calendar.zone());
    List<Skill> forecastSkills = Skill.unscored(gustsMS, SCORED_TOP_PCT);
    errors.score(forecastSkills);
    List<List<SourceWind>> members = winds.stream().map(member -> after(atMs, member)).toList();
    List<CheckedWind> ahead = members.stream().flatMap(List::stream).map(SourceWind::wind).toList();
    return new WindAhead(
        new WindBasis(
            station.id(),
            kind,
            newest,
            station.lastReadingMs(),
            own.days(),
            members.size(),
            errors.ratio(),
            errors.pairs(),
            ahead.stream().mapToDouble(CheckedWind::gust10MS).max().orElse(Double.NaN),
            Samples.quantile(gustsMS, 1),
            ahead.stream().anyMatch(wind -> !Double.isNaN(wind.directionDeg())),
            ownSkills,
            forecastSkills),
        members,
        members.stream().flatMap(List::stream).mapToLong(SourceWind::stampMs).max().orElse(atMs));
  }

  private static List<List<CheckedWind>> corrected(
      List<List<CheckedWind>> members, ForecastErrors errors) {
    List<List<CheckedWind>> corrected = new ArrayList<>();
    for (double addedMS : errors.spreadMS(members.size())) {
      for (List<CheckedWind> member : members) {
        corrected.add(
            Double.isNaN(errors.ratio())
                ? member
                : member.stream()
                    .map(wind -> wind.times(errors.ratio()).strongerBy(addedMS))
                    .toList());
      }
    }
    return corrected;
  }

  /** Each reading keeps the part of its interval that is ahead, and that no earlier one covers. */
  private static List<SourceWind> after(long atMs, List<CheckedWind> winds) {
    SpanSet covered = new SpanSet();
    covered.add(new Span(Span.ALWAYS.afterMs(), atMs));
    List<SourceWind> ahead = new ArrayList<>();
    for (CheckedWind wind : winds) {
      if (wind.measured().stampMs() > atMs) {
        ahead.add(new SourceWind(wind, false, covered.claimMs(wind.measured().interval())));
      }
    }
    return ahead;
  }
}
