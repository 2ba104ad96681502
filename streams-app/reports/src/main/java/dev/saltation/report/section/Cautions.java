package dev.saltation.report.section;

import static java.util.Objects.requireNonNullElse;

import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.caution.SiteCautions;
import dev.saltation.caution.SuspectGustCautions;
import dev.saltation.emission.Disturbances;
import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.EventType;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryColumns;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.method.Pollutant;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.GuideFigure;
import dev.saltation.report.analysis.Reliance;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.StationSurvey;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.analysis.Tally;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Wording;
import dev.saltation.result.Flag;
import dev.saltation.site.Control;
import dev.saltation.site.Parameter;
import dev.saltation.site.RainRule;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.site.Station;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader must know before using a report's figures. */
record Cautions(Analysis analysis, Wording words) {
  private static final long YEAR_MS = 365 * Millis.DAY;
  private static final int MOST_SOURCES_LISTED = 10;

  /** A sentence about a source, which all the sources that it fits then share. */
  private record Remark(String key, List<Object> values) {
    static Remark of(String key, Object... values) {
      return new Remark(key, List.of(values));
    }
  }

  List<String> list() {
    Study study = analysis.study();
    CautionText text = new CautionText(words.language().locale(), true);
    List<String> cautions = new ArrayList<>(text.of(study.premise().cautions()));
    // These bear on the headline, so they must fit on its page.
    cautions.addAll(text.of(InventoryQuery.phaseCautionsOf(study.basis(), study.selection())));
    List<String> overCap =
        analysis.years().stream()
            .filter(year -> year.usedPct() > 100)
            .map(year -> Integer.toString(year.year()))
            .toList();
    if (!overCap.isEmpty()) {
      cautions.add(words.text("caution.cap", String.join(", ", overCap)));
    }
    double suspectPct =
        100
            * analysis.traces().stream()
                .mapToDouble(trace -> trace.netPm10KgOn(Reliance.SUSPECT))
                .sum()
            / GuideFigure.netPm10Kg(study.inventory(Breakdown.TOTAL));
    if (suspectPct > SuspectGustCautions.WARN_ABOVE_PCT) {
      cautions.add(words.text("caution.suspect", Cell.of(suspectPct, 0)));
    }
    Map<Remark, List<Source>> sources = new LinkedHashMap<>();
    for (SourceTrace trace : analysis.active()) {
      Stream.of(
              assumed(trace.plan().parameters(), SourceParameters::listed)
                  .map(keys -> Remark.of("caution.assumed.source", keys)),
              missingData(trace),
              undisturbed(trace),
              idleControls(trace),
              insideLongReadings(trace))
          .flatMap(Function.identity())
          .forEach(
              remark ->
                  sources.computeIfAbsent(remark, unused -> new ArrayList<>()).add(trace.source()));
    }
    sources.forEach(
        (remark, named) ->
            cautions.add(
                words.text(
                    named.size() > 1 && words.has(remark.key + ".many")
                        ? remark.key + ".many"
                        : remark.key,
                    Stream.concat(Stream.of(names(named)), remark.values.stream()).toArray())));
    for (StationSurvey survey : analysis.stations()) {
      stuck(survey).forEach(cautions::add);
      flagged(survey).forEach(cautions::add);
      assumed(
              study.plan().anemometer(survey.station().id()).parameters(),
              StationParameters::listed)
          .forEach(
              keys ->
                  cautions.add(
                      words.text("caution.assumed.station", survey.station().name(), keys)));
      exclusionsInsideLongReadings(survey).forEach(cautions::add);
      if (!survey.hasRain()
          && !(study.isByTheGuide() && study.site().filing().wetDaysPerYear() >= 0)
          && analysis.traces().stream().anyMatch(trace -> takesRainFrom(trace, survey.station()))) {
        cautions.add(words.text("caution.no-rain", survey.station().name()));
      }
    }
    analysis
        .study()
        .ledger()
        .waiting()
        .forEach(
            facts ->
                cautions.add(words.text("caution.waiting", WaitingFacts.translated(facts, words))));

    cautions.addAll(text.of(analysis.guide().cautions()));
    List<Pollutant> gases =
        SourceTree.estimated(analysis).stream().filter(Pollutant.GASES::contains).toList();
    List<Source> lacking =
        analysis.active().stream()
            .map(SourceTrace::source)
            .filter(
                source ->
                    source.isCombustion()
                        && gases.stream()
                            .anyMatch(
                                gas ->
                                    Double.isNaN(
                                        InventoryColumns.kg(
                                            analysis.total(source.id()).net(), gas))))
            .toList();
    List<Source> lackingFine =
        analysis.active().stream()
            .map(SourceTrace::source)
            .filter(
                source ->
                    source.isCombustion()
                        && Double.isNaN(
                            InventoryColumns.kg(analysis.total(source.id()).net(), Pollutant.PM25)))
            .toList();
    if (!lackingFine.isEmpty()) {
      cautions.add(words.text("caution.fine", names(lackingFine)));
    }
    if (!lacking.isEmpty()) {
      cautions.add(words.text("caution.gases", names(lacking)));
    }
    if (study.site().filing().correctsRainYearly() && !study.isByTheGuide()) {
      cautions.addAll(text.of(List.of(Caution.of("figure.yearly-rain"))));
    }
    cautions.addAll(text.of(reliance("estimated", Reliance.ESTIMATED)));
    cautions.addAll(text.of(reliance("backup", Reliance.BACKUP)));
    cautions.addAll(study.doubts(study.site().sources().values(), Breakdown.MONTH, text));
    return cautions;
  }

  private String names(List<Source> sources) {
    return sources.size() <= MOST_SOURCES_LISTED
        ? sources.stream().map(Source::name).collect(Collectors.joining("; "))
        : Phrases.sources(sources, analysis.study(), words);
  }

  /** The sources of which over a tenth rests on this kind of wind. */
  private List<Caution> reliance(String key, Reliance reliance) {
    List<Caution> shares = new ArrayList<>();
    for (SourceTrace trace : analysis.traces()) {
      double sharePct = trace.sharePctOn(reliance);
      if (sharePct > SuspectGustCautions.WARN_ABOVE_PCT) {
        shares.add(Caution.of("share", trace.source(), Math.round(sharePct)));
      }
    }
    return shares.isEmpty()
        ? List.of()
        : List.of(Caution.of(key, Caution.atMost(MOST_SOURCES_LISTED, shares)));
  }

  private Stream<String> flagged(StationSurvey survey) {
    int heavyHours = survey.rainFlagged(Flag.HEAVY_RAIN);
    String name = survey.station().name();
    return Stream.of(
            survey.rejected().isEmpty()
                ? ""
                : words.text("caution.rejected", name, survey.rejectedCount()),
            heavyHours == 0 ? "" : words.text("caution.heavy-rain", name, heavyHours))
        .filter(sentence -> !sentence.isEmpty());
  }

  /** A dead anemometer reads as calm, and so gives full coverage and no dust. */
  private Stream<String> stuck(StationSurvey survey) {
    double stuckPct =
        100.0 * survey.windFlagged(Flag.STUCK_SPEED) / Math.max(1, survey.windReadings());
    return 100 - stuckPct < InventoryQuery.COMPLETE_FROM_PCT
        ? Stream.of(
            words.text(
                "caution.stuck", survey.station().name(), words.language().decimals(stuckPct, 1)))
        : Stream.of();
  }

  private <P> Stream<String> assumed(Timeline<P> parameters, Function<P, List<Parameter>> listed) {
    String keys =
        SiteCautions.assumedKeys(parameters, listed, analysis.study().span()).stream()
            .map(assumedKey -> words.text("key." + assumedKey))
            .collect(Collectors.joining("; "));
    return keys.isEmpty() ? Stream.of() : Stream.of(keys);
  }

  private static boolean takesRainFrom(SourceTrace trace, Station station) {
    return trace.source().rainStation().equals(station.id())
        && trace
            .plan()
            .parameters()
            .values()
            .anyMatch(parameters -> parameters.rain().kind() != RainRule.Kind.IGNORE);
  }

  private Stream<Remark> missingData(SourceTrace trace) {
    if (trace.tallies().stream().allMatch(Tally::isEmpty)) {
      boolean isFilled =
          analysis.total(trace.source().id()).net() != null && !trace.source().isActivity();
      return isFilled
          ? Stream.of()
          : Stream.of(
              Remark.of(trace.source().isActivity() ? "caution.no-activity" : "caution.no-wind"));
    }
    Double coveragePct = analysis.total(trace.source().id()).coveragePct();
    return coveragePct != null && coveragePct < InventoryQuery.COMPLETE_FROM_PCT
        ? Stream.of(Remark.of("caution.coverage", words.language().decimals(coveragePct, 1)))
        : Stream.of();
  }

  private Stream<Remark> undisturbed(SourceTrace trace) {
    if (!trace.erodes()) {
      return Stream.of();
    }
    Disturbances disturbances = trace.plan().disturbances();
    long knownFromMs =
        analysis
            .study()
            .ledger()
            .span()
            .orElse(Span.ALWAYS)
            .cutBy(trace.source().active())
            .afterMs();
    for (Tally period : trace.tallies()) {
      long startMs = period.span().afterMs();
      long sinceMs = requireNonNullElse(disturbances.lastBefore(startMs + 1), knownFromMs);
      // A surface on a yearly disturbance schedule gets no warning, even in a leap year.
      if (period.span().untilMs() - sinceMs >= YEAR_MS
          && disturbances.firstAtOrAfter(startMs + 1)
              > sinceMs + YEAR_MS + Millis.DAY + Millis.HOUR) {
        return Stream.of(Remark.of("caution.undisturbed", words.time(sinceMs)));
      }
    }
    return Stream.of();
  }

  private Stream<Remark> idleControls(SourceTrace trace) {
    return trace
        .plan()
        .eventControls()
        .map(Control::name)
        .distinct()
        .filter(name -> trace.plan().controlEvents().apply(name).isEmpty())
        .map(name -> Remark.of("caution.idle-control", name));
  }

  private Stream<Remark> insideLongReadings(SourceTrace trace) {
    SourcePlan plan = trace.plan();
    NavigableSet<Long> controlEdgesMs = new TreeSet<>();
    for (Control control :
        plan.parameters()
            .values()
            .flatMap(parameters -> parameters.controls().stream())
            .distinct()
            .toList()) {
      controlEdgesMs.addAll(List.of(control.span().afterMs(), control.span().untilMs()));
      plan.controlEvents().apply(control.name()).stream()
          .forEach(event -> controlEdgesMs.add(event.timeMs()));
    }
    return inside(
        "caution.inside.source",
        trace.longReadings(),
        reading ->
            splits(controlEdgesMs, reading)
                || plan.disturbances().firstAtOrAfter(reading.afterMs() + 1) < reading.untilMs());
  }

  private Stream<String> exclusionsInsideLongReadings(StationSurvey survey) {
    NavigableSet<Long> edgesMs = new TreeSet<>();
    analysis.study().plan().events().stream()
        .filter(
            event ->
                event.type() == EventType.EXCLUSION && event.target().equals(survey.station().id()))
        .forEach(
            event ->
                edgesMs.addAll(
                    List.of(event.excludedSpan().afterMs(), event.excludedSpan().untilMs())));
    return inside(
            "caution.inside.station", survey.longReadings(), reading -> splits(edgesMs, reading))
        .map(
            remark ->
                words.text(
                    remark.key,
                    survey.station().name(),
                    remark.values.get(0),
                    remark.values.get(1)));
  }

  private Stream<Remark> inside(String key, List<Span> readings, Predicate<Span> isSplit) {
    List<Span> split = readings.stream().filter(isSplit).distinct().toList();
    return split.stream()
        .limit(1)
        .map(first -> Remark.of(key, split.size(), words.time(first.untilMs())));
  }

  private static boolean splits(NavigableSet<Long> instantsMs, Span reading) {
    return !instantsMs.subSet(reading.afterMs(), false, reading.untilMs(), false).isEmpty();
  }
}
