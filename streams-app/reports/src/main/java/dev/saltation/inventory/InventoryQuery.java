package dev.saltation.inventory;

import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.caution.Evidence;
import dev.saltation.caution.SiteCautions;
import dev.saltation.input.BadInputException;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.Masses;
import dev.saltation.result.Figure;
import dev.saltation.result.Figures;
import dev.saltation.site.Phase;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes an inventory. It sums as the ledger does, hours to days to months to years, so the bits
 * agree.
 */
public final class InventoryQuery {
  /** The completeness that Chilean reviewers ask for. */
  public static final double COMPLETE_FROM_PCT = 75;

  private final InventoryBasis basis;
  private final Site site;
  private final Figures figures;
  private final SiteCalendar calendar;
  private final Span bounds;
  private final Map<String, Timeline<SourceParameters>> statedParameters = new HashMap<>();

  /** The sources' rows share their labels, since ten years of a large mine's days are many. */
  private final Map<Period, String> labels = new HashMap<>();

  /** The requested time range, with any open end closed by the first or last reading. */
  private final Span span;

  private InventoryQuery(InventoryBasis basis, SiteCalendar calendar, Span bounds, Span span) {
    this.basis = basis;
    this.calendar = calendar;
    this.bounds = bounds;
    this.span = span;
    site = basis.site();
    figures = basis.figures();
  }

  private static InventoryQuery over(InventoryBasis basis, Selection selection) {
    SiteCalendar calendar = new SiteCalendar(basis.site().zone());
    return new InventoryQuery(
        basis,
        calendar,
        selection.bounds(calendar),
        selection.span(
            calendar, basis.readings().orElse(new Span(Long.MAX_VALUE, Long.MIN_VALUE))));
  }

  /** Returns the inventory of an up-to-date ledger, whose site must be defined. */
  public static Inventory of(Ledger ledger, Selection selection) {
    return of(InventoryBasis.of(ledger), selection, CautionText.PLAIN);
  }

  /**
   * The inventory of any store of figures. Figures alone cannot show suspect gusts, doubtful rain
   * counters or doubtful events, so its warnings lack those.
   *
   * @param readings from the start of the site's first reading to the end of its last
   */
  public static Inventory of(
      Site site,
      Figures figures,
      Optional<Span> readings,
      List<String> waiting,
      Selection selection) {
    return of(
        new InventoryBasis(site, figures, Evidence.NONE, readings, waiting),
        selection,
        CautionText.PLAIN);
  }

  /** The inventory of a ledger or of the SQL view, with its warnings in the reader's words. */
  public static Inventory of(InventoryBasis basis, Selection selection, CautionText words) {
    return of(basis, selection, words, Integer.MAX_VALUE);
  }

  /** Refuses an inventory of more rows than this. */
  public static Inventory of(
      InventoryBasis basis, Selection selection, CautionText words, int mostRows) {
    List<Caution> waiting =
        basis.waiting().stream().map(facts -> Caution.of("waiting", facts)).toList();
    return over(basis, selection).run(selection.by(), words, mostRows).warning(words.of(waiting));
  }

  /**
   * What could move some sources' rows, beyond missing wind and assumed values. A month is measured
   * only as far as the span reaches.
   */
  public static List<Caution> doubtsOf(
      InventoryBasis basis, Selection selection, Collection<Source> sources) {
    InventoryQuery query = over(basis, selection);
    InventoryCautions cautions =
        new InventoryCautions(basis, query.calendar, query.span, query.span);
    sources.forEach(source -> query.rowsOf(source, selection.by(), cautions));
    return cautions.doubts();
  }

  /** What makes the rates of the span's phases too low. */
  public static List<Caution> phaseCautionsOf(InventoryBasis basis, Selection selection) {
    InventoryQuery query = over(basis, selection);
    List<Phase> phases = query.phases();
    if (phases.isEmpty()) {
      return List.of();
    }
    InventoryCautions cautions =
        new InventoryCautions(basis, query.calendar, query.span, query.span);
    query
        .site
        .sources()
        .values()
        .forEach(source -> query.rowsOf(source, Breakdown.PHASE, cautions));
    return cautions.ofPhases(phases, query.bounds, selection.by());
  }

  /** The span that such an inventory covers; empty where there is nothing in it. */
  public static Span spanOf(Ledger ledger, Selection selection) {
    return over(InventoryBasis.of(ledger), selection).span;
  }

  public static String waitingWarning(String facts) {
    return CautionText.PLAIN.of(List.of(Caution.of("waiting", facts))).get(0);
  }

  private Inventory run(Breakdown by, CautionText words, int mostRows) {
    if (by == Breakdown.PHASE && site.filing().phases().isEmpty()) {
      throw new BadInputException(
          "Site '" + site.id() + "' has no phases; give its file phases: [{name, from, to}].");
    }
    InventoryTerms terms = InventoryTerms.of(site, phases().stream().map(this::timeOf).toList());
    if (span.isEmpty()) {
      List<Caution> cautions = new ArrayList<>(List.of(Caution.of("nothing")));
      cautions.addAll(SiteCautions.slips(site));
      return new Inventory(
          site.id(),
          site.name(),
          by,
          null,
          null,
          List.of(),
          site.groups(),
          words.of(cautions),
          terms);
    }
    // A row for a month or a year shows its coverage over all of it, wherever the readings end.
    boolean showsWholeMonths = by == Breakdown.MONTH || by == Breakdown.YEAR;
    InventoryCautions cautions =
        new InventoryCautions(basis, calendar, span, showsWholeMonths ? bounds : span);
    List<Inventory.Row> rows = new ArrayList<>();
    for (Source source : site.sources().values()) {
      List<Inventory.Row> ofSource = rowsOf(source, by, cautions);
      rows.addAll(ofSource);
      // But for hours, every source has as many rows, so the first one tells.
      if ((by == Breakdown.HOUR ? rows.size() : (long) ofSource.size() * site.sources().size())
          > mostRows) {
        throw new BadInputException(
            "An inventory from a server may have at most %d rows, and this one, from %s to %s, has more; ask for a shorter span, or by a longer period."
                .formatted(
                    mostRows,
                    Moment.label(span.afterMs(), site.zone()),
                    Moment.label(span.untilMs(), site.zone())));
      }
    }
    return new Inventory(
            site.id(),
            site.name(),
            by,
            Moment.label(span.afterMs(), site.zone()),
            Moment.label(span.untilMs(), site.zone()),
            rows,
            site.groups(),
            words.of(cautions.basic()),
            terms)
        .warning(
            words.of(by == Breakdown.PHASE ? cautions.ofPhases(phases(), bounds, by) : List.of()))
        .warning(words.of(cautions.doubts()));
  }

  private List<Phase> phases() {
    return site.filing().phases().stream()
        .filter(phase -> !phase.span().cutBy(span).isEmpty())
        .toList();
  }

  private InventoryTerms.PhaseTime timeOf(Phase phase) {
    Span asked = phase.span().cutBy(bounds);
    return new InventoryTerms.PhaseTime(
        phase.name(),
        calendar.count(asked, ChronoUnit.DAYS),
        calendar.count(asked, ChronoUnit.YEARS));
  }

  private List<Inventory.Row> phaseRows(Source source) {
    List<Inventory.Row> rows = new ArrayList<>();
    for (Phase phase : phases()) {
      if (phase.includes(source)) {
        Span asked = phase.span().cutBy(bounds);
        SortedMap<LocalDate, Figure> years =
            summedBy(
                Period.Kind.YEAR,
                summedBy(
                    Period.Kind.MONTH,
                    new InventoryQuery(basis, calendar, asked, asked).days(source)));
        rows.add(
            row(
                source,
                phase.name(),
                asked,
                years.isEmpty() ? null : Figure.sum(years.values(), 0)));
      }
    }
    return rows;
  }

  private List<Inventory.Row> rowsOf(Source source, Breakdown by, InventoryCautions cautions) {
    SortedMap<LocalDate, Figure> days = days(source);
    SortedMap<LocalDate, Figure> months = summedBy(Period.Kind.MONTH, days);
    SortedMap<LocalDate, Figure> years = summedBy(Period.Kind.YEAR, months);
    Inventory.Row total =
        row(source, "total", span, years.isEmpty() ? null : Figure.sum(years.values(), 0));
    List<Inventory.Row> rows =
        switch (by) {
          case TOTAL -> List.of(total);
          case YEAR -> rows(source, Period.Kind.YEAR, years);
          case MONTH -> rows(source, Period.Kind.MONTH, months);
          case DAY -> rows(source, Period.Kind.DAY, days);
          case HOUR -> hourRows(source);
          case PHASE -> phaseRows(source);
        };
    cautions.check(source, total, days, months, by, rows);
    return rows;
  }

  private SortedMap<LocalDate, Figure> days(Source source) {
    LocalDay first = calendar.dayOf(span.afterMs() + 1);
    LocalDay last = calendar.dayOf(span.untilMs());
    SortedMap<LocalDate, Figure> days =
        new TreeMap<>(figures.days(source.id(), first.date(), last.date()));
    for (LocalDay edge : List.of(first, last)) {
      Span asked = edge.span().cutBy(bounds);
      if (!asked.equals(edge.span())) {
        Collection<Figure> hours = figures.hours(source.id(), asked).values();
        days.compute(edge.date(), (date, whole) -> hours.isEmpty() ? null : Figure.sum(hours, 0));
      }
    }
    return days;
  }

  private static SortedMap<LocalDate, Figure> summedBy(
      Period.Kind kind, SortedMap<LocalDate, Figure> parts) {
    SortedMap<LocalDate, Figure> sums = new TreeMap<>();
    parts.forEach(
        (date, part) ->
            sums.merge(
                kind.holding(date).firstDay(),
                part,
                (sum, next) -> Figure.sum(List.of(sum, next), 0)));
    return sums;
  }

  private List<Inventory.Row> rows(
      Source source, Period.Kind kind, SortedMap<LocalDate, Figure> sums) {
    List<Inventory.Row> rows = new ArrayList<>();
    for (Period period : calendar.periods(kind, span)) {
      rows.add(
          row(
              source,
              labels.computeIfAbsent(period, Period::label),
              calendar.spanOf(period).cutBy(bounds),
              sums.get(period.firstDay())));
    }
    return rows;
  }

  private List<Inventory.Row> hourRows(Source source) {
    Span wholeHours = calendar.hourOf(span.afterMs() + 1).hull(span);
    return figures.hours(source.id(), wholeHours).entrySet().stream()
        .filter(hour -> !hour.getValue().gross().isNothing() || !hour.getValue().net().isNothing())
        .map(
            hour ->
                row(
                    source,
                    Moment.label(hour.getKey(), site.zone()),
                    calendar.hourOf(hour.getKey() + 1),
                    hour.getValue()))
        .toList();
  }

  private Inventory.Row row(Source source, String label, Span period, @Nullable Figure sum) {
    if (sum == null && source.isActivity()) {
      Masses nothing =
          statedParameters
              .computeIfAbsent(source.id(), unused -> source.statedParameters(site.coefficients()))
              .at(period.untilMs())
              .nothing();
      return new Inventory.Row(source.id(), label, nothing, nothing, null);
    }
    long lengthMs = source.coverableMs(period);
    if (sum == null && lengthMs > 0) {
      return new Inventory.Row(source.id(), label, null, null, 0.0);
    }
    // A source that is not active emits nothing, and that needs no reading.
    Figure figure = Figure.sum(sum == null ? List.of() : List.of(sum), lengthMs);
    // Most days emit nothing or have no control, and their rows then share their masses too.
    Masses gross = figure.gross().equals(Masses.ZERO) ? Masses.ZERO : figure.gross();
    return new Inventory.Row(
        source.id(),
        label,
        gross,
        figure.net().equals(gross) ? gross : figure.net(),
        figure.coveragePct());
  }
}
