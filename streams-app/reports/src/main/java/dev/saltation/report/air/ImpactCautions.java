package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;

import dev.saltation.caution.Caution;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.Screening;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.site.Alerting;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.Station;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what the model left out of a span's concentrations, or could not follow. */
record ImpactCautions(SiteModel model, ImpactSummary summary) {

  private static final int MOST_NAMED = 10;
  private static final double REACH_M = 50_000;
  private static final int MONTHS_A_YEAR = 12;
  private static final double LEAST_LIKELY_PEAK_UG_M3 = 2;
  private static final double LEAST_ERROR_CODE = 9999;

  List<Caution> list() {
    List<Caution> cautions = new ArrayList<>();
    addPlaces(cautions);
    addHours(cautions);
    addPollutants(cautions);
    addMonitors(cautions);
    List<Standing> standings = summary.standings();
    if (standings.stream().anyMatch(standing -> standing.year().months() < MONTHS_A_YEAR)) {
      cautions.add(Caution.of("monitor.short-year"));
    }
    if (Double.isNaN(model.site().places().elevationM())) {
      cautions.add(Caution.of("impact.elevation"));
    }
    if (model.site().air().ownNorms() == null) {
      cautions.add(Caution.of("model.increments"));
    }
    return cautions;
  }

  private void addPlaces(List<Caution> cautions) {
    Site site = model.site();
    List<Source> unplaced =
        site.sources().values().stream()
            .filter(source -> !isPlaced(source.id()))
            .sorted(Comparator.comparingDouble(source -> -pm10Kg(Stream.of(source.id()))))
            .toList();
    if (!unplaced.isEmpty()) {
      double allKg = pm10Kg(site.sources().keySet().stream());
      cautions.add(
          allKg == 0
              ? Caution.of("impact.unplaced-idle", unplaced)
              : Caution.of(
                  "impact.unplaced",
                  unplaced,
                  100 * pm10Kg(unplaced.stream().map(Source::id)) / allKg));
    }
    site.alerting().storms().values().stream()
        .flatMap(storms -> storms.receptors().stream())
        .map(Alerting.Receptor::name)
        .filter(name -> !site.places().receptors().containsKey(name))
        .distinct()
        .sorted()
        .forEach(name -> cautions.add(Caution.of("impact.unplaced-receptor", name)));
    summary
        .totals()
        .forEach(
            (receptor, total) -> {
              List<Source> around = sources(total.leftOut().stream().filter(this::isPlaced));
              if (!around.isEmpty()) {
                cautions.add(Caution.of("impact.too-close", receptor, around));
              }
              if (requireNonNull(model.receptors().get(receptor)).distanceM(Screening.CENTRE)
                  > REACH_M) {
                cautions.add(Caution.of("impact.far", receptor));
              }
            });
  }

  /** Every receptor has the same hours. */
  private void addHours(List<Caution> cautions) {
    ReceptorMean any = summary.totals().values().iterator().next();
    int calm = any.hours(ModelledHour.State.CALM);
    int missing = any.hours(ModelledHour.State.MISSING);
    int all = any.validHours() + calm + missing;
    if (any.validHours() == 0) {
      cautions.add(Caution.of("impact.no-hours"));
    }
    if (calm > 0 || any.calmPm10Kg() > 0) {
      cautions.add(Caution.of("impact.calm", calm, all, any.calmPm10Kg()));
    }
    if (missing > 0 || any.missingPm10Kg() > 0) {
      cautions.add(Caution.of("impact.missing", missing, all, any.missingPm10Kg()));
    }
    if (any.hours(ModelledHour.State.PARTIAL) > 0) {
      cautions.add(Caution.of("impact.partial", any.hours(ModelledHour.State.PARTIAL)));
    }
    summary
        .stuckHours()
        .forEach((id, hours) -> cautions.add(Caution.of("impact.stuck", station(id), hours)));
    summary
        .hoursWithoutSigmaTheta()
        .forEach(
            (id, hours) -> cautions.add(Caution.of("impact.no-sigma-theta", station(id), hours)));
    if (summary.hasLongReadings()) {
      cautions.add(Caution.of("impact.long"));
    }
  }

  private void addPollutants(List<Caution> cautions) {
    Map<List<String>, List<Pollutant>> pollutantsBySources = new LinkedHashMap<>();
    for (Pollutant pollutant : model.estimated()) {
      List<String> lacking = summary.lacking(pollutant);
      if (!lacking.isEmpty()) {
        pollutantsBySources.computeIfAbsent(lacking, unused -> new ArrayList<>()).add(pollutant);
      }
    }
    pollutantsBySources.forEach(
        (lacking, pollutants) ->
            cautions.add(
                Caution.of(
                    "impact.unestimated",
                    pollutants,
                    Caution.atMost(MOST_NAMED, sources(lacking.stream())))));
  }

  private void addMonitors(List<Caution> cautions) {
    summary.monitors().values().forEach(monitor -> monitor.caution().ifPresent(cautions::add));
    model.site().places().receptors().values().stream()
        .flatMap(receptor -> Stream.ofNullable(receptor.monitor()))
        .distinct()
        .filter(station -> !summary.monitors().containsKey(station))
        .forEach(id -> cautions.add(Caution.of("monitor.silent", station(id))));
    summary.standings().stream()
        .filter(Standing::isMeasured)
        .collect(
            Collectors.toMap(
                Standing::place,
                standing -> standing.year().highestHourUgM3(),
                Math::max,
                TreeMap::new))
        .forEach(
            (id, highestUgM3) -> {
              if (highestUgM3 < LEAST_LIKELY_PEAK_UG_M3 || highestUgM3 >= LEAST_ERROR_CODE) {
                cautions.add(
                    Caution.of(
                        highestUgM3 < LEAST_LIKELY_PEAK_UG_M3 ? "monitor.unit" : "monitor.code",
                        station(id),
                        highestUgM3));
              }
            });
  }

  private Station station(String id) {
    return requireNonNull(model.site().stations().get(id));
  }

  private boolean isPlaced(String source) {
    return model.site().places().sources().containsKey(source);
  }

  private List<Source> sources(Stream<String> ids) {
    return ids.map(id -> requireNonNull(model.site().sources().get(id))).toList();
  }

  private double pm10Kg(Stream<String> sources) {
    return sources
        .mapToDouble(source -> summary.emitted().getOrDefault(source, Masses.ZERO).pm10Kg())
        .filter(Double::isFinite)
        .sum();
  }
}
