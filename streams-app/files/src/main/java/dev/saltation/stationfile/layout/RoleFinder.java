package dev.saltation.stationfile.layout;

import static java.util.Objects.requireNonNull;

import dev.saltation.input.BadInputException;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each role its column: the one that the user named, or else the only one that fits. */
final class RoleFinder {
  private static final int MOST_NAMES_SHOWN = 40;
  private static final int FIRST_VARIABLE_COLUMN = 2;

  private final Header header;
  private final ColumnChoices choices;
  private final Findings findings;
  private final Map<Role, List<Column>> named = new EnumMap<>(Role.class);

  private final List<List<Column>> components;

  RoleFinder(Header header, ColumnChoices choices, Findings findings) {
    this.header = header;
    this.choices = choices;
    this.findings = findings;
    for (Role role : Role.values()) {
      choices
          .find(role, header.columns())
          .ifPresentOrElse(columns -> take(role, columns), () -> checkChoiceExists(role));
    }
    components = WindComponents.pairsAmong(header.columns());
  }

  boolean isNamed(Role role) {
    return named.containsKey(role);
  }

  @Nullable Column station() {
    return named
        .getOrDefault(
            Role.STATION,
            header.columns().stream()
                .filter(Vocabulary::isStation)
                .sorted(
                    Comparator.comparing(
                        column -> column.words().matches(".*(name|nombre|nome).*")))
                .toList())
        .stream()
        .findFirst()
        .orElse(null);
  }

  Map<Role, List<Column>> measurements() {
    if (header.format().has(Trait.UNNAMED_VARIABLE)) {
      return unnamedVariable();
    }
    Map<Role, List<Column>> found = new EnumMap<>(Role.class);
    boolean isRainNamed = isNamed(Role.RAIN) || isNamed(Role.RAIN_COUNTER);
    for (Role role : Measure.ROLES) {
      boolean isRain = role == Role.RAIN || role == Role.RAIN_COUNTER;
      // Only the plain form may have both, for stations with different gauges.
      boolean hasRainAlready =
          role == Role.RAIN_COUNTER
              && found.containsKey(Role.RAIN)
              && header.format() != Formats.PLAIN;
      List<Column> columns =
          isNamed(role) || (isRain && isRainNamed) || hasRainAlready
              ? named.getOrDefault(role, List.of())
              : bestFor(role);
      if (!columns.isEmpty()) {
        found.put(role, columns);
      }
    }
    if (found.values().stream()
            .flatMap(List::stream)
            .filter(column -> !isComponent(column))
            .distinct()
            .count()
        < found.values().stream()
            .flatMap(List::stream)
            .filter(column -> !isComponent(column))
            .count()) {
      doubt("--column gives one column two roles");
    }
    addComponents(found);
    if (found.keySet().stream()
            .allMatch(role -> role == Role.DIRECTION || role == Role.DIRECTION_SD)
        && !findings.hasDoubts()) {
      ask(Role.GUST, List.of());
      String kind = header.tag() == null ? "column" : "tag";
      String name =
          header.format() == Formats.HEADERLESS && header.tag() == null ? "NUMBER" : "NAME";
      doubt(
          (name.equals("NUMBER")
                  ? "the table has no header"
                  : "no " + kind + " is named like a wind speed, a gust or rain")
              + "; name one with --column mean="
              + name
              + ", --column gust="
              + name
              + " or --column rain="
              + name
              + ", and give --wind-unit or --rain-unit where the file states none. The "
              + kind
              + "s are "
              + listing());
    }
    return found;
  }

  /** A long table's column of values holds every tag, so it can stand only for a lone one. */
  private void take(Role role, List<Column> columns) {
    List<Column> tags = header.columns().stream().filter(Column::isTag).toList();
    boolean isAllTags =
        !tags.isEmpty()
            && !columns.isEmpty()
            && !columns.get(0).isTag()
            && columns.get(0).index() == tags.get(0).index();
    if (!isAllTags || tags.size() == 1) {
      named.put(role, isAllTags ? tags : columns);
      return;
    }
    findings.warn(
        columns.get(0).label()
            + " holds several tags, one in each row of "
            + requireNonNull(header.tag()).label()
            + ", so it is not taken whole as the "
            + role.label()
            + "; roles go by the tags' names, or by --column "
            + role.label()
            + "=TAG");
  }

  /** The components give the mean and the direction that no other column does. */
  private void addComponents(Map<Role, List<Column>> found) {
    for (Role role : List.of(Role.MEAN, Role.DIRECTION)) {
      List<Column> chosen = found.getOrDefault(role, List.of());
      List<Column> hint = chosen.isEmpty() ? found.getOrDefault(Role.MEAN, List.of()) : chosen;
      List<List<Column>> pairs =
          components.stream().filter(pair -> hint.isEmpty() || pair.contains(hint.get(0))).toList();
      if (pairs.isEmpty()
          || (chosen.isEmpty() && isNamed(role))
          || (hint.isEmpty() && role == Role.DIRECTION)) {
        continue;
      }
      found.put(role, pairs.get(0));
      if (pairs.size() > 1) {
        ask(Role.MEAN, pairs);
        doubt(
            "the wind's components could be "
                + pairs.stream()
                    .limit(MOST_NAMES_SHOWN)
                    .map(pair -> Column.labels(pair, " + "))
                    .collect(Collectors.joining(" or "))
                + "; choose with --column mean=U+V");
      }
    }
  }

  private boolean isComponent(Column column) {
    return components.stream().anyMatch(pair -> WindComponents.belongsTo(pair, column));
  }

  private void checkChoiceExists(Role role) {
    if (header.format().has(Trait.UNNAMED_VARIABLE) && Measure.ROLES.contains(role)) {
      return;
    }
    String required = choices.required().get(role);
    // The option is for all the files, and a monitor's dust seldom shares one with the wind.
    if (required != null
        && role.isDust()
        && header.columns().stream()
            .flatMap(column -> Vocabulary.meaningOf(column).stream())
            .anyMatch(meaning -> !meaning.role().isDust())) {
      findings.understood(
          role.label(), "none, since no column here is named " + Row.quote(required));
      named.put(role, List.of());
    } else if (required != null) {
      ask(role, List.of());
      doubt(
          "--column "
              + role.label()
              + "="
              + required
              + " names no single column; the columns are "
              + listing());
    } else if (header.format() != Formats.PLAIN) {
      choices
          .names(role)
          .findFirst()
          .ifPresent(
              name ->
                  findings.warn(
                      "the site's file.column gives "
                          + Row.quote(name)
                          + " for "
                          + role.label()
                          + ", but this file has no such column"));
    }
  }

  private List<Column> bestFor(Role role) {
    RivalColumns rivals = new RivalColumns(header);
    Map<Column, Integer> ranks = new LinkedHashMap<>();
    for (Column column : header.columns()) {
      if (!header.time().all().contains(column)
          && !isComponent(column)
          && named.values().stream().noneMatch(taken -> taken.contains(column))) {
        Vocabulary.meaningOf(column)
            .filter(meaning -> meaning.role() == role)
            .ifPresent(meaning -> ranks.put(column, meaning.rank()));
      }
    }
    if (role == Role.MEAN || role == Role.DIRECTION) {
      rivals.dropEmptyColumns(ranks);
    } else if (role == Role.RAIN) {
      rivals.dropHourlyRainOfFinerRows(ranks.keySet());
    }
    Optional<Column> top =
        ranks.keySet().stream().max(Comparator.comparing(column -> ranks.getOrDefault(column, 0)));
    if (top.isEmpty()) {
      return List.of();
    }
    Column best = top.get();
    int topRank = ranks.getOrDefault(best, 0);
    List<Column> candidates =
        ranks.entrySet().stream()
            .filter(
                other ->
                    other.getValue() == topRank
                        || (other.getValue() > 0
                            && !Vocabulary.sensorOf(other.getKey())
                                .equals(Vocabulary.sensorOf(best))))
            .map(Map.Entry::getKey)
            .toList();
    if (candidates.size() == 1 || best.isPacked() || rivals.isOneSensorMoved(candidates)) {
      return candidates;
    }
    if (rivals.differOnlyInWindow(candidates)) {
      return List.of(rivals.fittingTheStep(candidates));
    }
    String choice =
        "the "
            + role.label()
            + " could be "
            + candidates.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(Column::numberedLabel)
                .collect(Collectors.joining(" or "))
            + "; choose with --column "
            + role.label()
            + "=NAME"
            + (best.isTag() ? "" : " or --column " + role.label() + "=NUMBER");
    // A second vane or monitor is no reason to hold back the speeds.
    if (role.isDust()) {
      findings.warn(choice + "; until then none is read");
      return List.of();
    }
    if (role == Role.DIRECTION || role == Role.DIRECTION_SD) {
      findings.warn(choice + "; until then " + best.numberedLabel() + " is read");
    } else {
      ask(role, candidates.stream().map(List::of).toList());
      doubt(choice);
    }
    return List.of(best);
  }

  /**
   * The user names the variable by its column, as "value", or among several files by the file's
   * name.
   */
  private Map<Role, List<Column>> unnamedVariable() {
    String path = header.table().name();
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    List<Role> roles =
        Measure.ROLES.stream()
            .filter(
                role ->
                    !named.getOrDefault(role, List.of()).isEmpty()
                        || choices
                            .names(role)
                            .anyMatch(
                                name ->
                                    name.matches("(?i)value|valor")
                                        || fits(name, file)
                                        || fits(name, path)))
            .toList();
    if (roles.size() != 1) {
      findings.decisions().ask(Decisions.VARIABLE, List.of());
      throw refusal(
          "a "
              + header.format().title()
              + " file holds one variable and does not say which; give it one role, such as --column mean="
              + file
              + " (the roles are mean, gust, direction, rain, pm10 and pm25)");
    }
    findings.decisions().take(Decisions.VARIABLE, roles.get(0).label());
    int width = Math.max(header.columns().size(), FIRST_VARIABLE_COLUMN + 1);
    List<Column> filled =
        IntStream.range(FIRST_VARIABLE_COLUMN, width)
            .mapToObj(i -> new Column(i, header.names().cell(i), "", ""))
            .filter(column -> column.index() == FIRST_VARIABLE_COLUMN || !column.name().isEmpty())
            .toList();
    return Map.of(roles.get(0), filled);
  }

  private static boolean fits(String pattern, String file) {
    return file.matches(
        Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
  }

  private String listing() {
    List<Column> columns =
        header.columns().stream().filter(column -> header.tag() == null || column.isTag()).toList();
    return columns.stream()
            .limit(MOST_NAMES_SHOWN)
            .map(this::shown)
            .distinct()
            .collect(Collectors.joining(", "))
        + (columns.size() > MOST_NAMES_SHOWN ? ", ..." : "");
  }

  /** A column with no name is known by its first value. */
  private String shown(Column column) {
    return column.label()
        + column
            .cellsIn(header.data())
            .filter(cell -> column.name().isEmpty())
            .findFirst()
            .map(cell -> " (" + Row.quote(cell) + ")")
            .orElse("");
  }

  private void ask(Role role, List<List<Column>> candidates) {
    ColumnMenu menu = new ColumnMenu(header.columns());
    findings.decisions().ask(role.label(), candidates.stream().map(menu::valueOf).toList());
  }

  private void doubt(String cause) {
    findings.doubt(header.names().line(), cause);
  }

  private BadInputException refusal(String cause) {
    return findings.refusal(header.names().line(), cause);
  }
}
