package dev.saltation.testing;

import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.WindReading;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Random;

/** A small site, and ten-minute readings for it from 1 March 2024 on. */
public final class Scenario {
  public static final int STEPS_A_DAY = 144;

  private static final long START_MS =
      OffsetDateTime.parse("2024-03-01T00:00-03:00").toInstant().toEpochMilli();

  private Scenario() {}

  public static String siteText(String site) {
    return """
        site: %s
        timezone: America/Santiago
        stations:
          - {id: mast, height_m: 10}
        sources:
          - {id: pad, area_m2: 50000, threshold_m_s: 0.54, disturbed: {every: 1d}, controls: [{name: watering, efficiency_pct: 100, lasts: 1d}]}
          - {id: cone, area_m2: 900, shape: cone, material: overburden, disturbed: {every: 3d, fraction: 0.5}}
        """
        .formatted(site);
  }

  public static Definition definition(String site) {
    return definitionOf(siteText(site));
  }

  public static Definition definitionOf(String text) {
    return new Definition(SiteFile.parse(text, "scenario"));
  }

  /** The end of the step's ten minutes. */
  public static long stampMs(int step) {
    return START_MS + (step + 1) * 10L * Millis.MINUTE;
  }

  public static WindReading wind(int step, Random random) {
    double meanMS = random.nextInt(110) / 10.0;
    return new WindReading(
        "mast",
        stampMs(step),
        600,
        meanMS,
        meanMS + random.nextInt(60) / 10.0,
        random.nextInt(360));
  }

  public static WindReading gust(int step, double gustMS) {
    return new WindReading("mast", stampMs(step), 600, Double.NaN, gustMS, Double.NaN);
  }

  /** Writes 48 calm hours from the instant on, but for a gale in one of them, counted from 1. */
  public static Path writeForecast(Path file, long fromMs, int galeHour) throws IOException {
    StringBuilder table = new StringBuilder("time,interval_s,gust_m_s\n");
    for (int hour = 1; hour <= 48; hour++) {
      table
          .append(Instant.ofEpochMilli(fromMs + hour * Millis.HOUR))
          .append(hour == galeHour ? ",3600,20\n" : ",3600,4\n");
    }
    return Files.writeString(file, table);
  }

  /** A disturbance or a watering of the pad. */
  public static Event event(EventType type, long timeMs, Boolean cancelled) {
    return new Event(
        null,
        type,
        timeMs,
        "pad",
        null,
        type == EventType.CONTROL ? "watering" : null,
        null,
        null,
        null,
        cancelled,
        null,
        null);
  }
}
