package dev.saltation.report.section;

import dev.saltation.method.Expression;
import dev.saltation.method.Pollutant;
import dev.saltation.report.document.Cell;
import dev.saltation.site.Source;
import dev.saltation.time.Span;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * One stretch of one source in the workbook's calculation.
 *
 * @param terms the numbers that stand between its dates and its masses, by the key of their heading
 */
record CalculationRow(
    Source source,
    Span span,
    Map<String, Cell> terms,
    Map<Pollutant, Expression> gross,
    Map<Pollutant, Expression> net) {
  /** One whose net masses are what controls and rain leave of the gross. */
  static CalculationRow of(
      Source source,
      Span span,
      Map<String, Cell> terms,
      Map<Pollutant, Expression> gross,
      Expression byControls,
      Expression byRain,
      ToDoubleFunction<Pollutant> ofGas) {
    terms.put("book.left.controls", Cell.live(byControls, 5));
    terms.put("book.left.rain", Cell.live(byRain, 5));
    Map<Pollutant, Expression> net = new EnumMap<>(Pollutant.class);
    gross.forEach(
        (pollutant, kg) ->
            net.put(
                pollutant,
                pollutant.isParticleSize()
                    ? kg.times(byControls).times(byRain)
                    : kg.times(ofGas.applyAsDouble(pollutant))));
    return new CalculationRow(source, span, terms, gross, net);
  }
}
