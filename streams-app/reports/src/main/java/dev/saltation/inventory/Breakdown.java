package dev.saltation.inventory;

import dev.saltation.site.Phase;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import java.time.LocalDate;
import java.util.List;

/** The periods that an inventory has a row for. */
public enum Breakdown {
  TOTAL,
  YEAR,
  MONTH,
  DAY,
  HOUR,
  PHASE;

  /** The labels of the rows that a stamp counts in. Only phases can overlap, or leave a gap. */
  public List<String> periodsHolding(long stampMs, Site site, SiteCalendar calendar) {
    LocalDate date = calendar.dayOf(stampMs).date();
    return switch (this) {
      case TOTAL -> List.of("total");
      case PHASE ->
          site.filing().phases().stream()
              .filter(phase -> phase.span().holds(stampMs))
              .map(Phase::name)
              .toList();
      case YEAR -> List.of(Period.Kind.YEAR.holding(date).label());
      case MONTH -> List.of(Period.Kind.MONTH.holding(date).label());
      case DAY -> List.of(Period.Kind.DAY.holding(date).label());
      case HOUR -> List.of(Moment.label(calendar.hourOf(stampMs).afterMs(), site.zone()));
    };
  }
}
