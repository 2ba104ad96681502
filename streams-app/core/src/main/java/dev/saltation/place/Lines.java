package dev.saltation.place;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** What outlines and routes share: both are lists of lines. */
final class Lines {
  static final GeometryFactory GEOMETRY = new GeometryFactory();

  private Lines() {}

  static List<Position> withoutRepeats(List<Position> line) {
    List<Position> kept = new ArrayList<>();
    for (Position next : line) {
      if (kept.isEmpty() || !kept.get(kept.size() - 1).equals(next)) {
        kept.add(next);
      }
    }
    return List.copyOf(kept);
  }

  static Position middleOf(List<List<Position>> lines) {
    return Position.middleOf(lines.stream().flatMap(List::stream).toList());
  }

  /** The plane at the lines' middle, which must reach all of them. */
  static Plane planeOf(List<List<Position>> lines) {
    Position middle = middleOf(lines);
    if (lines.stream().flatMap(List::stream).anyMatch(at -> at.distanceM(middle) > Plane.REACH_M)) {
      throw new IllegalArgumentException(
          "reaches more than " + (int) (Plane.REACH_M / 1000) + " km from its middle");
    }
    return new Plane(middle);
  }

  /** The line on the plane, with each point's index as its z. */
  static Coordinate[] on(Plane plane, List<Position> line) {
    return IntStream.range(0, line.size())
        .mapToObj(
            index -> {
              Plane.Offset offset = plane.offsetOf(line.get(index));
              return new Coordinate(offset.eastM(), offset.northM(), index);
            })
        .toArray(Coordinate[]::new);
  }

  /** Drops the points that move no line by more than the tolerance, and makes none cross. */
  static List<List<Position>> simplified(List<List<Position>> lines, double toleranceM) {
    Plane plane = planeOf(lines);
    Geometry simple =
        TopologyPreservingSimplifier.simplify(
            GEOMETRY.createMultiLineString(
                lines.stream()
                    .map(line -> GEOMETRY.createLineString(on(plane, line)))
                    .toArray(LineString[]::new)),
            toleranceM);
    return IntStream.range(0, lines.size())
        .mapToObj(
            index ->
                Stream.of(simple.getGeometryN(index).getCoordinates())
                    .map(kept -> lines.get(index).get((int) kept.getZ()))
                    .toList())
        .toList();
  }
}
