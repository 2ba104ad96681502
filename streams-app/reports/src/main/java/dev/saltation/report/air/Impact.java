package dev.saltation.report.air;

import dev.saltation.caution.Caution;
import dev.saltation.caution.CautionText;
import dev.saltation.dispersion.Airflow;
import dev.saltation.dispersion.HourInputs;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.input.BadInputException;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.InventoryBasis;
import dev.saltation.inventory.InventoryQuery;
import dev.saltation.inventory.Selection;
import dev.saltation.report.analysis.Premise;
import dev.saltation.report.analysis.Study;
import dev.saltation.result.WeatherHours;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A site's concentrations at its receptors over a span. {@link #run} models each hour once, and
 * hands it on, so that years of hours are never held.
 *
 * <pre>{@code
 * Impact impact = Impact.of(study);
 * ImpactSummary summary = impact.rows(Breakdown.DAY, row -> System.out.println(row.period()));
 * }</pre>
 */
public final class Impact {

  private static final long LONGEST_MS = 50 * 366 * Millis.DAY;
  private static final long SEARCHED_AT_ONCE_MS = 16 * Millis.DAY;
  private static final String WHAT_IF = "impact.what-if";

  /** One hour at every receptor, by its name. */
  public record Hour(
      LocalDate date, ModelledHour modelled, SortedMap<String, ReceptorHour> receptors) {

    Span span() {
      return modelled.inputs().hour();
    }
  }

  /**
   * One receptor in one period.
   *
   * @param air in an hour, that which carried the main source's dust; else null
   */
  public record Row(String receptor, String period, ReceptorMean mean, @Nullable Airflow air) {}

  private final InventoryBasis basis;
  private final WeatherHours weather;
  private final Selection selection;
  private final List<Caution> premises;
  private final SiteModel model;
  private final SiteCalendar calendar;
  private final Span span;

  /**
   * @param premises what a reader must know of where the facts came from
   * @throws BadInputException where the site has nothing to model, or the span is empty or too long
   */
  public Impact(
      InventoryBasis basis, WeatherHours weather, Selection selection, List<Caution> premises) {
    Site site = basis.site();
    this.basis = basis;
    this.weather = weather;
    this.selection = selection;
    this.premises = premises;
    model =
        SiteModel.of(site)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Site '%s' has no %s with a place; give %s."
                            .formatted(
                                site.id(),
                                site.places().receptors().isEmpty() ? "receptor" : "source",
                                site.places().receptors().isEmpty()
                                    ? "its file receptors: [{name: town, at: [east, north]}]"
                                    : "each source an outline, a route or at")));
    calendar = new SiteCalendar(site.zone());
    Span ofFacts =
        selection.span(calendar, basis.readings().orElse(new Span(Long.MAX_VALUE, Long.MIN_VALUE)));
    if (ofFacts.isEmpty() || ofFacts.lengthMs() > LONGEST_MS) {
      throw new BadInputException(
          ofFacts.isEmpty()
              ? "There are no readings or activities in the span asked for."
              : "The span is longer than 50 years; give a period, or from and to.");
    }
    span = selection.span(calendar, withWeather(ofFacts));
  }

  /**
   * From the first to the last hour with a reading, since declared work may run years beyond those.
   */
  private Span withWeather(Span whole) {
    List<Span> pieces = new ArrayList<>(calendar.wholeDays(whole).pieces(SEARCHED_AT_ONCE_MS));
    Optional<Span> first = firstWeatherIn(pieces);
    Collections.reverse(pieces);
    return first
        .map(start -> start.hull(firstWeatherIn(pieces).orElseThrow()).cutBy(whole))
        .filter(found -> !found.isEmpty())
        .orElse(whole);
  }

  private Optional<Span> firstWeatherIn(List<Span> pieces) {
    return pieces.stream()
        .map(
            piece ->
                model.site().stations().keySet().stream()
                    .flatMap(
                        station ->
                            weather.hours(station, calendar.wholeDays(piece)).keySet().stream())
                    .map(startMs -> calendar.hourOf(startMs + 1))
                    .toList())
        .filter(hours -> !hours.isEmpty())
        .findFirst()
        .map(Span::hullOf);
  }

  /** That of a study, whose ledger is up to date within its span. */
  public static Impact of(Study study) {
    List<Caution> premises = new ArrayList<>(study.premise().cautions());
    study.premise().changes().forEach(change -> premises.add(Caution.of(WHAT_IF, change)));
    study.fileWarnings().forEach(warning -> premises.add(Caution.of("file", warning)));
    return new Impact(study.basis(), study.plan()::weatherHours, study.selection(), premises);
  }

  boolean isProjection() {
    return premises.contains(Premise.PROJECTION);
  }

  public SiteModel model() {
    return model;
  }

  public Span span() {
    return span;
  }

  SiteCalendar calendar() {
    return calendar;
  }

  /** Hands over each receptor's row for each period, in time order. */
  public ImpactSummary rows(Breakdown by, Consumer<Row> rows) {
    PeriodRows periods = new PeriodRows(model.site(), by, rows);
    // A day at the edge of the readings is a whole day, with its other hours missing.
    ImpactSummary summary =
        run(
            by == Breakdown.DAY ? calendar.wholeDays(span).cutBy(selection.bounds(calendar)) : span,
            periods);
    periods.finish();
    return summary;
  }

  ImpactSummary run(Span hours, Consumer<Hour> visitor) {
    ImpactSummary summary =
        new ImpactSummary(
            model, premises.stream().anyMatch(premise -> premise.key().equals(WHAT_IF)));
    forEachHour(
        hours,
        modelled -> {
          SortedMap<String, ReceptorHour> receptors = new TreeMap<>();
          model
              .receptors()
              .keySet()
              .forEach(receptor -> receptors.put(receptor, model.at(receptor, modelled)));
          Hour hour =
              new Hour(
                  calendar.dayOf(modelled.inputs().hour().untilMs()).date(), modelled, receptors);
          if (!hour.span().cutBy(span).isEmpty()) {
            summary.add(hour);
          }
          visitor.accept(hour);
        });
    return summary;
  }

  void forEachHour(Span hours, Consumer<ModelledHour> visitor) {
    HourInputs.forEach(
        model.site(),
        basis.figures(),
        weather,
        hours,
        inputs -> visitor.accept(model.model(inputs)));
  }

  /** What could move the figures, apart from what could move the emissions. */
  List<Caution> cautions(ImpactSummary summary) {
    List<Caution> cautions = new ArrayList<>(new ImpactCautions(model, summary).list());
    if (model.site().filing().figure() == FiledFigure.GUIDE) {
      cautions.add(Caution.of("impact.running"));
    }
    return cautions;
  }

  /** All that could move the figures, as the commands print it. */
  public List<String> warnings(ImpactSummary summary) {
    List<String> warnings = new ArrayList<>(CautionText.PLAIN.of(premises));
    warnings.addAll(CautionText.PLAIN.of(cautions(summary)));
    warnings.addAll(
        InventoryQuery.of(basis, selection.with(Breakdown.TOTAL), CautionText.PLAIN).warnings());
    return warnings;
  }
}
