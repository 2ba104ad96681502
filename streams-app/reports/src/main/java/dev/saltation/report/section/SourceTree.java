package dev.saltation.report.section;

import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Expression;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sources of one part, under subtotals that nest: resuspension and combustion, within those
 * each source's first group or else its method, and the largest first. Every sum is an expression
 * over the rows below it.
 */
final class SourceTree {
  /** Gives one source's mass in a part, in the unit of the table. */
  interface Leaves {
    Expression of(Inventory.Row row, Pollutant pollutant, boolean isGross);
  }

  /** A source, or a sum. */
  final class Node {
    final String name;
    final List<Inventory.Row> rows;
    final List<Node> children;
    private final MassLine line;
    private final Map<List<Object>, Expression> masses = new HashMap<>();

    private Node(String name, List<Inventory.Row> rows, List<Node> children) {
      this.name = name;
      this.rows = rows;
      this.children = children;
      line = MassLine.sum(name, rows);
    }

    Expression mass(Pollutant pollutant, boolean isGross) {
      Expression known = masses.get(List.of(pollutant, isGross));
      if (known == null) {
        known =
            Double.isNaN(subtotal(isGross).atLeast().kg(pollutant))
                    || Double.isNaN(line.netPm10Kg())
                ? Expression.of(Double.NaN)
                : children.isEmpty()
                    ? leaves.of(rows.get(0), pollutant, isGross)
                    : Expression.sum(
                        children.stream()
                            .map(child -> child.mass(pollutant, isGross))
                            .filter(mass -> !Double.isNaN(mass.value()))
                            .toList());
        masses.put(List.of(pollutant, isGross), known);
      }
      return known;
    }

    Cell cell(Pollutant pollutant, boolean isGross, int decimals) {
      // A source that emits no gas has a true zero, which would only crowd the table.
      return !pollutant.isParticleSize()
              && rows.stream()
                  .allMatch(row -> row.net() == null || !row.net().otherKg().containsKey(pollutant))
          ? Cell.BLANK
          : Cell.live(
              mass(pollutant, isGross),
              decimals,
              subtotal(isGross).isPartialIn(pollutant) ? Cell.Mark.AT_LEAST : Cell.Mark.NONE);
    }

    Subtotal subtotal(boolean isGross) {
      return isGross ? line.gross() : line.net();
    }

    double netPm10Kg() {
      return Double.isNaN(line.netPm10Kg()) ? -1 : line.netPm10Kg();
    }
  }

  private record Placed(Node node, int depth) {}

  private final Study study;
  private final Wording words;
  private final Leaves leaves;
  private final List<Pollutant> pollutants;
  final Node total;

  SourceTree(Analysis analysis, Analysis.Part part, Leaves leaves, Wording words) {
    study = analysis.study();
    this.words = words;
    this.leaves = leaves;
    pollutants = estimated(analysis);
    total =
        new Node(
            words.text("total"),
            part.rows(),
            split(
                part.rows(),
                this::kindOf,
                ofKind ->
                    split(
                        ofKind,
                        this::groupOf,
                        ofGroup ->
                            largestFirst(
                                ofGroup.stream()
                                    .map(
                                        row ->
                                            new Node(
                                                source(row).name(), List.of(row), List.of()))))));
  }

  /** With each source's kilograms as they were calculated. */
  static SourceTree of(
      Analysis analysis, Analysis.Part part, DoubleUnaryOperator fromKg, Wording words) {
    return new SourceTree(
        analysis,
        part,
        (row, pollutant, isGross) ->
            Expression.of(
                fromKg.applyAsDouble(
                    InventoryColumns.kg(isGross ? row.gross() : row.net(), pollutant))),
        words);
  }

  /** PM10, and each pollutant that any source estimates. */
  static List<Pollutant> estimated(Analysis analysis) {
    List<Inventory.Row> rows = analysis.partsOf(analysis.totals()).get(0).rows();
    return Stream.of(Pollutant.values())
        .filter(
            pollutant ->
                pollutant == Pollutant.PM10
                    || rows.stream()
                        .anyMatch(
                            row -> row.net() != null && !Double.isNaN(row.net().stated(pollutant))))
        .filter(pollutant -> pollutant != Pollutant.TSP || !lacksMostTsp(analysis))
        .toList();
  }

  /**
   * Whether so few sources estimate TSP that its sum would be less than that of PM10, which is a
   * part of it.
   */
  static boolean lacksMostTsp(Analysis analysis) {
    Subtotal gross = Subtotal.of(analysis.totals().rows(), Inventory.Row::gross);
    return gross.isPartialIn(Pollutant.TSP) && gross.atLeast().tspKg() < gross.atLeast().pm10Kg();
  }

  /** Resuspension and combustion, where the part has both. */
  List<Node> kinds() {
    return total.children.size() > 1 ? total.children : List.of();
  }

  /** Whether some subtotal of the table is of just these sources. */
  boolean sums(Set<String> sources) {
    return total.children.stream()
        .flatMap(kind -> Stream.concat(Stream.of(kind), kind.children.stream()))
        .anyMatch(
            node ->
                node.rows.stream()
                    .map(Inventory.Row::source)
                    .collect(Collectors.toSet())
                    .equals(sources));
  }

  /** A sum of one thing is left out, unless a workbook needs its cell. */
  Block.Table table(String unit, int decimals, boolean withEverySum) {
    List<Placed> lines = new ArrayList<>();
    place(total, 0, withEverySum, lines);
    Columns<Placed> columns =
        Columns.of(lines)
            .cell(
                words.text("source"),
                line -> new Cell.Label(line.node.name, line.depth, !line.node.children.isEmpty()))
            .under(words.text("gross") + ", " + unit)
            .cell(
                words.name("size", Pollutant.PM10),
                line -> line.node.cell(Pollutant.PM10, true, decimals))
            .under(words.text("net-emission") + ", " + unit);
    pollutants.forEach(
        pollutant ->
            columns.cell(
                words.name("size", pollutant), line -> line.node.cell(pollutant, false, decimals)));
    return columns
        .under("")
        .live(
            words.text("share-of-pm10"),
            1,
            line ->
                line.node
                    .mass(Pollutant.PM10, false)
                    .over(total.mass(Pollutant.PM10, false))
                    .times(100))
        .cell(
            words.text("coverage-pct"),
            line ->
                line.node.children.isEmpty() && !line.node.rows.isEmpty()
                    ? Phrases.coverage(line.node.rows.get(0).coveragePct())
                    : Cell.BLANK)
        .onlyIfAny(
            line ->
                !study.premise().isProjection()
                    && line.node.rows.stream().anyMatch(row -> row.coveragePct() != null))
        .tableClosedBy(List.of(new Placed(total, 0)));
  }

  private void place(Node parent, int depth, boolean withEverySum, List<Placed> lines) {
    for (Node node : parent.children) {
      boolean isShown =
          node.children.isEmpty()
              || withEverySum
              || (parent.children.size() > 1 && (node.rows.size() > 1 || parent.equals(total)));
      if (isShown) {
        lines.add(new Placed(node, depth));
      }
      place(node, isShown ? depth + 1 : depth, withEverySum, lines);
    }
  }

  private List<Node> split(
      List<Inventory.Row> rows,
      Function<Inventory.Row, String> name,
      Function<List<Inventory.Row>, List<Node>> children) {
    return largestFirst(
        rows.stream()
            .collect(Collectors.groupingBy(name, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(
                named ->
                    new Node(named.getKey(), named.getValue(), children.apply(named.getValue()))));
  }

  private static List<Node> largestFirst(Stream<Node> nodes) {
    return nodes.sorted(Comparator.comparingDouble(node -> -node.netPm10Kg())).toList();
  }

  private String kindOf(Inventory.Row row) {
    return words.text(source(row).isCombustion() ? "combustion" : "resuspension");
  }

  private String groupOf(Inventory.Row row) {
    return source(row).groups().stream()
        .findFirst()
        .orElseGet(() -> words.name("method", source(row).method()));
  }

  private Source source(Inventory.Row row) {
    return study.source(row.source()).source();
  }
}
