package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;

import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The sheets of the workbook that a reviewer recomputes. The first five are live, from the inputs
 * to the totals, and the last two hold what the pages say.
 *
 * @param cover its labels and values, and any notice
 */
public record Sheets(
    Analysis analysis,
    List<Map.Entry<String, String>> cover,
    List<String> cautions,
    List<Document.Section> data,
    List<Document.Section> details,
    Wording words) {
  public List<Document.Section> list() {
    LiveCalculation calculation = new LiveCalculation(analysis, words);
    MassUnit unit = MassUnit.of(analysis);
    List<Analysis.Part> parts = analysis.parts();
    Map<String, SourceTree> trees = new HashMap<>();
    List<Block> sources = new ArrayList<>(List.of(new Block.Paragraph(words.text("summary.key"))));
    for (Analysis.Part part : parts) {
      SourceTree tree =
          new SourceTree(
              analysis,
              part,
              (row, pollutant, isGross) ->
                  calculation
                      .kg(row.source(), part, pollutant, isGross)
                      .over(unit.forPart(part, words).inKg()),
              words);
      trees.put(part.name(), tree);
      sources.addAll(
          Phrases.captioned(
              Phrases.titled(words.text("summary.sources"), part, words),
              tree.table(unit.forPart(part, words).symbol(), unit.decimals(), true)));
    }
    List<Block> summary =
        new ArrayList<>(
            cover.stream()
                .filter(fact -> !fact.getValue().isEmpty())
                .<Block>map(fact -> new Block.Paragraph(fact.getKey() + ": " + fact.getValue()))
                .toList());
    summary.addAll(
        new TotalsTable(analysis, words)
            .blocks(
                parts,
                part -> requireNonNull(trees.get(part.name())),
                unit.forPart(parts.get(0), words)));
    summary.addAll(
        List.of(
            new Block.Paragraph(new FigureNotes(analysis, parts, words).text()),
            new Block.Paragraph(words.text("book.key"))));
    summary.addAll(new CapTable(analysis, words).blocks());
    if (!cautions.isEmpty()) {
      summary.add(new Block.Warnings(words.text("cautions"), cautions));
    }
    analysis
        .study()
        .site()
        .filing()
        .watering()
        .forEach(
            plan ->
                calculation.inputs.list(
                    plan,
                    words.text(
                        "of-source",
                        words.text("watering"),
                        plan.surface() + (plan.season().isEmpty() ? "" : ", " + plan.season()))));

    Map<String, List<Block>> sheets = new LinkedHashMap<>();
    sheets.put("summary", summary);
    sheets.put("sources", sources);
    sheets.put("book.calculation", calculation.tables());
    sheets.put("book.factors", ifAny(calculation.inputs.factors.table()));
    sheets.put("book.levels", ifAny(calculation.inputs.levels.table()));
    sheets.put("book.tables", joined(details));
    sheets.put("book.data", joined(data));
    List<Document.Section> sections = new ArrayList<>();
    sheets.forEach(
        (key, blocks) -> {
          if (!blocks.isEmpty()) {
            sections.add(
                new Document.Section(
                    Integer.toString(sections.size() + 1), words.text(key), blocks));
          }
        });
    return sections;
  }

  private static List<Block> ifAny(Block.Table table) {
    return table.rows().isEmpty() ? List.of() : List.of(table);
  }

  /** Their numbers become plain values, so that each input has one cell. */
  private static List<Block> joined(List<Document.Section> sections) {
    return sections.stream()
        .flatMap(
            section ->
                Stream.concat(
                    Stream.of(new Block.Heading(section.title())),
                    section.blocks().stream().map(Sheets::asValues)))
        .toList();
  }

  private static Block asValues(Block block) {
    return block instanceof Block.Table table
            && table.rows().stream().flatMap(List::stream).anyMatch(Cell.Live.class::isInstance)
        ? new Block.Table(
            table.columns(), asValues(table.rows()), asValues(table.sums()), table.mostPrinted())
        : block;
  }

  private static List<List<Cell>> asValues(List<List<Cell>> rows) {
    return rows.stream()
        .map(
            cells ->
                cells.stream()
                    .map(
                        cell ->
                            cell instanceof Cell.Live live
                                ? Cell.of(live.expression().value(), live.decimals(), live.mark())
                                : cell)
                    .toList())
        .toList();
  }
}
