package dev.saltation.report.section;

import dev.saltation.method.Expression;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Each source's emission as rows of formulas, from its inputs to its kilograms, for the workbook.
 */
final class LiveCalculation {
  /** Past this many periods with a release, the rows are years, since each takes 3 kB of heap. */
  private static final int MOST_PERIOD_ROWS = 5000;

  final CalculationInputs inputs;
  private final Wording words;
  private final List<Pollutant> pollutants;
  private final boolean listsPeriods;
  private final Map<String, List<CalculationRow>> rowsBySource = new LinkedHashMap<>();

  LiveCalculation(Analysis analysis, Wording words) {
    this.words = words;
    pollutants = SourceTree.estimated(analysis);
    inputs = new CalculationInputs(words);
    List<SourceTrace> active = analysis.active();
    listsPeriods =
        active.stream()
                .filter(SourceTrace::erodes)
                .mapToLong(trace -> ErosionRows.releases(trace).size())
                .sum()
            <= MOST_PERIOD_ROWS;
    ErosionRows erosion = new ErosionRows(analysis, inputs, listsPeriods);
    ActivityRows activity = new ActivityRows(analysis, words, pollutants, inputs);
    SiltWindRows siltWind = new SiltWindRows(analysis, inputs);
    for (SourceTrace trace : active) {
      rowsBySource.put(
          trace.source().id(),
          trace.erodes()
              ? erosion.of(trace)
              : trace.source().isActivity() ? activity.of(trace) : siltWind.of(trace));
    }
  }

  /** A source's kilograms in a part, as the sum of its rows. */
  Expression kg(String source, Analysis.Part part, Pollutant pollutant, boolean isGross) {
    return Expression.sum(
        rowsBySource.getOrDefault(source, List.of()).stream()
            .filter(row -> part.phase() == null || part.span().holds(row.span().untilMs()))
            .map(row -> (isGross ? row.gross() : row.net()).get(pollutant))
            .filter(Objects::nonNull)
            .toList());
  }

  /** A table for the activities, one for silt and wind, and one for erosion potential. */
  List<Block> tables() {
    List<Block> blocks = new ArrayList<>();
    rowsBySource.values().stream()
        .flatMap(List::stream)
        .collect(
            Collectors.groupingBy(
                row ->
                    row.source().isActivity()
                        ? "activity"
                        : row.source().erodes() ? "erosion" : "silt",
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (kind, rows) -> {
              Columns<CalculationRow> columns =
                  Columns.of(rows)
                      .text(words.text("source"), row -> row.source().name())
                      .cell(words.text("from"), row -> words.cell(row.span().afterMs()))
                      .cell(words.text("to"), row -> words.end(row.span().untilMs()));
              rows.stream()
                  .flatMap(row -> row.terms().keySet().stream())
                  .distinct()
                  .forEach(
                      key ->
                          columns.cell(
                              words.text(key), row -> row.terms().getOrDefault(key, Cell.BLANK)));
              for (boolean isGross : List.of(true, false)) {
                columns.under(words.text(isGross ? "gross-kg" : "net-kg"));
                pollutants.forEach(
                    pollutant ->
                        columns
                            .cell(
                                words.name("size", pollutant),
                                row ->
                                    Optional.ofNullable(
                                            (isGross ? row.gross() : row.net()).get(pollutant))
                                        .map(kg -> Cell.live(kg, 3))
                                        .orElse(Cell.BLANK))
                            .onlyIfAny(row -> row.gross().containsKey(pollutant)));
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
}
