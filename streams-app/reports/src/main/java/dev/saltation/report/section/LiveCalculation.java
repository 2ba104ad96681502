package dev.saltation.report.section;

import static dev.saltation.method.Expression.input;
import static java.util.Objects.requireNonNull;

import dev.saltation.emission.Booking;
import dev.saltation.emission.SourcePlan;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pile;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideFigure;
import dev.saltation.report.analysis.GuideMonth;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Control;
import dev.saltation.site.DeclaredWork;
import dev.saltation.site.Phase;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.WateringPlan;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Each source's emission as rows of formulas, from its inputs to its kilograms, for the workbook.
 */
final class LiveCalculation {
  /** Past this many periods with a release, the rows are years, since each takes 3 kB of heap. */
  private static final int MOST_PERIOD_ROWS = 5000;

  private static final Set<String> OF_ONE_POLLUTANT =
      Set.of("k", "kg_per_unit", "kg_per_fuel", "base_g_kwh", "g_km", "speed_exponent");

  /**
   * One stretch of one source.
   *
   * @param terms the numbers that stand between its dates and its masses, by the key of their
   *     heading
   */
  private record Row(
      Source source,
      Span span,
      Map<String, Cell> terms,
      Map<Pollutant, Expression> gross,
      Map<Pollutant, Expression> net) {}

  private final Analysis analysis;
  private final Wording words;
  private final List<Pollutant> pollutants;
  private final boolean listsPeriods;
  private final Map<String, List<Row>> rowsBySource = new LinkedHashMap<>();
  private final Map<Control, Expression> efficienciesPct = new LinkedHashMap<>();

  /** An input has one cell for all the rows of its source that have the same value. */
  private final Map<List<Object>, Expression> cells = new HashMap<>();

  final Steps factors;
  final Steps levels;

  LiveCalculation(Analysis analysis, Wording words) {
    this.analysis = analysis;
    this.words = words;
    pollutants = SourceTree.estimated(analysis);
    factors = new Steps(words);
    levels = new Steps(words);
    List<SourceTrace> active = analysis.active();
    listsPeriods =
        active.stream().filter(SourceTrace::erodes).mapToLong(trace -> releases(trace).size()).sum()
            <= MOST_PERIOD_ROWS;
    for (SourceTrace trace : active) {
      rowsBySource.put(
          trace.source().id(),
          trace.erodes()
              ? erosion(trace)
              : trace.source().isActivity() ? activity(trace) : siltWind(trace));
    }
  }

  /** A source's kilograms in a part, as the sum of its rows. */
  Expression kg(String source, Analysis.Part part, Pollutant pollutant, boolean isGross) {
    return Expression.sum(
        rowsBySource.getOrDefault(source, List.of()).stream()
            .filter(row -> part.phase() == null || part.span().holds(row.span.untilMs()))
            .map(row -> (isGross ? row.gross : row.net).get(pollutant))
            .filter(Objects::nonNull)
            .toList());
  }

  /** Lists a watering plan's steps. Its moistures are the cells of the control that has them. */
  void list(WateringPlan plan, String title) {
    List<Expression> ofControls =
        efficienciesPct.values().stream()
            .flatMap(Expression::parts)
            .filter(Expression.Input.class::isInstance)
            .toList();
    levels.add(
        title,
        Cell.BLANK,
        words.text("key.day_m3"),
        Steps.over(
            plan.dayM3(),
            input -> ofControls.stream().filter(input::equals).findFirst().orElse(input)));
  }

  private Expression cell(Source source, Object scope, Expression input) {
    return cells.computeIfAbsent(List.of(source.id(), scope, input), unused -> input);
  }

  private Expression cell(Source source, String key, double value) {
    return cell(source, "", input(key, value));
  }

  /** A table for the activities, one for silt and wind, and one for erosion potential. */
  List<Block> tables() {
    List<Block> blocks = new ArrayList<>();
    rowsBySource.values().stream()
        .flatMap(List::stream)
        .collect(
            Collectors.groupingBy(
                row ->
                    row.source.isActivity() ? "activity" : row.source.erodes() ? "erosion" : "silt",
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (kind, rows) -> {
              Columns<Row> columns =
                  Columns.of(rows)
                      .text(words.text("source"), row -> row.source.name())
                      .cell(words.text("from"), row -> words.cell(row.span.afterMs()))
                      .cell(words.text("to"), row -> words.end(row.span.untilMs()));
              rows.stream()
                  .flatMap(row -> row.terms.keySet().stream())
                  .distinct()
                  .forEach(
                      key ->
                          columns.cell(
                              words.text(key), row -> row.terms.getOrDefault(key, Cell.BLANK)));
              for (boolean isGross : List.of(true, false)) {
                columns.under(words.text(isGross ? "gross-kg" : "net-kg"));
                pollutants.forEach(
                    pollutant ->
                        columns
                            .cell(
                                words.name("size", pollutant),
                                row ->
                                    Optional.ofNullable(
                                            (isGross ? row.gross : row.net).get(pollutant))
                                        .map(kg -> Cell.live(kg, 3))
                                        .orElse(Cell.BLANK))
                            .onlyIfAny(row -> row.gross.containsKey(pollutant)));
              }
              blocks.addAll(
                  List.of(
                      new Block.Heading(words.text("book." + kind)),
                      new Block.Paragraph(
                          words.text(
                              kind.equals("erosion") && !listsPeriods
                                  ? "book.erosion.years"
                                  : "book." + kind + ".key")),
                      columns.table()));
            });
    return blocks;
  }

  private List<Row> activity(SourceTrace trace) {
    Source source = trace.source();
    SourcePlan plan = trace.plan();
    boolean isSteady =
        plan.activities().isEmpty() && source.windStations().isEmpty() && !source.takesRain();
    source.declarations().work().stream()
        .filter(work -> source.method().isActivity())
        .forEach(
            work ->
                levels.add(
                    work.label().isEmpty() ? source.name() : work.label(),
                    words.cell(work.span().afterMs()),
                    words.text("key.quantity"),
                    work.quantity()));
    List<Row> rows = new ArrayList<>();
    Map<SourceParameters, Map<Pollutant, Expression>> perUnit = new HashMap<>();
    for (List<Tally> tallies :
        runs(
            trace.talliesIn(Span.ALWAYS),
            tally ->
                List.of(
                    plan.parameters().at(tally.span().untilMs()),
                    isSteady ? phasesOf(tally) : tally))) {
      Span span = spanOf(tallies);
      SourceParameters parameters = plan.parameters().at(span.untilMs());
      Map<Pollutant, Expression> kgPerUnit =
          perUnit.computeIfAbsent(parameters, unused -> listFactors(source, parameters, span));
      Masses gross = sum(tallies, Tally::gross);
      Masses net =
          sum(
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
      double byControls = share(sum(tallies, Tally::controlled).kg(size), gross.kg(size));
      rows.add(
          row(
              source,
              span,
              terms,
              grossKg,
              leftByControls(parameters, byControls),
              input("left", share(net.kg(size), gross.kg(size) * byControls)),
              gas -> share(net.kg(gas), gross.kg(gas))));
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
    Map<Expression, Expression> inputs = new HashMap<>();
    source.declarations().fleetWeightsT().stream()
        .filter(weight -> weight.span().holds(span.untilMs()))
        .forEach(
            weight -> {
              levels.add(
                  source.name(),
                  words.cell(weight.span().afterMs()),
                  words.text("key.fleet_weight_t"),
                  weight.value());
              inputs.put(input("fleet_weight_t", weight.value().value()), weight.value());
            });
    Map<Pollutant, Expression> workings = new EnumMap<>(Pollutant.class);
    for (Pollutant pollutant : pollutants) {
      if (!Double.isNaN(parameters.nothing().stated(pollutant))) {
        Expression working =
            Steps.over(
                factor.working(pollutant),
                input ->
                    inputs.getOrDefault(
                        input,
                        cell(
                            source,
                            OF_ONE_POLLUTANT.contains(input.key()) ? pollutant : "",
                            input)));
        workings.put(pollutant, working);
        factors.add(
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
        terms.add(isSame(times, 1) ? work.quantity() : work.quantity().times(times));
      }
    }
    if (terms.isEmpty()) {
      return input("quantity", total);
    }
    double declared = Expression.sum(terms).value();
    if (!isSame(declared, total)) {
      terms.add(Expression.of(total - declared));
    }
    return Expression.sum(terms);
  }

  private List<Row> siltWind(SourceTrace trace) {
    boolean isByTheGuide = analysis.study().isByTheGuide();
    List<Row> rows = new ArrayList<>();
    for (GuideMonth month : requireNonNull(analysis.guideBySource().get(trace.source().id()))) {
      Tally running = month.running();
      Expression windyPct = input("f", isByTheGuide ? month.windyPct() : running.windyPct());
      if (Double.isNaN(windyPct.value())) {
        continue;
      }
      Expression areaM2 = cell(trace.source(), "area_m2", month.parameters().areaM2());
      Expression siltPct = cell(trace.source(), "silt_pct", month.formula().siltPct());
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
          row(
              trace.source(),
              running.span(),
              terms,
              gross,
              leftByControls(
                  month.parameters(),
                  isByTheGuide
                      ? month.leftByControls()
                      : share(running.controlled().pm10Kg(), running.gross().pm10Kg())),
              isByTheGuide
                  ? Expression.of(1).minus(wetDays.over(days))
                  : input("left", share(running.net().pm10Kg(), running.controlled().pm10Kg())),
              gas -> 1));
    }
    return rows;
  }

  private List<Row> erosion(SourceTrace trace) {
    List<Row> rows = new ArrayList<>();
    for (List<Tally> tallies :
        runs(
            releases(trace),
            tally ->
                listsPeriods
                    ? tally
                    : List.of(
                        phasesOf(tally),
                        analysis
                            .study()
                            .calendar()
                            .dayOf(tally.span().untilMs())
                            .date()
                            .getYear()))) {
      double grossKg = sum(tallies, Tally::gross).tspKg();
      double netKg = sum(tallies, Tally::net).tspKg();
      Map<String, Cell> terms = new LinkedHashMap<>();
      Booking.Gust peak = tallies.get(0).peak().orElseThrow();
      Expression releasedGM2 =
          input("released", tallies.stream().mapToDouble(Tally::releasedGM2).sum());
      if (listsPeriods) {
        Expression potentialGM2 = potentialGM2(trace.source(), peak, terms);
        releasedGM2 =
            isSame(potentialGM2.value(), releasedGM2.value())
                ? potentialGM2.named("released")
                : releasedGM2;
      }
      double erodedM2 = 1000 * grossKg / releasedGM2.value();
      Expression areaM2 =
          cell(
              trace.source(),
              "area_m2",
              releasedGM2.value() > 0 && !isSame(erodedM2, peak.parameters().areaM2())
                  ? erodedM2
                  : peak.parameters().areaM2());
      terms.put("book.released", Cell.live(releasedGM2, 3));
      terms.put("key.area_m2", Cell.live(areaM2, 0));
      Expression gross = releasedGM2.times(areaM2).over(1000);
      Expression left = input("left", share(netKg, grossKg));
      terms.put("book.left", Cell.live(left, 5));
      // A gust may lift net dust from a surface whose gross dust is spent.
      rows.add(
          new Row(
              trace.source(),
              spanOf(tallies),
              terms,
              bySize(gross),
              bySize(grossKg > 0 ? gross.times(left) : Expression.of(netKg))));
    }
    return rows;
  }

  private Expression potentialGM2(Source source, Booking.Gust gust, Map<String, Cell> terms) {
    Pile pile = gust.parameters().pile();
    Expression windMS = input("u10", gust.reading().wind().drivingMS());
    Expression thresholdMS = cell(source, "threshold_m_s", pile.thresholdMS());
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

  private static Row row(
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
    return new Row(source, span, terms, gross, net);
  }

  /** A formula where every control was fully on all the time, and else the value. */
  private Expression leftByControls(SourceParameters parameters, double left) {
    List<Control> controls = parameters.controls();
    if (controls.isEmpty()
        || !isSame(
            left,
            controls.stream()
                .mapToDouble(control -> 1 - control.efficiency())
                .reduce(1, (one, other) -> one * other))) {
      return input("left", left);
    }
    return controls.stream()
        .map(
            control ->
                Expression.of(1)
                    .minus(
                        efficienciesPct.computeIfAbsent(control, this::listEfficiency).over(100)))
        .reduce(Expression::times)
        .orElseThrow();
  }

  private Expression listEfficiency(Control control) {
    Expression efficiencyPct =
        control.derivation() == null
            ? input("efficiency_pct", 100 * control.efficiency())
            : control.derivation().efficiencyPct();
    factors.add(
        words.text("removal.control", control.name()),
        Cell.BLANK,
        words.text("control.efficiency"),
        efficiencyPct);
    return efficiencyPct;
  }

  /** The guide's part for an activity's tally, where the guide's figure is the one shown. */
  private Optional<GuideFigure.Part> filed(Source source, Tally tally) {
    return analysis.guide().parts().getOrDefault(source.id(), List.of()).stream()
        .filter(part -> analysis.study().isByTheGuide() && part.running().equals(tally))
        .findFirst();
  }

  private static List<Tally> releases(SourceTrace trace) {
    return trace.talliesIn(Span.ALWAYS).stream()
        .filter(tally -> !tally.gross().isNothing() || !tally.net().isNothing())
        .toList();
  }

  private List<Phase> phasesOf(Tally tally) {
    return analysis.study().site().filing().phases().stream()
        .filter(phase -> phase.span().holds(tally.span().untilMs()))
        .toList();
  }

  /** Joins neighbours that have the same key. */
  private static List<List<Tally>> runs(List<Tally> tallies, Function<Tally, Object> key) {
    List<List<Tally>> runs = new ArrayList<>();
    for (Tally tally : tallies) {
      if (runs.isEmpty() || !key.apply(runs.get(runs.size() - 1).get(0)).equals(key.apply(tally))) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(tally);
    }
    return runs;
  }

  private static Span spanOf(List<Tally> tallies) {
    return tallies.get(0).span().hull(tallies.get(tallies.size() - 1).span());
  }

  private static Masses sum(List<Tally> tallies, Function<Tally, Masses> which) {
    return tallies.stream().map(which).reduce(Masses.ZERO, Masses::plus);
  }

  private static double share(double part, double whole) {
    return whole > 0 ? part / whole : 1;
  }

  private static boolean isSame(double one, double other) {
    return Math.abs(one - other) <= 1e-10 * Math.max(Math.abs(one), Math.abs(other));
  }
}
