package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.emission.EventTrack;
import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.time.Span;
import java.util.function.Predicate;

/** The logged events that bear on a source in a span, those from before it too. */
public record EventTable(Study study, SourcePlan plan, Wording words) {
  public Block.Table of(Predicate<Event> which) {
    return Columns.of(
            study.plan().events().stream().filter(which).filter(this::bearsOnTheSpan).toList())
        .cell(words.text("from"), event -> words.cell(event.timeMs()))
        .cell(
            words.text("to"),
            event -> event.untilMs() == null ? Cell.BLANK : words.cell(event.untilMs()))
        .onlyIfAny(event -> event.untilMs() != null)
        .text(
            words.text("explain.event"),
            event ->
                words.name("event", event.type())
                    + (event.name() == null ? "" : " " + event.name())
                    + (event.isAboutSource() ? "" : ", " + event.target()))
        .text("id", event -> requireNonNullElse(event.id(), ""))
        .onlyIfAny(event -> event.id() != null)
        .text(words.text("remarks"), Event::remarks)
        .onlyIfAny(event -> !event.remarks().isEmpty())
        .cell(words.text("value"), EventTable::value)
        .onlyIfAny(event -> !value(event).equals(Cell.BLANK))
        .table();
  }

  private static Cell value(Event event) {
    Double value =
        switch (event.type()) {
          case DISTURBANCE -> Double.valueOf(event.renewedFraction());
          case CONTROL -> event.efficiencyPct();
          case ACTIVITY, PARAMETER -> event.quantity();
          case EXCLUSION, ACKNOWLEDGEMENT, ACTION -> null;
        };
    return value == null ? Cell.BLANK : Cell.of(value, Cell.DIGITS);
  }

  private boolean bearsOnTheSpan(Event event) {
    Span span = study.span();
    if (event.timeMs() >= span.untilMs()
        || !(event.isAboutSource()
            ? plan.source().id().equals(event.target())
            : plan.source().uses(event.target()))) {
      return false;
    }
    return event.timeMs() >= span.afterMs()
        || switch (event.type()) {
          case ACTIVITY -> event.workSpan().untilMs() > span.afterMs();
          case EXCLUSION -> event.excludedSpan().untilMs() > span.afterMs();
          case CONTROL -> isLatest(event, plan.controlEvents().apply(requireNonNull(event.name())));
          case DISTURBANCE ->
              isLatest(event, plan.loggedDisturbances())
                  || plan.disturbanceReach(event).untilMs() > span.afterMs();
          case PARAMETER -> true;
          case ACKNOWLEDGEMENT, ACTION -> false;
        };
  }

  private boolean isLatest(Event event, EventTrack track) {
    return track.latestBefore(study.span().afterMs()).filter(event::equals).isPresent();
  }
}
