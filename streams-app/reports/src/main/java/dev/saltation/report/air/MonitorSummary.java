package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.caution.Caution;
import dev.saltation.dispersion.NormSeries;
import dev.saltation.dispersion.PollutionRose;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Validation;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.site.Site;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** What one station's monitor measured over a span. It takes every hour, in time order. */
public final class MonitorSummary {

  private final Site site;
  private final String station;
  private final SortedMap<Pollutant, NormSeries> series = new TreeMap<>();
  private final DoubleSummaryStatistics pm10UgM3 = new DoubleSummaryStatistics();
  private final PollutionRose rose = new PollutionRose();
  private int hours;
  private int unvalidatedHours;

  private MonitorSummary(Site site, String station) {
    this.site = site;
    this.station = station;
    site.air().norms().forEach((pollutant, norm) -> series.put(pollutant, new NormSeries(norm)));
  }

  /** Adds an hour to each station's summary, which starts with its first hour of dust. */
  public static void addTo(
      Map<String, MonitorSummary> byStation,
      Site site,
      LocalDate date,
      Map<String, Weather> stations) {
    stations.forEach(
        (station, weather) -> {
          if (weather.dust() != null) {
            byStation.computeIfAbsent(station, unused -> new MonitorSummary(site, station));
          }
        });
    byStation.values().forEach(summary -> summary.add(date, stations));
  }

  private void add(LocalDate date, Map<String, Weather> stations) {
    Weather weather = stations.get(station);
    MeasuredDust dust = weather == null ? null : weather.dust();
    series.forEach(
        (pollutant, each) ->
            each.add(date, dust == null ? Double.NaN : dust.ugM3(pollutant), false));
    rose.add(site, station, stations);
    if (dust != null) {
      hours++;
      unvalidatedHours += dust.validation() == Validation.VALIDATED ? 0 : 1;
      DoubleStream.of(dust.pm10UgM3()).filter(Double::isFinite).forEach(pm10UgM3);
    }
  }

  String station() {
    return station;
  }

  PollutionRose rose() {
    return rose;
  }

  List<Standing> standings() {
    return series.entrySet().stream()
        .flatMap(each -> Standing.of(site, station, true, each.getKey(), each.getValue()).stream())
        .toList();
  }

  Optional<Caution> caution() {
    return Optional.of(
            Caution.of(
                "monitor.unvalidated",
                requireNonNull(site.stations().get(station)),
                hours,
                unvalidatedHours))
        .filter(unused -> unvalidatedHours > 0);
  }

  /** Its hours, its PM10 and its pollution rose. */
  public ObjectNode json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("station", station)
            .put("hours", hours)
            .put("hours_not_validated", unvalidatedHours);
    InventoryJson.put(json, "mean_pm10_ug_m3", pm10UgM3.getSum() / pm10UgM3.getCount());
    InventoryJson.put(json, "highest_pm10_ug_m3", pm10UgM3.getMax());
    ObjectNode petals = json.putObject("rose").put("hours", rose.hours());
    PollutionRose.CLASSES_FROM_UG_M3.forEach(petals.putArray("classes_from_ug_m3")::add);
    ArrayNode sectors = petals.putArray("sectors");
    for (int sector = 0; sector < PollutionRose.SECTORS; sector++) {
      ObjectNode petal =
          sectors.addObject().put("from_deg", sector * 360.0 / PollutionRose.SECTORS);
      InventoryJson.put(petal, "mean_pm10_ug_m3", rose.meanUgM3(sector));
      ArrayNode shares = petal.putArray("shares_pct");
      for (int dustClass = 0; dustClass <= PollutionRose.CLASSES_FROM_UG_M3.size(); dustClass++) {
        shares.add(rose.sharesPct(dustClass).get(sector));
      }
    }
    return json;
  }
}
