package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.SourcePlan;
import dev.saltation.method.ActivityFactor;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideMonth;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.EmissionMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One source's workings in the annex: its periods between disturbances, or its months. */
public record SourceSheet(Analysis analysis, SourceTrace trace, Wording words) {
  private static final int MOST_MONTHS_PRINTED = 36;

  public List<Block> blocks() {
    String name = trace.source().name();
    if (trace.erodes()) {
      return new ErosionTable(trace, words).blocks();
    }
    if (trace.source().isActivity()) {
      return Phrases.captioned(
          words.text("of-source", words.text("activity"), name),
          activity().printingAtMost(MOST_MONTHS_PRINTED));
    }
    List<GuideMonth> months = requireNonNull(analysis.guideBySource().get(trace.source().id()));
    return Phrases.captioned(
        words.text("of-source", words.text("guide"), name),
        new GuideTable(months, words)
            .table(!analysis.study().isByTheGuide())
            .printingAtMost(MOST_MONTHS_PRINTED),
        analysis.study().site().filing().correctsRainYearly() ? words.text("guide.yearly") : "");
  }

  /** The formula, parameters and controls, which an explanation starts with too. */
  public static List<Block> givens(Study study, SourcePlan plan, Wording words) {
    List<Block> blocks = new ArrayList<>(new FormulaLines(study, plan, words).blocks());
    ParameterTables tables = new ParameterTables(study.span(), words);
    Stream.of(tables.ofSource(plan), tables.controls(plan))
        .filter(table -> !table.rows().isEmpty())
        .forEach(blocks::add);
    return blocks;
  }

  private Block.Table activity() {
    ActivityFactor factor =
        (ActivityFactor) trace.plan().parameters().at(analysis.study().span().untilMs()).formula();
    String unit = Phrases.unit(factor, words);
    EmissionMethod method = trace.source().method();
    return Columns.of(trace.tallies().stream().filter(tally -> !tally.isEmpty()).toList())
        .cell(words.text("from"), tally -> words.cell(tally.span().afterMs()))
        .under(words.text("activity.quantity", unit))
        .summed(words.text("activity.all"), 1, Tally::quantity)
        .summed(words.text("activity.wet"), 1, Tally::wetQuantity)
        .onlyIfAny(tally -> method.usesRain())
        .summed(words.text("activity.unmeasured"), 1, Tally::unmeasuredQuantity)
        .onlyIfAny(tally -> method.usesWind())
        .under("")
        .number(words.text("activity.wind"), 2, Tally::meanWindMS)
        .onlyIfAny(tally -> method.usesWind())
        .number(
            words.text("activity.factor", unit),
            Cell.DIGITS,
            tally -> tally.gross().pm10Kg() / tally.quantity())
        .under(words.text("pm10-kg"))
        .summed(words.text("gross"), 1, tally -> tally.gross().pm10Kg())
        .summed(words.text("net"), 1, tally -> tally.net().pm10Kg())
        .tableWithTotal(words.text("total"));
  }
}
