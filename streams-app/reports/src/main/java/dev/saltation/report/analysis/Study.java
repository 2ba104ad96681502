package dev.saltation.report.analysis;

import dev.saltation.calculator.RepeatedWeather;
import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.emission.SourcePlan;
import dev.saltation.input.BadInputException;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Inventory;
import dev.saltation.inventory.InventoryBasis;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.SitePlan;
import dev.saltation.ledger.Variation;
import dev.saltation.result.Figures;
import dev.saltation.site.Phase;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The input of a report: an up-to-date ledger and the time range to report on.
 *
 * @param bounds the requested range, which is open at an end that was not given
 * @param span the bounds, closed by the first and last facts
 * @param fileWarnings what was skipped, replaced or in doubt while the facts were read from files
 */
public record Study(
    Ledger ledger,
    Selection selection,
    Span bounds,
    Span span,
    List<String> fileWarnings,
    Premise premise) {
  /**
   * Every day of the span is processed, so this limit stops a mistyped year from requesting
   * centuries.
   */
  private static final long LONGEST_MS = 50 * 366 * Millis.DAY;

  public Study(
      Ledger ledger, Selection selection, Span bounds, Span span, List<String> fileWarnings) {
    this(ledger, selection, bounds, span, fileWarnings, Premise.AS_IT_WAS);
  }

  public Study(Ledger ledger, Selection selection, Span bounds, Span span) {
    this(ledger, selection, bounds, span, List.of());
  }

  public static Study of(Ledger ledger, Selection selection) {
    Span span = InventoryQuery.spanOf(ledger, selection);
    if (span.isEmpty()) {
      throw new BadInputException("There are no readings or activities in the span asked for.");
    }
    if (span.lengthMs() > LONGEST_MS) {
      throw new BadInputException(
          "The span is longer than 50 years; give a period, or from and to.");
    }
    return new Study(ledger, selection, selection.bounds(ledger.plan().calendar()), span);
  }

  public Study withFileWarnings(List<String> warnings) {
    return new Study(ledger, selection, bounds, span, warnings, premise);
  }

  public Study under(Premise other) {
    return new Study(ledger, selection, bounds, span, fileWarnings, other);
  }

  /**
   * Itself, or for a projection a study of the record that it repeats, whose figures are not to be
   * read.
   */
  public Optional<Study> measured() {
    RepeatedWeather weather = premise.weather();
    if (weather == null) {
      return Optional.of(this);
    }
    return weather
        .record()
        .map(
            days ->
                of(
                    weather.measured().ledger(),
                    new Selection(
                        Breakdown.TOTAL,
                        null,
                        days.first().toString(),
                        days.last().plusDays(1).toString())));
  }

  public boolean isByTheGuide() {
    return selection.with(Breakdown.TOTAL).isByTheGuide(site());
  }

  public Phase phase(String name) {
    return site().filing().phases().stream()
        .filter(phase -> phase.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** What could move these sources' figures, as they are shown by this breakdown. */
  public List<String> doubts(Collection<Source> sources, Breakdown by, CautionText words) {
    List<Caution> doubts = new ArrayList<>();
    fileWarnings.forEach(warning -> doubts.add(Caution.of("file", warning)));
    doubts.addAll(InventoryQuery.doubtsOf(basis(), selection.with(by), sources));
    return words.of(doubts);
  }

  public InventoryBasis basis() {
    return InventoryBasis.of(ledger, premise.weather());
  }

  public SitePlan plan() {
    return ledger.plan();
  }

  public Site site() {
    return plan().site();
  }

  public SiteCalendar calendar() {
    return plan().calendar();
  }

  public SourcePlan source(String id) {
    SourcePlan source = plan().sources().get(id);
    if (source == null) {
      throw new BadInputException(
          "site '"
              + site().id()
              + "' has no source '"
              + id
              + "'; "
              + Choices.hint(id, plan().sources().keySet()));
    }
    return source;
  }

  /** Returns the running figure, as {@code calc} prints it. */
  public Inventory inventory(Breakdown by) {
    return inventory(ledger.figures(), by);
  }

  /** Returns the totals under a what-if variation, by the figure that is chosen. */
  public Inventory totalsWith(Variation variation) {
    return inventoryWith(variation, Breakdown.TOTAL);
  }

  /** As {@link #totalsWith}, by month or longer. */
  public Inventory inventoryWith(Variation variation, Breakdown by) {
    Inventory running = inventory(ledger.rerun(variation, bounds, null), by);
    return isByTheGuide() ? GuideFigure.of(this, variation).applyTo(running) : running;
  }

  /** The days, months or years that the span touches. */
  public List<Period> periods(Period.Kind kind) {
    return calendar().periods(kind, span);
  }

  /** The local days that hold any stamp of the part. */
  public List<LocalDay> days(Span part) {
    return calendar().days(part);
  }

  private Inventory inventory(Figures figures, Breakdown by) {
    return InventoryQuery.of(site(), figures, ledger.span(), List.of(), selection.with(by));
  }
}
