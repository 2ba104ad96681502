package dev.saltation.site;

import static dev.saltation.site.SourceKeys.ENGINE;
import static dev.saltation.site.SourceKeys.FUEL_DENSITY;
import static dev.saltation.site.SourceKeys.FUEL_PER_HOUR;
import static dev.saltation.site.SourceKeys.KG_PER_FUEL;
import static dev.saltation.site.SourceKeys.POWER;
import static dev.saltation.site.SourceKeys.UNIT;

import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Works out a generator's exhaust for one unit of what is logged: fuel, or hours. */
final class GeneratorFactors {
  static final FactorTable TABLE = FactorTable.load("generators");

  private GeneratorFactors() {}

  static ActivityFactor.Derived of(Settings given) {
    List<FactorTable.Row> rows =
        TABLE.where("engine", given.required(ENGINE)).stream()
            .filter(row -> row.text("power_kw").isEmpty() || row.holdsPower(given.required(POWER)))
            .toList();
    String fuelUnit = rows.get(0).text("fuel_unit");
    String unit = given.find(UNIT).orElse(fuelUnit);
    List<String> units = fuelUnit.equals("kg") ? List.of("kg", "l", "h") : List.of(fuelUnit);
    if (!units.contains(unit)) {
      throw new IllegalArgumentException(
          "this engine's unit must be " + String.join(" or ", units) + ", not " + unit);
    }
    List<Expression> conversions =
        switch (unit) {
          case "h" -> List.of(given.input(FUEL_PER_HOUR), given.input(FUEL_DENSITY));
          case "l" -> List.of(given.input(FUEL_DENSITY));
          default -> List.of();
        };
    Map<Pollutant, Double> kgPerFuel = new HashMap<>();
    rows.forEach(row -> kgPerFuel.put(row.pollutant(), row.number(KG_PER_FUEL.name())));
    Masses stated = given.find(KG_PER_FUEL).orElse(Masses.UNKNOWN);
    Stream.of(Pollutant.values())
        .filter(pollutant -> !Double.isNaN(stated.stated(pollutant)))
        .forEach(pollutant -> kgPerFuel.put(pollutant, stated.stated(pollutant)));
    Map<Pollutant, Expression> workings = new HashMap<>();
    kgPerFuel.forEach(
        (pollutant, kg) ->
            workings.put(
                pollutant,
                conversions.stream()
                    .reduce(Expression.input(KG_PER_FUEL.name(), kg), Expression::times)));
    return ActivityFactor.Derived.of(
        workings, unit, rows.stream().map(FactorTable.Row::citation).toList(), List.of());
  }
}
