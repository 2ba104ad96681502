package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;

import dev.saltation.dispersion.Averaging;
import dev.saltation.dispersion.HourInputs;
import dev.saltation.dispersion.ModelledHour;
import dev.saltation.dispersion.NormSeries;
import dev.saltation.dispersion.ReceptorMean;
import dev.saltation.dispersion.SiteModel;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.result.Flag;
import dev.saltation.result.Weather;
import dev.saltation.site.AirQuality;
import dev.saltation.time.Millis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a whole span's hours add up to: each receptor's mean, its years beside the norms, and the
 * monitors.
 */
public final class ImpactSummary {

  /** Sums of PM10 over the hours that a receptor has both ways, in the unit of the norm. */
  record Paired(int hours, double measuredSum, double modelledSum) {
    Paired plus(Paired other) {
      return new Paired(
          hours + other.hours, measuredSum + other.measuredSum, modelledSum + other.modelledSum);
    }
  }

  private record Series(
      String receptor, Pollutant pollutant, double toUnitOfNorm, NormSeries hours) {}

  private final SiteModel model;
  private final boolean isWhatIf;
  private final double pm10ToUnitOfNorm;
  private final SortedMap<String, ReceptorMean> totals = new TreeMap<>();
  private final List<Series> series = new ArrayList<>();
  private final SortedMap<String, MonitorSummary> monitors = new TreeMap<>();
  private final SortedMap<String, Paired> paired = new TreeMap<>();
  private final SortedMap<String, Masses> emitted = new TreeMap<>();
  private boolean hasLongReadings;
  private final SortedMap<String, Integer> stuckHours = new TreeMap<>();
  private final SortedMap<String, Integer> hoursWithoutSigmaTheta = new TreeMap<>();

  /**
   * @param isWhatIf whether the emissions are not those that the monitors saw
   */
  ImpactSummary(SiteModel model, boolean isWhatIf) {
    this.isWhatIf = isWhatIf;
    this.model = model;
    pm10ToUnitOfNorm = model.toUnitOfNorm(Pollutant.PM10);
    for (String receptor : model.receptors().keySet()) {
      totals.put(receptor, new ReceptorMean(Averaging.VALID_HOURS));
      model
          .site()
          .air()
          .norms()
          .forEach(
              (pollutant, norm) ->
                  series.add(
                      new Series(
                          receptor,
                          pollutant,
                          model.toUnitOfNorm(pollutant),
                          new NormSeries(norm))));
    }
  }

  void add(Impact.Hour hour) {
    HourInputs inputs = hour.modelled().inputs();
    hour.receptors()
        .forEach(
            (receptor, there) -> {
              requireNonNull(totals.get(receptor)).add(there);
              Paired both =
                  new Paired(
                      1,
                      there.measuredUgM3(Pollutant.PM10),
                      there.total().ugM3(Pollutant.PM10) * pm10ToUnitOfNorm);
              // An hour that lacks some sources would understate the mine's part.
              if (!isWhatIf
                  && !Double.isNaN(both.measuredSum + both.modelledSum)
                  && hour.modelled().state() == ModelledHour.State.VALID) {
                paired.merge(receptor, both, Paired::plus);
              }
            });
    for (Series each : series) {
      each.hours.add(
          hour.date(),
          requireNonNull(hour.receptors().get(each.receptor)).total().ugM3(each.pollutant)
              * each.toUnitOfNorm,
          hour.modelled().state() == ModelledHour.State.CALM);
    }
    MonitorSummary.addTo(monitors, model.site(), hour.date(), inputs.stations());
    inputs
        .sources()
        .forEach(
            (source, net) -> {
              if (!net.isNothing()) {
                emitted.merge(source, net, Masses::plus);
              }
            });
    model
        .site()
        .air()
        .stations()
        .forEach(mast -> noteDoubts(mast, inputs.stations().get(mast.station())));
    hasLongReadings |=
        inputs.stations().values().stream()
            .anyMatch(
                weather ->
                    weather.coveredMs() > 2 * Millis.HOUR && !Double.isNaN(weather.mean10MS()));
  }

  private void noteDoubts(AirQuality.Mast mast, @Nullable Weather hour) {
    if (hour == null || Double.isNaN(hour.mean10MS())) {
      return;
    }
    if (Flag.STUCK_SPEED.isIn(hour.flags()) || Flag.STUCK_DIRECTION.isIn(hour.flags())) {
      stuckHours.merge(mast.station(), 1, Integer::sum);
    }
    if (mast.stability() == AirQuality.StabilityMethod.SIGMA_THETA
        && Double.isNaN(hour.directionSdDeg())) {
      hoursWithoutSigmaTheta.merge(mast.station(), 1, Integer::sum);
    }
  }

  public SortedMap<String, ReceptorMean> totals() {
    return totals;
  }

  /** The receptors' first, and then the monitors'. */
  public List<Standing> standings() {
    return Stream.concat(
            series.stream()
                .flatMap(
                    each ->
                        Standing.of(model.site(), each.receptor, false, each.pollutant, each.hours)
                            .stream()),
            monitors.values().stream().flatMap(monitor -> monitor.standings().stream()))
        .toList();
  }

  SortedMap<String, MonitorSummary> monitors() {
    return monitors;
  }

  SortedMap<String, Paired> paired() {
    return paired;
  }

  /** The net emission of each source that had any, with a place or not. */
  SortedMap<String, Masses> emitted() {
    return emitted;
  }

  boolean hasLongReadings() {
    return hasLongReadings;
  }

  /** By station, the hours in which its speed or its direction was stuck. */
  SortedMap<String, Integer> stuckHours() {
    return stuckHours;
  }

  /** By station, the hours whose class is Turner's though sigma-theta was chosen. */
  SortedMap<String, Integer> hoursWithoutSigmaTheta() {
    return hoursWithoutSigmaTheta;
  }

  /** Whether some sources lacked wind in an hour that counts. Every receptor has the same hours. */
  boolean hasPartialHours() {
    return totals.values().stream().anyMatch(total -> total.hours(ModelledHour.State.PARTIAL) > 0);
  }

  /**
   * Whether a receptor's figure lacks some source's emission, for want of an estimate or of a
   * place.
   */
  boolean omits(String receptor, Pollutant pollutant) {
    return !lacking(pollutant).isEmpty()
        || requireNonNull(totals.get(receptor)).leftOut().stream()
            .anyMatch(source -> emitted.getOrDefault(source, Masses.ZERO).kg(pollutant) != 0);
  }

  /** The placed sources that emitted, but have no estimate of a pollutant. */
  List<String> lacking(Pollutant pollutant) {
    return emitted.entrySet().stream()
        .filter(
            source ->
                model.site().places().sources().containsKey(source.getKey())
                    && Double.isNaN(source.getValue().kg(pollutant)))
        .map(Map.Entry::getKey)
        .toList();
  }
}
