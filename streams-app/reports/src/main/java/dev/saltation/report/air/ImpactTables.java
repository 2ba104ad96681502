package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.dispersion.Concentrations;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.inventory.Breakdown;
import dev.saltation.method.Pollutant;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.site.AirNorm;
import dev.saltation.site.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of an impact, which the terminal and the report share. */
record ImpactTables(SiteModel model, ImpactSummary summary, AirWords words) {

  /** With no source it stands for a row to which none gave anything, or that has no figure. */
  private record Share(Impact.Row row, @Nullable String source, Concentrations given) {}

  Block.Table means(List<Impact.Row> rows, Breakdown by) {
    Columns<Impact.Row> table =
        Columns.of(rows)
            .text(words.text("receptor"), Impact.Row::receptor)
            .text(words.text("period"), Impact.Row::period)
            .onlyIfAny(row -> by != Breakdown.TOTAL)
            .text(words.text("main-source"), this::mainSource);
    for (Pollutant pollutant : pollutants()) {
      table.cell(words.nameOf(pollutant) + " µg/m³", row -> modelled(row, pollutant, 1, by));
      if (pollutant == Pollutant.PM10) {
        table.cell(
            words.nameOf(pollutant) + " µg/m³N",
            row -> modelled(row, pollutant, model.toNormalM3(), by));
      }
    }
    table.under(words.text("measured"));
    for (Pollutant size : List.of(Pollutant.PM10, Pollutant.PM25)) {
      table
          .number(
              words.nameOf(size) + " " + model.site().air().unitOf(size),
              1,
              row -> row.mean().measuredUgM3(size))
          .onlyIfAny(row -> !Double.isNaN(row.mean().measuredUgM3(size)));
    }
    return table
        .under(words.text("hours"))
        .number(words.text("hours.valid"), 0, row -> row.mean().validHours())
        .onlyIfAny(row -> by != Breakdown.HOUR)
        .number(words.text("hours.partial"), 0, row -> row.mean().hours(ModelledHour.State.PARTIAL))
        .onlyIfAny(row -> by != Breakdown.HOUR && summary.hasPartialHours())
        .number(words.text("hours.calm"), 0, row -> row.mean().hours(ModelledHour.State.CALM))
        .onlyIfAny(row -> by != Breakdown.HOUR)
        .number(words.text("hours.missing"), 0, row -> row.mean().hours(ModelledHour.State.MISSING))
        .onlyIfAny(row -> by != Breakdown.HOUR)
        .table();
  }

  /** Up to so many of each row's sources. */
  Block.Table shares(List<Impact.Row> rows, int most) {
    Columns<Share> table =
        Columns.of(
                rows.stream()
                    .flatMap(
                        row ->
                            row.mean().bySource().isEmpty()
                                ? Stream.of(new Share(row, null, row.mean().modelled()))
                                : row.mean().bySource().stream()
                                    .limit(most)
                                    .map(
                                        source ->
                                            new Share(row, source.getKey(), source.getValue())))
                    .toList())
            .text(words.text("receptor"), share -> share.row.receptor())
            .text(words.text("period"), share -> share.row.period())
            .onlyIfAny(share -> !share.row.period().equals("total"))
            .text(
                words.text("source"),
                share ->
                    share.source == null
                        ? mainSource(share.row)
                        : words.source(model.site(), share.source))
            .number(
                words.text("share"),
                1,
                share -> ImpactFields.sharePct(share.given, share.row.mean()));
    pollutants()
        .forEach(
            pollutant ->
                table.number(
                    words.nameOf(pollutant) + " µg/m³", 2, share -> share.given.ugM3(pollutant)));
    return table.table();
  }

  /** A table for each pollutant that has a norm, which closes with the norm's values. */
  List<Block> standings(List<Standing> all) {
    Site site = model.site();
    List<Block> blocks = new ArrayList<>();
    site.air()
        .norms()
        .forEach(
            (pollutant, norm) -> {
              List<Standing> standings =
                  all.stream().filter(standing -> standing.pollutant() == pollutant).toList();
              if (!standings.isEmpty()) {
                blocks.add(
                    new Block.Caption(
                        words.text(
                            "standing",
                            words.nameOf(pollutant),
                            requireNonNullElse(site.air().ownNorms(), words.text("norms.chile")),
                            site.air().unitOf(pollutant))));
                blocks.add(standings(standings, norm));
                blocks.add(
                    new Block.Paragraph(
                        words.text("standing.key")
                            + (standings.stream().anyMatch(this::isLowerBound)
                                ? " " + words.text("standing.lower-bound")
                                : "")));
                List<Standing> remarked =
                    standings.stream().filter(standing -> !remark(standing).isEmpty()).toList();
                if (!remarked.isEmpty()) {
                  blocks.add(
                      Columns.of(remarked)
                          .text(words.text("place"), this::place)
                          .text(words.text("year"), each -> Integer.toString(each.year().year()))
                          .text(words.text("remark"), this::remark)
                          .table());
                }
              }
            });
    return blocks;
  }

  Block comparison(String receptor, ImpactSummary.Paired paired) {
    Site site = model.site();
    return new Block.Paragraph(
        words.text(
                paired.modelledSum() > paired.measuredSum() ? "comparison.above" : "comparison.key",
                words.decimals(paired.hours(), 0),
                words.station(
                        site,
                        requireNonNull(
                            requireNonNull(site.places().receptors().get(receptor)).monitor()))
                    + " ("
                    + receptor
                    + ")",
                words.decimals(paired.measuredSum() / paired.hours(), 1),
                words.decimals(paired.modelledSum() / paired.hours(), 1),
                site.air().unitOf(Pollutant.PM10),
                words.decimals(100 * paired.modelledSum() / paired.measuredSum(), 0))
            + (summary.omits(receptor, Pollutant.PM10)
                ? " " + words.text("comparison.omits")
                : ""));
  }

  private Block.Table standings(List<Standing> standings, AirNorm norm) {
    Block.Table table =
        Columns.of(standings)
            .text(words.text("place"), this::place)
            .text(words.text("year"), each -> Integer.toString(each.year().year()))
            .number(words.text("days"), 0, each -> each.year().days())
            .cell(
                words.text("highest.hour"), each -> figure(each, each.year().highestHourUgM3(), 1))
            .cell(words.text("highest.day"), each -> figure(each, each.year().highestDayUgM3(), 1))
            .cell(
                words.text("percentile", norm.percentile()),
                each -> figure(each, each.year().percentileUgM3(), 2))
            .number(
                words.text("days.above"),
                0,
                each -> Double.isNaN(norm.dayUgM3()) ? Double.NaN : each.year().daysAbove())
            .number(words.text("months"), 0, each -> each.year().months())
            .cell(words.text("mean.year"), each -> figure(each, each.year().meanUgM3(), 2))
            .cell(words.text("mean.three"), each -> figure(each, each.year().threeYearUgM3(), 2))
            .table();
    List<List<Cell>> limits =
        new ArrayList<>(
            List.of(limits("standing.norm", norm.hourUgM3(), norm.dayUgM3(), norm.yearUgM3())));
    if (!Double.isNaN(norm.significantDayUgM3()) || !Double.isNaN(norm.significantYearUgM3())) {
      limits.add(
          limits(
              "standing.increment",
              Double.NaN,
              norm.significantDayUgM3(),
              norm.significantYearUgM3()));
    }
    return new Block.Table(table.columns(), table.rows(), limits, table.mostPrinted());
  }

  /** One partial hour may be the one that a norm asks about. */
  private Cell figure(Standing standing, double ugM3, int decimals) {
    return Cell.of(ugM3, decimals, isLowerBound(standing) ? Cell.Mark.AT_LEAST : Cell.Mark.NONE);
  }

  private boolean isLowerBound(Standing standing) {
    return !standing.isMeasured()
        && (summary.hasPartialHours() || summary.omits(standing.place(), standing.pollutant()));
  }

  private List<Cell> limits(String label, double hourUgM3, double dayUgM3, double yearUgM3) {
    Cell none = Cell.BLANK;
    return List.of(
        Cell.of(words.text(label)),
        none,
        none,
        Cell.of(hourUgM3, 1),
        none,
        Cell.of(dayUgM3, 2),
        none,
        none,
        Cell.of(yearUgM3, 2),
        none);
  }

  private String place(Standing standing) {
    return standing.isMeasured()
        ? words.text("standing.monitor", words.station(model.site(), standing.place()))
        : standing.place();
  }

  private String remark(Standing standing) {
    return Stream.concat(
            standing.findings().stream().map(finding -> words.own().name("finding", finding)),
            standing.year().daysByLevel().entrySet().stream()
                .filter(level -> level.getValue() > 0)
                .map(level -> words.text("level.days", level.getKey(), level.getValue())))
        .collect(Collectors.joining("; "));
  }

  private List<Pollutant> pollutants() {
    return model.estimated().stream()
        .sorted(
            Comparator.comparing(
                pollutant -> pollutant != Pollutant.PM10 && pollutant != Pollutant.PM25))
        .toList();
  }

  private String mainSource(Impact.Row row) {
    ReceptorMean mean = row.mean();
    if (!mean.state().hasFigure()) {
      return "(" + words.own().name("state", mean.state()) + ")";
    }
    return mean.bySource().stream()
        .findFirst()
        .map(
            main ->
                words.source(model.site(), main.getKey())
                    + ", "
                    + words.decimals(ImpactFields.sharePct(main.getValue(), mean), 0)
                    + "%")
        .orElse("");
  }

  /**
   * A longer period nearly always has some partial hour, so it is marked only where a tenth are.
   */
  private Cell modelled(Impact.Row row, Pollutant pollutant, double factor, Breakdown by) {
    ReceptorMean mean = row.mean();
    boolean isLowerBound =
        summary.omits(row.receptor(), pollutant)
            || (mean.state() == ModelledHour.State.PARTIAL
                && (by == Breakdown.HOUR
                    || by == Breakdown.DAY
                    || 10 * mean.hours(ModelledHour.State.PARTIAL) > mean.validHours()));
    return Cell.of(
        mean.modelled().ugM3(pollutant) * factor,
        2,
        isLowerBound ? Cell.Mark.AT_LEAST : Cell.Mark.NONE);
  }
}
