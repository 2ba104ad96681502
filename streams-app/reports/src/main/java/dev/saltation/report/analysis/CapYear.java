package dev.saltation.report.analysis;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.site.FiledFigure;
import dev.saltation.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A year's net PM10 beside its cap. Where the user has chosen no figure, each source counts with
 * the larger of its two.
 *
 * @param isWhole whether the span holds all of the year
 * @param guideExcessKg what is held against the cap, less the running figure
 * @param capKg NaN where the site has none for this year
 * @param isLowerBound whether some source has no data
 */
public record CapYear(
    int year,
    boolean isWhole,
    double runningKg,
    double guideExcessKg,
    double capKg,
    boolean isLowerBound) {
  public CapYear(int year, boolean isWhole, double runningKg, double guideExcessKg, double capKg) {
    this(year, isWhole, runningKg, guideExcessKg, capKg, false);
  }

  public static List<CapYear> of(Study study, Map<String, List<GuideMonth>> guideBySource) {
    Map<String, List<GuideFigure.Part>> parts = new TreeMap<>();
    guideBySource.forEach(
        (source, months) -> parts.put(source, months.stream().map(GuideFigure.Part::of).toList()));
    return of(new GuideFigure(study, guideBySource, parts));
  }

  static List<CapYear> of(GuideFigure guide) {
    Study study = guide.study();
    Optional<FiledFigure> chosen = study.selection().chosenFigure(study.site());
    Inventory running = study.inventory(Breakdown.YEAR);
    Inventory other =
        chosen.equals(Optional.of(FiledFigure.RUNNING)) ? running : guide.applyTo(running);
    List<CapYear> years = new ArrayList<>();
    for (Period year : study.periods(Period.Kind.YEAR)) {
      List<Inventory.Row> rows = running.rowsIn(year.label());
      List<Inventory.Row> otherRows = other.rowsIn(year.label());
      double excessKg = 0;
      for (int i = 0; i < rows.size(); i++) {
        double moreKg = netPm10Kg(otherRows.get(i)) - netPm10Kg(rows.get(i));
        excessKg += chosen.isPresent() ? moreKg : Math.max(0, moreKg);
      }
      Subtotal sum = Subtotal.of(rows, Inventory.Row::net);
      double runningKg = sum.atLeast().pm10Kg();
      int number = year.firstDay().getYear();

      years.add(
          new CapYear(
              number,
              study.span().contains(study.calendar().spanOf(year)),
              Double.isNaN(runningKg) && excessKg > 0 ? 0 : runningKg,
              excessKg,
              1000 * study.site().pm10CapTIn(number),
              sum.isPartialIn(Pollutant.PM10)));
    }
    return years;
  }

  private static double netPm10Kg(Inventory.Row row) {
    return requireNonNullElse(row.net(), Masses.ZERO).pm10Kg();
  }

  public boolean hasCap() {
    return !Double.isNaN(capKg);
  }

  public double heldKg() {
    return runningKg + guideExcessKg;
  }

  public double usedPct() {
    return 100 * heldKg() / capKg;
  }
}
