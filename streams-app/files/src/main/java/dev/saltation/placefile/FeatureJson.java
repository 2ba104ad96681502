package dev.saltation.placefile;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.Choices;
import dev.saltation.place.Position;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;

/** The features of a map file with their sizes, as JSON. */
public final class FeatureJson {
  public static final List<String> FIELDS =
      List.of("name", "kind", "area_m2", "length_m", "longitude_deg", "latitude_deg");

  private FeatureJson() {}

  /** A faulty feature is listed with no size, and its fault is reported. */
  public static ArrayNode of(List<Feature> features, Consumer<String> faults) {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (Feature feature : features) {
      ObjectNode row = rows.addObject();
      FIELDS.forEach(row::putNull);
      row.put("name", feature.name()).put("kind", Choices.spelling(feature.kind()));
      try {
        measure(feature, row);
      } catch (IllegalArgumentException e) {
        faults.accept("'" + feature.name() + "': " + e.getMessage());
      }
    }
    return rows;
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
    row.put("longitude_deg", toAMetre(middle.longitudeDeg()))
        .put("latitude_deg", toAMetre(middle.latitudeDeg()));
  }

  private static BigDecimal toAMetre(double degrees) {
    return BigDecimal.valueOf(degrees).setScale(5, RoundingMode.HALF_UP);
  }
}
