package dev.saltation.report.section;

import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.ExpressionWriter;
import dev.saltation.report.document.Wording;
import dev.saltation.site.DeclaredWork;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The activity levels that the site file declares, with the steps from volumes and routes; and the
 * fuel.
 */
public record ActivitySection(Analysis analysis, Wording words) {
  private record Declared(Source source, DeclaredWork work, String unit) {}

  private record Weight(Source source, Span span, Expression weightT) {}

  private record Fuel(SourceTrace trace, String unit) {}

  public List<Block> blocks() {
    return Stream.of(declared(false), declared(true), fleetWeights(), fuel())
        .flatMap(List::stream)
        .toList();
  }

  /** A line for each intermediate result that is worked out. */
  static List<String> steps(Expression whole, Wording words) {
    return whole
        .parts()
        .filter(
            part ->
                part instanceof Expression.Named named
                    && named.definition() instanceof Expression.Operation)
        .map(
            step ->
                words.formula(
                    "%s = %s = %s",
                    Phrases.nameOf(step, words), ExpressionWriter.text(step, words), step.value()))
        .distinct()
        .toList();
  }

  /** Trips feed road dust and exhaust alike, and are listed once. */
  private List<Block> declared(boolean ofTraffic) {
    Map<List<Object>, Declared> lines = new LinkedHashMap<>();
    for (SourceTrace trace : analysis.active()) {
      Source source = trace.source();
      for (DeclaredWork work :
          source.method().isActivity() ? source.declarations().work() : List.<DeclaredWork>of()) {
        if (roundTrips(work).isPresent() == ofTraffic
            && !work.span().cutBy(analysis.study().span()).isEmpty()) {
          lines.putIfAbsent(
              List.of(ofTraffic ? "" : source.id(), ofTraffic ? work : lines.size()),
              new Declared(
                  source,
                  work,
                  Phrases.unit(
                      (ActivityFactor)
                          trace.plan().parameters().at(work.span().untilMs()).formula(),
                      words)));
        }
      }
    }
    List<Declared> sorted =
        lines.values().stream()
            .sorted(
                Comparator.comparingLong((Declared line) -> line.work.span().afterMs())
                    .thenComparing(line -> label(line, ofTraffic)))
            .toList();
    Columns<Declared> columns =
        Columns.of(sorted)
            .text(words.text(ofTraffic ? "traffic.flow" : "source"), line -> label(line, ofTraffic))
            .cell(words.text("from"), line -> words.cell(line.work.span().afterMs()))
            .cell(words.text("to"), line -> words.end(line.work.span().untilMs()))
            .text(
                words.text("work.steps"),
                line ->
                    workedOut(
                            ofTraffic ? roundTrips(line.work).orElseThrow() : line.work.quantity())
                        + (line.work.basis().isEmpty() ? "" : "\n" + line.work.basis()));
    if (ofTraffic) {
      columns
          .number(
              words.text("key.round_trips"),
              Cell.DIGITS,
              line -> roundTrips(line.work).orElseThrow().value())
          .number(
              words.text("key.one_way_km"),
              Cell.DIGITS,
              line ->
                  line.work
                      .quantity()
                      .parts()
                      .filter(
                          part ->
                              part instanceof Expression.Input input
                                  && input.key().equals("one_way_km"))
                      .findFirst()
                      .orElseThrow()
                      .value());
    }
    return Phrases.captioned(
        words.text(ofTraffic ? "traffic" : "work"),
        columns
            .cell(
                ofTraffic ? words.text("unit.vehicle-km") : words.text("key.quantity"),
                line ->
                    ofTraffic
                        ? Cell.of(line.work.quantity().value(), 1)
                        : Cell.of(line.work.quantity().value(), Cell.DIGITS))
            .text(words.text("key.unit"), Declared::unit)
            .onlyIfAny(line -> !ofTraffic)
            .text(
                words.text("work.per"),
                line ->
                    line.work.per() == null
                        ? words.text("work.whole")
                        : words.name("one", line.work.per()))
            .onlyIfAny(line -> line.work.per() != null)
            .table(),
        words.text(ofTraffic ? "traffic.key" : "work.key"));
  }

  private static String label(Declared line, boolean ofTraffic) {
    return ofTraffic
        ? line.work.label()
        : line.source.name() + (line.work.label().isEmpty() ? "" : ", " + line.work.label());
  }

  /** The arithmetic, with each number's unit. */
  private String workedOut(Expression result) {
    Expression definition = ((Expression.Named) result).definition();
    return definition instanceof Expression.Operation
        ? ExpressionWriter.withUnits(definition, words)
        : words.text("work.given");
  }

  private static Optional<Expression> roundTrips(DeclaredWork work) {
    return work.quantity()
        .parts()
        .filter(part -> part instanceof Expression.Named named && named.key().equals("round_trips"))
        .reduce((followed, own) -> own);
  }

  private List<Block> fleetWeights() {
    List<Weight> weights =
        analysis.active().stream()
            .flatMap(
                trace ->
                    trace.source().declarations().fleetWeightsT().stream()
                        .map(weight -> new Weight(trace.source(), weight.span(), weight.value())))
            .filter(
                weight ->
                    !weight.span.cutBy(analysis.study().span()).isEmpty()
                        && ((Expression.Named) weight.weightT).definition()
                            instanceof Expression.Operation)
            .toList();
    return Phrases.captioned(
        words.text("fleet"),
        Columns.of(weights)
            .text(words.text("source"), weight -> weight.source.name())
            .cell(words.text("from"), weight -> words.cell(weight.span.afterMs()))
            .cell(words.text("to"), weight -> words.end(weight.span.untilMs()))
            .text(words.text("work.steps"), weight -> workedOut(weight.weightT))
            .number(words.text("key.fleet_weight_t"), 3, weight -> weight.weightT.value())
            .table(),
        words.text("fleet.key"));
  }

  List<Block> fuel() {
    List<Fuel> known = new ArrayList<>();
    List<Source> unknown = new ArrayList<>();
    for (SourceTrace trace : analysis.active()) {
      List<SourceParameters> all = Phrases.inForce(trace.plan(), analysis.study());
      if (trace.source().isActivity()
          && all.stream()
              .anyMatch(parameters -> !Double.isNaN(fuelPerUnit(trace.source(), parameters)))) {
        known.add(
            new Fuel(
                trace,
                isLoggedAsFuel(trace.source(), all.get(0))
                    ? Phrases.unit((ActivityFactor) all.get(0).formula(), words)
                    : words.text("unit.l")));
      } else if (trace.source().isCombustion()) {
        unknown.add(trace.source());
      }
    }
    List<Block> blocks = new ArrayList<>();
    known.stream()
        .collect(
            Collectors.groupingBy(
                Fuel::unit, TreeMap::new, Collectors.mapping(Fuel::trace, Collectors.toList())))
        .forEach(
            (unit, traces) ->
                blocks.addAll(
                    new PeriodGrid(analysis, words)
                        .of(
                            words.text("fuel." + analysis.step().label(), unit),
                            words.text("source"),
                            traces,
                            trace -> trace.source().name(),
                            this::fuelIn,
                            true)));
    if (!known.isEmpty() && !unknown.isEmpty()) {
      blocks.add(
          new Block.Paragraph(
              words.text("fuel.unknown", Phrases.sources(unknown, analysis.study(), words))));
    }
    return blocks;
  }

  private Cell fuelIn(SourceTrace trace, Period period) {
    List<Tally> tallies = trace.talliesIn(analysis.study().calendar().spanOf(period));
    return tallies.isEmpty()
        ? Cell.BLANK
        : Cell.live(
            Expression.of(
                tallies.stream()
                    .mapToDouble(
                        tally ->
                            tally.quantity()
                                * fuelPerUnit(
                                    trace.source(),
                                    trace.plan().parameters().at(tally.span().untilMs())))
                    .sum()),
            0);
  }

  private static boolean isLoggedAsFuel(Source source, SourceParameters parameters) {
    return source.method() == EmissionMethod.GENERATOR
        && !((ActivityFactor) parameters.formula()).unit().equals("h");
  }

  /** NaN where the source states none. */
  private static double fuelPerUnit(Source source, SourceParameters parameters) {
    return isLoggedAsFuel(source, parameters)
        ? 1
        : Stream.of("fuel_l_h", "fuel_l_km", "fuel_l_per_unit")
            .map(parameters::number)
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
  }
}
