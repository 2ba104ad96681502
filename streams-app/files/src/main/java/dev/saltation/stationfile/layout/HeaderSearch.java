package dev.saltation.stationfile.layout;

import dev.saltation.input.BadInputException;
import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.table.Decisions;
import dev.saltation.stationfile.table.Input;
import dev.saltation.stationfile.table.Packing;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Looks through an input's sheets and entries for a table of readings, or says what is lacking. */
final class HeaderSearch {
  private static final String WANTED =
      "header that names a time, above rows with a date that can be read";

  private HeaderSearch() {}

  static Header find(Input input, ColumnChoices choices) {
    List<Table> withoutHeader = new ArrayList<>();
    List<Header> withoutMeasurements = new ArrayList<>();
    try {
      return Packing.find(
          input,
          ways -> {
            Optional<Header> found = Header.find(ways, choices);
            if (found.isEmpty() && withoutHeader.isEmpty()) {
              withoutHeader.addAll(ways);
            }
            found
                .filter(
                    candidate ->
                        withoutMeasurements.isEmpty() && !candidate.hasMeasurements(choices))
                .ifPresent(withoutMeasurements::add);
            return found.filter(candidate -> candidate.hasMeasurements(choices));
          },
          WANTED);
    } catch (Packing.NothingFound nothing) {
      // A header with only a time is refused later, with a message that lists its columns.
      return withoutMeasurements.stream()
          .findFirst()
          .orElseThrow(() -> withAdvice(nothing, withoutHeader, choices, input.decisions()));
    }
  }

  private static BadInputException withAdvice(
      Packing.NothingFound nothing,
      List<Table> tables,
      ColumnChoices choices,
      Decisions decisions) {
    if (tables.isEmpty() || tables.get(0).head().isEmpty()) {
      return nothing;
    }
    Optional<String> suggested =
        tables.stream().flatMap(table -> Headerless.suggestTime(table).stream()).findFirst();
    decisions.offer(ColumnMenu.byNumber(tables));
    decisions.ask(Role.TIME.label(), suggested.stream().toList());
    String advice =
        choices
            .names(Role.TIME)
            .findFirst()
            .map(
                name ->
                    "; no row has a date in " + Row.quote(name) + ", which was given for the time")
            .orElse(
                "; if the time's column has an unusual name or none, give --column time=NAME or its number");
    return new BadInputException(
        nothing.getMessage()
            + advice
            + suggested
                .map(
                    parts ->
                        ". The values suggest --column time="
                            + parts
                            + ". If there is no header, number the others too, as in --column gust=NUMBER, and give --wind-unit")
                .orElse(""),
        nothing);
  }
}
