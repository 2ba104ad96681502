package dev.saltation.report.analysis;

import dev.saltation.caution.Caution;
import dev.saltation.caution.MonthCautions;
import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Subtotal;
import dev.saltation.ledger.Variation;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Masses;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The figure by the guide's formula, for the sources where it differs from the running one.
 *
 * @param months of each source whose wind frequency is measured, by its id
 * @param parts of those sources, and of the others that a yearly correction for rain acts on
 */
public record GuideFigure(
    Study study, Map<String, List<GuideMonth>> months, Map<String, List<Part>> parts) {
  /**
   * A month of one source, or the part of one in which nothing changes. Its masses are unknown
   * where there is no {@code f}.
   *
   * @param leftByRain the share of the emission that the correction for rain leaves
   * @param unmeasuredPm10Kg the part of the net PM10 that stands for time with no readings
   */
  public record Part(
      Tally running, Masses gross, Masses net, double leftByRain, double unmeasuredPm10Kg) {
    static Part of(GuideMonth month) {
      return new Part(
          month.running(),
          month.gross(),
          month.net(),
          1 - month.wetDays() / month.days(),
          month.unmeasuredNetPm10Kg());
    }

    boolean isKnown() {
      return !Double.isNaN(net.pm10Kg());
    }
  }

  /** Whether a source has two figures. */
  public static boolean differsFor(Source source, Site site) {
    return source.isActivity()
        ? site.filing().correctsRainYearly() && source.method().usesRain()
        : !source.erodes();
  }

  /** Calculates it anew, under a variation. */
  static GuideFigure of(Study study, Variation variation) {
    return of(
        study,
        SourceTrace.of(
            study,
            new Variation(
                variation.sources().and(source -> differsFor(source, study.site())),
                variation.windScale(),
                variation.parameters())));
  }

  static GuideFigure of(Study study, List<SourceTrace> traces) {
    GuideFigure guide = new GuideFigure(study, new TreeMap<>(), new TreeMap<>());
    WetDays rain = new WetDays(study);
    for (SourceTrace trace : traces) {
      Source source = trace.source();
      if (differsFor(source, study.site()) && source.isActivity()) {
        guide.parts.put(
            source.id(),
            trace.tallies().stream()
                .filter(tally -> !tally.isEmpty())
                .map(tally -> withYearlyRain(study, trace.plan(), tally, rain))
                .toList());
      } else if (differsFor(source, study.site())) {
        List<GuideMonth> ofSource = GuideMonth.of(study, trace, rain);
        guide.months.put(source.id(), ofSource);
        guide.parts.put(source.id(), ofSource.stream().map(Part::of).toList());
      }
    }
    return guide;
  }

  private static Part withYearlyRain(Study study, SourcePlan plan, Tally tally, WetDays rain) {
    SourceParameters parameters = plan.parameters().at(tally.span().untilMs());
    double removedWhenWet = 1 - ((ActivityFactor) parameters.formula()).leftWhenWet();
    double left =
        1
            - removedWhenWet
                * rain.shareOf(study.calendar().dayOf(tally.span().untilMs()), plan, parameters);
    return new Part(tally, tally.gross(), tally.controlled().times(left), left, 0);
  }

  /** An inventory by month or longer, with the guide's masses in place of the running ones. */
  public Inventory applyTo(Inventory running) {
    return running.with(
        running.rows().stream().map(row -> applyTo(row, spanOf(row, running.by()))).toList(),
        running.terms().byTheGuide(running.hasOneTotal() ? netPm10Kg(running) : Double.NaN));
  }

  /** The sum of what is known. */
  public static double netPm10Kg(Inventory inventory) {
    return Subtotal.of(inventory.rows(), Inventory.Row::net).atLeast().pm10Kg();
  }

  /** How much of its net PM10 in a span stands for time with no readings. */
  public double unmeasuredPm10Kg(Span span) {
    return parts.values().stream()
        .flatMap(List::stream)
        .filter(part -> span.holds(part.running.span().untilMs()))
        .mapToDouble(Part::unmeasuredPm10Kg)
        .filter(Double::isFinite)
        .sum();
  }

  /** Names the months that were filled, and the sources that lack a year's wind or rain. */
  public List<Caution> cautions() {
    Map<List<String>, List<Source>> sourcesByFilledMonths = new LinkedHashMap<>();
    List<Source> lacking = new ArrayList<>();
    months.forEach(
        (id, ofSource) -> {
          List<String> filled =
              ofSource.stream()
                  .filter(GuideMonth::isFilled)
                  .map(month -> month.month(study).label())
                  .distinct()
                  .toList();
          if (!filled.isEmpty()) {
            sourcesByFilledMonths
                .computeIfAbsent(filled, unused -> new ArrayList<>())
                .add(study.source(id).source());
          }
          if (ofSource.stream().anyMatch(month -> Double.isNaN(month.windyPct()))) {
            lacking.add(study.source(id).source());
          }
        });
    List<Caution> cautions = new ArrayList<>();
    sourcesByFilledMonths.forEach(
        (filled, sources) -> cautions.add(MonthCautions.about("months.filled", sources, filled)));
    if (!lacking.isEmpty()) {
      cautions.add(MonthCautions.about("figure.no-f", lacking, List.of()));
    }
    cautions.addAll(rainCautions());
    return cautions;
  }

  private List<Caution> rainCautions() {
    WetDays rain = new WetDays(study);
    Map<List<String>, List<Source>> sourcesByYears = new LinkedHashMap<>();
    for (String id : parts.keySet()) {
      SourcePlan plan = study.source(id);
      List<String> years =
          study.periods(Period.Kind.YEAR).stream()
              .filter(year -> rain.isUndercounted(plan, year.firstDay().getYear()))
              .map(Period::label)
              .toList();
      if (!years.isEmpty()) {
        sourcesByYears.computeIfAbsent(years, unused -> new ArrayList<>()).add(plan.source());
      }
    }
    return sourcesByYears.entrySet().stream()
        .map(years -> MonthCautions.about("figure.few-rain-days", years.getValue(), years.getKey()))
        .toList();
  }

  private Inventory.Row applyTo(Inventory.Row row, Span period) {
    List<Part> within =
        parts.getOrDefault(row.source(), List.of()).stream()
            .filter(part -> period.holds(part.running.span().untilMs()))
            .toList();
    if (within.isEmpty()) {
      return row;
    }
    List<Part> known = within.stream().filter(Part::isKnown).toList();
    return new Inventory.Row(
        row.source(),
        row.period(),
        known.stream().map(Part::gross).reduce(Masses::plus).orElse(null),
        known.stream().map(Part::net).reduce(Masses::plus).orElse(null),
        row.coveragePct());
  }

  private Span spanOf(Inventory.Row row, Breakdown by) {
    return switch (by) {
      case TOTAL -> Span.ALWAYS;
      case YEAR, MONTH -> study.calendar().spanOf(Period.parse(row.period()));
      case PHASE -> study.phase(row.period()).span();
      case DAY, HOUR ->
          throw new IllegalArgumentException("the guide's figure is by month or longer");
    };
  }
}
