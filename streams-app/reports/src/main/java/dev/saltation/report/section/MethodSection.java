package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.Choices;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Pile;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Shape;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideMonth;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sources that share a formula: that formula once, the values that they share, and a row for
 * each.
 *
 * @param traces the largest first
 */
public record MethodSection(Analysis analysis, List<SourceTrace> traces, Wording words) {
  /**
   * These have a table or a column of their own, or are too long for a cell; the annex lists them.
   */
  private static final Set<String> SHOWN_ELSEWHERE =
      Set.of(
          "base_g_kwh",
          "kg_per_unit",
          "g_km",
          "kg_per_fuel",
          "speed_exponent",
          "unit",
          "guide",
          "sieve_pct",
          "material",
          "threshold_m_s",
          "base_area_m2",
          "facing_deg",
          "shape",
          "fuel_l_km",
          "fuel_l_per_unit",
          "disturbed");

  /** One for each formula that the site uses, in the order of the methods. */
  public static List<MethodSection> ofAll(Analysis analysis, Wording words) {
    return analysis.active().stream()
        .sorted(
            Comparator.comparing((SourceTrace trace) -> trace.source().isCombustion())
                .thenComparing(trace -> trace.source().method().isActivity())
                .thenComparing(trace -> Choices.spelling(trace.source().method())))
        .collect(
            Collectors.groupingBy(
                trace ->
                    FormulaLines.kindOf(
                        trace.source(), Phrases.inForce(trace.plan(), analysis.study()).get(0)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(traces -> new MethodSection(analysis, traces, words))
        .toList();
  }

  /** Whether no table of the body has the key's value as it was stated. */
  static boolean isLeftToTheAnnex(String key) {
    return Set.of(
            "sieve_pct",
            "material",
            "base_area_m2",
            "facing_deg",
            "height_m",
            "prevailing_wind_deg",
            "base_g_kwh",
            "g_km",
            "kg_per_fuel",
            "speed_exponent",
            "fuel_l_km",
            "fuel_l_per_unit")
        .contains(key);
  }

  public String title() {
    String kind = "method." + FormulaLines.kindOf(largest().source(), first(largest()));
    return words.has(kind) ? words.text(kind) : words.name("method", largest().source().method());
  }

  public List<Block> blocks() {
    Source source = largest().source();
    List<String> lines = new ArrayList<>(FormulaLines.inSymbols(source, first(largest()), words));
    if (source.method() != EmissionMethod.FACTOR
        && source.method() != EmissionMethod.VEHICLE_EXHAUST) {
      lines.add((traces.size() > 1 ? words.text("example", source.name()) + " " : "") + example());
    }
    Map<String, Map<SourceTrace, Cell>> values = values();
    List<String> shared =
        values.entrySet().stream()
            .filter(key -> isShared(key.getValue()))
            .map(key -> inASentence(key.getKey(), key.getValue().values().iterator().next()))
            .toList();
    values.values().removeIf(this::isShared);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                new Block.Paragraph(FormulaLines.about(source, words)), new Block.Workings(lines)));
    blocks.addAll(
        Phrases.captioned(
            words.text("method.table", title()),
            table(values),
            shared.isEmpty()
                ? ""
                : words.text(
                    traces.size() > 1 ? "shared" : "shared.one", String.join(" · ", shared)),
            traces.stream()
                    .anyMatch(
                        trace ->
                            trace.source().isActivity()
                                && Phrases.inForce(trace.plan(), analysis.study()).stream()
                                        .map(SourceParameters::formula)
                                        .distinct()
                                        .count()
                                    > 1)
                ? words.text("method.mean")
                : "",
            !analysis.totals().hasOneTotal()
                    && traces.stream()
                        .anyMatch(trace -> trace.source().declarations().phase() == null)
                ? words.text("method.phases")
                : ""));
    blocks.addAll(factors());
    blocks.addAll(new ParcelTable(analysis, traces, words).blocks());
    return blocks;
  }

  /**
   * The largest source's formula with its numbers put in: by the guide, that of its first month.
   */
  private String example() {
    List<GuideMonth> months =
        analysis.guideBySource().getOrDefault(largest().source().id(), List.of());
    if (!analysis.study().isByTheGuide() || months.isEmpty()) {
      return new FormulaLines(analysis.study(), largest().plan(), words)
          .withNumbers(first(largest()));
    }
    GuideMonth month = months.get(0);
    return words.formula(
        "%s, %s: %s × (%s/1.5) × (%s/15) × %s ha × %s × (1 − %s/%s) × %s = %s kg",
        words.language().period(month.month(analysis.study())),
        words.name("size", Pollutant.PM10),
        month.formula().k().pm10Kg(),
        month.formula().siltPct(),
        month.windyPct(),
        month.parameters().areaM2() / 10_000,
        month.days(),
        month.wetDays(),
        month.days(),
        month.leftByControls(),
        month.net().pm10Kg());
  }

  /** A heading such as "Silt s, %" and its value, as "Silt s: 8.5 %". */
  private String inASentence(String heading, Cell value) {
    int comma = heading.lastIndexOf(", ");
    String shown = words.language().printed(value);
    return comma < 0
        ? heading + ": " + shown
        : heading.substring(0, comma) + ": " + shown + "\u00a0" + heading.substring(comma + 2);
  }

  private boolean isShared(Map<SourceTrace, Cell> cells) {
    return cells.size() == traces.size() && Set.copyOf(cells.values()).size() == 1;
  }

  /** Each source's value, under the heading of what it is. */
  private Map<String, Map<SourceTrace, Cell>> values() {
    ParameterTables tables = new ParameterTables(analysis.study().span(), words);
    Map<String, Map<SourceTrace, Cell>> values = new LinkedHashMap<>();
    for (SourceTrace trace : traces) {
      Source source = trace.source();
      List<SourceParameters> all = Phrases.inForce(trace.plan(), analysis.study());
      Map<String, List<Cell>> overTime = new LinkedHashMap<>();
      BiConsumer<String, Cell> add =
          (key, cell) ->
              overTime.computeIfAbsent(words.text(key), unused -> new ArrayList<>()).add(cell);
      for (SourceParameters parameters : all) {
        parameters.listed().stream()
            .filter(
                parameter ->
                    !SHOWN_ELSEWHERE.contains(parameter.key())
                        && mattersTo(source, parameter.key()))
            .forEach(
                parameter ->
                    add.accept(
                        parameter.key().equals("wind_m_s") && source.windStations().isEmpty()
                            ? "key.wind_m_s.declared"
                            : "key." + parameter.key(),
                        tables.value(parameter)));
        if (parameters.formula() instanceof Pile pile) {
          add.accept(
              "key.shape",
              Cell.of(
                  words.name("choice", pile.shape())
                      + (pile.shape() == Shape.OVAL && !Double.isNaN(pile.prevailingWindDeg())
                          ? " " + pile.type(Double.NaN)
                          : "")));
          add.accept("key.threshold_m_s", Cell.of(pile.thresholdMS(), 2));
          add.accept("key.disturbed", Cell.of(tables.briefly(parameters.disturbed())));
        }
      }
      Stream.concat(
              source.windStations().stream().limit(1),
              Stream.of(source.rainStation()).filter(id -> source.takesRain()))
          .findFirst()
          .ifPresent(
              id ->
                  add.accept(
                      "station",
                      Cell.of(requireNonNull(analysis.study().site().stations().get(id)).name())));
      if (source.isActivity()) {
        add.accept("basis.heading", Cell.of(words.text(FigureNotes.basisOf(trace.plan()))));
      }
      overTime.forEach(
          (heading, cells) ->
              values
                  .computeIfAbsent(heading, unused -> new LinkedHashMap<>())
                  .put(trace, range(cells)));
    }
    return values;
  }

  private boolean mattersTo(Source source, String key) {
    return switch (key) {
      case "rain", "dries_in", "wet_after_mm" ->
          source.takesRain()
              && !(analysis.study().isByTheGuide()
                  && analysis.study().site().filing().correctsRainYearly()
                  && !source.erodes());
      case "height_m", "prevailing_wind_deg" -> false;
      case "area_m2" -> !source.method().isActivity();
      default -> true;
    };
  }

  /** A value that changes shows its lowest and its highest. */
  private Cell range(List<Cell> cells) {
    List<Cell> distinct = cells.stream().distinct().toList();
    if (distinct.size() == 1) {
      return distinct.get(0);
    }
    if (distinct.stream().allMatch(Cell.Amount.class::isInstance)) {
      DoubleSummaryStatistics numbers =
          distinct.stream().mapToDouble(cell -> ((Cell.Amount) cell).value()).summaryStatistics();
      return new Cell.Range(roughly(numbers.getMin()), roughly(numbers.getMax()));
    }
    return Cell.of(
        distinct.stream().map(words.language()::printed).collect(Collectors.joining(" → ")));
  }

  private static double roughly(double value) {
    return value >= 1000
        ? Math.rint(value)
        : BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
  }

  private Block.Table table(Map<String, Map<SourceTrace, Cell>> values) {
    MassUnit unit = MassUnit.of(analysis);
    boolean isActivity = largest().source().isActivity();
    boolean hasOneUnit = traces.stream().map(this::unitOf).distinct().count() == 1;
    Columns<SourceTrace> columns =
        Columns.of(traces)
            .text(words.text("source"), trace -> trace.source().name())
            .text(
                words.text("phase"),
                trace -> requireNonNullElse(trace.source().declarations().phase(), ""))
            .onlyIfAny(
                trace ->
                    !analysis.totals().hasOneTotal()
                        && trace.source().declarations().phase() != null);
    values.forEach(
        (heading, cells) -> columns.cell(heading, trace -> cells.getOrDefault(trace, Cell.BLANK)));
    if (isActivity) {
      String per = hasOneUnit ? unitOf(largest()) : words.text("unit.unit");
      columns
          .cell(
              words.text("activity.quantity", per),
              trace -> Cell.of(quantity(trace), quantity(trace) < 10 ? 3 : 1))
          .text(words.text("key.unit"), this::unitOf)
          .onlyIfAny(trace -> !hasOneUnit)
          .cell(
              words.text("activity.factor", per),
              trace -> Cell.significant(factorKg(trace, Pollutant.PM10), 4));
    }
    columns
        .under(unit.heading(words.name("size", Pollutant.PM10)))
        .summed(
            words.text("gross"),
            unit.decimals(),
            trace -> InventoryColumns.kg(total(trace).gross(), Pollutant.PM10) / unit.inKg())
        .summed(
            words.text("net"),
            unit.decimals(),
            trace -> InventoryColumns.kg(total(trace).net(), Pollutant.PM10) / unit.inKg());
    return traces.size() > 1 && analysis.totals().hasOneTotal()
        ? columns.tableWithTotal(words.text("total"))
        : columns.table();
  }

  /** Of an exhaust or a given factor that has more than PM10. */
  private List<Block> factors() {
    Source source = largest().source();
    List<Pollutant> pollutants =
        SourceTree.estimated(analysis).stream()
            .filter(
                pollutant ->
                    traces.stream()
                        .anyMatch(trace -> !Double.isNaN(first(trace).nothing().stated(pollutant))))
            .toList();
    if (!(source.method().isExhaust() || source.method() == EmissionMethod.FACTOR)
        || pollutants.size() < 2) {
      return List.of();
    }
    Columns<SourceTrace> columns =
        Columns.of(traces)
            .text(words.text("source"), trace -> trace.source().name())
            .text(words.text("key.unit"), trace -> "g/" + unitOf(trace));
    pollutants.forEach(
        pollutant ->
            columns.cell(
                words.name("size", pollutant),
                trace -> Cell.significant(1000 * factorKg(trace, pollutant), 4)));
    return Phrases.captioned(words.text("method.factors", title()), columns.table());
  }

  /** The mean over the work that was done. */
  private double factorKg(SourceTrace trace, Pollutant pollutant) {
    return quantity(trace) > 0
        ? InventoryColumns.kg(total(trace).gross(), pollutant) / quantity(trace)
        : ((ActivityFactor) first(trace).formula()).working(pollutant).value();
  }

  private static double quantity(SourceTrace trace) {
    return trace.tallies().stream().mapToDouble(Tally::quantity).sum();
  }

  private String unitOf(SourceTrace trace) {
    return first(trace).formula() instanceof ActivityFactor factor
        ? Phrases.unit(factor, words)
        : "";
  }

  private Inventory.Row total(SourceTrace trace) {
    return analysis.total(trace.source().id());
  }

  private SourceTrace largest() {
    return traces.get(0);
  }

  private SourceParameters first(SourceTrace trace) {
    return Phrases.inForce(trace.plan(), analysis.study()).get(0);
  }
}
