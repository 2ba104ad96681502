package dev.saltation.method;

/** An emission by particle size. */
public record Masses(double tspKg, double pm10Kg, double pm25Kg) {
  public static final Masses ZERO = new Masses(0, 0, 0);

  /** Splits wind-eroded dust by AP-42's particle size multipliers. */
  public static Masses ofErosion(double tspKg) {
    return tspKg == 0 ? ZERO : new Masses(tspKg, 0.5 * tspKg, 0.075 * tspKg);
  }

  public Masses minus(Masses other) {
    return new Masses(tspKg - other.tspKg, pm10Kg - other.pm10Kg, pm25Kg - other.pm25Kg);
  }

  public Masses plus(Masses other) {
    return new Masses(tspKg + other.tspKg, pm10Kg + other.pm10Kg, pm25Kg + other.pm25Kg);
  }
}
