package dev.saltation.site;

import static dev.saltation.site.SourceKeys.AGE;
import static dev.saltation.site.SourceKeys.AREA;
import static dev.saltation.site.SourceKeys.ASSUMED_WIND;
import static dev.saltation.site.SourceKeys.BASE_AREA;
import static dev.saltation.site.SourceKeys.BASE_FACTOR;
import static dev.saltation.site.SourceKeys.CONTROLS;
import static dev.saltation.site.SourceKeys.DETERIORATION;
import static dev.saltation.site.SourceKeys.DISTURBED;
import static dev.saltation.site.SourceKeys.DRIES_IN;
import static dev.saltation.site.SourceKeys.ENGINE;
import static dev.saltation.site.SourceKeys.FACING;
import static dev.saltation.site.SourceKeys.FLEET_WEIGHT;
import static dev.saltation.site.SourceKeys.FUEL_DENSITY;
import static dev.saltation.site.SourceKeys.FUEL_PER_HOUR;
import static dev.saltation.site.SourceKeys.FUEL_PER_KM;
import static dev.saltation.site.SourceKeys.FUEL_PER_UNIT;
import static dev.saltation.site.SourceKeys.GUIDE;
import static dev.saltation.site.SourceKeys.G_PER_KM;
import static dev.saltation.site.SourceKeys.HEIGHT;
import static dev.saltation.site.SourceKeys.K;
import static dev.saltation.site.SourceKeys.KG_PER_FUEL;
import static dev.saltation.site.SourceKeys.KG_PER_UNIT;
import static dev.saltation.site.SourceKeys.LIFE;
import static dev.saltation.site.SourceKeys.LOAD;
import static dev.saltation.site.SourceKeys.MATERIAL;
import static dev.saltation.site.SourceKeys.MOISTURE;
import static dev.saltation.site.SourceKeys.POWER;
import static dev.saltation.site.SourceKeys.PREVAILING_WIND;
import static dev.saltation.site.SourceKeys.QUANTITY_FACTOR;
import static dev.saltation.site.SourceKeys.RAIN;
import static dev.saltation.site.SourceKeys.REFERENCE_SPEED;
import static dev.saltation.site.SourceKeys.REFERENCE_WEIGHT;
import static dev.saltation.site.SourceKeys.ROUGHNESS;
import static dev.saltation.site.SourceKeys.SHAPE;
import static dev.saltation.site.SourceKeys.SIEVE;
import static dev.saltation.site.SourceKeys.SILT;
import static dev.saltation.site.SourceKeys.SILT_LOADING;
import static dev.saltation.site.SourceKeys.SPEED;
import static dev.saltation.site.SourceKeys.SPEED_EXPONENT;
import static dev.saltation.site.SourceKeys.STAGE;
import static dev.saltation.site.SourceKeys.SULPHUR;
import static dev.saltation.site.SourceKeys.THRESHOLD;
import static dev.saltation.site.SourceKeys.TRANSIENT;
import static dev.saltation.site.SourceKeys.UNIT;
import static dev.saltation.site.SourceKeys.VEHICLE_CLASS;
import static dev.saltation.site.SourceKeys.WET_AFTER;
import static dev.saltation.site.SourceKeys.WIND_FREQUENCY;
import static dev.saltation.site.SourceKeys.WIND_HEIGHT;

import dev.saltation.method.ActivityFactor;
import dev.saltation.method.LogLaw;
import dev.saltation.method.Masses;
import dev.saltation.method.SiltWind;
import dev.saltation.time.Step;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that one method takes, besides those that all do, and their defaults. */
record MethodKeys(List<Key<?>> required, List<Key<?>> optional, Map<Key<?>, Object> defaults) {
  private static final List<Key<?>> SHARED =
      List.of(AREA, DISTURBED, RAIN, DRIES_IN, WET_AFTER, CONTROLS);

  static MethodKeys of(EmissionMethod method) {
    return switch (method) {
      case EROSION_POTENTIAL ->
          new MethodKeys(
              List.of(AREA),
              List.of(
                  BASE_AREA, HEIGHT, SHAPE, FACING, PREVAILING_WIND, THRESHOLD, MATERIAL, SIEVE),
              Map.of(ROUGHNESS, LogLaw.DEFAULT_ROUGHNESS_M, RAIN, RainRule.Kind.RECENT));
      case SILT_WIND ->
          new MethodKeys(
              List.of(AREA, SILT),
              List.of(WIND_FREQUENCY),
              Map.of(K, SiltWind.K, WIND_HEIGHT, LogLaw.REFERENCE_HEIGHT_M));
      case TRANSFER ->
          with(List.of(MOISTURE), Map.of(K, ActivityFactor.Transfer.K, ASSUMED_WIND, 5.0));
      case BULLDOZING -> with(List.of(SILT, MOISTURE), Map.of(K, ActivityFactor.Bulldozing.K));
      case TOPSOIL -> with(List.of(), Map.of());
      case UNPAVED_ROAD ->
          with(
              List.of(SILT, FLEET_WEIGHT),
              Map.of(K, ActivityFactor.UnpavedRoad.K, REFERENCE_WEIGHT, 2.72));
      case PAVED_ROAD ->
          with(List.of(SILT_LOADING, FLEET_WEIGHT), Map.of(K, ActivityFactor.PavedRoad.K));
      case UNPAVED_ROAD_LIGHT ->
          with(
              List.of(SILT, MOISTURE, SPEED), Map.of(K, Masses.ofPm10(1.8), REFERENCE_SPEED, 30.0));
      case MACHINERY ->
          activity(
              List.of(POWER),
              List.of(
                  AGE,
                  LIFE,
                  LOAD,
                  TRANSIENT,
                  BASE_FACTOR,
                  GUIDE,
                  STAGE,
                  DETERIORATION,
                  FUEL_PER_HOUR),
              Map.of());
      case VEHICLE_EXHAUST ->
          activity(
              List.of(),
              List.of(VEHICLE_CLASS, SPEED, G_PER_KM, SPEED_EXPONENT, SULPHUR, FUEL_PER_KM),
              Map.of());
      case GENERATOR ->
          activity(
              List.of(ENGINE),
              List.of(POWER, UNIT, FUEL_PER_HOUR, FUEL_DENSITY, KG_PER_FUEL),
              Map.of());
      case FACTOR -> activity(List.of(KG_PER_UNIT), List.of(UNIT, FUEL_PER_UNIT), Map.of());
    };
  }

  boolean takes(Key<?> key) {
    return SHARED.contains(key)
        || required.contains(key)
        || optional.contains(key)
        || defaults.containsKey(key);
  }

  Settings withDefaults(Settings stated) {
    Map<Key<?>, Object> all =
        new HashMap<>(
            Map.of(
                RAIN,
                RainRule.Kind.WET_DAY,
                DRIES_IN,
                new Step(6, ChronoUnit.HOURS),
                WET_AFTER,
                1.0));
    all.putAll(defaults);
    if (stated.has(STAGE)) {
      all.putAll(MachineryFactors.DEFAULTS_WITH_A_STAGE);
    }

    return Settings.of(all, Parameter.Origin.DEFAULT).changedBy(stated);
  }

  private static MethodKeys with(List<Key<?>> required, Map<Key<?>, Object> defaults) {
    return activity(required, List.of(), defaults);
  }

  private static MethodKeys activity(
      List<Key<?>> required, List<Key<?>> optional, Map<Key<?>, Object> defaults) {
    return new MethodKeys(
        required, Stream.concat(optional.stream(), Stream.of(QUANTITY_FACTOR)).toList(), defaults);
  }
}
