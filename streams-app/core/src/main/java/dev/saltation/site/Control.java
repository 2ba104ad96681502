package dev.saltation.site;

import dev.saltation.method.Expression;
import dev.saltation.method.Pollutant;
import dev.saltation.time.Span;
import dev.saltation.time.Step;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A measure against dust, such as a fence or watering.
 *
 * @param efficiency the share of the emission that it removes, from 0 to 1
 * @param lasts how long it works after each of its events, or null where it is always on
 * @param basis the user's note on where the efficiency comes from; may be empty
 * @param gasEfficiencies the share that it removes of each gas that it names; it leaves the others
 * @param derivation how the efficiency follows from moisture or water, or null where it is stated
 */
public record Control(
    String name,
    double efficiency,
    Span span,
    @Nullable Step lasts,
    boolean fades,
    boolean brokenByDisturbance,
    String basis,
    Map<Pollutant, Double> gasEfficiencies,
    @Nullable Derivation derivation) {
  /** An efficiency in percent that is worked out, and where its formula or table comes from. */
  public record Derivation(Expression efficiencyPct, String citation) {}

  /** One with a stated efficiency, which acts on particles alone. */
  public Control(
      String name,
      double efficiency,
      Span span,
      @Nullable Step lasts,
      boolean fades,
      boolean brokenByDisturbance,
      String basis) {
    this(name, efficiency, span, lasts, fades, brokenByDisturbance, basis, Map.of(), null);
  }
}
