package dev.saltation.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.saltation.input.Choices;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.TextTable;
import dev.saltation.place.Position;
import dev.saltation.placefile.Feature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The features of a map file with their sizes. A faulty one is listed with none. */
final class FeatureList {
  private static final List<String> COLUMNS =
      List.of("name", "kind", "area_m2", "length_m", "longitude_deg", "latitude_deg");

  final List<String> faults = new ArrayList<>();
  private final ArrayNode rows = JsonNodeFactory.instance.arrayNode();

  FeatureList(List<Feature> features, String file) {
    for (Feature feature : features) {
      ObjectNode row = rows.addObject();
      COLUMNS.forEach(row::putNull);
      row.put("name", feature.name()).put("kind", Choices.spelling(feature.kind()));
      try {
        measure(feature, row);
      } catch (IllegalArgumentException e) {
        faults.add(file + ": '" + feature.name() + "': " + e.getMessage());
      }
    }
  }

  void print(InventoryFormat format, PrintWriter out) {
    switch (format) {
      case JSON -> out.println(rows.toPrettyString());
      case CSV -> printCsv(out);
      case TABLE -> {
        TextTable table = new TextTable(2, COLUMNS.toArray(String[]::new));
        rows.forEach(row -> table.add(cells(row).toArray(String[]::new)));
        table.print(out);
      }
    }
  }

  private static void measure(Feature feature, ObjectNode row) {
    if (feature.kind() == Feature.Kind.EMPTY) {
      return;
    }
    if (feature.kind() == Feature.Kind.AREA) {
      row.put("area_m2", Math.round(feature.outline().areaM2()));
    } else if (feature.kind() == Feature.Kind.LINE) {
      row.put("length_m", Math.round(feature.route().lengthM()));
    }
    Position middle = feature.middle();
    row.put("longitude_deg", new BigDecimal(TextTable.decimals(middle.longitudeDeg(), 5)))
        .put("latitude_deg", new BigDecimal(TextTable.decimals(middle.latitudeDeg(), 5)));
  }

  private void printCsv(PrintWriter out) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(COLUMNS);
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
