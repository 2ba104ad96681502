package dev.saltation.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Event;
import dev.saltation.input.Choices;

/** An event as the events route takes it. */
public final class EventJson {
  private EventJson() {}

  public static ObjectNode of(Event event) {
    Long untilMs = event.untilMs();
    ObjectNode json =
        RowJson.JSON
            .createObjectNode()
            .put("id", event.id())
            .put("type", Choices.spelling(event.type()))
            .put("time", RowJson.time(event.timeMs()))
            .put("source", event.source())
            .put("station", event.station())
            .put("name", event.name())
            .put("fraction", event.fraction())
            .put("quantity", event.quantity())
            .put("until", untilMs == null ? null : RowJson.time(untilMs))
            .put("cancelled", event.cancelled())
            .put("by", event.by())
            .put("note", event.note());
    // Only where there are any, since release 0.1.0 refuses a field that it does not know.
    if (event.efficiencyPct() != null) {
      json.put("efficiency_pct", event.efficiencyPct());
    }
    return event.alert() == null ? json : json.put("alert", event.alert());
  }
}
