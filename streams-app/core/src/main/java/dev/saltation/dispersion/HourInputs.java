package dev.saltation.dispersion;

import dev.saltation.method.Masses;
import dev.saltation.result.Figures;
import dev.saltation.result.Weather;
import dev.saltation.result.WeatherHours;
import dev.saltation.site.Site;
import dev.saltation.time.LocalDay;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * All that one hour's concentrations depend on, besides the site's definition.
 *
 * @param stations the weather of those that have any
 * @param sources the net emission of those that have a figure
 */
public record HourInputs(Span hour, Map<String, Weather> stations, Map<String, Masses> sources) {

  /** Hours are read this many days at a time, which bounds the memory. */
  private static final int DAYS_AT_ONCE = 16;

  public static HourInputs empty(Span hour) {
    return new HourInputs(hour, new TreeMap<>(), new TreeMap<>());
  }

  /**
   * Visits every hour that holds a stamp of the span, in time order, those with no data included.
   */
  public static void forEach(
      Site site, Figures figures, WeatherHours weather, Span span, Consumer<HourInputs> visitor) {
    List<LocalDay> days = new SiteCalendar(site.zone()).days(span);
    for (int first = 0; first < days.size(); first += DAYS_AT_ONCE) {
      NavigableMap<Long, HourInputs> hours = new TreeMap<>();
      days.subList(first, Math.min(days.size(), first + DAYS_AT_ONCE)).stream()
          .flatMap(day -> day.hoursTouching(day.span().cutBy(span)).stream())
          .forEach(hour -> hours.put(hour.afterMs(), empty(hour)));
      Span part = hours.firstEntry().getValue().hour.hull(hours.lastEntry().getValue().hour);
      for (String station : site.stations().keySet()) {
        weather
            .hours(station, part)
            .forEach(
                (startMs, measured) ->
                    Optional.ofNullable(hours.get(startMs))
                        .ifPresent(hour -> hour.stations.put(station, measured)));
      }
      for (String source : site.sources().keySet()) {
        figures
            .hours(source, part)
            .forEach(
                (startMs, figure) ->
                    Optional.ofNullable(hours.get(startMs))
                        .ifPresent(hour -> hour.sources.put(source, figure.net())));
      }
      hours.values().forEach(visitor);
    }
  }
}
