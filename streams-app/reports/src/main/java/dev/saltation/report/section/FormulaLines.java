package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.SourcePlan;
import dev.saltation.input.Choices;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Formula;
import dev.saltation.method.ParticleSize;
import dev.saltation.method.Pile;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Shape;
import dev.saltation.method.SiltWind;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.ExpressionWriter;
import dev.saltation.report.document.Wording;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.ArrayList;
import java.util.List;

/** A source's formula in symbols, and then with its own numbers put in. */
public record FormulaLines(Study study, SourcePlan plan, Wording words) {
  /** Where it comes from, and the lines. */
  public List<Block> blocks() {
    List<Timeline.Stretch<SourceParameters>> stretches =
        Phrases.during(plan.parameters(), study.span());
    List<String> lines = new ArrayList<>(inSymbols(plan.source(), stretches.get(0).value(), words));
    String last = "";
    for (Timeline.Stretch<SourceParameters> stretch : stretches) {
      String line = withNumbers(stretch.value());
      if (!line.equals(last)) {
        lines.add(
            (last.isEmpty() ? "" : words.text("since", words.time(stretch.span().afterMs())) + ": ")
                + line);
      }
      last = line;
    }
    return List.of(
        new Block.Paragraph(about(plan.source(), words) + " " + weather()),
        new Block.Workings(lines));
  }

  /** Sources with the same key share their formula. */
  static String kindOf(Source source, SourceParameters parameters) {
    return Choices.spelling(source.method())
        + (source.declarations().windFrequency()
            ? ".declared"
            : source.method() == EmissionMethod.MACHINERY
                    && parameters.listed().stream()
                        .anyMatch(key -> key.key().equals("guide") && key.value().equals("2012"))
                ? ".2012"
                : "");
  }

  static List<String> inSymbols(Source source, SourceParameters parameters, Wording words) {
    return words.text("formula." + kindOf(source, parameters)).lines().toList();
  }

  static String about(Source source, Wording words) {
    return words.name("about", source.method());
  }

  private String weather() {
    Source source = plan.source();
    List<String> sentences = new ArrayList<>();
    if (!source.windStations().isEmpty()) {
      sentences.add(
          source.backupStation() == null
              ? words.text("weather.wind", station(source.station()))
              : words.text(
                  "weather.backup", station(source.station()), station(source.backupStation())));
    }
    if (source.takesRain()) {
      sentences.add(words.text("weather.rain", station(source.rainStation())));
    }
    if (source.active().afterMs() > Span.ALWAYS.afterMs()) {
      sentences.add(words.text("active.from", words.time(source.active().afterMs())));
    }
    if (source.active().untilMs() < Span.ALWAYS.untilMs()) {
      sentences.add(words.text("active.to", words.end(source.active().untilMs())));
    }
    return String.join(" ", sentences);
  }

  private String station(String id) {
    return requireNonNull(study.site().stations().get(id)).name();
  }

  String withNumbers(SourceParameters parameters) {
    Formula formula = parameters.formula();
    if (formula instanceof Pile pile) {
      String shape =
          words.name("choice", pile.shape())
              + (Double.isNaN(parameters.heightOverRadius())
                  ? ""
                  : " ("
                      + words.text(
                          "height-over-radius",
                          words.language().decimals(parameters.heightOverRadius(), 3))
                      + ")");
      return words.formula(
          pile.shape() == Shape.FLAT
              ? "%s: u* = %s · u₁₀; u*t = %s m/s"
              : "%s: u* = %s · r · u₁₀; u*t = %s m/s",
          shape,
          pile.frictionPerWind(),
          pile.thresholdMS());
    }
    String pm10 = words.name("size", ParticleSize.PM10);
    if (formula instanceof SiltWind silt) {
      return words.formula(
          "%s: %s × (%s/1.5) × (100/15) × %s ha / 24 = %s %s",
          pm10,
          silt.k().pm10Kg(),
          silt.siltPct(),
          parameters.areaM2() / 10_000,
          silt.emission(parameters.areaM2(), 1 / 24.0, 100).pm10Kg(),
          words.text("kg-per-windy-hour"));
    }
    ActivityFactor factor = (ActivityFactor) formula;
    if (factor instanceof ActivityFactor.Transfer transfer
        && !plan.source().windStations().isEmpty()) {
      return words.formula(
          "%s: %s × 0.0016 × (U/2.2)^1.3 / (%s/2)^1.4 = %s × (U/2.2)^1.3 kg/t",
          pm10, transfer.k().pm10Kg(), transfer.moisturePct(), transfer.perUnit(2.2).pm10Kg());
    }
    return line(factor, Pollutant.PM10, words);
  }

  /** One pollutant's factor, with its numbers put in. */
  static String line(ActivityFactor factor, Pollutant pollutant, Wording words) {
    Expression working = factor.working(pollutant);
    return words.formula(
        "%s: %s%s kg/%s",
        words.name("size", pollutant),
        working instanceof Expression.Operation
            ? ExpressionWriter.text(working, words) + " = "
            : "",
        working.value(),
        Phrases.unit(factor, words));
  }
}
