package dev.saltation.caution;

import static java.util.Objects.requireNonNull;

import dev.saltation.result.Figure;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Names the months that have too little wind data, or no activity logged. Sources that lack the
 * same months share one sentence.
 */
public final class MonthCautions {
  private static final int MOST_SOURCES_LISTED = 5;
  private static final int MOST_MONTHS_LISTED = 60;
  private static final int MOST_EMPTY_MONTHS_LISTED = 12;

  private final double completeFromPct;
  private final Map<List<Caution>, List<Source>> sourcesByThinMonths = new LinkedHashMap<>();
  private final Map<List<String>, List<Source>> sourcesByIdleMonths = new LinkedHashMap<>();

  public MonthCautions(double completeFromPct) {
    this.completeFromPct = completeFromPct;
  }

  /**
   * Checks a source that has some figure.
   *
   * @param months the part of each month that is asked for
   * @param figures by the month's first day
   */
  public void check(Source source, SortedMap<Period, Span> months, Map<LocalDate, Figure> figures) {
    SortedMap<LocalDate, Integer> thin = new TreeMap<>();
    List<String> idle = new ArrayList<>();
    months.forEach(
        (month, asked) -> {
          long activeMs = asked.cutBy(source.active()).lengthMs();
          Figure figure = figures.get(month.firstDay());
          if (source.isActivity()) {
            // A span that the facts close may reach only an hour into its last month.
            if (figure == null && activeMs > Millis.DAY && source.declarations().work().isEmpty()) {
              idle.add(month.label());
            }
          } else if (activeMs > 0) {
            double coveragePct = figure == null ? 0 : 100.0 * figure.coveredMs() / activeMs;
            if (coveragePct < completeFromPct) {
              thin.put(month.firstDay(), (int) coveragePct);
            }
          }
        });
    if (!thin.isEmpty()) {
      sourcesByThinMonths.computeIfAbsent(named(thin), unused -> new ArrayList<>()).add(source);
    }
    if (!idle.isEmpty()) {
      sourcesByIdleMonths.computeIfAbsent(idle, unused -> new ArrayList<>()).add(source);
    }
  }

  /** A long run of empty months is named by its ends, as a phase may outlast its data by years. */
  private static List<Caution> named(SortedMap<LocalDate, Integer> coveragesPct) {
    List<Caution> named = new ArrayList<>();
    for (SortedMap<LocalDate, Integer> rest = coveragesPct; !rest.isEmpty(); ) {
      LocalDate first = rest.firstKey();
      int empty = 0;
      while (rest.getOrDefault(first.plusMonths(empty), -1) == 0) {
        empty++;
      }
      boolean isRun = empty > MOST_EMPTY_MONTHS_LISTED;
      LocalDate last = isRun ? first.plusMonths(empty - 1) : first;
      named.add(
          isRun
              ? Caution.of("months.empty", labelOf(first), labelOf(last))
              : Caution.of("month.coverage", labelOf(first), requireNonNull(rest.get(first))));
      rest = rest.tailMap(last.plusMonths(1));
    }
    return named;
  }

  private static String labelOf(LocalDate month) {
    return Period.Kind.MONTH.holding(month).label();
  }

  public List<Caution> list() {
    List<Caution> cautions = new ArrayList<>();
    sourcesByThinMonths.forEach(
        (months, sources) -> cautions.add(about("months.thin", sources, months)));
    sourcesByIdleMonths.forEach(
        (months, sources) -> cautions.add(about("months.idle", sources, months)));
    return cautions;
  }

  /** A caution about some months of some sources. */
  public static Caution about(String key, List<Source> sources, List<?> months) {
    return Caution.of(
        key,
        Caution.atMost(MOST_SOURCES_LISTED, sources),
        Caution.atMost(MOST_MONTHS_LISTED, months));
  }
}
