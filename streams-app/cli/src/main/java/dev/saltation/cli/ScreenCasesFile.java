package dev.saltation.cli;

import dev.saltation.dispersion.Stability;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.report.air.ScreenCase;
import dev.saltation.stationfile.cell.DecimalMark;
import dev.saltation.stationfile.cell.Numbers;
import dev.saltation.stationfile.table.Input;
import dev.saltation.stationfile.table.Packing;
import dev.saltation.stationfile.table.Row;
import dev.saltation.stationfile.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a table of screening runs, with a column for each of their inputs. */
final class ScreenCasesFile {

  private static final int MOST_CASES = 10_000;
  private static final String CLASS = "given_class";
  private static final String MIXING = "mixing";
  private static final String KIND = "source";
  private static final List<String> LABELS = List.of("case", "origin");

  private static final List<String> INPUTS =
      Stream.concat(
              Stream.of(ScreenCase.Quantity.values()).map(ScreenCase.Quantity::column),
              Stream.of(CLASS, MIXING, KIND))
          .toList();

  /** Those of an earlier run, which may stand in the same table. */
  private static final List<String> RESULTS =
      List.of(
          "conc_ug_m3",
          "class",
          "wind_m_s",
          "mixing_height_m",
          "angle_deg",
          "day_ug_m3",
          "year_ug_m3",
          "too_close",
          "tolerance_pct",
          "note");

  private record Heading(Table table, Row names) {}

  private ScreenCasesFile() {}

  /**
   * The cases in the order of their rows. A bad row refuses the file, since a row's place tells
   * which case it is.
   */
  static List<Map.Entry<String, ScreenCase>> read(Path file, Consumer<String> warnings) {
    try (Input input = Input.of(file)) {
      Heading header =
          Packing.find(
              input,
              ways ->
                  ways.stream()
                      .flatMap(
                          table ->
                              table.head().stream()
                                  .filter(row -> names(row).contains("distance_m"))
                                  .map(row -> new Heading(table, row)))
                      .findFirst(),
              "header with the column distance_m");
      List<String> names = names(header.names);
      for (String name : names) {
        if (INPUTS.contains(name) && Collections.frequency(names, name) > 1) {
          throw new BadInputException(
              file + ":" + header.names.line() + ": the column " + name + " comes twice");
        }
        if (!name.isEmpty()
            && Stream.of(INPUTS, RESULTS, LABELS).noneMatch(known -> known.contains(name))) {
          warnings.accept(
              file
                  + ": the column "
                  + Row.quote(name)
                  + " is not read; "
                  + Choices.hint(name, INPUTS));
        }
      }
      List<Map.Entry<String, ScreenCase>> cases = new ArrayList<>();
      header.table.forEachBelow(
          header.names.line(),
          row -> {
            try {
              if (cases.size() == MOST_CASES) {
                throw new IllegalArgumentException(
                    "a table may have at most " + MOST_CASES + " cases");
              }
              if (!row.cell(0).startsWith("#") && !names(row).equals(names)) {
                cases.add(
                    Map.entry(
                        LABELS.stream()
                            .map(label -> cell(row, names, label))
                            .filter(label -> !label.isEmpty())
                            .findFirst()
                            .orElse(Integer.toString(cases.size() + 1)),
                        parse(row, names)));
              }
            } catch (IllegalArgumentException e) {
              throw new BadInputException(file + ":" + row.line() + ": " + e.getMessage(), e);
            }
          });
      if (cases.isEmpty()) {
        throw new BadInputException(file + ": there are no rows below the header");
      }
      return cases;
    }
  }

  static boolean isBrodes(String mixing) {
    return Choices.parse(List.of("regulatory", "brode"), word -> word, mixing).equals("brode");
  }

  private static ScreenCase parse(Row row, List<String> names) {
    if (row.filledSize() > names.size()) {
      throw new IllegalArgumentException(
          "it has more cells than the header; a number with a decimal comma needs quotes");
    }
    Map<ScreenCase.Quantity, Double> numbers = new EnumMap<>(ScreenCase.Quantity.class);
    // Beside a decimal comma, a point may mark thousands too.
    boolean hasComma =
        Stream.of(ScreenCase.Quantity.values())
            .anyMatch(quantity -> cell(row, names, quantity.column()).contains(","));
    for (ScreenCase.Quantity quantity : ScreenCase.Quantity.values()) {
      String cell = cell(row, names, quantity.column());
      double number = Numbers.parse(cell, DecimalMark.UNKNOWN);
      if (!cell.isEmpty() && (Double.isNaN(number) || (Numbers.hasTwoReadings(cell) && hasComma))) {
        throw new IllegalArgumentException(
            quantity.column()
                + " is "
                + Row.quote(cell)
                + "; write a number with a decimal point, and no mark between its thousands");
      }
      if (!cell.isEmpty()) {
        numbers.put(quantity, number);
      }
    }
    String givenClass = cell(row, names, CLASS);
    ScreenCase run =
        new ScreenCase(
                numbers,
                !cell(row, names, MIXING).isEmpty() && isBrodes(cell(row, names, MIXING)),
                givenClass.isEmpty()
                    ? null
                    : Choices.parse(
                        List.of(Stability.values()),
                        Stability::name,
                        givenClass.toUpperCase(Locale.ROOT)))
            .checked(ScreenCase.Quantity::column);
    String kind = cell(row, names, KIND);
    if (!kind.isEmpty() && !kind.equalsIgnoreCase(run.isArea() ? "area" : "volume")) {
      throw new IllegalArgumentException(
          "source is "
              + Row.quote(kind)
              + ", but its sizes are those of "
              + (run.isArea() ? "an area" : "a volume"));
    }
    return run;
  }

  private static String cell(Row row, List<String> names, String name) {
    return names.contains(name) ? row.cell(names.indexOf(name)) : "";
  }

  private static List<String> names(Row row) {
    return row.cells().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }
}
