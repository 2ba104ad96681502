package dev.saltation.report.section;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Subtotal;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.CapYear;
import dev.saltation.report.analysis.Projection;
import dev.saltation.report.analysis.WorstDay;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The page that a manager reads: the tonnes, the cap, the largest sources, and what to be careful
 * about.
 */
public record SummarySection(Analysis analysis, Wording words) {
  private static final int MOST_SOURCES = 8;
  private static final int MOST_HEADLINES = 4;

  /** What fits on the page beside the rest. */
  private static final int MOST_CAUTION_CHARACTERS = 1900;

  private record Ranked(Analysis.Part part, Inventory.Row row) {}

  public List<Block> blocks() {
    return blocks(cautions());
  }

  public List<String> cautions() {
    return new Cautions(analysis, words).list();
  }

  /** The cautions that the summary has no room for. */
  public List<Block> overflow(List<String> cautions) {
    List<String> rest = cautions.subList(fitting(cautions), cautions.size());
    return rest.isEmpty() ? List.of() : List.of(new Block.Warnings(words.text("cautions"), rest));
  }

  public List<Block> blocks(List<String> cautions) {
    List<Analysis.Part> parts = analysis.parts();
    MassUnit unit = MassUnit.of(analysis);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                headlines(parts),
                new Block.Paragraph(new FigureNotes(analysis, parts, words).text())));
    if (!cautions.isEmpty()) {
      List<String> shown = new ArrayList<>(cautions.subList(0, fitting(cautions)));
      if (shown.size() < cautions.size()) {
        shown.add(words.text("cautions.more", cautions.size() - shown.size()));
      }
      blocks.add(new Block.Warnings(words.text("cautions"), shown));
    }
    blocks.addAll(
        new TotalsTable(analysis, words)
            .blocks(
                parts,
                part ->
                    SourceTree.of(
                        analysis, part, kg -> kg / unit.forPart(part, words).inKg(), words),
                unit.forPart(parts.get(0), words)));
    blocks.addAll(Phrases.captioned(words.text("summary.largest"), largest(parts, unit)));
    CapTable cap = new CapTable(analysis, words);
    if (cap.fitsTheSummary()) {
      blocks.addAll(cap.blocks());
    }
    return blocks;
  }

  private static int fitting(List<String> cautions) {
    int count = 0;
    for (int characters = 0; count < cautions.size(); count++) {
      // A short one still takes a line.
      characters += Math.max(120, cautions.get(count).length());
      // Commands, and the sentence that leads up to them, are for the engineer.
      boolean leadsToACommand =
          count + 1 < cautions.size() && cautions.get(count + 1).startsWith("saltation ");
      if (count > 0 && (characters > MOST_CAUTION_CHARACTERS || leadsToACommand)) {
        break;
      }
    }
    return count;
  }

  private Block headlines(List<Analysis.Part> parts) {
    List<Block.Headline> items = new ArrayList<>();
    Analysis.Part first = parts.get(0);
    if (first.phase() == null) {
      MassLine total = MassLine.sum("", first.rows());
      items.add(
          tonnes(
              words.text("headline.net"),
              total.net(),
              words.text(
                  analysis.study().premise().isProjection()
                      ? "headline.net.projected"
                      : analysis.study().isByTheGuide()
                          ? "headline.net.guide"
                          : "headline.net.remark")));
      items.add(
          tonnes(words.text("headline.gross"), total.gross(), words.text("headline.gross.remark")));
    } else {
      parts.stream().limit(MOST_HEADLINES - 1).map(this::ofPhase).forEach(items::add);
    }
    worstYear().or(this::worstDay).ifPresent(items::add);
    // Of several years, the one that comes nearest to its cap, or passes it by most.
    analysis.years().stream()
        .filter(CapYear::hasCap)
        .max(Comparator.comparingDouble(year -> Double.isNaN(year.usedPct()) ? -1 : year.usedPct()))
        .ifPresent(
            year ->
                items.add(
                    new Block.Headline(
                        words.text("headline.cap", Integer.toString(year.year())),
                        CapTable.used(year),
                        "%",
                        words.text(
                            year.isWhole() ? "headline.cap.remark" : "headline.cap.partial",
                            Cell.of(year.heldKg() / 1000, 2),
                            year.capKg() / 1000))));
    return new Block.Headlines(items);
  }

  private Block.Headline ofPhase(Analysis.Part part) {
    MassUnit unit = MassUnit.of(analysis).forPart(part, words);
    return new Block.Headline(
        words.text("of-phase", words.text("headline.net"), part.name()),
        unit.cell(MassLine.sum("", part.rows()).net(), Pollutant.PM10),
        unit.symbol(),
        words.text("from-to", words.cell(part.span().afterMs()), words.end(part.span().untilMs())));
  }

  private Optional<Block.Headline> worstYear() {
    return Optional.of(analysis.study())
        .filter(study -> study.premise().isProjection())
        .flatMap(study -> new Projection(study, analysis.inventory(Breakdown.YEAR)).worstYear())
        .map(year -> tonnes(words.text("headline.worst-year"), year.net(), year.label()));
  }

  private Optional<Block.Headline> worstDay() {
    return WorstDay.of(analysis)
        .map(
            day -> {
              List<Inventory.Row> rows = analysis.days().rowsIn(day);
              Inventory.Row largest =
                  Collections.max(rows, Comparator.comparingDouble(SummarySection::netPm10Kg));
              return tonnes(
                  words.text("headline.worst-day"),
                  MassLine.sum("", rows).net(),
                  words.text(
                      "headline.worst-day.remark",
                      words.language().period(Period.parse(day)),
                      Phrases.sourceName(analysis.study(), largest.source())));
            });
  }

  private static Block.Headline tonnes(String label, Subtotal sum, String remark) {
    double kg = sum.atLeast().pm10Kg();
    Cell.Mark mark = sum.isPartialIn(Pollutant.PM10) ? Cell.Mark.AT_LEAST : Cell.Mark.NONE;
    return kg < 1000
        ? new Block.Headline(label, Cell.of(kg, 1, mark), "kg", remark)
        : new Block.Headline(label, Cell.of(kg / 1000, 2, mark), "t", remark);
  }

  private Block.Table largest(List<Analysis.Part> parts, MassUnit unit) {
    List<Ranked> ranked =
        parts.stream()
            .flatMap(
                part ->
                    part.rows().stream()
                        .filter(row -> netPm10Kg(row) > 0)
                        .sorted(Comparator.comparingDouble(row -> -netPm10Kg(row)))
                        .limit(Math.max(1, MOST_SOURCES / parts.size()))
                        .map(row -> new Ranked(part, row)))
            .toList();
    return Columns.of(ranked)
        .text(words.text("phase"), line -> line.part.name())
        .onlyIfAny(line -> line.part.phase() != null)
        .text(words.text("source"), line -> Phrases.sourceName(analysis.study(), line.row.source()))
        .text(
            words.text("method"),
            line ->
                words.name("method", analysis.study().source(line.row.source()).source().method()))
        .cell(
            unit.forPart(parts.get(0), words).heading(words.text("headline.net")),
            line -> unit.forPart(line.part, words).cell(netPm10Kg(line.row)))
        .number(
            words.text("share-of-pm10"),
            1,
            line -> 100 * netPm10Kg(line.row) / line.part.net().atLeast().pm10Kg())
        .table();
  }

  private static double netPm10Kg(Inventory.Row row) {
    return requireNonNullElse(row.net(), Masses.ZERO).pm10Kg();
  }
}
