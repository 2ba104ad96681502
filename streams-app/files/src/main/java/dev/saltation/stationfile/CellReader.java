package dev.saltation.stationfile;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Reading;
import dev.saltation.method.Validation;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.cell.Compass;
import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.Numbers;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.layout.Column;
import dev.saltation.stationfile.layout.Format;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.Measure;
import dev.saltation.stationfile.layout.Unit;
import dev.saltation.stationfile.series.Sample;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row's measurements in the file's own units. What is missing or unreadable is NaN. */
final class CellReader {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "nan",
          "na",
          "null",
          "none",
          "nil",
          "m",
          "mm",
          "nd",
          "sd",
          "si",
          "missing",
          "nodata",
          "sindato",
          "sindatos",
          "semdados");
  private static final Set<String> CALM = Set.of("calm", "calma", "calmo");
  private static final Set<String> VARIABLE = Set.of("vrb", "var", "variable", "variavel", "c");
  private static final Set<String> TRACE = Set.of("t", "tr", "trace", "traza", "trazas", "ip");
  private static final Pattern REMARKED = Pattern.compile("(?i)([\\d.,]+|T)[sV]?");
  private static final int MOST_WORDS_REMEMBERED = 1000;

  /** A whole number of seconds, perhaps with a mark between its thousands. */
  private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3}[.,](?!000)\\d{3}");

  private final Layout layout;
  private final Format format;
  private final DecimalMark mark;
  private final Findings findings;
  private final Map<String, String> keys = new HashMap<>();
  private final Set<String> markersSeen = new HashSet<>();

  private final boolean isPlain;
  private final Map<Role, ColumnWatch> watches = new EnumMap<>(Role.class);
  private final QualityMarks qualityMarks;
  private final WarningCounter notValidated =
      new WarningCounter("values that the network has not validated still count");
  private boolean hasRows;
  private final @Nullable Column validation;

  CellReader(Layout layout, Findings findings) {
    this.layout = layout;
    this.format = layout.format();
    this.mark = layout.decimalMark();
    this.findings = findings;
    isPlain = layout.isPlain();
    validation = layout.validation().orElse(null);
    qualityMarks = new QualityMarks(format);
    if (!format.has(Trait.NO_MARKERS)) {
      layout.measures().forEach((role, measure) -> watches.put(role, new ColumnWatch(measure)));
    }
  }

  double value(Row row, @Nullable Measure measure) {
    if (measure == null) {
      return Double.NaN;
    }
    // The plain form has no markers or codes, and years of it are read faster without their checks.
    if (isPlain && measure.columns().size() == 1 && !measure.isTensOfDegrees()) {
      int index = measure.columns().get(0).index();
      double number = Numbers.parse(row.text(), row.start(index), row.end(index), mark);
      if (!Double.isNaN(number)) {
        return number;
      }
    }
    return decoded(row, measure);
  }

  /** Null where the row has no value. A state of validation that cannot be is an exception. */
  Sample.@Nullable Dust dust(Row row, @Nullable Measure measure) {
    if (measure == null) {
      return null;
    }
    double ugM3 =
        value(row, measure) * requireNonNullElse(measure.unit(), Unit.MICROGRAMS).factor();
    return Sample.Dust.of(
        ugM3,
        validation == null
            ? validationOf(row, measure)
            : DustReading.validationOf(validation.cellIn(row)));
  }

  /** SINCA has a column for each state, and fills one of them. */
  private Validation validationOf(Row row, Measure measure) {
    String name =
        measure.columns().stream()
            .filter(column -> !column.cellIn(row).isEmpty())
            .findFirst()
            .map(Column::name)
            .orElse("");
    return switch (format.has(Trait.UNNAMED_VARIABLE) ? keyOf(name) : "") {
      case "registrosvalidados" -> Validation.VALIDATED;
      case "registrospreliminares" -> Validation.PRELIMINARY;
      case "registrosnovalidados" -> Validation.UNVALIDATED;
      default -> Validation.UNSTATED;
    };
  }

  private double decoded(Row row, Measure measure) {
    hasRows = true;
    double value =
        measure.isFromComponents() ? fromComponents(row, measure) : firstFilled(row, measure);
    ColumnWatch watch = watches.get(measure.role());
    if (watch != null && !Double.isNaN(value)) {
      value = watch.check(value, row.line());
    }
    if (measure.isTensOfDegrees()) {
      return ColumnWatch.isNoDirectionInTens(value) ? Double.NaN : 10 * value;
    }
    return value;
  }

  /** Says what was left out or is in doubt among all the values read. */
  void finish() {
    qualityMarks.warn(findings);
    notValidated.warning().ifPresent(findings::warn);
    // An airport reports a gust only where there is one, and a calm has no direction.
    watches.forEach(
        (role, watch) ->
            watch.warn(
                !hasRows
                    || role == Role.DIRECTION
                    || role == Role.DIRECTION_SD
                    || (role == Role.GUST && format.has(Trait.AIRPORT_REPORTS)),
                findings));
  }

  private double firstFilled(Row row, Measure measure) {
    List<Column> columns = measure.columns();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (column.isWholeCell() ? !row.isEmpty(column.index()) : !column.cellIn(row).isEmpty()) {
        notValidated.addIf(
            i > 0 && format.has(Trait.UNNAMED_VARIABLE) && !measure.role().isDust(), row.line());
        return valueOf(row, column, measure);
      }
    }
    return Double.NaN;
  }

  /** The speed, or the direction that the wind comes from, which a calm does not have. */
  private double fromComponents(Row row, Measure measure) {
    Column u = measure.columns().get(0);
    Column v = measure.columns().get(1);
    if (u.cellIn(row).isEmpty() || v.cellIn(row).isEmpty()) {
      return Double.NaN;
    }
    double eastward = valueOf(row, u, measure);
    double northward = valueOf(row, v, measure);
    double speed = Math.hypot(eastward, northward);
    if (measure.isSpeed()) {
      return speed;
    }
    return speed > 0 ? Math.toDegrees(Math.atan2(eastward, northward)) + 180 : Double.NaN;
  }

  private double valueOf(Row row, Column column, Measure measure) {
    int index = column.index();
    double value =
        column.isPacked()
            ? Numbers.parse(column.cellIn(row), mark)
            : Numbers.parse(row.text(), row.start(index), row.end(index), mark);
    if (Double.isNaN(value)) {
      value = fromWords(row, column, measure);
    }
    if (format.isMarker(measure.role(), value)) {
      return missing(column.cellIn(row));
    }
    boolean isBad =
        !measure.quality().isEmpty()
            && !Double.isNaN(value)
            && qualityMarks.reject(row, measure.quality().getOrDefault(column, List.of()));
    return isBad ? Double.NaN : value * column.scale();
  }

  /** The interval that the row states, if it does; one that cannot be is an exception. */
  int intervalS(Row row) {
    Column column = layout.interval();
    if (column == null || row.isEmpty(column.index())) {
      return Sample.UNSTATED;
    }
    int index = column.index();
    double seconds =
        layout.intervalUnitS()
            * Numbers.parse(row.text(), row.start(index), row.end(index), DecimalMark.UNKNOWN);
    if (seconds != Math.rint(seconds) && layout.intervalUnitS() == 1) {
      String text = row.cell(index).replaceFirst("\\s*s$", "");
      seconds =
          Numbers.parse(
              THOUSANDS.matcher(text).matches() ? text.replaceFirst("[.,]", "") : text,
              DecimalMark.UNKNOWN);
    }
    if (seconds != Math.rint(seconds) || seconds < 1 || seconds > Reading.LONGEST_INTERVAL_S) {
      throw new IllegalArgumentException(
          column.label()
              + " is "
              + Row.quote(row.cell(index))
              + "; an interval is a whole number of seconds, from 1 s to 32 days");
    }
    return (int) seconds;
  }

  private double fromWords(Row row, Column column, Measure measure) {
    String cell = column.cellIn(row);
    double value = number(cell, measure);
    if (!Double.isNaN(value)) {
      return value;
    }
    String key = keyOf(cell);
    boolean isDirection = measure.role() == Role.DIRECTION && !measure.isFromComponents();
    if (measure.role() == Role.RAIN && TRACE.contains(key) && !format.has(Trait.NO_MARKERS)) {
      findings.understood(
          "trace", Row.quote(cell) + " is too little rain to measure, and counts as 0");
      return 0;
    }
    if (measure.isSpeed() && CALM.contains(key)) {
      return 0;
    }
    if (isDirection && (CALM.contains(key) || VARIABLE.contains(key))) {
      return missing(cell);
    }
    if (MISSING.contains(key) && !cell.startsWith("#")) {
      if (!format.has(Trait.NO_MARKERS)) {
        return missing(cell);
      }
    } else if (isDirection) {
      value = Compass.degrees(key);
    }
    if (Double.isNaN(value)) {
      findings.badCell(
          row.line(),
          column.label()
              + " is "
              + Row.quote(cell)
              + ", which is no "
              + (isDirection ? "direction" : "number")
              + "; taken as missing");
    }
    return value;
  }

  /** A number with its unit or an airport's remark after it. */
  private double number(String cell, Measure measure) {
    String suffix = measure.cellSuffix();
    if (!suffix.isEmpty() && cell.endsWith(suffix)) {
      return Numbers.parse(
          cell.substring(0, cell.length() - suffix.length()).replace('\u00a0', ' ').strip(), mark);
    }
    if (format.has(Trait.AIRPORT_REPORTS)) {
      Matcher remarked = REMARKED.matcher(cell);
      if (remarked.matches()) {
        return remarked.group(1).equalsIgnoreCase("T") && measure.role() == Role.RAIN
            ? 0
            : Numbers.parse(remarked.group(1), mark);
      }
    }
    return Double.NaN;
  }

  /** Markers and compass points fill whole columns, so each is worked out once. */
  private String keyOf(String cell) {
    return keys.size() < MOST_WORDS_REMEMBERED
        ? keys.computeIfAbsent(cell, Words::key)
        : Words.key(cell);
  }

  private double missing(String marker) {
    if (markersSeen.size() < MOST_WORDS_REMEMBERED && markersSeen.add(marker)) {
      findings.understood("missing", Row.quote(marker));
    }
    return Double.NaN;
  }
}
