package dev.saltation.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.method.Pollutant;
import dev.saltation.site.AirNorm;
import dev.saltation.site.Site;
import dev.saltation.time.Span;
import java.sql.SQLException;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Each receptor's last 24 hours, modelled and measured, with PM10 in the unit of the site's norm.
 */
final class ReceptorStatus {

  private record Key(String receptor, long startMs) {}

  private ReceptorStatus() {}

  /** Null for a site that cannot be modelled. */
  static @Nullable ObjectNode of(Sql sql, Site site, List<Span> hours) throws SQLException {
    if (!SiteModel.isPossibleAt(site)) {
      return null;
    }
    AirNorm norm = site.air().norms().get(Pollutant.PM10);

    Map<Key, ObjectNode> rows = new HashMap<>();
    sql.query(
            """
            SELECT receptor, start_ms, state, %s AS modelled, pm10_ug_m3, sources_json, measured_pm10_ug_m3 AS measured, validation
            FROM concentrations WHERE site = ? AND kind = 'hour' AND start_ms >= ? AND NOT retracted
            """
                .formatted(site.air().isPerNormalM3(Pollutant.PM10) ? "pm10_ug_m3n" : "pm10_ug_m3"),
            row ->
                Map.entry(
                    new Key(row.getString("receptor"), row.getLong("start_ms")), RowJson.read(row)),
            site.id(),
            hours.get(0).afterMs())
        .forEach(row -> rows.put(row.getKey(), row.getValue()));
    ObjectNode air =
        RowJson.JSON
            .createObjectNode()
            .put("unit", site.air().unitOf(Pollutant.PM10))
            .put("day_limit", norm == null ? null : RowJson.measured(norm.dayUgM3()));
    ArrayNode receptors = air.putArray("receptors");
    site.places()
        .receptors()
        .forEach(
            (name, place) ->
                receptors.add(
                    receptor(
                            hours.stream()
                                .map(
                                    hour ->
                                        rows.getOrDefault(
                                            new Key(name, hour.afterMs()),
                                            RowJson.JSON.createObjectNode()))
                                .toList())
                        .put("name", name)
                        .put("monitor", place.monitor())));
    return air;
  }

  /** The running hour stands for the present, or the one before until the running one has wind. */
  private static ObjectNode receptor(List<ObjectNode> hours) {
    ObjectNode running = hours.get(hours.size() - 1);
    ObjectNode present =
        running.path("state").asText("missing").equals("missing")
            ? hours.get(hours.size() - 2)
            : running;
    ObjectNode json =
        RowJson.JSON
            .createObjectNode()
            .put("state", present.path("state").asText("missing"))
            .put("hour", present.path("start").textValue());
    json.set("modelled", present.get("modelled"));
    ArrayNode sources = json.putArray("sources");
    present
        .path("sources")
        .forEach(
            source ->
                sources
                    .addObject()
                    .put("source", source.path("source").asText())
                    .put(
                        "share",
                        source.path("pm10_ug_m3").asDouble()
                            / present.path("pm10_ug_m3").asDouble()));
    int calm =
        (int) hours.stream().filter(hour -> hour.path("state").asText().equals("calm")).count();
    addSeries(json, hours, "modelled", calm);
    addSeries(json, hours, "measured", 0);
    return json.put(
        "is_validated",
        hours.stream()
            .allMatch(hour -> hour.path("validation").asText("validated").equals("validated")));
  }

  private static void addSeries(
      ObjectNode json, List<ObjectNode> hours, String field, int calmHours) {
    hours.stream().map(hour -> hour.get(field)).forEach(json.putArray("hourly_" + field)::add);
    DoubleSummaryStatistics known =
        hours.stream()
            .filter(hour -> hour.hasNonNull(field))
            .mapToDouble(hour -> hour.path(field).asDouble())
            .summaryStatistics();
    json.put(
        "day_" + field,
        RowJson.measured(known.getSum() * Averaging.DAY.weight((int) known.getCount(), calmHours)));
  }
}
