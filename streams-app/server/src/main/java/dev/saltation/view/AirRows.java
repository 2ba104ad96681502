package dev.saltation.view;

import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.avro.DispersionProgressRecord;
import dev.saltation.avro.MonitorHour;
import dev.saltation.avro.WeatherRecord;

/** The rows of concentrations, and the columns that dispersion adds to the weather. */
final class AirRows {

  private AirRows() {}

  static Row of(ConcentrationRecord period) {
    return new Row("concentrations")
        .key("site", period.getSite())
        .key("receptor", period.getReceptor())
        .key("period", period.getPeriod())
        .set("kind", period.getKind())
        .set("start_ms", period.getStart())
        .set("end_ms", period.getEnd())
        .set("state", period.getState())
        .set("pm10_ug_m3", period.getPm10UgM3())
        .set("pm25_ug_m3", period.getPm25UgM3())
        .set("pm10_ug_m3n", period.getPm10UgM3n())
        .set("sources_json", Rows.json(period.getSources()))
        .set("left_out", String.join("\n", period.getLeftOut()))
        .set("valid_hours", period.getValidHours())
        .set("calm_hours", period.getCalmHours())
        .set("missing_hours", period.getMissingHours())
        .set("measured_pm10_ug_m3", period.getMeasuredPm10UgM3())
        .set("measured_pm25_ug_m3", period.getMeasuredPm25UgM3())
        .set("validation", period.getValidation())
        .set("retracted", period.getRetracted())
        .revision(period.getRevision());
  }

  static Row of(DispersionProgressRecord progress) {
    return new Row("dispersion_progress")
        .key("site", progress.getSite())
        .set("settled", progress.getSettled())
        .set("settled_sequence", progress.getSettledSequence())
        .revision(progress.getRevision());
  }

  static Row withAir(Row weather, WeatherRecord hour) {
    MonitorHour dust = hour.getDust();
    return weather
        .set("unit_direction_deg", hour.getUnitDirectionDeg())
        .set("direction_sd_deg", hour.getDirectionSdDeg())
        .set("pm10_ug_m3", dust == null ? null : dust.getPm10UgM3())
        .set("pm25_ug_m3", dust == null ? null : dust.getPm25UgM3())
        .set("validation", dust == null ? null : dust.getValidation())
        .set("from_long_reading", dust == null ? null : dust.getFromLongReading());
  }
}
