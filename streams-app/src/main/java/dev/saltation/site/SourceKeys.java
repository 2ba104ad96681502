package dev.saltation.site;

import dev.saltation.method.Material;
import dev.saltation.method.Shape;
import dev.saltation.method.SieveTest;
import dev.saltation.time.Step;
import java.util.List;

/** The keys of a source that may change on a date. */
final class SourceKeys {
  static final Key<Double> AREA = Key.number("area_m2", Range.from(0, 1e10));
  static final Key<Double> BASE_AREA = Key.number("base_area_m2", Range.positiveUpTo(1e10));
  static final Key<Double> HEIGHT = Key.number("height_m", Range.from(0, 2000));
  static final Key<Shape> SHAPE = Key.choice("shape", Shape.class);
  static final Key<Double> FACING = Key.number("facing_deg", Range.BEARING);
  static final Key<Double> PREVAILING_WIND = Key.number("prevailing_wind_deg", Range.BEARING);
  static final Key<Double> ROUGHNESS = Key.number("roughness_m", Range.from(1e-6, 1));
  static final Key<Double> THRESHOLD = Key.number("threshold_m_s", Range.positiveUpTo(10));
  static final Key<Material> MATERIAL = Key.choice("material", Material.class);

  /** Read as the threshold that the samples give. */
  static final Key<Double> SIEVE = Key.of("sieve_pct", Double.class, SourceKeys::sieveThresholdMS);

  static final Key<Schedule> DISTURBED = Key.of("disturbed", Schedule.class, Schedule::read);
  static final Key<RainRule.Kind> RAIN = Key.choice("rain", RainRule.Kind.class);
  static final Key<Step> DRIES_IN = Key.of("dries_in", Step.class, Value::step);
  static final Key<Double> WET_AFTER = Key.number("wet_after_mm", Range.positiveUpTo(1000));
  static final Key<ControlSettings> CONTROLS =
      Key.of("controls", ControlSettings.class, ControlSettings::read);

  static final List<Key<?>> THRESHOLDS = List.of(THRESHOLD, MATERIAL, SIEVE);
  static final List<Key<?>> ALL =
      List.of(
          AREA,
          BASE_AREA,
          HEIGHT,
          SHAPE,
          FACING,
          PREVAILING_WIND,
          ROUGHNESS,
          THRESHOLD,
          MATERIAL,
          SIEVE,
          DISTURBED,
          RAIN,
          DRIES_IN,
          WET_AFTER,
          CONTROLS);

  private SourceKeys() {}

  private static double sieveThresholdMS(Value samples) {
    if (samples.items().isEmpty() || !samples.items().get(0).isList()) {
      throw new IllegalArgumentException(
          "expected a list of samples, each a list of six percentages, such as [[5, 14, 20, 25, 24, 12]]");
    }
    return samples
        .each(
            sample ->
                SieveTest.thresholdMS(
                    sample.items().stream().map(pct -> pct.number(Range.PERCENT)).toList()))
        .stream()
        .min(Double::compare)
        .orElse(Double.NaN);
  }
}
