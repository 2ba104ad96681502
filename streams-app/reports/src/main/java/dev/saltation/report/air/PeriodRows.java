package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;

import dev.saltation.dispersion.Airflow;
import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.Release;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.site.Site;
import dev.saltation.time.SiteCalendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers hours into the rows of a breakdown, and hands each period's on once it has ended. */
final class PeriodRows implements Consumer<Impact.Hour> {

  private final Site site;
  private final SiteCalendar calendar;
  private final Breakdown by;
  private final Consumer<Impact.Row> rows;

  /** Only phases can overlap, so that more than one period is open. */
  private final Map<String, SortedMap<String, ReceptorMean>> open = new LinkedHashMap<>();

  PeriodRows(Site site, Breakdown by, Consumer<Impact.Row> rows) {
    if (by == Breakdown.PHASE && site.filing().phases().isEmpty()) {
      throw new BadInputException(
          "Site '" + site.id() + "' has no phases; ask by year, or in total.");
    }
    this.site = site;
    this.by = by;
    this.rows = rows;
    calendar = new SiteCalendar(site.zone());
  }

  @Override
  public void accept(Impact.Hour hour) {
    List<String> periods = by.periodsHolding(hour.span().untilMs(), site, calendar);
    closeAllBut(periods);
    hour.receptors()
        .forEach(
            (receptor, there) -> {
              if (by == Breakdown.HOUR) {
                ReceptorMean mean = ReceptorMean.of(Averaging.VALID_HOURS, List.of(there));
                rows.accept(
                    new Impact.Row(
                        receptor, periods.get(0), mean, mainAirOf(mean, hour.modelled())));
              } else {
                periods.forEach(
                    period ->
                        open.computeIfAbsent(period, unused -> new TreeMap<>())
                            .computeIfAbsent(
                                receptor,
                                unused ->
                                    new ReceptorMean(
                                        by == Breakdown.DAY
                                            ? Averaging.DAY
                                            : Averaging.VALID_HOURS))
                            .add(there));
              }
            });
  }

  void finish() {
    closeAllBut(List.of());
  }

  private void closeAllBut(List<String> periods) {
    for (String ended :
        open.keySet().stream().filter(period -> !periods.contains(period)).toList()) {
      requireNonNull(open.remove(ended))
          .forEach((receptor, mean) -> rows.accept(new Impact.Row(receptor, ended, mean, null)));
    }
  }

  private static @Nullable Airflow mainAirOf(ReceptorMean mean, ModelledHour hour) {
    return mean.bySource().stream()
        .limit(1)
        .flatMap(
            main ->
                hour.releases().stream().filter(release -> release.source().equals(main.getKey())))
        .map(Release::air)
        .findFirst()
        .orElse(null);
  }
}
