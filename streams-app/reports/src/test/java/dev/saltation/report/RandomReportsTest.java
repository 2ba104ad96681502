package dev.saltation.report;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.RandomHistories;
import dev.saltation.method.Masses;
import dev.saltation.method.ParticleSize;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.JournalReplay;
import dev.saltation.report.analysis.Removal;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Document;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.report.explain.Explanation;
import dev.saltation.report.export.AermodFile;
import dev.saltation.report.export.AermodRequest;
import dev.saltation.site.FiledFigure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reports, explanations and exports of random sites, with their odd clocks, gaps and changes. */
class RandomReportsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("saltation.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPartAddsUpToTheInventory(int seed) {
    JournalReplay journal = new JournalReplay("random");
    RandomHistories.of(seed, "random").forEach(journal);
    Ledger ledger = journal.ledger();
    String oneDay =
        ledger
            .plan()
            .calendar()
            .dayOf(ledger.span().orElseThrow().untilMs())
            .date()
            .minusDays(2)
            .toString();
    Study study =
        Study.of(ledger, new Selection(Breakdown.TOTAL, seed % 2 == 0 ? null : oneDay, null, null));
    Language language = seed % 4 < 2 ? Language.EN : Language.ES;

    Analysis analysis = Analysis.of(study);
    List<Removal> removals = Removal.of(study);
    for (SourceTrace trace : analysis.traces()) {
      String source = trace.source().id();
      double grossKg = requireNonNullElse(analysis.total(source).gross(), Masses.ZERO).pm10Kg();
      double netKg = requireNonNullElse(analysis.total(source).net(), Masses.ZERO).pm10Kg();
      assertThat(
              trace.tallies().stream()
                  .filter(tally -> !tally.isEmpty())
                  .mapToDouble(tally -> tally.net().pm10Kg())
                  .sum())
          .isCloseTo(netKg, within(1e-9));
      assertThat(
              removals.stream()
                  .filter(removal -> removal.source().equals(source))
                  .mapToDouble(Removal::pm10Kg)
                  .sum())
          .isCloseTo(grossKg - netKg, within(1e-9));
      assertThat(exportedKg(study, source)).isCloseTo(netKg, within(1e-6));
      assertThat(TextForm.write(Explanation.of(study, source, language)))
          .doesNotContain("NaN", "null");
    }
    assertThat(HtmlForm.write(Report.of(study, new CutOff(0, journal.restatements()), language)))
        .doesNotContain("NaN", "null", "Infinity");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theWorkbooksFormulasGiveWhatThePagesPrint(int seed) {
    JournalReplay journal = new JournalReplay("random");
    RandomHistories.of(seed, "random").forEach(journal);
    Selection selection =
        Selection.all(Breakdown.TOTAL)
            .with(seed % 2 == 0 ? FiledFigure.GUIDE : FiledFigure.RUNNING);
    Document report = Report.of(Study.of(journal.ledger(), selection), null, Language.EN);

    Map<List<String>, Double> printed =
        bySource(
            report.sections().stream()
                .filter(section -> section.title().equals("Emissions"))
                .findFirst()
                .orElseThrow());
    Map<List<String>, Double> live = bySource(report.filed().sheets().get().get(1));

    assertThat(printed)
        .isNotEmpty()
        .allSatisfy(
            (cell, value) ->
                assertThat(live.get(cell)).as("%s", cell).isCloseTo(value, within(1e-7)));
  }

  private static Map<List<String>, Double> bySource(Document.Section section) {
    Block.Table table =
        section.blocks().stream()
            .filter(Block.Table.class::isInstance)
            .map(Block.Table.class::cast)
            .findFirst()
            .orElseThrow();
    Map<List<String>, Double> values = new HashMap<>();
    for (List<Cell> row : Stream.concat(table.rows().stream(), table.sums().stream()).toList()) {
      for (int column = 1; column < row.size(); column++) {
        if (row.get(column) instanceof Cell.Live cell) {
          values.put(
              List.of(row.get(0).shown(Language.EN), table.columns().get(column).toString()),
              cell.expression().value());
        }
      }
    }
    return values;
  }

  private static double exportedKg(Study study, String source) {
    AermodFile file =
        AermodFile.of(study, new AermodRequest(ParticleSize.PM10, false, List.of(source)));
    double areaM2 = Double.parseDouble(file.notes().get(2).split(" +", -1)[2]);
    return file.text()
        .lines()
        .map(line -> line.split(" ", -1))
        .filter(fields -> fields.length == 8)
        .mapToDouble(fields -> Double.parseDouble(fields[7]) * areaM2 * 3.6)
        .sum();
  }
}
