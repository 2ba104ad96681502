package dev.saltation.site;

import dev.saltation.method.Pollutant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A site's settings for dispersion, with defaults filled in.
 *
 * @param stations in the order of the site file
 * @param ownNorms the name of the site's own norms, or null where it takes Chile's
 */
public record AirQuality(
    List<Mast> stations,
    double temperatureC,
    @Nullable String ownNorms,
    SortedMap<Pollutant, AirNorm> norms) {

  static final double DEFAULT_TEMPERATURE_C = 15;

  static final AirQuality DEFAULT = inChile(List.of(), DEFAULT_TEMPERATURE_C);

  /** How an hour's stability class is found. */
  public enum StabilityMethod {
    TURNER,
    SIGMA_THETA
  }

  /**
   * How a station's wind drives a plume.
   *
   * @param startingSpeedMS an hour whose mean at the sensor is below this is calm
   */
  public record Mast(String station, StabilityMethod stability, double startingSpeedMS) {}

  static AirQuality inChile(List<Mast> stations, double temperatureC) {
    return new AirQuality(
        stations,
        temperatureC,
        null,
        new TreeMap<>(
            Map.of(Pollutant.PM10, AirNorm.CHILE_PM10, Pollutant.PM25, AirNorm.CHILE_PM25)));
  }

  /**
   * What turns a concentration at the site into one per normal m³, with the standard atmosphere's
   * pressure. An elevation that is not stated is taken as sea level.
   */
  public double toNormalM3(double elevationM) {
    double pressureAtm =
        Double.isNaN(elevationM) ? 1 : StrictMath.pow(1 - 2.25577e-5 * elevationM, 5.25588);
    return (temperatureC + 273.15) / 298.15 / pressureAtm;
  }

  /** Whether a pollutant's norm, and so its monitors and triggers, are per normal m³. */
  public boolean isPerNormalM3(Pollutant pollutant) {
    AirNorm norm = norms.get(pollutant);
    return norm != null && norm.isPerNormalM3();
  }

  public String unitOf(Pollutant pollutant) {
    return isPerNormalM3(pollutant) ? "µg/m³N" : "µg/m³";
  }
}
