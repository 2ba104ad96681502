package dev.saltation.report.section;

import dev.saltation.method.Expression;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * A sheet that lists numbers one below another: first the inputs of a calculation, and then each
 * result as a formula over them.
 */
final class Steps {
  private record Line(String owner, Cell when, String what, Expression value) {}

  private final Wording words;
  private final List<Line> lines = new ArrayList<>();
  private final IdentityHashMap<Expression, Expression> listed = new IdentityHashMap<>();

  Steps(Wording words) {
    this.words = words;
  }

  /**
   * Lists the expression after whichever of its inputs and intermediate results are not listed yet.
   */
  void add(String owner, Cell when, String what, Expression whole) {
    whole
        .parts()
        .filter(part -> part instanceof Expression.Input || part instanceof Expression.Named)
        .filter(part -> !isSame(part, whole))
        .forEach(part -> list(owner, when, Phrases.nameOf(part, words), part));
    list(owner, when, what, whole);
  }

  @SuppressWarnings("ReferenceEquality") // Two equal numbers are still two cells.
  private static boolean isSame(Expression one, Expression other) {
    return one == other;
  }

  private void list(String owner, Cell when, String what, Expression value) {
    if (listed.put(value, value) == null) {
      lines.add(new Line(owner, when, what, value));
    }
  }

  /** The same expression, with each input replaced by the cell that stands for it. */
  static Expression over(Expression expression, Function<Expression.Input, Expression> cell) {
    if (expression instanceof Expression.Operation operation) {
      return new Expression.Operation(
          operation.operator(),
          operation.operands().stream().map(operand -> over(operand, cell)).toList(),
          operation.value());
    }
    if (expression instanceof Expression.Named named) {
      return over(named.definition(), cell).named(named.key());
    }
    return expression instanceof Expression.Input input ? cell.apply(input) : expression;
  }

  Block.Table table() {
    return Columns.of(lines)
        .text(words.text("book.of"), Line::owner)
        .cell(words.text("from"), Line::when)
        .live(words.text("value"), Cell.DIGITS, Line::value)
        .text(words.text("book.what"), Line::what)
        .table();
  }
}
