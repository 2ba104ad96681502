package dev.saltation.report.section;

import static dev.saltation.method.Expression.input;

import dev.saltation.emission.Booking;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pile;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Cell;
import dev.saltation.site.Source;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of the workbook's calculation for a source with an erosion potential.
 *
 * @param listsPeriods whether each period with a release has a row, or else each year
 */
record ErosionRows(Analysis analysis, CalculationInputs inputs, boolean listsPeriods) {
  List<CalculationRow> of(SourceTrace trace) {
    List<CalculationRow> rows = new ArrayList<>();
    for (List<Tally> tallies :
        Tallies.runs(
            releases(trace),
            tally ->
                listsPeriods
                    ? tally
                    : List.of(
                        Tallies.phasesOf(analysis, tally),
                        analysis
                            .study()
                            .calendar()
                            .dayOf(tally.span().untilMs())
                            .date()
                            .getYear()))) {
      double grossKg = Tallies.sum(tallies, Tally::gross).tspKg();
      double netKg = Tallies.sum(tallies, Tally::net).tspKg();
      Map<String, Cell> terms = new LinkedHashMap<>();
      Booking.Gust peak = tallies.get(0).peak().orElseThrow();
      Expression releasedGM2 =
          input("released", tallies.stream().mapToDouble(Tally::releasedGM2).sum());
      if (listsPeriods) {
        Expression potentialGM2 = potentialGM2(trace.source(), peak, terms);
        releasedGM2 =
            Tallies.isSame(potentialGM2.value(), releasedGM2.value())
                ? potentialGM2.named("released")
                : releasedGM2;
      }
      double erodedM2 = 1000 * grossKg / releasedGM2.value();
      Expression areaM2 =
          inputs.cell(
              trace.source(),
              "area_m2",
              releasedGM2.value() > 0 && !Tallies.isSame(erodedM2, peak.parameters().areaM2())
                  ? erodedM2
                  : peak.parameters().areaM2());
      terms.put("book.released", Cell.live(releasedGM2, 3));
      terms.put("key.area_m2", Cell.live(areaM2, 0));
      Expression gross = releasedGM2.times(areaM2).over(1000);
      Expression left = input("left", Tallies.share(netKg, grossKg));
      terms.put("book.left", Cell.live(left, 5));
      // A gust may lift net dust from a surface whose gross dust is spent.
      rows.add(
          new CalculationRow(
              trace.source(),
              Tallies.spanOf(tallies),
              terms,
              bySize(gross),
              bySize(grossKg > 0 ? gross.times(left) : Expression.of(netKg))));
    }
    return rows;
  }

  private Expression potentialGM2(Source source, Booking.Gust gust, Map<String, Cell> terms) {
    Pile pile = gust.parameters().pile();
    Expression windMS = input("u10", gust.reading().wind().drivingMS());
    Expression thresholdMS = inputs.cell(source, "threshold_m_s", pile.thresholdMS());
    Expression potential =
        Expression.sum(
            pile.type(gust.reading().wind().directionDeg()).sectors().stream()
                .map(
                    sector -> {
                      Expression excessMS =
                          Expression.of(pile.frictionVelocityMS(sector, 1))
                              .times(windMS)
                              .minus(thresholdMS)
                              .max(Expression.of(0));
                      return Expression.of(sector.share())
                          .times(
                              Expression.of(58)
                                  .times(excessMS.power(2))
                                  .plus(Expression.of(25).times(excessMS)));
                    })
                .toList());
    terms.put("book.u10", Cell.live(windMS, 3));
    terms.put("key.threshold_m_s", Cell.live(thresholdMS, 2));
    terms.put("book.potential", Cell.live(potential, 3));
    return potential;
  }

  private static Map<Pollutant, Expression> bySize(Expression tspKg) {
    Masses shares = Masses.ofErosion(1);
    return Map.of(
        Pollutant.TSP,
        tspKg,
        Pollutant.PM10,
        tspKg.times(shares.pm10Kg()),
        Pollutant.PM25,
        tspKg.times(shares.pm25Kg()));
  }

  static List<Tally> releases(SourceTrace trace) {
    return trace.talliesIn(Span.ALWAYS).stream()
        .filter(tally -> !tally.gross().isNothing() || !tally.net().isNothing())
        .toList();
  }
}
