package dev.saltation.report.section;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.emission.SourcePlan;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Shape;
import dev.saltation.report.analysis.CutOff;
import dev.saltation.report.analysis.FactDigest;
import dev.saltation.report.analysis.GuideFigure;
import dev.saltation.report.analysis.JournalReplay;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.Parameter;
import dev.saltation.site.RainRule;
import dev.saltation.site.Schedule;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Moment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The report's section on its own basis: Saltation's own rules, the restatements, and how to
 * reproduce it.
 */
public record RecordSection(Study study, @Nullable CutOff cutOff, Wording words) {
  /** The rules that come from no agency. */
  private enum OwnRule {
    RECENT_RAIN,
    OWN_DIRECTION,
    PARTIAL_DISTURBANCE,
    NET_SURFACE,
    FILLED_MONTH,
    LARGER_FIGURE,
    HIGHEST_DETERIORATION,
    UNADJUSTED_SULPHUR
  }

  private record Entry(String key, String value) {}

  private static final int MOST_RESTATEMENTS = 30;

  public List<Block> blocks() {
    List<OwnRule> rules =
        Stream.of(OwnRule.values()).filter(rule -> !sourcesUnder(rule).isEmpty()).toList();
    boolean erodes = study.site().sources().values().stream().anyMatch(Source::erodes);
    List<Block> blocks =
        new ArrayList<>(
            Phrases.captioned(
                words.text("rules"),
                Columns.of(rules)
                    .text(words.text("rule"), rule -> words.name("rule", rule))
                    .text(
                        words.text("rules.sources"),
                        rule -> Phrases.sources(sourcesUnder(rule), study, words))
                    .table(),
                words.text("rules.key"),
                erodes ? words.text("rules.gust") : ""));
    if (cutOff != null) {
      Block.Table restated = restatements(cutOff);
      blocks.addAll(
          restated.rows().isEmpty()
              ? List.of(new Block.Paragraph(words.text("restatements.none")))
              : Phrases.captioned(
                  words.text("restatements"), restated.printingAtMost(MOST_RESTATEMENTS)));
    }
    blocks.addAll(
        Phrases.captioned(
            words.text("facts"),
            facts(),
            words.text(cutOff == null ? "facts.again.files" : "facts.again.server")));
    return blocks;
  }

  private List<Source> sourcesUnder(OwnRule rule) {
    return study.plan().sources().values().stream()
        .filter(
            plan ->
                Phrases.inForce(plan, study).stream()
                    .anyMatch(parameters -> applies(rule, plan, parameters)))
        .map(SourcePlan::source)
        .toList();
  }

  private boolean applies(OwnRule rule, SourcePlan plan, SourceParameters parameters) {
    Source source = plan.source();
    boolean hasRain = source.takesRain() && parameters.rain().kind() != RainRule.Kind.IGNORE;
    Set<String> keys = parameters.listed().stream().map(Parameter::key).collect(Collectors.toSet());
    boolean ages = source.method() == EmissionMethod.MACHINERY && keys.contains("age_years");
    return switch (rule) {
      case RECENT_RAIN -> hasRain && parameters.rain().kind() == RainRule.Kind.RECENT;
      case FILLED_MONTH -> !source.erodes() && !source.isActivity();
      case LARGER_FIGURE ->
          GuideFigure.differsFor(source, study.site())
              && !study.site().pm10CapTPerYear().isEmpty()
              && study.selection().chosenFigure(study.site()).isEmpty();
      case OWN_DIRECTION ->
          source.erodes()
              && parameters.pile().shape() == Shape.OVAL
              && Double.isNaN(parameters.pile().prevailingWindDeg());
      case PARTIAL_DISTURBANCE ->
          source.erodes()
              && ((parameters.disturbed() instanceof Schedule.Regular regular
                      && regular.fraction() < 1)
                  || plan.loggedDisturbances().stream()
                      .anyMatch(event -> event.renewedFraction() < 1));
      case NET_SURFACE -> source.erodes() && (!parameters.controls().isEmpty() || hasRain);
      case HIGHEST_DETERIORATION ->
          ages
              && parameters.nothing().hasGas()
              && !keys.contains("stage")
              && !keys.contains("deterioration_factor");
      case UNADJUSTED_SULPHUR ->
          ages
              && Stream.of(Pollutant.SO2, Pollutant.NH3)
                  .anyMatch(gas -> !Double.isNaN(parameters.nothing().stated(gas)));
    };
  }

  private Block.Table restatements(CutOff cutOff) {
    LocalDate first = study.calendar().dayOf(study.span().afterMs() + 1).date();
    LocalDate end = study.calendar().dayOf(study.span().untilMs()).date().plusDays(1);
    Function<JournalReplay.Restatement, SortedMap<LocalDate, Double>> days =
        batch -> batch.movedKgByDay().subMap(first, end);
    return Columns.of(
            cutOff.restatements().stream().filter(batch -> !days.apply(batch).isEmpty()).toList())
        .cell(words.text("restatements.received"), batch -> words.cell(batch.receivedAtMs()))
        .text(words.text("restatements.sender"), JournalReplay.Restatement::sentBy)
        .text(
            words.text("restatements.what"),
            batch -> words.name("arrivals", batch.what()) + " (" + batch.facts() + ")")
        .under(words.text("restatements.days"))
        .number("n", 0, batch -> days.apply(batch).size())
        .cell(words.text("restatements.first"), batch -> Cell.Time.of(days.apply(batch).firstKey()))
        .cell(words.text("restatements.last"), batch -> Cell.Time.of(days.apply(batch).lastKey()))
        .under("")
        .cell(
            words.text("net-pm10-kg"),
            batch ->
                Cell.of(
                    days.apply(batch).values().stream().reduce(0.0, Double::sum),
                    1,
                    Cell.Mark.SIGNED))
        .table();
  }

  private Block.Table facts() {
    FactDigest digest = FactDigest.of(study.measured().orElse(study).plan());
    String version = RecordSection.class.getPackage().getImplementationVersion();
    return Columns.of(
            List.of(
                new Entry(
                    "facts.program",
                    "Saltation " + requireNonNullElse(version, words.text("facts.unpackaged"))),
                new Entry("facts.site", study.site().id()),
                new Entry(
                    "facts.cut-off",
                    cutOff == null
                        ? words.text("facts.cut-off.files")
                        : Moment.label(cutOff.epochMs(), study.site().zone())),
                new Entry(
                    "facts.used",
                    words.text(
                        "facts.count",
                        words.language().decimals((double) digest.readings(), 0),
                        words.language().decimals(digest.events(), 0))),
                new Entry("facts.digest", digest.sha256())))
        .text("", entry -> words.text(entry.key))
        .text(words.text("value"), Entry::value)
        .table();
  }
}
