package dev.saltation.report.explain;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.emission.Booking;
import dev.saltation.emission.SourcePlan;
import dev.saltation.method.ActivityFactor;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.report.section.Phrases;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The hours of work, joined where they share their events, factor and controls. */
final class ActivityWorkings implements Workings {
  private final Study study;
  private final Wording words;
  private final Reasons reasons;
  private final LineLimit lines;
  private final List<Run<Booking.Work>> runs = new ArrayList<>();

  ActivityWorkings(Study study, SourcePlan plan, Wording words, LineLimit lines) {
    this.lines = lines;
    this.study = study;
    this.words = words;
    reasons = new Reasons(study, plan, words);
  }

  @Override
  public void accept(Booking booking) {
    Booking.Work step = withShownWinds((Booking.Work) booking);
    if (study.bounds().holds(step.stampMs())) {
      if (runs.isEmpty() || !continues(runs.get(runs.size() - 1).last, step)) {
        lines.count(1);
        runs.add(new Run<>(step));
      }
      runs.get(runs.size() - 1).add(step, step.quantity());
    }
  }

  /** Where the readings are not listed, one stands for them all. */
  private Booking.Work withShownWinds(Booking.Work step) {
    return step.winds().isEmpty() || reasons.showsEachReading()
        ? step
        : new Booking.Work(
            step.source(),
            step.hour(),
            step.events(),
            step.quantity(),
            List.of(step.winds().get(0)),
            step.wind10MS(),
            step.flags(),
            step.parameters(),
            step.abatement(),
            step.gross(),
            step.net());
  }

  private boolean continues(Booking.Work last, Booking.Work next) {
    return next.hour().afterMs() == last.stampMs()
        && next.events().equals(last.events())
        && next.parameters().equals(last.parameters())
        && next.abatement().equals(last.abatement())
        && next.winds().isEmpty()
        && last.winds().isEmpty()
        // Each wet day has its own rain to show.
        && (!next.abatement().wet() || reasons.left(next).equals(reasons.left(last)));
  }

  @Override
  public List<Block> blocks() {
    if (runs.isEmpty()) {
      return List.of(new Block.Paragraph(words.text("activity.none")));
    }
    List<Block> blocks =
        new ArrayList<>(List.of(new Block.Paragraph(words.text("explain.activity"))));
    blocks.add(
        reasons.closed(
            Columns.of(runs)
                .cell(words.text("from"), run -> words.cell(run.first.hour().afterMs()))
                .cell(words.text("to"), run -> words.cell(run.last.stampMs()))
                .text(words.text("explain.part"), this::part)
                .summed(
                    Phrases.unit(factor(runs.get(0)), words),
                    Cell.DIGITS,
                    run -> run.amount.getSum())
                .number("U, m/s", Cell.DIGITS, run -> run.first.wind10MS())
                .onlyIfAny(run -> !Double.isNaN(run.first.wind10MS()))
                .number(
                    words.text("explain.factor"),
                    Cell.DIGITS,
                    run -> factor(run).perUnit(run.first.wind10MS()).pm10Kg())));
    List<SourceWind> winds = runs.stream().flatMap(run -> run.first.winds().stream()).toList();
    if (!winds.isEmpty()) {
      blocks.add(new Block.Paragraph(words.text("explain.winds")));
    }
    if (!winds.isEmpty() && reasons.showsEachReading()) {
      blocks.add(
          new Block.Workings(
              winds.stream()
                  .map(
                      wind ->
                          reasons.reading(wind)
                              + words.formula(
                                  "; × %s = %s m/s, %s s",
                                  wind.wind().station().toTenMetres(),
                                  wind.wind().mean10MS(),
                                  wind.ownMs() / 1000.0))
                  .toList()));
    }
    return blocks;
  }

  /** Each event's quantity, times the hours of it that fall in the run, over all its hours. */
  private String part(Run<Booking.Work> run) {
    Span span = run.first.hour().hull(run.last.hour()).cutBy(reasons.plan().source().active());
    double factor = run.first.parameters().quantityFactor();
    return run.first.events().stream()
        .map(
            event ->
                words.formula(
                    "%s × %s/%s h",
                    requireNonNullElse(event.quantity(), 0.0),
                    (double) event.workSpan().cutBy(span).lengthMs() / Millis.HOUR,
                    (double) event.workSpan().lengthMs() / Millis.HOUR))
        .collect(
            Collectors.joining(
                " + ", factor == 1 ? "" : "(", factor == 1 ? "" : words.formula(") × %s", factor)));
  }

  private static ActivityFactor factor(Run<Booking.Work> run) {
    return (ActivityFactor) run.first.parameters().formula();
  }
}
