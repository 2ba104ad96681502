package dev.saltation.room;

import dev.saltation.fact.Definition;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.method.Validation;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A site with a source of each kind, whose names are made to break HTML, SQL and PromQL. */
final class AwkwardSite {
  static final String NAME = "O'Pit <b>\"north\"";
  static final String DUMP = "<img src=x onerror=alert(1)> \"o'dump\" \\(a|`ñ`)";
  static final String MAST = "mast '<i>\"";
  static final String WATERING = "water <u>";

  /** The dump erodes above about 10.3 m/s, the pad above 21.3. */
  private static final String DEFINITION =
      """
      site: %s
      name: %s
      timezone: America/Santiago
      pm10_cap_t_per_year: {2020: 500}
      receptors: [{name: '<u>town', at: [-68.87, -22.315], monitor: dead}]
      response_plan:
        - {name: '<u>red', when: {gust_m_s: 13}, owner: '<u>boss', actions: ['<u>water', stop]}
      stations:
        - {id: %s, height_m: 10, at: [-68.91, -22.3]}
        - {id: dead, height_m: 10}
      sources:
        - {id: a-pad, station: %3$s, area_m2: 5000, threshold_m_s: 1.12, disturbed: {every: 1d}}
        - {id: beach, station: dead, area_m2: 9000, threshold_m_s: 0.54, disturbed: {every: 1d}}
        - id: %s
          station: %3$s
          at: [-68.9, -22.3]
          area_m2: 11200
          shape: oval
          facing_deg: 300
          prevailing_wind_deg: 30
          threshold_m_s: 1.16
          disturbed: when-logged
          controls: [{name: %s, efficiency_pct: 60, lasts: 6h}]
        - {id: parcel, method: silt-wind, station: %3$s, area_m2: 30000, silt_pct: 8.5}
        - {id: dozer, method: bulldozing, station: %3$s, silt_pct: 8.5, moisture_pct: 6.5}
      """;

  private AwkwardSite() {}

  /** Its definition and two calm days, but for the last three hours of one station. */
  static List<Fact> calmUntil(String site, long nowMs) {
    Object[] names =
        Stream.of(site, NAME, MAST, DUMP, WATERING)
            .map(name -> "'" + name.replace("'", "''") + "'")
            .toArray();
    List<Fact> facts = new ArrayList<>();
    facts.add(new Definition(SiteFile.parse(DEFINITION.formatted(names), "awkward site")));
    for (long stampMs = nowMs - 2 * Millis.DAY; stampMs <= nowMs; stampMs += 10 * Millis.MINUTE) {
      double meanMS = 2 + Math.sin(facts.size());
      double directionDeg = 290 + facts.size() % 7 * 3.0;
      facts.add(new WindReading(MAST, stampMs, 600, meanMS, meanMS + 2, directionDeg));
      facts.add(new RainReading(MAST, stampMs, 600, 0, false));
      if (stampMs < nowMs - 3 * Millis.HOUR) {
        facts.add(new WindReading("dead", stampMs, 600, meanMS, meanMS + 2, directionDeg));
        facts.add(new DustReading(Sensor.PM10, "dead", stampMs, 600, 40, Validation.PRELIMINARY));
      }
    }
    return facts;
  }

  static WindReading gust(long stampMs, double gustMS) {
    return new WindReading(MAST, stampMs, 1, 0.7 * gustMS, gustMS, 300);
  }

  static Event onTheDump(EventType type, long timeMs, String name) {
    return new Event(null, type, timeMs, DUMP, null, name, null, null, null, null, "<crew>", null);
  }
}
