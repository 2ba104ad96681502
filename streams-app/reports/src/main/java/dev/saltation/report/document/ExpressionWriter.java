package dev.saltation.report.document;

import dev.saltation.method.Expression;
import dev.saltation.method.Expression.Operation;
import dev.saltation.method.Expression.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes an expression out with as few brackets as it needs, for a reader or for a spreadsheet. */
public abstract class ExpressionWriter {
  private static final int FUNCTION = 4;

  ExpressionWriter() {}

  /** With its numbers put in. An intermediate result stands as its value, but for the whole. */
  public static String text(Expression whole, Wording words) {
    return forReader(words, false).inFull(whole);
  }

  /** All in one line, and each number with its unit or the user's word for it. */
  public static String withUnits(Expression whole, Wording words) {
    return forReader(words, true).inFull(whole);
  }

  private static ExpressionWriter forReader(Wording words, boolean withUnits) {
    return new ExpressionWriter() {
      @Override
      Optional<String> shortly(Expression part) {
        return part instanceof Expression.Named named
                && (!withUnits || words.has("unit-of." + named.key()))
            ? Optional.of(number(part) + (withUnits ? unitOf(named.key()) : ""))
            : Optional.empty();
      }

      @Override
      String number(Expression part) {
        String digits = words.number(Math.abs(part.value()));
        return (part.value() < 0 ? "(−" + digits + ")" : digits)
            + (withUnits && part instanceof Expression.Input input ? unitOf(input) : "");
      }

      private String unitOf(Expression.Input input) {
        return input.label().isEmpty() ? unitOf(input.key()) : " " + input.label();
      }

      private String unitOf(String key) {
        return words.has("unit-of." + key) ? "\u00a0" + words.text("unit-of." + key) : "";
      }

      /** A reader is shown only the branch that applies. */
      @Override
      List<String> operands(Operation operation) {
        List<Expression> all = operation.operands();
        return operation.operator() == Operator.IF_BELOW
            ? List.of(inFull(all.get(all.get(0).value() < all.get(1).value() ? 2 : 3)))
            : super.operands(operation);
      }

      @Override
      String apply(Operator operator, List<String> operands) {
        return switch (operator) {
          case PLUS -> String.join(" + ", operands);
          case MINUS -> String.join(" − ", operands);
          case TIMES -> String.join(" × ", operands);
          case OVER -> String.join(" / ", operands);
          case POWER -> String.join("^", operands);
          case IF_BELOW -> operands.get(0);
          case MIN, MAX, EXP, LN, ROUND_UP, ROUND ->
              words.name("function", operator) + "(" + String.join("; ", operands) + ")";
        };
      }
    };
  }

  /** What stands for a part that is written out elsewhere. */
  abstract Optional<String> shortly(Expression part);

  abstract String number(Expression part);

  abstract String apply(Operator operator, List<String> operands);

  final String inFull(Expression whole) {
    if (whole instanceof Expression.Named named) {
      return shortly(named.definition()).orElseGet(() -> inFull(named.definition()));
    }
    return whole instanceof Operation operation
        ? apply(operation.operator(), operands(operation))
        : number(whole);
  }

  List<String> operands(Operation operation) {
    List<String> operands = new ArrayList<>();
    for (Expression operand : operation.operands()) {
      operands.add(operand(operand, operation.operator(), operands.isEmpty()));
    }
    return operands;
  }

  final String operand(Expression part, Operator outer, boolean isFirst) {
    Optional<String> elsewhere = shortly(part);
    if (elsewhere.isPresent()) {
      return elsewhere.get();
    }
    if (part instanceof Expression.Named named) {
      return operand(named.definition(), outer, isFirst);
    }
    boolean bindsLeft = isFirst && outer != Operator.POWER;
    boolean needsBrackets =
        part instanceof Operation inner
            && rank(outer) < FUNCTION
            && (rank(inner.operator()) < rank(outer)
                || (rank(inner.operator()) == rank(outer) && !bindsLeft)
                // A quotient reads more easily in brackets.
                || (inner.operator() == Operator.OVER && outer == Operator.TIMES));
    return needsBrackets ? "(" + inFull(part) + ")" : inFull(part);
  }

  private static int rank(Operator operator) {
    return switch (operator) {
      case PLUS, MINUS -> 1;
      case TIMES, OVER -> 2;
      case POWER -> 3;
      case MIN, MAX, IF_BELOW, EXP, LN, ROUND_UP, ROUND -> FUNCTION;
    };
  }
}
