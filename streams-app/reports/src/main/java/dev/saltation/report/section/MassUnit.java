package dev.saltation.report.section;

import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryTerms;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Wording;

/** The unit that a report's tables share: tonnes, unless the whole site emits less than one. */
record MassUnit(String symbol, double inKg, int decimals) {
  static MassUnit of(Analysis analysis) {
    return Subtotal.of(analysis.totals().rows(), Inventory.Row::gross).atLeast().pm10Kg() >= 1000
        ? new MassUnit("t", 1000, 3)
        : new MassUnit("kg", 1, 1);
  }

  /** The same for a part's sums. A phase is filed by the year. */
  MassUnit forPart(Analysis.Part part, Wording words) {
    InventoryTerms.PhaseTime phase = part.phase();
    return phase == null
        ? this
        : new MassUnit(words.text("a-year", symbol), inKg * Math.max(1, phase.years()), decimals);
  }

  Cell cell(double kg) {
    return cell(kg, Cell.Mark.NONE);
  }

  Cell cell(double kg, Cell.Mark mark) {
    return Cell.of(kg / inKg, decimals, mark);
  }

  Cell cell(Subtotal sum, Pollutant pollutant) {
    return cell(
        sum.atLeast().kg(pollutant),
        sum.isPartialIn(pollutant) ? Cell.Mark.AT_LEAST : Cell.Mark.NONE);
  }

  /** A number and its unit, for a sentence. */
  String text(double kg, Cell.Mark mark, Wording words) {
    return words.language().printed(cell(kg, mark)) + "\u00a0" + symbol;
  }

  String heading(String what) {
    return what + ", " + symbol;
  }
}
