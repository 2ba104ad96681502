package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryTerms;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.Projection;
import dev.saltation.report.analysis.Removal;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Chart;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Source;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The emissions by source, by phase, by group and through time, and what controls and rain removed.
 */
public record EmissionsSection(Analysis analysis, Wording words) {
  private static final int CHART_BY_DAY_UP_TO_DAYS = 62;

  private record Removed(String control, List<Source> sources, double pm10Kg) {}

  public List<Block> blocks() {
    MassUnit unit = MassUnit.of(analysis);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                new Block.Paragraph(
                    words.text("summary.key")
                        + (analysis.totals().terms().hasGases()
                            ? " " + words.text("summary.key.gases")
                            : ""))));
    if (analysis.totals().hasOneTotal()) {
      Analysis.Part whole = analysis.parts().get(0);
      SourceTree tree = SourceTree.of(analysis, whole, kg -> kg / unit.inKg(), words);
      blocks.addAll(
          Phrases.captioned(
              words.text("summary.sources"), tree.table(unit.symbol(), unit.decimals(), false)));
      blocks.addAll(otherGroups(whole, tree, unit));
    }
    if (!analysis.totals().terms().phases().isEmpty()) {
      analysis
          .partsOf(analysis.inventory(Breakdown.PHASE))
          .forEach(part -> blocks.addAll(ofPhase(part, unit)));
    }
    if (!analysis.isAllDeclared()) {
      blocks.addAll(throughTime(unit));
    }
    CapTable cap = new CapTable(analysis, words);
    if (!cap.fitsTheSummary()) {
      blocks.addAll(cap.blocks());
    }
    if (analysis.study().premise().isProjection()) {
      blocks.addAll(factors());
    }
    if (analysis.totals().hasOneTotal()) {
      blocks.addAll(removals(unit));
    }
    return blocks;
  }

  private List<Block> ofPhase(Analysis.Part part, MassUnit unit) {
    InventoryTerms.PhaseTime phase = requireNonNull(part.phase());
    SourceTree yearly = SourceTree.of(analysis, part, phase::tonnesAYear, words);
    boolean isWhole = !analysis.study().phase(phase.name()).isCutBy(analysis.study().bounds());
    String length =
        words.text(
                isWhole ? "phase.length" : "phase.length.cut",
                words.cell(part.span().afterMs()),
                words.end(part.span().untilMs()),
                phase.days())
            + (phase.years() < 1
                ? " " + words.text(isWhole ? "phase.short" : "phase.short.cut")
                : "");
    return Stream.of(
            Phrases.captioned(
                Phrases.titled(words.text("phase.yearly"), part, words),
                yearly.table(words.text("a-year", "t"), 3, false),
                length),
            Phrases.captioned(
                Phrases.titled(words.text("phase.daily"), part, words),
                SourceTree.of(analysis, part, phase::kgADay, words)
                    .table(words.text("kg-a-day"), 3, false)),
            analysis.totals().hasOneTotal() ? List.<Block>of() : otherGroups(part, yearly, unit))
        .flatMap(List::stream)
        .toList();
  }

  private List<Block> otherGroups(Analysis.Part part, SourceTree tree, MassUnit unit) {
    List<MassLine> lines = new ArrayList<>();
    analysis
        .totals()
        .groups()
        .forEach(
            (group, members) -> {
              List<Inventory.Row> rows =
                  part.rows().stream().filter(row -> members.contains(row.source())).toList();
              if (!rows.isEmpty()
                  && !tree.sums(
                      rows.stream().map(Inventory.Row::source).collect(Collectors.toSet()))) {
                lines.add(MassLine.sum(group, rows));
              }
            });
    return Phrases.captioned(
        Phrases.titled(words.text("groups"), part, words),
        MassLine.columns(lines, words.text("group"), SourceTree.estimated(analysis), unit, words)
            .table(),
        words.text("groups.key"));
  }

  private List<Block> throughTime(MassUnit unit) {
    List<MassLine> steps = byPeriod(analysis.steps());
    boolean byDay =
        !analysis.days().rows().isEmpty()
            && analysis.study().periods(Period.Kind.DAY).size() <= CHART_BY_DAY_UP_TO_DAYS;
    List<MassLine> charted = byDay ? byPeriod(analysis.days()) : steps;
    String step = analysis.step().label();
    Columns<MassLine> columns =
        MassLine.columns(steps, words.text(step), SourceTree.estimated(analysis), unit, words);
    List<Block> blocks =
        new ArrayList<>(
            Phrases.captioned(
                words.text("by." + step),
                columns.tableClosedBy(
                    analysis.totals().hasOneTotal()
                        ? List.of(MassLine.sum(words.text("total"), analysis.totals().rows()))
                        : List.of())));
    blocks.add(
        new Block.Charts(
            List.of(
                new Chart.Plot(
                    unit.heading(words.text("chart." + (byDay ? "day" : step))),
                    charted.stream().map(MassLine::label).toList(),
                    List.of(
                        new Chart.Series(
                            words.text("gross"),
                            charted.stream()
                                .map(line -> line.grossPm10Kg() / unit.inKg())
                                .toList()),
                        new Chart.Series(
                            words.text("net"),
                            charted.stream().map(line -> line.netPm10Kg() / unit.inKg()).toList())),
                    true))));
    return blocks;
  }

  private List<MassLine> byPeriod(Inventory inventory) {
    return inventory.rows().stream()
        .collect(Collectors.groupingBy(Inventory.Row::period, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            period ->
                MassLine.sum(
                    words.language().period(Period.parse(period.getKey())), period.getValue()))
        .toList();
  }

  private List<Block> factors() {
    Projection projection = new Projection(analysis.study(), analysis.inventory(Breakdown.YEAR));
    Columns<Inventory.Row> columns =
        Columns.of(
                analysis.active().stream()
                    .map(trace -> analysis.total(trace.source().id()))
                    .filter(
                        row ->
                            Double.isFinite(
                                projection.gM2AMonth(row, Breakdown.TOTAL, Pollutant.PM10)))
                    .toList())
            .text(words.text("source"), row -> Phrases.sourceName(analysis.study(), row.source()))
            .cell(words.text("from"), row -> words.cell(activeSpan(row).afterMs()))
            .cell(words.text("to"), row -> words.end(activeSpan(row).untilMs()))
            .under(words.text("projection.factors.unit"));
    Pollutant.PARTICLES.forEach(
        size ->
            columns.number(
                words.name("size", size),
                2,
                row -> projection.gM2AMonth(row, Breakdown.TOTAL, size)));
    return Phrases.captioned(
        words.text("projection.factors"), columns.table(), words.text("projection.factors.key"));
  }

  private Span activeSpan(Inventory.Row row) {
    return analysis.study().source(row.source()).source().active().cutBy(analysis.study().span());
  }

  private List<Block> removals(MassUnit unit) {
    Map<String, Removed> byControl = new TreeMap<>();
    for (Removal removal : Removal.of(analysis.study(), analysis.totals())) {
      if (removal.control() != null || Math.abs(removal.pm10Kg()) > 1e-9) {
        // The rain sorts last.
        byControl.merge(
            removal.control() == null ? "1" : "0" + removal.control(),
            new Removed(
                removal.control() == null
                    ? words.text("rain")
                    : words.text("removal.control", removal.control()),
                List.of(analysis.study().source(removal.source()).source()),
                removal.pm10Kg()),
            (sum, next) ->
                new Removed(
                    sum.control,
                    Stream.concat(sum.sources.stream(), next.sources.stream()).toList(),
                    sum.pm10Kg + next.pm10Kg));
      }
    }
    return Phrases.captioned(
        words.text("removal"),
        Columns.of(List.copyOf(byControl.values()))
            .text(
                words.text("sources"),
                line -> Phrases.sources(line.sources, analysis.study(), words))
            .text(words.text("removal.by"), Removed::control)
            .summed(
                unit.heading(words.name("size", Pollutant.PM10)),
                unit.decimals(),
                line -> line.pm10Kg / unit.inKg())
            .tableWithTotal(words.text("total")),
        byControl.size() > 1 ? words.text("removal.key") : "");
  }
}
