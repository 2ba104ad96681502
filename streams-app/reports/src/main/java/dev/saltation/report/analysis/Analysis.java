package dev.saltation.report.analysis;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryTerms;
import dev.saltation.inventory.Subtotal;
import dev.saltation.site.Source;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the sections of a report share. Its inventories are by the figure that is chosen.
 *
 * @param days has no rows where a day has no meaning: under the guide's figure, and in a projection
 * @param stations those that measured anything in the span or that a source uses; for a projection,
 *     over the measured record
 */
public record Analysis(
    Study study,
    Inventory totals,
    Inventory months,
    Inventory days,
    List<SourceTrace> traces,
    Map<String, List<GuideMonth>> guideBySource,
    List<CapYear> years,
    List<StationSurvey> stations,
    GuideFigure guide) {
  /** Past this, tables go by year. */
  private static final int MOST_MONTHS = 24;

  /**
   * Rows that may be summed: those of the whole span, or of one phase.
   *
   * @param phase null for the whole span
   */
  public record Part(
      InventoryTerms.@Nullable PhaseTime phase, Span span, List<Inventory.Row> rows) {
    public String name() {
      return phase == null ? "" : phase.name();
    }

    public Subtotal net() {
      return Subtotal.of(rows, Inventory.Row::net);
    }
  }

  public Analysis(
      Study study,
      Inventory totals,
      Inventory months,
      Inventory days,
      List<SourceTrace> traces,
      Map<String, List<GuideMonth>> guideBySource,
      List<CapYear> years,
      List<StationSurvey> stations) {
    this(
        study,
        totals,
        months,
        days,
        traces,
        guideBySource,
        years,
        stations,
        GuideFigure.of(study, traces));
  }

  public static Analysis of(Study study) {
    List<SourceTrace> traces = SourceTrace.ofAll(study);
    GuideFigure guide = GuideFigure.of(study, traces);
    Inventory totals = inventory(guide, Breakdown.TOTAL);
    Inventory months = inventory(guide, Breakdown.MONTH);
    boolean hasDays = !study.isByTheGuide() && !study.premise().isProjection();
    return new Analysis(
        study,
        totals,
        months,
        hasDays ? study.inventory(Breakdown.DAY) : totals.with(List.of(), totals.terms()),
        traces,
        guide.months(),
        CapYear.of(guide),
        surveys(study),
        guide);
  }

  private static List<StationSurvey> surveys(Study study) {
    return study.measured().stream()
        .flatMap(
            measured ->
                study.site().stations().values().stream()
                    .map(station -> new StationSurvey(measured, station)))
        .filter(
            survey ->
                survey.hasReadings()
                    || study.site().sources().values().stream()
                        .anyMatch(source -> source.uses(survey.station().id())))
        .toList();
  }

  private static Inventory inventory(GuideFigure guide, Breakdown by) {
    Inventory running = guide.study().inventory(by);
    return guide.study().isByTheGuide() ? guide.applyTo(running) : running;
  }

  public Inventory inventory(Breakdown by) {
    return by == months.by() ? months : inventory(guide, by);
  }

  /**
   * The same without the days, which are most of its size and which only the first two chapters
   * read.
   */
  public Analysis withoutDays() {
    return new Analysis(
        study,
        totals,
        months,
        days.with(List.of(), days.terms()),
        traces,
        guideBySource,
        years,
        stations,
        guide);
  }

  public Inventory.Row total(String source) {
    return totals.rowsOf(Set.of(source)).get(0);
  }

  /** How the parts are asked for. */
  public Breakdown partsBy() {
    return totals.hasOneTotal() ? Breakdown.TOTAL : Breakdown.PHASE;
  }

  /** The whole span, or each phase where it holds several. */
  public List<Part> parts() {
    return partsOf(totals.hasOneTotal() ? totals : inventory(Breakdown.PHASE));
  }

  /**
   * Those of any inventory of the same span, in total or by phase. A source that is not active in a
   * part has no row in it.
   */
  public List<Part> partsOf(Inventory inventory) {
    if (inventory.by() == Breakdown.TOTAL) {
      return List.of(
          new Part(
              null,
              study.span(),
              inventory.rows().stream()
                  .filter(row -> isActive(study.source(row.source()).source()))
                  .toList()));
    }
    return inventory.terms().phases().stream()
        .map(
            phase ->
                new Part(
                    phase,
                    study.phase(phase.name()).span().cutBy(study.bounds()),
                    inventory.rowsIn(phase.name())))
        .toList();
  }

  /** The traces of the sources that are active in the span, the largest first. */
  public List<SourceTrace> active() {
    Map<String, Double> kgBySource = new HashMap<>();
    totals
        .rows()
        .forEach(row -> kgBySource.put(row.source(), row.net() == null ? -1 : row.net().pm10Kg()));
    return traces.stream()
        .filter(trace -> isActive(trace.source()))
        .sorted(
            Comparator.comparingDouble(trace -> -kgBySource.getOrDefault(trace.source().id(), 0.0)))
        .toList();
  }

  private boolean isActive(Source source) {
    return !source.active().cutBy(study.span()).isEmpty();
  }

  /** The kind of period that tables through time have. */
  public Period.Kind step() {
    return study.periods(Period.Kind.MONTH).size() > MOST_MONTHS
        ? Period.Kind.YEAR
        : Period.Kind.MONTH;
  }

  /** The inventory by {@link #step}. */
  public Inventory steps() {
    return inventory(step() == Period.Kind.YEAR ? Breakdown.YEAR : Breakdown.MONTH);
  }

  /**
   * Whether nothing was measured or logged, so that the figures only spread what the site file
   * declares.
   */
  public boolean isAllDeclared() {
    return active().stream()
        .allMatch(
            trace ->
                trace.source().isActivity()
                    && trace.source().windStations().isEmpty()
                    && !trace.source().takesRain()
                    && trace.plan().activities().isEmpty());
  }
}
