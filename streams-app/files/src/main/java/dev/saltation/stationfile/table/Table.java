package dev.saltation.stationfile.table;

import dev.saltation.stationfile.cell.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet, or a text split at one separator. It can be read any number of times. */
public interface Table {
  /** How far down the header is looked for, and with it the rows that show what columns hold. */
  int HEAD_ROWS = 1200;

  int HEAD_CHARS = 2_000_000;

  String name();

  /** How it is stored, in a few words for the user. */
  String storage();

  /** Null for a sheet. */
  @Nullable Separator separator();

  Rows open();

  /** Whether its cells are parted by spaces alone. */
  default boolean isAligned() {
    Separator separator = separator();
    return separator != null && separator.isSpace();
  }

  default List<Row> head() {
    List<Row> head = new ArrayList<>();
    int chars = 0;
    try (Rows rows = open()) {
      while (head.size() < HEAD_ROWS && chars < HEAD_CHARS) {
        Row row = rows.next();
        if (row == null) {
          break;
        }
        head.add(row);
        chars += row.text().length();
      }
    }
    return head;
  }

  /** Hands over the rows below a line, for as long as the visitor returns true. */
  default void visitBelow(long line, Predicate<Row> visitor) {
    try (Rows rows = open()) {
      Row row = rows.next();
      while (row != null && (row.line() <= line || visitor.test(row))) {
        row = rows.next();
      }
    }
  }

  default void forEachBelow(long line, Consumer<Row> action) {
    visitBelow(
        line,
        row -> {
          action.accept(row);
          return true;
        });
  }

  /** A sheet's numeric cells always have a point, whatever was typed into its cells of text. */
  default DecimalMark decimalMarkShownBy(Stream<String> cells) {
    DecimalMark shown = DecimalMark.shownBy(cells);
    return shown == DecimalMark.COMMA && separator() == null ? DecimalMark.UNKNOWN : shown;
  }
}
