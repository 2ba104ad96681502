package dev.saltation.dispersion;

import static java.util.Objects.requireNonNull;

import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.place.Plane;
import dev.saltation.place.Position;
import dev.saltation.result.Weather;
import dev.saltation.site.Places;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a site's hourly emissions to its receptors. It holds the site's geometry, so make one for
 * each definition and keep it. An hour's figures depend on that hour's inputs alone.
 *
 * <pre>{@code
 * SiteModel model = SiteModel.of(site).orElseThrow();
 * ReceptorHour town = model.at("town", model.model(inputs));
 * }</pre>
 *
 * <p>Not thread-safe.
 */
public final class SiteModel {

  private record Placed(Source source, Timeline<Emitter> shapes) {}

  private final Site site;
  private final Plane plane;
  private final StationWinds winds;
  private final List<Placed> placed = new ArrayList<>();
  private final SortedMap<String, Plane.Offset> receptors = new TreeMap<>();
  private final Set<Pollutant> estimated = EnumSet.noneOf(Pollutant.class);

  private SiteModel(Site site, Position middle) {
    this.site = site;
    plane = new Plane(middle);
    winds = new StationWinds(site, middle);
    site.places()
        .receptors()
        .forEach((name, place) -> receptors.put(name, plane.offsetOf(place.at())));
    for (Source source : site.sources().values()) {
      Places.SourcePlace place = site.places().sources().get(source.id());
      if (place != null) {
        Timeline<SourceParameters> stated = source.statedParameters(site.coefficients());
        placed.add(
            new Placed(
                source, stated.map(parameters -> Emitters.of(place, parameters, plane::offsetOf))));
        Stream.of(Pollutant.values())
            .filter(
                pollutant ->
                    stated
                        .values()
                        .anyMatch(
                            parameters -> !Double.isNaN(parameters.nothing().stated(pollutant))))
            .forEach(estimated::add);
      }
    }
  }

  /** Empty unless a source and a receptor have a place. */
  public static Optional<SiteModel> of(Site site) {
    return site.places()
        .middle()
        .filter(unused -> isPossibleAt(site))
        .map(middle -> new SiteModel(site, middle));
  }

  public static boolean isPossibleAt(Site site) {
    return !site.places().sources().isEmpty() && !site.places().receptors().isEmpty();
  }

  public Site site() {
    return site;
  }

  public Plane plane() {
    return plane;
  }

  /** Those that have a place, by name. */
  public SortedMap<String, Plane.Offset> receptors() {
    return Collections.unmodifiableSortedMap(receptors);
  }

  /** The pollutants that some source with a place estimates. */
  public Set<Pollutant> estimated() {
    return Collections.unmodifiableSet(estimated);
  }

  /** What a modelled concentration is multiplied by, to be in the unit of the site's norm. */
  public double toUnitOfNorm(Pollutant pollutant) {
    return site.air().isPerNormalM3(pollutant) ? toNormalM3() : 1;
  }

  public double toNormalM3() {
    return site.air().toNormalM3(site.places().elevationM());
  }

  /** Gives each source its wind, and finds whether the hour can have a concentration. */
  public ModelledHour model(HourInputs inputs) {
    Span hour = inputs.hour();
    Map<String, StationWinds.Wind> byStation = winds.during(inputs);
    List<Release> releases = new ArrayList<>();
    double carriedKg = 0;
    double calmKg = 0;
    double missingKg = 0;
    boolean hasWind = false;
    boolean hasCalm = false;
    boolean isWhole = true;
    for (Placed each : placed) {
      Masses net = inputs.sources().get(each.source.id());
      StationWinds.Wind wind = windOf(each.source, byStation);
      Stability stability = wind == null ? null : wind.stability();
      hasWind |= stability != null;
      hasCalm |= wind != null && stability == null;
      if (net == null) {
        // An idle activity emits nothing, but what the wind lifts is unknown without a reading.
        isWhole &= each.source.coverableMs(hour) == 0;
      } else if (!net.isNothing()) {
        double kg = Double.isNaN(net.pm10Kg()) ? 0 : net.pm10Kg();
        if (wind != null && stability != null) {
          Emitter shape = each.shapes.at(hour.untilMs());
          releases.add(
              new Release(
                  each.source.id(),
                  shape,
                  net,
                  hour,
                  Airflow.ofHour(
                      stability, wind.mean10MS(), wind.fromDeg(), shape.releaseHeightM())));
          carriedKg += kg;
        } else {
          isWhole = false;
          calmKg += wind == null ? 0 : kg;
          missingKg += wind == null ? kg : 0;
        }
      }
    }
    ModelledHour.State state;
    if (hasWind && (isWhole || carriedKg > calmKg + missingKg)) {
      state = isWhole ? ModelledHour.State.VALID : ModelledHour.State.PARTIAL;
    } else {
      state = hasCalm && calmKg >= missingKg ? ModelledHour.State.CALM : ModelledHour.State.MISSING;
      calmKg += state == ModelledHour.State.CALM ? carriedKg : 0;
      missingKg += state == ModelledHour.State.MISSING ? carriedKg : 0;
    }
    return new ModelledHour(
        inputs,
        state,
        state.hasFigure() ? releases : List.of(),
        calmKg,
        missingKg,
        unplaced(inputs));
  }

  /** The hour at one of the {@link #receptors}. */
  public ReceptorHour at(String receptor, ModelledHour hour) {
    Plane.Offset offset = requireNonNull(receptors.get(receptor));
    Places.ReceptorPlace place = requireNonNull(site.places().receptors().get(receptor));
    SortedMap<String, Concentrations> bySource = new TreeMap<>();
    Set<String> leftOut = new TreeSet<>(hour.unplaced().keySet());
    Concentrations total = hour.state().hasFigure() ? Concentrations.ZERO : Concentrations.UNKNOWN;
    for (Release release : hour.releases()) {
      double ugM3PerGS = release.emitter().ugM3PerGS(offset, place.heightM(), release.air());
      if (ugM3PerGS > 0) {
        Concentrations given =
            Concentrations.of(release.net(), ugM3PerGS * release.gramsASecondPerKg());
        bySource.put(release.source(), given);
        total = total.plusKnown(given);
      } else if (release.emitter().isTooClose(offset)) {
        leftOut.add(release.source());
      }
    }
    Weather monitor =
        place.monitor() == null ? null : hour.inputs().stations().get(place.monitor());
    return new ReceptorHour(
        hour, bySource, total.only(estimated), leftOut, monitor == null ? null : monitor.dust());
  }

  /**
   * Its own station's, or failing that its backup's. With no station it takes the first that has
   * wind.
   */
  private static StationWinds.@Nullable Wind windOf(
      Source source, Map<String, StationWinds.Wind> byStation) {
    if (source.station().equals(Source.NO_STATION)) {
      return byStation.values().stream().findFirst().orElse(null);
    }
    StationWinds.Wind own = byStation.get(source.station());
    return own != null || source.backupStation() == null
        ? own
        : byStation.get(source.backupStation());
  }

  private Map<String, Masses> unplaced(HourInputs inputs) {
    Map<String, Masses> unplaced = new TreeMap<>();
    inputs
        .sources()
        .forEach(
            (id, net) -> {
              if (!net.isNothing()
                  && !site.places().sources().containsKey(id)
                  && site.sources().containsKey(id)) {
                unplaced.put(id, net);
              }
            });
    return unplaced;
  }
}
