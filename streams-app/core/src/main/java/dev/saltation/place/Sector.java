package dev.saltation.place;

import java.util.List;

/**
 * The bearings within some angle of one.
 *
 * @param withinDeg 180 for all bearings
 */
public record Sector(double bearingDeg, double withinDeg) {
  /**
   * The bearings in which a target lies, as seen from anywhere on some lines. From a ring around
   * it, those are all. They are rounded to 0.1°, so that they are the same on every machine.
   */
  public static Sector towards(Position target, List<List<Position>> lines) {
    Plane plane = new Plane(target);
    double firstDeg = plane.offsetOf(lines.get(0).get(0)).bearingDeg();
    double leastDeg = firstDeg;
    double mostDeg = firstDeg;
    for (List<Position> line : lines) {
      double turnedDeg = firstDeg;
      for (Position point : line) {
        turnedDeg += Math.IEEEremainder(plane.offsetOf(point).bearingDeg() - turnedDeg, 360);
        leastDeg = Math.min(leastDeg, turnedDeg);
        mostDeg = Math.max(mostDeg, turnedDeg);
      }
    }
    return new Sector(
        Math.floorMod(Math.round(10 * ((leastDeg + mostDeg) / 2 + 180)), 3600) / 10.0,
        Math.min(180, Math.round(10 * (mostDeg - leastDeg) / 2) / 10.0));
  }
}
