package dev.saltation.erosion;

import dev.saltation.time.Span;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.RainGauge;
import dev.saltation.weather.SourceWind;
import dev.saltation.weather.WindSupply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The weather of one day's recomputation, worked out once for all the sources that share it. */
public final class SharedWeather {
  private record WindKey(WindSupply supply, Span stamps) {}

  private record RainKey(RainGauge gauge, Span stamps) {}

  private final Map<WindKey, List<SourceWind>> winds = new HashMap<>();
  private final Map<RainKey, List<CheckedRain>> rains = new HashMap<>();

  List<SourceWind> wind(WindSupply supply, Span stamps) {
    return winds.computeIfAbsent(new WindKey(supply, stamps), unused -> supply.within(stamps));
  }

  /** Only the rain that can wet a surface, which in a desert is nearly always none. */
  List<CheckedRain> wettingRain(RainGauge gauge, Span stamps) {
    return rains.computeIfAbsent(
        new RainKey(gauge, stamps),
        unused -> gauge.within(stamps).stream().filter(CheckedRain::wetsSurface).toList());
  }
}
