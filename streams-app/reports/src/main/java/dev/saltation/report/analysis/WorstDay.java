package dev.saltation.report.analysis;

import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.inventory.Inventory;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.Comparator;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds the day with the most net PM10. Work that was logged over several days is spread evenly, so
 * it cannot tell one of those days from another, not even a day of 25 hours.
 */
public final class WorstDay {
  private static final long LONGEST_DAY_MS = 25 * Millis.HOUR;

  private record Day(String label, double datedKg, double spreadKg) {}

  private WorstDay() {}

  /** The day's label. Empty where the highest day has nothing but evenly spread work. */
  public static Optional<String> of(Analysis analysis) {
    SortedMap<String, Day> days = new TreeMap<>();
    for (Inventory.Row row : analysis.days().rows()) {
      if (row.net() != null && row.net().pm10Kg() > 0) {
        double kg = row.net().pm10Kg();
        Span day = analysis.study().calendar().spanOf(Period.parse(row.period()));
        double spread = spreadShare(analysis.study().source(row.source()), day);
        days.merge(
            row.period(),
            new Day(row.period(), kg * (1 - spread), kg * spread * Millis.DAY / day.lengthMs()),
            (sum, next) ->
                new Day(sum.label, sum.datedKg + next.datedKg, sum.spreadKg + next.spreadKg));
      }
    }
    return days.values().stream()
        .max(Comparator.comparingDouble(day -> day.datedKg + day.spreadKg))
        .filter(day -> day.datedKg > 0)
        .map(Day::label);
  }

  /** The share of a source's work on a day that comes from events longer than a day. */
  private static double spreadShare(SourcePlan plan, Span day) {
    double all = 0;
    double spread = 0;
    for (Event work : plan.workDuring(day)) {
      all += work.quantityDuring(day);
      spread +=
          work.workSpan().lengthMs() > LONGEST_DAY_MS
                  || plan.declaredWork().at(work.timeMs()).contains(work)
              ? work.quantityDuring(day)
              : 0;
    }
    return plan.source().isActivity() && all > 0 ? spread / all : 0;
  }
}
