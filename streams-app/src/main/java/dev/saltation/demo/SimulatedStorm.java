package dev.saltation.demo;

import dev.saltation.fact.WindReading;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import java.time.Duration;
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
      stations:
        - {id: mast, height_m: 10}
      sources:
        - {id: tailings-beach, area_m2: 250000, threshold_m_s: 0.54, disturbed: {every: 6min}}
        - {id: ore-cone, area_m2: 840, shape: cone, material: uncrusted-coal-pile, disturbed: {every: 6min}}
        - id: waste-dump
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

  private final long startMs;
  private final Random turbulence = new Random(1);

  public SimulatedStorm(long startMs) {
    this.startMs = startMs;
  }

  public WindReading readingAt(long stampMs) {
    double phase = 2 * Math.PI * (stampMs - startMs + START_INTO_CYCLE_MS) / CYCLE_MS;
    double meanMS = Math.max(0, 9 - 5 * Math.cos(phase) + 0.6 * turbulence.nextGaussian());
    return new WindReading(
        "mast",
        stampMs,
        (int) STEP.toSeconds(),
        tenths(meanMS),
        tenths(meanMS * (1.2 + 0.2 * turbulence.nextDouble())),
        Math.rint(300 + 25 * Math.sin(phase) + 8 * turbulence.nextDouble()));
  }

  private static double tenths(double value) {
    return Math.rint(value * 10) / 10;
  }
}
