package dev.saltation.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.fact.Reading;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.server.Withdrawals;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.view.StationHours;
import dev.saltation.view.Suspect;
import dev.saltation.view.View;
import io.javalin.http.Context;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What an engineer checks before trusting a figure: the stations' data, and what is in doubt. */
public record ReviewRoutes(View view, Withdrawals withdrawals) {
  private static final int BY_HOUR_UP_TO_DAYS = 32;
  private static final int MOST_DAYS = 4000;
  private static final int MOST_LISTED = 500;
  private static final int MOST_READINGS = 20_000;

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get("/api/v1/sites/{site}/weather", this::weather);
    routes.get("/api/v1/sites/{site}/suspects", this::suspects);
    routes.get("/api/v1/sites/{site}/readings", this::readings);
  }

  private void weather(Context request) {
    Site site = site(request);
    SiteCalendar calendar = new SiteCalendar(site.zone());
    StationHours record = view.station(site, station(request, site), span(request, site));
    boolean isByHour = record.span().lengthMs() <= BY_HOUR_UP_TO_DAYS * Millis.DAY;
    ObjectNode answer = Requests.JSON.createObjectNode().put("by", isByHour ? "hour" : "day");
    ArrayNode rows = answer.putArray("rows");
    for (StationHours.Hour step :
        record.by(isByHour ? calendar::hourOf : stampMs -> calendar.dayOf(stampMs).span())) {
      ObjectNode row = put(rows.addObject(), step.span(), site);
      InventoryJson.put(row, "mean_10m_m_s", step.mean10MS());
      InventoryJson.put(row, "gust_10m_m_s", step.gust10MS());
      InventoryJson.put(row, "rain_mm", step.rainMm());
      row.put("coverage_pct", 100 * step.coveredMs() / step.span().lengthMs());
      step.flags().forEach(row.putArray("flags")::add);
    }
    List<Span> gaps = record.gaps();
    ArrayNode longest = answer.put("gap_count", gaps.size()).putArray("gaps");
    gaps.stream()
        .sorted(Comparator.comparingLong(Span::lengthMs).reversed())
        .limit(MOST_LISTED)
        .forEach(gap -> put(longest.addObject(), gap, site));
    record.exclusions().stream().map(FactJson::write).forEach(answer.putArray("exclusions")::add);
    request.json(answer);
  }

  private void suspects(Context request) {
    Site site = site(request);
    List<Suspect> suspects = view.suspects(site, span(request, site));
    ObjectNode answer = Requests.JSON.createObjectNode().put("count", suspects.size());
    ArrayNode heaviest = answer.putArray("heaviest");
    for (Suspect suspect : suspects.subList(0, Math.min(suspects.size(), MOST_LISTED))) {
      ObjectNode row =
          heaviest
              .addObject()
              .put("kind", Choices.spelling(suspect.kind()))
              .put("station", suspect.station());
      put(row, suspect.stamps(), site);
      InventoryJson.put(row, "mean_m_s", suspect.meanMS());
      InventoryJson.put(row, "gust_m_s", suspect.gustMS());
      row.put("gross_pm10_kg", suspect.grossPm10Kg()).put("pm10_kg", suspect.netPm10Kg());
    }
    request.json(answer);
  }

  private void readings(Context request) {
    Site site = site(request);
    Withdrawals.Filter filter =
        new Withdrawals.Filter(station(request, site), span(request, site), null, null);
    List<Reading> readings =
        new JobRunner(withdrawals.replays().jobs())
            .run(
                request,
                site.id(),
                "readings",
                job -> withdrawals.list(job, filter, MOST_READINGS + 1));
    if (readings.size() > MOST_READINGS) {
      throw new BadInputException(
          "at most " + MOST_READINGS + " readings are listed at once; ask for a shorter span");
    }
    SortedMap<Reading, ObjectNode> rows = new TreeMap<>(Reading.ORDER);
    readings.forEach(
        reading ->
            rows.compute(
                reading,
                (same, row) ->
                    row == null ? FactJson.write(reading) : FactJson.addValues(reading, row)));
    request.json(rows.values());
  }

  private Site site(Context request) {
    return Requests.usableSite(Requests.site(request), view);
  }

  private static String station(Context request, Site site) {
    return Requests.required(
        request,
        "station",
        id -> Choices.parse(List.copyOf(site.stations().keySet()), known -> known, id));
  }

  /** An end that is not given is that of the readings. With no readings the span is then empty. */
  private Span span(Context request, Site site) {
    SiteCalendar calendar = new SiteCalendar(site.zone());
    Span readings =
        view.progress(site.id())
            .flatMap(View.Progress::readings)
            .orElse(new Span(Span.ALWAYS.untilMs(), Span.ALWAYS.afterMs()));
    Span span = Requests.selection(request, Breakdown.TOTAL).span(calendar, readings);
    if (span.isEmpty()) {
      return new Span(0, 0);
    }
    if (span.lengthMs() > MOST_DAYS * Millis.DAY) {
      throw new BadInputException(
          "at most " + MOST_DAYS + " days are reviewed at once; give a period, or from and to");
    }
    return span;
  }

  private static ObjectNode put(ObjectNode json, Span span, Site site) {
    return json.put("from", Moment.label(span.afterMs(), site.zone()))
        .put("to", Moment.label(span.untilMs(), site.zone()));
  }
}
