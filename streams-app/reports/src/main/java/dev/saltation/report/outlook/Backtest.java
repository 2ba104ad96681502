package dev.saltation.report.outlook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.FieldsCsv;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.inventory.Selection;
import dev.saltation.inventory.TextTable;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.SitePlan;
import dev.saltation.outlook.Skill;
import dev.saltation.outlook.StationPast;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The skill that each station's own past would have had on its record. */
public final class Backtest {

  private Backtest() {}

  /** For each station that drives a source, over the selection's span. */
  public static ObjectNode json(Ledger ledger, Selection selection) {
    SitePlan plan = ledger.plan();
    Site site = plan.site();
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("site", site.id());
    ArrayNode rows = json.putArray("rows");
    for (String station :
        site.sources().values().stream()
            .flatMap(source -> source.windStations().stream())
            .distinct()
            .sorted()
            .toList()) {
      Span record =
          plan.anemometer(station)
              .log()
              .span()
              .orElse(new Span(0, 0))
              .cutBy(selection.bounds(plan.calendar()));
      if (record.lengthMs() > 20 * 366 * Millis.DAY) {
        throw new BadInputException(
            "A backtest takes at most 20 years, and the record of '"
                + station
                + "' has more. Give --from and --to.");
      }
      Span hours =
          record.isEmpty()
              ? record
              : plan.calendar()
                  .hourOf(record.afterMs() + 1)
                  .hull(plan.calendar().hourOf(record.untilMs()));
      for (Skill skill :
          Skill.backtest(
              new StationPast(
                  hours.isEmpty() ? new TreeMap<>() : plan.weatherHours(station, hours),
                  hours.untilMs()),
              site.zone())) {
        rows.addObject()
            .put("site", site.id())
            .put("station", station)
            .put("hours_ahead", "1-" + skill.withinH())
            .put("top_pct", skill.topPct())
            .put("gust_above_m_s", orNull(skill.aboveMS()))
            .put("scored_hours", skill.hours())
            .put("brier_skill", orNull(skill.value()));
      }
    }
    return json;
  }

  /** Returns what must be said beside the figures. */
  public static List<String> write(JsonNode json, InventoryFormat format, PrintWriter out) {
    switch (format) {
      case JSON -> out.println(json.toPrettyString());
      case CSV -> {
        FieldsCsv csv = new FieldsCsv(out);
        json.path("rows").forEach(row -> csv.write((ObjectNode) row));
        csv.finish();
      }
      case TABLE -> {
        TextTable table =
            new TextTable(
                3,
                "station",
                "hours ahead",
                "gust in the",
                "above m/s",
                "scored hours",
                "Brier skill");
        json.path("rows")
            .forEach(
                row ->
                    table.add(
                        row.path("station").asText(),
                        row.path("hours_ahead").asText(),
                        "top " + row.path("top_pct").asInt() + "%",
                        OutlookNotes.number(row.path("gust_above_m_s"), 1),
                        row.path("scored_hours").asText(),
                        OutlookNotes.number(row.path("brier_skill"), 2)));
        table.print(out);
      }
    }
    List<String> notes =
        new ArrayList<>(
            List.of(
                "This scores the station's own past, issued four times a day. A skill of 1 is perfect, and 0 is no better than always giving the usual chance."));
    if (json.path("rows").valueStream().anyMatch(row -> !row.hasNonNull("brier_skill"))) {
      notes.add(
          "A skill needs 7 days of hourly gusts to start from, and then 72 scored hours, of which some are strong.");
    }
    return notes;
  }

  private static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
