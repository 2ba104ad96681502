package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A site's settings for alerts, with defaults filled in.
 *
 * @param silentAfterMs by station
 * @param storms by source
 * @param inSpanish whether summaries are written in Spanish, and not in English
 */
public record Alerting(
    Map<String, Long> silentAfterMs,
    Map<String, Storms> storms,
    boolean inSpanish,
    ResponsePlan plan) {
  /** Settings in English, with no response plan. */
  public Alerting(Map<String, Long> silentAfterMs, Map<String, Storms> storms) {
    this(silentAfterMs, storms, false, ResponsePlan.NONE);
  }

  static final Alerting NONE = new Alerting(Map.of(), Map.of());

  private static final long HALF_AN_HOUR_MS = 30 * Millis.MINUTE;
  private static final Storms DEFAULT = new Storms(0.8, HALF_AN_HOUR_MS, 0, List.of());

  /**
   * The settings of one source's storm alerts.
   *
   * @param watchAt the fraction of the onset wind at which a watch opens
   * @param leastGrossPm10Kg a storm pages no one until it has emitted this much
   */
  public record Storms(
      double watchAt, long closesAfterMs, double leastGrossPm10Kg, List<Receptor> receptors) {
    /** The names of the receptors that a wind carries this source's dust to. */
    public List<String> downwindOf(double windFromDeg) {
      List<String> names = new ArrayList<>(0);
      for (Receptor receptor : receptors) {
        if (receptor.isDownwindOf(windFromDeg)) {
          names.add(receptor.name());
        }
      }
      return names;
    }
  }

  /** A town or a camp, by the bearings in which it lies from one source. */
  public record Receptor(String name, double bearingDeg, double withinDeg) {
    public boolean isDownwindOf(double windFromDeg) {
      return Math.abs(Math.IEEEremainder(windFromDeg + 180 - bearingDeg, 360)) <= withinDeg;
    }
  }

  /**
   * Returns a source's storm settings. A source that is no longer defined gets the defaults while
   * its alerts are retracted.
   */
  public Storms stormsOf(String source) {
    return storms.getOrDefault(source, DEFAULT);
  }

  public long silentAfterMs(String station) {
    return silentAfterMs.getOrDefault(station, HALF_AN_HOUR_MS);
  }

  /** Gathers the settings as a site file's stations and sources are read. */
  static final class Reader {
    private final Map<String, Long> silentAfterMs = new HashMap<>();
    private final Map<String, Storms> storms = new HashMap<>();
    private final long siteSilentAfterMs;
    private final Storms siteStorms;
    private final Optional<YamlMapping> alerts;

    Reader(YamlMapping site) {
      alerts =
          site.optional(
              "alerts",
              value ->
                  value.mapping(
                      List.of(
                          "watch_at_pct",
                          "closes_after",
                          "least_gross_pm10_kg",
                          "silent_after",
                          "escalate_after",
                          "language")));
      siteStorms = alerts.map(keys -> storms(keys, DEFAULT)).orElse(DEFAULT);
      siteSilentAfterMs = alerts.flatMap(Reader::silentAfterMs).orElse(HALF_AN_HOUR_MS);
    }

    void station(String id, YamlMapping keys) {
      silentAfterMs.put(
          id,
          keys.optional("alerts", value -> value.mapping(List.of("silent_after")))
              .flatMap(Reader::silentAfterMs)
              .orElse(siteSilentAfterMs));
    }

    void source(String id, YamlMapping keys) {
      storms.put(
          id,
          keys.optional(
                  "alerts",
                  value ->
                      storms(
                          value.mapping(
                              List.of("watch_at_pct", "closes_after", "least_gross_pm10_kg")),
                          siteStorms))
              .orElse(siteStorms));
    }

    Alerting finish(Receptors receptors, YamlMapping site, ResponsePlanReader plan) {
      storms.replaceAll(
          (source, own) ->
              new Storms(
                  own.watchAt,
                  own.closesAfterMs,
                  own.leastGrossPm10Kg,
                  receptors.seenFrom(source)));
      return new Alerting(
          Map.copyOf(silentAfterMs),
          Map.copyOf(storms),
          alerts.flatMap(keys -> keys.optional("language", Reader::isSpanish)).orElse(false),
          plan.read(
              site,
              alerts.flatMap(
                  keys -> keys.optional("escalate_after", value -> value.step().typicalMs()))));
    }

    private static boolean isSpanish(YamlValue language) {
      return Choices.parse(List.of("en", "es"), word -> word, language.text()).equals("es");
    }

    private static Storms storms(YamlMapping keys, Storms otherwise) {
      return new Storms(
          keys.optional("watch_at_pct", value -> value.number(Range.positiveUpTo(100)) / 100)
              .orElse(otherwise.watchAt),
          keys.optional("closes_after", value -> value.step().typicalMs())
              .orElse(otherwise.closesAfterMs),
          keys.optional("least_gross_pm10_kg", value -> value.number(Range.from(0, 1e12)))
              .orElse(otherwise.leastGrossPm10Kg),
          otherwise.receptors);
    }

    private static Optional<Long> silentAfterMs(YamlMapping keys) {
      return keys.optional("silent_after", value -> value.step().typicalMs());
    }
  }
}
