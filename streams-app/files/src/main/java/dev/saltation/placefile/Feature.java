package dev.saltation.placefile;

import dev.saltation.place.Crs;
import dev.saltation.place.Outline;
import dev.saltation.place.Position;
import dev.saltation.place.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One thing drawn in a map file, with its coordinates as written. The methods that give its shape
 * throw {@link IllegalArgumentException} for a faulty one, so that one feature does not spoil a
 * file.
 */
public final class Feature {
  /**
   * What it is drawn as. An area counts before a line, and that before a point, which may label it.
   */
  public enum Kind {
    AREA,
    LINE,
    POINT,
    EMPTY
  }

  final Map<String, String> properties = new LinkedHashMap<>();
  final List<List<Crs.Coordinates>> rings = new ArrayList<>();
  final List<List<Crs.Coordinates>> lines = new ArrayList<>();
  final List<Crs.Coordinates> points = new ArrayList<>();
  int holes;
  String name = "";
  Crs crs = Crs.DEGREES;

  Feature() {}

  /** Several that make one thing. */
  static Feature union(List<Feature> parts) {
    Feature whole = new Feature();
    for (Feature part : parts) {
      whole.rings.addAll(part.rings);
      whole.lines.addAll(part.lines);
      whole.points.addAll(part.points);
      whole.holes += part.holes;
    }
    whole.name = parts.get(0).name;
    whole.crs = parts.get(0).crs;
    return whole;
  }

  /** Its name in the file, or with none, its number there, as {@code #3}. */
  public String name() {
    return name;
  }

  public Kind kind() {
    if (!rings.isEmpty()) {
      return Kind.AREA;
    }
    if (!lines.isEmpty()) {
      return Kind.LINE;
    }
    return points.isEmpty() ? Kind.EMPTY : Kind.POINT;
  }

  /** Its areas, or with none, its lines taken as rings. */
  public Outline outline() {
    if (rings.isEmpty()) {
      return new Outline(positions(lines));
    }
    Outline outline = new Outline(positions(rings));
    if (outline.holes() != holes) {
      throw new IllegalArgumentException(
          outline.holes() > holes
              ? "one of its areas lies inside another"
              : "one of its holes lies outside its area");
    }
    return outline;
  }

  public Route route() {
    return new Route(positions(lines));
  }

  /** The middle of all its coordinates. It must not be empty. */
  public Position middle() {
    List<List<Crs.Coordinates>> drawn =
        !rings.isEmpty() ? rings : !lines.isEmpty() ? lines : List.of(points);
    return Position.middleOf(positions(drawn).stream().flatMap(List::stream).toList());
  }

  /** Whether it has only lines that end where they start, as CAD programs export an area. */
  boolean isClosedLine() {
    return kind() == Kind.LINE
        && lines.stream()
            .allMatch(line -> line.size() > 3 && line.get(0).equals(line.get(line.size() - 1)));
  }

  private List<List<Position>> positions(List<List<Crs.Coordinates>> drawn) {
    return drawn.stream().map(line -> line.stream().map(crs::positionOf).toList()).toList();
  }
}
