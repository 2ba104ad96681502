package dev.saltation.method;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * An emission in kilograms, by pollutant. It is immutable.
 *
 * <pre>{@code
 * Masses hour = Masses.of(Map.of(Pollutant.PM10, 0.2, Pollutant.NOX, 3.1));
 * double dayKg = hour.times(24).kg(Pollutant.NOX);
 * }</pre>
 *
 * <p>A pollutant that is not estimated is NaN, and so is any sum that it is in. The particle sizes
 * have fields of their own, since nearly every hour of every source has those and nothing else.
 *
 * @param otherKg the pollutants that are no particle size. One that is absent is a true zero, as
 *     wind erosion emits no gas
 */
public record Masses(double tspKg, double pm10Kg, double pm25Kg, Map<Pollutant, Double> otherKg) {
  public static final Masses ZERO = new Masses(0, 0, 0);
  public static final Masses UNKNOWN = new Masses(Double.NaN, Double.NaN, Double.NaN);

  /** Not estimated in the gases either. */
  public static final Masses ALL_UNKNOWN =
      of(Pollutant.GASES.stream().collect(Collectors.toMap(gas -> gas, gas -> Double.NaN)));

  public Masses {
    if (otherKg.isEmpty()) {
      otherKg = Map.of();
    } else if (otherKg.keySet().stream().anyMatch(Pollutant::isParticleSize)) {
      throw new IllegalArgumentException("a particle size belongs in its own field");
    } else {
      otherKg = Collections.unmodifiableMap(new EnumMap<>(otherKg));
    }
  }

  /** Particles alone. */
  public Masses(double tspKg, double pm10Kg, double pm25Kg) {
    this(tspKg, pm10Kg, pm25Kg, Map.of());
  }

  /** A particle size that the map leaves out is not estimated. */
  public static Masses of(Map<Pollutant, Double> kg) {
    Map<Pollutant, Double> otherKg = new HashMap<>(kg);
    otherKg.keySet().removeIf(Pollutant::isParticleSize);
    return new Masses(
        kg.getOrDefault(Pollutant.TSP, Double.NaN),
        kg.getOrDefault(Pollutant.PM10, Double.NaN),
        kg.getOrDefault(Pollutant.PM25, Double.NaN),
        otherKg);
  }

  public static Masses ofPm10(double pm10Kg) {
    return new Masses(Double.NaN, pm10Kg, Double.NaN);
  }

  /** Splits wind-eroded dust by AP-42's particle size multipliers. */
  public static Masses ofErosion(double tspKg) {
    return tspKg == 0 ? ZERO : new Masses(tspKg, 0.5 * tspKg, 0.075 * tspKg);
  }

  public double kg(Pollutant pollutant) {
    return switch (pollutant) {
      case TSP -> tspKg;
      case PM10 -> pm10Kg;
      case PM25 -> pm25Kg;
      default -> otherKg.getOrDefault(pollutant, 0.0);
    };
  }

  /** As {@link #kg}, but NaN for a gas that it does not name. */
  public double stated(Pollutant pollutant) {
    return pollutant.isParticleSize() ? kg(pollutant) : otherKg.getOrDefault(pollutant, Double.NaN);
  }

  /** Whether any gas is estimated. */
  public boolean hasGas() {
    return otherKg.values().stream().anyMatch(kg -> !kg.isNaN());
  }

  /** Whether no pollutant that is estimated has any mass. */
  public boolean isNothing() {
    return !(Math.abs(tspKg) > 0 || Math.abs(pm10Kg) > 0 || Math.abs(pm25Kg) > 0)
        && (otherKg.isEmpty() || otherKg.values().stream().noneMatch(kg -> Math.abs(kg) > 0));
  }

  public boolean isWhollyEstimated() {
    return !Double.isNaN(tspKg + pm10Kg + pm25Kg) && !otherKg.containsValue(Double.NaN);
  }

  /**
   * Returns these masses, taking each pollutant that is missing or not estimated from the other.
   */
  public Masses orElse(Masses other) {
    Map<Pollutant, Double> merged = new HashMap<>(other.otherKg);
    otherKg.forEach(
        (pollutant, kg) ->
            merged.merge(pollutant, kg, (theirs, own) -> own.isNaN() ? theirs : own));
    return new Masses(
        Double.isNaN(tspKg) ? other.tspKg : tspKg,
        Double.isNaN(pm10Kg) ? other.pm10Kg : pm10Kg,
        Double.isNaN(pm25Kg) ? other.pm25Kg : pm25Kg,
        merged);
  }

  public Masses times(double factor) {
    return otherKg.isEmpty()
        ? new Masses(tspKg * factor, pm10Kg * factor, pm25Kg * factor)
        : times(factor, gas -> factor);
  }

  /** Multiplies the particles by one factor, and each gas by its own. */
  public Masses times(double ofParticles, ToDoubleFunction<Pollutant> ofGas) {
    Map<Pollutant, Double> scaled = otherKg;
    if (!scaled.isEmpty()) {
      scaled = new EnumMap<>(otherKg);
      scaled.replaceAll((gas, kg) -> kg * ofGas.applyAsDouble(gas));
    }
    return new Masses(tspKg * ofParticles, pm10Kg * ofParticles, pm25Kg * ofParticles, scaled);
  }

  public Masses minus(Masses other) {
    return plus(other.times(-1));
  }

  public Masses plus(Masses other) {
    Map<Pollutant, Double> sums = otherKg;
    if (!other.otherKg.isEmpty()) {
      sums = new HashMap<>(otherKg);
      for (Map.Entry<Pollutant, Double> added : other.otherKg.entrySet()) {
        sums.merge(added.getKey(), added.getValue(), Double::sum);
      }
    }
    return new Masses(tspKg + other.tspKg, pm10Kg + other.pm10Kg, pm25Kg + other.pm25Kg, sums);
  }
}
