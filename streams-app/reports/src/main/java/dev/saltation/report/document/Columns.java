package dev.saltation.report.document;

import dev.saltation.method.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Builds a table column by column, each with the way to get its cell from a row. */
public final class Columns<R> {
  /** About twenty pages. */
  private static final int MOST_PRINTED = 1200;

  private final List<Block.Column> columns = new ArrayList<>();
  private final List<Function<R, Cell>> readers = new ArrayList<>();
  private final List<Cell> totals = new ArrayList<>();
  private final List<R> rows;
  private String group = "";

  private Columns(List<R> rows) {
    this.rows = rows;
  }

  public static <R> Columns<R> of(List<R> rows) {
    return new Columns<>(rows);
  }

  /** Puts the columns that follow under one heading, until an empty one is given. */
  public Columns<R> under(String heading) {
    group = heading;
    return this;
  }

  public Columns<R> cell(String heading, Function<R, Cell> reader) {
    columns.add(new Block.Column(group, heading));
    readers.add(reader);
    totals.add(Cell.BLANK);
    return this;
  }

  public Columns<R> text(String heading, Function<R, String> reader) {
    return cell(heading, row -> Cell.of(reader.apply(row)));
  }

  public Columns<R> number(String heading, int decimals, ToDoubleFunction<R> reader) {
    return cell(heading, row -> Cell.of(reader.applyAsDouble(row), decimals));
  }

  /** A column of numbers with their sum, which is a lower bound where some are unknown. */
  public Columns<R> summed(String heading, int decimals, ToDoubleFunction<R> reader) {
    double[] known = rows.stream().mapToDouble(reader).filter(Double::isFinite).toArray();
    number(heading, decimals, reader);
    totals.set(
        totals.size() - 1,
        known.length == 0
            ? Cell.UNKNOWN
            : Cell.of(
                Arrays.stream(known).sum(),
                decimals,
                known.length < rows.size() ? Cell.Mark.AT_LEAST : Cell.Mark.NONE));
    return this;
  }

  public Columns<R> live(String heading, int decimals, Function<R, Expression> reader) {
    return cell(heading, row -> Cell.live(reader.apply(row), decimals));
  }

  /** Takes the last column out again, unless some row gives it a reason to be there. */
  public Columns<R> onlyIfAny(Predicate<R> reason) {
    if (rows.stream().noneMatch(reason)) {
      int last = columns.size() - 1;
      columns.remove(last);
      readers.remove(last);
      totals.remove(last);
    }
    return this;
  }

  public Block.Table table() {
    return tableClosedBy(List.of());
  }

  /** With a last row of the sums, which carries this label. */
  public Block.Table tableWithTotal(String label) {
    totals.set(0, Cell.of(label));
    return new Block.Table(columns, cells(rows), List.of(totals), MOST_PRINTED);
  }

  public Block.Table tableClosedBy(List<R> sums) {
    return new Block.Table(columns, cells(rows), cells(sums), MOST_PRINTED);
  }

  private List<List<Cell>> cells(List<R> some) {
    return some.stream()
        .map(row -> readers.stream().map(reader -> reader.apply(row)).toList())
        .toList();
  }
}
