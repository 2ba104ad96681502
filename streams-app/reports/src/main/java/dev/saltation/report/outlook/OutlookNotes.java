package dev.saltation.report.outlook;

import com.fasterxml.jackson.databind.JsonNode;
import dev.saltation.inventory.TextTable;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An outlook's advice, and where its wind came from, as sentences. */
record OutlookNotes(JsonNode outlook) {

  private static final double LEAST_ADVISED_KG = 0.05;

  List<String> advice() {
    List<String> lines = new ArrayList<>();
    for (JsonNode source : outlook.path("sources")) {
      String lead = source.path("source").asText() + ": ";
      for (JsonNode control : source.path("controls")) {
        if (control.path("saves_pm10_kg").asDouble() >= LEAST_ADVISED_KG) {
          lines.add(
              lead
                  + "%s at %s saves about %s kg%s."
                      .formatted(
                          control.path("control").asText(),
                          time(control.path("at")),
                          number(control.path("saves_pm10_kg"), 1),
                          control.path("lasting").asBoolean()
                              ? ""
                              : ", though some may still leave after the outlook ends"));
        }
      }
      JsonNode best = source.path("disturbance");
      if (best.path("other_costs_pm10_kg").asDouble() - best.path("costs_pm10_kg").asDouble()
          >= LEAST_ADVISED_KG) {
        lines.add(
            lead
                + "a disturbance costs least at %s, about %s kg; %s %s, it costs about %s kg."
                    .formatted(
                        time(best.path("at")),
                        number(best.path("costs_pm10_kg"), 1),
                        best.path("planned").asBoolean() ? "as planned, at" : "at the worst time,",
                        time(best.path("other_at")),
                        number(best.path("other_costs_pm10_kg"), 1)));
      }
    }
    return lines;
  }

  List<String> basis() {
    List<String> notes = new ArrayList<>();
    outlook.path("warnings").forEach(warning -> notes.add("Warning: " + warning.asText() + "."));
    if (outlook.hasNonNull("understood")) {
      notes.add("As it was read, " + outlook.path("understood").asText() + ".");
    }
    if (outlook.hasNonNull("forecast_trouble")) {
      notes.add(
          "The forecast feed fails: "
              + outlook.path("forecast_trouble").asText().replaceFirst("[^?]$", "$0."));
    }
    outlook
        .path("winds")
        .forEach(
            wind ->
                notes.add(
                    "Wind at "
                        + wind.path("station").asText()
                        + ": "
                        + origin(wind)
                        + doubts(wind)
                        + silence(wind)
                        + scores(wind)));
    if (!outlook.path("without_wind").isEmpty()) {
      notes.add(
          "Left out for want of wind: "
              + outlook
                  .path("without_wind")
                  .valueStream()
                  .map(JsonNode::asText)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    notes.add(
        "An outlook is no fact, and enters no inventory. It covers only the sources that the wind drives.");
    return notes;
  }

  private String origin(JsonNode wind) {
    String forecast =
        wind.hasNonNull("forecast_origin")
            ? "the forecast from "
                + wind.path("forecast_origin").asText()
                + ", received "
                + time(wind.path("forecast_received"))
            : "";
    String scaled =
        wind.hasNonNull("ratio")
            ? " It is scaled by "
                + number(wind.path("ratio"), 2)
                + ", the ratio of measured to forecast gusts in "
                + wind.path("pairs").asInt()
                + " hours."
            : " It is not scaled to the mast; a server does that once it has 72 hours of past forecasts.";
    String stale =
        forecast.isEmpty()
            ? ""
            : " It falls back to this since " + forecast + ", is stale or has run out.";
    return switch (wind.path("basis").asText()) {
      case "ensemble" -> forecast + ", with " + wind.path("members").asInt() + " members." + scaled;
      case "forecast-with-errors" -> forecast + ", with a range from its past errors." + scaled;
      case "forecast" -> forecast + ". It has no range, so its chances are 0 or 100%." + scaled;
      case "own-past" ->
          "its own last "
              + wind.path("past_days").asInt()
              + " days: a nowcast for 3 hours, and then a typical day. It cannot foresee a storm."
              + stale;
      default ->
          "none. There is no fresh forecast, and its own past needs 7 of the last 28 days and has "
              + wind.path("past_days").asInt()
              + ".";
    };
  }

  private static String doubts(JsonNode wind) {
    return (wind.path("unlikely").asBoolean()
            ? " Its gusts reach "
                + number(wind.path("peak_10m_m_s"), 1)
                + " m/s, over twice the station's highest in 28 days; check its unit."
            : "")
        + (wind.path("has_direction").asBoolean() || wind.path("members").asInt() == 0
            ? ""
            : " It has no direction, so who will be downwind is not known.");
  }

  private String silence(JsonNode wind) {
    if (!wind.hasNonNull("last_reading")) {
      return " The station has no recent gust, so what its piles have already lost may be unknown.";
    }
    return wind.path("silent").asBoolean()
        ? " The station has been silent since "
            + time(wind.path("last_reading"))
            + ", so its piles may have lost more than is known."
        : "";
  }

  private static String scores(JsonNode wind) {
    String scores =
        Stream.of("own", "forecast")
            .filter(of -> wind.hasNonNull(of + "_skill_24h"))
            .map(
                of ->
                    (of.equals("own") ? "own past " : "forecast ")
                        + number(wind.path(of + "_skill_3h"), 2)
                        + " and "
                        + number(wind.path(of + "_skill_24h"), 2))
            .collect(Collectors.joining("; "));
    return scores.isEmpty()
        ? ""
        : " Skill over the last 28 days, up to 3 and 24 hours ahead (1 is perfect, 0 is none): "
            + scores
            + ".";
  }

  String time(JsonNode instant) {
    return instant.isTextual()
        ? Moment.label(
            epochMs(instant) - Math.floorMod(epochMs(instant), Millis.MINUTE),
            ZoneId.of(outlook.path("timezone").asText()))
        : "-";
  }

  static String number(JsonNode value, int places) {
    return value.isNumber() ? TextTable.decimals(value.asDouble(), places) : "-";
  }

  private static long epochMs(JsonNode instant) {
    return Instant.parse(instant.asText()).toEpochMilli();
  }
}
