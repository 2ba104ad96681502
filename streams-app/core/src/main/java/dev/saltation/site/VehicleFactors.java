package dev.saltation.site;

import static dev.saltation.site.SourceKeys.G_PER_KM;
import static dev.saltation.site.SourceKeys.SPEED;
import static dev.saltation.site.SourceKeys.SPEED_EXPONENT;
import static dev.saltation.site.SourceKeys.SULPHUR;
import static dev.saltation.site.SourceKeys.VEHICLE_CLASS;

import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Works out a vehicle's exhaust for a kilometre, from its class and speed or from stated factors.
 */
final class VehicleFactors {
  static final FactorTable TABLE = FactorTable.load("vehicles");

  private VehicleFactors() {}

  static ActivityFactor.Derived of(Settings given) {
    Masses statedGKm = given.find(G_PER_KM).orElse(Masses.UNKNOWN);
    Masses exponents = given.find(SPEED_EXPONENT).orElse(Masses.UNKNOWN);
    Map<Pollutant, Expression> gPerKm = new HashMap<>();
    for (Pollutant pollutant : Pollutant.values()) {
      Expression stated = Expression.input(G_PER_KM.name(), statedGKm.stated(pollutant));
      Expression exponent = Expression.input(SPEED_EXPONENT.name(), exponents.stated(pollutant));
      if (!Double.isNaN(stated.value())) {
        gPerKm.put(
            pollutant,
            Double.isNaN(exponent.value())
                ? stated
                : stated.times(given.input(SPEED).power(exponent)));
      } else if (!Double.isNaN(exponent.value())) {
        throw new IllegalArgumentException(
            "speed_exponent has " + pollutant.id() + ", so g_km needs it too");
      }
    }
    List<FactorTable.Row> rows =
        TABLE.where("class", given.find(VEHICLE_CLASS).orElse("")).stream()
            .filter(
                row ->
                    !gPerKm.containsKey(row.pollutant())
                        && (!burnsSulphur(row) || given.has(SULPHUR)))
            .toList();
    if (given.has(SULPHUR) && rows.stream().noneMatch(VehicleFactors::burnsSulphur)) {
      throw new IllegalArgumentException(
          "fuel_sulphur_ppm needs a class with a curve of fuel, and no so2 under g_km; else give g_km: {so2: VALUE} alone");
    }
    rows.forEach(row -> gPerKm.put(row.pollutant(), curve(row, given)));
    if (!gPerKm.containsKey(Pollutant.PM10)) {
      throw new IllegalArgumentException(
          "give a vehicle_class, or g_km with pm10, which is what the cap is about");
    }
    gPerKm.replaceAll((pollutant, grams) -> grams.over(1000));
    return ActivityFactor.Derived.of(
        gPerKm,
        "vehicle-km",
        rows.stream().map(FactorTable.Row::citation).toList(),
        rows.stream().map(row -> row.text("doubt")).filter(doubt -> !doubt.isEmpty()).toList());
  }

  private static boolean burnsSulphur(FactorTable.Row row) {
    return row.text("form").equals("fuel");
  }

  private static Expression curve(FactorTable.Row row, Settings given) {
    Function<String, Expression> term = heading -> Expression.of(row.number(heading));
    Expression a = term.apply("a");
    if (row.text("form").equals("constant")) {
      return Expression.input(G_PER_KM.name(), a.value());
    }
    Expression speed = given.input(SPEED);
    Expression b = term.apply("b");
    Expression c = term.apply("c");
    Expression d = term.apply("d");
    Expression e = term.apply("e");
    Expression one = Expression.of(1);
    Expression decay = a.plus(b.times(c.times(speed).exp()));
    Expression twoDecays = decay.plus(d.times(e.times(speed).exp()));
    return switch (row.text("form")) {
      case "decay" -> decay;
      case "two-decays" -> twoDecays;
      // Each gram of sulphur in the fuel makes two of SO2.
      case "fuel" -> Expression.of(2).times(given.input(SULPHUR).over(1e6)).times(twoDecays);
      case "logistic" ->
          a.plus(b.over(one.plus(c.plus(d.times(speed.ln())).plus(e.times(speed)).exp())));
      case "quadratic" -> a.times(b.times(speed.power(2)).minus(c.times(speed)).plus(d));
      case "saturating" ->
          a.minus(b.times(speed))
              .plus(
                  b.minus(c)
                      .times(one.minus(Expression.of(-d.value()).times(speed).exp()))
                      .over(d));
      default -> throw new IllegalStateException("no curve of the form " + row.text("form"));
    };
  }
}
