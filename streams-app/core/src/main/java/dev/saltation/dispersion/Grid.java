package dev.saltation.dispersion;

import dev.saltation.place.Plane;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Concentrations at the corners of square cells, and their contours. */
public final class Grid {

  /** The ground on which a concentration is reached. A ring inside another is a hole. */
  public record Contour(double ugM3, List<List<Plane.Offset>> rings) {}

  private final Plane.Offset southWest;
  private final double cellM;
  private final double[][] ugM3;

  Grid(Plane.Offset southWest, double cellM, int columns, int rows) {
    this.southWest = southWest;
    this.cellM = cellM;
    ugM3 = new double[columns][rows];
  }

  public Plane.Offset southWest() {
    return southWest;
  }

  public Plane.Offset northEast() {
    return at(ugM3.length - 1, ugM3[0].length - 1);
  }

  public double highestUgM3() {
    return Stream.of(ugM3).flatMapToDouble(Arrays::stream).max().orElseThrow();
  }

  void add(ToDoubleFunction<Plane.Offset> field) {
    for (int column = 0; column < ugM3.length; column++) {
      for (int row = 0; row < ugM3[column].length; row++) {
        ugM3[column][row] += field.applyAsDouble(at(column, row));
      }
    }
  }

  /** Traces a level by marching squares. Its rings close along the grid's edge. */
  public Contour contour(double levelUgM3) {
    LineMerger pieces = new LineMerger();
    GeometryFactory geometry = new GeometryFactory();
    for (int column = -1; column < ugM3.length; column++) {
      for (int row = -1; row < ugM3[0].length; row++) {
        // Each side is given from its lower corner, so that two cells find the very same point on
        // it.
        List<Coordinate> crossings =
            Stream.of(
                    crossing(column, row, column + 1, row, levelUgM3),
                    crossing(column + 1, row, column + 1, row + 1, levelUgM3),
                    crossing(column, row + 1, column + 1, row + 1, levelUgM3),
                    crossing(column, row, column, row + 1, levelUgM3))
                .flatMap(Optional::stream)
                .toList();
        for (int first = 0; first < crossings.size(); first += 2) {
          pieces.add(
              geometry.createLineString(
                  new Coordinate[] {crossings.get(first), crossings.get(first + 1)}));
        }
      }
    }
    Collection<?> rings = pieces.getMergedLineStrings();
    return new Contour(
        levelUgM3,
        rings.stream()
            .map(
                ring ->
                    Stream.of(((LineString) ring).getCoordinates())
                        .map(point -> at(point.getX(), point.getY()))
                        .toList())
            .toList());
  }

  private Optional<Coordinate> crossing(
      int column, int row, int nextColumn, int nextRow, double levelUgM3) {
    double first = valueAt(column, row);
    double next = valueAt(nextColumn, nextRow);
    if ((first >= levelUgM3) == (next >= levelUgM3)) {
      return Optional.empty();
    }
    // A plume's flanks fall off exponentially, so its logarithm is the straighter.
    double floorUgM3 = levelUgM3 / 1000;
    double part =
        Math.log(levelUgM3 / Math.max(floorUgM3, first))
            / Math.log(Math.max(floorUgM3, next) / Math.max(floorUgM3, first));
    part = Math.max(0.001, Math.min(0.999, part));
    return Optional.of(
        new Coordinate(column + part * (nextColumn - column), row + part * (nextRow - row)));
  }

  private double valueAt(int column, int row) {
    return column < 0 || row < 0 || column >= ugM3.length || row >= ugM3[0].length
        ? 0
        : ugM3[column][row];
  }

  private Plane.Offset at(double column, double row) {
    return new Plane.Offset(
        southWest.eastM() + cellM * Math.max(0, Math.min(ugM3.length - 1, column)),
        southWest.northM() + cellM * Math.max(0, Math.min(ugM3[0].length - 1, row)));
  }
}
