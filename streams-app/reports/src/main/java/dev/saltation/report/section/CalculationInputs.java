package dev.saltation.report.section;

import static dev.saltation.method.Expression.input;

import dev.saltation.method.Expression;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Control;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.WateringPlan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cells that the rows of the workbook's calculation share, and the steps that lead to them. */
final class CalculationInputs {
  final Steps factors;
  final Steps levels;
  private final Wording words;
  private final Map<Control, Expression> efficienciesPct = new LinkedHashMap<>();

  /** An input has one cell for all the rows of its source that have the same value. */
  private final Map<List<Object>, Expression> cells = new HashMap<>();

  CalculationInputs(Wording words) {
    this.words = words;
    factors = new Steps(words);
    levels = new Steps(words);
  }

  /** Lists a watering plan's steps. Its moistures are the cells of the control that has them. */
  void list(WateringPlan plan, String title) {
    List<Expression> ofControls =
        efficienciesPct.values().stream()
            .flatMap(Expression::parts)
            .filter(Expression.Input.class::isInstance)
            .toList();
    levels.add(
        title,
        Cell.BLANK,
        words.text("key.day_m3"),
        Steps.over(
            plan.dayM3(),
            input -> ofControls.stream().filter(input::equals).findFirst().orElse(input)));
  }

  Expression cell(Source source, Object scope, Expression input) {
    return cells.computeIfAbsent(List.of(source.id(), scope, input), unused -> input);
  }

  Expression cell(Source source, String key, double value) {
    return cell(source, "", input(key, value));
  }

  /** A formula where every control was fully on all the time, and else the value. */
  Expression leftByControls(SourceParameters parameters, double left) {
    List<Control> controls = parameters.controls();
    if (controls.isEmpty()
        || !Tallies.isSame(
            left,
            controls.stream()
                .mapToDouble(control -> 1 - control.efficiency())
                .reduce(1, (one, other) -> one * other))) {
      return input("left", left);
    }
    return controls.stream()
        .map(
            control ->
                Expression.of(1)
                    .minus(
                        efficienciesPct.computeIfAbsent(control, this::listEfficiency).over(100)))
        .reduce(Expression::times)
        .orElseThrow();
  }

  private Expression listEfficiency(Control control) {
    Expression efficiencyPct =
        control.derivation() == null
            ? input("efficiency_pct", 100 * control.efficiency())
            : control.derivation().efficiencyPct();
    factors.add(
        words.text("removal.control", control.name()),
        Cell.BLANK,
        words.text("control.efficiency"),
        efficiencyPct);
    return efficiencyPct;
  }
}
