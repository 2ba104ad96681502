package dev.saltation.site;

import dev.saltation.time.Span;

/**
 * A part of a project's life that is filed by itself, such as its construction. Phases may overlap.
 */
public record Phase(String name, Span span) {
  /**
   * A source that names a phase counts in that one alone, and any other in each that it is active
   * in.
   */
  public boolean includes(Source source) {
    String own = source.declarations().phase();
    return own == null ? !span.cutBy(source.active()).isEmpty() : own.equals(name);
  }

  /** Whether some of it lies outside the time that was asked for. */
  public boolean isCutBy(Span bounds) {
    return !bounds.contains(span);
  }
}
