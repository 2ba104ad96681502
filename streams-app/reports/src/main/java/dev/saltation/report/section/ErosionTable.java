package dev.saltation.report.section;

import dev.saltation.emission.Booking;
import dev.saltation.method.Pile;
import dev.saltation.method.PileType;
import dev.saltation.report.analysis.Reliance;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row for each period between disturbances, with its peak gust worked through each sector. */
record ErosionTable(SourceTrace trace, Wording words) {
  private static final int ALL_PRINTED_UP_TO = 45;
  private static final int LARGEST_PRINTED = 10;

  List<Block> blocks() {
    List<Tally> periods = trace.tallies();
    if (periods.isEmpty()) {
      return List.of();
    }
    Block.Table whole = table(periods);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                new Block.Caption(
                    words.text("of-source", words.text("erosion.periods"), trace.source().name())),
                periods.size() <= ALL_PRINTED_UP_TO
                    ? whole
                    : new Block.Abridged(largest(whole, periods), whole)));
    key(types(periods), periods).forEach(sentence -> blocks.add(new Block.Paragraph(sentence)));
    return blocks;
  }

  /**
   * The periods that released most, and one row for all the others, so that the table still adds
   * up.
   */
  private Block.Table largest(Block.Table whole, List<Tally> periods) {
    // A projection repeats its gusts, and equal rows would say nothing.
    Set<Double> massesKg = new HashSet<>();
    Set<Integer> shown =
        IntStream.range(0, periods.size())
            .boxed()
            .filter(
                i ->
                    periods.get(i).gross().pm10Kg() > 0
                        && massesKg.add(periods.get(i).gross().pm10Kg()))
            .sorted(Comparator.comparingDouble(i -> -periods.get(i).gross().pm10Kg()))
            .limit(LARGEST_PRINTED)
            .collect(Collectors.toCollection(TreeSet::new));
    List<Cell> rest =
        new ArrayList<>(
            List.of(Cell.of(words.text("erosion.others", periods.size() - shown.size()))));
    for (int column = 1; column < whole.columns().size(); column++) {
      int summed = column;
      rest.add(
          whole.sums().get(0).get(column) instanceof Cell.Amount total
              ? Cell.of(
                  IntStream.range(0, periods.size())
                      .filter(i -> !shown.contains(i))
                      .mapToDouble(
                          i ->
                              whole.rows().get(i).get(summed) instanceof Cell.Amount amount
                                  ? amount.value()
                                  : 0)
                      .sum(),
                  total.decimals(),
                  total.mark())
              : Cell.BLANK);
    }
    return new Block.Table(
        whole.columns(),
        Stream.concat(shown.stream().map(whole.rows()::get), Stream.of(rest)).toList(),
        whole.sums(),
        whole.mostPrinted());
  }

  private static List<PileType> types(List<Tally> periods) {
    return periods.stream()
        .flatMap(period -> period.peak().stream())
        .map(ErosionTable::type)
        .distinct()
        .sorted()
        .toList();
  }

  private Block.Table table(List<Tally> periods) {
    List<PileType> types = types(periods);
    List<Double> exposures =
        types.stream()
            .flatMap(type -> type.sectors().stream())
            .map(PileType.Sector::exposure)
            .distinct()
            .sorted()
            .toList();
    Columns<Tally> columns =
        Columns.of(periods)
            .cell(words.text("from"), period -> words.cell(period.span().afterMs()))
            .number(words.text("erosion.renewed"), 0, this::renewedPct)
            .onlyIfAny(period -> trace.joinedBy().isEmpty() && renewedPct(period) < 100)
            .under(words.text("erosion.peak"))
            .cell(
                words.text("erosion.stamp"),
                period ->
                    period
                        .peak()
                        .map(gust -> words.stamp(gust.stampMs()))
                        .orElse(Cell.of(words.text("no-data"))))
            .number(
                "m/s",
                1,
                atPeak(
                    gust ->
                        gust.reading().wind().gust10MS()
                            / gust.reading().wind().station().toTenMetres()))
            .number("u₁₀", 2, atPeak(gust -> gust.reading().wind().drivingMS()))
            .text(
                words.text("erosion.type"),
                period -> period.peak().map(gust -> type(gust).name()).orElse(""))
            .onlyIfAny(period -> types.size() > 1)
            .text(
                "", period -> period.peak().filter(ErosionTable::isDoubtful).isPresent() ? "†" : "")
            .onlyIfAny(period -> period.peak().filter(ErosionTable::isDoubtful).isPresent());
    addSectors(columns, exposures);
    return columns
        .under("g/m²")
        .summed("p", 2, atPeak(Booking.Gust::potentialGM2))
        .summed(words.text("erosion.released"), 2, Tally::releasedGM2)
        .onlyIfAny(ErosionTable::releasesOtherThanItsPeak)
        .under(words.text("pm10-kg"))
        .summed(words.text("gross"), 1, period -> period.gross().pm10Kg())
        .summed(words.text("net"), 1, period -> period.net().pm10Kg())
        .tableWithTotal(words.text("total"));
  }

  private void addSectors(Columns<Tally> columns, List<Double> exposures) {
    if (exposures.size() == 1) {
      columns.under("").number("u*, m/s", 3, inSector(exposures.get(0), Pile::frictionVelocityMS));
      return;
    }
    columns.under(words.text("erosion.friction"));
    exposures.forEach(
        exposure ->
            columns.number(
                words.language().digits(exposure),
                2,
                inSector(exposure, Pile::frictionVelocityMS)));
    columns.under(words.text("erosion.potential"));
    exposures.forEach(
        exposure ->
            columns.summed(
                words.language().digits(exposure),
                2,
                period ->
                    period.isEmpty()
                        ? Double.NaN
                        : nanToZero(
                            inSector(exposure, Pile::sectorPotentialGM2).applyAsDouble(period))));
  }

  /** A sector that a type of pile lacks has no potential. */
  private static double nanToZero(double potentialGM2) {
    return Double.isNaN(potentialGM2) ? 0 : potentialGM2;
  }

  private List<String> key(List<PileType> types, List<Tally> periods) {
    List<String> sentences = new ArrayList<>(List.of(words.text("erosion.key")));
    Phrases.joinedPeriods(trace, words).ifPresent(sentences::add);
    for (PileType type : types) {
      if (type != PileType.FLAT) {
        sentences.add(
            words.text(
                "erosion.sectors",
                type,
                type.sectors().stream()
                    .map(
                        sector ->
                            words.formula(
                                "r\u00a0=\u00a0%s:\u00a0%s%%",
                                sector.exposure(), 100 * sector.share()))
                    .collect(Collectors.joining("; "))));
      }
    }
    if (trace.joinedBy().isEmpty()
        && periods.stream().anyMatch(ErosionTable::releasesOtherThanItsPeak)) {
      sentences.add(words.text("erosion.released.key"));
    }
    if (periods.stream()
        .flatMap(period -> period.peak().stream())
        .anyMatch(ErosionTable::isDoubtful)) {
      sentences.add(words.text("erosion.doubtful"));
    }
    if (periods.size() > ALL_PRINTED_UP_TO) {
      sentences.add(words.text("erosion.largest", LARGEST_PRINTED));
    }
    return sentences;
  }

  /** NaN for a first period that was under way when the span began. */
  private double renewedPct(Tally period) {
    List<Double> fractions = trace.plan().disturbances().fractionsAt(period.span().afterMs());
    return fractions.isEmpty()
        ? Double.NaN
        : 100 * (1 - fractions.stream().reduce(1.0, (kept, fraction) -> kept * (1 - fraction)));
  }

  private static boolean releasesOtherThanItsPeak(Tally period) {
    return period
        .peak()
        .filter(gust -> Math.abs(gust.potentialGM2() - period.releasedGM2()) > 1e-6)
        .isPresent();
  }

  private static boolean isDoubtful(Booking.Gust gust) {
    return Stream.of(Reliance.values()).anyMatch(reliance -> reliance.isIn(gust.flags()));
  }

  private static PileType type(Booking.Gust gust) {
    return gust.parameters().pile().type(gust.reading().wind().directionDeg());
  }

  private static ToDoubleFunction<Tally> atPeak(ToDoubleFunction<Booking.Gust> value) {
    return period -> period.peak().map(value::applyAsDouble).orElse(Double.NaN);
  }

  private interface SectorValue {
    double of(Pile pile, PileType.Sector sector, double drivingWindMS);
  }

  private static ToDoubleFunction<Tally> inSector(double exposure, SectorValue value) {
    return atPeak(
        gust ->
            type(gust).sectors().stream()
                .filter(sector -> sector.exposure() == exposure)
                .mapToDouble(
                    sector ->
                        value.of(
                            gust.parameters().pile(), sector, gust.reading().wind().drivingMS()))
                .findFirst()
                .orElse(Double.NaN));
  }
}
