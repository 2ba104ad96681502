package dev.saltation.fact;

import dev.saltation.input.Choices;
import java.util.List;

/**
 * The kinds of instrument that a station can have. Code that treats them differently switches on
 * this, so the build fails at each such place that lacks a new one. The readers of Avro and JSON
 * tell sensors apart by their records and fields, and must be extended by hand.
 */
public enum Sensor {
  WIND,
  RAIN,
  PM10,
  PM25;

  /** Those of a dust monitor. */
  public static final List<Sensor> DUST = List.of(PM10, PM25);

  /** Returns the name as users write it, for example in an exclusion. */
  public String label() {
    return Choices.spelling(this);
  }
}
