package dev.saltation.inventory;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.saltation.method.Masses;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms that an inventory is printed in. */
public enum InventoryFormat {
  TABLE,
  CSV,
  JSON;

  private static final MathContext TWELVE_DIGITS = new MathContext(12);

  public void print(Inventory inventory, PrintWriter out) {
    switch (this) {
      case TABLE -> printTable(inventory, out);
      case CSV -> printCsv(inventory, out);
      case JSON -> out.println(InventoryJson.write(inventory).toPrettyString());
    }
  }

  private static void printTable(Inventory inventory, PrintWriter out) {
    TextTable table =
        new TextTable(
            2,
            "source",
            "period",
            "gross TSP kg",
            "gross PM10 kg",
            "gross PM2.5 kg",
            "net TSP kg",
            "net PM10 kg",
            "net PM2.5 kg",
            "coverage %");
    inventory.rows().forEach(row -> table.add(cells(row)));
    List<Inventory.Row> known =
        inventory.rows().stream().filter(row -> row.gross() != null).toList();
    if (known.size() > 1) {
      table.add(
          cells(
              new Inventory.Row(
                  "(all)",
                  "",
                  sum(known, Inventory.Row::gross),
                  sum(known, Inventory.Row::net),
                  null)));
    }
    table.print(out);
  }

  private static Masses sum(
      List<Inventory.Row> rows, Function<Inventory.Row, @Nullable Masses> which) {
    return rows.stream()
        .map(row -> requireNonNull(which.apply(row)))
        .reduce(Masses.ZERO, Masses::plus);
  }

  private static String[] cells(Inventory.Row row) {
    Double coveragePct = row.coveragePct();
    List<String> cells = new ArrayList<>(List.of(row.source(), row.period()));
    InventoryJson.kilograms(row.gross(), row.net())
        .forEach(
            kg -> cells.add(kg.isPresent() ? TextTable.decimals(kg.getAsDouble(), 3) : "no data"));
    cells.add(coveragePct == null ? "" : TextTable.decimals(coveragePct, 1));
    return cells.toArray(String[]::new);
  }

  private static void printCsv(Inventory inventory, PrintWriter out) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(
        Stream.of(
                List.of("site", "source", "period"),
                InventoryJson.MASS_FIELDS,
                List.of("coverage_pct"))
            .flatMap(List::stream)
            .toList());
    for (Inventory.Row row : inventory.rows()) {
      Double coveragePct = row.coveragePct();
      List<String> cells =
          new ArrayList<>(List.of(asText(inventory.site()), asText(row.source()), row.period()));
      InventoryJson.kilograms(row.gross(), row.net())
          .forEach(kg -> cells.add(kg.isPresent() ? digits(kg.getAsDouble()) : ""));
      cells.add(coveragePct == null ? "" : digits(coveragePct));
      csv.writeRecord(cells);
    }
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps a spreadsheet from running a name as a formula. */
  private static String asText(String name) {
    return "=+-@".indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
  }

  private static String digits(double value) {
    return new BigDecimal(value, TWELVE_DIGITS).stripTrailingZeros().toPlainString();
  }
}
