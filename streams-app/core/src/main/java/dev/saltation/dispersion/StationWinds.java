package dev.saltation.dispersion;

import static java.util.Objects.requireNonNull;

import dev.saltation.place.Position;
import dev.saltation.result.Weather;
import dev.saltation.site.AirQuality;
import dev.saltation.site.Site;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says what each of a site's stations gives a plume in one hour. */
final class StationWinds {

  /** A station's hour. It has no class or direction where it is calm. */
  record Wind(double mean10MS, double fromDeg, @Nullable Stability stability) {}

  private final List<AirQuality.Mast> masts;
  private final Map<String, Timeline<StationParameters>> stated = new HashMap<>();
  private final Position middle;

  StationWinds(Site site, Position middle) {
    this.middle = middle;
    masts = site.air().stations();
    site.stations().forEach((id, station) -> stated.put(id, station.statedParameters()));
  }

  /**
   * In the order of the site file. A station with no speed, or with a wind but no direction, is
   * absent.
   */
  Map<String, Wind> during(HourInputs inputs) {
    Map<String, Wind> winds = new LinkedHashMap<>();
    Span hour = inputs.hour();
    StabilityClassifier classifier =
        new StabilityClassifier(middle, hour.afterMs() + hour.lengthMs() / 2);
    for (AirQuality.Mast mast : masts) {
      Weather weather = inputs.stations().get(mast.station());
      if (weather == null || Double.isNaN(weather.mean10MS())) {
        continue;
      }
      StationParameters station = requireNonNull(stated.get(mast.station())).at(hour.untilMs());
      double meanMS = weather.mean10MS();
      if (meanMS == 0 || meanMS < mast.startingSpeedMS() * station.toTenMetres() * (1 - 1e-9)) {
        winds.put(mast.station(), new Wind(meanMS, Double.NaN, null));
      } else if (!Double.isNaN(weather.unitDirectionDeg())) {
        boolean isBySigmaTheta =
            mast.stability() == AirQuality.StabilityMethod.SIGMA_THETA
                && !Double.isNaN(weather.directionSdDeg());
        winds.put(
            mast.station(),
            new Wind(
                meanMS,
                weather.unitDirectionDeg(),
                isBySigmaTheta
                    ? classifier.bySigmaTheta(
                        weather.directionSdDeg(), meanMS, station.heightM(), station.roughnessM())
                    : classifier.byTurner(meanMS)));
      }
    }
    return winds;
  }
}
