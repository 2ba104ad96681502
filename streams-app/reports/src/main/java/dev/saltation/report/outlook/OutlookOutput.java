package dev.saltation.report.outlook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.inventory.FieldsCsv;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints an outlook.
 *
 * @param byHour whether a table or CSV has each source's hours, in place of its total
 */
public record OutlookOutput(JsonNode outlook, InventoryFormat format, boolean byHour) {

  private static final List<String> FIGURES =
      List.of("erosion_chance_pct", "pm10_kg", "pm10_low_kg", "pm10_high_kg");

  /** Returns what must be said beside the figures. */
  public List<String> writeTo(PrintWriter out) {
    OutlookNotes notes = new OutlookNotes(outlook);
    switch (format) {
      case JSON ->
          out.println(
              outlook.<ObjectNode>deepCopy().putPOJO("notes", notes.basis()).toPrettyString());
      case CSV -> writeCsv(notes, out);
      case TABLE -> writeTable(notes, out);
    }
    return notes.basis();
  }

  private void writeCsv(OutlookNotes notes, PrintWriter out) {
    if (outlook.path("sources").isEmpty()) {
      out.print("site,source,period," + String.join(",", FIGURES) + ",starts,downwind,basis\n");
    }
    FieldsCsv csv = new FieldsCsv(out);
    for (JsonNode source : outlook.path("sources")) {
      for (JsonNode row : rowsOf(source)) {
        ObjectNode fields =
            JsonNodeFactory.instance
                .objectNode()
                .put("site", source.path("site").asText())
                .put("source", source.path("source").asText())
                .put("period", row.path("period").asText("total"));
        FIGURES.forEach(name -> fields.set(name, row.path(name)));
        csv.write(
            fields
                .put("starts", row.hasNonNull("starts") ? notes.time(row.path("starts")) : null)
                .put("downwind", downwind(row))
                .put("basis", source.at("/winds/0/basis").asText()));
      }
    }
    csv.finish();
  }

  private void writeTable(OutlookNotes notes, PrintWriter out) {
    out.println(
        "Outlook of "
            + outlook.path("site").asText()
            + " from "
            + notes.time(outlook.path("issued"))
            + ": net PM10, with its 10 to 90% range\n");
    if (outlook.path("sources").isEmpty()) {
      out.println("No source has an outlook.\n");
      return;
    }
    TextTable table =
        new TextTable(
            3,
            "source",
            byHour ? "hour" : "starts about",
            "downwind",
            "chance %",
            "mean kg",
            "low kg",
            "high kg");
    for (JsonNode source :
        Stream.concat(outlook.path("sources").valueStream(), Stream.of(outlook)).toList()) {
      for (JsonNode row : rowsOf(source)) {
        table.add(
            source.hasNonNull("source") ? source.path("source").asText() : "(whole site)",
            byHour ? row.path("period").asText() : notes.time(row.path("starts")),
            downwind(row),
            OutlookNotes.number(row.path("erosion_chance_pct"), 0),
            OutlookNotes.number(row.path("pm10_kg"), 1),
            OutlookNotes.number(row.path("pm10_low_kg"), 1),
            OutlookNotes.number(row.path("pm10_high_kg"), 1));
      }
    }
    table.print(out);
    out.println(
        "\nThe site's outlook ends at "
            + notes.time(outlook.path("hours").path(outlook.path("hours").size() - 1).path("end"))
            + ".\n");
    notes.advice().forEach(out::println);
    out.print(notes.advice().isEmpty() ? "" : "\n");
  }

  private Iterable<JsonNode> rowsOf(JsonNode source) {
    return byHour ? source.path("hours") : List.of(source);
  }

  private static String downwind(JsonNode row) {
    return Stream.concat(
            row.path("downwind").valueStream().map(JsonNode::asText),
            row.path("downwind_chance_pct")
                .propertyStream()
                .map(
                    receptor ->
                        receptor.getKey()
                            + " "
                            + OutlookNotes.number(receptor.getValue(), 0)
                            + "%"))
        .sorted()
        .collect(Collectors.joining("; "));
  }
}
