package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.ControlEffect;
import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Control;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The state, at the end of the span, of each surface that has a crust or another control that lasts
 * for months.
 */
record ParcelTable(Analysis analysis, List<SourceTrace> traces, Wording words) {
  private static final long LASTING_MS = 30 * Millis.DAY;

  private enum State {
    NO_RECORD,
    RUN_OUT,
    PROTECTED,
    RECEIVING
  }

  /**
   * @param runsOutMs when the last application stops working, if there is one
   */
  private record Parcel(
      Source source,
      Control control,
      State state,
      Optional<Event> last,
      Optional<Long> runsOutMs,
      double efficiency) {}

  List<Block> blocks() {
    List<Parcel> parcels =
        traces.stream()
            .filter(trace -> !trace.source().method().isActivity())
            .flatMap(trace -> parcels(trace.plan()))
            .sorted(
                Comparator.comparing(Parcel::state)
                    .thenComparing(parcel -> parcel.runsOutMs.orElse(0L)))
            .toList();
    return Phrases.captioned(
        words.text("parcels", words.end(analysis.study().span().untilMs())),
        Columns.of(parcels)
            .text(words.text("source"), parcel -> parcel.source.name())
            .text(words.text("control"), parcel -> parcel.control.name())
            .text(words.text("parcels.state"), parcel -> words.name("parcel", parcel.state))
            .cell(
                words.text("parcels.last"),
                parcel ->
                    parcel
                        .last
                        .map(
                            event ->
                                event.untilMs() == null
                                    ? words.cell(event.timeMs())
                                    : words.end(event.appliedUntilMs()))
                        .orElse(Cell.BLANK))
            .cell(
                words.text("parcels.runs-out"),
                parcel -> parcel.runsOutMs.map(words::end).orElse(Cell.BLANK))
            .number(words.text("control.efficiency"), 1, parcel -> 100 * parcel.efficiency)
            .table(),
        words.text("parcels.key"));
  }

  private Stream<Parcel> parcels(SourcePlan plan) {
    long endMs = analysis.study().span().cutBy(plan.source().active()).untilMs();
    ZoneId zone = analysis.study().site().zone();
    return plan.parameters().at(endMs).controls().stream()
        .filter(control -> control.lasts() != null && control.lasts().typicalMs() >= LASTING_MS)
        .map(
            control -> {
              Optional<Event> last = plan.controlEvents().apply(control.name()).latestBefore(endMs);
              Optional<Long> runsOutMs =
                  last.map(
                      event ->
                          Math.min(
                              control.span().untilMs(),
                              requireNonNull(control.lasts())
                                  .from(event.appliedUntilMs(), zone, 1)));
              double efficiency =
                  1 - new ControlEffect(plan, zone).remaining(List.of(control), endMs);
              State state =
                  last.isEmpty()
                      ? State.NO_RECORD
                      : last.get().appliedUntilMs() >= endMs
                          ? State.RECEIVING
                          : efficiency > 0 ? State.PROTECTED : State.RUN_OUT;
              return new Parcel(plan.source(), control, state, last, runsOutMs, efficiency);
            });
  }
}
