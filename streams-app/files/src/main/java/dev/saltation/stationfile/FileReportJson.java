package dev.saltation.stationfile;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.saltation.stationfile.FileReport.StationFigures;
import dev.saltation.time.Moment;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** How a file was understood, as {@code inspect} gives it to programs. */
public final class FileReportJson {
  private FileReportJson() {}

  public static ObjectNode of(FileReport report) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("file", report.file())
            .put("format", report.format())
            .put("description", report.description())
            .put("rows", report.rows())
            .put("rows_skipped", report.skippedRows());
    putFigures(
        json,
        report.gusts(),
        report.maxGustMS().orElse(Double.NaN),
        report.rainMm().orElse(Double.NaN));
    ObjectNode understood = json.putObject("understood");
    report.understood().forEach((topic, how) -> understood.put(topic.replace(' ', '_'), how));
    ArrayNode stations = json.putArray("stations");
    for (StationFigures station : report.stations()) {
      ObjectNode item =
          stations
              .addObject()
              .put("station", station.id())
              .put("first", Moment.label(station.firstStampMs(), ZoneOffset.UTC))
              .put("last", Moment.label(station.lastStampMs(), ZoneOffset.UTC));
      station.intervalsS().forEach(item.putArray("intervals_s")::add);
      putFigures(
          item.put("wind_readings", station.windReadings()),
          station.gusts(),
          station.maxGustMS(),
          station.rainMm());
      for (FileReport.DustFigures dust : station.dust()) {
        item.putObject(dust.size().label())
            .put("readings", dust.readings())
            .put("mean_ug_m3", figure(dust.meanUgM3()))
            .put("max_ug_m3", figure(dust.maxUgM3()));
      }
    }
    ArrayNode warnings = json.putArray("warnings");
    report.warnings().forEach(warnings::add);
    report.problems().forEach(problem -> warnings.add(problem.toString()));
    json.put("problem_count", report.problemCount());
    ArrayNode problems = json.putArray("problems");
    report
        .problems()
        .forEach(
            problem ->
                problems.addObject().put("line", problem.line()).put("cause", problem.cause()));
    return json;
  }

  private static void putFigures(ObjectNode json, long gusts, double maxGustMS, double rainMm) {
    json.put("gusts", gusts).put("max_gust_m_s", figure(maxGustMS)).put("rain_mm", figure(rainMm));
  }

  /** Null where nothing was measured. */
  private static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? FileReport.rounded(value).doubleValue() : null;
  }
}
