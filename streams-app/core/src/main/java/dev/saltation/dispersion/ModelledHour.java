package dev.saltation.dispersion;

import dev.saltation.method.Masses;
import java.util.List;
import java.util.Map;

/**
 * What a site released in an hour, and how much of that the model can follow.
 *
 * @param calmPm10Kg what sources with a place emitted in a calm
 * @param missingPm10Kg what they emitted with no measured speed or direction
 * @param unplaced the emission of each source that has no place, where there was any
 */
public record ModelledHour(
    HourInputs inputs,
    State state,
    List<Release> releases,
    double calmPm10Kg,
    double missingPm10Kg,
    Map<String, Masses> unplaced) {

  /** Whether an hour has a concentration. */
  public enum State {
    VALID,
    /** Some sources had no wind, but most of the dust did, so the figure is a lower bound. */
    PARTIAL,
    CALM,
    MISSING;

    public boolean hasFigure() {
      return this == VALID || this == PARTIAL;
    }
  }
}
