package dev.saltation.dispersion;

import dev.saltation.place.Outline;
import dev.saltation.place.Plane;
import dev.saltation.place.Position;
import dev.saltation.place.Route;
import dev.saltation.site.Places;
import dev.saltation.site.SourceParameters;
import java.util.List;
import java.util.function.Function;

/**
 * Gives a site's sources their shapes. Sizes are those of the site file, whatever events have
 * changed.
 */
public final class Emitters {

  private static final double DEFAULT_WIDTH_M = 10;
  private static final double DEFAULT_BODY_HEIGHT_M = 5;

  private Emitters() {}

  /**
   * An outline is an area, a route a chain of rectangles, and a point a square of the source's
   * area, or with no area a body on the ground.
   *
   * @param map gives a position's offset, on any map in metres
   */
  public static Emitter of(
      Places.SourcePlace place, SourceParameters stated, Function<Position, Plane.Offset> map) {
    double heightM = stated.number("height_m");
    double widthM = either(place.widthM(), DEFAULT_WIDTH_M);
    double releaseHeightM = either(place.releaseHeightM(), either(heightM / 2, 0));
    if (place.footprint() instanceof Outline outline) {
      return new AreaEmitter(
          outline.polygons().stream()
              .map(
                  rings ->
                      rings.stream().map(ring -> on(map, ring.subList(1, ring.size()))).toList())
              .toList(),
          releaseHeightM);
    }
    if (place.footprint() instanceof Route route) {
      return AreaEmitter.ofRoad(
          route.lines().stream().map(line -> on(map, line)).toList(), widthM, releaseHeightM);
    }
    if (stated.areaM2() > 0) {
      double sideM = Math.sqrt(stated.areaM2());
      return AreaEmitter.ofRectangle(map.apply(place.at()), sideM, sideM, releaseHeightM);
    }
    return VolumeEmitter.ofBody(
        map.apply(place.at()),
        either(place.releaseHeightM(), DEFAULT_BODY_HEIGHT_M / 2),
        widthM,
        DEFAULT_BODY_HEIGHT_M);
  }

  private static List<Plane.Offset> on(Function<Position, Plane.Offset> map, List<Position> line) {
    return line.stream().map(map).toList();
  }

  private static double either(double stated, double otherwise) {
    return Double.isNaN(stated) ? otherwise : stated;
  }
}
