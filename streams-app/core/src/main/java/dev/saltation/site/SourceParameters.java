package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Coefficients;
import dev.saltation.method.Formula;
import dev.saltation.method.LogLaw;
import dev.saltation.method.Masses;
import dev.saltation.method.Pile;
import dev.saltation.method.SiltWind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A source's parameters for one stretch of time, with defaults filled in.
 *
 * @param areaM2 NaN for an activity that states none
 * @param heightOverRadius what the shape was derived from, or NaN where it is stated or has no
 *     height
 * @param listed the keys that matter to its method, but for the controls
 */
public record SourceParameters(
    double areaM2,
    Formula formula,
    double heightOverRadius,
    Schedule disturbed,
    RainRule rain,
    List<Control> controls,
    List<Parameter> listed) {

  /** What the parameters depend on, and no date can change. */
  record Fixed(
      EmissionMethod method,
      Coefficients coefficients,
      double stationRoughnessM,
      boolean declaresWind,
      boolean weighsTraffic,
      boolean owesGases) {}

  static SourceParameters of(Fixed fixed, Settings stated) {
    EmissionMethod method = fixed.method;
    MethodKeys keys = MethodKeys.of(method);
    for (Key<?> key : SourceKeys.ALL) {
      if (stated.has(key) && !keys.takes(key)) {
        throw new IllegalArgumentException(
            key.name() + " is no key of method " + Choices.spelling(method));
      }
    }
    if (stated.has(SourceKeys.WIND_FREQUENCY) && !fixed.declaresWind) {
      throw new IllegalArgumentException(
          "wind_frequency_pct can change only where the source declares it from the start");
    }
    if (fixed.weighsTraffic
        && stated.list(List.of(SourceKeys.FLEET_WEIGHT)).stream()
            .anyMatch(weight -> weight.origin() != Parameter.Origin.TRAFFIC)) {
      throw new IllegalArgumentException(
          "fleet_weight_t can change only where the source states it from the start; here it follows from the traffic");
    }
    Settings given = keys.withDefaults(stated);
    Formula formula =
        Formulas.of(
            method,
            given,
            fixed.coefficients,
            fixed.owesGases ? Masses.ALL_UNKNOWN : Masses.UNKNOWN);
    if (formula instanceof SiltWind silt) {
      LogLaw.checkHeight(silt.windHeightM(), fixed.stationRoughnessM);
    }
    RainRule rain =
        new RainRule(
            method.usesRain() ? given.required(SourceKeys.RAIN) : RainRule.Kind.IGNORE,
            given.required(SourceKeys.DRIES_IN),
            given.required(SourceKeys.WET_AFTER));
    List<Key<?>> listed = new ArrayList<>(SourceKeys.ALL);
    listed.remove(SourceKeys.CONTROLS);
    if (rain.kind() != RainRule.Kind.RECENT) {
      listed.removeAll(List.of(SourceKeys.DRIES_IN, SourceKeys.WET_AFTER));
    }
    if (!method.usesRain()) {
      listed.remove(SourceKeys.RAIN);
    }
    if (fixed.declaresWind) {
      listed.remove(SourceKeys.WIND_HEIGHT);
    }
    return new SourceParameters(
        given.find(SourceKeys.AREA).orElse(Double.NaN),
        formula,
        Formulas.heightOverRadius(given),
        given.find(SourceKeys.DISTURBED).orElse(new Schedule.WhenLogged()),
        rain,
        given.find(SourceKeys.CONTROLS).map(ControlSettings::resolve).orElse(List.of()),
        given.list(listed));
  }

  /** The value of a numeric key, or NaN where it has none. */
  public double number(String key) {
    for (Parameter parameter : listed) {
      if (parameter.key().equals(key) && parameter.value() instanceof Double number) {
        return number;
      }
    }
    return Double.NaN;
  }

  /** What an activity's logged and declared quantities are multiplied by. */
  public double quantityFactor() {
    double factor = number(SourceKeys.QUANTITY_FACTOR.name());
    return Double.isNaN(factor) ? 1 : factor;
  }

  /** The formula of a source whose method is the erosion potential. */
  public Pile pile() {
    return (Pile) formula;
  }

  /** No emission, in the sizes that this source estimates. */
  public Masses nothing() {
    return formula instanceof ActivityFactor factor ? factor.perUnit(0).times(0) : Masses.ZERO;
  }

  public SourceParameters withThresholdTimes(double scale) {
    return formula instanceof Pile pile
        ? new SourceParameters(
            areaM2,
            pile.withThresholdMS(scale * pile.thresholdMS()),
            heightOverRadius,
            disturbed,
            rain,
            controls,
            listed)
        : this;
  }

  /** As if it never rained, and only some of the controls were there. */
  public SourceParameters dryWithOnly(Predicate<Control> kept) {
    return new SourceParameters(
        areaM2,
        formula,
        heightOverRadius,
        disturbed,
        new RainRule(RainRule.Kind.IGNORE, rain.driesIn(), rain.wetAfterMm()),
        controls.stream().filter(kept).toList(),
        listed);
  }
}
