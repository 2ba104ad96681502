package dev.saltation.dispersion;

import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A concentration in µg/m³ for each pollutant. It is immutable. */
public final class Concentrations {

  static final double MICROGRAMS_A_GRAM = 1e6;

  private static final Pollutant[] POLLUTANTS = Pollutant.values();

  public static final Concentrations ZERO = new Concentrations(new double[POLLUTANTS.length]);

  /** What a time with no figure has. */
  public static final Concentrations UNKNOWN = ZERO.times(Double.NaN);

  private final double[] ugM3;

  private Concentrations(double[] ugM3) {
    this.ugM3 = ugM3;
  }

  /** What an emission gives; NaN for a pollutant that it does not estimate. */
  static Concentrations of(Masses emitted, double ugM3PerKg) {
    return of(pollutant -> emitted.kg(pollutant) * ugM3PerKg);
  }

  @SuppressWarnings("EnumOrdinal") // The order is never stored.
  private static Concentrations of(ToDoubleFunction<Pollutant> value) {
    double[] ugM3 = new double[POLLUTANTS.length];
    for (Pollutant pollutant : POLLUTANTS) {
      ugM3[pollutant.ordinal()] = value.applyAsDouble(pollutant);
    }
    return new Concentrations(ugM3);
  }

  @SuppressWarnings("EnumOrdinal")
  public double ugM3(Pollutant pollutant) {
    return ugM3[pollutant.ordinal()];
  }

  public Concentrations plus(Concentrations other) {
    return of(pollutant -> ugM3(pollutant) + other.ugM3(pollutant));
  }

  /** The sum with what is known of the other, which makes it a lower bound. */
  Concentrations plusKnown(Concentrations other) {
    return of(
        pollutant ->
            ugM3(pollutant) + (Double.isNaN(other.ugM3(pollutant)) ? 0 : other.ugM3(pollutant)));
  }

  public Concentrations times(double factor) {
    return of(pollutant -> ugM3(pollutant) * factor);
  }

  /** The same, with NaN for every other pollutant. */
  Concentrations only(Set<Pollutant> estimated) {
    return of(pollutant -> estimated.contains(pollutant) ? ugM3(pollutant) : Double.NaN);
  }
}
