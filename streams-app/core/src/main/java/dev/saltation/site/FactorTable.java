package dev.saltation.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.saltation.input.Choices;
import dev.saltation.method.Pollutant;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the tables of published factors, which are CSV files in {@code resources/factors}. No cell
 * holds a comma.
 */
record FactorTable(List<FactorTable.Row> rows) {
  /** The cells of one row, by their headings. */
  record Row(Map<String, String> cells) {
    String text(String heading) {
      return requireNonNull(cells.get(heading), heading);
    }

    /** NaN for an empty cell. */
    double number(String heading) {
      return text(heading).isEmpty() ? Double.NaN : Double.parseDouble(text(heading));
    }

    Pollutant pollutant() {
      return Pollutant.withId(text("pollutant"));
    }

    String citation() {
      return text("source");
    }

    /** The band is an interval such as {@code [75;130)}, and an empty one holds every power. */
    boolean holdsPower(double powerKw) {
      String band = text("power_kw");
      if (band.isEmpty()) {
        return true;
      }
      double lowKw = Double.parseDouble(band.substring(1, band.indexOf(';')));
      double highKw = Double.parseDouble(band.substring(band.indexOf(';') + 1, band.length() - 1));
      return (band.startsWith("[") ? powerKw >= lowKw : powerKw > lowKw)
          && (band.endsWith("]") ? powerKw <= highKw : powerKw < highKw);
    }
  }

  static FactorTable load(String name) {
    try (InputStream in =
        requireNonNull(FactorTable.class.getResourceAsStream("/factors/" + name + ".csv"))) {
      List<String[]> lines =
          new String(in.readAllBytes(), UTF_8).lines().map(line -> line.split(",", -1)).toList();
      String[] headings = lines.get(0);
      return new FactorTable(
          lines.stream()
              .skip(1)
              .map(
                  cells ->
                      new Row(
                          IntStream.range(0, headings.length)
                              .boxed()
                              .collect(
                                  Collectors.toUnmodifiableMap(
                                      column -> headings[column], column -> cells[column]))))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Row> where(String heading, String value) {
    return rows.stream().filter(row -> row.text(heading).equals(value)).toList();
  }

  /** The value of a column that the word names, or a refusal that lists them all. */
  String choice(String heading, String word) {
    return Choices.parse(
        rows.stream().map(row -> row.text(heading)).distinct().toList(), value -> value, word);
  }
}
