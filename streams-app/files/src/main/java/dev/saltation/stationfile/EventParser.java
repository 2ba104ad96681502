package dev.saltation.stationfile;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.input.Choices;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.stationfile.cell.Dates;
import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.FieldOrder;
import dev.saltation.stationfile.cell.Numbers;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.cell.WrittenTime;
import dev.saltation.stationfile.layout.TimeColumns;
import dev.saltation.stationfile.table.Row;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one row of an events file into an event, or throws with the cause. */
final class EventParser {
  private static final Set<String> YES =
      Set.of("true", "yes", "y", "1", "verdadero", "verdadeiro", "si", "sim");
  private static final Set<String> NO = Set.of("false", "no", "n", "0", "falso", "nao");

  private static final Pattern NAMED_MONTH =
      Pattern.compile("(\\p{L}{3,10})\\.?(?: de |[ /-])(\\d{4})");

  /** Types and sensors in Spanish and Portuguese. */
  private static final Map<String, String> OTHER_WORDS =
      Map.of(
          "disturbance", "perturbacion|perturbacao|disturbio",
          "control", "controle|medida(decontrole?)?",
          "exclusion", "exclusao",
          "activity", "actividad|atividade",
          "parameter", "parametro",
          "wind", "viento|vento",
          "rain", "lluvia|chuva");

  private final EventColumns columns;
  private final FieldOrder order;
  private final DecimalMark mark;
  private final Site site;

  EventParser(EventColumns columns, FieldOrder order, DecimalMark mark, Site site) {
    this.columns = columns;
    this.order = order;
    this.mark = mark;
    this.site = site;
  }

  static @Nullable WrittenTime time(TimeColumns columns, Row row, FieldOrder order) {
    WrittenTime time = columns.read(row, order);
    return time == null ? columns.readDateAlone(row, order) : time;
  }

  Event parse(Row row) {
    Optional<Span> month = month(row);
    long timeMs = month.map(Span::afterMs).orElseGet(() -> timeMs(row));
    if (row.filledSize() > columns.names().size()) {
      throw new IllegalArgumentException(
          "it has "
              + row.filledSize()
              + " cells, but the header has "
              + columns.names().size()
              + "; a cell that holds the separator needs quotes");
    }
    EventType type = type(row);
    String source = id(row, "source", site.sources().keySet());
    Long untilMs = until(row);
    if (untilMs == null && month.isPresent() && type.hasDuration()) {
      untilMs = month.get().untilMs();
    }
    return new Event(
        text(row, "id"),
        type,
        timeMs,
        source,
        id(row, "station", site.stations().keySet()),
        name(row, type, source),
        fraction(row),
        quantity(row),
        untilMs,
        cancelled(row),
        text(row, "by"),
        text(row, "note"),
        number("efficiency_pct", withoutPercentSign(columns.cell(row, "efficiency_pct")), null));
  }

  /** The month that the row names in place of a time, if it does. */
  private Optional<Span> month(Row row) {
    List<String> cells =
        columns.time().all().stream()
            .map(column -> row.cell(column.index()))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return cells.size() == 1
        ? Period.parseMonth(cells.get(0))
            .or(() -> monthByName(cells.get(0)))
            .map(month -> new SiteCalendar(site.zone()).spanOf(month))
        : Optional.empty();
  }

  /** Such as "marzo 2024". The year must be whole, since "mar-24" may be a day. */
  static Optional<Period> monthByName(String cell) {
    Matcher month = NAMED_MONTH.matcher(cell);
    return Optional.ofNullable(
            month.matches()
                ? Dates.parse("1 " + month.group(1) + " " + month.group(2), FieldOrder.DMY)
                : null)
        .map(first -> Period.Kind.MONTH.holding(first.local().toLocalDate()));
  }

  private long timeMs(Row row) {
    WrittenTime time = time(columns.time(), row, order);
    if (time == null) {
      throw new IllegalArgumentException(columns.time().whyNoTime(row, order));
    }
    return instantMs(time);
  }

  private EventType type(Row row) {
    try {
      return Choices.parse(EventType.class, inEnglish(columns.cell(row, "type")));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the type "
              + Row.quote(columns.cell(row, "type"))
              + " is not one of "
              + Stream.of(EventType.values())
                  .filter(type -> !type.isResponse())
                  .map(Choices::spelling)
                  .collect(Collectors.joining(", ")),
          e);
    }
  }

  private @Nullable String name(Row row, EventType type, @Nullable String sourceId) {
    String name = text(row, "name");
    if (name != null && (type == EventType.EXCLUSION || type == EventType.PARAMETER)) {
      return type == EventType.EXCLUSION ? inEnglish(name) : name.toLowerCase(Locale.ROOT);
    }
    Source source = sourceId == null ? null : site.sources().get(sourceId);
    if (name == null || source == null || type != EventType.CONTROL) {
      return name;
    }
    return Spelling.among(source.controlNames(site.coefficients()), name);
  }

  private @Nullable Double fraction(Row row) {
    String cell = columns.cell(row, "fraction");
    boolean isPercent = !withoutPercentSign(cell).equals(cell);
    // A fraction has no thousands, so any mark in it is a decimal one.
    Double number = number("fraction", withoutPercentSign(cell), null);
    return number != null && isPercent ? Double.valueOf(number / 100) : number;
  }

  /** A percent sign fits only a parameter that is in percent, such as {@code silt_pct}. */
  private @Nullable Double quantity(Row row) {
    String cell = columns.cell(row, "quantity");
    boolean isPercent = columns.cell(row, "name").endsWith("_pct");
    return number("quantity", isPercent ? withoutPercentSign(cell) : cell, mark);
  }

  private static String withoutPercentSign(String cell) {
    return cell.length() > 1 && cell.endsWith("%")
        ? cell.substring(0, cell.length() - 1).strip()
        : cell;
  }

  private static String inEnglish(String word) {
    return Spelling.meaningOf(Words.key(word), OTHER_WORDS);
  }

  static @Nullable Double number(String field, String cell, @Nullable DecimalMark mark) {
    if (cell.isEmpty()) {
      return null;
    }
    if (mark != null && Numbers.hasTwoReadings(cell) && (mark == DecimalMark.UNKNOWN)) {
      throw new IllegalArgumentException(
          "the "
              + field
              + " "
              + Row.quote(cell)
              + " may have decimals or thousands; write "
              + cell
              + "0 or "
              + cell.replaceFirst("[.,]", ""));
    }
    double number = Numbers.parse(cell, requireNonNullElse(mark, DecimalMark.UNKNOWN));
    if (Double.isNaN(number)) {
      throw new IllegalArgumentException("the " + field + " " + Row.quote(cell) + " is no number");
    }
    return number;
  }

  private @Nullable Long until(Row row) {
    String cell = columns.cell(row, "until");
    if (cell.isEmpty()) {
      return null;
    }
    WrittenTime until = Dates.parse(cell, order);
    if (until == null) {
      throw new IllegalArgumentException(
          "until is "
              + Row.quote(cell)
              + ", which is no time; write 2024-03-01 or 2024-03-01T08:00");
    }
    return instantMs(until);
  }

  private @Nullable Boolean cancelled(Row row) {
    String cell = columns.cell(row, "cancelled");
    if (cell.isEmpty()) {
      return null;
    }
    String word = Words.key(cell);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new IllegalArgumentException(
          "cancelled is " + Row.quote(cell) + "; write true or false, or leave it empty");
    }
    return YES.contains(word);
  }

  private long instantMs(WrittenTime time) {
    return time.hasOffset() ? time.instantMs() : Moment.of(time.local(), site.zone()).epochMs();
  }

  private @Nullable String id(Row row, String field, Set<String> known) {
    String written = text(row, field);
    return written == null ? null : Spelling.among(known, written);
  }

  private @Nullable String text(Row row, String field) {
    String cell = columns.cell(row, field);
    return cell.isEmpty() ? null : cell;
  }
}
