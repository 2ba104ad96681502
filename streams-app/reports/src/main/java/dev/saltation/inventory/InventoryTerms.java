package dev.saltation.inventory;

import dev.saltation.method.Pollutant;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import java.util.List;

/**
 * How an inventory's rows are to be read and summed.
 *
 * @param combustion the ids of the sources that burn fuel, at a site that has gases; the others are
 *     resuspension
 * @param phases those that the span touches, in the order of their starts
 * @param runningPm10Kg the running figure's net total where the rows are the guide's, and else NaN
 */
public record InventoryTerms(
    boolean hasGases,
    List<String> combustion,
    boolean hasEquivalentPm,
    List<PhaseTime> phases,
    FiledFigure figure,
    double runningPm10Kg) {
  /** Particles alone, by the running figure. */
  public static final InventoryTerms PLAIN =
      new InventoryTerms(false, List.of(), false, List.of(), FiledFigure.RUNNING, Double.NaN);

  /** A phase, and how long the part of it is that was asked for. */
  public record PhaseTime(String name, double days, double years) {
    /** A phase of under a year emits its total in that year, and no more. */
    public double tonnesAYear(double kg) {
      return kg / 1000 / Math.max(1, years);
    }

    public double kgADay(double kg) {
      return kg / days;
    }
  }

  static InventoryTerms of(Site site, List<PhaseTime> phases) {
    boolean hasGases = site.filing().hasGases();
    return new InventoryTerms(
        hasGases,
        site.sources().values().stream()
            .filter(source -> hasGases && source.isCombustion())
            .map(Source::id)
            .toList(),
        site.filing().hasEquivalentPm(),
        phases,
        FiledFigure.RUNNING,
        Double.NaN);
  }

  public InventoryTerms byTheGuide(double runningKg) {
    return new InventoryTerms(
        hasGases, combustion, hasEquivalentPm, phases, FiledFigure.GUIDE, runningKg);
  }

  /** The gases that get columns. */
  public List<Pollutant> gases() {
    return hasGases ? Pollutant.GASES : List.of();
  }

  public PhaseTime phase(String name) {
    return phases.stream().filter(phase -> phase.name.equals(name)).findFirst().orElseThrow();
  }
}
