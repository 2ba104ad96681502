package dev.saltation.dispersion;

import dev.saltation.method.Masses;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;

/** One source's emission in one hour, and the air that carries it. */
public record Release(String source, Emitter emitter, Masses net, Span hour, Airflow air) {

  /** The g/s that a kilogram in this hour is. */
  double gramsASecondPerKg() {
    return 1000.0 * Millis.SECOND / hour.lengthMs();
  }
}
