package dev.saltation.report.analysis;

import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Pollutant;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.List;
import java.util.Optional;

/**
 * What a projection gives besides its inventory: its years, and each surface's emission for its
 * area.
 *
 * @param years by the figure that is chosen
 */
public record Projection(Study study, Inventory years) {
  /** The month of the Cala Cala study's factors. */
  private static final long MONTH_MS = 30 * Millis.DAY;

  /**
   * The whole site's net emission in one calendar year, or in the part of it that was asked for.
   */
  public record Year(String label, boolean isWhole, Subtotal net) {}

  public List<Year> siteYears() {
    return study.periods(Period.Kind.YEAR).stream()
        .map(
            year ->
                new Year(
                    year.label(),
                    study.span().contains(study.calendar().spanOf(year)),
                    Subtotal.of(years.rowsIn(year.label()), Inventory.Row::net)))
        .toList();
  }

  /** The first of the years with the most net PM10. Empty where none has any. */
  public Optional<Year> worstYear() {
    return siteYears().stream()
        .filter(year -> year.net.atLeast().pm10Kg() > 0)
        .reduce(
            (worst, next) ->
                next.net.atLeast().pm10Kg() > worst.net.atLeast().pm10Kg() ? next : worst);
  }

  /**
   * A row's net emission in g/m² for each 30 days in which its source is active. NaN for a source
   * with no area.
   */
  public double gM2AMonth(Inventory.Row row, Breakdown by, Pollutant pollutant) {
    SourcePlan plan = study.source(row.source());
    Span period =
        switch (by) {
          case TOTAL -> study.span();
          case YEAR, MONTH, DAY -> study.calendar().spanOf(Period.parse(row.period()));
          case HOUR ->
              study
                  .calendar()
                  .hourOf(Moment.parse(row.period(), study.site().zone()).epochMs() + 1);
          case PHASE -> study.phase(row.period()).span();
        };
    return 1000
        * InventoryColumns.kg(row.net(), pollutant)
        / (areaTimeM2Ms(plan, period.cutBy(study.span()).cutBy(plan.source().active())) / MONTH_MS);
  }

  /** A source's area, summed over the time of a span. */
  public static double areaTimeM2Ms(SourcePlan plan, Span span) {
    double sum = 0;
    for (long startMs = span.afterMs(); startMs < span.untilMs(); ) {
      Timeline.Stretch<SourceParameters> stretch = plan.parameters().stretchAt(startMs + 1);
      long endMs = Math.min(span.untilMs(), stretch.span().untilMs());
      sum += stretch.value().areaM2() * (endMs - startMs);
      startMs = endMs;
    }
    return sum;
  }
}
