package dev.saltation.report.section;

import dev.saltation.method.Masses;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.Tally;
import dev.saltation.site.Phase;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Joins and sums the tallies that make a row of the workbook's calculation. */
final class Tallies {
  private Tallies() {}

  static List<Phase> phasesOf(Analysis analysis, Tally tally) {
    return analysis.study().site().filing().phases().stream()
        .filter(phase -> phase.span().holds(tally.span().untilMs()))
        .toList();
  }

  /** Joins neighbours that have the same key. */
  static List<List<Tally>> runs(List<Tally> tallies, Function<Tally, Object> key) {
    List<List<Tally>> runs = new ArrayList<>();
    for (Tally tally : tallies) {
      if (runs.isEmpty() || !key.apply(runs.get(runs.size() - 1).get(0)).equals(key.apply(tally))) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(tally);
    }
    return runs;
  }

  static Span spanOf(List<Tally> tallies) {
    return tallies.get(0).span().hull(tallies.get(tallies.size() - 1).span());
  }

  static Masses sum(List<Tally> tallies, Function<Tally, Masses> which) {
    return tallies.stream().map(which).reduce(Masses.ZERO, Masses::plus);
  }

  static double share(double part, double whole) {
    return whole > 0 ? part / whole : 1;
  }

  static boolean isSame(double one, double other) {
    return Math.abs(one - other) <= 1e-10 * Math.max(Math.abs(one), Math.abs(other));
  }
}
