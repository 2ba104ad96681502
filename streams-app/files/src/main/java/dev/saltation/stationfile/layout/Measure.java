package dev.saltation.stationfile.layout;

import static java.util.Objects.requireNonNull;

import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.cell.Words;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The column that holds one measurement.
 *
 * @param columns usually one; where there are several, each row fills one of them, unless they are
 *     the components u and v
 * @param unit the unit that the file states, if it does
 * @param cellSuffix what the cells have after their number, such as {@code mph}; mostly empty
 * @param isTensOfDegrees whether a direction of 25 means 250 degrees
 * @param quality the quality columns of each of its columns that has any
 */
public record Measure(
    Role role,
    List<Column> columns,
    @Nullable Unit unit,
    String cellSuffix,
    boolean isTensOfDegrees,
    boolean isFromComponents,
    Map<Column, List<QualityColumn>> quality) {
  public static final List<Role> ROLES =
      List.of(
          Role.MEAN,
          Role.GUST,
          Role.DIRECTION,
          Role.RAIN,
          Role.RAIN_COUNTER,
          Role.PM10,
          Role.PM25,
          Role.DIRECTION_SD);

  private static final Pattern SUFFIXED = Pattern.compile("[-+]?[\\d.,]+[\\s\u00a0]*(\\D{1,12})");
  private static final Predicate<String> OTHER_UNIT =
      Words.anyOf("0 1 (m s|ms|mm)|1 10 (m s|mm)|tenths?|decimas?|cm|ft s|fps|radians?");
  private static final Predicate<String> PARTICLE_COUNT = Words.anyOf("cm ?3|ppm|ppb|aqi|icap");
  private static final Set<String> DEGREES = Set.of("", "deg", "degrees", "grados", "graus");

  private static final Predicate<String> TENS_OF_DEGREES =
      Words.anyOf("10 s( of)? deg\\w*|tens( of)? deg\\w*|de[cz]enas de gra\\w+");

  public Measure(Role role, List<Column> columns, @Nullable Unit unit, String cellSuffix) {
    this(role, columns, unit, cellSuffix, false, false, Map.of());
  }

  static Measure of(
      Role role,
      List<Column> columns,
      Map<Column, List<QualityColumn>> quality,
      List<Row> data,
      Findings findings) {
    Column first = columns.get(0);
    if (role.isDust() ? PARTICLE_COUNT.test(first.allWords()) : OTHER_UNIT.test(first.allWords())) {
      findings.decisions().ask(role.label(), List.of());
      findings.doubt(
          0,
          first.label()
              + " is in a unit that is not read here; convert it, or leave it out with --column "
              + role.label()
              + "=none");
    }
    String suffix =
        first
            .cellsIn(data)
            .map(SUFFIXED::matcher)
            .filter(Matcher::matches)
            .map(cell -> cell.group(1))
            .filter(
                text ->
                    role == Role.DIRECTION
                        ? !text.matches("[.,]+") && DEGREES.contains(Words.key(text))
                        : !Unit.namedIn(Words.of(text), role).isEmpty())
            .findFirst()
            .orElse("");
    // A row of units outranks the name, which is often left as it was when a program changes.
    List<Unit> inHeader =
        Stream.of(first.notes(), first.words(), Words.of(first.name()))
            .map(words -> Unit.namedIn(words, role))
            .filter(units -> !units.isEmpty())
            .findFirst()
            .orElse(List.of());
    List<Unit> units =
        Stream.concat(inHeader.stream(), Unit.namedIn(Words.of(suffix), role).stream())
            .distinct()
            .toList();
    List<Unit> inName = Unit.namedIn(first.words(), role);
    if (units.size() == 1 && !inName.isEmpty() && !inName.equals(units)) {
      findings.warn(
          "the name "
              + first.label()
              + " says "
              + inName.get(0).symbol()
              + ", but the row of units says "
              + units.get(0).symbol()
              + ", which is used");
    }
    if (units.size() > 1 && !suffix.isEmpty()) {
      findings.doubt(
          0,
          "the header of "
              + first.label()
              + " gives another unit than its cells, which say "
              + Row.quote(suffix)
              + "; mend the header");
    }
    return new Measure(
        role,
        columns,
        units.size() == 1 ? units.get(0) : null,
        suffix,
        role == Role.DIRECTION && TENS_OF_DEGREES.test(first.allWords()),
        columns.size() == 2 && WindComponents.isPair(first, columns.get(1)),
        columns.stream()
            .filter(quality::containsKey)
            .collect(
                Collectors.toMap(
                    column -> column,
                    column -> requireNonNull(quality.get(column)),
                    (one, same) -> one)));
  }

  public boolean isSpeed() {
    return role == Role.MEAN || role == Role.GUST;
  }

  /** Whether the row is one of those that hold it, as every row of a table that is not long is. */
  public boolean isIn(Row row) {
    for (Column column : columns) {
      Encoding encoding = column.encoding();
      if (encoding == null || column.isPacked() || encoding.appliesTo(row)) {
        return true;
      }
    }
    return false;
  }

  public String label() {
    if (isFromComponents) {
      return "the components " + Column.labels(columns, " and ");
    }
    return columns.size() == 1 || columns.get(0).isTag()
        ? columns.get(0).label()
        : columns.get(0).label()
            + " (columns "
            + columns.stream()
                .map(column -> Integer.toString(column.index() + 1))
                .collect(Collectors.joining(" or "))
            + ")";
  }
}
