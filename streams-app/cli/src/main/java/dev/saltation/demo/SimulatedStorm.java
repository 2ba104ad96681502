package dev.saltation.demo;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.method.Validation;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * An invented site under invented wind: a front every six minutes, with a loader at work between
 * them.
 */
public final class SimulatedStorm {
  public static final Duration STEP = Duration.ofSeconds(2);

  public static final Site SITE =
      SiteFile.parse(
          """
          site: simulated-storm
          name: Simulated storm (not measured)
          timezone: America/Santiago
          pm10_cap_t_per_year: {2020: 400}
          crs: EPSG:32719
          elevation_m: 2300
          receptors:
            - {name: Camp, at: [508500, 7530350], monitor: camp-monitor}
            - {name: Village, at: [506900, 7530150]}
          response_plan:
            - name: Amber
              when: {gust_m_s: 12}
              owner: Shift supervisor
              actions: [Water the waste dump, Slow the haul trucks to 30 km/h]
              closes_after: 2min
            - name: Red
              when: {gust_m_s: 16, downwind: Camp}
              owner: Environmental manager
              actions: [Stop the loader, Start the sprinklers on the beach, Warn the camp]
              closes_after: 2min
              escalate_after: 2min
          stations:
            - {id: mast, name: Mast, height_m: 10, at: [506750, 7531750]}
            - {id: camp-monitor, name: Camp monitor, height_m: 3}
          sources:
            - id: tailings-beach
              name: Tailings beach
              station: mast
              area_m2: 250000
              threshold_m_s: 0.54
              disturbed: {every: 6min}
              outline: [[506900, 7531100], [507200, 7531000], [507500, 7531120], [507530, 7531400],
                        [507250, 7531520], [506950, 7531420]]
            - {id: ore-cone, name: Ore cone, station: mast, at: [508000, 7531650], area_m2: 840, shape: cone,
               material: uncrusted-coal-pile, disturbed: {every: 6min}}
            - id: waste-dump
              name: Waste dump
              station: mast
              outline: [[508250, 7531200], [508310, 7531170], [508390, 7531310], [508330, 7531340]]
              area_m2: 11200
              shape: oval
              facing_deg: 300
              material: overburden
              disturbed: {every: 3min, fraction: 0.3}
              controls:
                - {name: fence, efficiency_pct: 30}
                - {name: watering, efficiency_pct: 60, lasts: 30min, fade: linear}
      """,
          "simulated site");

  private static final long CYCLE_MS = 6 * Millis.MINUTE;

  /** So that the dust starts to blow within seconds of the start. */
  private static final long START_INTO_CYCLE_MS = 55 * Millis.SECOND;

  private static final Duration LOGGER_STEP = Duration.ofMinutes(10);
  private static final double BLOW_HOURS_AGO = 13;
  private static final double DUSTY_ABOVE_M_S = 9.5;

  private final long startMs;
  private final Random turbulence = new Random(1);

  public SimulatedStorm(long startMs) {
    this.startMs = startMs;
  }

  public WindReading readingAt(long stampMs) {
    return reading(stampMs, STEP, steadyMS(stampMs), phase(stampMs));
  }

  /** A forecaster's table of the next 48 hours. It knows the fronts, but not the turbulence. */
  public String forecastAfter(long atMs) {
    StringBuilder table = new StringBuilder("time,interval_s,mean_m_s,gust_m_s,direction_deg\n");
    for (long stampMs = atMs + Millis.MINUTE;
        stampMs <= atMs + 2 * Millis.DAY;
        stampMs += Millis.MINUTE) {
      table.append(
          String.format(
              Locale.ROOT,
              "%s,60,%.1f,%.1f,%.0f\n",
              Instant.ofEpochSecond(stampMs / Millis.SECOND),
              steadyMS(stampMs),
              1.45 * steadyMS(stampMs),
              304 + 25 * Math.sin(phase(stampMs))));
    }
    return table.toString();
  }

  private double phase(long stampMs) {
    return 2 * Math.PI * (stampMs - startMs + START_INTO_CYCLE_MS) / CYCLE_MS;
  }

  /** The fronts weaken and come back within a day. */
  private double steadyMS(long stampMs) {
    return (9 - 5 * Math.cos(phase(stampMs)))
        * (0.8 + 0.2 * Math.cos(2 * Math.PI * (stampMs - startMs) / Millis.DAY));
  }

  /**
   * Returns the 24 hours before the start: light wind, except for one storm that ended long before.
   */
  public List<WindReading> dayBefore() {
    List<WindReading> readings = new ArrayList<>();
    for (long agoMs = Millis.DAY; agoMs > 0; agoMs -= LOGGER_STEP.toMillis()) {
      double hoursFromBlow = (double) agoMs / Millis.HOUR - BLOW_HOURS_AGO;
      double meanMS = 3.5 + 5.5 * Math.exp(-hoursFromBlow * hoursFromBlow / 8);
      readings.add(reading(startMs - agoMs, LOGGER_STEP, meanMS, hoursFromBlow));
    }
    return readings;
  }

  /**
   * What the camp's monitor measures under a wind. It is as invented as the wind, and owes nothing
   * to the model.
   */
  public static DustReading dustUnder(WindReading wind) {
    double excessMS = Math.max(0, wind.gustMS() - DUSTY_ABOVE_M_S);
    return new DustReading(
        Sensor.PM10,
        "camp-monitor",
        wind.stampMs(),
        wind.intervalS(),
        tenths(18 + wind.meanMS() + 9 * excessMS * excessMS),
        Validation.UNVALIDATED);
  }

  private WindReading reading(long stampMs, Duration interval, double steadyMS, double phase) {
    double meanMS = Math.max(0, steadyMS + 0.6 * turbulence.nextGaussian());
    return new WindReading(
        "mast",
        stampMs,
        (int) interval.toSeconds(),
        tenths(meanMS),
        tenths(meanMS * (1.2 + 0.2 * turbulence.nextDouble())),
        Math.rint(300 + 25 * Math.sin(phase) + 8 * turbulence.nextDouble()));
  }

  private static double tenths(double value) {
    return Math.rint(value * 10) / 10;
  }
}
