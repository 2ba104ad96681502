package dev.saltation.report.section;

import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.Projection;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Parameter;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The details: each source through time, the rates for modellers, where the parameters come from,
 * and the workings.
 */
public record Annex(Analysis analysis, Wording words) {
  private static final int MOST_PARAMETER_ROWS = 150;

  private record Rate(SourcePlan plan, Inventory.Row row, Span span) {
    double gS(Pollutant pollutant) {
      return 1000
          * InventoryColumns.kg(row.net(), pollutant)
          / ((double) span.lengthMs() / Millis.SECOND);
    }

    double areaM2() {
      return Projection.areaTimeM2Ms(plan, span) / span.lengthMs();
    }
  }

  public List<Block> throughTime() {
    if (analysis.isAllDeclared() || analysis.study().periods(analysis.step()).size() < 2) {
      return List.of();
    }
    MassUnit unit = MassUnit.of(analysis);
    String step = analysis.step().label();
    PeriodGrid grid = new PeriodGrid(analysis, words);
    BiFunction<Source, Period, Optional<Inventory.Row>> rows =
        PeriodGrid.rowsOf(analysis.steps(), analysis.study().calendar());
    List<Block> blocks =
        new ArrayList<>(
            grid.of(
                unit.heading(words.text("grid." + step)),
                words.text("source"),
                analysis.active().stream().map(SourceTrace::source).toList(),
                Source::name,
                (source, period) ->
                    rows.apply(source, period)
                        .map(
                            row ->
                                Cell.of(
                                    InventoryColumns.kg(row.net(), Pollutant.PM10) / unit.inKg(),
                                    unit.decimals() - 1))
                        .orElse(Cell.BLANK),
                false));
    blocks.addAll(
        grid.of(
            words.text("grid.activity." + step),
            words.text("source"),
            analysis.active().stream()
                .filter(trace -> !trace.plan().activities().isEmpty())
                .toList(),
            trace ->
                trace.source().name()
                    + " ("
                    + Phrases.unit(
                        (ActivityFactor) trace.plan().parameters().at(0).formula(), words)
                    + ")",
            (trace, period) ->
                trace.talliesIn(analysis.study().calendar().spanOf(period)).stream()
                    .map(Tally::quantity)
                    .reduce(Double::sum)
                    .map(quantity -> Cell.of(quantity, quantity < 100 ? 1 : 0))
                    .orElse(Cell.BLANK),
            false));
    return blocks;
  }

  public List<Block> rates() {
    List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(words.text("rates.key"))));
    for (Analysis.Part part : analysis.parts()) {
      List<Rate> rates =
          part.rows().stream()
              .map(row -> rate(part, row))
              .sorted(
                  Comparator.comparingDouble(
                      rate -> Double.isNaN(rate.gS(Pollutant.PM10)) ? 0 : -rate.gS(Pollutant.PM10)))
              .toList();
      List<Pollutant> pollutants = SourceTree.estimated(analysis);
      Columns<Rate> columns =
          Columns.of(rates)
              .text(words.text("source"), rate -> rate.plan.source().name())
              .under("g/s");
      pollutants.forEach(
          pollutant ->
              columns.number(
                  words.name("size", pollutant), Cell.SCIENTIFIC, rate -> rate.gS(pollutant)));
      columns
          .under("")
          .cell(
              words.text("key.area_m2"),
              rate -> rate.areaM2() > 0 ? Cell.of(rate.areaM2(), 0) : Cell.BLANK)
          .onlyIfAny(rate -> rate.areaM2() > 0)
          .under("g/(s·m²)");
      pollutants.stream()
          .filter(Pollutant::isParticleSize)
          .forEach(
              size ->
                  columns
                      .cell(
                          words.name("size", size),
                          rate ->
                              rate.areaM2() > 0
                                  ? Cell.of(rate.gS(size) / rate.areaM2(), Cell.SCIENTIFIC)
                                  : Cell.BLANK)
                      .onlyIfAny(rate -> rate.areaM2() > 0));
      blocks.addAll(
          Phrases.captioned(
              Phrases.titled(words.text("rates.table"), part, words), columns.table()));
    }
    return blocks;
  }

  private Rate rate(Analysis.Part part, Inventory.Row row) {
    SourcePlan plan = analysis.study().source(row.source());
    return new Rate(plan, row, part.span().cutBy(plan.source().active()));
  }

  /** A value that the site file just states is in its method's table already. */
  public List<Block> parameters() {
    Study study = analysis.study();
    ParameterTables tables = new ParameterTables(study.span(), words);
    Map<ParameterTables.Dated<Parameter>, List<Source>> sources = new LinkedHashMap<>();
    for (SourceTrace trace : analysis.active()) {
      Source source = trace.source();
      long firstMs = study.span().cutBy(source.active()).afterMs();
      for (ParameterTables.Dated<Parameter> dated :
          new ParameterTables(study.span().cutBy(source.active()), words)
              .changes(trace.plan().parameters(), SourceParameters::listed)) {
        Parameter parameter = dated.value();
        boolean isPlain =
            dated.fromMs() == firstMs
                && parameter.basis().isEmpty()
                && parameter.origin() == Parameter.Origin.SITE_FILE
                && !MethodSection.isLeftToTheAnnex(parameter.key());
        if (!isPlain
            && parameter.origin() != Parameter.Origin.TRAFFIC
            && (source.takesRain() || !parameter.key().equals("rain"))) {
          sources
              .computeIfAbsent(
                  new ParameterTables.Dated<>(
                      dated.fromMs() == firstMs ? study.span().afterMs() : dated.fromMs(),
                      parameter),
                  unused -> new ArrayList<>())
              .add(source);
        }
      }
    }
    return Phrases.captioned(
        words.text("parameters.table"),
        Columns.of(
                sources.entrySet().stream()
                    .sorted(
                        Comparator.comparing(
                                (Map.Entry<ParameterTables.Dated<Parameter>, List<Source>> line) ->
                                    line.getKey().fromMs())
                            .thenComparing(
                                line -> words.text("key." + line.getKey().value().key())))
                    .toList())
            .text(words.text("parameter"), line -> words.text("key." + line.getKey().value().key()))
            .text(words.text("sources"), line -> Phrases.sources(line.getValue(), study, words))
            .cell(words.text("from"), line -> words.cell(line.getKey().fromMs()))
            .onlyIfAny(line -> line.getKey().fromMs() > study.span().afterMs())
            .cell(words.text("value"), line -> tables.value(line.getKey().value()))
            .text(words.text("basis"), line -> tables.origin(line.getKey().value()))
            .table()
            .printingAtMost(MOST_PARAMETER_ROWS),
        words.text("parameters.key"));
  }

  /** Each exhaust's factors with their numbers put in, once for the sources that share them. */
  public List<Block> exhausts() {
    Map<ActivityFactor, Set<Source>> sources = new LinkedHashMap<>();
    for (SourceTrace trace : analysis.active()) {
      if (trace.source().method().isExhaust()) {
        Phrases.inForce(trace.plan(), analysis.study())
            .forEach(
                parameters ->
                    sources
                        .computeIfAbsent(
                            (ActivityFactor) parameters.formula(), unused -> new LinkedHashSet<>())
                        .add(trace.source()));
      }
    }
    List<Block> blocks = new ArrayList<>();
    sources.forEach(
        (factor, sharing) ->
            blocks.add(
                new Block.Workings(
                    Stream.concat(
                            Stream.of(Phrases.sources(sharing, analysis.study(), words)),
                            Stream.of(Pollutant.values())
                                .filter(
                                    pollutant -> !Double.isNaN(factor.perUnit(0).stated(pollutant)))
                                .map(pollutant -> FormulaLines.line(factor, pollutant, words)))
                        .toList())));
    return blocks;
  }

  /**
   * The workings of each source that measured wind drives. One that emitted nothing has none to
   * show.
   */
  public List<Block> workings() {
    List<Block> blocks = new ArrayList<>();
    List<Source> idle = new ArrayList<>();
    Set<String> keys = new LinkedHashSet<>();
    for (SourceTrace trace : analysis.active()) {
      Inventory.Row total = analysis.total(trace.source().id());
      if (trace.source().windStations().isEmpty()) {
        continue;
      }
      Masses shown = trace.erodes() ? total.gross() : total.net();
      if (shown != null && shown.isNothing() && analysis.active().size() > 1) {
        idle.add(trace.source());
      } else {
        // Each key to a table is given once.
        new SourceSheet(analysis, trace, words)
            .blocks().stream()
                .filter(block -> !(block instanceof Block.Paragraph key) || keys.add(key.text()))
                .forEach(blocks::add);
      }
    }
    if (!idle.isEmpty()) {
      blocks.add(
          new Block.Paragraph(
              words.text("workings.idle", Phrases.sources(idle, analysis.study(), words))));
    }
    return blocks;
  }
}
