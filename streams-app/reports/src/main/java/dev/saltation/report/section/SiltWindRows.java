package dev.saltation.report.section;

import static dev.saltation.method.Expression.input;
import static java.util.Objects.requireNonNull;

import dev.saltation.method.Expression;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideMonth;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Cell;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows of the workbook's calculation for a silt-wind source, one for each month. */
record SiltWindRows(Analysis analysis, CalculationInputs inputs) {
  List<CalculationRow> of(SourceTrace trace) {
    boolean isByTheGuide = analysis.study().isByTheGuide();
    List<CalculationRow> rows = new ArrayList<>();
    for (GuideMonth month : requireNonNull(analysis.guideBySource().get(trace.source().id()))) {
      Tally running = month.running();
      Expression windyPct = input("f", isByTheGuide ? month.windyPct() : running.windyPct());
      if (Double.isNaN(windyPct.value())) {
        continue;
      }
      Expression areaM2 = inputs.cell(trace.source(), "area_m2", month.parameters().areaM2());
      Expression siltPct = inputs.cell(trace.source(), "silt_pct", month.formula().siltPct());
      Expression days = input("days", isByTheGuide ? month.days() : running.coveredDays());
      Map<String, Cell> terms = new LinkedHashMap<>();
      terms.put("key.area_m2", Cell.live(areaM2, 0));
      terms.put("key.silt_pct", Cell.live(siltPct, Cell.DIGITS));
      terms.put("book.f", Cell.live(windyPct, 3));
      terms.put(isByTheGuide ? "days" : "book.measured-days", Cell.live(days, 3));
      Expression wetDays = input("wet", month.wetDays());
      if (isByTheGuide) {
        terms.put("wet-days", Cell.live(wetDays, 3));
      }
      Map<Pollutant, Expression> gross = new EnumMap<>(Pollutant.class);
      Pollutant.PARTICLES.forEach(
          size ->
              gross.put(
                  size,
                  Expression.of(month.formula().k().kg(size))
                      .times(siltPct.over(1.5))
                      .times(windyPct.over(15))
                      .times(areaM2.over(10_000))
                      .times(days)));
      rows.add(
          CalculationRow.of(
              trace.source(),
              running.span(),
              terms,
              gross,
              inputs.leftByControls(
                  month.parameters(),
                  isByTheGuide
                      ? month.leftByControls()
                      : Tallies.share(running.controlled().pm10Kg(), running.gross().pm10Kg())),
              isByTheGuide
                  ? Expression.of(1).minus(wetDays.over(days))
                  : input(
                      "left", Tallies.share(running.net().pm10Kg(), running.controlled().pm10Kg())),
              gas -> 1));
    }
    return rows;
  }
}
