package dev.saltation.report.section;

import dev.saltation.inventory.Inventory;
import dev.saltation.method.Expression;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Source;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A value for each row and each month or year, with the periods across: a calendar year of months
 * to a table, or twelve years.
 */
record PeriodGrid(Analysis analysis, Wording words) {
  private static final int MOST_ACROSS = 12;

  /** A row that is blank all across a table is left out of it. */
  <R> List<Block> of(
      String caption,
      String heading,
      List<R> rows,
      Function<R, String> label,
      BiFunction<R, Period, Cell> value,
      boolean withSums) {
    List<Period> periods = analysis.study().periods(analysis.step());
    Map<Integer, List<Period>> tables =
        IntStream.range(0, periods.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        analysis.step() == Period.Kind.MONTH && periods.size() > MOST_ACROSS
                            ? periods.get(i).firstDay().getYear()
                            : i / MOST_ACROSS,
                    TreeMap::new,
                    Collectors.mapping(periods::get, Collectors.toList())));
    List<Block> blocks = new ArrayList<>();
    for (List<Period> across : tables.values()) {
      Columns<R> columns =
          Columns.of(
                  rows.stream()
                      .filter(
                          row ->
                              across.stream()
                                  .anyMatch(period -> !value.apply(row, period).equals(Cell.BLANK)))
                      .toList())
              .text(heading, label);
      across.forEach(
          period -> columns.cell(words.language().period(period), row -> value.apply(row, period)));
      Block.Table table = columns.table();
      String span =
          words.language().period(across.get(0))
              + " – "
              + words.language().period(across.get(across.size() - 1));
      blocks.addAll(
          Phrases.captioned(
              tables.size() == 1 ? caption : caption + " (" + span + ")",
              withSums ? summed(table) : table));
    }
    return blocks;
  }

  private Block.Table summed(Block.Table table) {
    List<Block.Column> columns = new ArrayList<>(table.columns());
    columns.add(new Block.Column("", words.text("total")));
    List<List<Cell>> rows =
        table.rows().stream()
            .map(
                cells ->
                    Stream.concat(cells.stream(), Stream.of(sum(cells.stream().skip(1).toList())))
                        .toList())
            .toList();
    List<Cell> totals = new ArrayList<>(List.of(Cell.of(words.text("total"))));
    IntStream.range(1, columns.size())
        .forEach(column -> totals.add(sum(rows.stream().map(cells -> cells.get(column)).toList())));
    return new Block.Table(columns, rows, List.of(totals), table.mostPrinted());
  }

  private static Cell sum(List<Cell> cells) {
    List<Cell.Live> known =
        cells.stream().filter(Cell.Live.class::isInstance).map(Cell.Live.class::cast).toList();
    boolean isPartial =
        cells.contains(Cell.UNKNOWN)
            || known.stream().anyMatch(cell -> cell.mark() == Cell.Mark.AT_LEAST);
    return known.isEmpty()
        ? (isPartial ? Cell.UNKNOWN : Cell.BLANK)
        : Cell.live(
            Expression.sum(known.stream().map(Cell.Live::expression).toList()),
            known.get(0).decimals(),
            isPartial ? Cell.Mark.AT_LEAST : Cell.Mark.NONE);
  }

  /** Looks an inventory's rows up by source and period. */
  static BiFunction<Source, Period, Optional<Inventory.Row>> rowsOf(
      Inventory inventory, SiteCalendar calendar) {
    Map<List<String>, Inventory.Row> rows =
        inventory.rows().stream()
            .collect(Collectors.toMap(row -> List.of(row.source(), row.period()), row -> row));
    return (source, period) ->
        Optional.ofNullable(rows.get(List.of(source.id(), period.label())))
            .filter(row -> !calendar.spanOf(period).cutBy(source.active()).isEmpty());
  }
}
