package dev.saltation.report.explain;

import dev.saltation.caution.CautionText;
import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.ledger.Variation;
import dev.saltation.report.analysis.GuideFigure;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.Wording;
import dev.saltation.report.section.EventTable;
import dev.saltation.report.section.ParameterTables;
import dev.saltation.report.section.Phrases;
import dev.saltation.report.section.SourceSheet;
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
    return of(study, source, language, Integer.MAX_VALUE);
  }

  /** Refuses an explanation whose steps would take more lines than this. */
  public static Document of(Study study, String source, Language language, int mostLines) {
    return new Explanation(study, study.source(source), new Wording(language, study.site().zone()))
        .document(new LineLimit(mostLines));
  }

  private Document document(LineLimit lines) {
    SourceTrace trace = new SourceTrace(study, plan);
    Workings steps =
        plan.source().isActivity()
            ? new ActivityWorkings(study, plan, words, lines)
            : plan.source().erodes()
                ? new ErosionWorkings(study, trace, words, lines)
                : new SiltWindWorkings(study, trace, words, lines);
    study
        .ledger()
        .rerun(Variation.of(plan.source()::equals), trace.stampsNeeded(), trace.andThen(steps));
    return new Document(
        words.text("explain.title", plan.source().name(), study.site().name()),
        Phrases.span(study, words),
        List.of(
            new Document.Section("1", words.text("explain.given"), given()),
            new Document.Section("2", words.text("explain.events"), List.of(events())),
            new Document.Section("3", words.text("explain.steps"), steps.blocks()),
            new Document.Section("4", words.text("explain.result"), withDoubts(result()))),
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
    return Phrases.orElse(
        new EventTable(study, plan, words).of(event -> true), words.text("explain.no-events"));
  }

  private List<Block> withDoubts(Block result) {
    List<String> doubts =
        study.doubts(
            List.of(plan.source()),
            Breakdown.TOTAL,
            new CautionText(words.language().locale(), true));
    return doubts.isEmpty()
        ? List.of(result)
        : List.of(result, new Block.Warnings(words.text("cautions"), doubts));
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
    if (study.isByTheGuide() && GuideFigure.differsFor(plan.source(), study.site())) {
      lines.add(words.text("explain.running"));
    }
    return new Block.Workings(lines);
  }
}
