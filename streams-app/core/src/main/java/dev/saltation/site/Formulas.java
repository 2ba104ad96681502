package dev.saltation.site;

import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Coefficients;
import dev.saltation.method.Expression;
import dev.saltation.method.Formula;
import dev.saltation.method.Masses;
import dev.saltation.method.Material;
import dev.saltation.method.Pile;
import dev.saltation.method.Shape;
import dev.saltation.method.SiltWind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds each method's formula from a source's settings, whose defaults are filled in. */
final class Formulas {
  private Formulas() {}

  /**
   * @param unstated stands for each pollutant that an engine's or a given factor lacks
   */
  static Formula of(
      EmissionMethod method, Settings given, Coefficients coefficients, Masses unstated) {
    return switch (method) {
      case EROSION_POTENTIAL -> pile(given, coefficients);
      case SILT_WIND -> siltWind(given);
      case TRANSFER ->
          new ActivityFactor.Transfer(
              given.required(SourceKeys.K),
              given.required(SourceKeys.MOISTURE),
              given.required(SourceKeys.ASSUMED_WIND));
      case BULLDOZING ->
          new ActivityFactor.Bulldozing(
              given.required(SourceKeys.K),
              given.required(SourceKeys.SILT),
              given.required(SourceKeys.MOISTURE));
      case TOPSOIL -> new ActivityFactor.Topsoil();
      case UNPAVED_ROAD ->
          new ActivityFactor.UnpavedRoad(
              given.required(SourceKeys.K),
              given.required(SourceKeys.SILT),
              given.required(SourceKeys.FLEET_WEIGHT),
              given.required(SourceKeys.REFERENCE_WEIGHT));
      case PAVED_ROAD ->
          new ActivityFactor.PavedRoad(
              given.required(SourceKeys.K),
              given.required(SourceKeys.SILT_LOADING),
              given.required(SourceKeys.FLEET_WEIGHT));
      case UNPAVED_ROAD_LIGHT -> lightVehicles(given);
      case MACHINERY -> MachineryFactors.of(given, unstated);
      case VEHICLE_EXHAUST -> VehicleFactors.of(given).orElse(unstated);
      case GENERATOR -> GeneratorFactors.of(given).orElse(unstated);
      case FACTOR ->
          new ActivityFactor.Given(
              withPm10(given, SourceKeys.KG_PER_UNIT).orElse(unstated),
              given.find(SourceKeys.UNIT).orElse("unit"));
    };
  }

  private static Formula siltWind(Settings given) {
    SiltWind formula =
        new SiltWind(
            given.required(SourceKeys.K),
            given.required(SourceKeys.SILT),
            given.required(SourceKeys.WIND_HEIGHT));
    return given
        .find(SourceKeys.WIND_FREQUENCY)
        .<Formula>map(windyPct -> formula.perDay(given.required(SourceKeys.AREA), windyPct))
        .orElse(formula);
  }

  private static Formula lightVehicles(Settings given) {
    return ActivityFactor.Derived.ofDust(
        given.required(SourceKeys.K),
        k ->
            Expression.of(281.9)
                .times(k)
                .times(given.input(SourceKeys.SILT).over(12))
                .times(
                    given
                        .input(SourceKeys.SPEED)
                        .over(given.input(SourceKeys.REFERENCE_SPEED))
                        .power(0.5))
                .over(given.input(SourceKeys.MOISTURE).over(0.5).power(0.2))
                .over(1000),
        "vehicle-km");
  }

  /** What the shape is derived from, or NaN where it is stated or there is no height. */
  static double heightOverRadius(Settings given) {
    return given.has(SourceKeys.SHAPE) || !given.has(SourceKeys.HEIGHT)
        ? Double.NaN
        : Shape.heightOverRadius(given.required(SourceKeys.HEIGHT), baseAreaM2(given));
  }

  private static Pile pile(Settings given, Coefficients coefficients) {
    boolean hasFacing = given.has(SourceKeys.FACING);
    Shape shape =
        given
            .find(SourceKeys.SHAPE)
            .orElse(
                Shape.derive(
                    given.find(SourceKeys.HEIGHT).orElse(Double.NaN),
                    baseAreaM2(given),
                    hasFacing));
    if (shape == Shape.OVAL && !hasFacing) {
      throw new IllegalArgumentException(
          "an oval needs facing_deg, the bearing that its long side faces");
    }
    return new Pile(
        shape,
        coefficients.frictionPerWind(shape, given.required(SourceKeys.ROUGHNESS)),
        thresholdMS(given),
        given.find(SourceKeys.FACING).orElse(Double.NaN),
        given.find(SourceKeys.PREVAILING_WIND).orElse(Double.NaN));
  }

  private static double baseAreaM2(Settings given) {
    return given.find(SourceKeys.BASE_AREA).orElse(given.required(SourceKeys.AREA));
  }

  private static double thresholdMS(Settings given) {
    List<Double> thresholdsMS =
        Stream.of(
                given.find(SourceKeys.THRESHOLD),
                given.find(SourceKeys.SIEVE).map(SieveSamples::thresholdMS),
                given.find(SourceKeys.MATERIAL).map(Material::thresholdMS))
            .flatMap(Optional::stream)
            .toList();
    if (thresholdsMS.size() != 1) {
      throw new IllegalArgumentException("give only one of threshold_m_s, material and sieve_pct");
    }
    return thresholdsMS.get(0);
  }

  static Masses withPm10(Settings given, Key<Masses> key) {
    if (Double.isNaN(given.required(key).pm10Kg())) {
      throw new IllegalArgumentException(
          key.name() + " needs pm10, which is what the cap is about; give 0 where there is none");
    }
    return given.required(key);
  }
}
