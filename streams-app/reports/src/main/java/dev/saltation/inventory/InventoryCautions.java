package dev.saltation.inventory;

import static java.util.Objects.requireNonNull;

import dev.saltation.caution.Caution;
import dev.saltation.caution.EventCautions;
import dev.saltation.caution.FilingCautions;
import dev.saltation.caution.MonthCautions;
import dev.saltation.caution.PhaseCautions;
import dev.saltation.caution.RainCautions;
import dev.saltation.caution.SiteCautions;
import dev.saltation.caution.SuspectGustCautions;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.result.Figure;
import dev.saltation.result.SuspectGust;
import dev.saltation.site.Phase;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.Station;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers what could move an inventory's figures, source by source. */
final class InventoryCautions {
  private final InventoryBasis basis;
  private final Site site;
  private final SiteCalendar calendar;
  private final Span span;
  private final SortedMap<Period, Span> months = new TreeMap<>();
  private final List<Source> sources = new ArrayList<>();
  private final List<Caution> wholeSpan = new ArrayList<>();
  private final MonthCautions monthCautions = new MonthCautions(InventoryQuery.COMPLETE_FROM_PCT);
  private final SuspectGustCautions suspectGusts;

  /** Each source's first and last day with readings or logged work. */
  private final List<Span> measuredEdges = new ArrayList<>();

  private final List<PhaseCautions.Coverage> phaseCoverages = new ArrayList<>();

  /**
   * @param monthsCutBy the span that a month's coverage is measured over
   */
  InventoryCautions(InventoryBasis basis, SiteCalendar calendar, Span span, Span monthsCutBy) {
    this.basis = basis;
    this.calendar = calendar;
    this.span = span;
    site = basis.site();
    suspectGusts = new SuspectGustCautions(site);
    calendar
        .periods(Period.Kind.MONTH, span)
        .forEach(month -> months.put(month, calendar.spanOf(month).cutBy(monthsCutBy)));
  }

  /**
   * Checks one source.
   *
   * @param days those that have a figure
   * @param monthly its months that have a figure, by their first days
   * @param rows those that are shown
   */
  void check(
      Source source,
      Inventory.Row total,
      SortedMap<LocalDate, Figure> days,
      Map<LocalDate, Figure> monthly,
      Breakdown by,
      List<Inventory.Row> rows) {
    sources.add(source);
    if (by == Breakdown.PHASE) {
      noteMeasured(source, days, rows);
    }
    Optional<Caution> missing = missingFrom(source, total, monthly.isEmpty());
    missing.ifPresent(wholeSpan::add);
    if (!monthly.isEmpty() && (missing.isEmpty() || months.size() > 1)) {
      monthCautions.check(source, months, monthly);
    }

    List<SuspectGust> gusts =
        source.erodes() ? basis.evidence().suspectGusts(source.id(), span) : List.of();
    if (gusts.isEmpty()) {
      return;
    }
    checkGusts(source, "", total, gusts);
    if (rows.size() > 1) {
      Map<String, List<SuspectGust>> byPeriod = new HashMap<>();
      gusts.forEach(
          gust ->
              by.periodsHolding(gust.stampMs(), site, calendar)
                  .forEach(
                      period ->
                          byPeriod.computeIfAbsent(period, unused -> new ArrayList<>()).add(gust)));
      rows.forEach(
          row ->
              checkGusts(
                  source, row.period(), row, byPeriod.getOrDefault(row.period(), List.of())));
    }
  }

  /**
   * What makes these phases' rates too low. Every source must have been checked by phase.
   *
   * @param bounds the time that was asked for
   */
  List<Caution> ofPhases(List<Phase> phases, Span bounds, Breakdown by) {
    Span measured =
        measuredEdges.isEmpty() ? Span.at(span.afterMs()) : Span.hullOf(measuredEdges).cutBy(span);
    PhaseCautions cautions = new PhaseCautions(phases, calendar, bounds);
    List<Caution> found = new ArrayList<>(cautions.unmeasured(site.sources().values(), measured));
    found.addAll(cautions.gaps(phaseCoverages, measured, InventoryQuery.COMPLETE_FROM_PCT));
    // The summary of a report on one phase gives no rate by the year.
    if (by == Breakdown.PHASE || phases.size() > 1) {
      found.addAll(cautions.cutToUnderAYear());
    }
    return found;
  }

  /** Those that a report says in sentences of its own. */
  List<Caution> basic() {
    List<Caution> cautions = new ArrayList<>(wholeSpan);
    cautions.addAll(SiteCautions.assumed(site, span));
    return cautions;
  }

  List<Caution> doubts() {
    Set<String> sourceIds = sources.stream().map(Source::id).collect(Collectors.toSet());
    Predicate<Event> bearsOnASource =
        event ->
            event.isAboutSource()
                ? sourceIds.contains(event.target())
                : sources.stream().anyMatch(source -> source.uses(event.target()));
    return Stream.of(
            SiteCautions.slips(site, source -> sourceIds.contains(source.id())),
            FilingCautions.of(site, sources, basis.evidence(), span),
            monthCautions.list(),
            EventCautions.of(events().filter(bearsOnASource).toList(), site.zone()),
            RainCautions.of(site, sources, basis.evidence(), span),
            suspectGusts.list())
        .flatMap(List::stream)
        .toList();
  }

  /** Those that touch the span, and the earlier ones that may have cut a control in it short. */
  private Stream<Event> events() {
    List<Event> touching = basis.evidence().events(span);
    long earliestMs =
        touching.stream()
            .filter(event -> event.type() == EventType.CONTROL)
            .mapToLong(Event::timeMs)
            .reduce(span.afterMs(), Math::min);
    List<Event> earlier =
        earliestMs < span.afterMs()
            ? basis.evidence().events(new Span(earliestMs, span.afterMs()))
            : List.of();
    return Stream.concat(
            earlier.stream().filter(event -> event.type() == EventType.CONTROL), touching.stream())
        .distinct();
  }

  private void noteMeasured(
      Source source, SortedMap<LocalDate, Figure> days, List<Inventory.Row> phaseRows) {
    // Declared work is no measurement, and reaches further.
    if (source.declarations().work().isEmpty() && !days.isEmpty()) {
      Stream.of(days.firstKey(), days.lastKey())
          .forEach(date -> measuredEdges.add(calendar.spanOf(Period.Kind.DAY.holding(date))));
    }
    for (Inventory.Row row : phaseRows) {
      if (row.coveragePct() != null) {
        phaseCoverages.add(new PhaseCautions.Coverage(source, row.period(), row.coveragePct()));
      }
    }
  }

  private void checkGusts(
      Source source, String period, Inventory.Row row, List<SuspectGust> gusts) {
    if (row.gross() != null && row.net() != null) {
      suspectGusts.check(
          source,
          period,
          row.gross(),
          row.net(),
          gusts.stream().map(basis.evidence()::asMeasured).toList());
    }
  }

  private Optional<Caution> missingFrom(Source source, Inventory.Row total, boolean isBlank) {
    if (source.isActivity() && isBlank && !span.cutBy(source.active()).isEmpty()) {
      return Optional.of(Caution.of("no-activity", source));
    }
    if (total.gross() == null) {
      Station station = requireNonNull(site.stations().get(source.station()));
      return Optional.of(Caution.of(source.erodes() ? "no-gusts" : "no-means", source, station));
    }
    Double coveragePct = total.coveragePct();
    return coveragePct != null && coveragePct < InventoryQuery.COMPLETE_FROM_PCT
        ? Optional.of(Caution.of("coverage", source, coveragePct))
        : Optional.empty();
  }
}
