package dev.saltation.testing;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.method.Validation;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random histories of a site with places, a monitor and two masts, in which facts are corrected and
 * taken back.
 */
public final class AirHistory {

  private AirHistory() {}

  public static String siteText(String site) {
    return """
        site: %s
        timezone: America/Santiago
        crs: EPSG:32719
        elevation_m: 2300
        stations:
          - {id: mast, height_m: 6}
          - {id: ridge, height_m: 10, stability: sigma-theta}
          - {id: bam, height_m: 3}
        sources:
          - {id: pad, station: mast, backup_station: ridge, threshold_m_s: 0.54, disturbed: {every: 1d},
             outline: [[507000, 7531000], [507600, 7531000], [507300, 7531150], [507600, 7531400], [507000, 7531400]]}
          - {id: parcel, method: silt-wind, station: ridge, area_m2: 30000, silt_pct: 8.5, at: [508000, 7531000]}
          - {id: engine, method: factor, station: none, kg_per_unit: {pm10: 1, nox: 8}, at: [507800, 7530500],
             work: {quantity: 90, from: 2024-02-28, to: 2024-03-09}}
          - {id: nowhere, station: mast, area_m2: 900, threshold_m_s: 0.3, disturbed: {every: 1d}}
        receptors:
          - {name: Town/East, at: [508900, 7530800], monitor: bam}
          - {name: Gate, at: [507100, 7531200]}
        """
        .formatted(site);
  }

  /** The definition and three days of facts, in the order of their versions. */
  public static List<Fact> of(long seed, String site) {
    Random random = new Random(seed);
    List<Fact> facts = new ArrayList<>(List.of(Scenario.definitionOf(siteText(site))));
    int steps = 3 * Scenario.STEPS_A_DAY;
    for (int step = 0; step < steps + 150; step++) {
      int at = step < steps ? step : random.nextInt(steps);
      long stampMs = Scenario.stampMs(at);
      for (String station : List.of("mast", "ridge")) {
        boolean isOut = (at / 9 + station.length() + seed) % 11 == 0 || at / 12 == 20;
        double meanMS = at / 12 % 7 == 3 ? 0.1 : 12 * random.nextDouble();
        if (!isOut) {
          facts.add(
              new WindReading(
                  station,
                  stampMs,
                  600,
                  meanMS,
                  1.4 * meanMS,
                  250 + random.nextInt(90),
                  25 * random.nextDouble()));
        }
      }
      Sensor size = Sensor.DUST.get(random.nextInt(2));
      int intervalS =
          List.of(600, 3600, 3600, 3600, 86_400).get(random.nextInt(step % 40 == 0 ? 5 : 4));
      facts.add(
          new DustReading(
              size,
              "bam",
              stampMs,
              intervalS,
              random.nextInt(300) - 30,
              List.of(Validation.values()).get(random.nextInt(4))));
      if (step >= steps && facts.get(1 + random.nextInt(facts.size() - 1)) instanceof Reading old) {
        facts.add(Withdrawal.of(old));
      }
    }
    facts.add(
        Event.exclusion(
            "bam", Sensor.PM10, new Span(Scenario.stampMs(100), Scenario.stampMs(125))));
    facts.add(Event.disturbance("pad", Scenario.stampMs(200), 1));
    return facts;
  }
}
