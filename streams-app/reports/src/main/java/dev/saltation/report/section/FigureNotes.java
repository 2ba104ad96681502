package dev.saltation.report.section;

import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.Subtotal;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideFigure;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Wording;
import dev.saltation.site.Source;
import dev.saltation.time.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sentences under the headlines: what the figures rest on, the other figure, and the base case
 * of a what-if.
 */
record FigureNotes(Analysis analysis, List<Analysis.Part> parts, Wording words) {
  String text() {
    return Stream.of(
            Stream.of(whatTheyRestOn()),
            otherFigure(),
            baseCase(),
            Stream.of(words.text("summary.phases")).filter(text -> parts.size() > 1))
        .flatMap(sentences -> sentences)
        .collect(Collectors.joining(" "));
  }

  /** The key of the phrase that says what a source's figure is calculated from. */
  static String basisOf(SourcePlan plan) {
    Source source = plan.source();
    if (!source.isActivity()) {
      return "basis.measured";
    }
    return source.declarations().work().isEmpty()
        ? "basis.logged"
        : plan.activities().isEmpty() ? "basis.declared" : "basis.both";
  }

  private String whatTheyRestOn() {
    Map<String, Long> counts =
        analysis.active().stream()
            .collect(
                Collectors.groupingBy(
                    trace -> basisOf(trace.plan()), LinkedHashMap::new, Collectors.counting()));
    boolean isProjection = analysis.study().premise().isProjection();
    return words.text(
        "summary.basis",
        counts.entrySet().stream()
            .map(
                count ->
                    words.text(
                            count.getKey()
                                + (isProjection && count.getKey().equals("basis.measured")
                                    ? ".repeated"
                                    : ""))
                        + " ("
                        + count.getValue()
                        + ")")
            .collect(Collectors.joining("; ")));
  }

  private Stream<String> otherFigure() {
    GuideFigure guide = analysis.guide();
    if (guide.parts().isEmpty()) {
      return Stream.of();
    }
    boolean isByTheGuide = analysis.study().isByTheGuide();
    Inventory running = analysis.study().inventory(analysis.partsBy());
    List<Analysis.Part> others = analysis.partsOf(isByTheGuide ? running : guide.applyTo(running));
    return IntStream.range(0, parts.size())
        .mapToObj(
            i -> {
              double otherKg = others.get(i).net().atLeast().pm10Kg();
              MassUnit unit = MassUnit.of(analysis).forPart(parts.get(i), words);
              double guideMoreKg =
                  (otherKg - parts.get(i).net().atLeast().pm10Kg()) * (isByTheGuide ? -1 : 1);
              double gapsKg =
                  guide.unmeasuredPm10Kg(
                      parts.get(i).phase() == null ? Span.ALWAYS : parts.get(i).span());
              String other =
                  words.text(
                      isByTheGuide ? "summary.other.running" : "summary.other.guide",
                      unit.text(otherKg, Cell.Mark.NONE, words));
              String why =
                  Math.abs(guideMoreKg) + Math.abs(gapsKg) < 1e-6
                      ? ""
                      : " "
                          + words.text(
                              "summary.other.why",
                              unit.text(gapsKg, Cell.Mark.SIGNED, words),
                              unit.text(guideMoreKg - gapsKg, Cell.Mark.SIGNED, words));
              return Double.isNaN(guideMoreKg) ? "" : inPart(parts.get(i), other + why);
            })
        .filter(sentence -> !sentence.isEmpty());
  }

  private Stream<String> baseCase() {
    Inventory base = analysis.study().premise().base();
    if (base == null) {
      return Stream.of();
    }
    return parts.stream()
        .map(
            part -> {
              MassUnit unit = MassUnit.of(analysis).forPart(part, words);
              double baseKg =
                  Subtotal.of(
                          part.phase() == null ? base.rows() : base.rowsIn(part.name()),
                          Inventory.Row::net)
                      .atLeast()
                      .pm10Kg();
              return inPart(
                  part,
                  words.text(
                      "summary.base",
                      unit.text(baseKg, Cell.Mark.NONE, words),
                      unit.text(part.net().atLeast().pm10Kg() - baseKg, Cell.Mark.SIGNED, words)));
            });
  }

  private static String inPart(Analysis.Part part, String sentence) {
    return part.phase() == null ? sentence : part.name() + ": " + sentence;
  }
}
