package dev.saltation.site;

import dev.saltation.method.Expression;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.Step;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An amount of work that the site file declares, spread evenly over a span.
 *
 * @param label the user's name for it; may be empty
 * @param quantity in the unit of the source's method, with the steps that give it
 * @param per the day, month or year that the quantity is for, or null where it is for the whole
 *     span
 * @param basis the user's note on where it comes from; may be empty
 */
public record DeclaredWork(
    String label, Span span, Expression quantity, @Nullable ChronoUnit per, String basis) {
  /** How many times the quantity counts in the span. */
  public double repeats(SiteCalendar calendar) {
    return per == null ? 1 : calendar.count(span, per);
  }

  /**
   * The quantity of each month or year from the start on, so that each of them gets exactly what is
   * declared for it.
   */
  public Map<Span, Double> pieces(SiteCalendar calendar) {
    Step step =
        new Step(
            1, per == null || per.equals(ChronoUnit.YEARS) ? ChronoUnit.YEARS : ChronoUnit.MONTHS);
    Map<Span, Double> pieces = new LinkedHashMap<>();
    long startMs = span.afterMs();
    for (int count = 1; startMs < span.untilMs(); count++) {
      long endMs = Math.min(span.untilMs(), step.from(span.afterMs(), calendar.zone(), count));
      pieces.put(
          new Span(startMs, endMs),
          quantity.value() * repeatsDuring(new Span(startMs, endMs), calendar));
      startMs = endMs;
    }
    return pieces;
  }

  /** How many times the quantity counts in a part of the span. */
  public double timesDuring(Span part, SiteCalendar calendar) {
    return new DeclaredWork(label, span, Expression.of(1), per, basis)
        .pieces(calendar).entrySet().stream()
            .mapToDouble(
                piece ->
                    piece.getValue()
                        * piece.getKey().cutBy(part).lengthMs()
                        / piece.getKey().lengthMs())
            .sum();
  }

  /**
   * As {@link #timesDuring}, but counted straight from the calendar, for a part that lies within
   * the span.
   */
  double repeatsDuring(Span part, SiteCalendar calendar) {
    return repeatsUpTo(part.untilMs(), calendar) - repeatsUpTo(part.afterMs(), calendar);
  }

  private double repeatsUpTo(long epochMs, SiteCalendar calendar) {
    Span part = new Span(span.afterMs(), epochMs);
    return per == null ? (double) part.lengthMs() / span.lengthMs() : calendar.count(part, per);
  }
}
