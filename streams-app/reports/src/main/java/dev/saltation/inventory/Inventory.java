package dev.saltation.inventory;

import dev.saltation.method.Masses;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A site's emissions by source and period.
 *
 * @param from the start of the span covered, in local time; null, with {@code to}, where there is
 *     none
 * @param groups the ids of each group's sources, by the group's name
 * @param warnings what a reader must know before using the figures
 */
public record Inventory(
    String site,
    String name,
    Breakdown by,
    @Nullable String from,
    @Nullable String to,
    List<Row> rows,
    SortedMap<String, List<String>> groups,
    List<String> warnings,
    InventoryTerms terms) {
  /** One of particles alone, by the running figure. */
  public Inventory(
      String site,
      String name,
      Breakdown by,
      @Nullable String from,
      @Nullable String to,
      List<Row> rows,
      SortedMap<String, List<String>> groups,
      List<String> warnings) {
    this(site, name, by, from, to, rows, groups, warnings, InventoryTerms.PLAIN);
  }

  /** One source in one period. With no usable reading its masses are unknown, which is null. */
  public record Row(
      String source,
      String period,
      @Nullable Masses gross,
      @Nullable Masses net,
      @Nullable Double coveragePct) {}

  public List<Row> rowsOf(Collection<String> sources) {
    return rows.stream().filter(row -> sources.contains(row.source())).toList();
  }

  public Inventory warning(List<String> more) {
    return new Inventory(
        site,
        name,
        by,
        from,
        to,
        rows,
        groups,
        Stream.concat(warnings.stream(), more.stream()).toList(),
        terms);
  }

  public Inventory with(List<Row> otherRows, InventoryTerms otherTerms) {
    return new Inventory(site, name, by, from, to, otherRows, groups, warnings, otherTerms);
  }

  public List<Row> rowsIn(String period) {
    return rows.stream().filter(row -> row.period().equals(period)).toList();
  }

  /** Whether its rows may be summed into one figure. Those of several phases may not. */
  public boolean hasOneTotal() {
    return terms.phases().size() <= 1;
  }

  /** Some rows, parted into resuspension and combustion. Empty at a site with no gases. */
  public Map<String, List<Row>> byKind(List<Row> some) {
    Map<String, List<Row>> kinds = new LinkedHashMap<>();
    if (terms.hasGases()) {
      kinds.put(
          "resuspension",
          some.stream().filter(row -> !terms.combustion().contains(row.source())).toList());
      kinds.put(
          "combustion",
          some.stream().filter(row -> terms.combustion().contains(row.source())).toList());
      kinds.values().removeIf(List::isEmpty);
    }
    return kinds;
  }
}
