package dev.saltation.report.section;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.inventory.Inventory;
import dev.saltation.report.analysis.Analysis;
import dev.saltation.report.analysis.Reliance;
import dev.saltation.report.analysis.SourceTrace;
import dev.saltation.report.analysis.StationSurvey;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Block;
import dev.saltation.report.document.Cell;
import dev.saltation.report.document.Columns;
import dev.saltation.report.document.Wording;
import dev.saltation.result.Flag;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The report's section on data quality: coverage, rejected values, and the emissions that depend on
 * uncertain data.
 */
public record QualitySection(Analysis analysis, Wording words) {
  private static final int MOST_LISTED = 15;

  private record Gap(String stations, Span span) {}

  private record Refused(String station, StationSurvey.Rejected value) {}

  /** Empty where nothing was measured. A projection has only the checks of its record. */
  public List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    if (!analysis.study().premise().isProjection()) {
      blocks.addAll(coverage());
      blocks.addAll(gaps());
    }
    if (analysis.stations().stream().anyMatch(StationSurvey::hasReadings)) {
      blocks.addAll(Phrases.captioned(words.text("checks"), checks()));
      blocks.addAll(
          Phrases.captioned(
              words.text("rejected"),
              rejected(),
              analysis.stations().stream()
                      .anyMatch(survey -> survey.rejectedCount() > survey.rejected().size())
                  ? words.text("rejected.cut", StationSurvey.MOST_REJECTED_LISTED)
                  : ""));
    }
    blocks.addAll(Phrases.captioned(words.text("exclusions"), exclusions()));
    blocks.addAll(
        Phrases.captioned(words.text("reliance"), reliance(), words.text("reliance.key")));
    return blocks;
  }

  private List<SourceTrace> measured() {
    return analysis.active().stream().filter(trace -> !trace.source().isActivity()).toList();
  }

  private String stations(Source source) {
    return source.windStations().stream()
        .map(id -> requireNonNull(analysis.study().site().stations().get(id)).name())
        .collect(Collectors.joining(" + "));
  }

  /** Sources with the same stations and the same coverage share a row. */
  private List<Block> coverage() {
    BiFunction<Source, Period, Optional<Inventory.Row>> rows =
        PeriodGrid.rowsOf(analysis.steps(), analysis.study().calendar());
    BiFunction<Source, Period, Cell> cell =
        (source, period) ->
            rows.apply(source, period)
                .map(row -> Phrases.coverage(row.coveragePct()))
                .orElse(Cell.BLANK);
    List<Period> periods = analysis.study().periods(analysis.step());
    List<List<Source>> alike =
        List.copyOf(
            measured().stream()
                .map(SourceTrace::source)
                .collect(
                    Collectors.groupingBy(
                        source ->
                            List.of(
                                source.windStations(),
                                periods.stream()
                                    .map(
                                        period ->
                                            cell.apply(source, period).shown(words.language()))
                                    .toList()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    List<Block> blocks =
        new ArrayList<>(
            new PeriodGrid(analysis, words)
                .of(
                    words.text("coverage." + analysis.step().label()),
                    words.text("station"),
                    alike,
                    sources ->
                        stations(sources.get(0))
                            + " ("
                            + (sources.size() == 1
                                ? sources.get(0).name()
                                : words.text("sources.count", sources.size()))
                            + ")",
                    (sources, period) -> cell.apply(sources.get(0), period),
                    false));
    if (!blocks.isEmpty()) {
      blocks.add(new Block.Paragraph(words.text("coverage.key")));
    }
    return blocks;
  }

  /** A gap is listed once, however many sources it bears on. */
  private List<Block> gaps() {
    Map<Gap, Integer> sourceCounts = new HashMap<>();
    for (SourceTrace trace : measured()) {
      trace
          .gapsIn(analysis.study().span().cutBy(trace.source().active()))
          .forEach(
              gap -> sourceCounts.merge(new Gap(stations(trace.source()), gap), 1, Integer::sum));
    }
    if (sourceCounts.isEmpty()) {
      return measured().isEmpty()
          ? List.of()
          : List.of(new Block.Paragraph(words.text("gaps.none")));
    }
    return Phrases.captioned(
        words.text("gaps"),
        Columns.of(
                sourceCounts.keySet().stream()
                    .sorted(
                        Comparator.comparingLong((Gap gap) -> -gap.span.lengthMs())
                            .thenComparingLong(gap -> gap.span.afterMs())
                            .thenComparing(Gap::stations))
                    .toList())
            .text(words.text("station"), Gap::stations)
            .cell(words.text("from"), gap -> words.cell(gap.span.afterMs()))
            .cell(words.text("to"), gap -> words.end(gap.span.untilMs()))
            .number("h", 1, gap -> (double) gap.span.lengthMs() / Millis.HOUR)
            .number(words.text("sources"), 0, gap -> sourceCounts.getOrDefault(gap, 0))
            .table()
            .printingAtMost(MOST_LISTED),
        measured().stream().anyMatch(SourceTrace::erodes) ? words.text("gaps.key") : "",
        measured().stream().anyMatch(trace -> trace.source().backupStation() != null)
            ? words.text("gaps.backup")
            : "");
  }

  private Block.Table checks() {
    List<Flag> ofWind =
        List.of(
            Flag.REJECTED_VALUE,
            Flag.EXCLUDED,
            Flag.ESTIMATED_GUST,
            Flag.GUST_BELOW_MEAN,
            Flag.GUST_SPIKE,
            Flag.STUCK_SPEED,
            Flag.STUCK_DIRECTION);
    List<Flag> ofRain =
        List.of(
            Flag.REJECTED_VALUE,
            Flag.EXCLUDED,
            Flag.DOUBTFUL_COUNTER,
            Flag.HEAVY_RAIN,
            Flag.SLIGHT_WET_DAY);
    Columns<StationSurvey> columns =
        Columns.of(analysis.stations())
            .text(words.text("station"), survey -> survey.station().name());
    columns
        .under(words.text("wind"))
        .number(words.text("readings"), 0, StationSurvey::windReadings);
    ofWind.forEach(
        flag ->
            columns
                .number(words.name("flag", flag), 0, survey -> survey.windFlagged(flag))
                .onlyIfAny(survey -> survey.windFlagged(flag) > 0 || flag == Flag.REJECTED_VALUE));
    columns
        .under(words.text("rain"))
        .number(words.text("readings"), 0, StationSurvey::rainReadings)
        .onlyIfAny(survey -> survey.rainReadings() > 0);
    ofRain.forEach(
        flag ->
            columns
                .number(words.name("flag", flag), 0, survey -> survey.rainFlagged(flag))
                .onlyIfAny(survey -> survey.rainFlagged(flag) > 0));
    return columns.table();
  }

  private Block.Table rejected() {
    return Columns.of(
            analysis.stations().stream()
                .flatMap(
                    survey ->
                        survey.rejected().stream()
                            .map(value -> new Refused(survey.station().name(), value)))
                .toList())
        .text(words.text("station"), Refused::station)
        .cell(words.text("erosion.stamp"), row -> words.stamp(row.value.stampMs()))
        .text(words.text("rejected.what"), row -> words.name("measure", row.value.quantity()))
        .number(words.text("value"), Cell.DIGITS, row -> row.value.value())
        .table()
        .printingAtMost(MOST_LISTED);
  }

  private Block.Table exclusions() {
    Study study = analysis.study().measured().orElse(analysis.study());
    return Columns.of(
            study.plan().events().stream()
                .filter(
                    event ->
                        event.type() == EventType.EXCLUSION
                            && study.site().stations().containsKey(event.target())
                            && !event.excludedSpan().cutBy(study.span()).isEmpty())
                .toList())
        .text(
            words.text("station"),
            event -> requireNonNull(study.site().stations().get(event.target())).name())
        .text(
            words.text("rejected.what"),
            event -> words.text(requireNonNullElse(event.name(), "all-sensors")))
        .cell(words.text("from"), event -> words.cell(event.timeMs()))
        .cell(
            words.text("to"),
            event -> event.untilMs() == null ? Cell.BLANK : words.end(event.untilMs()))
        .text(words.text("remarks"), Event::remarks)
        .table();
  }

  /** As shares, which hold under either figure. */
  private Block.Table reliance() {
    Columns<SourceTrace> columns =
        Columns.of(
                analysis.active().stream()
                    .filter(
                        trace ->
                            Stream.of(Reliance.values())
                                .anyMatch(reliance -> trace.sharePctOn(reliance) > 0))
                    .toList())
            .text(words.text("source"), trace -> trace.source().name())
            .under(words.text("reliance.share"));
    for (Reliance reliance : Reliance.values()) {
      columns.number(words.name("reliance", reliance), 1, trace -> trace.sharePctOn(reliance));
    }
    return columns.table().printingAtMost(MOST_LISTED);
  }
}
