package dev.saltation.inventory;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numeric columns of an inventory, under the names that they have in CSV and JSON. */
public final class InventoryColumns {
  /** Its value is NaN where it is unknown or not estimated. */
  public record Column(String name, ToDoubleFunction<Inventory.Row> value) {}

  private InventoryColumns() {}

  /** Those of the CSV, in order. The gases come last, so that the others keep their places. */
  public static List<Column> of(Inventory inventory) {
    List<Column> columns = new ArrayList<>(grossAndNet(Pollutant.PARTICLES));
    columns.add(
        new Column("coverage_pct", row -> requireNonNullElse(row.coveragePct(), Double.NaN)));
    if (inventory.by() == Breakdown.PHASE) {
      columns.addAll(rates(inventory.terms()));
    }
    columns.addAll(net(inventory.terms().gases()));
    return columns;
  }

  public static List<Column> grossAndNet(List<Pollutant> pollutants) {
    return Stream.concat(
            pollutants.stream()
                .map(
                    pollutant ->
                        new Column(
                            "gross_" + pollutant.id() + "_kg", row -> kg(row.gross(), pollutant))),
            net(pollutants).stream())
        .toList();
  }

  public static List<Column> net(List<Pollutant> pollutants) {
    return pollutants.stream()
        .map(pollutant -> new Column(pollutant.id() + "_kg", row -> kg(row.net(), pollutant)))
        .toList();
  }

  /** The net rates of a row whose period is a phase. */
  static List<Column> rates(InventoryTerms terms) {
    return Stream.concat(Pollutant.PARTICLES.stream(), terms.gases().stream())
        .flatMap(
            pollutant ->
                Stream.of(
                    new Column(
                        pollutant.id() + "_t_per_year",
                        row -> terms.phase(row.period()).tonnesAYear(kg(row.net(), pollutant))),
                    new Column(
                        pollutant.id() + "_kg_per_day",
                        row -> terms.phase(row.period()).kgADay(kg(row.net(), pollutant)))))
        .toList();
  }

  public static double kg(@Nullable Masses masses, Pollutant pollutant) {
    return masses == null ? Double.NaN : masses.kg(pollutant);
  }
}
