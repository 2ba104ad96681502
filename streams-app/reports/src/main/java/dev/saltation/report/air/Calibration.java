package dev.saltation.report.air;

import dev.saltation.dispersion.Onset;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.ledger.SitePlan;
import dev.saltation.method.LogLaw;
import dev.saltation.method.Pile;
import dev.saltation.method.Shape;
import dev.saltation.report.analysis.Study;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.site.AirQuality;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedWinds;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/**
 * What one monitor shows of the wind at which dust starts. It advises, and never changes the site.
 *
 * @param pairs the hours that have both a driving wind and PM10, in time order
 * @param unlimitedRank the rank correlation of the dust above the onset with a surface that never
 *     depletes; NaN, with the other, where there is no onset
 * @param depletingRank the same with a surface that is fresh at each midnight
 */
public record Calibration(
    MonitorSummary monitor,
    String windStation,
    List<Onset.Pair> pairs,
    Onset onset,
    double frictionVelocityMS,
    double unlimitedRank,
    double depletingRank,
    List<Threshold> thresholds) {

  /** Correlations that differ by less say nothing. */
  private static final double LEAST_RANK_DIFFERENCE = 0.05;

  /** Which surface the dust follows better. */
  public enum Supply {
    UNLIMITED,
    DEPLETING,
    UNCLEAR
  }

  /**
   * A source's threshold at the end of the span, and the driving wind above which its most exposed
   * part erodes.
   */
  public record Threshold(String source, double thresholdMS, double onsetWindMS) {}

  /** An hour's wind, with the highest of its day before it, and each monitor's PM10. */
  private record Hour(
      LocalDate day, double windMS, double earlierPeakMS, Map<String, Weather> stations) {}

  /** One for each station that measured PM10 in an hour with wind. */
  public static List<Calibration> of(Study study, CalibrationRequest request) {
    String windStation = windStation(study, request);
    Map<String, MonitorSummary> monitors = new TreeMap<>();
    List<Hour> hours = hours(study, request, windStation, monitors);
    List<Calibration> found = new ArrayList<>();
    monitors.forEach(
        (station, monitor) -> {
          List<Hour> own =
              hours.stream().filter(hour -> !Double.isNaN(pm10UgM3(hour, station))).toList();
          if (!own.isEmpty()) {
            found.add(of(study, monitor, windStation, own));
          }
        });
    if (found.isEmpty()) {
      throw new BadInputException(
          monitors.isEmpty()
              ? "No station measured PM10 while there was wind. Give a monitor's file among the readings, and name its column with --column pm10=NAME if need be."
              : "No hour has both PM10 and a gust at '"
                  + windStation
                  + "'"
                  + (request.sector() == null ? "." : ", with the wind in that sector."));
    }
    return found;
  }

  private static Calibration of(
      Study study, MonitorSummary monitor, String windStation, List<Hour> hours) {
    List<Onset.Pair> pairs =
        hours.stream()
            .map(hour -> new Onset.Pair(hour.day, hour.windMS, pm10UgM3(hour, monitor.station())))
            .toList();
    Onset onset = Onset.of(pairs);
    double frictionPerWind =
        study.site().coefficients().frictionPerWind(Shape.FLAT, LogLaw.DEFAULT_ROUGHNESS_M);
    Pile flat =
        new Pile(
            Shape.FLAT, frictionPerWind, frictionPerWind * onset.windMS(), Double.NaN, Double.NaN);
    List<Hour> above = hours.stream().filter(hour -> hour.windMS > onset.windMS()).toList();
    ToDoubleFunction<Hour> unlimited = hour -> flat.potentialGM2(hour.windMS, Double.NaN);
    return new Calibration(
        monitor,
        windStation,
        pairs,
        onset,
        flat.thresholdMS(),
        rank(above, monitor, unlimited),
        rank(
            above,
            monitor,
            hour ->
                Math.max(
                    0,
                    unlimited.applyAsDouble(hour)
                        - flat.potentialGM2(hour.earlierPeakMS, Double.NaN))),
        study.plan().sources().values().stream()
            .filter(plan -> plan.source().erodes())
            .map(
                plan -> {
                  Pile pile = plan.parameters().at(study.span().untilMs()).pile();
                  return new Threshold(
                      plan.source().id(),
                      pile.thresholdMS(),
                      pile.onsetWindMS(pile.type(Double.NaN)));
                })
            .sorted(Comparator.comparingDouble(Threshold::onsetWindMS))
            .toList());
  }

  public Supply supply() {
    if (!(Math.abs(unlimitedRank - depletingRank) >= LEAST_RANK_DIFFERENCE)) {
      return Supply.UNCLEAR;
    }
    return unlimitedRank > depletingRank ? Supply.UNLIMITED : Supply.DEPLETING;
  }

  public long hoursAbove(double windMS, boolean areDusty) {
    return pairs.stream()
        .filter(pair -> pair.windMS() > windMS && isDusty(pair) == areDusty)
        .count();
  }

  public long dustyHours() {
    return pairs.stream().filter(this::isDusty).count();
  }

  boolean isDusty(Onset.Pair pair) {
    return pair.pm10UgM3() > onset.dustyAboveUgM3();
  }

  long days() {
    return pairs.stream().map(Onset.Pair::day).distinct().count();
  }

  private static List<Hour> hours(
      Study study,
      CalibrationRequest request,
      String windStation,
      Map<String, MonitorSummary> monitors) {
    SitePlan plan = study.plan();
    List<String> measuring =
        study.site().stations().keySet().stream()
            .filter(
                station ->
                    station.equals(windStation)
                        || plan.anemometer(station).log().dustSpan().isPresent())
            .toList();
    CalibrationRequest.Arc sector = request.sector();
    List<Hour> hours = new ArrayList<>();
    for (LocalDay day : study.days(study.span())) {
      Map<String, Map<Span, Weather>> byStation = new HashMap<>();
      measuring.forEach(
          station ->
              byStation.put(station, plan.weather(station, day, day.span(), new CheckedWinds())));
      double peakMS = 0;
      for (Span hour : day.hoursTouching(day.span().cutBy(study.span()))) {
        Map<String, Weather> stations = new HashMap<>();
        byStation.forEach(
            (station, all) ->
                Optional.ofNullable(all.get(hour))
                    .ifPresent(weather -> stations.put(station, weather)));
        MonitorSummary.addTo(monitors, study.site(), day.date(), stations);
        Weather wind = stations.get(windStation);
        // The gust of a longer reading may have blown in any of its hours.
        if (wind != null && !Double.isNaN(wind.gust10MS()) && wind.coveredMs() < 2 * Millis.HOUR) {
          double windMS =
              wind.gust10MS()
                  * plan.anemometer(windStation).parameters().at(hour.untilMs()).gustFactor();
          if (sector == null || sector.holds(Math.rint(1e6 * wind.directionDeg()) / 1e6)) {
            hours.add(new Hour(day.date(), windMS, peakMS, stations));
          }
          peakMS = Math.max(peakMS, windMS);
        }
      }
    }
    return hours;
  }

  private static double pm10UgM3(Hour hour, String station) {
    Weather weather = hour.stations.get(station);
    MeasuredDust dust = weather == null ? null : weather.dust();
    return dust == null || dust.isFromLongReading() ? Double.NaN : dust.pm10UgM3();
  }

  private static double rank(
      List<Hour> hours, MonitorSummary monitor, ToDoubleFunction<Hour> emission) {
    return hours.size() < 2
        ? Double.NaN
        : new SpearmansCorrelation()
            .correlation(
                hours.stream().mapToDouble(emission).toArray(),
                hours.stream().mapToDouble(hour -> pm10UgM3(hour, monitor.station())).toArray());
  }

  private static String windStation(Study study, CalibrationRequest request) {
    Site site = study.site();
    String asked = request.windStation();
    if (asked != null && !site.stations().containsKey(asked)) {
      throw new BadInputException(
          "site '"
              + site.id()
              + "' has no station '"
              + asked
              + "'; "
              + Choices.hint(asked, site.stations().keySet()));
    }
    Map<String, Double> liftedKg = new HashMap<>();
    for (Inventory.Row row : study.inventory(Breakdown.TOTAL).rows()) {
      Source source = study.source(row.source()).source();
      if (!source.isActivity()) {
        liftedKg.merge(
            source.station(), row.gross() == null ? 0 : row.gross().pm10Kg(), Double::sum);
      }
    }
    return site.air().stations().stream()
        .map(AirQuality.Mast::station)
        .filter(
            station ->
                (asked == null || station.equals(asked))
                    && study
                        .span()
                        .holds(
                            study
                                .plan()
                                .anemometer(station)
                                .log()
                                .nextWindMs(study.span().afterMs())))
        .max(Comparator.comparingDouble(station -> liftedKg.getOrDefault(station, -1.0)))
        .orElseThrow(
            () ->
                new BadInputException(
                    (asked == null ? "No station has" : "Station '" + asked + "' has no")
                        + " wind readings in the span asked for."));
  }
}
