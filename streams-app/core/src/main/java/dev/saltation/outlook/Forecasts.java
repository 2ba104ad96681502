package dev.saltation.outlook;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a site has been told of the wind ahead.
 *
 * @param all the present and the past forecasts, in any order
 * @param trouble why its forecast service has given none since the last, if that is so
 */
public record Forecasts(List<Forecast> all, @Nullable String trouble) {

  public static final Forecasts NONE = new Forecasts(List.of(), null);

  /** Those that hold for a station, the newest first. Of two as new, its own goes first. */
  List<Forecast> of(String station) {
    return all.stream()
        .filter(forecast -> forecast.station() == null || station.equals(forecast.station()))
        .sorted(
            Comparator.comparingLong(Forecast::receivedAtMs)
                .reversed()
                .thenComparing(forecast -> forecast.station() == null))
        .toList();
  }
}
