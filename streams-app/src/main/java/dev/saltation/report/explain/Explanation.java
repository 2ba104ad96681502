package dev.saltation.report.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.erosion.EventTrack;
import dev.saltation.erosion.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.ledger.Variation;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.report.section.ParameterTables;
import dev.saltation.report.section.Phrases;
import dev.saltation.report.section.SourceSheet;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lays out the ledger's own steps for one source: what was given, each step, and their sum. */
public final class Explanation {
  private final Study study;
  private final SourcePlan plan;
  private final Wording words;

  private Explanation(Study study, SourcePlan plan, Wording words) {
    this.study = study;
    this.plan = plan;
    this.words = words;
  }

  public static Document of(Study study, String source, Language language) {
    return new Explanation(study, study.source(source), new Wording(language, study.site().zone()))
        .document();
  }

  private Document document() {
    SourceTrace trace = new SourceTrace(study, plan);
    Steps steps =
        switch (plan.source().method()) {
          case EROSION_POTENTIAL -> new ErosionSteps(study, trace, words);
          case SILT_WIND -> new SiltWindSteps(study, trace, words);
          default -> new ActivitySteps(study, plan, words);
        };
    study.ledger().rerun(Variation.of(plan.source()::equals), trace.andThen(steps));
    return new Document(
        words.text("explain.title", plan.source().name(), study.site().name()),
        Phrases.span(study, words),
        List.of(
            new Document.Section("1", words.text("explain.given"), given()),
            new Document.Section("2", words.text("explain.events"), List.of(events())),
            new Document.Section("3", words.text("explain.steps"), steps.blocks()),
            new Document.Section("4", words.text("explain.result"), List.of(result()))),
        words);
  }

  private List<Block> given() {
    List<Block> blocks = new ArrayList<>(SourceSheet.givens(study, plan, words));
    for (String station : plan.source().windStations()) {
      blocks.add(new Block.Heading(words.text("station") + " " + station));
      blocks.add(
          new ParameterTables(study.span(), words).ofStation(study.plan().anemometer(station)));
    }
    return blocks;
  }

  private Block events() {
    List<Event> events = study.plan().events().stream().filter(this::bearsOnTheSpan).toList();
    if (events.isEmpty()) {
      return new Block.Paragraph(words.text("explain.no-events"));
    }
    return Columns.of(events)
        .cell(words.text("from"), event -> words.cell(event.timeMs()))
        .cell(
            words.text("to"),
            event -> event.untilMs() == null ? Cell.BLANK : words.cell(event.untilMs()))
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
        .cell(words.text("value"), Explanation::value)
        .table();
  }

  private static Cell value(Event event) {
    Double value =
        event.type() == EventType.DISTURBANCE
            ? Double.valueOf(event.renewedFraction())
            : event.quantity();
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
        };
  }

  private boolean isLatest(Event event, EventTrack track) {
    return track.latestBefore(study.span().afterMs()).filter(event::equals).isPresent();
  }

  private Block result() {
    Inventory.Row row = study.inventory(Breakdown.TOTAL).rowsOf(Set.of(plan.source().id())).get(0);
    if (row.gross() == null || row.net() == null) {
      return new Block.Paragraph(words.text("caution.no-wind", plan.source().name()));
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                words.text("gross-kg") + ": " + Phrases.bySize(row.gross(), words),
                words.text("net-kg") + ": " + Phrases.bySize(row.net(), words)));
    if (row.coveragePct() != null) {
      lines.add(
          words.text("coverage-pct") + ": " + words.language().decimals(row.coveragePct(), 1));
    }
    return new Block.Workings(lines);
  }
}
