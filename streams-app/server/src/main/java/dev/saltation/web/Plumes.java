package dev.saltation.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.ConcentrationField;
import dev.saltation.dispersion.Grid;
import dev.saltation.dispersion.HourInputs;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.input.Choices;
import dev.saltation.place.Position;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.view.AirView;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each site's present plume as GeoJSON. Every open page asks for it, so it is drawn again only when
 * its inputs have changed.
 */
final class Plumes {

  private static final List<Double> LEVELS_UG_M3 = List.of(10.0, 50.0, 150.0, 500.0);

  private record Drawn(String definition, List<HourInputs> hours, ObjectNode json) {}

  private final AirView view;
  private final Map<String, Drawn> latest = new ConcurrentHashMap<>();

  Plumes(AirView view) {
    this.view = view;
  }

  /** That of the running hour, or of the one before until the running one has wind. */
  ObjectNode at(Site site, long nowMs) {
    List<HourInputs> hours =
        SiteModel.isPossibleAt(site)
            ? view.hours(site, new Span(nowMs - Millis.HOUR - 1, nowMs))
            : List.of();
    return requireNonNull(
            latest.compute(
                site.id(),
                (id, known) ->
                    known != null
                            && known.definition.equals(site.text())
                            && known.hours.equals(hours)
                        ? known
                        : new Drawn(site.text(), hours, draw(site, hours))))
        .json
        .deepCopy();
  }

  private static ObjectNode draw(Site site, List<HourInputs> hours) {
    ObjectNode json =
        Requests.JSON
            .createObjectNode()
            .put("type", "FeatureCollection")
            .put("state", "missing")
            .putNull("hour")
            .putPOJO("levels_ug_m3", LEVELS_UG_M3);
    ArrayNode features = json.putArray("features");
    SiteModel model = SiteModel.of(site).orElse(null);
    if (model == null) {
      return json;
    }
    hours.stream()
        .map(model::model)
        .filter(hour -> hour.state() != ModelledHour.State.MISSING)
        .reduce((earlier, later) -> later)
        .ifPresent(
            hour -> {
              json.put("state", Choices.spelling(hour.state()))
                  .put("hour", JsonValues.time(hour.inputs().hour().afterMs()));
              ConcentrationField field = new ConcentrationField(model);
              field.add(hour);
              Grid grid = field.grid(Averaging.VALID_HOURS);
              for (double levelUgM3 : LEVELS_UG_M3) {
                List<List<Position>> rings =
                    grid.contour(levelUgM3).rings().stream()
                        .map(ring -> ring.stream().map(model.plane()::positionOf).toList())
                        .toList();
                if (!rings.isEmpty()) {
                  ObjectNode feature = features.addObject().put("type", "Feature");
                  feature.putObject("properties").put("pm10_ug_m3", levelUgM3);
                  feature
                      .putObject("geometry")
                      .put("type", "MultiLineString")
                      .set("coordinates", PlacesJson.lines(rings));
                }
              }
            });
    return json;
  }
}
