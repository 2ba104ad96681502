package dev.saltation.site;

import dev.saltation.method.Expression;
import java.util.Optional;

/**
 * Works out a watering's efficiency from the moisture that it gives a road, or from the water that
 * a stockpile gets.
 */
final class WateringEfficiency {
  private static final FactorTable CURVES = FactorTable.load("moisture-curves");
  private static final FactorTable STOCKPILES = FactorTable.load("stockpile-watering");

  static final Key<Double> NATURAL = Key.number("natural_moisture_pct", Range.from(0.01, 100));
  static final Key<Double> WATERED = Key.number("watered_moisture_pct", Range.from(0.01, 100));
  static final Key<String> CURVE =
      Key.of("moisture_curve", String.class, value -> CURVES.choice("curve", value.text()));
  static final Key<Double> WATER = Key.number("water_l_m2_day", Range.positiveUpTo(1000));

  private WateringEfficiency() {}

  /** Empty for a control that has none of these keys. */
  static Optional<Control.Derivation> of(Settings control) {
    if (control.has(NATURAL) || control.has(WATERED) || control.has(CURVE)) {
      if (control.has(WATER)) {
        throw new IllegalArgumentException("give the moistures or water_l_m2_day, not both");
      }
      return Optional.of(ofMoisture(control));
    }
    return control.find(WATER).map(WateringEfficiency::ofWater);
  }

  private static Control.Derivation ofMoisture(Settings control) {
    Expression ratio = control.input(WATERED).over(control.input(NATURAL));
    Expression gain = ratio.minus(Expression.of(1));
    if (ratio.value() < 1 || ratio.value() > 5) {
      throw new IllegalArgumentException(
          "the watered moisture must be from 1 to 5 times the natural one; else give efficiency_pct");
    }
    Optional<FactorTable.Row> curve =
        control.find(CURVE).map(name -> CURVES.where("curve", name).get(0));
    Expression efficiencyPct =
        ratio.ifBelow(
            2,
            Expression.of(75).times(gain),
            curve
                .map(
                    row ->
                        Expression.of(row.number("constant_pct"))
                            .plus(Expression.of(6.7).times(gain)))
                .orElse(Expression.of(Double.NaN)));
    if (Double.isNaN(efficiencyPct.value())) {
      throw new IllegalArgumentException(
          "the filings differ from twice the natural moisture on; give moisture_curve: el-turco (68.7% at twice) or mejillones (73.7%)");
    }
    return new Control.Derivation(efficiencyPct, curve.orElse(CURVES.rows().get(0)).citation());
  }

  /** The table gives nothing between its rows, so the highest row that is reached counts. */
  private static Control.Derivation ofWater(double waterLM2Day) {
    FactorTable.Row row =
        STOCKPILES.rows().stream()
            .filter(each -> each.number(WATER.name()) <= waterLM2Day)
            .reduce((lower, higher) -> higher)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the table starts at a water_l_m2_day of "
                            + STOCKPILES.rows().get(0).text(WATER.name())
                            + "; for less, give efficiency_pct"));
    return new Control.Derivation(Expression.of(row.number("efficiency_pct")), row.citation());
  }
}
