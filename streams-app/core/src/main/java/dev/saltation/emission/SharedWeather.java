package dev.saltation.emission;

import dev.saltation.time.LocalDay;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.CheckedWinds;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.SourceWind;
import dev.saltation.weather.WindSupply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Caches the checked wind and rain of one day's recalculation, so that sources that share a station
 * check its readings once.
 */
public final class SharedWeather {
  private record WindKey(WindSupply supply, Span stamps) {}

  private record RainKey(RainGauge gauge, Span stamps) {}

  private final CheckedWinds checked = new CheckedWinds();
  private final Map<WindKey, List<WindHour>> winds = new HashMap<>();
  private final Map<RainKey, List<CheckedRain>> rains = new HashMap<>();
  private final BiFunction<WindSupply, Span, List<SourceWind>> windOf;
  private final BiFunction<RainGauge, Span, List<CheckedRain>> rainOf;

  /** The weather that the stations measured. */
  public SharedWeather() {
    windOf = (supply, stamps) -> supply.within(stamps, checked);
    rainOf = RainGauge::wetting;
  }

  /** This weather, in time order, in place of any station's. */
  SharedWeather(List<SourceWind> givenWind, List<CheckedRain> givenRain) {
    windOf =
        (supply, stamps) ->
            givenWind.stream().filter(wind -> stamps.holds(wind.stampMs())).toList();
    rainOf =
        (gauge, stamps) -> givenRain.stream().filter(rain -> stamps.holds(rain.stampMs())).toList();
  }

  public CheckedWinds checked() {
    return checked;
  }

  /** Returns the usable readings, grouped by hour. The span must lie within the day. */
  List<WindHour> wind(WindSupply supply, LocalDay day, Span stamps) {
    return winds.computeIfAbsent(
        new WindKey(supply, stamps),
        unused -> WindHour.of(day.hoursTouching(stamps), windOf.apply(supply, stamps)));
  }

  List<CheckedRain> wettingRain(RainGauge gauge, Span stamps) {
    return rains.computeIfAbsent(new RainKey(gauge, stamps), unused -> rainOf.apply(gauge, stamps));
  }
}
