package dev.saltation.report.export;

import static java.util.Objects.requireNonNull;

import dev.saltation.dispersion.AreaEmitter;
import dev.saltation.dispersion.Emitter;
import dev.saltation.dispersion.Emitters;
import dev.saltation.dispersion.VolumeEmitter;
import dev.saltation.emission.SourcePlan;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.place.Crs;
import dev.saltation.place.Footprint;
import dev.saltation.place.Plane;
import dev.saltation.place.Position;
import dev.saltation.report.analysis.Study;
import dev.saltation.site.Places;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/**
 * A site's sources as the simple polygons that other models take, in metres of one UTM zone on WGS
 * 84.
 */
final class SourceGeometry {

  /**
   * An outline is simplified to this many corners, since CALPUFF needs a source for every two or
   * so.
   */
  private static final int MOST_CORNERS = 40;

  private static final double FIRST_TOLERANCE_M = 0.5;
  private static final Pattern UTM = Pattern.compile("EPSG:32([67])(0[1-9]|[1-5]\\d|60)");
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /**
   * One source.
   *
   * @param polygons each runs anticlockwise, has no hole, and does not repeat its first corner
   * @param sigmaZ0M the initial vertical spread of a body, and 0 for a surface
   */
  record Shape(List<List<Plane.Offset>> polygons, double releaseHeightM, double sigmaZ0M) {

    double areaM2() {
      return polygons.stream().mapToDouble(AreaEmitter::signedAreaM2).sum();
    }
  }

  private final Study study;
  private final int zone;
  private final boolean isSouth;

  /** Takes the site's own zone if it is on WGS 84, and else that of its middle. */
  SourceGeometry(Study study) {
    this.study = study;
    Places places = study.site().places();
    Position middle = places.middle().orElse(new Position(0, 0));
    Matcher own = UTM.matcher(places.crs().toString());
    zone =
        own.matches()
            ? Integer.parseInt(own.group(2))
            : (int) ((middle.longitudeDeg() + 180) / 6) % 60 + 1;
    isSouth = own.matches() ? own.group(1).equals("7") : middle.latitudeDeg() < 0;
  }

  int zone() {
    return zone;
  }

  String hemisphere() {
    return isSouth ? "S" : "N";
  }

  double elevationM() {
    return Double.isNaN(study.site().places().elevationM())
        ? 0
        : study.site().places().elevationM();
  }

  Optional<String> obstacleFor(SourcePlan source) {
    return Optional.of("has no place")
        .filter(unused -> !study.site().places().sources().containsKey(source.source().id()));
  }

  String note() {
    return "Coordinates are in UTM zone %d%s on WGS 84. Every source stands at %s m%s, so give each its own elevation where the terrain matters. An outline of more than %d corners is simplified, and keeps its mass."
        .formatted(
            zone,
            hemisphere(),
            InventoryFormat.digits(elevationM()),
            Double.isNaN(study.site().places().elevationM())
                ? ", since the site states no elevation_m"
                : "",
            MOST_CORNERS);
  }

  /** As it is at the end of the span. A body is the square of its width. */
  Shape of(SourcePlan source, boolean needsFourCorners) {
    Places.SourcePlace place =
        requireNonNull(study.site().places().sources().get(source.source().id()));
    Crs utm = Crs.parse("EPSG:" + ((isSouth ? 32_700 : 32_600) + zone));
    Emitter emitter =
        Emitters.of(
            new Places.SourcePlace(
                place.at(),
                place.footprint() == null ? null : simplified(place.footprint()),
                place.widthM(),
                place.releaseHeightM()),
            source
                .source()
                .statedParameters(study.site().coefficients())
                .at(study.span().untilMs()),
            position -> {
              Crs.Coordinates pair = utm.coordinatesOf(position);
              return new Plane.Offset(pair.east(), pair.north());
            });
    if (emitter instanceof VolumeEmitter body) {
      return new Shape(
          AreaEmitter.ofRectangle(body.centre(), body.widthM(), body.widthM(), 0).rings(),
          body.releaseHeightM(),
          body.sigmaZ0M());
    }
    List<List<List<Plane.Offset>>> polygons = new ArrayList<>();
    for (List<Plane.Offset> ring : ((AreaEmitter) emitter).rings()) {
      if (AreaEmitter.signedAreaM2(ring) > 0) {
        polygons.add(new ArrayList<>());
      }
      polygons.get(polygons.size() - 1).add(ring);
    }
    return new Shape(
        polygons.stream()
            .flatMap(
                rings ->
                    (rings.size() == 1 && !needsFourCorners ? rings : quadrilaterals(rings))
                        .stream())
            .toList(),
        emitter.releaseHeightM(),
        0);
  }

  private static Footprint simplified(Footprint whole) {
    Footprint simple = whole;
    for (double toleranceM = FIRST_TOLERANCE_M;
        toleranceM < Plane.REACH_M / 1000
            && simple.lines().stream().anyMatch(line -> line.size() > MOST_CORNERS + 1);
        toleranceM *= 1.5) {
      simple = whole.simplified(toleranceM);
    }
    return simple;
  }

  /** Cuts a polygon into triangles, and joins each to a neighbour with which it is convex. */
  private static List<List<Plane.Offset>> quadrilaterals(List<List<Plane.Offset>> rings) {
    Geometry cut =
        ConstrainedDelaunayTriangulator.triangulate(
            GEOMETRY.createPolygon(
                ring(rings.get(0)),
                rings.stream().skip(1).map(SourceGeometry::ring).toArray(LinearRing[]::new)));
    List<Geometry> triangles =
        new ArrayList<>(
            IntStream.range(0, cut.getNumGeometries())
                .mapToObj(cut::getGeometryN)
                .filter(triangle -> triangle.getArea() > 0)
                .toList());
    List<List<Plane.Offset>> pieces = new ArrayList<>();
    while (!triangles.isEmpty()) {
      Geometry piece = triangles.remove(0);
      for (int other = 0; other < triangles.size() && piece.getNumPoints() == 4; other++) {
        Geometry hull =
            GEOMETRY
                .createGeometryCollection(new Geometry[] {piece, triangles.get(other)})
                .convexHull();
        if (hull.getNumPoints() == 5
            && hull.getArea() < (1 + 1e-9) * (piece.getArea() + triangles.get(other).getArea())) {
          piece = hull;
          triangles.remove(other);
        }
      }
      pieces.add(fourCorners(piece));
    }
    return pieces;
  }

  /** A triangle gets a fourth corner in the middle of a side. */
  private static List<Plane.Offset> fourCorners(Geometry piece) {
    List<Plane.Offset> corners =
        new ArrayList<>(
            Stream.of(piece.getCoordinates())
                .skip(1)
                .map(corner -> new Plane.Offset(corner.getX(), corner.getY()))
                .toList());
    if (corners.size() == 3) {
      corners.add(
          new Plane.Offset(
              (corners.get(0).eastM() + corners.get(2).eastM()) / 2,
              (corners.get(0).northM() + corners.get(2).northM()) / 2));
    }
    if (AreaEmitter.signedAreaM2(corners) < 0) {
      Collections.reverse(corners);
    }
    return corners;
  }

  private static LinearRing ring(List<Plane.Offset> corners) {
    return GEOMETRY.createLinearRing(AreaEmitter.closed(corners));
  }
}
