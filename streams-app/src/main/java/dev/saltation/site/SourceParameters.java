package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.method.Coefficients;
import dev.saltation.method.LogLaw;
import dev.saltation.method.Pile;
import dev.saltation.method.Shape;
import dev.saltation.time.Step;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * A source's parameters for one stretch of time, with defaults filled in.
 *
 * @param thresholdFrom the key that gave the threshold, in words
 * @param heightOverRadius what the shape was derived from, or NaN where it is stated or has no
 *     height
 */
public record SourceParameters(
    double areaM2,
    Pile pile,
    String thresholdFrom,
    double heightOverRadius,
    Schedule disturbed,
    RainRule rain,
    List<Control> controls) {

  static SourceParameters of(Settings stated, Coefficients coefficients) {
    double areaM2 = stated.required(SourceKeys.AREA);
    double heightM = stated.find(SourceKeys.HEIGHT).orElse(Double.NaN);
    double baseAreaM2 = stated.find(SourceKeys.BASE_AREA).orElse(areaM2);
    boolean hasFacing = stated.has(SourceKeys.FACING);
    Shape shape =
        stated.find(SourceKeys.SHAPE).orElse(Shape.derive(heightM, baseAreaM2, hasFacing));
    if (shape == Shape.OVAL && !hasFacing) {
      throw new IllegalArgumentException(
          "an oval needs facing_deg, the bearing that its long side faces");
    }
    Threshold threshold = threshold(stated);
    Pile pile =
        new Pile(
            shape,
            coefficients.frictionPerWind(
                shape, stated.find(SourceKeys.ROUGHNESS).orElse(LogLaw.DEFAULT_ROUGHNESS_M)),
            threshold.valueMS(),
            stated.find(SourceKeys.FACING).orElse(Double.NaN),
            stated.find(SourceKeys.PREVAILING_WIND).orElse(Double.NaN));
    return new SourceParameters(
        areaM2,
        pile,
        threshold.from(),
        stated.has(SourceKeys.SHAPE) ? Double.NaN : Shape.heightOverRadius(heightM, baseAreaM2),
        stated.required(SourceKeys.DISTURBED),
        new RainRule(
            stated.find(SourceKeys.RAIN).orElse(RainRule.Kind.RECENT),
            stated.find(SourceKeys.DRIES_IN).orElse(new Step(6, ChronoUnit.HOURS)),
            stated.find(SourceKeys.WET_AFTER).orElse(1.0)),
        stated.find(SourceKeys.CONTROLS).map(ControlSettings::resolve).orElse(List.of()));
  }

  private record Threshold(double valueMS, String from) {}

  private static Threshold threshold(Settings stated) {
    List<Threshold> given = new ArrayList<>();
    stated
        .find(SourceKeys.THRESHOLD)
        .ifPresent(value -> given.add(new Threshold(value, "threshold_m_s")));
    stated
        .find(SourceKeys.SIEVE)
        .ifPresent(value -> given.add(new Threshold(value, "the lowest sieve sample")));
    stated
        .find(SourceKeys.MATERIAL)
        .ifPresent(
            material ->
                given.add(
                    new Threshold(
                        material.thresholdMS(), "material " + Choices.spelling(material))));
    if (given.size() != 1) {
      throw new IllegalArgumentException("give only one of threshold_m_s, material and sieve_pct");
    }
    return given.get(0);
  }
}
