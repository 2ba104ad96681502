package dev.saltation.inventory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Map;

/**
 * Writes flat JSON objects as CSV, under the first one's names. Null is an empty cell, and text is
 * never a formula.
 */
public final class FieldsCsv {

  private final CsvWriter csv;
  private boolean hasHeader;

  public FieldsCsv(PrintWriter out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  public void write(ObjectNode fields) {
    if (!hasHeader) {
      csv.writeRecord(fields.propertyStream().map(Map.Entry::getKey).toList());
      hasHeader = true;
    }
    csv.writeRecord(fields.valueStream().map(FieldsCsv::cell).toList());
  }

  public void finish() {
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String cell(JsonNode value) {
    if (value.isNumber()) {
      return InventoryFormat.digits(value.asDouble());
    }
    return value.isNull() || value.asText().isEmpty() ? "" : InventoryFormat.asText(value.asText());
  }
}
