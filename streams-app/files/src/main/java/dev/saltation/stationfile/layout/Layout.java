package dev.saltation.stationfile.layout;

import dev.saltation.input.Choices;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.site.FileSettings.Stamp;
import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Input;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Table;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the top of a table says about its rows. It holds for rows that are added later, too.
 *
 * @param top the rows above the data, which come again where files were joined
 * @param names the row among them that names the columns
 * @param intervalUnitS the seconds in one unit of the interval column
 * @param reportType an airport's column that tells routine reports from others
 * @param clock the clock that the file states, if it does
 * @param dates the order of dates that the header states or that the format has, if any
 * @param datesDependOnOrder whether the first rows have dates such as 03/04/24
 * @param tag in a long table, the column that says what each row measures
 */
public record Layout(
    Table table,
    Format format,
    List<Row> top,
    Row names,
    TimeColumns time,
    @Nullable Column station,
    @Nullable Column interval,
    int intervalUnitS,
    @Nullable Column reportType,
    Map<Role, Measure> measures,
    RainKind rainKind,
    DecimalMark decimalMark,
    @Nullable ZoneId clock,
    @Nullable FieldOrder dates,
    boolean datesDependOnOrder,
    boolean stampsStart,
    TimeNotes timeNotes,
    @Nullable Column tag) {
  static final String REPORT_TYPE = "report type";
  private static final String VALIDATION = "validation";

  private static final Map<String, Integer> INTERVAL_UNITS_S =
      Map.of("intervals", 1, "intervalos", 1, "intervalmin", 60, "intervalomin", 60, "arcint", 60);

  /** A table that is not long, and says no more of its time. */
  public Layout(
      Table table,
      Format format,
      List<Row> top,
      Row names,
      TimeColumns time,
      @Nullable Column station,
      @Nullable Column interval,
      int intervalUnitS,
      @Nullable Column reportType,
      Map<Role, Measure> measures,
      RainKind rainKind,
      DecimalMark decimalMark,
      @Nullable ZoneId clock,
      @Nullable FieldOrder dates,
      boolean datesDependOnOrder,
      boolean stampsStart) {
    this(
        table,
        format,
        top,
        names,
        time,
        station,
        interval,
        intervalUnitS,
        reportType,
        measures,
        rainKind,
        decimalMark,
        clock,
        dates,
        datesDependOnOrder,
        stampsStart,
        stampsStart ? new TimeNotes(false, null, Stamp.START) : TimeNotes.NONE,
        null);
  }

  /** Finds the table of readings in the input, or refuses it and names what would settle it. */
  public static Layout of(Input input, ColumnChoices choices, Findings findings) {
    Layout layout = withDoubts(input, choices, findings);
    findings.refuseIfInDoubt();
    return layout;
  }

  /** As {@link #of}, but leaves its doubts in the findings, so that later ones can join them. */
  public static Layout withDoubts(Input input, ColumnChoices choices, Findings findings) {
    Header found = HeaderSearch.find(input, choices);
    return of(
        LongTable.of(found, choices)
            .map(table -> table.withTagsAsColumns(found, findings))
            .orElse(found),
        choices,
        findings);
  }

  /**
   * The columns that would give each of the first rows its own time, as {@code --column} takes
   * them.
   */
  public Optional<String> suggestTime() {
    return Headerless.suggestTime(table);
  }

  /** Whether it has no header, so that nothing but its width shows what a row holds. */
  public boolean isHeaderless() {
    return format == Formats.HEADERLESS;
  }

  /** The line that the data starts below. */
  public long lastTopLine() {
    return top.get(top.size() - 1).line();
  }

  public boolean isPlain() {
    return format == Formats.PLAIN;
  }

  /** The plain form's column that says how far a monitor's values are checked. */
  public Optional<Column> validation() {
    return Column.of(names, List.of()).stream()
        .filter(column -> isPlain() && column.key().equals(VALIDATION))
        .findFirst();
  }

  /** The columns that are read. */
  public List<Column> used() {
    return Stream.of(
            time.all().stream(),
            Stream.ofNullable(station),
            Stream.ofNullable(tag),
            Stream.ofNullable(interval),
            validation().stream(),
            measures.values().stream().flatMap(measure -> measure.columns().stream()))
        .flatMap(Function.identity())
        .toList();
  }

  private static Layout of(Header header, ColumnChoices choices, Findings findings) {
    ColumnMenu menu = new ColumnMenu(header.columns());
    findings.decisions().offer(menu.withSamples(header.data()));
    findings.decisions().take(Role.TIME.label(), menu.valueOf(header.time().all()));
    RoleFinder roles = new RoleFinder(header, choices, findings);
    Map<Role, Measure> measures = new EnumMap<>(Role.class);
    Map<Role, List<Column>> found = roles.measurements();
    Map<Column, List<QualityColumn>> quality =
        header.format() == Formats.PLAIN
            ? Map.of()
            : QualityColumn.find(
                header, found.values().stream().flatMap(List::stream).distinct().toList());
    found.forEach(
        (role, columns) ->
            measures.put(role, Measure.of(role, columns, quality, header.data(), findings)));
    if (!header.format().has(Trait.UNNAMED_VARIABLE)) {
      measures.forEach(
          (role, measure) ->
              findings
                  .decisions()
                  .take(
                      role.label(),
                      menu.valueOf(
                          measure.isFromComponents()
                              ? measure.columns()
                              : measure.columns().subList(0, 1))));
    }
    TimeNotes notes = TimeHints.notes(header, findings);
    Column interval = first(header, column -> INTERVAL_UNITS_S.containsKey(column.key()));
    TimeColumns time = header.time();
    Layout layout =
        new Layout(
            header.table(),
            header.format(),
            List.copyOf(header.top()),
            header.names(),
            time,
            roles.station(),
            interval,
            interval == null ? 1 : INTERVAL_UNITS_S.getOrDefault(interval.key(), 1),
            first(header, column -> column.words().equals(REPORT_TYPE)),
            measures,
            rainKind(header.format(), measures.get(Role.RAIN), roles.isNamed(Role.RAIN)),
            header
                .table()
                .decimalMarkShownBy(
                    measures.values().stream()
                        .flatMap(measure -> measure.columns().get(0).cellsIn(header.data()))),
            TimeHints.clock(header),
            TimeHints.dates(header),
            header.data().stream()
                .anyMatch(
                    row ->
                        !Objects.equals(
                                time.read(row, FieldOrder.DMY), time.read(row, FieldOrder.YMD))
                            || !Objects.equals(
                                time.read(row, FieldOrder.DMY), time.read(row, FieldOrder.MDY))),
            notes.stamp() == Stamp.START,
            notes,
            header.tag());
    layout.describe(header.columns(), findings);
    // The plain form names each unread column already, and a closed format has no others.
    if (!layout.isPlain() && !header.format().has(Trait.CLOSED) && !measures.isEmpty()) {
      new UnreadColumns(header, measures).warn(layout.used(), roles::isNamed, findings);
    }
    WindowWarnings.check(header, measures, layout.rainKind, findings);
    PackedFields.warnOfLongerPeriods(header, findings);
    return layout;
  }

  private void describe(List<Column> columns, Findings findings) {
    findings.understood(
        "header",
        isHeaderless()
            ? "none"
            : lastTopLine() > names.line()
                ? "lines " + names.line() + " to " + lastTopLine()
                : "line " + names.line());
    findings.understood("time", Column.labels(time.all(), " + "));
    if (tag != null) {
      findings.understood("tags", tag.label() + "; the rows of one stamp are joined");
    }
    measures.values().stream()
        .flatMap(
            measure ->
                measure.columns().stream()
                    .flatMap(column -> measure.quality().getOrDefault(column, List.of()).stream()))
        .forEach(marks -> findings.understood("quality", marks.column().label()));
    if (station != null) {
      findings.understood("station", station.label());
    }
    findings.understood("interval", interval == null ? "the step between rows" : interval.label());

    List<Column> used = used();
    for (Column column : columns) {
      if (column.name().isEmpty() || used.contains(column)) {
        continue;
      }
      if (isPlain()) {
        findings.warn(
            "the column "
                + column.label()
                + " is not read; "
                + Choices.hint(
                    column.words().replace(' ', '_'),
                    List.of(
                        "time",
                        "station",
                        "interval_s",
                        "mean_m_s",
                        "gust_m_s",
                        "direction_deg",
                        "rain_mm",
                        "rain_counter_mm",
                        "direction_sd_deg",
                        "pm10_ug_m3",
                        "pm25_ug_m3",
                        VALIDATION)));
      } else if (Vocabulary.meaningOf(column).isPresent()) {
        findings.understood("passed over", column.label());
      }
    }
  }

  private static RainKind rainKind(Format format, @Nullable Measure rain, boolean isNamedAsAmount) {
    if (rain == null || format == Formats.PLAIN || format.has(Trait.RAIN_AMOUNTS)) {
      return RainKind.AMOUNT;
    }
    RainKind kind = Vocabulary.rainKind(rain.columns().get(0));
    return isNamedAsAmount && kind != RainKind.HOURLY_TOTAL ? RainKind.AMOUNT : kind;
  }

  private static @Nullable Column first(Header header, Predicate<Column> test) {
    return header.columns().stream().filter(test).findFirst().orElse(null);
  }
}
