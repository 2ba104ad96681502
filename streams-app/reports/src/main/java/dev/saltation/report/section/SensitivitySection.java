package dev.saltation.report.section;

import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.Sensitivity;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How far the total moves with the wind and with the threshold. */
public record SensitivitySection(Analysis analysis, Wording words) {
  /** Empty where no source takes measured wind. */
  public List<Block> blocks() {
    Map<String, List<Analysis.Part>> cases =
        new LinkedHashMap<>(Map.of(words.text("sensitivity.base"), analysis.parts()));
    for (Sensitivity change : Sensitivity.values()) {
      if (analysis.active().stream().anyMatch(trace -> change.bearsOn(trace.source()))) {
        cases.put(
            words.name("sensitivity", change),
            analysis.partsOf(change.inventory(analysis.study(), analysis.partsBy())));
      }
    }
    if (cases.size() == 1) {
      return List.of();
    }
    boolean erodes = analysis.active().stream().anyMatch(SourceTrace::erodes);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                new Block.Paragraph(
                    words.text(erodes ? "sensitivity.key" : "sensitivity.key.wind"))));
    List<Analysis.Part> parts = analysis.parts();
    for (int i = 0; i < parts.size(); i++) {
      int part = i;
      blocks.addAll(
          Phrases.captioned(
              Phrases.titled(words.text("sensitivity.table"), parts.get(i), words),
              table(
                  MassUnit.of(analysis).forPart(parts.get(i), words),
                  cases.entrySet().stream()
                      .map(named -> MassLine.sum(named.getKey(), named.getValue().get(part).rows()))
                      .toList())));
    }
    return blocks;
  }

  private Block.Table table(MassUnit unit, List<MassLine> cases) {
    double baseKg = cases.get(0).netPm10Kg();
    return Columns.of(cases)
        .text(words.text("sensitivity.case"), MassLine::label)
        .under(unit.heading(words.name("size", Pollutant.PM10)))
        .cell(words.text("gross"), line -> unit.cell(line.grossPm10Kg()))
        .cell(words.text("net"), line -> unit.cell(line.netPm10Kg()))
        .under(words.text("sensitivity.change"))
        .cell(unit.symbol(), line -> unit.cell(line.netPm10Kg() - baseKg, Cell.Mark.SIGNED))
        .cell("%", line -> Cell.of(100 * (line.netPm10Kg() / baseKg - 1), 1, Cell.Mark.SIGNED))
        .table();
  }
}
