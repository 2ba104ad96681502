package dev.saltation.report.document;

import java.util.List;

/** A part of a section. All its text is plain, and each form escapes it as it must. */
public sealed interface Block {
  /** Starts a topic within a section. */
  record Heading(String text) implements Block {}

  /** The title of the table that follows, which a page numbers. */
  record Caption(String text) implements Block {}

  /** Prose. */
  record Paragraph(String text) implements Block {}

  /** Lines of arithmetic. */
  record Workings(List<String> lines) implements Block {}

  /** What a reader must know before using the figures. */
  record Warnings(String title, List<String> items) implements Block {}

  /** The few figures that a reader came for. */
  record Headlines(List<Headline> items) implements Block {}

  /** One of {@link Headlines}. */
  record Headline(String label, Cell value, String unit, String remark) {}

  /**
   * Pictures, side by side. Their numbers go in a table too, for the forms that have no pictures.
   */
  record Charts(List<Chart> charts) implements Block {}

  /**
   * Rows of cells.
   *
   * @param sums closing rows, which are set apart
   * @param mostPrinted the rows that a page shows, 0 for none; a spreadsheet has them all
   */
  record Table(List<Column> columns, List<List<Cell>> rows, List<List<Cell>> sums, int mostPrinted)
      implements Block {
    public Table printingAtMost(int count) {
      return new Table(columns, rows, sums, count);
    }

    boolean hasGroups() {
      return columns.stream().anyMatch(column -> !column.group().isEmpty());
    }

    /** Whether the column holds numbers and no words. */
    boolean isNumeric(int column) {
      return rows.stream()
              .map(row -> row.get(column))
              .allMatch(
                  cell ->
                      cell instanceof Cell.Amount
                          || cell instanceof Cell.Live
                          || cell instanceof Cell.Range
                          || cell.equals(Cell.UNKNOWN)
                          || cell.equals(Cell.BLANK))
          && !rows.stream().allMatch(row -> row.get(column).equals(Cell.BLANK));
    }
  }

  /** A table that a page shortens, and that a workbook has whole. */
  record Abridged(Table printed, Table whole) implements Block {}

  /** A column's heading, under that of the group that it shares with its neighbours, if any. */
  record Column(String group, String heading) {
    String whole() {
      return group.isEmpty() ? heading : group + ": " + heading;
    }
  }
}
