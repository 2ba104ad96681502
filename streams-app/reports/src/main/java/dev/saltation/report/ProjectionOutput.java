package dev.saltation.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.inventory.Selection;
import dev.saltation.inventory.Subtotal;
import dev.saltation.inventory.TextTable;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.FiledInventory;
import dev.saltation.report.analysis.Projection;
import dev.saltation.report.analysis.Study;
import dev.saltation.site.FiledFigure;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code project} prints: an inventory, or one beside its base case, with the years and the
 * factors.
 *
 * @param totals the same span in total
 */
public record ProjectionOutput(
    Projection projection, Inventory totals, Inventory shown, @Nullable Comparison comparison) {
  /** Stands above a table, so that it is still known for one when it is saved. */
  public static final String HEADING = "Projection, not a measurement";

  /** The ledger must be that of the inventory, with any what-ifs applied. */
  public static ProjectionOutput of(
      Ledger ledger, Selection selection, Inventory shown, @Nullable Comparison comparison) {
    Selection summed =
        selection.isByTheGuide(ledger.plan().site())
            ? selection
            : selection.with(FiledFigure.RUNNING);
    return new ProjectionOutput(
        new Projection(
            Study.of(ledger, selection),
            shown.by() == Breakdown.YEAR
                ? shown
                : FiledInventory.of(ledger, summed.with(Breakdown.YEAR))),
        shown.by() == Breakdown.TOTAL
            ? shown
            : FiledInventory.of(ledger, summed.with(Breakdown.TOTAL)),
        shown,
        comparison);
  }

  public ProjectionOutput warning(List<String> more) {
    return new ProjectionOutput(
        projection,
        totals,
        shown.warning(more),
        comparison == null ? null : comparison.warning(more));
  }

  public void print(InventoryFormat format, PrintWriter out) {
    switch (format) {
      case TABLE -> printTables(out);
      case CSV -> {
        List<InventoryColumns.Column> factors = factors(shown.by());
        if (comparison != null) {
          comparison.printCsv(factors, out);
        } else {
          List<InventoryColumns.Column> columns = new ArrayList<>(InventoryColumns.of(shown));
          columns.addAll(columns.size() - shown.terms().gases().size(), factors);
          InventoryFormat.printCsv(shown, shown.rows(), columns, out);
        }
      }
      case JSON -> out.println(json().toPrettyString());
    }
  }

  /** One line, for whatever form has no place for it. */
  public Optional<String> worstYear() {
    return projection
        .worstYear()
        .map(
            year ->
                "The worst year is %s, with %s%s t of net PM10."
                    .formatted(
                        year.label(),
                        year.net().isPartialIn(Pollutant.PM10) ? "at least " : "",
                        TextTable.decimals(year.net().atLeast().pm10Kg() / 1000, 3)));
  }

  private List<InventoryColumns.Column> factors(Breakdown by) {
    return Pollutant.PARTICLES.stream()
        .map(
            size ->
                new InventoryColumns.Column(
                    "projected_" + size.id() + "_g_m2_month",
                    row -> projection.gM2AMonth(row, by, size)))
        .toList();
  }

  private ObjectNode json() {
    ObjectNode json =
        (comparison == null ? InventoryJson.write(shown) : comparison.json())
            .put("projection", true);
    json.put("worst_year", projection.worstYear().map(Projection.Year::label).orElse(null));
    ArrayNode years = json.putArray("years");
    for (Projection.Year year : projection.siteYears()) {
      List<Inventory.Row> rows = projection.years().rowsIn(year.label());
      InventoryJson.putMasses(
          years.addObject().put("year", year.label()).put("whole", year.isWhole()),
          Subtotal.of(rows, Inventory.Row::gross).whole(),
          year.net().whole());
    }
    ArrayNode factors = json.putArray("factors");
    for (Inventory.Row row : withArea()) {
      ObjectNode entry = factors.addObject().put("source", row.source());
      Pollutant.PARTICLES.forEach(
          size ->
              InventoryJson.put(
                  entry,
                  size.id() + "_g_m2_month",
                  projection.gM2AMonth(row, Breakdown.TOTAL, size)));
    }
    return json;
  }

  private void printTables(PrintWriter out) {
    out.println(HEADING);
    out.println();
    if (comparison == null) {
      InventoryFormat.TABLE.print(shown, out);
    } else {
      comparison.print(InventoryFormat.TABLE, out);
    }
    out.println();
    TextTable years = new TextTable(1, "year", "net PM10 t");
    projection
        .siteYears()
        .forEach(
            year ->
                years.add(
                    year.label() + (year.isWhole() ? "" : ", in part"),
                    (year.net().isPartialIn(Pollutant.PM10) ? ">= " : "")
                        + number(year.net().atLeast().pm10Kg() / 1000)));
    years.print(out);
    worstYear().ifPresent(out::println);
    if (!withArea().isEmpty()) {
      out.println();
      TextTable factors =
          new TextTable(
              1,
              Stream.concat(
                      Stream.of("net g/m² a month"),
                      Pollutant.PARTICLES.stream().map(Pollutant::symbol))
                  .toArray(String[]::new));
      withArea()
          .forEach(
              row ->
                  factors.add(
                      Stream.concat(
                              Stream.of(row.source()),
                              Pollutant.PARTICLES.stream()
                                  .map(
                                      size ->
                                          number(projection.gM2AMonth(row, Breakdown.TOTAL, size))))
                          .toArray(String[]::new)));
      factors.print(out);
    }
  }

  private List<Inventory.Row> withArea() {
    return totals.rows().stream()
        .filter(row -> Double.isFinite(projection.gM2AMonth(row, Breakdown.TOTAL, Pollutant.PM10)))
        .toList();
  }

  private static String number(double value) {
    return Double.isFinite(value) ? TextTable.decimals(value, 3) : "unknown";
  }
}
