package dev.saltation.inventory;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.method.EquivalentPm;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inventory as a table for a terminal, with its sums. */
public final class InventoryTable {
  /** One row of the inventory, or the sum of several. */
  private record Line(
      String label, String period, Subtotal gross, Subtotal net, @Nullable Double coveragePct) {
    static Line of(Inventory.Row row) {
      Masses gross = requireNonNullElse(row.gross(), Masses.ALL_UNKNOWN);
      Masses net = requireNonNullElse(row.net(), Masses.ALL_UNKNOWN);
      return new Line(
          row.source(),
          row.period(),
          new Subtotal(gross, gross),
          new Subtotal(net, net),
          row.coveragePct());
    }

    static Line sum(String name, List<Inventory.Row> rows) {
      return new Line(
          "(" + name + ")",
          "",
          Subtotal.of(rows, Inventory.Row::gross),
          Subtotal.of(rows, Inventory.Row::net),
          null);
    }
  }

  private InventoryTable() {}

  static void print(Inventory inventory, PrintWriter out) {
    if (inventory.by() == Breakdown.PHASE) {
      for (InventoryTerms.PhaseTime phase : inventory.terms().phases()) {
        List<Inventory.Row> rows = inventory.rowsIn(phase.name());
        printRates(inventory, rows, phase.name() + ", net t a year", phase::tonnesAYear, out);
        printRates(inventory, rows, phase.name() + ", net kg a day", phase::kgADay, out);
      }
      return;
    }
    List<String> headings = new ArrayList<>(List.of("source", "period"));
    Pollutant.PARTICLES.forEach(size -> headings.add("gross " + size.symbol() + " kg"));
    shown(inventory).forEach(pollutant -> headings.add("net " + pollutant.symbol() + " kg"));
    headings.add("coverage %");
    TextTable table = new TextTable(2, headings.toArray(String[]::new));
    for (Line line : lines(inventory, inventory.rows(), inventory.hasOneTotal())) {
      List<String> cells = new ArrayList<>(List.of(line.label, line.period));
      Pollutant.PARTICLES.forEach(size -> cells.add(cell(line.gross, size, kg -> kg)));
      shown(inventory).forEach(pollutant -> cells.add(cell(line.net, pollutant, kg -> kg)));
      cells.add(line.coveragePct == null ? "" : TextTable.decimals(line.coveragePct, 1));
      table.add(cells.toArray(String[]::new));
    }
    table.print(out);
    if (inventory.hasOneTotal()) {
      printEquivalent(inventory, inventory.rows(), kg -> kg, " kg", out);
    }
  }

  private static void printRates(
      Inventory inventory,
      List<Inventory.Row> rows,
      String title,
      DoubleUnaryOperator rate,
      PrintWriter out) {
    Masses any = Subtotal.of(rows, Inventory.Row::net).atLeast();
    List<Pollutant> estimated =
        shown(inventory).stream()
            .filter(pollutant -> pollutant == Pollutant.PM10 || !Double.isNaN(any.kg(pollutant)))
            .toList();
    TextTable table =
        new TextTable(
            1,
            Stream.concat(Stream.of(title), estimated.stream().map(Pollutant::symbol))
                .toArray(String[]::new));
    lines(inventory, rows, true)
        .forEach(
            line ->
                table.add(
                    Stream.concat(
                            Stream.of(line.label),
                            estimated.stream().map(pollutant -> cell(line.net, pollutant, rate)))
                        .toArray(String[]::new)));
    table.print(out);
    printEquivalent(inventory, rows, rate, "", out);
    out.println();
  }

  private static void printEquivalent(
      Inventory inventory,
      List<Inventory.Row> rows,
      DoubleUnaryOperator rate,
      String unit,
      PrintWriter out) {
    Subtotal net = Subtotal.of(rows, Inventory.Row::net);
    for (Pollutant size : EquivalentPm.SIZES) {
      if (inventory.terms().hasEquivalentPm() && !Double.isNaN(net.equivalentKg(size))) {
        out.println(
            "Equivalent "
                + size.symbol()
                + ", by Santiago's rule: "
                + (net.isEquivalentPartial(size) ? ">= " : "")
                + TextTable.decimals(rate.applyAsDouble(net.equivalentKg(size)), 3)
                + unit);
      }
    }
  }

  private static List<Line> lines(Inventory inventory, List<Inventory.Row> rows, boolean withSums) {
    List<Line> lines = new ArrayList<>(rows.stream().map(Line::of).toList());
    if (withSums) {
      inventory
          .groups()
          .forEach(
              (group, sources) -> {
                List<Inventory.Row> members =
                    rows.stream().filter(row -> sources.contains(row.source())).toList();
                if (!members.isEmpty() || inventory.by() != Breakdown.PHASE) {
                  lines.add(Line.sum(group, members));
                }
              });
      inventory.byKind(rows).forEach((kind, some) -> lines.add(Line.sum("all " + kind, some)));
      if (rows.stream().filter(row -> row.gross() != null).count() > 1) {
        lines.add(Line.sum("all", rows));
      }
    }
    return lines;
  }

  /**
   * A sum that lacks the sources that have no data, or do not estimate its pollutant, is marked as
   * a lower bound.
   */
  private static String cell(Subtotal sum, Pollutant pollutant, DoubleUnaryOperator rate) {
    if (Double.isNaN(sum.atLeast().pm10Kg())) {
      return "no data";
    }
    double kg = sum.atLeast().kg(pollutant);
    return Double.isNaN(kg)
        ? "not estimated"
        : (sum.isPartialIn(pollutant) ? ">= " : "") + TextTable.decimals(rate.applyAsDouble(kg), 3);
  }

  private static List<Pollutant> shown(Inventory inventory) {
    return Stream.concat(Pollutant.PARTICLES.stream(), inventory.terms().gases().stream()).toList();
  }
}
