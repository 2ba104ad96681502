package dev.saltation.site;

import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import dev.saltation.time.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A source's controls as stated, by name. A change merges into them name by name and key by key.
 */
record ControlSettings(SortedMap<String, Settings> byName) {
  private enum Fade {
    NONE,
    LINEAR
  }

  private static final Key<Double> EFFICIENCY = Key.number("efficiency_pct", Range.PERCENT);
  private static final Key<Moment> FROM = Key.of("from", Moment.class, YamlValue::moment);
  private static final Key<Moment> TO = Key.of("to", Moment.class, YamlValue::moment);
  private static final Key<Step> LASTS = Key.of("lasts", Step.class, YamlValue::step);
  private static final Key<Fade> FADE = Key.choice("fade", Fade.class);
  private static final Key<Boolean> BROKEN =
      Key.of("broken_by_disturbance", Boolean.class, YamlValue::yesOrNo);
  private static final Key<String> BASIS = Key.of("basis", String.class, YamlValue::text);
  private static final Key<Masses> GAS_EFFICIENCY = Key.byGas("gas_efficiency_pct", Range.PERCENT);
  private static final List<Key<?>> KEYS =
      List.of(
          EFFICIENCY,
          FROM,
          TO,
          LASTS,
          FADE,
          BROKEN,
          BASIS,
          GAS_EFFICIENCY,
          WateringEfficiency.NATURAL,
          WateringEfficiency.WATERED,
          WateringEfficiency.CURVE,
          WateringEfficiency.WATER);

  static ControlSettings read(YamlValue list) {
    return new ControlSettings(
        list.eachById(
            "name",
            Key.names(List.of("name"), KEYS),
            (name, keys) -> Optional.of(Settings.read(keys, KEYS))));
  }

  ControlSettings changedBy(ControlSettings change) {
    SortedMap<String, Settings> merged = new TreeMap<>(byName);
    change.byName.forEach((name, settings) -> merged.merge(name, settings, Settings::changedBy));
    return new ControlSettings(merged);
  }

  List<Control> resolve() {
    return byName.entrySet().stream()
        .map(named -> control(named.getKey(), named.getValue()))
        .toList();
  }

  private static Control control(String name, Settings stated) {
    Span span =
        new Span(
            stated.find(FROM).map(Moment::epochMs).orElse(Span.ALWAYS.afterMs()),
            stated.find(TO).map(Moment::epochMs).orElse(Span.ALWAYS.untilMs()));
    boolean fades = stated.find(FADE).orElse(Fade.NONE) == Fade.LINEAR;
    boolean broken = stated.find(BROKEN).orElse(false);
    String control = "control '" + name + "' ";
    // A stated efficiency wins, so that a change or a what-if can displace one that is worked out.
    Optional<Control.Derivation> derivation =
        stated.has(EFFICIENCY) ? Optional.empty() : WateringEfficiency.of(stated);
    Map<Pollutant, Double> gasEfficiencies =
        stated.find(GAS_EFFICIENCY).orElse(Masses.ZERO).times(0.01).otherKg();
    if (!stated.has(EFFICIENCY) && derivation.isEmpty() && gasEfficiencies.isEmpty()) {
      throw new IllegalArgumentException(control + "needs efficiency_pct");
    }
    if (span.isEmpty()) {
      throw new IllegalArgumentException(control + "ends before it begins: to must be after from");
    }
    if ((fades || broken) && !stated.has(LASTS)) {
      throw new IllegalArgumentException(
          control + "needs lasts, in order to fade or be broken by a disturbance");
    }
    return new Control(
        name,
        derivation
                .map(worked -> worked.efficiencyPct().value())
                .or(() -> stated.find(EFFICIENCY))
                .orElse(0.0)
            / 100,
        span,
        stated.find(LASTS).orElse(null),
        fades,
        broken,
        stated.find(BASIS).orElse(""),
        gasEfficiencies,
        derivation.orElse(null));
  }
}
