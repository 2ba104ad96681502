package dev.saltation.outlook;

import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The courses that one station's wind may take.
 *
 * @param members each one's readings after the instant, in time order
 * @param reachMs the last stamp of any of them
 */
record WindAhead(WindBasis basis, List<List<SourceWind>> members, long reachMs) {

  /** The members as they come, before they are cut to the time ahead. */
  private record Choice(WindBasis.Kind kind, List<List<CheckedWind>> winds) {}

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
    Choice choice =
        Optional.ofNullable(newest)
            .filter(forecast -> forecast.isFreshAt(atMs))
            .flatMap(forecast -> fromForecast(forecast, station, errors, atMs))
            .orElseGet(() -> fromOwnPast(own, station, calendar, atMs));
    List<List<SourceWind>> members =
        choice.winds.stream().map(member -> after(atMs, member)).toList();
    List<CheckedWind> ahead = members.stream().flatMap(List::stream).map(SourceWind::wind).toList();
    return new WindAhead(
        new WindBasis(
            station.id(),
            choice.kind,
            newest,
            station.lastReadingMs(),
            station.isSilentAt(atMs),
            own.days(),
            members.size(),
            errors.ratio(),
            errors.pairs(),
            ahead.stream().mapToDouble(CheckedWind::gust10MS).max().orElse(Double.NaN),
            ahead.stream().anyMatch(wind -> !Double.isNaN(wind.directionDeg())),
            RunningScore.of(station.past(), errors, window, calendar.zone())),
        members,
        members.stream().flatMap(List::stream).mapToLong(SourceWind::stampMs).max().orElse(atMs));
  }

  /** Empty where the forecast has run out. */
  private static Optional<Choice> fromForecast(
      Forecast forecast, StationFork station, ForecastErrors errors, long atMs) {
    List<List<CheckedWind>> winds = corrected(forecast.windsAt(station), errors);
    if (winds.stream().flatMap(List::stream).noneMatch(wind -> wind.measured().stampMs() > atMs)) {
      return Optional.empty();
    }
    WindBasis.Kind alone =
        winds.size() > 1 ? WindBasis.Kind.FORECAST_WITH_ERRORS : WindBasis.Kind.FORECAST;
    return Optional.of(
        new Choice(forecast.members().size() > 1 ? WindBasis.Kind.ENSEMBLE : alone, winds));
  }

  private static Choice fromOwnPast(
      OwnPast own, StationFork station, SiteCalendar calendar, long atMs) {
    if (!own.isEnough()) {
      return new Choice(WindBasis.Kind.NONE, List.of());
    }
    Horizon horizon =
        new Horizon(calendar, atMs, calendar.hourOf(atMs + 1).afterMs() + OwnPast.REACH_MS);
    return new Choice(
        WindBasis.Kind.OWN_PAST, own.winds(horizon.hours(), station.id(), station.mast()));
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
