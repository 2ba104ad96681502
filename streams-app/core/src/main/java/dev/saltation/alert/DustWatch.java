package dev.saltation.alert;

import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.HourInputs;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.Pollutant;
import dev.saltation.site.ResponsePlan;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the receptors at which a trigger's concentration is reached. It models the last day from
 * the ledger's own results, and models an hour again only when its inputs have changed.
 */
final class DustWatch {

  /** A monitor reports an hour once it has ended, and its network may take a while longer. */
  private static final long MEASURED_HOUR_STANDS_MS = 3 * Millis.HOUR;

  /** A day's mean at a reading of as long ago as a level can stay open. */
  private static final long LOOKS_BACK_MS = Millis.DAY + 9 * Millis.HOUR;

  /** A receptor's PM10, in the unit of the site's norm. */
  record Reached(String receptor, double pm10UgM3, String unit, ResponsePlan.DustLimit limit) {}

  private record Known(ModelledHour modelled, Map<String, ReceptorHour> byReceptor) {}

  private record Question(ResponsePlan.DustLimit limit, long hourEndMs) {}

  private final Ledger ledger;
  private final NavigableMap<Long, Known> hoursByEnd = new TreeMap<>();
  private final Map<Question, List<Reached>> answers = new HashMap<>();
  private @Nullable SiteModel model;
  private long nowMs;
  private boolean isCurrent;

  DustWatch(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Nothing is read until a trigger asks. */
  void startReview(long reviewMs) {
    nowMs = reviewMs;
    isCurrent = false;
    answers.clear();
  }

  /** The receptors that are at or above the limit in the hour of a stamp. */
  List<Reached> reachedAt(ResponsePlan.DustLimit limit, long stampMs) {
    if (!isCurrent) {
      readHours();
    }
    SiteModel current = model;
    Long hourEndMs = hoursByEnd.ceilingKey(stampMs);
    if (current == null || hourEndMs == null) {
      return List.of();
    }
    return answers.computeIfAbsent(
        new Question(limit, hourEndMs),
        unused ->
            limit.receptors().stream()
                .map(
                    receptor ->
                        new Reached(
                            receptor,
                            pm10UgM3(current, receptor, limit, hourEndMs),
                            current.site().air().unitOf(Pollutant.PM10),
                            limit))
                .filter(found -> found.pm10UgM3 >= limit.pm10UgM3())
                .toList());
  }

  private double pm10UgM3(
      SiteModel current, String receptor, ResponsePlan.DustLimit limit, long hourEndMs) {
    Function<Known, ReceptorHour> atReceptor =
        hour ->
            hour.byReceptor.computeIfAbsent(
                receptor, unused -> current.at(receptor, hour.modelled));
    long endMs =
        limit.isMeasured()
            ? hoursByEnd
                .subMap(hourEndMs - MEASURED_HOUR_STANDS_MS, true, hourEndMs, true)
                .descendingMap()
                .entrySet()
                .stream()
                .filter(
                    hour ->
                        !Double.isNaN(
                            atReceptor.apply(hour.getValue()).measuredUgM3(Pollutant.PM10)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(0L)
            : hourEndMs;
    ReceptorMean mean =
        ReceptorMean.of(
            limit.isOver24Hours() ? Averaging.DAY : Averaging.VALID_HOURS,
            hoursByEnd
                .subMap(endMs - (limit.isOver24Hours() ? Millis.DAY : 1), false, endMs, true)
                .values()
                .stream()
                .map(atReceptor)
                .toList());
    return limit.isMeasured()
        ? mean.measuredUgM3(Pollutant.PM10)
        : mean.modelled().ugM3(Pollutant.PM10) * current.toUnitOfNorm(Pollutant.PM10);
  }

  private void readHours() {
    isCurrent = true;
    Site site = ledger.plan().site();
    if (model == null || !model.site().text().equals(site.text())) {
      model = SiteModel.of(site).orElse(null);
      hoursByEnd.clear();
    }
    SiteModel current = model;
    if (current != null) {
      hoursByEnd.headMap(nowMs - LOOKS_BACK_MS, true).clear();
      HourInputs.forEach(
          site,
          ledger.figures(),
          ledger.publishedWeather(),
          new Span(nowMs - LOOKS_BACK_MS, nowMs + Millis.HOUR),
          inputs ->
              hoursByEnd.compute(
                  inputs.hour().untilMs(),
                  (unused, known) ->
                      known != null && known.modelled.inputs().equals(inputs)
                          ? known
                          : new Known(current.model(inputs), new HashMap<>())));
    }
  }
}
