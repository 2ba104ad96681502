package dev.saltation.report.document;

import dev.saltation.input.Numbers;
import dev.saltation.method.Expression;
import dev.saltation.method.Expression.Operation;
import dev.saltation.method.Expression.Operator;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Knows which cell of a workbook holds each expression, and writes formulas that refer to those
 * cells. No user's text gets into one.
 */
final class SheetFormulas extends ExpressionWriter {
  /** Rows and columns count from 0. */
  record Address(String sheet, int row, int column) {
    String cell() {
      return (column < 26 ? "" : Character.toString('A' + column / 26 - 1))
          + Character.toString('A' + column % 26)
          + (row + 1);
    }

    boolean isBelow(Address other) {
      return equals(new Address(other.sheet, other.row + 1, other.column));
    }
  }

  /** Two equal numbers are still two inputs, so expressions go by identity. */
  private final IdentityHashMap<Expression, Address> addresses = new IdentityHashMap<>();

  private String sheet = "";

  /** The first cell that is noted for an expression is the one that works it out. */
  void note(Expression expression, Address address) {
    addresses.putIfAbsent(expression, address);
  }

  /** Empty for a cell that holds a plain number. */
  Optional<String> formulaAt(Address address, Expression expression) {
    sheet = address.sheet;
    if (!address.equals(addresses.get(expression))) {
      return shortly(expression);
    }
    return expression instanceof Operation || expression instanceof Expression.Named
        ? Optional.of(inFull(expression))
        : Optional.empty();
  }

  @Override
  Optional<String> shortly(Expression part) {
    return Optional.ofNullable(addresses.get(part)).map(this::reference);
  }

  private String reference(Address address) {
    return (address.sheet.equals(sheet) ? "" : "'" + address.sheet + "'!") + address.cell();
  }

  @Override
  String number(Expression part) {
    if (Double.isNaN(part.value())) {
      return "NA()";
    }
    String digits = Numbers.plain(part.value());
    return part.value() < 0 ? "(" + digits + ")" : digits;
  }

  /** Terms that lie one below another become a range. */
  @Override
  List<String> operands(Operation operation) {
    if (operation.operator() != Operator.PLUS) {
      return super.operands(operation);
    }
    List<String> terms = new ArrayList<>();
    Address first = null;
    Address last = null;
    for (Expression term : operation.operands()) {
      Address address = addresses.get(term);
      if (address != null && first != null && last != null && address.isBelow(last)) {
        terms.set(terms.size() - 1, "SUM(" + reference(first) + ":" + address.cell() + ")");
      } else {
        terms.add(operand(term, Operator.PLUS, terms.isEmpty()));
        first = address;
      }
      last = address;
    }
    return terms;
  }

  @Override
  String apply(Operator operator, List<String> operands) {
    return switch (operator) {
      case PLUS -> String.join("+", operands);
      case MINUS -> String.join("-", operands);
      case TIMES -> String.join("*", operands);
      case OVER -> String.join("/", operands);
      case POWER -> String.join("^", operands);
      case MIN, MAX, EXP, LN -> operator + "(" + String.join(",", operands) + ")";
      case IF_BELOW -> // The sign spares a "<", which FastExcel would write into the XML as it is.
          "IF(SIGN((%s)-%s)=-1,%s,%s)".formatted(operands.toArray());
      case ROUND_UP -> "ROUNDUP(" + operands.get(0) + ",0)";
      case ROUND -> "ROUND(" + operands.get(0) + ",0)";
    };
  }
}
