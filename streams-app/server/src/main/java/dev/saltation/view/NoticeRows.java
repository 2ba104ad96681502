package dev.saltation.view;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.EventRecord;
import dev.saltation.avro.LogbookRecord;
import dev.saltation.avro.StationRecord;
import dev.saltation.site.SiteFile;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;

/** The rows of what is published besides results. */
final class NoticeRows {
  private NoticeRows() {}

  static Row of(AlertRecord alert) {
    return new Row("alerts")
        .key("site", alert.getSite())
        .key("id", alert.getId())
        .set("kind", alert.getKind())
        .set("source", alert.getSource())
        .set("station", alert.getStation())
        .set("state", alert.getState())
        .set("pages", alert.getPages())
        .set("without_data", alert.getWithoutData())
        .set("start_ms", alert.getStart())
        .set("last_ms", alert.getLast())
        .set("closed_ms", alert.getClosedAt())
        .set("peak_wind_10m_m_s", alert.getPeakWind10mMS())
        .set("peak_direction_deg", alert.getPeakDirectionDeg())
        .set(
            "sectors",
            alert.getSectors().stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .set("gross_pm10_kg", alert.getGross() == null ? null : alert.getGross().getPm10Kg())
        .set("pm10_kg", alert.getNet() == null ? null : alert.getNet().getPm10Kg())
        .set("controls", String.join("\n", alert.getControls()))
        .set("receptors", String.join("\n", alert.getReceptors()))
        .set("detail", alert.getDetail())
        .set("summary", alert.getSummary())
        .set("owner", alert.getOwner())
        .set("actions", alert.getActions() == null ? null : String.join("\n", alert.getActions()))
        .set("retracted", alert.getRetracted())
        .revision(alert.getRevision());
  }

  static Row of(StationRecord station) {
    return new Row("station_states")
        .key("site", station.getSite())
        .key("station", station.getStation())
        .set("last_ms", station.getLast())
        .set("silent", station.getSilent())
        .set("present_ms", station.getPresentAt())
        .set("overdue_ms", station.getOverdueAt())
        .set("wind_10m_m_s", station.getWind10mMS())
        .set("direction_deg", station.getDirectionDeg())
        .set("retracted", station.getRetracted())
        .revision(station.getRevision());
  }

  static Row of(LogbookRecord entry) {
    EventRecord event = entry.getEvent();
    return new Row("logged_events")
        .key("site", entry.getSite())
        .key("id", entry.getId())
        .set("type", event.getType())
        .set("source", event.getSource())
        .set("station", event.getStation())
        .set("name", event.getName())
        .set("time_ms", event.getTime())
        .set("until_ms", event.getUntil())
        .set("fraction", event.getFraction())
        .set("quantity", event.getQuantity())
        .set("efficiency_pct", event.getEfficiencyPct())
        .set("done_by", event.getBy())
        .set("note", event.getNote())
        .set("alert", event.getAlert())
        .set("sent_by", event.getSentBy())
        .set("sent_at_ms", event.getSentAt())
        .set("retracted", entry.getRetracted())
        .revision(entry.getRevision());
  }

  /** A site's definitions come in order, so the last one's caps are those in force. */
  static void replaceCaps(Sql sql, DefinitionRecord site) throws SQLException {
    sql.update("DELETE FROM site_caps WHERE site = ?", site.getSite());
    for (Map.Entry<String, Double> cap : site.getPm10CapTPerYear().entrySet()) {
      sql.update(
          "INSERT INTO site_caps VALUES (?, ?, ?)",
          site.getSite(),
          Integer.valueOf(cap.getKey()),
          cap.getValue());
    }
  }

  static void replacePlaces(Sql sql, DefinitionRecord record) throws SQLException {
    sql.update("DELETE FROM site_places WHERE site = ?", record.getSite());
    for (Landmark mark :
        Landmark.allOf(SiteFile.parseStored(record.getDefinition(), record.getSite()))) {
      sql.update(
          "INSERT INTO site_places VALUES (?, ?, ?, ?, ?, ?)",
          record.getSite(),
          mark.kind(),
          mark.id(),
          mark.name(),
          mark.at().longitudeDeg(),
          mark.at().latitudeDeg());
    }
  }
}
