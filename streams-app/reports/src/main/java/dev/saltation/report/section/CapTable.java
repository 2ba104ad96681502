package dev.saltation.report.section;

import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.CapYear;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.List;

/** Each year's net PM10 beside its cap. */
record CapTable(Analysis analysis, Wording words) {
  private static final int MOST_YEARS_IN_THE_SUMMARY = 5;

  boolean fitsTheSummary() {
    return analysis.years().size() <= MOST_YEARS_IN_THE_SUMMARY;
  }

  List<Block> blocks() {
    if (analysis.years().stream().noneMatch(CapYear::hasCap)) {
      return List.of();
    }
    boolean holdsTheLarger = holdsTheLarger();
    return Phrases.captioned(
        words.text("summary.cap"),
        Columns.of(analysis.years())
            .text(
                words.text("year"),
                year ->
                    words.text(
                        year.isWhole() ? "year.whole" : "year.partial",
                        Integer.toString(year.year())))
            .under(words.text("net-pm10-t"))
            .number(words.text("cap.running"), 3, year -> year.runningKg() / 1000)
            .onlyIfAny(year -> holdsTheLarger)
            .number(words.text("cap.guide"), 3, year -> year.guideExcessKg() / 1000)
            .onlyIfAny(year -> holdsTheLarger)
            .cell(words.text("cap.held"), year -> Cell.of(year.heldKg() / 1000, 3, markOf(year)))
            .number(words.text("cap.cap"), 3, year -> year.capKg() / 1000)
            .under("")
            .cell(words.text("cap.used"), CapTable::used)
            .table(),
        holdsTheLarger ? words.text("summary.cap.guide") : "");
  }

  /** Whether some source has two figures, and the user has chosen neither. */
  private boolean holdsTheLarger() {
    return !analysis.guide().parts().isEmpty()
        && analysis.study().selection().chosenFigure(analysis.study().site()).isEmpty();
  }

  static Cell used(CapYear year) {
    return Cell.of(year.usedPct(), 1, year.usedPct() > 100 ? Cell.Mark.ALARMING : markOf(year));
  }

  private static Cell.Mark markOf(CapYear year) {
    return year.isLowerBound() ? Cell.Mark.AT_LEAST : Cell.Mark.NONE;
  }
}
