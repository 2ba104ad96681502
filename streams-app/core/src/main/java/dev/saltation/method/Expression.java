package dev.saltation.method;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * A number together with the arithmetic that gives it. A report prints that arithmetic and a
 * workbook gets it as a formula, so neither can disagree with the calculation. It is immutable.
 *
 * <pre>{@code
 * Expression hours = input("volume_m3", 16718).over(input("output_m3_h", 132)).named("hours");
 * }</pre>
 */
public sealed interface Expression {
  double value();

  /** A number that is part of a formula. */
  record Constant(double value) implements Expression {}

  /**
   * A number that the site file or a table gives.
   *
   * @param key the site file's key for it
   * @param label the user's own word for it, or empty
   */
  record Input(String key, String label, double value) implements Expression {}

  /** An intermediate result, which is shown on a line of its own. */
  record Named(String key, Expression definition) implements Expression {
    @Override
    public double value() {
      return definition.value();
    }
  }

  /** An operator applied to its operands from left to right. */
  record Operation(Operator operator, List<Expression> operands, double value)
      implements Expression {}

  /** The last four take one operand. */
  enum Operator {
    PLUS,
    MINUS,
    TIMES,
    OVER,
    POWER,
    MIN,
    MAX,
    IF_BELOW,
    EXP,
    LN,
    ROUND_UP,
    ROUND
  }

  static Expression of(double constant) {
    return new Constant(constant);
  }

  static Expression input(String key, double value) {
    return new Input(key, "", value);
  }

  /** The sum of any number of terms. */
  static Expression sum(List<Expression> terms) {
    double sum = 0;
    for (Expression term : terms) {
      sum += term.value();
    }
    return terms.isEmpty() ? of(0) : new Operation(Operator.PLUS, List.copyOf(terms), sum);
  }

  default Expression named(String key) {
    return new Named(key, this);
  }

  default Expression plus(Expression other) {
    return with(Operator.PLUS, other, Double::sum);
  }

  default Expression minus(Expression other) {
    return with(Operator.MINUS, other, (left, right) -> left - right);
  }

  default Expression times(Expression other) {
    return with(Operator.TIMES, other, (left, right) -> left * right);
  }

  default Expression times(double constant) {
    return times(of(constant));
  }

  default Expression over(Expression other) {
    return with(Operator.OVER, other, (left, right) -> left / right);
  }

  default Expression over(double constant) {
    return over(of(constant));
  }

  default Expression power(Expression exponent) {
    return with(Operator.POWER, exponent, StrictMath::pow);
  }

  default Expression power(double exponent) {
    return power(of(exponent));
  }

  default Expression min(Expression other) {
    return with(Operator.MIN, other, Math::min);
  }

  default Expression max(Expression other) {
    return with(Operator.MAX, other, Math::max);
  }

  /**
   * One of two results, by whether this is below the limit. The other may be NaN, where nothing is
   * known there.
   */
  default Expression ifBelow(double limit, Expression below, Expression otherwise) {
    return new Operation(
        Operator.IF_BELOW,
        List.of(this, of(limit), below, otherwise),
        value() < limit ? below.value() : otherwise.value());
  }

  default Expression exp() {
    return new Operation(Operator.EXP, List.of(this), StrictMath.exp(value()));
  }

  default Expression ln() {
    return new Operation(Operator.LN, List.of(this), StrictMath.log(value()));
  }

  /** To the next whole number. Like a spreadsheet, it takes 900.0000000000001 for 900. */
  default Expression roundedUp() {
    return new Operation(Operator.ROUND_UP, List.of(this), Math.ceil(value() * (1 - 1e-14)));
  }

  /** To the nearest whole number, and upwards from a half. */
  default Expression rounded() {
    return new Operation(Operator.ROUND, List.of(this), Math.floor(value() * (1 + 1e-14) + 0.5));
  }

  /** Every part of it, each after the parts that it is made of, and itself last. */
  default Stream<Expression> parts() {
    List<Expression> inner =
        this instanceof Operation operation
            ? operation.operands()
            : this instanceof Named named ? List.of(named.definition()) : List.of();
    return Stream.concat(inner.stream().flatMap(Expression::parts), Stream.of(this));
  }

  private Expression with(Operator operator, Expression other, DoubleBinaryOperator arithmetic) {
    return new Operation(
        operator, List.of(this, other), arithmetic.applyAsDouble(value(), other.value()));
  }
}
