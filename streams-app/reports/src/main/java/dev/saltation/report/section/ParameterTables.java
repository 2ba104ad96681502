package dev.saltation.report.section;

import dev.saltation.emission.SourcePlan;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.method.SieveTest;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Control;
import dev.saltation.site.Parameter;
import dev.saltation.site.Schedule;
import dev.saltation.site.SieveSamples;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Step;
import dev.saltation.time.Timeline;
import dev.saltation.weather.Anemometer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters and controls in force in a span, each with where it comes from. */
public record ParameterTables(Span span, Wording words) {
  record Dated<T>(long fromMs, T value) {}

  public Block.Table ofSource(SourcePlan plan) {
    return table(changes(plan.parameters(), SourceParameters::listed));
  }

  public Block.Table ofStation(Anemometer anemometer) {
    return table(changes(anemometer.parameters(), StationParameters::listed));
  }

  public Block.Table controls(SourcePlan plan) {
    return Columns.of(changes(plan.parameters(), SourceParameters::controls))
        .text(words.text("control"), row -> row.value.name())
        .cell(words.text("from"), row -> words.cell(row.fromMs))
        .onlyIfAny(row -> row.fromMs > span.afterMs())
        .number(words.text("control.efficiency"), Cell.DIGITS, row -> 100 * row.value.efficiency())
        .text(words.text("control.works"), row -> howItWorks(row.value))
        .number(
            words.text("control.events"),
            0,
            row ->
                plan.controlEvents().apply(row.value.name()).stream()
                    .filter(event -> span.holds(event.timeMs() + 1))
                    .count())
        .onlyIfAny(row -> row.value.lasts() != null)
        .text(words.text("basis"), row -> row.value.basis())
        .onlyIfAny(row -> !row.value.basis().isEmpty())
        .table();
  }

  /** Lists every value in force at the start, and after that only the changes. */
  <P, T> List<Dated<T>> changes(Timeline<P> timeline, Function<P, List<T>> items) {
    List<Dated<T>> rows = new ArrayList<>();
    List<T> before = List.of();
    for (Timeline.Stretch<P> stretch : Phrases.during(timeline, span)) {
      for (T item : items.apply(stretch.value())) {
        if (!before.contains(item)) {
          rows.add(new Dated<>(stretch.span().afterMs(), item));
        }
      }
      before = items.apply(stretch.value());
    }
    return rows;
  }

  private Block.Table table(List<Dated<Parameter>> rows) {
    return Columns.of(rows)
        .text(words.text("parameter"), row -> words.text("key." + row.value.key()))
        .cell(words.text("from"), row -> words.cell(row.fromMs))
        .onlyIfAny(row -> row.fromMs > span.afterMs())
        .cell(words.text("value"), row -> value(row.value))
        .text(words.text("basis"), row -> origin(row.value))
        .table();
  }

  String origin(Parameter parameter) {
    return words.name("origin", parameter.origin())
        + (parameter.basis().isEmpty() ? "" : ": " + parameter.basis());
  }

  /** A row of a factor table goes by its name in the reader's language. */
  Cell value(Parameter parameter) {
    String named = parameter.key() + "." + parameter.value();
    return parameter.value() instanceof String && words.has(named)
        ? Cell.of(words.text(named))
        : value(parameter.value());
  }

  private Cell value(Object value) {
    if (value instanceof Double number) {
      return Cell.of(number, Cell.DIGITS);
    }
    if (value instanceof Masses sizes) {
      return Cell.of(Phrases.bySize(sizes, words));
    }
    if (value instanceof Schedule schedule) {
      return Cell.of(
          schedule instanceof Schedule.Regular regular
              ? schedule(regular)
              : words.text("schedule.logged"));
    }
    if (value instanceof SieveSamples samples) {
      return Cell.of(
          samples.retainedPct().stream()
              .map(
                  sample ->
                      sample.stream()
                              .map(words.language()::digits)
                              .collect(Collectors.joining("\u00a0/\u00a0"))
                          + words.formula(
                              "\u00a0→\u00a0%s\u00a0m/s", SieveTest.thresholdMS(sample)))
              .collect(Collectors.joining("\n")));
    }
    return Cell.of(
        value instanceof Enum<?> choice
            ? words.name("choice", choice)
            : value instanceof Step step ? duration(step) : value.toString());
  }

  /** Without the date that it counts from. */
  String briefly(Schedule schedule) {
    return schedule instanceof Schedule.Regular regular
        ? words.text("schedule.every", duration(regular.every()).replaceFirst("^1 ", ""))
            + (regular.fraction() < 1 ? words.formula(", %s%%", 100 * regular.fraction()) : "")
        : words.text("schedule.logged");
  }

  private String schedule(Schedule.Regular regular) {
    return words.text(
            "schedule.regular",
            duration(regular.every()).replaceFirst("^1 ", ""),
            words.time(regular.from().epochMs()),
            100 * regular.fraction())
        + (regular.toMs() < Span.ALWAYS.untilMs()
            ? ", " + words.text("until", words.time(regular.toMs()))
            : "");
  }

  String howItWorks(Control control) {
    List<String> parts = new ArrayList<>();
    parts.add(
        control.lasts() == null
            ? words.text("control.always")
            : words.text("control.lasts", duration(control.lasts())));
    if (control.fades()) {
      parts.add(words.text("control.fades"));
    }
    if (control.brokenByDisturbance()) {
      parts.add(words.text("control.broken"));
    }
    if (control.span().afterMs() > Span.ALWAYS.afterMs()) {
      parts.add(words.text("since", words.time(control.span().afterMs())));
    }
    if (control.span().untilMs() < Span.ALWAYS.untilMs()) {
      parts.add(words.text("until", words.end(control.span().untilMs())));
    }
    Stream.of(Pollutant.values())
        .filter(control.gasEfficiencies()::containsKey)
        .forEach(
            gas ->
                parts.add(
                    words.formula(
                        "%s: %s%%",
                        words.name("size", gas),
                        100 * control.gasEfficiencies().getOrDefault(gas, 0.0))));
    return String.join(", ", parts);
  }

  String duration(Step step) {
    return step.amount() + " " + words.name(step.amount() == 1 ? "one" : "many", step.unit());
  }
}
