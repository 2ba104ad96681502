package dev.saltation.report.section;

import dev.saltation.input.Choices;
import dev.saltation.method.ActivityFactor;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Control;
import dev.saltation.site.Filing;
import dev.saltation.site.SourceParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The documents that a report's methods and factors come from, and no others. */
public record References(Analysis analysis, Wording words) {
  /** A word in a table's citation, and the reference that it stands for. */
  private static final Map<String, String> CITED =
      Map.of(
          "MMA 2020",
          "guia-2020",
          "RM 2012",
          "guia-2012",
          "Talabre",
          "talabre",
          "Mejillones",
          "mejillones",
          "El Turco",
          "el-turco",
          "Terrazas",
          "terrazas",
          "Mojave",
          "mojave");

  public List<Block> blocks() {
    Set<String> keys = new TreeSet<>();
    List<String> citations = new ArrayList<>();
    for (SourceTrace trace : analysis.active()) {
      for (SourceParameters parameters : Phrases.inForce(trace.plan(), analysis.study())) {
        keys.addAll(
            switch (trace.source().method()) {
              case EROSION_POTENTIAL -> List.of("ap-42", "cala-cala");
              case UNPAVED_ROAD_LIGHT -> List.of("guia-2012", "mejillones");
              case FACTOR, VEHICLE_EXHAUST, GENERATOR -> List.of();
              case MACHINERY ->
                  List.of(
                      FormulaLines.kindOf(trace.source(), parameters).endsWith("2012")
                          ? "guia-2012"
                          : "guia-2020");
              case SILT_WIND, TRANSFER, BULLDOZING, TOPSOIL, UNPAVED_ROAD, PAVED_ROAD ->
                  List.of("guia-2020");
            });
        if (parameters.formula() instanceof ActivityFactor.Derived factor) {
          citations.addAll(factor.citations());
        }
        parameters.controls().stream()
            .map(Control::derivation)
            .filter(Objects::nonNull)
            .forEach(worked -> citations.add(worked.citation()));
      }
    }
    CITED.forEach(
        (word, key) -> {
          if (citations.stream().anyMatch(citation -> citation.contains(word))) {
            keys.add(key);
          }
        });
    Filing filing = analysis.study().site().filing();
    filing.watering().forEach(plan -> keys.add(Choices.spelling(plan.form())));
    if (filing.correctsRainYearly()) {
      keys.add("talabre");
    }
    List<Block> blocks =
        new ArrayList<>(
            keys.stream()
                .map(key -> words.text("reference." + key))
                .sorted()
                .<Block>map(Block.Paragraph::new)
                .toList());
    if (!citations.isEmpty()) {
      blocks.add(
          new Block.Paragraph(
              words.text(
                  "references.tables",
                  citations.stream().distinct().sorted().collect(Collectors.joining(" · ")))));
    }
    return blocks;
  }
}
