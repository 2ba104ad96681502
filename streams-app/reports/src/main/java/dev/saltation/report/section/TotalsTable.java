package dev.saltation.report.section;

import dev.saltation.method.EquivalentPm;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The totals of each pollutant: resuspension and combustion apart, and together. */
record TotalsTable(Analysis analysis, Wording words) {
  private record Line(Cell.Label label, SourceTree.Node node) {}

  List<Block> blocks(
      List<Analysis.Part> parts, Function<Analysis.Part, SourceTree> trees, MassUnit unit) {
    List<Line> lines = new ArrayList<>();
    for (Analysis.Part part : parts) {
      SourceTree tree = trees.apply(part);
      lines.add(
          new Line(
              new Cell.Label(part.phase() == null ? tree.total.name : part.name(), 0, true),
              tree.total));
      tree.kinds().forEach(kind -> lines.add(new Line(new Cell.Label(kind.name, 1, false), kind)));
    }
    Columns<Line> columns =
        Columns.of(lines).cell("", Line::label).under(unit.heading(words.text("net-emission")));
    SourceTree.estimated(analysis)
        .forEach(
            pollutant ->
                columns.cell(
                    words.name("size", pollutant),
                    line -> line.node.cell(pollutant, false, unit.decimals())));
    boolean hasEquivalent = analysis.totals().terms().hasEquivalentPm();
    columns.under(unit.heading(words.text("equivalent")));
    for (Pollutant size : EquivalentPm.SIZES) {
      columns
          .cell(
              words.name("size", size),
              line ->
                  Cell.live(
                      EquivalentPm.of(size, pollutant -> line.node.mass(pollutant, false)),
                      unit.decimals(),
                      line.node.subtotal(false).isEquivalentPartial(size)
                          ? Cell.Mark.AT_LEAST
                          : Cell.Mark.NONE))
          .onlyIfAny(line -> hasEquivalent && SourceTree.estimated(analysis).contains(size));
    }
    Block.Table table = columns.table();
    boolean hasMarks =
        table.rows().stream()
            .flatMap(List::stream)
            .anyMatch(
                cell ->
                    cell.equals(Cell.UNKNOWN)
                        || (cell instanceof Cell.Live live && live.mark() == Cell.Mark.AT_LEAST));
    return Phrases.captioned(
        words.text("summary.totals"),
        table,
        ((hasMarks ? words.text("summary.marks") : "")
                + " "
                + (SourceTree.lacksMostTsp(analysis) ? words.text("summary.no-tsp") : ""))
            .strip(),
        hasEquivalent ? words.text("equivalent.key") : "");
  }
}
