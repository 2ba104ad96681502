package dev.saltation.cli;

import dev.saltation.stationfile.FileReport;
import dev.saltation.stationfile.FileReport.StationFigures;
import dev.saltation.time.Moment;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in words how a file was understood. */
final class FileReportText {
  private static final int MOST_STATIONS_LISTED = 20;

  private FileReportText() {}

  static void print(FileReport report, ZoneId zone, PrintWriter out) {
    out.println(report.file() + ": " + report.description());
    report.understood().forEach((topic, how) -> line(out, topic, how));
    line(out, "rows", report.rows() + " read, " + report.skippedRows() + " skipped");
    report.stations().stream()
        .limit(MOST_STATIONS_LISTED)
        .forEach(station -> line(out, "found", describe(station, zone)));
    if (report.stations().size() > MOST_STATIONS_LISTED) {
      line(out, "found", report.stations().size() - MOST_STATIONS_LISTED + " more stations");
    }
    report.warnings().forEach(warning -> line(out, "warning", warning));
    report.problems().forEach(out::println);
    if (report.problemCount() > report.problems().size()) {
      out.println(
          report.file()
              + ": "
              + (report.problemCount() - report.problems().size())
              + " more bad rows or cells are not listed");
    }
  }

  private static String describe(StationFigures station, ZoneId zone) {
    return station.id()
        + ": "
        + Moment.label(station.firstStampMs(), zone)
        + " to "
        + Moment.label(station.lastStampMs(), zone)
        + ", intervals of "
        + station.intervalsS().stream()
            .map(FileReportText::duration)
            .collect(Collectors.joining(" and "))
        + "; "
        + Stream.concat(
                Stream.of(weather(station))
                    .filter(
                        unused ->
                            station.dust().isEmpty()
                                || station.windReadings() > 0
                                || Double.isFinite(station.rainMm())),
                station.dust().stream().map(FileReportText::dust))
            .collect(Collectors.joining("; "));
  }

  private static String dust(FileReport.DustFigures dust) {
    return "%d readings of %s, with a mean of %s and at most %s µg/m³"
        .formatted(
            dust.readings(),
            dust.size().label(),
            FileReport.rounded(dust.meanUgM3()).toPlainString(),
            FileReport.rounded(dust.maxUgM3()).toPlainString());
  }

  private static String weather(StationFigures station) {
    return station.windReadings()
        + " wind readings, "
        + (station.gusts() == 0
            ? "no measured gusts"
            : station.gusts()
                + " gusts up to "
                + FileReport.rounded(station.maxGustMS()).toPlainString()
                + " m/s")
        + (Double.isFinite(station.rainMm())
            ? ", " + FileReport.rounded(station.rainMm()).toPlainString() + " mm of rain"
            : ", no rain readings");
  }

  private static String duration(int seconds) {
    if (seconds % 3600 == 0) {
      return seconds / 3600 + " h";
    }
    return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
  }

  private static void line(PrintWriter out, String topic, String text) {
    out.printf("  %-13s %s%n", topic, text);
  }
}
