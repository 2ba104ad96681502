package dev.saltation.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** The edge of a surface, as one ring or several. A ring that lies inside another is a hole. */
public final class Outline implements Footprint {
  public static final int MOST_RINGS = 200;

  /** Rings that share an edge overlap by a sliver, once their coordinates are rounded. */
  private static final double SLIVER_SHARE = 0.001;

  private final List<List<Position>> rings;
  private final double areaM2;
  private final boolean[] isHole;

  /** For each ring, the smallest that lies around it, or −1. */
  private final int[] around;

  /**
   * Takes rings that run either way, closed or not. Throws {@link IllegalArgumentException} where
   * one crosses itself or another.
   */
  public Outline(List<List<Position>> corners) {
    if (corners.isEmpty() || corners.size() > MOST_RINGS) {
      throw new IllegalArgumentException("must have 1 to " + MOST_RINGS + " rings");
    }
    rings = corners.stream().map(Outline::closed).toList();
    Plane plane = Lines.planeOf(rings);
    List<Polygon> polygons = new ArrayList<>();
    for (List<Position> ring : rings) {
      String name = rings.size() == 1 ? "" : "ring " + (polygons.size() + 1) + " ";
      polygons.add(polygon(Lines.on(plane, ring), name));
    }
    isHole = new boolean[rings.size()];
    around = new int[rings.size()];
    Arrays.fill(around, -1);
    nest(polygons);
    double sumM2 = 0;
    for (int ring = 0; ring < isHole.length; ring++) {
      sumM2 += (isHole[ring] ? -1 : 1) * polygons.get(ring).getArea();
    }
    // Rounding hides the last bits of a projection, which may differ between machines.
    areaM2 = Math.rint(sumM2);
    if (areaM2 < 1) {
      throw new IllegalArgumentException("encloses less than 1 m²");
    }
  }

  @Override
  public List<List<Position>> lines() {
    return rings;
  }

  /** On the ellipsoid, in whole square metres, with the holes taken out. */
  public double areaM2() {
    return areaM2;
  }

  public int holes() {
    return (int) IntStream.range(0, isHole.length).filter(ring -> isHole[ring]).count();
  }

  /** Its parts, each as its edge and then its holes. */
  public List<List<List<Position>>> polygons() {
    return IntStream.range(0, rings.size())
        .filter(edge -> !isHole[edge])
        .mapToObj(
            edge ->
                IntStream.concat(
                        IntStream.of(edge),
                        IntStream.range(0, rings.size())
                            .filter(ring -> isHole[ring] && around[ring] == edge))
                    .mapToObj(rings::get)
                    .toList())
        .toList();
  }

  @Override
  public Outline simplified(double toleranceM) {
    return new Outline(Lines.simplified(rings, toleranceM));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outline outline && rings.equals(outline.rings);
  }

  @Override
  public int hashCode() {
    return rings.hashCode();
  }

  private static List<Position> closed(List<Position> corners) {
    List<Position> ring = new ArrayList<>(corners);
    corners.stream().findFirst().ifPresent(ring::add);
    List<Position> closed = Lines.withoutRepeats(ring);
    if (closed.size() < 4) {
      throw new IllegalArgumentException("a ring needs at least 3 different corners");
    }
    return closed;
  }

  private static Polygon polygon(Coordinate[] ring, String name) {
    Polygon polygon = Lines.GEOMETRY.createPolygon(ring);
    IsValidOp check = new IsValidOp(polygon);
    // ArcGIS draws a hole at the edge as a loop of the outer ring.
    check.setSelfTouchingRingFormingHoleValid(true);
    TopologyValidationError error = check.getValidationError();
    if (error != null) {
      int nearest =
          IntStream.range(0, ring.length - 1)
              .boxed()
              .min(Comparator.comparingDouble(at -> ring[at].distance(error.getCoordinate())))
              .orElseThrow();
      throw new IllegalArgumentException(
          name
              + "crosses or touches itself near corner "
              + (nearest + 1)
              + "; list the corners in their order around the edge");
    }
    return polygon;
  }

  /** A hole lies inside an odd number of other rings. */
  private void nest(List<Polygon> polygons) {
    for (int one = 0; one < polygons.size(); one++) {
      for (int other = one + 1; other < polygons.size(); other++) {
        double oneM2 = polygons.get(one).getArea();
        double otherM2 = polygons.get(other).getArea();
        double sharedM2 =
            OverlayNGRobust.overlay(polygons.get(one), polygons.get(other), OverlayNG.INTERSECTION)
                .getArea();
        if (sharedM2 <= SLIVER_SHARE * Math.min(oneM2, otherM2)) {
          continue;
        }
        boolean isSame = sharedM2 > (1 - SLIVER_SHARE) * Math.max(oneM2, otherM2);
        if (isSame || sharedM2 < (1 - SLIVER_SHARE) * Math.min(oneM2, otherM2)) {
          throw new IllegalArgumentException(
              "rings %d and %d %s"
                  .formatted(one + 1, other + 1, isSame ? "are the same" : "cross each other"));
        }
        int inner = oneM2 < otherM2 ? one : other;
        isHole[inner] ^= true;
        if (around[inner] < 0 || Math.max(oneM2, otherM2) < polygons.get(around[inner]).getArea()) {
          around[inner] = one + other - inner;
        }
      }
    }
  }
}
