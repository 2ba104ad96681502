package dev.saltation.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.alert.Notice;
import dev.saltation.method.Pile;
import dev.saltation.method.PileType;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Reads each pile's state after its latest reading, and brings it up to the present. */
final class PileReadings {
  /** The page stamps an event by its estimate of the server's clock. */
  private static final long PAGE_CLOCK_ERROR_MS = 5 * Millis.SECOND;

  private static final String READINGS =
      """
      SELECT source, time_ms, station, wind_10m_m_s, direction_deg, pile_type, threshold_m_s,
        sectors_json, potential_g_m2, wet, disturbed_at_ms, gross_pm10_kg, pm10_kg, flags,
        onset_10m_m_s, next_loss_10m_m_s, peak_24h_10m_m_s, disturbing_cost_pm10_kg, controls_json,
        after_events_json
      FROM source_states WHERE site = ? AND NOT retracted
      """;

  private PileReadings() {}

  /** By source, under the view's column names. */
  static Map<String, ObjectNode> read(Sql sql, String site, long nowMs) throws SQLException {
    Map<String, ObjectNode> readings = new HashMap<>();
    sql.query(READINGS, RowJson::read, site)
        .forEach(
            reading -> readings.put(reading.path("source").asText(), afterEvents(reading, nowMs)));
    return readings;
  }

  /** Lays the state after the last event whose time has come over that after the reading. */
  private static ObjectNode afterEvents(ObjectNode reading, long nowMs) {
    for (JsonNode after : reading.remove("after_events")) {
      if (stampMs(after) <= nowMs + PAGE_CLOCK_ERROR_MS) {
        reading.setAll(((ObjectNode) after).<ObjectNode>without("time"));
      }
    }
    return reading;
  }

  /** The reading with the highest stamp is not the present where the station's clock is ahead. */
  static void takePresentWind(
      ObjectNode reading, Site site, Source source, Ratings.StationState station, long nowMs) {
    Notice.Present present = station.present();
    if (present == null || Double.isNaN(present.drivingMS()) || !source.erodes()) {
      return;
    }
    Pile pile =
        source
            .statedParameters(site.coefficients())
            .at(nowMs)
            .pile()
            .withThresholdMS(reading.path("threshold_m_s").asDouble());
    PileType type = pile.type(present.directionDeg());
    reading
        .put("time", RowJson.time(present.timeMs()))
        .put("wind_10m_m_s", present.drivingMS())
        .put("direction_deg", RowJson.measured(present.directionDeg()))
        .put("pile_type", type.name())
        .put("onset_10m_m_s", pile.onsetWindMS(type))
        .put("potential_g_m2", pile.potentialGM2(present.drivingMS(), present.directionDeg()));
    ArrayNode sectors = reading.putArray("sectors");
    for (PileType.Sector sector : type.sectors()) {
      sectors
          .addObject()
          .put("exposure", sector.exposure())
          .put("share", sector.share())
          .put("friction_velocity_m_s", pile.frictionVelocityMS(sector, present.drivingMS()));
    }
  }

  static long stampMs(JsonNode row) {
    return Instant.parse(row.path("time").asText()).toEpochMilli();
  }
}
