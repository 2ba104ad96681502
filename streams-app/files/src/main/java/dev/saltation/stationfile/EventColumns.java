package dev.saltation.stationfile;

import dev.saltation.input.BadInputException;
import dev.saltation.input.Problem;
import dev.saltation.stationfile.layout.Column;
import dev.saltation.stationfile.layout.TimeColumns;
import dev.saltation.stationfile.layout.TimeFinder;
import dev.saltation.stationfile.table.Input;
import dev.saltation.stationfile.table.Packing;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The header of an events file, and where its rows have each field. */
record EventColumns(
    Table table, Row names, TimeColumns time, Map<String, Column> fields, List<Column> unknown) {
  static final List<String> FIELDS =
      List.of(
          "time",
          "type",
          "source",
          "station",
          "name",
          "fraction",
          "quantity",
          "until",
          "id",
          "cancelled",
          "by",
          "note",
          "efficiency_pct");

  /**
   * The headers that a field goes by, in English, Spanish and Portuguese, with no spaces or
   * accents.
   */
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("type", "tipo(de)?(evento)?"),
          Map.entry("source", "fuente|fonte"),
          Map.entry("station", "estacion|estacao"),
          Map.entry("name", "nombre|nome"),
          Map.entry("fraction", "fraccion|fracao"),
          Map.entry("quantity", "cantidad|quantidade"),
          Map.entry(
              "until", "hasta|ate|(fecha|data)?(de)?(fin|fim|termino)|(fecha|data)(final|hasta)"),
          Map.entry("cancelled", "canceled|cancelad[oa]|anulad[oa]"),
          Map.entry("by", "por|responsable|responsavel"),
          Map.entry("note", "notes|notas?|observa(cion|ciones|cao|coes)|comentarios?"),
          Map.entry("efficiency_pct", "(efficiency|eficiencia)(pct)?"));

  /** Names that stand for the time where no column has a usual one. */
  private static final Pattern OTHER_TIME = Pattern.compile("from|start|desde|inicio|month|mes");

  static EventColumns find(Input input) {
    return Packing.find(
        input,
        ways -> ways.stream().flatMap(table -> in(table).stream()).findFirst(),
        "header with the columns time and type; an events file begins 'time,type,source,station,name,fraction,quantity,until', and a grid of activity has each month with its year, as 'source,2024-01,2024-02'");
  }

  /** The field's cell, which is empty where the file has no such column. */
  String cell(Row row, String field) {
    Column column = fields.get(field);
    return column == null ? "" : row.cell(column.index());
  }

  private static Optional<EventColumns> in(Table table) {
    if (table.isAligned()) {
      return Optional.empty();
    }
    List<Row> head = table.head();
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      List<Column> columns = Column.of(row, List.of());
      if (columns.stream().anyMatch(column -> fieldOf(column).equals("type"))) {
        List<Column> others =
            columns.stream()
                .filter(
                    column -> !FIELDS.contains(fieldOf(column)) || fieldOf(column).equals("time"))
                .toList();
        Optional<TimeColumns> time =
            TimeFinder.byName(others, head.subList(i + 1, head.size()))
                .or(() -> TimeFinder.byName(others, List.of()))
                .or(() -> otherTime(others));
        if (time.isPresent()) {
          return Optional.of(of(table, row, time.get(), columns));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<TimeColumns> otherTime(List<Column> columns) {
    return columns.stream()
        .filter(column -> OTHER_TIME.matcher(column.key()).matches())
        .findFirst()
        .map(column -> new TimeColumns(List.of(column), List.of(), TimeColumns.HourStyle.HOURS));
  }

  private static EventColumns of(Table table, Row names, TimeColumns time, List<Column> columns) {
    Map<String, Column> fields = new HashMap<>();
    List<Column> unknown = new ArrayList<>();
    for (Column column : columns) {
      if (column.name().isEmpty() || time.all().contains(column)) {
        continue;
      }
      if (!FIELDS.contains(fieldOf(column))) {
        unknown.add(column);
      } else if (fields.put(fieldOf(column), column) != null) {
        throw new BadInputException(
            new Problem(
                    table.name(), names.line(), "the column " + column.label() + " is given twice")
                .toString());
      }
    }
    return new EventColumns(table, names, time, fields, unknown);
  }

  private static String fieldOf(Column column) {
    return Spelling.meaningOf(column.key(), OTHER_NAMES);
  }
}
