package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.Event;
import dev.saltation.method.Expression;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.analysis.WetDays;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.ExpressionWriter;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Control;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Source;
import dev.saltation.site.WateringPlan;
import dev.saltation.time.Period;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The controls, each once with the sources that have it; the correction for rain; and the watering
 * plan.
 */
public record ControlsSection(Analysis analysis, Wording words) {
  private record WetYear(String station, int year, double days) {}

  public List<Block> blocks() {
    return Stream.of(controls(), yearlyRain(), watering()).flatMap(List::stream).toList();
  }

  private List<Block> controls() {
    Map<Control, Set<Source>> sources = new LinkedHashMap<>();
    for (SourceTrace trace : analysis.active()) {
      Phrases.inForce(trace.plan(), analysis.study()).stream()
          .flatMap(parameters -> parameters.controls().stream())
          .distinct()
          .forEach(
              control ->
                  sources
                      .computeIfAbsent(control, unused -> new LinkedHashSet<>())
                      .add(trace.source()));
    }
    ParameterTables tables = new ParameterTables(analysis.study().span(), words);
    return Phrases.captioned(
        words.text("controls"),
        Columns.of(List.copyOf(sources.entrySet()))
            .text(words.text("control"), line -> line.getKey().name())
            .text(
                words.text("sources"),
                line -> Phrases.sources(line.getValue(), analysis.study(), words))
            .number(
                words.text("control.efficiency"),
                Cell.DIGITS,
                line -> 100 * line.getKey().efficiency())
            .text(words.text("control.works"), line -> tables.howItWorks(line.getKey()))
            .cell(
                words.text("control.events"),
                line ->
                    line.getKey().lasts() == null
                        ? Cell.BLANK
                        : Cell.of(
                            (double)
                                line.getValue().stream()
                                    .flatMap(source -> events(source, line.getKey()))
                                    .count(),
                            0))
            .onlyIfAny(line -> line.getKey().lasts() != null)
            .text(words.text("basis"), line -> basis(line.getKey()))
            .onlyIfAny(line -> !basis(line.getKey()).isEmpty())
            .table(),
        sources.entrySet().stream()
                .anyMatch(
                    line ->
                        line.getValue().stream()
                            .flatMap(source -> events(source, line.getKey()))
                            .anyMatch(event -> event.efficiencyPct() != null))
            ? words.text("controls.measured")
            : "");
  }

  private Stream<Event> events(Source source, Control control) {
    return analysis.study().source(source.id()).controlEvents().apply(control.name()).stream()
        .filter(event -> analysis.study().span().holds(event.timeMs() + 1));
  }

  private String basis(Control control) {
    Control.Derivation worked = control.derivation();
    return Stream.of(
            worked == null
                ? ""
                : (worked.efficiencyPct() instanceof Expression.Operation
                        ? ExpressionWriter.text(worked.efficiencyPct(), words) + " "
                        : "")
                    + "("
                    + worked.citation()
                    + ")",
            control.basis())
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private List<Block> yearlyRain() {
    Study study = analysis.study();
    if (!study.site().filing().correctsRainYearly() || analysis.guide().parts().isEmpty()) {
      return List.of();
    }
    boolean isDeclared = !Double.isNaN(study.site().filing().wetDaysPerYear());
    WetDays rain = new WetDays(study);
    List<WetYear> years =
        analysis.guide().parts().keySet().stream()
            .map(study::source)
            .filter(plan -> isDeclared || plan.source().takesRain())
            .flatMap(
                plan ->
                    study.periods(Period.Kind.YEAR).stream()
                        .map(year -> year.firstDay().getYear())
                        .map(
                            year ->
                                new WetYear(
                                    isDeclared
                                        ? words.text("rain.declared")
                                        : requireNonNull(
                                                study
                                                    .site()
                                                    .stations()
                                                    .get(plan.source().rainStation()))
                                            .name(),
                                    year,
                                    rain.inYear(plan, year))))
            .distinct()
            .toList();
    return Phrases.captioned(
        words.text("rain.yearly"),
        Columns.of(years)
            .text(words.text("year"), line -> Integer.toString(line.year))
            .text(words.text("basis"), WetYear::station)
            .number(words.text("rain.yearly.days"), Cell.DIGITS, WetYear::days)
            .number(
                words.text("rain.yearly.unpaved"), 5, line -> 1 - line.days / WetDays.DAYS_A_YEAR)
            .number(
                words.text("rain.yearly.paved"),
                5,
                line -> 1 - line.days / (4 * WetDays.DAYS_A_YEAR))
            .onlyIfAny(
                line ->
                    analysis.active().stream()
                        .anyMatch(trace -> trace.source().method() == EmissionMethod.PAVED_ROAD))
            .table());
  }

  private List<Block> watering() {
    List<WateringPlan> plans = analysis.study().site().filing().watering();
    if (plans.isEmpty()) {
      return List.of();
    }
    List<Block> blocks =
        new ArrayList<>(
            Phrases.captioned(
                words.text("watering"),
                Columns.of(plans)
                    .text(words.text("watering.surface"), WateringPlan::surface)
                    .text(words.text("watering.season"), WateringPlan::season)
                    .onlyIfAny(plan -> !plan.season().isEmpty())
                    .live(words.text("key.area_m2"), 0, WateringPlan::areaM2)
                    .live(words.text("key.pass_m3"), 1, WateringPlan::passM3)
                    .live(words.text("key.passes_per_day"), Cell.DIGITS, WateringPlan::passes)
                    .live(words.text("key.day_m3"), 1, WateringPlan::dayM3)
                    .table(),
                words.name("watering", plans.get(0).form())));
    WateringPlan first = plans.get(0);
    blocks.add(
        new Block.Workings(
            Stream.concat(
                    Stream.of(
                        words.text(
                            "example",
                            first.surface()
                                + (first.season().isEmpty() ? "" : ", " + first.season()))),
                    ActivitySection.steps(first.dayM3(), words).stream())
                .toList()));
    return blocks;
  }
}
