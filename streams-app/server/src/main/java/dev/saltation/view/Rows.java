package dev.saltation.view;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.ConcentrationRecord;
import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.avro.DefinitionRecord;
import dev.saltation.avro.DispersionProgressRecord;
import dev.saltation.avro.Emission;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.ErosionRecord;
import dev.saltation.avro.InventoryRecord;
import dev.saltation.avro.LogbookRecord;
import dev.saltation.avro.Origin;
import dev.saltation.avro.OutlookRecord;
import dev.saltation.avro.ProgressRecord;
import dev.saltation.avro.RestatementRecord;
import dev.saltation.avro.StationRecord;
import dev.saltation.avro.WeatherRecord;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The row that each output record is in the view. */
final class Rows {
  private Rows() {}

  static Row of(SpecificRecord record) {
    if (record instanceof EmissionRecord hour) {
      return figure(
              new Row("emission_hours")
                  .key("site", hour.getSite())
                  .key("source", hour.getSource())
                  .key("start_ms", hour.getStart()),
              hour.getEmission())
          .set("end_ms", hour.getEnd())
          .set("period", hour.getPeriod())
          .set("flags", String.join(" ", hour.getFlags()))
          .set(
              "suspect_gusts_json",
              hour.getSuspectGusts() == null ? null : json(hour.getSuspectGusts()))
          .set("retracted", hour.getRetracted())
          .revision(hour.getRevision());
    }
    if (record instanceof InventoryRecord total) {
      return figure(
              new Row("inventory_periods")
                  .key("site", total.getSite())
                  .key("source", requireNonNullElse(total.getSource(), ""))
                  .key("kind", total.getKind())
                  .key("period", total.getPeriod()),
              total.getEmission())
          .set("start_ms", total.getStart())
          .set("end_ms", total.getEnd())
          .set("retracted", total.getRetracted())
          .revision(total.getRevision());
    }
    if (record instanceof WeatherRecord hour) {
      return AirRows.withAir(weather(hour), hour);
    }
    if (record instanceof ConcentrationRecord period) {
      return AirRows.of(period);
    }
    if (record instanceof DispersionProgressRecord progress) {
      return AirRows.of(progress);
    }
    if (record instanceof OutlookRecord outlook) {
      return OutlookView.row(outlook);
    }
    if (record instanceof ErosionRecord source) {
      return erosion(source);
    }
    if (record instanceof AlertRecord alert) {
      return NoticeRows.of(alert);
    }
    if (record instanceof StationRecord station) {
      return NoticeRows.of(station);
    }
    if (record instanceof LogbookRecord entry) {
      return NoticeRows.of(entry);
    }
    if (record instanceof ProgressRecord progress) {
      return new Row("site_progress")
          .key("site", progress.getSite())
          .set("settled", progress.getSettled())
          .set("settled_offset", progress.getSettledOffset())
          .set("first_ms", progress.getFirst())
          .set("last_ms", progress.getLast())
          .set("waiting", String.join("\n", progress.getWaiting()))
          .set("retired", Boolean.TRUE.equals(progress.getRetired()))
          .set("set_aside", progress.getSetAside())
          .revision(progress.getRevision());
    }
    if (record instanceof DefinitionRecord site) {
      return new Row("sites")
          .key("site", site.getSite())
          .set("name", site.getName())
          .set("timezone", site.getTimezone())
          .set("definition", site.getDefinition())
          .revision(site.getRevision());
    }
    if (record instanceof RestatementRecord restated) {
      return restatement(restated);
    }
    if (record instanceof DeadLetterRecord letter) {
      return deadLetter(letter);
    }
    throw new IllegalStateException("the view has no table for " + record.getSchema().getName());
  }

  /** Writes the records' rows. Each key's records must be in order. */
  static void write(Sql sql, List<SpecificRecord> records) throws SQLException {
    // Only a key's last row need be written.
    Map<String, Map<List<@Nullable Object>, Row>> lastByTableAndKey = new HashMap<>();
    Consumer<Row> keep =
        row ->
            lastByTableAndKey
                .computeIfAbsent(row.table(), unused -> new LinkedHashMap<>())
                .put(row.key(), row);
    for (SpecificRecord record : records) {
      keep.accept(of(record));
      PollutantRows.of(record).forEach(keep);
      if (record instanceof DefinitionRecord site) {
        NoticeRows.replaceCaps(sql, site);
        NoticeRows.replacePlaces(sql, site);
      }
    }
    for (Map<List<@Nullable Object>, Row> table : lastByTableAndKey.values()) {
      Collection<Row> rows = table.values();
      sql.batch(rows.iterator().next().upsert(), rows.stream().map(Row::values).toList());
    }
  }

  private static Row figure(Row row, Emission emission) {
    return row.emission("", emission)
        .set("covered_ms", emission.getCoveredMs())
        .set("length_ms", emission.getLengthMs());
  }

  private static Row weather(WeatherRecord hour) {
    return new Row("weather_hours")
        .key("site", hour.getSite())
        .key("station", hour.getStation())
        .key("start_ms", hour.getStart())
        .set("end_ms", hour.getEnd())
        .set("period", hour.getPeriod())
        .set("mean_10m_m_s", hour.getMean10mMS())
        .set("gust_10m_m_s", hour.getGust10mMS())
        .set("direction_deg", hour.getDirectionDeg())
        .set("rain_mm", hour.getRainMm())
        .set("flags", String.join(" ", hour.getFlags()))
        .set("coverage_pct", hour.getCoveragePct())
        .set("retracted", hour.getRetracted())
        .revision(hour.getRevision());
  }

  private static Row erosion(ErosionRecord source) {
    return new Row("source_states")
        .key("site", source.getSite())
        .key("source", source.getSource())
        .set("time_ms", source.getTime())
        .set("station", source.getStation())
        .set("wind_10m_m_s", source.getWind10mMS())
        .set("direction_deg", source.getDirectionDeg())
        .set("pile_type", source.getPileType())
        .set("threshold_m_s", source.getThresholdMS())
        .set("sectors_json", json(source.getSectors()))
        .set("controls_json", json(source.getControls()))
        .set(
            "after_events_json",
            source.getAfterEvents() == null ? null : json(source.getAfterEvents()))
        .set("onset_10m_m_s", source.getOnset10mMS())
        .set("next_loss_10m_m_s", source.getNextLoss10mMS())
        .set("peak_24h_10m_m_s", source.getPeak24h10mMS())
        .set("disturbing_cost_pm10_kg", source.getDisturbingCostPm10Kg())
        .set("potential_g_m2", source.getPotentialGM2())
        .set("area_m2", source.getAreaM2())
        .set("wet", source.getWet())
        .set("remaining", source.getRemaining())
        .set("disturbed_at_ms", source.getDisturbedAt())
        .kilograms("gross_", source.getGrossSinceDisturbed())
        .kilograms("", source.getNetSinceDisturbed())
        .set("flags", String.join(" ", source.getFlags()))
        .set("retracted", source.getRetracted())
        .revision(source.getRevision());
  }

  /** Avro prints a record as JSON. */
  static String json(List<? extends SpecificRecord> records) {
    return records.stream().map(Object::toString).collect(Collectors.joining(", ", "[", "]"));
  }

  private static Row restatement(RestatementRecord restated) {
    return new Row("restatements")
        .key("site", restated.getSite())
        .key("source", restated.getSource())
        .key("day", restated.getDay())
        .key("generation", restated.getRevision().getGeneration())
        .key("sequence", restated.getRevision().getSequence())
        .emission("old_", restated.getBefore())
        .emission("new_", restated.getAfter())
        .set("restated_at_ms", restated.getRestatedAt())
        .set(
            "causes",
            restated.getCauses().stream()
                .map(cause -> cause.getSubject() + ", sent by " + cause.getSentBy())
                .collect(Collectors.joining("\n")));
  }

  /** The bytes stay in the topic, which is where a resend takes them from. */
  private static Row deadLetter(DeadLetterRecord letter) {
    Origin origin = letter.getOrigin();
    return new Row("dead_letters")
        .key("topic", origin.getTopic())
        .key("topic_partition", origin.getPartition())
        .key("topic_offset", origin.getOffset())
        .set("reason", letter.getReason())
        .set("value_bytes", letter.getValue() == null ? null : letter.getValue().remaining())
        .set("received_at_ms", letter.getReceivedAt())
        .set("resent_at_ms", letter.getResentAt())
        .replacesWhen("excluded.resent_at_ms IS NOT NULL");
  }
}
