package dev.saltation.dispersion;

import dev.saltation.method.Pollutant;
import dev.saltation.result.MeasuredDust;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * One hour at one receptor.
 *
 * @param bySource what each source gives that gives anything, with NaN for what it does not
 *     estimate; empty in an hour with no figure
 * @param total NaN in an hour with no figure, and for a pollutant that no source estimates
 * @param leftOut the sources that emitted, and have no place or are too close
 * @param measured what its monitor measured, if anything
 */
public record ReceptorHour(
    ModelledHour modelled,
    SortedMap<String, Concentrations> bySource,
    Concentrations total,
    Set<String> leftOut,
    @Nullable MeasuredDust measured) {

  /** NaN where it was not measured. */
  public double measuredUgM3(Pollutant pollutant) {
    return measured == null ? Double.NaN : measured.ugM3(pollutant);
  }
}
