package dev.saltation.stationfile.layout;

import dev.saltation.input.Names;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Table;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A header's columns as a form offers them, each under a value that {@code --column} takes. */
record ColumnMenu(List<Column> columns) {
  private static final int LONGEST_SHOWN = 60;

  /** For a file in which no time was found: by number, as its widest reading parts it. */
  static List<Decisions.Column> byNumber(List<Table> ways) {
    Row last =
        ways.stream()
            .map(Table::head)
            .filter(head -> !head.isEmpty())
            .map(head -> head.get(head.size() / 2))
            .max(Comparator.comparingInt(Row::size))
            .orElseThrow();
    return IntStream.range(0, Math.min(last.size(), Header.MOST_COLUMNS))
        .mapToObj(
            index ->
                new Decisions.Column(Integer.toString(index + 1), "", shortened(last.cell(index))))
        .toList();
  }

  List<Decisions.Column> withSamples(List<Row> data) {
    Map<String, Decisions.Column> byValue = new LinkedHashMap<>();
    for (Column column : columns) {
      byValue.computeIfAbsent(
          valueOf(column),
          value ->
              new Decisions.Column(
                  value,
                  shortened(column.name()),
                  shortened(column.cellsIn(data).findFirst().orElse(""))));
    }
    return List.copyOf(byValue.values());
  }

  /** A name lasts when the logger's program adds a column, so a number is the last resort. */
  String valueOf(Column column) {
    boolean isShared =
        !column.isTag()
            && columns.stream()
                .anyMatch(
                    other -> other.index() != column.index() && other.name().equals(column.name()));
    return column.name().isEmpty() || isShared
        ? Integer.toString(column.index() + 1)
        : column.name();
  }

  String valueOf(List<Column> joined) {
    return joined.stream().map(this::valueOf).collect(Collectors.joining("+"));
  }

  private static String shortened(String text) {
    return Names.shortened(text, LONGEST_SHOWN);
  }
}
