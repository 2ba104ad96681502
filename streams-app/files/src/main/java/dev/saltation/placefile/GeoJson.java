package dev.saltation.placefile;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Problem;
import dev.saltation.place.Crs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the features of a GeoJSON document, with the {@code crs} member that older files have. */
final class GeoJson {
  private GeoJson() {}

  /** A given system displaces the file's own. */
  static List<Feature> read(String text, String file, @Nullable Crs given) {
    JsonNode root = parse(text, file);
    List<Feature> features = new ArrayList<>();
    String where = "crs";
    try {
      Crs crs = given == null ? crsOf(root) : given;
      where = "features";
      boolean isCollection = root.path("type").asText().equals("FeatureCollection");
      for (JsonNode json :
          isCollection ? list(root.path("features"), item -> item) : List.of(root)) {
        where = "feature #" + (features.size() + 1);
        Feature feature = new Feature();
        feature.crs = crs;
        json.path("properties")
            .forEachEntry(
                (key, value) -> feature.properties.put(key, value.isNull() ? "" : value.asText()));
        add(json.path("type").asText().equals("Feature") ? json.path("geometry") : json, feature);
        features.add(feature);
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + where + ": " + e.getMessage(), e);
    }
    return features;
  }

  private static JsonNode parse(String text, String file) {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(text);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      String cause = e.getOriginalMessage().split(" \\((start marker|for |bound as)|\n", 2)[0];
      throw new BadInputException(
          new Problem(file, line, "not valid JSON: " + cause).toString(), e);
    }
  }

  private static Crs crsOf(JsonNode root) {
    JsonNode crs = root.path("crs");
    String name = crs.path("properties").path("name").asText();
    return crs.isMissingNode() || crs.isNull() || name.endsWith("CRS84")
        ? Crs.DEGREES
        : Crs.parse(name.replaceFirst("^urn:ogc:def:crs:EPSG:[\\d.]*:", "EPSG:"));
  }

  private static void add(JsonNode geometry, Feature into) {
    if (geometry.isNull() || geometry.isMissingNode()) {
      return;
    }
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText()) {
      case "Point" -> into.points.add(pair(coordinates));
      case "MultiPoint" -> into.points.addAll(line(coordinates));
      case "LineString" -> into.lines.add(line(coordinates));
      case "MultiLineString" -> into.lines.addAll(list(coordinates, GeoJson::line));
      case "Polygon" -> addPolygon(coordinates, into);
      case "MultiPolygon" ->
          list(coordinates, part -> part).forEach(part -> addPolygon(part, into));
      case "GeometryCollection" -> geometry.path("geometries").forEach(part -> add(part, into));
      default ->
          throw new IllegalArgumentException(
              "has no GeoJSON type such as FeatureCollection, Polygon, LineString or Point");
    }
  }

  private static void addPolygon(JsonNode rings, Feature into) {
    into.rings.addAll(list(rings, GeoJson::line));
    into.holes += Math.max(0, rings.size() - 1);
  }

  private static List<Crs.Coordinates> line(JsonNode points) {
    return list(points, GeoJson::pair);
  }

  private static Crs.Coordinates pair(JsonNode point) {
    if (!point.path(0).isNumber() || !point.path(1).isNumber()) {
      throw new IllegalArgumentException("a position must be a list of two or three numbers");
    }
    return new Crs.Coordinates(point.path(0).asDouble(), point.path(1).asDouble());
  }

  private static <T> List<T> list(JsonNode array, Function<JsonNode, T> reader) {
    if (!array.isArray()) {
      throw new IllegalArgumentException("a list is missing, or is not nested as its type asks");
    }
    return array.valueStream().map(reader).toList();
  }
}
