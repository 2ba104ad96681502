package dev.saltation.report.section;

import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A line of an emission table: one row of the inventory, or the sum of several. */
record MassLine(String label, Subtotal gross, Subtotal net) {
  static MassLine sum(String label, List<Inventory.Row> rows) {
    return new MassLine(label, sum(rows, Inventory.Row::gross), sum(rows, Inventory.Row::net));
  }

  /** A row with no data makes the sum a lower bound. */
  private static Subtotal sum(
      List<Inventory.Row> rows, Function<Inventory.Row, @Nullable Masses> which) {
    Subtotal sum = Subtotal.of(rows, which);
    return rows.stream().allMatch(row -> which.apply(row) != null)
        ? sum
        : new Subtotal(Masses.of(sum.whole().otherKg()), sum.atLeast());
  }

  /** The label, gross PM10, and each of these pollutants net. */
  static Columns<MassLine> columns(
      List<MassLine> lines,
      String labelHeading,
      List<Pollutant> pollutants,
      MassUnit unit,
      Wording words) {
    Columns<MassLine> columns =
        Columns.of(lines)
            .text(labelHeading, MassLine::label)
            .under(unit.heading(words.text("gross")))
            .cell(words.name("size", Pollutant.PM10), line -> unit.cell(line.gross, Pollutant.PM10))
            .under(unit.heading(words.text("net-emission")));
    pollutants.forEach(
        pollutant ->
            columns.cell(
                words.name("size", pollutant),
                line ->
                    Double.isNaN(line.netPm10Kg())
                        ? Cell.UNKNOWN
                        : unit.cell(line.net, pollutant)));
    return columns.under("");
  }

  double grossPm10Kg() {
    return gross.atLeast().pm10Kg();
  }

  double netPm10Kg() {
    return net.atLeast().pm10Kg();
  }
}
