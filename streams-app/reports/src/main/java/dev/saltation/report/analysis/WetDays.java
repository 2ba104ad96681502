package dev.saltation.report.analysis;

import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.site.RainRule;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Period;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Counts the wet days that the guide's figure takes off: each month's own, or an even share of the
 * year's.
 */
public final class WetDays {
  /** The yearly correction has this divisor in a leap year too. */
  public static final int DAYS_A_YEAR = 365;

  private record GaugeYear(String station, int year) {}

  private final Study study;
  private final Map<GaugeYear, Set<LocalDate>> wetDates = new HashMap<>();
  private final Map<GaugeYear, Long> measuredDays = new HashMap<>();

  public WetDays(Study study) {
    this.study = study;
  }

  /** How much of a day counts as wet, from 0 to 1. */
  double shareOf(LocalDay day, SourcePlan plan, SourceParameters parameters) {
    if (parameters.rain().kind() == RainRule.Kind.IGNORE) {
      return 0;
    }
    int year = day.date().getYear();
    if (study.site().filing().correctsRainYearly()) {
      return Math.min(1, inYear(plan, year) / DAYS_A_YEAR);
    }
    return datesOf(plan, year).contains(day.date()) ? 1 : 0;
  }

  /** P: as declared, or else from the source's gauge over the whole calendar year. */
  public double inYear(SourcePlan plan, int year) {
    double declared = study.site().filing().wetDaysPerYear();
    return Double.isNaN(declared) ? datesOf(plan, year).size() : declared;
  }

  /** Whether P is counted from a gauge that measured too little of that year. */
  boolean isUndercounted(SourcePlan plan, int year) {
    return study.site().filing().correctsRainYearly()
        && Double.isNaN(study.site().filing().wetDaysPerYear())
        && plan.source().takesRain()
        && measuredDays.computeIfAbsent(
                new GaugeYear(plan.source().rainStation(), year),
                unused ->
                    daysOf(year).filter(day -> RainDay.of(plan.gauge(), day).isMeasured()).count())
            < DAYS_A_YEAR * InventoryQuery.COMPLETE_FROM_PCT / 100;
  }

  private Stream<LocalDay> daysOf(int year) {
    return study
        .days(study.calendar().spanOf(Period.Kind.YEAR.holding(LocalDate.of(year, 1, 1))))
        .stream();
  }

  private Set<LocalDate> datesOf(SourcePlan plan, int year) {
    return wetDates.computeIfAbsent(
        new GaugeYear(plan.source().rainStation(), year),
        unused ->
            daysOf(year)
                .filter(day -> RainDay.of(plan.gauge(), day).isWet())
                .map(LocalDay::date)
                .collect(Collectors.toSet()));
  }
}
