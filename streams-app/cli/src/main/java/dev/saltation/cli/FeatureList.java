package dev.saltation.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.TextTable;
import dev.saltation.placefile.Feature;
import dev.saltation.placefile.FeatureJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The features of a map file with their sizes. A faulty one is listed with none. */
final class FeatureList {
  final List<String> faults = new ArrayList<>();
  private final ArrayNode rows;

  FeatureList(List<Feature> features, String file) {
    rows = FeatureJson.of(features, fault -> faults.add(file + ": " + fault));
  }

  void print(InventoryFormat format, PrintWriter out) {
    switch (format) {
      case JSON -> out.println(rows.toPrettyString());
      case CSV -> printCsv(out);
      case TABLE -> {
        TextTable table = new TextTable(2, FeatureJson.FIELDS.toArray(String[]::new));
        rows.forEach(row -> table.add(cells(row).toArray(String[]::new)));
        table.print(out);
      }
    }
  }

  private void printCsv(PrintWriter out) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(FeatureJson.FIELDS);
    for (JsonNode row : rows) {
      List<String> cells = new ArrayList<>(cells(row));
      cells.set(0, InventoryFormat.asText(cells.get(0)));
      csv.writeRecord(cells);
    }
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> cells(JsonNode row) {
    return row.valueStream().map(cell -> cell.asText("")).toList();
  }
}
