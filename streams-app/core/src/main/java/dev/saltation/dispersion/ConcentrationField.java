package dev.saltation.dispersion;

import dev.saltation.method.Pollutant;
import dev.saltation.place.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * The mean PM10 of some hours over a site's surroundings, for drawing. Hours of nearly one
 * direction are taken together, and the grid is coarse, so a receptor's own figure is the more
 * exact.
 */
public final class ConcentrationField {

  private static final int CELLS_A_LONG_SIDE = 56;
  private static final double MARGIN_SHARE = 0.3;
  private static final double LEAST_SIDE_M = 1000;
  private static final double BREATHING_HEIGHT_M = 2;

  /** Directions are grouped more widely, until no more plumes than this are left to draw. */
  private static final int MOST_PLUMES = 1500;

  private static final List<Integer> GROUP_WIDTHS_DEG = List.of(1, 3, 6, 12, 30);

  /** The faintest plumes are left out, up to this share of them all. */
  private static final double NEGLIGIBLE_SHARE = 0.002;

  private record Key(String source, Emitter emitter, Stability stability, int sector) {}

  /** Sums that are weighted by each hour's emission over its wind speed, in g/m. */
  private record Plume(double weight, double directionSum, double mixingHeightSum) {
    Plume plus(Plume other) {
      return new Plume(
          weight + other.weight,
          directionSum + other.directionSum,
          mixingHeightSum + other.mixingHeightSum);
    }
  }

  private final SiteModel model;
  private final Map<Key, Plume> plumes = new LinkedHashMap<>();
  private int validHours;
  private int calmHours;

  public ConcentrationField(SiteModel model) {
    this.model = model;
  }

  public void add(ModelledHour hour) {
    validHours += hour.state().hasFigure() ? 1 : 0;
    calmHours += hour.state() == ModelledHour.State.CALM ? 1 : 0;
    for (Release release : hour.releases()) {
      Airflow air = release.air();
      double weight = release.net().pm10Kg() * release.gramsASecondPerKg() / air.speedMS();
      if (weight > 0) {
        plumes.merge(
            new Key(release.source(), release.emitter(), air.stability(), (int) air.fromDeg()),
            new Plume(weight, weight * air.fromDeg(), weight * air.mixingHeightM()),
            Plume::plus);
      }
    }
  }

  /** The mean in the unit of the site's norm, on a grid around its sources and receptors. */
  public Grid grid(Averaging rule) {
    Envelope box = box();
    double cellM = box.maxExtent() / CELLS_A_LONG_SIDE;
    Grid grid =
        new Grid(
            new Plane.Offset(box.getMinX(), box.getMinY()),
            cellM,
            (int) Math.ceil(box.getWidth() / cellM) + 1,
            (int) Math.ceil(box.getHeight() / cellM) + 1);
    double scale = rule.weight(validHours, calmHours) * model.toUnitOfNorm(Pollutant.PM10);
    if (!Double.isNaN(scale)) {
      for (Map.Entry<Key, Plume> entry : grouped()) {
        Key key = entry.getKey();
        Plume plume = entry.getValue();
        Airflow air =
            new Airflow(
                key.stability,
                1,
                plume.directionSum / plume.weight,
                plume.mixingHeightSum / plume.weight);
        grid.add(at -> scale * plume.weight * key.emitter.ugM3PerGS(at, BREATHING_HEIGHT_M, air));
      }
    }
    return grid;
  }

  private List<Map.Entry<Key, Plume>> grouped() {
    List<Map.Entry<Key, Plume>> kept = new ArrayList<>();
    for (int widthDeg : GROUP_WIDTHS_DEG) {
      Map<Key, Plume> wider = new LinkedHashMap<>();
      plumes.forEach(
          (key, plume) ->
              wider.merge(
                  new Key(key.source, key.emitter, key.stability, key.sector / widthDeg),
                  plume,
                  Plume::plus));
      kept = new ArrayList<>(wider.entrySet());
      kept.sort(Comparator.comparingDouble(entry -> -entry.getValue().weight));
      double spare =
          NEGLIGIBLE_SHARE * kept.stream().mapToDouble(entry -> entry.getValue().weight).sum();
      while (!kept.isEmpty() && kept.get(kept.size() - 1).getValue().weight < spare) {
        spare -= kept.remove(kept.size() - 1).getValue().weight;
      }
      if (kept.size() <= MOST_PLUMES) {
        break;
      }
    }
    return kept;
  }

  private Envelope box() {
    Envelope box = new Envelope();
    Stream.concat(
            model.receptors().values().stream(),
            model.site().places().sources().values().stream()
                .flatMap(place -> place.lines().stream())
                .flatMap(List::stream)
                .map(model.plane()::offsetOf))
        .forEach(at -> box.expandToInclude(at.eastM(), at.northM()));
    box.expandBy(MARGIN_SHARE * Math.max(LEAST_SIDE_M, box.maxExtent()));
    return box;
  }
}
