package dev.saltation.stationfile;

import dev.saltation.fact.Sensor;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Problem;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What was understood of one file, and what was wrong in it.
 *
 * @param format the format's short name, such as {@code toa5}
 * @param understood by topic, in the order to show them
 * @param rows the rows of data that were read, without those skipped
 * @param problems the first of the {@code problemCount} bad rows and cells
 * @param readingWarnings those of the warnings that are about how the file was read. The others sum
 *     up the problems, or say what quality control will find again in the facts
 */
public record FileReport(
    String file,
    String format,
    String description,
    Map<String, String> understood,
    long rows,
    long skippedRows,
    List<StationFigures> stations,
    List<String> warnings,
    List<Problem> problems,
    long problemCount,
    List<String> readingWarnings) {
  public FileReport(
      String file,
      String format,
      String description,
      Map<String, String> understood,
      long rows,
      long skippedRows,
      List<StationFigures> stations,
      List<String> warnings,
      List<Problem> problems,
      long problemCount) {
    this(
        file,
        format,
        description,
        understood,
        rows,
        skippedRows,
        stations,
        warnings,
        problems,
        problemCount,
        warnings);
  }

  /**
   * One station's valid values. The highest gust and the rain are NaN where there are none.
   *
   * @param intervalsS the first few different intervals
   * @param gusts the measured ones
   */
  public record StationFigures(
      String id,
      long firstStampMs,
      long lastStampMs,
      List<Integer> intervalsS,
      long windReadings,
      long gusts,
      double maxGustMS,
      double rainMm,
      List<DustFigures> dust) {

    /** Those of a station with no monitor. */
    public StationFigures(
        String id,
        long firstStampMs,
        long lastStampMs,
        List<Integer> intervalsS,
        long windReadings,
        long gusts,
        double maxGustMS,
        double rainMm) {
      this(
          id,
          firstStampMs,
          lastStampMs,
          intervalsS,
          windReadings,
          gusts,
          maxGustMS,
          rainMm,
          List.of());
    }
  }

  /** A station's valid values of one size of dust. */
  public record DustFigures(Sensor size, long readings, double meanUgM3, double maxUgM3) {}

  static FileReport of(
      Table table,
      String format,
      String title,
      long rowsWithSkipped,
      List<StationFigures> stations,
      Findings findings) {
    return new FileReport(
        table.name(),
        format,
        title + "; " + table.storage(),
        findings.understanding(),
        Math.max(0, rowsWithSkipped - findings.skippedRows()),
        findings.skippedRows(),
        stations,
        findings.warnings(),
        findings.problems(),
        findings.problemCount(),
        findings.readingWarnings());
  }

  public long gusts() {
    return stations.stream().mapToLong(StationFigures::gusts).sum();
  }

  public OptionalDouble maxGustMS() {
    return stations.stream().mapToDouble(StationFigures::maxGustMS).filter(Double::isFinite).max();
  }

  /** The sum over the file's gauges, if it has any. */
  public OptionalDouble rainMm() {
    return stations.stream()
        .mapToDouble(StationFigures::rainMm)
        .filter(Double::isFinite)
        .reduce(Double::sum);
  }

  /** Results that rest on none of a file's rows would look like results without dust. */
  public void refuseIfNoRowIsUsed() {
    if (rows == 0 && skippedRows > 0) {
      throw new BadInputException(file + ": none of its rows could be used");
    }
  }

  /** A measured figure, without the noise that converting its unit leaves. */
  public static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP).stripTrailingZeros();
  }
}
