package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Masses;
import dev.saltation.method.Material;
import dev.saltation.method.Shape;
import dev.saltation.time.Step;
import java.util.List;

/** The keys of a source that may change on a date. */
final class SourceKeys {
  static final Key<Double> AREA = Key.number("area_m2", Range.from(0, 1e10));
  static final Key<Double> BASE_AREA = Key.number("base_area_m2", Range.positiveUpTo(1e10));
  static final Key<Double> HEIGHT = Key.number("height_m", Range.from(0, 2000));
  static final Key<Shape> SHAPE = Key.choice("shape", Shape.class);
  static final Key<Double> FACING = Key.number("facing_deg", Range.BEARING);
  static final Key<Double> PREVAILING_WIND = Key.number("prevailing_wind_deg", Range.BEARING);
  static final Key<Double> ROUGHNESS = Key.number("roughness_m", Range.from(1e-6, 1));
  static final Key<Double> THRESHOLD = Key.number("threshold_m_s", Range.positiveUpTo(10));
  static final Key<Material> MATERIAL = Key.choice("material", Material.class);

  static final Key<SieveSamples> SIEVE =
      Key.of("sieve_pct", SieveSamples.class, SieveSamples::read);

  static final Key<Schedule> DISTURBED = Key.of("disturbed", Schedule.class, Schedule::read);
  static final Key<RainRule.Kind> RAIN = Key.choice("rain", RainRule.Kind.class);
  static final Key<Step> DRIES_IN = Key.of("dries_in", Step.class, YamlValue::step);
  static final Key<Double> WET_AFTER = Key.number("wet_after_mm", Range.positiveUpTo(1000));
  static final Key<ControlSettings> CONTROLS =
      Key.of("controls", ControlSettings.class, ControlSettings::read);

  static final Key<Double> SILT = Key.number("silt_pct", Range.PERCENT);
  static final Key<Double> WIND_HEIGHT = Key.number("wind_height_m", Range.positiveUpTo(2000));
  static final Key<Masses> K = Key.bySize("k", Range.from(0, 1000));
  static final Key<Double> MOISTURE = Key.number("moisture_pct", Range.from(0.01, 100));
  static final Key<Double> ASSUMED_WIND = Key.number("wind_m_s", Range.from(0, 75));
  static final Key<Double> FLEET_WEIGHT = Key.number("fleet_weight_t", Range.positiveUpTo(2000));
  static final Key<Double> REFERENCE_WEIGHT =
      Key.number("reference_weight_t", Range.from(0.1, 100));
  static final Key<Double> SILT_LOADING = Key.number("silt_loading_g_m2", Range.from(0, 1000));
  static final Key<Double> POWER = Key.number("power_kw", Range.positiveUpTo(100_000));
  static final Key<Double> AGE = Key.number("age_years", Range.from(0, 100));
  static final Key<Double> LIFE = Key.number("life_years", Range.positiveUpTo(100));
  static final Key<Double> LOAD = Key.number("load_factor", Range.from(0, 1));
  static final Key<Object> TRANSIENT =
      Key.forAllOrByPollutant("transient_factor", Range.positiveUpTo(10));
  static final Key<Masses> BASE_FACTOR = Key.byPollutant("base_g_kwh", Range.from(0, 1000));
  static final Key<Masses> KG_PER_UNIT = Key.byPollutant("kg_per_unit", Range.from(0, 1e9));
  static final Key<String> UNIT = Key.of("unit", String.class, YamlValue::id);
  static final Key<Double> WIND_FREQUENCY = Key.number("wind_frequency_pct", Range.PERCENT);
  static final Key<Double> SPEED = Key.number("speed_km_h", Range.from(5, 120));
  static final Key<Double> REFERENCE_SPEED = Key.number("reference_speed_km_h", Range.from(5, 120));
  static final Key<Object> DETERIORATION =
      Key.forAllOrByPollutant("deterioration_factor", Range.from(0, 10));
  static final Key<String> STAGE =
      Key.of("stage", String.class, value -> MachineryFactors.stage(value.text()));
  static final Key<String> GUIDE =
      Key.of(
          "guide",
          String.class,
          value -> Choices.parse(List.of("2020", "2012"), year -> year, value.text()));
  static final Key<String> VEHICLE_CLASS =
      Key.of(
          "vehicle_class",
          String.class,
          value -> VehicleFactors.TABLE.choice("class", value.text()));
  static final Key<Masses> G_PER_KM = Key.byPollutant("g_km", Range.from(0, 1e5));
  static final Key<Masses> SPEED_EXPONENT = Key.byPollutant("speed_exponent", Range.from(-5, 5));
  static final Key<Double> SULPHUR = Key.number("fuel_sulphur_ppm", Range.from(0, 50_000));
  static final Key<String> ENGINE =
      Key.of(
          "engine", String.class, value -> GeneratorFactors.TABLE.choice("engine", value.text()));
  static final Key<Masses> KG_PER_FUEL = Key.byPollutant("kg_per_fuel", Range.from(0, 10));
  static final Key<Double> FUEL_PER_HOUR = Key.number("fuel_l_h", Range.positiveUpTo(1e5));
  static final Key<Double> FUEL_PER_KM = Key.number("fuel_l_km", Range.positiveUpTo(1000));
  static final Key<Double> FUEL_PER_UNIT = Key.number("fuel_l_per_unit", Range.positiveUpTo(1e6));
  static final Key<Double> FUEL_DENSITY = Key.number("fuel_density_kg_l", Range.from(0.4, 1.2));
  static final Key<Double> QUANTITY_FACTOR = Key.number("quantity_factor", Range.from(0, 1e9));

  static final List<Key<?>> THRESHOLDS = List.of(THRESHOLD, MATERIAL, SIEVE);
  static final List<Key<?>> ALL =
      List.of(
          AREA,
          BASE_AREA,
          HEIGHT,
          SHAPE,
          FACING,
          PREVAILING_WIND,
          ROUGHNESS,
          THRESHOLD,
          MATERIAL,
          SIEVE,
          SILT,
          WIND_HEIGHT,
          MOISTURE,
          ASSUMED_WIND,
          SILT_LOADING,
          FLEET_WEIGHT,
          REFERENCE_WEIGHT,
          POWER,
          AGE,
          LIFE,
          LOAD,
          TRANSIENT,
          BASE_FACTOR,
          KG_PER_UNIT,
          UNIT,
          WIND_FREQUENCY,
          VEHICLE_CLASS,
          SPEED,
          REFERENCE_SPEED,
          G_PER_KM,
          SPEED_EXPONENT,
          SULPHUR,
          GUIDE,
          STAGE,
          DETERIORATION,
          ENGINE,
          KG_PER_FUEL,
          FUEL_PER_HOUR,
          FUEL_PER_KM,
          FUEL_PER_UNIT,
          FUEL_DENSITY,
          QUANTITY_FACTOR,
          K,
          DISTURBED,
          RAIN,
          DRIES_IN,
          WET_AFTER,
          CONTROLS);

  private SourceKeys() {}
}
