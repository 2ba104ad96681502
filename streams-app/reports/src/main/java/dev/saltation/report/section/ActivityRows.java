package dev.saltation.report.section;

import static dev.saltation.method.Expression.input;
import static java.util.Objects.requireNonNull;

import dev.saltation.emission.SourcePlan;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideFigure;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Wording;
import dev.saltation.site.DeclaredWork;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The rows of the workbook's calculation for a source that is a factor times a quantity. */
record ActivityRows(
    Analysis analysis, Wording words, List<Pollutant> pollutants, CalculationInputs inputs) {
  private static final Set<String> OF_ONE_POLLUTANT =
      Set.of("k", "kg_per_unit", "kg_per_fuel", "base_g_kwh", "g_km", "speed_exponent");

  List<CalculationRow> of(SourceTrace trace) {
    Source source = trace.source();
    SourcePlan plan = trace.plan();
    boolean isSteady =
        plan.activities().isEmpty() && source.windStations().isEmpty() && !source.takesRain();
    source.declarations().work().stream()
        .filter(work -> source.method().isActivity())
        .forEach(
            work ->
                inputs.levels.add(
                    work.label().isEmpty() ? source.name() : work.label(),
                    words.cell(work.span().afterMs()),
                    words.text("key.quantity"),
                    work.quantity()));
    List<CalculationRow> rows = new ArrayList<>();
    Map<SourceParameters, Map<Pollutant, Expression>> perUnit = new HashMap<>();
    for (List<Tally> tallies :
        Tallies.runs(
            trace.talliesIn(Span.ALWAYS),
            tally ->
                List.of(
                    plan.parameters().at(tally.span().untilMs()),
                    isSteady ? Tallies.phasesOf(analysis, tally) : tally))) {
      Span span = Tallies.spanOf(tallies);
      SourceParameters parameters = plan.parameters().at(span.untilMs());
      Map<Pollutant, Expression> kgPerUnit =
          perUnit.computeIfAbsent(parameters, unused -> listFactors(source, parameters, span));
      Masses gross = Tallies.sum(tallies, Tally::gross);
      Masses net =
          Tallies.sum(
              tallies,
              tally -> filed(source, tally).map(GuideFigure.Part::net).orElse(tally.net()));
      Expression quantity =
          quantity(plan, parameters, span, tallies.stream().mapToDouble(Tally::quantity).sum());
      Map<String, Cell> terms = new LinkedHashMap<>();
      terms.put("key.quantity", Cell.live(quantity, 3));
      terms.put("key.unit", Cell.of(Phrases.unit((ActivityFactor) parameters.formula(), words)));
      Expression work = quantity;
      if (!source.windStations().isEmpty() && gross.pm10Kg() > 0) {
        // The one wind that gives what all the hours' own winds gave.
        Expression windMS =
            input(
                "wind_m_s",
                2.2
                    * Math.pow(
                        gross.pm10Kg()
                            / quantity.value()
                            / requireNonNull(kgPerUnit.get(Pollutant.PM10)).value(),
                        1 / 1.3));
        terms.put("book.wind", Cell.live(windMS, 3));
        work = quantity.times(windMS.over(2.2).power(1.3));
      }
      Map<Pollutant, Expression> grossKg = new EnumMap<>(Pollutant.class);
      Expression times =
          gross.pm10Kg() == 0 && !source.windStations().isEmpty() ? Expression.of(0) : work;
      kgPerUnit.forEach((pollutant, factor) -> grossKg.put(pollutant, times.times(factor)));
      Pollutant size =
          Pollutant.PARTICLES.stream()
              .filter(each -> gross.kg(each) > 0)
              .findFirst()
              .orElse(Pollutant.PM10);
      double byControls =
          Tallies.share(Tallies.sum(tallies, Tally::controlled).kg(size), gross.kg(size));
      rows.add(
          CalculationRow.of(
              source,
              span,
              terms,
              grossKg,
              inputs.leftByControls(parameters, byControls),
              input("left", Tallies.share(net.kg(size), gross.kg(size) * byControls)),
              gas -> Tallies.share(net.kg(gas), gross.kg(gas))));
    }
    return rows;
  }

  private Map<Pollutant, Expression> listFactors(
      Source source, SourceParameters parameters, Span span) {
    ActivityFactor stated = (ActivityFactor) parameters.formula();
    // With measured wind, the factor is that at 2.2 m/s, and each row has the wind's term.
    ActivityFactor factor =
        stated instanceof ActivityFactor.Transfer transfer && !source.windStations().isEmpty()
            ? new ActivityFactor.Transfer(transfer.k(), transfer.moisturePct(), 2.2)
            : stated;
    Map<Expression, Expression> derived = new HashMap<>();
    source.declarations().fleetWeightsT().stream()
        .filter(weight -> weight.span().holds(span.untilMs()))
        .forEach(
            weight -> {
              inputs.levels.add(
                  source.name(),
                  words.cell(weight.span().afterMs()),
                  words.text("key.fleet_weight_t"),
                  weight.value());
              derived.put(input("fleet_weight_t", weight.value().value()), weight.value());
            });
    Map<Pollutant, Expression> workings = new EnumMap<>(Pollutant.class);
    for (Pollutant pollutant : pollutants) {
      if (!Double.isNaN(parameters.nothing().stated(pollutant))) {
        Expression working =
            Steps.over(
                factor.working(pollutant),
                input ->
                    derived.getOrDefault(
                        input,
                        inputs.cell(
                            source,
                            OF_ONE_POLLUTANT.contains(input.key()) ? pollutant : "",
                            input)));
        workings.put(pollutant, working);
        inputs.factors.add(
            source.name(),
            words.cell(span.afterMs()),
            words.text("book.factor", words.name("size", pollutant), Phrases.unit(factor, words)),
            working);
      }
    }
    return workings;
  }

  /** Declared work refers to its own steps, and logged work is a value. */
  private Expression quantity(
      SourcePlan plan, SourceParameters parameters, Span span, double total) {
    Span active = span.cutBy(plan.source().active());
    List<Expression> terms = new ArrayList<>();
    for (DeclaredWork work :
        plan.source().method().isActivity()
            ? plan.source().declarations().work()
            : List.<DeclaredWork>of()) {
      double times =
          work.span().cutBy(active).isEmpty()
              ? 0
              : work.timesDuring(active, analysis.study().calendar()) * parameters.quantityFactor();
      if (times > 0) {
        terms.add(Tallies.isSame(times, 1) ? work.quantity() : work.quantity().times(times));
      }
    }
    if (terms.isEmpty()) {
      return input("quantity", total);
    }
    double declared = Expression.sum(terms).value();
    if (!Tallies.isSame(declared, total)) {
      terms.add(Expression.of(total - declared));
    }
    return Expression.sum(terms);
  }

  /** The guide's part for an activity's tally, where the guide's figure is the one shown. */
  private Optional<GuideFigure.Part> filed(Source source, Tally tally) {
    return analysis.guide().parts().getOrDefault(source.id(), List.of()).stream()
        .filter(part -> analysis.study().isByTheGuide() && part.running().equals(tally))
        .findFirst();
  }
}
