package dev.saltation.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.site.ResponsePlan;
import java.util.List;

/** A site's incidents and log as JSON, as the page and the shift report give them. */
final class RecordJson {
  private RecordJson() {}

  static ArrayNode incidents(List<Incident> incidents, ResponsePlan plan) {
    return RowJson.JSON
        .createArrayNode()
        .addAll(incidents.stream().map(each -> of(each, plan)).toList());
  }

  static ArrayNode log(List<LogEntry> entries) {
    return RowJson.JSON.createArrayNode().addAll(entries.stream().map(RecordJson::of).toList());
  }

  private static ObjectNode of(Incident incident, ResponsePlan plan) {
    AlertView.Entry lead = incident.lead();
    ObjectNode json =
        RowJson.JSON
            .createObjectNode()
            .put("alert", lead.id())
            .put("kind", lead.kind())
            .put("station", lead.station())
            .put("detail", lead.detail())
            .put("start", RowJson.time(incident.startMs()))
            .put("closed_at", incident.closedMs().map(RowJson::time).orElse(null))
            .put("pages", incident.pages())
            .put("without_data", incident.withoutData())
            .put("peak_wind_10m_m_s", RowJson.measured(incident.peak().peakWindMS()))
            .put("peak_direction_deg", RowJson.measured(incident.peak().peakDirectionDeg()))
            .put("pm10_kg", RowJson.measured(incident.pm10Kg()))
            .put("owner", incident.owner().orElse(null))
            .put(
                "level_number",
                incident.level(plan).map(level -> plan.levels().indexOf(level) + 1).orElse(null))
            .put("awaits_acknowledgement", incident.awaitsAcknowledgement())
            .put("escalates_at", incident.escalatesAtMs(plan).map(RowJson::time).orElse(null));
    json.set("acknowledgement", incident.acknowledgement().map(RecordJson::of).orElse(null));
    incident.receptors().forEach(json.putArray("receptors")::add);
    ArrayNode sources = json.putArray("sources");
    incident
        .pm10KgBySource()
        .forEach(
            each ->
                sources.addObject().put("source", each.getKey()).put("pm10_kg", each.getValue()));
    ArrayNode actions = json.putArray("actions");
    for (String action : incident.actions()) {
      actions
          .addObject()
          .put("action", action)
          .set("done", incident.done(action).map(RecordJson::of).orElse(null));
    }
    return json;
  }

  private static ObjectNode of(LogEntry entry) {
    ObjectNode json =
        RowJson.JSON
            .createObjectNode()
            .put("sent_by", entry.sentBy())
            .put("withdrawn", entry.withdrawn());
    return json.set("event", EventJson.of(entry.event()));
  }
}
