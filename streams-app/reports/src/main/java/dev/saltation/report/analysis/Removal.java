package dev.saltation.report.analysis;

import static java.util.Objects.requireNonNull;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.ledger.Variation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The PM10 emission that one control, or the rain, prevented at a source. Controls are applied one
 * by one in name order, and the rain last, so a source's removals add up to gross minus net.
 *
 * @param control null for the rain
 */
public record Removal(String source, @Nullable String control, double pm10Kg) {
  public static List<Removal> of(Study study) {
    return of(
        study,
        study.isByTheGuide() ? study.totalsWith(Variation.NONE) : study.inventory(Breakdown.TOTAL));
  }

  /** For a caller that has the totals by the chosen figure. */
  public static List<Removal> of(Study study, Inventory filed) {
    List<Inventory.Row> totals = filed.rows().stream().filter(row -> row.gross() != null).toList();
    Map<String, Double> leftKg = new HashMap<>();
    SortedMap<String, Set<String>> sourcesByControl = new TreeMap<>();
    for (Inventory.Row row : totals) {
      leftKg.put(row.source(), requireNonNull(row.gross()).pm10Kg());
      study
          .source(row.source())
          .parameters()
          .values()
          .flatMap(parameters -> parameters.controls().stream())
          .forEach(
              control ->
                  sourcesByControl
                      .computeIfAbsent(control.name(), unused -> new HashSet<>())
                      .add(row.source()));
    }
    List<Removal> removals = new ArrayList<>();
    sourcesByControl.forEach(
        (name, sources) -> {
          Variation soFar =
              new Variation(
                  source -> sources.contains(source.id()),
                  1,
                  parameters ->
                      parameters.dryWithOnly(control -> control.name().compareTo(name) <= 0));
          study
              .totalsWith(soFar)
              .rowsOf(sources)
              .forEach(row -> removals.add(lowering(leftKg, row, name)));
        });
    totals.stream()
        .filter(
            row ->
                study.source(row.source()).source().takesRain()
                    || (study.isByTheGuide()
                        && study.site().filing().correctsRainYearly()
                        && study.source(row.source()).source().method().usesRain()))
        .forEach(row -> removals.add(lowering(leftKg, row, null)));
    removals.sort(Comparator.comparing(Removal::source));
    return removals;
  }

  private static Removal lowering(
      Map<String, Double> leftKg, Inventory.Row after, @Nullable String control) {
    double afterKg = requireNonNull(after.net()).pm10Kg();
    return new Removal(
        after.source(), control, requireNonNull(leftKg.put(after.source(), afterKg)) - afterKg);
  }
}
