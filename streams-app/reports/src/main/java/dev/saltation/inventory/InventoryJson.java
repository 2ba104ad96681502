package dev.saltation.inventory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.Choices;
import dev.saltation.method.EquivalentPm;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.site.FiledFigure;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An inventory as JSON, with the CSV's names for its fields. Numbers keep all their bits. */
public final class InventoryJson {
  public static final List<String> MASS_FIELDS =
      List.of("gross_tsp_kg", "gross_pm10_kg", "gross_pm25_kg", "tsp_kg", "pm10_kg", "pm25_kg");

  private InventoryJson() {}

  public static ObjectNode write(Inventory inventory) {
    ObjectNode json = withoutRows(inventory);
    inventory.rows().forEach(row -> json.withArrayProperty("rows").add(write(inventory, row)));
    return json;
  }

  /** Writes the same JSON a row at a time, and closes the stream. */
  public static void write(Inventory inventory, OutputStream out) throws IOException {
    Iterable<ObjectNode> rows =
        () -> inventory.rows().stream().map(row -> write(inventory, row)).iterator();
    Writers.JSON.writeValue(out, withoutRows(inventory).putPOJO("rows", rows));
  }

  /**
   * The holder class loads the mapper only when it is used, since that takes longer than a small
   * {@code calc}.
   */
  private static final class Writers {
    static final ObjectMapper JSON = new ObjectMapper();

    private Writers() {}
  }

  private static ObjectNode write(Inventory inventory, Inventory.Row row) {
    ObjectNode fields =
        JsonNodeFactory.instance
            .objectNode()
            .put("site", inventory.site())
            .put("source", row.source())
            .put("period", row.period());
    putMasses(fields, row.gross(), row.net(), inventory.terms().gases());
    if (inventory.by() == Breakdown.PHASE) {
      InventoryColumns.rates(inventory.terms())
          .forEach(column -> put(fields, column.name(), column.value().applyAsDouble(row)));
    }
    return fields.put("coverage_pct", row.coveragePct());
  }

  private static ObjectNode withoutRows(Inventory inventory) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("site", inventory.site())
            .put("name", inventory.name())
            .put("by", Choices.spelling(inventory.by()))
            .put("from", inventory.from())
            .put("to", inventory.to());
    json.putArray("rows");
    putGroups(json, inventory.hasOneTotal() ? inventory.rows() : List.of(), inventory);
    inventory.warnings().forEach(json.putArray("warnings")::add);
    putTerms(json, inventory);
    return json;
  }

  /** A site that uses none of them gets none of these fields. */
  private static void putTerms(ObjectNode json, Inventory inventory) {
    InventoryTerms terms = inventory.terms();
    if (terms.figure() == FiledFigure.GUIDE) {
      put(
          json.put("figure", Choices.spelling(terms.figure())),
          "running_pm10_kg",
          terms.runningPm10Kg());
    }
    if (terms.hasGases()) {
      terms.combustion().forEach(json.putArray("combustion_sources")::add);
    }
    if (terms.hasEquivalentPm()) {
      json.put("equivalent_pm", "santiago");
    }
    for (InventoryTerms.PhaseTime phase : terms.phases()) {
      ObjectNode entry =
          json.withArrayProperty("phases")
              .addObject()
              .put("phase", phase.name())
              .put("days", phase.days())
              .put("years", phase.years());
      if (inventory.by() == Breakdown.PHASE) {
        putTotals(entry, inventory.rowsIn(phase.name()), inventory);
        putGroups(entry, inventory.rowsIn(phase.name()), inventory);
      }
    }
    if (inventory.hasOneTotal() && (terms.hasGases() || terms.hasEquivalentPm())) {
      putTotals(json, inventory.rows(), inventory);
    }
  }

  private static void putGroups(ObjectNode json, List<Inventory.Row> rows, Inventory inventory) {
    ArrayNode groups = json.putArray("groups");
    inventory
        .groups()
        .forEach(
            (name, sources) -> {
              ObjectNode group = groups.addObject().put("group", name);
              sources.forEach(group.putArray("sources")::add);
              putSum(
                  group,
                  rows.stream().filter(row -> sources.contains(row.source())).toList(),
                  inventory);
            });
  }

  private static void putTotals(ObjectNode json, List<Inventory.Row> rows, Inventory inventory) {
    ObjectNode totals = json.putObject("totals");
    inventory.byKind(rows).forEach((kind, some) -> putSum(totals.putObject(kind), some, inventory));
    ObjectNode all = totals.putObject("all");
    putSum(all, rows, inventory);
    if (inventory.terms().hasEquivalentPm()) {
      Subtotal net = Subtotal.of(rows, Inventory.Row::net);
      EquivalentPm.SIZES.forEach(
          size -> put(all, "equivalent_" + size.id() + "_at_least_kg", net.equivalentKg(size)));
    }
  }

  private static void putSum(ObjectNode json, List<Inventory.Row> rows, Inventory inventory) {
    boolean isBlank = rows.isEmpty();
    putMasses(
        json,
        isBlank ? null : Subtotal.of(rows, Inventory.Row::gross).whole(),
        isBlank ? null : Subtotal.of(rows, Inventory.Row::net).whole(),
        inventory.terms().gases());
  }

  private static InventoryTerms terms(JsonNode json) {
    return new InventoryTerms(
        json.has("combustion_sources"),
        json.path("combustion_sources").valueStream().map(JsonNode::asText).toList(),
        json.has("equivalent_pm"),
        json.path("phases")
            .valueStream()
            .map(
                phase ->
                    new InventoryTerms.PhaseTime(
                        phase.path("phase").asText(),
                        phase.path("days").asDouble(),
                        phase.path("years").asDouble()))
            .toList(),
        Choices.parse(FiledFigure.class, json.path("figure").asText("running")),
        kg(json, "running_pm10_kg"));
  }

  public static Inventory read(JsonNode json) {
    List<Inventory.Row> rows =
        json.path("rows")
            .valueStream()
            .map(
                row ->
                    new Inventory.Row(
                        row.path("source").asText(),
                        row.path("period").asText(),
                        masses(row, "gross_"),
                        masses(row, ""),
                        row.hasNonNull("coverage_pct")
                            ? row.path("coverage_pct").asDouble()
                            : null))
            .toList();
    SortedMap<String, List<String>> groups = new TreeMap<>();
    json.path("groups")
        .forEach(
            group ->
                groups.put(
                    group.path("group").asText(),
                    group.path("sources").valueStream().map(JsonNode::asText).toList()));
    return new Inventory(
        json.path("site").asText(),
        json.path("name").asText(),
        Choices.parse(Breakdown.class, json.path("by").asText()),
        json.path("from").textValue(),
        json.path("to").textValue(),
        rows,
        groups,
        json.path("warnings").valueStream().map(JsonNode::asText).toList(),
        terms(json));
  }

  /**
   * Adds the fields of an emission, as nulls where it is unknown or not estimated. Gases get theirs
   * where it has any.
   */
  public static void putMasses(ObjectNode json, @Nullable Masses gross, @Nullable Masses net) {
    putMasses(
        json, gross, net, gross == null || gross.otherKg().isEmpty() ? List.of() : Pollutant.GASES);
  }

  private static void putMasses(
      ObjectNode json, @Nullable Masses gross, @Nullable Masses net, List<Pollutant> gases) {
    Inventory.Row row = new Inventory.Row("", "", gross, net, null);
    for (List<Pollutant> pollutants : List.of(Pollutant.PARTICLES, gases)) {
      InventoryColumns.grossAndNet(pollutants)
          .forEach(column -> put(json, column.name(), column.value().applyAsDouble(row)));
    }
  }

  /** NaN becomes null. */
  public static void put(ObjectNode json, String field, double value) {
    json.put(field, Double.isFinite(value) ? Double.valueOf(value) : null);
  }

  private static @Nullable Masses masses(JsonNode row, String prefix) {
    Map<Pollutant, Double> kg = new HashMap<>();
    for (Pollutant pollutant : Pollutant.values()) {
      if (row.has(prefix + pollutant.id() + "_kg")) {
        kg.put(pollutant, kg(row, prefix + pollutant.id() + "_kg"));
      }
    }
    // JSON gives a source that emits no gas a zero for each.
    if (Pollutant.GASES.stream().allMatch(gas -> kg.getOrDefault(gas, 0.0) == 0)) {
      Pollutant.GASES.forEach(kg::remove);
    }
    return row.hasNonNull(prefix + "pm10_kg") ? Masses.of(kg) : null;
  }

  private static double kg(JsonNode row, String field) {
    return row.hasNonNull(field) ? row.path(field).asDouble() : Double.NaN;
  }
}
