package dev.saltation.caution;

import dev.saltation.site.Phase;
import dev.saltation.site.Source;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Finds the phases whose rates by the day and the year are lower than a reader would take them for.
 *
 * @param bounds the time that was asked for
 */
public record PhaseCautions(List<Phase> phases, SiteCalendar calendar, Span bounds) {
  private static final double WHOLE_PHASE_FROM_PCT = 99;
  private static final int MOST_NAMED = 10;

  /** The share of a source's time in a phase that has wind. */
  public record Coverage(Source source, String phase, double pct) {}

  /**
   * A phase's rates are over all of it, but only declared work is known beyond what is measured.
   */
  public List<Caution> unmeasured(Collection<Source> sources, Span measured) {
    List<Caution> cautions = new ArrayList<>();
    for (Phase phase : phases) {
      Span asked = phase.span().cutBy(bounds);
      Span known = asked.cutBy(measured);
      List<Source> lacking =
          sources.stream()
              .filter(
                  source ->
                      phase.includes(source)
                          && source.declarations().work().isEmpty()
                          && !known.contains(asked.cutBy(source.active())))
              .toList();
      double knownPct = 100.0 * known.lengthMs() / asked.lengthMs();
      if (!lacking.isEmpty() && knownPct < WHOLE_PHASE_FROM_PCT) {
        cautions.add(
            Caution.of(
                "phase.unmeasured", phase.name(), knownPct, Caution.atMost(MOST_NAMED, lacking)));
      }
    }
    return cautions;
  }

  /** The sources that lack wind within the measured span, which {@link #unmeasured} cannot see. */
  public List<Caution> gaps(List<Coverage> coverages, Span measured, double completeFromPct) {
    List<Caution> cautions = new ArrayList<>();
    for (Phase phase : phases) {
      Span asked = phase.span().cutBy(bounds);
      List<Caution> shares =
          coverages.stream()
              .filter(
                  coverage ->
                      coverage.phase.equals(phase.name())
                          && coverage.pct * coverage.source.coverableMs(asked)
                              < completeFromPct
                                  * coverage.source.coverableMs(asked.cutBy(measured)))
              .map(coverage -> Caution.of("share", coverage.source, Math.round(coverage.pct)))
              .toList();
      if (!shares.isEmpty()) {
        cautions.add(Caution.of("phase.gaps", phase.name(), Caution.atMost(MOST_NAMED, shares)));
      }
    }
    return cautions;
  }

  /** Under a year of a phase gives its total as its yearly figure, however long the phase is. */
  public List<Caution> cutToUnderAYear() {
    List<Caution> cautions = new ArrayList<>();
    for (Phase phase : phases) {
      Span asked = phase.span().cutBy(bounds);
      if (phase.isCutBy(bounds) && calendar.count(asked, ChronoUnit.YEARS) < 1) {
        cautions.add(Caution.of("phase.cut", phase.name(), calendar.count(asked, ChronoUnit.DAYS)));
      }
    }
    return cautions;
  }
}
