package dev.saltation.dispersion;

import dev.saltation.place.Plane;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Polygons that emit evenly. They may be concave, have holes, overlap, and hold the receptor. */
public final class AreaEmitter implements Emitter {

  /** Edges run anticlockwise and holes clockwise, and no ring repeats its first corner. */
  private final List<List<Plane.Offset>> rings = new ArrayList<>();

  private final double releaseHeightM;
  private final double areaM2;
  private final Plane.Offset centre;
  private final double radiusM;

  /** Takes each polygon as its edge and then its holes. They may run either way. */
  public AreaEmitter(List<List<List<Plane.Offset>>> polygons, double releaseHeightM) {
    this.releaseHeightM = releaseHeightM;
    for (List<List<Plane.Offset>> polygon : polygons) {
      for (int ring = 0; ring < polygon.size(); ring++) {
        List<Plane.Offset> corners = new ArrayList<>(polygon.get(ring));
        if ((signedAreaM2(corners) > 0) != (ring == 0)) {
          Collections.reverse(corners);
        }
        rings.add(corners);
      }
    }
    areaM2 = rings.stream().mapToDouble(AreaEmitter::signedAreaM2).sum();
    Envelope box = new Envelope();
    rings.stream()
        .flatMap(List::stream)
        .forEach(corner -> box.expandToInclude(corner.eastM(), corner.northM()));
    Plane.Offset middle = new Plane.Offset(box.centre().getX(), box.centre().getY());
    centre = middle;
    radiusM =
        rings.stream().flatMap(List::stream).mapToDouble(middle::distanceM).max().orElseThrow();
  }

  /** A rectangle whose length runs from west to east. */
  public static AreaEmitter ofRectangle(
      Plane.Offset centre, double lengthM, double widthM, double releaseHeightM) {
    return ofRoad(
        List.of(
            List.of(
                new Plane.Offset(centre.eastM() - lengthM / 2, centre.northM()),
                new Plane.Offset(centre.eastM() + lengthM / 2, centre.northM()))),
        widthM,
        releaseHeightM);
  }

  /** A rectangle along each leg of some lines. */
  public static AreaEmitter ofRoad(
      List<List<Plane.Offset>> lines, double widthM, double releaseHeightM) {
    return new AreaEmitter(legs(lines, widthM).stream().map(List::of).toList(), releaseHeightM);
  }

  /** The corners of each leg's rectangle. */
  private static List<List<Plane.Offset>> legs(List<List<Plane.Offset>> lines, double widthM) {
    List<List<Plane.Offset>> legs = new ArrayList<>();
    for (List<Plane.Offset> line : lines) {
      for (int point = 1; point < line.size(); point++) {
        Plane.Offset from = line.get(point - 1);
        Plane.Offset to = line.get(point);
        double scale = widthM / 2 / from.distanceM(to);
        double leftEastM = (from.northM() - to.northM()) * scale;
        double leftNorthM = (to.eastM() - from.eastM()) * scale;
        if (Double.isFinite(scale)) {
          legs.add(
              List.of(
                  new Plane.Offset(from.eastM() - leftEastM, from.northM() - leftNorthM),
                  new Plane.Offset(to.eastM() - leftEastM, to.northM() - leftNorthM),
                  new Plane.Offset(to.eastM() + leftEastM, to.northM() + leftNorthM),
                  new Plane.Offset(from.eastM() + leftEastM, from.northM() + leftNorthM)));
        }
      }
    }
    return legs;
  }

  @Override
  public double releaseHeightM() {
    return releaseHeightM;
  }

  @Override
  public boolean isTooClose(Plane.Offset receptor) {
    return false;
  }

  @Override
  public double ugM3PerGS(Plane.Offset receptor, double receptorHeightM, Airflow air) {
    double eastM = receptor.eastM() - centre.eastM();
    double northM = receptor.northM() - centre.northM();
    double furthestM = air.downwindM(eastM, northM) + radiusM;
    if (furthestM <= AreaIntegral.NEAREST_M
        || Math.abs(air.crosswindM(eastM, northM)) - radiusM
            > NormalTail.REACH * air.stability().sigmaYM(furthestM)) {
      return 0;
    }
    AreaIntegral integral = new AreaIntegral(air, releaseHeightM, receptorHeightM);
    rings.forEach(ring -> integral.addRing(ring, receptor));
    return Concentrations.MICROGRAMS_A_GRAM * integral.total() / (areaM2 * air.speedMS());
  }

  /** Positive for a ring that runs anticlockwise. */
  public static double signedAreaM2(List<Plane.Offset> ring) {
    return -Area.ofRingSigned(closed(ring));
  }

  /** The ring as JTS takes it. */
  public static Coordinate[] closed(List<Plane.Offset> ring) {
    return Stream.concat(ring.stream(), Stream.of(ring.get(0)))
        .map(corner -> new Coordinate(corner.eastM(), corner.northM()))
        .toArray(Coordinate[]::new);
  }

  public double areaM2() {
    return areaM2;
  }

  /** Its rings, of which those that run clockwise are holes. */
  public List<List<Plane.Offset>> rings() {
    return Collections.unmodifiableList(rings);
  }
}
