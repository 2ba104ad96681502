package dev.saltation.report.air;

import dev.saltation.caution.CautionText;
import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.ConcentrationField;
import dev.saltation.dispersion.Grid;
import dev.saltation.dispersion.PollutionRose;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.inventory.Breakdown;
import dev.saltation.method.Pollutant;
import dev.saltation.place.Crs;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Chart;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Language;
import dev.saltation.site.AirQuality;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The report's chapter on the air at the receptors: its tables, its contours, and what the monitors
 * measured.
 */
public final class AirSection {

  private static final int MOST_SOURCES_A_RECEPTOR = 5;
  private static final int BY_DAY_UP_TO_DAYS = 92;
  private static final int CONTOURS = 5;
  private static final List<Double> LEVEL_STEPS = List.of(1.0, 3.0);

  private final Impact impact;
  private final SiteModel model;
  private final Site site;
  private final AirWords words;

  private final List<Impact.Row> totals = new ArrayList<>();
  private final List<Impact.Row> steps = new ArrayList<>();
  private final List<String> cautions = new ArrayList<>();
  private Impact.@Nullable Row worstDay;

  private AirSection(Study study, Language language) {
    impact = Impact.of(study);
    model = impact.model();
    site = model.site();
    words = AirWords.of(language, site, new CautionText(language.locale(), true));
  }

  /**
   * The chapter is empty unless a source and a receptor have a place, and some hour has a
   * concentration.
   *
   * @param cautions what the report's summary must say of it
   */
  public record Chapter(List<Block> blocks, List<String> cautions) {}

  public static Chapter of(Study study, Language language) {
    if (!SiteModel.isPossibleAt(study.site())) {
      return new Chapter(List.of(), List.of());
    }
    AirSection section = new AirSection(study, language);
    return new Chapter(section.blocks(), section.cautions);
  }

  private List<Block> blocks() {
    ConcentrationField field = new ConcentrationField(model);
    Breakdown by = site.filing().phases().size() > 1 ? Breakdown.PHASE : Breakdown.TOTAL;
    List<PeriodRows> gatherers =
        List.of(
            new PeriodRows(site, by, totals::add),
            new PeriodRows(site, Breakdown.DAY, this::keepIfWorst),
            new PeriodRows(
                site,
                impact.span().lengthMs() <= BY_DAY_UP_TO_DAYS * Millis.DAY
                    ? Breakdown.DAY
                    : Breakdown.MONTH,
                steps::add));
    ImpactSummary summary =
        impact.run(
            impact.span(),
            hour -> {
              field.add(hour.modelled());
              gatherers.forEach(rows -> rows.accept(hour));
            });
    gatherers.forEach(PeriodRows::finish);
    if (summary.monitors().isEmpty()
        && summary.totals().values().stream().allMatch(total -> total.validHours() == 0)) {
      return List.of();
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Paragraph(words.text("means.key", words.decimals(model.toNormalM3(), 3))));
    blocks.addAll(inputs());
    Optional.of(
            summary.standings().stream()
                .filter(standing -> !standing.isMeasured() && !standing.findings().isEmpty())
                .map(Standing::place)
                .distinct()
                .toList())
        .filter(receptors -> !receptors.isEmpty())
        .ifPresent(receptors -> cautions.add(words.text("summary", String.join(", ", receptors))));
    ImpactTables tables = new ImpactTables(model, summary, words);
    blocks.addAll(List.of(new Block.Caption(words.text("means")), tables.means(totals, by)));
    blocks.add(new Block.Warnings(words.text("limits"), ModelLimits.in(words.cautions())));
    Optional.of(words.cautions().of(impact.cautions(summary)))
        .filter(doubts -> !doubts.isEmpty())
        .ifPresent(doubts -> blocks.add(new Block.Warnings(words.text("doubts"), doubts)));
    blocks.addAll(tables.standings(summary.standings()));
    blocks.addAll(maps(field));
    blocks.addAll(
        List.of(
            new Block.Caption(words.text("shares")),
            tables.shares(totals, MOST_SOURCES_A_RECEPTOR)));
    summary
        .paired()
        .forEach(
            (receptor, paired) ->
                blocks.addAll(List.of(tables.comparison(receptor, paired), comparison(receptor))));
    summary.monitors().values().stream()
        .filter(monitor -> monitor.rose().hours() > 0)
        .forEach(monitor -> blocks.addAll(rose(monitor)));
    return blocks;
  }

  /** What a reviewer needs to repeat the modelling. */
  private List<Block> inputs() {
    Crs crs = site.places().crs();
    List<String> bySigmaTheta =
        site.air().stations().stream()
            .filter(mast -> mast.stability() == AirQuality.StabilityMethod.SIGMA_THETA)
            .map(mast -> words.station(site, mast.station()))
            .toList();
    int decimals = crs.equals(Crs.DEGREES) ? 5 : 0;
    return List.of(
        new Block.Paragraph(
            words.text("method")
                + (bySigmaTheta.isEmpty()
                    ? ""
                    : " " + words.text("method.sigma-theta", String.join(", ", bySigmaTheta)))),
        new Block.Caption(words.text("receptors", crs.toString())),
        Columns.of(List.copyOf(site.places().receptors().entrySet()))
            .text(words.text("receptor"), Map.Entry::getKey)
            .number(
                words.text("east"),
                decimals,
                each -> crs.coordinatesOf(each.getValue().at()).east())
            .number(
                words.text("north"),
                decimals,
                each -> crs.coordinatesOf(each.getValue().at()).north())
            .number(words.text("height"), 1, each -> each.getValue().heightM())
            .table());
  }

  private void keepIfWorst(Impact.Row day) {
    if (day.mean().modelled().ugM3(Pollutant.PM10)
        > (worstDay == null ? 0 : worstDay.mean().modelled().ugM3(Pollutant.PM10))) {
      worstDay = day;
    }
  }

  private List<Block> maps(ConcentrationField whole) {
    List<Chart> maps = new ArrayList<>();
    map(words.text("map.mean", unit()), whole.grid(Averaging.VALID_HOURS)).ifPresent(maps::add);
    if (worstDay != null) {
      Period day = Period.parse(worstDay.period());
      ConcentrationField field = new ConcentrationField(model);
      impact.forEachHour(impact.calendar().spanOf(day).cutBy(impact.span()), field::add);
      map(words.text("map.worst", words.own().language().period(day)), field.grid(Averaging.DAY))
          .ifPresent(maps::add);
    }
    return maps.isEmpty()
        ? List.of()
        : List.of(new Block.Charts(maps), new Block.Paragraph(words.text("map.key")));
  }

  /** Its levels are the highest of 1, 3, 10, 30 and so on that the field reaches. */
  private Optional<Chart> map(String title, Grid grid) {
    List<Double> reached =
        IntStream.rangeClosed(-2, 5)
            .boxed()
            .flatMap(
                power ->
                    LEVEL_STEPS.stream()
                        .map(
                            step ->
                                BigDecimal.valueOf(step).scaleByPowerOfTen(power).doubleValue()))
            .filter(level -> level < grid.highestUgM3() / 2)
            .toList();
    List<Grid.Contour> contours =
        reached.stream().skip(Math.max(0, reached.size() - CONTOURS)).map(grid::contour).toList();
    return Optional.<Chart>of(
            new Chart.Map(
                title,
                contours.stream()
                    .map(
                        contour ->
                            new Chart.Series(
                                "≥ " + words.own().language().number(contour.ugM3()),
                                List.of(contour.ugM3())))
                    .toList(),
                contours.stream().map(Grid.Contour::rings).toList(),
                site.places().sources().values().stream()
                    .flatMap(place -> place.lines().stream())
                    .map(line -> line.stream().map(model.plane()::offsetOf).toList())
                    .toList(),
                model.receptors(),
                grid.southWest(),
                grid.northEast()))
        .filter(unused -> !contours.isEmpty());
  }

  private Block comparison(String receptor) {
    List<Impact.Row> own = steps.stream().filter(row -> row.receptor().equals(receptor)).toList();
    return new Block.Charts(
        List.of(
            new Chart.Plot(
                words.text("comparison", receptor, unit()),
                own.stream()
                    .map(row -> words.own().language().period(Period.parse(row.period())))
                    .toList(),
                List.of(
                    new Chart.Series(
                        words.text("measured"),
                        own.stream().map(row -> row.mean().measuredUgM3(Pollutant.PM10)).toList()),
                    new Chart.Series(
                        words.text("modelled"),
                        own.stream()
                            .map(
                                row ->
                                    row.mean().modelled().ugM3(Pollutant.PM10)
                                        * model.toUnitOfNorm(Pollutant.PM10))
                            .toList())),
                true)));
  }

  private List<Block> rose(MonitorSummary monitor) {
    PollutionRose rose = monitor.rose();
    List<Double> bounds = PollutionRose.CLASSES_FROM_UG_M3;
    List<Chart.Series> classes =
        IntStream.rangeClosed(0, bounds.size())
            .mapToObj(
                index ->
                    new Chart.Series(
                        index == 0
                            ? "< " + words.decimals(bounds.get(0), 0)
                            : "≥ " + words.decimals(bounds.get(index - 1), 0),
                        rose.sharesPct(index)))
            .toList();
    List<Integer> sectors = IntStream.range(0, PollutionRose.SECTORS).boxed().toList();
    double outerPct =
        sectors.stream()
            .mapToDouble(
                sector -> classes.stream().mapToDouble(each -> each.values().get(sector)).sum())
            .max()
            .orElseThrow();
    String name = words.station(site, monitor.station());
    Columns<PollutionRose> means = Columns.of(List.of(rose));
    sectors.forEach(
        sector -> means.number(words.sectors().get(sector), 0, all -> all.meanUgM3(sector)));
    return List.of(
        new Block.Charts(
            List.of(
                new Chart.Rose(
                    words.text("rose", name),
                    words.text("rose.remark", words.decimals(rose.hours(), 0), unit()),
                    words.sectors(),
                    classes,
                    outerPct))),
        new Block.Caption(words.text("rose.table", name, unit())),
        means.table());
  }

  private String unit() {
    return site.air().unitOf(Pollutant.PM10);
  }
}
