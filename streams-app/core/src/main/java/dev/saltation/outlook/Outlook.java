package dev.saltation.outlook;

import static java.util.Objects.requireNonNull;

import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.SiteCalendar;
import dev.saltation.weather.CheckedRain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's hours ahead.
 *
 * @param whole the sum of the sources that have an outlook
 * @param withoutWind the wind-driven sources that have none
 * @param trouble see {@link Forecasts}
 * @param foreseen by the name of each level of the response plan that it raises
 */
public record Outlook(
    Site site,
    long atMs,
    List<WindBasis> winds,
    Prospect whole,
    List<OfSource> sources,
    List<String> withoutWind,
    @Nullable String trouble,
    Map<String, Foreseen> foreseen) {

  /** One source's outlook and advice. */
  public record OfSource(
      String source,
      WindBasis wind,
      Prospect prospect,
      List<BestTimes.ToApply> controls,
      BestTimes.@Nullable ToDisturb disturbance) {}

  /** The instant may be later than the fork's, as long as no fact has come since. */
  public static Outlook of(SiteFork fork, Forecasts forecasts, long atMs) {
    Site site = fork.site();
    SiteCalendar calendar = new SiteCalendar(site.zone());
    SortedMap<String, WindAhead> winds = new TreeMap<>();
    fork.stations()
        .forEach((id, station) -> winds.put(id, WindAhead.of(station, forecasts, calendar, atMs)));
    Horizon horizon =
        new Horizon(
            calendar,
            atMs,
            winds.values().stream().mapToLong(WindAhead::reachMs).max().orElse(atMs));

    SortedMap<String, SourceRuns> runs = new TreeMap<>();
    List<String> withoutWind = new ArrayList<>();
    fork.sources()
        .forEach(
            (id, source) ->
                source.plan().source().windStations().stream()
                    .map(station -> requireNonNull(winds.get(station)))
                    .filter(wind -> wind.reachMs() > atMs)
                    .findFirst()
                    .map(
                        wind ->
                            new SourceRuns(
                                source,
                                wind,
                                rain(source.plan().source(), forecasts, atMs),
                                horizon,
                                site.alerting().stormsOf(id)))
                    .filter(SourceRuns::hasWind)
                    .ifPresentOrElse(run -> runs.put(id, run), () -> withoutWind.add(id)));

    List<OfSource> sources = new ArrayList<>();
    runs.forEach(
        (id, run) -> {
          BestTimes times = new BestTimes(run, horizon);
          sources.add(
              new OfSource(
                  id,
                  run.wind.basis(),
                  Prospect.of(run.courses, horizon),
                  times.controls(),
                  times.disturbance().orElse(null)));
        });
    return new Outlook(
        site,
        atMs,
        winds.values().stream().map(WindAhead::basis).toList(),
        Prospect.of(
            SourceRuns.together(runs.values().stream().map(run -> run.courses).toList()), horizon),
        sources,
        withoutWind,
        forecasts.trouble(),
        Foreseen.levels(site.alerting().plan(), runs, horizon));
  }

  /** Each member's rain: that of the gauge's forecast, or with none, of the wind's. */
  private static List<List<CheckedRain>> rain(Source source, Forecasts forecasts, long atMs) {
    return Stream.of(source.rainStation(), source.station())
        .filter(station -> source.takesRain())
        .flatMap(station -> forecasts.of(station).stream().limit(1))
        .filter(forecast -> forecast.isFreshAt(atMs))
        .findFirst()
        .map(
            forecast ->
                forecast.members().stream()
                    .map(
                        member ->
                            member.rain().stream().filter(rain -> rain.stampMs() > atMs).toList())
                    .toList())
        .orElse(List.of(List.of()));
  }
}
