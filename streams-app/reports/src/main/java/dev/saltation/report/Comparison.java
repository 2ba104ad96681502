package dev.saltation.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Provenance;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.inventory.Selection;
import dev.saltation.inventory.Subtotal;
import dev.saltation.inventory.TextTable;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.report.analysis.Premise;
import dev.saltation.site.WhatIf;
import java.io.PrintWriter;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An inventory with other values for some keys, beside the base case. */
public record Comparison(List<WhatIf> changes, Inventory base, Inventory changed) {

  private record Pair(Inventory.Row base, Inventory.Row changed) {}

  /**
   * Applies the changes to an up-to-date ledger and compares the inventories. The ledger is left
   * changed.
   *
   * @param provenance must have a version at least as high as that of any fact in the ledger
   */
  public static Comparison of(
      Ledger ledger, List<WhatIf> changes, Selection selection, Provenance provenance) {
    return of(ledger, changes, selection, provenance, Premise.AS_IT_WAS);
  }

  /** The same, for a ledger that may be a projection's. */
  public static Comparison of(
      Ledger ledger,
      List<WhatIf> changes,
      Selection selection,
      Provenance provenance,
      Premise premise) {
    Inventory base = FiledInventory.of(ledger, selection, premise);
    WhatIfs.apply(ledger, changes, selection, provenance);
    ledger.settleWithin(selection.bounds(ledger.plan().calendar()), result -> {});
    return new Comparison(changes, base, FiledInventory.of(ledger, selection, premise));
  }

  public Comparison warning(List<String> more) {
    return new Comparison(changes, base, changed.warning(more));
  }

  public void print(InventoryFormat format, PrintWriter out) {
    switch (format) {
      case TABLE -> printTable(out);
      case CSV -> printCsv(List.of(), out);
      case JSON -> out.println(json().toPrettyString());
    }
  }

  ObjectNode json() {
    ObjectNode json = InventoryJson.write(changed);
    changes.stream().map(WhatIf::written).distinct().forEach(json.putArray("set")::add);
    return json.set("base", InventoryJson.write(base));
  }

  private void printTable(PrintWriter out) {
    TextTable table =
        new TextTable(
            2,
            "source",
            "period",
            "base gross PM10 kg",
            "what-if gross PM10 kg",
            "base net PM10 kg",
            "what-if net PM10 kg",
            "net change kg",
            "net change %");
    pairs()
        .forEach(
            pair ->
                table.add(
                    cells(
                        pair.base.source(),
                        pair.base.period(),
                        List.of(pair.base),
                        List.of(pair.changed))));
    if (changed.hasOneTotal()) {
      changed
          .groups()
          .forEach(
              (group, sources) ->
                  table.add(
                      cells("(" + group + ")", "", base.rowsOf(sources), changed.rowsOf(sources))));
      table.add(cells("(all)", "", base.rows(), changed.rows()));
    } else if (changed.by() == Breakdown.PHASE) {
      changed
          .terms()
          .phases()
          .forEach(
              phase ->
                  table.add(
                      cells(
                          "(all)",
                          phase.name(),
                          base.rowsIn(phase.name()),
                          changed.rowsIn(phase.name()))));
    }
    table.print(out);
    if (changed.hasOneTotal()) {
      printGases(out);
    }
  }

  private void printGases(PrintWriter out) {
    TextTable table =
        new TextTable(1, "all sources", "base net kg", "what-if net kg", "net change kg");
    Masses before = Subtotal.of(base.rows(), Inventory.Row::net).atLeast();
    Masses after = Subtotal.of(changed.rows(), Inventory.Row::net).atLeast();
    List<Pollutant> estimated =
        gases().stream().filter(gas -> !Double.isNaN(before.kg(gas) + after.kg(gas))).toList();
    estimated.forEach(
        gas ->
            table.add(
                gas.symbol(),
                kg(Subtotal.of(base.rows(), Inventory.Row::net), gas),
                kg(Subtotal.of(changed.rows(), Inventory.Row::net), gas),
                signed(after.kg(gas) - before.kg(gas), 3)));
    if (!estimated.isEmpty()) {
      out.println();
      table.print(out);
    }
  }

  private List<Pollutant> gases() {
    return changed.terms().hasGases() ? changed.terms().gases() : base.terms().gases();
  }

  private static String[] cells(
      String source, String period, List<Inventory.Row> before, List<Inventory.Row> after) {
    double beforeKg = Subtotal.of(before, Inventory.Row::net).atLeast().pm10Kg();
    double afterKg = Subtotal.of(after, Inventory.Row::net).atLeast().pm10Kg();
    return new String[] {
      source,
      period,
      kg(Subtotal.of(before, Inventory.Row::gross), Pollutant.PM10),
      kg(Subtotal.of(after, Inventory.Row::gross), Pollutant.PM10),
      kg(Subtotal.of(before, Inventory.Row::net), Pollutant.PM10),
      kg(Subtotal.of(after, Inventory.Row::net), Pollutant.PM10),
      signed(afterKg - beforeKg, 3),
      signed(100 * (afterKg / beforeKg - 1), 1)
    };
  }

  /** The usual columns hold the what-if, and the base case follows them. */
  void printCsv(List<InventoryColumns.Column> further, PrintWriter out) {
    Map<Inventory.Row, Inventory.Row> baseRows = new LinkedHashMap<>();
    pairs().forEach(pair -> baseRows.put(pair.changed, pair.base));
    List<InventoryColumns.Column> columns = new ArrayList<>(InventoryColumns.of(changed));
    Stream.concat(
            InventoryColumns.grossAndNet(Pollutant.PARTICLES).stream(),
            InventoryColumns.net(gases()).stream())
        .forEach(
            column ->
                columns.add(
                    new InventoryColumns.Column(
                        "base_" + column.name(),
                        row -> column.value().applyAsDouble(requireNonNull(baseRows.get(row))))));
    columns.addAll(further);
    InventoryFormat.printCsv(changed, List.copyOf(baseRows.keySet()), columns, out);
  }

  /** By the hour, a row that emits nothing is left out, so either side may lack one. */
  private List<Pair> pairs() {
    Comparator<Inventory.Row> order =
        Comparator.comparing(Inventory.Row::source)
            .thenComparing(
                base.by() == Breakdown.HOUR
                    ? Comparator.comparing(row -> OffsetDateTime.parse(row.period()))
                    : Comparator.comparing(Inventory.Row::period));
    SortedMap<Inventory.Row, Pair> pairs = new TreeMap<>(order);
    base.rows().forEach(row -> pairs.put(row, new Pair(row, emptied(row))));
    changed
        .rows()
        .forEach(
            row ->
                pairs.merge(
                    row, new Pair(emptied(row), row), (known, added) -> new Pair(known.base, row)));
    return List.copyOf(pairs.values());
  }

  private static Inventory.Row emptied(Inventory.Row row) {
    Masses nothing = requireNonNullElse(row.gross(), Masses.ZERO).times(0);
    return new Inventory.Row(row.source(), row.period(), nothing, nothing, row.coveragePct());
  }

  private static String kg(Subtotal sum, Pollutant pollutant) {
    double kg = sum.atLeast().kg(pollutant);
    return Double.isNaN(kg)
        ? "no data"
        : (sum.isPartialIn(pollutant) ? ">= " : "") + TextTable.decimals(kg, 3);
  }

  private static String signed(double value, int places) {
    return Double.isFinite(value) ? (value > 0 ? "+" : "") + TextTable.decimals(value, places) : "";
  }
}
