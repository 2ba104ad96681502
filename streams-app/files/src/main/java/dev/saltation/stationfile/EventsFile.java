package dev.saltation.stationfile;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventText;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.input.Problem;
import dev.saltation.site.FileSettings.DateOrder;
import dev.saltation.site.Site;
import dev.saltation.stationfile.cell.DateOrderClues;
import dev.saltation.stationfile.cell.Dates;
import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.Numbers;
import dev.saltation.stationfile.layout.Column;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Input;
import dev.saltation.stationfile.table.Packing;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Rows;
import dev.saltation.stationfile.table.Separator;
import dev.saltation.stationfile.table.Table;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events of one file, in the order of its rows. They are kept in memory, since no event may be
 * used before all have been checked against each other.
 *
 * @param lines the line of each event; 0 where that is not known
 */
public record EventsFile(List<Event> events, FileReport report, List<Long> lines) {
  static final int MOST_ROWS = 200_000;
  static final long MOST_CHARS = 32_000_000;
  private static final int MOST_CLASHES_LISTED = 20;

  record Stated(long line, Event event) {}

  public EventsFile(List<Event> events, FileReport report) {
    this(events, report, Collections.nCopies(events.size(), 0L));
  }

  /** Finds each row that replaces a row of an earlier file with something else. */
  public static List<Problem> replacementsAmong(List<EventsFile> files, ZoneId zone) {
    record Place(String file, long line, Event event) {}
    EventText text = new EventText(zone);
    Map<String, Place> standing = new HashMap<>();
    List<Problem> replacements = new ArrayList<>();
    for (EventsFile file : files) {
      for (int i = 0; i < file.events.size(); i++) {
        Place row = new Place(file.report.file(), file.lines.get(i), file.events.get(i));
        Place earlier = standing.put(row.event.identity(), row);
        if (earlier != null && !earlier.event.withdraws()) {
          text.replacement(row.event, earlier.event, "at " + earlier.file + ":" + earlier.line)
              .ifPresent(cause -> replacements.add(new Problem(row.file, row.line, cause)));
        }
      }
    }
    return replacements;
  }

  /**
   * Reads the file. Bad rows are left out and reported; rows that clash throw a {@link
   * BadInputException}.
   *
   * @param dates the order of day and month, if the user gave it
   */
  public static EventsFile read(Input input, Site site, @Nullable DateOrder dates) {
    EventColumns columns;
    try {
      columns = EventColumns.find(input);
    } catch (Packing.NothingFound noRows) {
      return ActivityGrid.find(input).orElseThrow(() -> noRows).read(input, site);
    }
    Findings findings = Findings.of(columns.table().name(), input);
    findings.understood(
        "time",
        Column.labels(columns.time().all(), " + ")
            + ", in "
            + site.zone()
            + " where it has no offset");
    columns
        .unknown()
        .forEach(
            column ->
                findings.warn(
                    "the column "
                        + column.label()
                        + " is not read; "
                        + Choices.hint(column.key(), EventColumns.FIELDS)));
    EventParser parser = parserFor(columns, site, dates, findings);
    List<Stated> stated = new ArrayList<>();
    columns
        .table()
        .forEachBelow(
            columns.names().line(),
            row -> {
              if (RowShapes.isRemark(row) || row.cells().equals(columns.names().cells())) {
                findings.understood("left out", "the text on line " + row.line());
                return;
              }
              try {
                stated.add(new Stated(row.line(), parser.parse(row)));
              } catch (IllegalArgumentException e) {
                findings.badRow(row.line(), String.valueOf(e.getMessage()));
              }
            });
    return of(columns.table(), stated, site, findings);
  }

  /** Checks the events of a file against each other and against the site. */
  static EventsFile of(Table table, List<Stated> stated, Site site, Findings findings) {
    refuseClashes(stated, table.name());
    List<Event> events = stated.stream().map(Stated::event).toList();
    events.forEach(event -> warnIfWaiting(event, site, findings));
    return new EventsFile(
        events,
        FileReport.of(
            table, "events", "events", events.size() + findings.skippedRows(), List.of(), findings),
        stated.stream().map(Stated::line).toList());
  }

  /** A first pass, for the file's size, the order of its dates and its decimal mark. */
  private static EventParser parserFor(
      EventColumns columns, Site site, @Nullable DateOrder dates, Findings findings) {
    DateOrderClues clues = new DateOrderClues();
    List<String> numbers = new ArrayList<>();
    long chars = 0;
    int count = 0;
    try (Rows rows = columns.table().open()) {
      for (Row next = rows.next(); next != null; next = rows.next()) {
        Row row = next;
        chars += row.text().length();
        if (++count > MOST_ROWS || chars > MOST_CHARS) {
          throw findings.refusal(
              row.line(),
              "an events file may have at most "
                  + MOST_ROWS
                  + " rows and "
                  + MOST_CHARS
                  + " characters; split it");
        }
        if (row.line() > columns.names().line()) {
          String until = columns.cell(row, "until");
          clues.add(
              row.line(),
              () -> columns.time().quote(row),
              order -> EventParser.time(columns.time(), row, order));
          clues.add(row.line(), () -> Row.quote(until), order -> Dates.parse(until, order));
          Stream.of("fraction", "quantity")
              .map(field -> columns.cell(row, field))
              .filter(cell -> !cell.isEmpty())
              .forEach(numbers::add);
        }
      }
    }
    return new EventParser(
        columns,
        DateOrders.settle(() -> clues.settle(columns.table().name(), dates, null, false), findings),
        decimalMark(columns.table(), numbers, findings),
        site);
  }

  static DecimalMark decimalMark(Table table, List<String> numbers, Findings findings) {
    DecimalMark shown = table.decimalMarkShownBy(numbers.stream());
    boolean isPointUsual = table.separator() == null || table.separator() == Separator.COMMA;
    if (shown != DecimalMark.UNKNOWN
        || !isPointUsual
        || numbers.stream().anyMatch(number -> number.contains(","))) {
      return shown;
    }
    numbers.stream()
        .filter(Numbers::hasTwoReadings)
        .findFirst()
        .ifPresent(
            cell ->
                findings.warn(
                    "the point in numbers such as "
                        + Row.quote(cell)
                        + " is read as a decimal point; if it marks thousands, leave it out"));
    return DecimalMark.POINT;
  }

  private static void refuseClashes(List<Stated> rows, String file) {
    Map<String, Stated> standing = new HashMap<>();
    List<String> clashes = new ArrayList<>();
    for (Stated row : rows) {
      Stated first = row.event.withdraws() ? null : standing.putIfAbsent(row.event.identity(), row);
      if (first != null
          && !withoutState(first.event).equals(withoutState(row.event))
          && clashes.size() < MOST_CLASHES_LISTED) {
        clashes.add(
            new Problem(
                    file,
                    row.line,
                    "this row and line "
                        + first.line
                        + " differ, but "
                        + (row.event.id() == null
                            ? "have the same type, source or station, name and time, so one would replace the other; give each its own id in a column 'id', or remove one"
                            : "have the same id "
                                + Row.quote(row.event.id())
                                + "; give each its own id, or remove one"))
                .toString());
      }
    }
    if (!clashes.isEmpty()) {
      throw new BadInputException(String.join("\n", clashes));
    }
  }

  /** Saying outright that an event stands does not make it another event. */
  private static Event withoutState(Event event) {
    return event.withCancelled(null);
  }

  private static void warnIfWaiting(Event event, Site site, Findings findings) {
    Set<String> known = event.isAboutSource() ? site.sources().keySet() : site.stations().keySet();
    if (!known.contains(event.target())) {
      findings.warn(
          "the site has no "
              + (event.isAboutSource() ? "source " : "station ")
              + Row.quote(event.target())
              + ", so its events wait until it does");
    }
  }
}
