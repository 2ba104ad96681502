package dev.saltation.report.section;

import dev.saltation.method.ParticleSize;
import dev.saltation.report.analysis.GuideMonth;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A silt-wind source by the guide's formula, beside its running figure, and why they differ. */
public record GuideTable(List<GuideMonth> months, Wording words) {
  public List<Block> blocks() {
    return months.isEmpty()
        ? List.of()
        : List.of(
            new Block.Heading(words.text("guide")), table(true), new Block.Paragraph(difference()));
  }

  Block.Table table(boolean withRunning) {
    Columns<GuideMonth> columns =
        Columns.of(months)
            .cell(words.text("from"), month -> words.cell(month.running().span().afterMs()))
            .summed(words.text("days"), 2, GuideMonth::days)
            .number("s, %", Cell.DIGITS, month -> month.formula().siltPct())
            .number("f, %", 3, GuideMonth::windyPct)
            .summed(words.text("wet-days"), 2, GuideMonth::wetDays)
            .number(words.text("guide.left"), 4, GuideMonth::leftByControls)
            .under(words.text("guide.gross"))
            .summed(words.name("size", ParticleSize.PM10), 1, month -> month.gross().pm10Kg())
            .under(words.text("guide.net"));
    for (ParticleSize size : ParticleSize.values()) {
      columns.summed(words.name("size", size), 1, month -> size.of(month.net()));
    }
    return columns
        .under("")
        .cell(
            words.text("guide.filled"),
            month -> month.isFilled() ? Cell.of(month.fillingPct(), 3) : Cell.BLANK)
        .onlyIfAny(GuideMonth::isFilled)
        .under(words.text("guide.running"))
        .summed(words.name("size", ParticleSize.PM10), 1, month -> month.running().net().pm10Kg())
        .onlyIfAny(month -> withRunning)
        .tableWithTotal(words.text("total"));
  }

  /**
   * Splits the difference into the part due to gaps in the data, and the rest, which is due to
   * timing.
   */
  private String difference() {
    double guideKg = sum(month -> month.net().pm10Kg());
    double runningKg = sum(month -> month.running().net().pm10Kg());
    double gapsKg = sum(GuideMonth::unmeasuredNetPm10Kg);
    return words.text(
        "guide.difference",
        kg(guideKg, Cell.Mark.NONE),
        kg(runningKg, Cell.Mark.NONE),
        kg(gapsKg, Cell.Mark.SIGNED),
        kg(guideKg - runningKg - gapsKg, Cell.Mark.SIGNED));
  }

  private double sum(ToDoubleFunction<GuideMonth> value) {
    return months.stream().mapToDouble(value).filter(Double::isFinite).sum();
  }

  private String kg(double value, Cell.Mark mark) {
    return Cell.of(value, 1, mark).shown(words.language());
  }
}
