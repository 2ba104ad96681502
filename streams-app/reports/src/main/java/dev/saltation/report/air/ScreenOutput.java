package dev.saltation.report.air;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.CautionText;
import dev.saltation.dispersion.Screening;
import dev.saltation.inventory.FieldsCsv;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.inventory.TextTable;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Language;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs screening cases, and prints a row for each. */
public final class ScreenOutput {

  private ScreenOutput() {}

  /** Takes the cases by their labels, and returns what must be said beside the figures. */
  public static List<String> write(
      List<Map.Entry<String, ScreenCase>> labelled, InventoryFormat format, PrintWriter out) {
    List<ScreenCase> cases = labelled.stream().map(Map.Entry::getValue).toList();
    List<ObjectNode> rows =
        labelled.stream().map(each -> fields(each.getKey(), each.getValue())).toList();
    switch (format) {
      case JSON -> out.println(JsonNodeFactory.instance.arrayNode().addAll(rows).toPrettyString());
      case TABLE -> writeTable(cases, rows, out);
      case CSV -> {
        FieldsCsv csv = new FieldsCsv(out);
        rows.forEach(csv::write);
        csv.finish();
      }
    }
    List<String> notes = new ArrayList<>();
    if (rows.stream().anyMatch(row -> row.path("too_close").asBoolean())) {
      notes.add(
          "A receptor within a volume source is too close for the model. SCREEN3 prints 0 there, which is not clean air.");
    }
    if (cases.stream()
        .anyMatch(
            run ->
                2 * run.get(ScreenCase.Quantity.DISTANCE_M)
                    < run.get(ScreenCase.Quantity.LONG_M))) {
      notes.add(
          "A distance is measured from the centre, and one of these lies within the area. In --distance-m, a comma parts two distances.");
    }
    if (cases.stream().anyMatch(run -> run.get(ScreenCase.Quantity.ANEMOMETER_M) > 100)) {
      notes.add(
          "An anemometer above 100 m is likely a slip. It lowers the wind at the source, and so raises the concentration.");
    }
    notes.add(
        "The day is 0.4 times the hour, and the year 0.08 times. EPA meant those factors for stacks, and advises no reduction for an area, whose day is then its hour.");
    notes.addAll(ModelLimits.in(CautionText.PLAIN));
    return notes;
  }

  private static ObjectNode fields(String label, ScreenCase run) {
    Screening.Peak peak = run.run();
    ObjectNode fields =
        JsonNodeFactory.instance
            .objectNode()
            .put("case", label)
            .put("source", run.isArea() ? "area" : "volume");
    Stream.of(ScreenCase.Quantity.values())
        .forEach(quantity -> InventoryJson.put(fields, quantity.column(), run.get(quantity)));
    boolean hasWeather = !peak.isTooClose();
    return fields
        .put("mixing", run.hasBrodesLid() ? "brode" : "regulatory")
        .put("given_class", run.givenClass() == null ? null : run.givenClass().name())
        .put("conc_ug_m3", peak.ugM3())
        .put("class", hasWeather ? peak.stability().name() : null)
        .put("wind_m_s", hasWeather ? peak.windMS() : null)
        .put("mixing_height_m", hasWeather ? peak.mixingHeightM() : null)
        .put("angle_deg", run.isArea() ? peak.angleDeg() : null)
        .put("day_ug_m3", hasWeather ? Screening.DAY_FACTOR * peak.ugM3() : null)
        .put("year_ug_m3", hasWeather ? Screening.YEAR_FACTOR * peak.ugM3() : null)
        .put("too_close", peak.isTooClose());
  }

  private static void writeTable(List<ScreenCase> cases, List<ObjectNode> rows, PrintWriter out) {
    // What all the cases share is said once, so that a run can be repeated in SCREEN3.
    ScreenCase first = cases.get(0);
    out.println(
        Stream.of(ScreenCase.Quantity.values())
            .filter(
                quantity ->
                    quantity != ScreenCase.Quantity.DISTANCE_M
                        && cases.stream().allMatch(run -> run.get(quantity) == first.get(quantity)))
            .map(quantity -> quantity.column() + " " + Language.EN.digits(first.get(quantity)))
            .collect(Collectors.joining(", ")));
    TextTable table =
        new TextTable(
            1,
            "case",
            "distance m",
            "hour µg/m³",
            "day ×0.4",
            "year ×0.08",
            "class",
            "wind m/s",
            "lid m",
            "angle °");
    for (ObjectNode row : rows) {
      table.add(
          Stream.of(
                  "case",
                  "distance_m",
                  "conc_ug_m3",
                  "day_ug_m3",
                  "year_ug_m3",
                  "class",
                  "wind_m_s",
                  "mixing_height_m",
                  "angle_deg")
              .map(
                  field ->
                      field.equals("conc_ug_m3") && row.path("too_close").asBoolean()
                          ? "too close"
                          : shown(row.path(field)))
              .toArray(String[]::new));
    }
    table.print(out);
  }

  private static String shown(JsonNode value) {
    double number = value.asDouble();
    return !value.isNumber()
        ? value.asText("")
        : TextTable.decimals(number, number == Math.rint(number) ? 0 : Cell.decimalsFor(number, 4));
  }
}
