package dev.saltation.inventory;

import dev.saltation.input.Numbers;
import dev.saltation.method.Pollutant;
import dev.saltation.site.ResponsePlan;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A site's response plan in words, as {@code check} prints it. */
record PlanDescription(Site site) {
  void print(PrintWriter out) {
    for (ResponsePlan.Level level : site.alerting().plan().levels()) {
      out.println();
      out.println("Level " + level.name() + ", owned by " + level.owner());
      List<String> triggers =
          Stream.concat(
                  level.triggers().stream().map(this::describe),
                  level.ahead().stream().map(this::describe))
              .toList();
      out.println("  when " + String.join(System.lineSeparator() + "  or when ", triggers));
      out.println(
          "  closes after "
              + level.closesAfterMs() / Millis.MINUTE
              + " min, and escalates after "
              + level.escalateAfterMs() / Millis.MINUTE
              + " min unacknowledged");
      level.actions().forEach(action -> out.println("  - " + action));
    }
  }

  /** A graver level with a lower gust is most often a speed in km/h. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<ResponsePlan.Level> levels = site.alerting().plan().levels();
    for (int i = 1; i < levels.size(); i++) {
      double milderMS = leastGustMS(levels.get(i - 1));
      double graverMS = leastGustMS(levels.get(i));
      if (graverMS < milderMS) {
        warnings.add(
            "Level '%s' is raised at %s m/s, before the milder '%s' at %s. List the mildest first, and give gusts in m/s."
                .formatted(
                    levels.get(i).name(),
                    Numbers.plain(graverMS),
                    levels.get(i - 1).name(),
                    Numbers.plain(milderMS)));
      }
    }
    return warnings;
  }

  /** Of its triggers that are a gust alone; NaN where it has none. */
  private static double leastGustMS(ResponsePlan.Level level) {
    return level.triggers().stream()
        .filter(
            trigger ->
                trigger.pm10Kg() == 0 && trigger.downwind().isEmpty() && trigger.dust() == null)
        .mapToDouble(ResponsePlan.Trigger::gustMS)
        .min()
        .orElse(Double.NaN);
  }

  private String describe(ResponsePlan.Trigger trigger) {
    List<String> conditions = new ArrayList<>();
    String sources = of(trigger.sources());
    if (trigger.gustMS() > 0) {
      conditions.add("a gust reaches " + Numbers.plain(trigger.gustMS()) + " m/s");
    }
    if (trigger.pm10Kg() > 0) {
      conditions.add(
          "the open erosion"
              + sources
              + " has lifted "
              + Numbers.plain(trigger.pm10Kg())
              + " kg of net PM10");
    }
    if (!trigger.downwind().isEmpty()) {
      conditions.add(String.join(" or ", trigger.downwind()) + " is downwind of erosion" + sources);
    }
    ResponsePlan.DustLimit dust = trigger.dust();
    if (dust != null) {
      conditions.add(
          "the %s %s mean of PM10 reaches %s %s at %s"
              .formatted(
                  dust.isMeasured() ? "measured" : "modelled",
                  dust.isOver24Hours() ? "24-hour" : "hourly",
                  Numbers.plain(dust.pm10UgM3()),
                  site.air().unitOf(Pollutant.PM10),
                  String.join(" or ", dust.receptors())));
    }
    return String.join(" and ", conditions)
        + ", by the readings of "
        + String.join(" or ", trigger.stations());
  }

  private String describe(ResponsePlan.Ahead trigger) {
    return "the outlook gives a %s%% chance of erosion%s within %d h%s%s"
        .formatted(
            Numbers.plain(trigger.chancePct()),
            of(trigger.sources()),
            trigger.withinMs() / Millis.HOUR,
            trigger.pm10Kg() > 0
                ? ", of at least " + Numbers.plain(trigger.pm10Kg()) + " kg of net PM10"
                : "",
            trigger.downwind().isEmpty()
                ? ""
                : ", with " + String.join(" or ", trigger.downwind()) + " downwind");
  }

  private String of(List<String> sources) {
    return sources.size() == site.sources().size() ? "" : " of " + String.join(", ", sources);
  }
}
