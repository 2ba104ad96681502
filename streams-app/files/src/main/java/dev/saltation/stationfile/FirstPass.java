package dev.saltation.stationfile;

import dev.saltation.input.BadInputException;
import dev.saltation.site.FileSettings.DateOrder;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.cell.DateOrderClues;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.cell.WrittenTime;
import dev.saltation.stationfile.layout.Column;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.Measure;
import dev.saltation.stationfile.layout.RainKind;
import dev.saltation.stationfile.layout.TimeColumns;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over a table's times, so that whatever cannot be settled is refused before any
 * reading is handed over.
 *
 * @param stations by what the station column holds, which is empty where there is none
 * @param isPartial whether it stopped early, because each row states its own offset and interval
 */
record FirstPass(FieldOrder order, Map<String, StationProfile> stations, boolean isPartial) {
  static final int MOST_STATIONS = 1000;

  private static final int ROWS_TO_TRUST = 1000;

  static FirstPass of(Layout layout, FileContext context, Findings findings) {
    Scanner scanner = new Scanner(layout, dateOrder(layout, context, findings), context, findings);
    layout.table().visitBelow(layout.lastTopLine(), scanner::visit);
    return new FirstPass(scanner.order, scanner.stations, scanner.mayStop());
  }

  static BadInputException tooManyStations(long line, Findings findings) {
    return findings.refusal(
        line,
        "the file names more than the limit of "
            + MOST_STATIONS
            + " stations; if that column holds something else, give --column station=none");
  }

  /** Intervals, running totals and counters come from neighbouring rows, so order matters. */
  boolean needsSorting() {
    return !isPartial && !stations.values().stream().allMatch(StationProfile::isInOrder);
  }

  private static FieldOrder dateOrder(Layout layout, FileContext context, Findings findings) {
    DateOrder given = context.dates();
    if (!layout.datesDependOnOrder()) {
      // No real date fits this order with its year last, so a stray 03/04/2024 is reported.
      return given == null ? FieldOrder.YMD : FieldOrder.of(given);
    }
    DateOrderClues clues = new DateOrderClues();
    TimeColumns time = layout.time();
    layout
        .table()
        .forEachBelow(
            layout.lastTopLine(),
            row -> clues.add(row.line(), () -> time.quote(row), order -> time.read(row, order)));
    try {
      return DateOrders.settle(
          () -> clues.settle(layout.table().name(), given, layout.dates(), true), findings);
    } catch (BadInputException unsettled) {
      findings.doubt(String.valueOf(unsettled.getMessage()));
      return FieldOrder.DMY;
    }
  }

  private static final class Scanner {
    final Layout layout;
    final FieldOrder order;
    final ZoneId siteZone;
    final Findings findings;
    final Map<String, StationProfile> stations = new LinkedHashMap<>();
    final @Nullable Measure rain;
    final CellReader quietCells;

    /** Where rows of several tags or arrays are mixed, this one's show the order and the step. */
    final @Nullable Measure leading;

    boolean rowsAreSelfContained;
    long rows;

    Scanner(Layout layout, FieldOrder order, FileContext context, Findings findings) {
      this.layout = layout;
      this.order = order;
      this.siteZone = context.zone();
      this.findings = findings;
      // Only where the name leaves the kind of rain open do its values matter here.
      rain = layout.rainKind() == RainKind.AMOUNT ? null : layout.measures().get(Role.RAIN);
      leading =
          layout.tag() == null && !layout.isHeaderless()
              ? null
              : layout.measures().values().stream().findFirst().orElse(null);
      quietCells = new CellReader(layout, new Findings(""));
      rowsAreSelfContained =
          context.site() != null
              && layout.isPlain()
              && !layout.measures().containsKey(Role.RAIN_COUNTER);
    }

    boolean visit(Row row) {
      WrittenTime time = layout.time().read(row, order);
      if (time == null) {
        RowShapes.checkIsNoOtherHeader(layout, row, findings);
      } else if (!RowShapes.isSummary(layout, row)) {
        rows++;
        Column interval = layout.interval();
        rowsAreSelfContained &=
            time.hasOffset() && interval != null && !row.isEmpty(interval.index());
        StationProfile profile = profileOf(row);
        if (leading == null || leading.isIn(row)) {
          profile.add(row.line(), time);
        }
        if (rain != null && rain.isIn(row)) {
          addRain(profile, row, time);
        }
      }
      return !mayStop();
    }

    private void addRain(StationProfile station, Row row, WrittenTime time) {
      if (layout.tag() != null) {
        station.addRowOfRainTag(row.line(), time);
      }
      double amount = quietCells.value(row, rain);
      if (!Double.isNaN(amount)) {
        station.ofRain().addRain(time, amount);
      }
    }

    boolean mayStop() {
      return rowsAreSelfContained && rows >= ROWS_TO_TRUST;
    }

    private StationProfile profileOf(Row row) {
      Column column = layout.station();
      String id = column == null ? "" : row.cell(column.index());
      StationProfile profile = stations.get(id);
      if (profile == null) {
        if (stations.size() == MOST_STATIONS) {
          throw tooManyStations(row.line(), findings);
        }
        profile = new StationProfile(row.line(), siteZone);
        stations.put(id, profile);
      }
      return profile;
    }
  }
}
