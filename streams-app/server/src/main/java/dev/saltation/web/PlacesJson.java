package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.place.Outline;
import dev.saltation.place.Position;
import dev.saltation.place.Route;
import dev.saltation.site.Site;
import dev.saltation.view.Landmark;
import java.util.List;

/** A site's places as GeoJSON (RFC 7946). */
final class PlacesJson {
  private PlacesJson() {}

  static ObjectNode of(Site site) {
    ObjectNode collection = Requests.JSON.createObjectNode().put("type", "FeatureCollection");
    ArrayNode features = collection.putArray("features");
    for (Landmark mark : Landmark.allOf(site)) {
      ObjectNode feature = features.addObject().put("type", "Feature");
      feature
          .putObject("properties")
          .put("kind", mark.kind())
          .put("id", mark.id())
          .put("name", mark.name());
      ObjectNode geometry = feature.putObject("geometry");
      if (mark.footprint() instanceof Outline outline) {
        ArrayNode polygons = geometry.put("type", "MultiPolygon").putArray("coordinates");
        outline.polygons().forEach(rings -> polygons.add(lines(rings)));
      } else if (mark.footprint() instanceof Route route) {
        geometry.put("type", "MultiLineString").set("coordinates", lines(route.lines()));
      } else {
        geometry.put("type", "Point").set("coordinates", point(mark.at()));
      }
    }
    return collection;
  }

  static ArrayNode lines(List<List<Position>> lines) {
    ArrayNode all = Requests.JSON.createArrayNode();
    lines.forEach(line -> all.addArray().addAll(line.stream().map(PlacesJson::point).toList()));
    return all;
  }

  /** To about a centimetre. */
  private static ArrayNode point(Position at) {
    return Requests.JSON
        .createArrayNode()
        .add(Math.rint(1e7 * at.longitudeDeg()) / 1e7)
        .add(Math.rint(1e7 * at.latitudeDeg()) / 1e7);
  }
}
