package dev.saltation.stationfile;

import dev.saltation.fact.Event;
import dev.saltation.method.ActivityFactor;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.stationfile.cell.Dates;
import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Input;
import dev.saltation.stationfile.table.Packing;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Table;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Activity as contractors send it: a source to each row and a month to each column, or the other
 * way round. An empty cell logs nothing.
 */
record ActivityGrid(Table table, Row names, int labelColumn, boolean hasMonthsAcross) {
  private static final Pattern SOURCE = Pattern.compile("source|fuente|fonte|id");
  private static final Pattern MONTH = Pattern.compile("month|mes|period|periodo");
  private static final Pattern TOTAL = Pattern.compile("(sub)?total(es|s|anual|general)?|sum|suma");
  private static final Pattern UNIT = Pattern.compile("unit|unidad|unidade");

  /** Such as "ene-24", which is how a spreadsheet shows a month. Among months it is no day. */
  private static final Pattern SHORT_YEAR = Pattern.compile("(\\p{L}{3,10}\\.?[ /-])(\\d\\d)");

  static Optional<ActivityGrid> find(Input input) {
    try {
      return Optional.of(
          Packing.find(
              input,
              ways ->
                  ways.stream()
                      .filter(table -> !table.isAligned())
                      .flatMap(table -> in(table).stream())
                      .findFirst(),
              "grid"));
    } catch (Packing.NothingFound none) {
      return Optional.empty();
    }
  }

  private static Optional<ActivityGrid> in(Table table) {
    for (Row row : table.head()) {
      List<String> keys = row.cells().stream().map(Words::key).toList();
      boolean hasMonths = row.cells().stream().anyMatch(cell -> month(cell).isPresent());
      for (int column = 0; column < keys.size(); column++) {
        if (hasMonths && SOURCE.matcher(keys.get(column)).matches()) {
          return Optional.of(new ActivityGrid(table, row, column, true));
        }
      }
      if (row.filledSize() > 1
          && MONTH.matcher(keys.get(0)).matches()
          && keys.stream().noneMatch(key -> SOURCE.matcher(key).matches())) {
        return Optional.of(new ActivityGrid(table, row, 0, false));
      }
    }
    return Optional.empty();
  }

  EventsFile read(Input input, Site site) {
    Findings findings = Findings.of(table.name(), input);
    findings.understood(
        "grid",
        "activity, with the "
            + (hasMonthsAcross ? "months" : "sources")
            + " across, in each source's own unit");
    List<Row> rows = rows(findings);
    List<Integer> columns = columns(findings);
    List<String> cells =
        rows.stream()
            .flatMap(row -> columns.stream().map(row::cell))
            .filter(cell -> !cell.isEmpty())
            .toList();
    DecimalMark mark = EventsFile.decimalMark(table, cells, findings);
    Map<Object, Long> linesByLabel = new HashMap<>();
    SiteCalendar calendar = new SiteCalendar(site.zone());
    Map<String, String> idsByLabel = new HashMap<>();
    List<EventsFile.Stated> stated = new ArrayList<>();
    for (Row row : rows) {
      String label = row.cell(labelColumn);
      if (label.isEmpty()
          || (!hasMonthsAcross && month(label).isEmpty())
          || row.filledSize() > names.size()) {
        findings.badRow(
            row.line(),
            row.filledSize() > names.size()
                ? "it has more cells than the header; a cell that holds the separator needs quotes"
                : hasMonthsAcross
                    ? "it names no source"
                    : Row.quote(label) + " is no month; write 2024-03");
        continue;
      }
      Long earlier =
          linesByLabel.putIfAbsent(hasMonthsAcross ? idOf(label, site) : month(label), row.line());
      if (earlier != null) {
        throw findings.refusal(
            row.line(),
            Row.quote(label) + " has a row on line " + earlier + " too; add the two up into one");
      }
      if (hasMonthsAcross) {
        checkUnit(row, site.sources().get(idOf(label, site)), site, findings);
      }
      for (int column : columns) {
        String heading = names.cell(column);
        try {
          Double quantity = EventParser.number("quantity", row.cell(column), mark);
          if (quantity != null) {
            String source =
                idsByLabel.computeIfAbsent(
                    hasMonthsAcross ? label : heading, written -> idOf(written, site));
            stated.add(
                new EventsFile.Stated(
                    row.line(),
                    Event.activity(
                        source,
                        calendar.spanOf(month(hasMonthsAcross ? heading : label).orElseThrow()),
                        quantity)));
          }
        } catch (IllegalArgumentException e) {
          findings.badCell(row.line(), "under " + Row.quote(heading) + ", " + e.getMessage());
        }
      }
    }
    return EventsFile.of(table, stated, site, findings);
  }

  private List<Row> rows(Findings findings) {
    List<Row> rows = new ArrayList<>();
    long[] chars = {0};
    table.forEachBelow(
        names.line(),
        row -> {
          chars[0] += row.text().length();
          if ((long) rows.size() * names.size() > EventsFile.MOST_ROWS
              || chars[0] > EventsFile.MOST_CHARS) {
            throw findings.refusal(
                row.line(),
                "a grid may have at most "
                    + EventsFile.MOST_ROWS
                    + " cells and "
                    + EventsFile.MOST_CHARS
                    + " characters; split it");
          }
          if (row.filledSize() <= 1
              || row.text().startsWith("#")
              || row.cells().equals(names.cells())
              || TOTAL.matcher(Words.key(row.cell(labelColumn))).matches()) {
            findings.understood("left out", "line " + row.line());
          } else {
            rows.add(row);
          }
        });
    return rows;
  }

  /** The columns that hold quantities. */
  private List<Integer> columns(Findings findings) {
    List<Integer> columns = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (int column = 0; column < names.size(); column++) {
      String heading = names.cell(column);
      String key = Words.key(heading);
      if (column == labelColumn
          || heading.isEmpty()
          || TOTAL.matcher(key).matches()
          || UNIT.matcher(key).matches()) {
        continue;
      }
      if (hasMonthsAcross && month(heading).isEmpty()) {
        findings.warn(
            "the column "
                + Row.quote(heading)
                + " is not read, since it is no month; write a month as 2024-03");
      } else if (seen.add(hasMonthsAcross ? month(heading) : heading)) {
        columns.add(column);
      } else {
        throw findings.refusal(
            names.line(), "the column " + Row.quote(heading) + " is given twice");
      }
    }
    return columns;
  }

  /** Nothing is converted, so a contractor's other unit would silently move the figure. */
  private void checkUnit(Row row, @Nullable Source source, Site site, Findings findings) {
    for (int column = 0; column < names.size() && source != null; column++) {
      if (UNIT.matcher(Words.key(names.cell(column))).matches()
          && !row.isEmpty(column)
          && source.statedParameters(site.coefficients()).at(0).formula()
              instanceof ActivityFactor factor) {
        String written =
            Spelling.meaningOf(
                Words.key(row.cell(column)),
                Map.of(
                    "vehiclekm",
                    "(veh(iculos?)?)?km|vkt",
                    "h",
                    "hrs?|hours?|horas?",
                    "t",
                    "ton(s|nes?|eladas?)?",
                    "l",
                    "lts?|litres?|litros?"));
        if (!written.equals(Words.key(factor.unit()))
            && !Words.key(row.cell(column)).equals(Words.key(factor.unit()))) {
          findings.warn(
              "line "
                  + row.line()
                  + " gives its unit as "
                  + Row.quote(row.cell(column))
                  + ", but its numbers are read as "
                  + factor.unit()
                  + ", the unit of source "
                  + Row.quote(source.id()));
        }
      }
    }
  }

  /** A source may go by its id, or by a name that no other has. */
  private static String idOf(String written, Site site) {
    String id = Spelling.among(site.sources().keySet(), written);
    String name =
        Spelling.among(site.sources().values().stream().map(Source::name).toList(), written);
    List<String> named =
        site.sources().values().stream()
            .filter(source -> source.name().equals(name))
            .map(Source::id)
            .toList();
    return site.sources().containsKey(id) || named.size() != 1 ? id : named.get(0);
  }

  private static Optional<Period> month(String cell) {
    Matcher shortYear = SHORT_YEAR.matcher(cell);
    return Period.parseMonth(cell)
        .or(
            () ->
                EventParser.monthByName(
                    shortYear.matches() ? shortYear.group(1) + "20" + shortYear.group(2) : cell))
        // A workbook holds a month as its first day.
        .or(
            () ->
                Optional.ofNullable(Dates.parse(cell, FieldOrder.DMY))
                    .filter(time -> time.isMidnight() && time.local().getDayOfMonth() == 1)
                    .map(time -> Period.Kind.MONTH.holding(time.local().toLocalDate())));
  }
}
