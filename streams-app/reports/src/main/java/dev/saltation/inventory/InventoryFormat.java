package dev.saltation.inventory;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The forms that an inventory is printed in. */
public enum InventoryFormat {
  TABLE,
  CSV,
  JSON;

  private static final MathContext TWELVE_DIGITS = new MathContext(12);

  public void print(Inventory inventory, PrintWriter out) {
    switch (this) {
      case TABLE -> InventoryTable.print(inventory, out);
      case CSV -> printCsv(inventory, inventory.rows(), InventoryColumns.of(inventory), out);
      case JSON -> out.println(InventoryJson.write(inventory).toPrettyString());
    }
  }

  /** Prints any rows of the inventory's site, with any columns after their source and period. */
  public static void printCsv(
      Inventory inventory,
      List<Inventory.Row> rows,
      List<InventoryColumns.Column> columns,
      PrintWriter out) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(
        Stream.concat(
                Stream.of("site", "source", "period"),
                columns.stream().map(InventoryColumns.Column::name))
            .toList());
    for (Inventory.Row row : rows) {
      List<String> cells =
          new ArrayList<>(
              List.of(asText(inventory.site()), asText(row.source()), asText(row.period())));
      for (InventoryColumns.Column column : columns) {
        double value = column.value().applyAsDouble(row);
        cells.add(Double.isFinite(value) ? digits(value) : "");
      }
      csv.writeRecord(cells);
    }
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps a spreadsheet from running a name as a formula. */
  public static String asText(String name) {
    return "=+-@".indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
  }

  public static String digits(double value) {
    return digits(value, TWELVE_DIGITS);
  }

  public static String digits(double value, MathContext significant) {
    return new BigDecimal(value, significant).stripTrailingZeros().toPlainString();
  }
}
