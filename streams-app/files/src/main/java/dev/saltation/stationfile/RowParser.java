package dev.saltation.stationfile;

import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.cell.WrittenTime;
import dev.saltation.stationfile.layout.Column;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.Measure;
import dev.saltation.stationfile.layout.RainKind;
import dev.saltation.stationfile.series.LocalClock;
import dev.saltation.stationfile.series.Sample;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Separator;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns each row of a known layout into a sample, or says why it is none. */
final class RowParser {
  /** An interval of a day, as a clock change can leave it. */
  private static final long SHORTEST_DAY_S = 23 * 3600;

  private static final long LONGEST_DAY_S = 25 * 3600;

  private static final long YEAR_2000_MS = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

  private final Layout layout;
  private final FieldOrder order;
  private final FileStations stations;
  private final FileContext context;
  private final ZoneId siteZone;
  private final Findings findings;
  private final CellReader cells;
  private final @Nullable Measure mean;
  private final @Nullable Measure gust;
  private final @Nullable Measure direction;
  private final @Nullable Measure rain;
  private final @Nullable Measure counter;
  private final @Nullable Measure directionSd;
  private final @Nullable Measure pm10;
  private final @Nullable Measure pm25;
  private final int width;
  private final int lastUsedColumn;
  private final boolean isAligned;
  private final boolean readsEveryRow;
  private final Map<String, StationState> states = new LinkedHashMap<>();
  private @Nullable StationState lastState;
  private long rows;
  private long summaryRows;

  private final WarningCounter otherArrays =
      new WarningCounter(
          "only the logger's most common array is read, and rows with another id are left out");

  private record StationState(
      String written, StationSetup setup, LocalClock clock, @Nullable Restarts restarts) {}

  RowParser(
      Layout layout,
      FieldOrder order,
      FileStations stations,
      FileContext context,
      Findings findings) {
    this.layout = layout;
    this.order = order;
    this.stations = stations;
    this.context = context;
    this.siteZone = context.zone();
    this.findings = findings;
    cells = new CellReader(layout, findings);
    isAligned = layout.table().isAligned();
    mean = layout.measures().get(Role.MEAN);
    gust = layout.measures().get(Role.GUST);
    direction = layout.measures().get(Role.DIRECTION);
    rain = layout.measures().get(Role.RAIN);
    counter = layout.measures().get(Role.RAIN_COUNTER);
    directionSd = layout.measures().get(Role.DIRECTION_SD);
    pm10 = layout.measures().get(Role.PM10);
    pm25 = layout.measures().get(Role.PM25);
    lastUsedColumn = layout.used().stream().mapToInt(Column::index).max().orElse(0);
    // The lower of two rows of names may be the wider.
    width =
        Math.max(
            Math.max(layout.names().size(), lastUsedColumn + 1),
            layout.isHeaderless() || isAligned
                ? 0
                : layout.top().get(layout.top().size() - 1).filledSize());
    readsEveryRow = layout.tag() == null && !layout.isHeaderless();
  }

  @Nullable Sample parse(Row row) {
    WrittenTime time = layout.time().read(row, order);
    if (time == null) {
      skipRowWithoutTime(row);
      return null;
    }
    rows++;
    if (RowShapes.isSummary(layout, row)) {
      summaryRows++;
      return null;
    }
    if (!readsEveryRow
        && layout.measures().values().stream().noneMatch(measure -> measure.isIn(row))) {
      Column tag = layout.tag();
      otherArrays.addIf(tag == null, row.line());
      if (tag != null && row.isEmpty(tag.index())) {
        findings.badRow(row.line(), "the tag is missing");
      }
      return null;
    }
    try {
      if (row.size() != width) {
        checkWidth(row);
      }
      return sample(row, time);
    } catch (IllegalArgumentException e) {
      findings.badRow(row.line(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** The rows that were data, whether they could be used or not. */
  long rows() {
    return rows;
  }

  void finish() {
    cells.finish();
    otherArrays.warning().ifPresent(findings::warn);
    if (summaryRows > 0) {
      findings.understood("left out", summaryRows + " summaries of a day or a month");
    }

    for (StationState state : states.values()) {
      state
          .clock
          .skippedHourIsFilled()
          .or(state.clock::hourIsNotRepeated)
          .ifPresent(
              sign ->
                  findings.warn(
                      "at line "
                          + sign.line()
                          + " the stamps run straight through a clock change of "
                          + state.setup.clock()
                          + "; if the logger stays on standard time, give --clock "
                          + StationSetup.clockName(sign.standardOffset())));
    }
  }

  private void skipRowWithoutTime(Row row) {
    RowShapes.checkIsNoOtherHeader(layout, row, findings);
    // The plain form has no footers, so there stray words are more likely a spoilt row.
    if (RowShapes.isText(layout, row) && !(layout.isPlain() && RowShapes.isRemark(row))) {
      findings.understood("left out", "the text on line " + row.line());
      return;
    }
    rows++;
    findings.badRow(row.line(), layout.time().whyNoTime(row, order));
  }

  private void checkWidth(Row row) {
    if (row.size() > width ? row.filledSize() > width : isAligned || layout.isHeaderless()) {
      throw new IllegalArgumentException(
          "it has "
              + row.filledSize()
              + (layout.isHeaderless()
                  ? " cells, but most rows have "
                  : " cells, but the header has ")
              + width
              + (layout.table().separator() == Separator.COMMA && row.size() > width
                  ? "; a number with a decimal comma needs quotes"
                  : ""));
    }
    boolean mayBeCut =
        layout.table().separator() != null
            && row.size() < layout.names().filledSize()
            && row.size() <= lastUsedColumn + 1;
    if (mayBeCut) {
      String cause =
          "it ends after " + row.size() + " of " + layout.names().filledSize() + " cells";
      if (!layout.format().has(Trait.TYPED)) {
        throw new IllegalArgumentException(cause);
      }
      findings.badCell(row.line(), cause + "; the others are taken as missing");
    }
  }

  private Sample sample(Row row, WrittenTime time) {
    StationState state = stateOf(row);
    StationSetup setup = state.setup;
    int intervalS = cells.intervalS(row);
    long stampMs;
    if (time.isDate() && isWholeDay(setup, intervalS)) {
      long startMs = Moment.of(time.local(), siteZone).epochMs();
      long endMs = Moment.of(time.local().plusDays(1), siteZone).epochMs();
      intervalS = intervalS > LONGEST_DAY_S ? intervalS : (int) ((endMs - startMs) / Millis.SECOND);
      stampMs = setup.stampsStart() ? startMs : endMs;
      findings.understood("a date alone", "that whole day");
    } else {
      stampMs = instantMs(state, time, row.line());
    }
    StationSetup.Factors factors = setup.factors();
    double meanMS = factors.mean() * cells.value(row, mean);
    double gustMS = factors.gust() * cells.value(row, gust);
    double directionDeg = cells.value(row, direction);
    double rainMm =
        RowShapes.countsRain(layout, row) ? factors.rain() * cells.value(row, rain) : Double.NaN;
    boolean isCounter = setup.rainKind() == RainKind.COUNTER;
    if (counter != null && Double.isNaN(rainMm)) {
      rainMm = factors.counter() * cells.value(row, counter);
      isCounter = true;
    }
    return new Sample(
        row.line(),
        setup.id(),
        stampMs,
        intervalS,
        meanMS,
        gustMS,
        directionDeg,
        rainMm,
        isCounter,
        isCounter && state.restarts != null
            ? state.restarts.latestMs(stampMs, time)
            : Sample.NO_RESTART,
        cells.value(row, directionSd),
        cells.dust(row, pm10),
        cells.dust(row, pm25));
  }

  private long instantMs(StationState state, WrittenTime time, long line) {
    long movedMs = state.setup.movesMidnight() && time.isMidnight() ? Millis.DAY : 0;
    if (time.hasOffset()) {
      return time.instantMs() + movedMs;
    }
    if (state.setup.isMezBefore2000() && time.localMs() < YEAR_2000_MS) {
      findings.understood("clock", "before 2000, MEZ (+01:00)");
      movedMs -= Millis.HOUR;
    }
    return state.clock.instantMs(time.localMs() + movedMs, line);
  }

  private boolean isWholeDay(StationSetup setup, int statedIntervalS) {
    boolean isMidnight =
        statedIntervalS == Sample.UNSTATED
            ? setup.profile().writesMidnightAsDate()
            : statedIntervalS < SHORTEST_DAY_S;
    if (isMidnight) {
      findings.understood("a date alone", "midnight, among rows of less than a day");
    }
    return !isMidnight;
  }

  private StationState stateOf(Row row) {
    Column column = layout.station();
    Column tag = layout.tag();
    if (lastState == null
        || tag != null
        || (column != null && !row.holds(column.index(), lastState.written))) {
      String written = column == null ? "" : row.cell(column.index());
      // Each tag passes through a repeated hour on its own, and so needs its own clock.
      String key = tag == null ? written : written + "\n" + tag.cellIn(row);
      StationState state = states.get(key);
      if (state == null) {
        StationSetup setup = stations.of(written, row.line());
        state =
            new StationState(
                written,
                setup,
                new LocalClock(setup.clock(), setup.profile().isNewestFirst()),
                Restarts.of(layout, setup, context.site() == null ? null : siteZone, findings));
        states.put(key, state);
      }
      lastState = state;
    }
    return lastState;
  }
}
