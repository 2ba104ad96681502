package dev.saltation.report.air;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.dispersion.Airflow;
import dev.saltation.dispersion.Concentrations;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.NormSeries;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryJson;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Validation;
import dev.saltation.site.AirNorm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The named values of an impact's rows, which its CSV and its JSON share. What is unknown is null.
 */
record ImpactFields(SiteModel model, Breakdown by) {

  /** The same fields for every row of one impact. */
  ObjectNode of(Impact.Row row) {
    ReceptorMean mean = row.mean();
    ObjectNode fields =
        concentrations(
            JsonNodeFactory.instance
                .objectNode()
                .put("receptor", row.receptor())
                .put("period", row.period()),
            mean.modelled()::ugM3);
    fields.put("state", Choices.spelling(mean.state()));
    if (by == Breakdown.HOUR) {
      Airflow air = row.air();
      fields.put("class", air == null ? null : air.stability().name());
      InventoryJson.put(fields, "wind_m_s", air == null ? Double.NaN : air.speedMS());
      InventoryJson.put(fields, "wind_from_deg", air == null ? Double.NaN : air.fromDeg());
      InventoryJson.put(fields, "mixing_height_m", air == null ? Double.NaN : air.mixingHeightM());
    } else {
      fields
          .put("valid_hours", mean.validHours())
          .put("partial_hours", mean.hours(ModelledHour.State.PARTIAL))
          .put("calm_hours", mean.hours(ModelledHour.State.CALM))
          .put("missing_hours", mean.hours(ModelledHour.State.MISSING));
      InventoryJson.put(fields, "highest_hour_pm10_ug_m3", mean.highestHourPm10UgM3());
    }
    fields.put("calm_pm10_kg", mean.calmPm10Kg()).put("missing_pm10_kg", mean.missingPm10Kg());
    InventoryJson.put(fields, "measured_pm10_ug_m3", mean.measuredUgM3(Pollutant.PM10));
    InventoryJson.put(fields, "measured_pm25_ug_m3", mean.measuredUgM3(Pollutant.PM25));
    fields.put("validation", mean.validation().map(Validation::label).orElse(null));
    Optional<Map.Entry<String, Concentrations>> main = mean.bySource().stream().findFirst();
    fields.put("main_source", main.map(Map.Entry::getKey).orElse(null));
    InventoryJson.put(
        fields,
        "main_source_pct",
        main.map(source -> sharePct(source.getValue(), mean)).orElse(Double.NaN));
    return fields;
  }

  /** Those of each source that gives anything, the largest first. */
  List<ObjectNode> sourcesOf(ReceptorMean mean) {
    return mean.bySource().stream()
        .map(source -> of(source.getKey(), source.getValue(), sharePct(source.getValue(), mean)))
        .toList();
  }

  ObjectNode of(@Nullable String source, Concentrations given, double sharePct) {
    ObjectNode fields =
        concentrations(JsonNodeFactory.instance.objectNode(), given::ugM3).put("source", source);
    InventoryJson.put(fields, "share_pct", sharePct);
    return fields;
  }

  static double sharePct(Concentrations given, ReceptorMean mean) {
    return 100 * given.ugM3(Pollutant.PM10) / mean.modelled().ugM3(Pollutant.PM10);
  }

  /** TSP and the gases, as far as the site estimates them. */
  List<Pollutant> others() {
    return model.estimated().stream()
        .filter(pollutant -> pollutant != Pollutant.PM10 && pollutant != Pollutant.PM25)
        .toList();
  }

  private ObjectNode concentrations(ObjectNode fields, ToDoubleFunction<Pollutant> ugM3) {
    InventoryJson.put(fields, "pm10_ug_m3", ugM3.applyAsDouble(Pollutant.PM10));
    InventoryJson.put(
        fields,
        "pm25_ug_m3",
        model.estimated().contains(Pollutant.PM25)
            ? ugM3.applyAsDouble(Pollutant.PM25)
            : Double.NaN);
    InventoryJson.put(
        fields, "pm10_ug_m3n", ugM3.applyAsDouble(Pollutant.PM10) * model.toNormalM3());
    others()
        .forEach(
            pollutant ->
                InventoryJson.put(
                    fields, pollutant.id() + "_ug_m3", ugM3.applyAsDouble(pollutant)));
    return fields;
  }

  static ObjectNode of(Standing standing) {
    NormSeries.Statistics year = standing.year();
    AirNorm norm = standing.norm();
    ObjectNode fields =
        JsonNodeFactory.instance
            .objectNode()
            .put(standing.isMeasured() ? "station" : "receptor", standing.place())
            .put("measured", standing.isMeasured())
            .put("pollutant", standing.pollutant().id())
            .put("per_normal_m3", norm.isPerNormalM3())
            .put("year", year.year())
            .put("hours", year.hours())
            .put("days", year.days())
            .put("months", year.months())
            .put("days_above", year.daysAbove())
            .put("percentile", norm.percentile());
    InventoryJson.put(fields, "highest_hour_ug_m3", year.highestHourUgM3());
    InventoryJson.put(fields, "highest_day_ug_m3", year.highestDayUgM3());
    InventoryJson.put(fields, "percentile_ug_m3", year.percentileUgM3());
    InventoryJson.put(fields, "year_ug_m3", year.meanUgM3());
    InventoryJson.put(fields, "three_year_ug_m3", year.threeYearUgM3());
    InventoryJson.put(fields, "hour_limit_ug_m3", norm.hourUgM3());
    InventoryJson.put(fields, "day_limit_ug_m3", norm.dayUgM3());
    InventoryJson.put(fields, "year_limit_ug_m3", norm.yearUgM3());
    InventoryJson.put(fields, "significant_day_ug_m3", norm.significantDayUgM3());
    InventoryJson.put(fields, "significant_year_ug_m3", norm.significantYearUgM3());
    year.daysByLevel().forEach(fields.putObject("days_by_level")::put);
    standing.findings().stream().map(Choices::spelling).forEach(fields.putArray("findings")::add);
    return fields;
  }
}
