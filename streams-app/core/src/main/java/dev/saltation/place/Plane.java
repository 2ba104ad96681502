package dev.saltation.place;

/**
 * The flat map that touches the Earth at one position, with true north up. Within 300 km of that
 * position it makes areas at most 0.12% too small.
 */
public final class Plane {
  /** How far from its origin the map holds. */
  public static final double REACH_M = 300_000;

  /** A position on the map. */
  public record Offset(double eastM, double northM) {
    public double distanceM(Offset other) {
      double alongEastM = eastM - other.eastM;
      double alongNorthM = northM - other.northM;
      return Math.sqrt(alongEastM * alongEastM + alongNorthM * alongNorthM);
    }

    /** Its bearing from the origin, from -180 to 180. */
    public double bearingDeg() {
      return Math.toDegrees(StrictMath.atan2(eastM, northM));
    }
  }

  private static final double METRES_A_DEGREE = 111_200;

  private final Position middle;
  private final Geocentric origin;
  private final Geocentric east;
  private final Geocentric north;

  public Plane(Position origin) {
    middle = origin;
    this.origin = Geocentric.of(origin);
    east = Geocentric.unit(origin.longitudeDeg() + 90, 0);
    north = Geocentric.unit(origin.longitudeDeg(), origin.latitudeDeg() + 90);
  }

  public Offset offsetOf(Position position) {
    Geocentric away = Geocentric.of(position).minus(origin);
    return new Offset(away.dot(east), away.dot(north));
  }

  /** The position that has this offset, to about a millimetre. */
  public Position positionOf(Offset offset) {
    Position found = middle;
    for (int round = 0; round < 8; round++) {
      Offset reached = offsetOf(found);
      found =
          new Position(
              found.longitudeDeg()
                  + (offset.eastM - reached.eastM)
                      / (METRES_A_DEGREE * StrictMath.cos(Math.toRadians(found.latitudeDeg()))),
              found.latitudeDeg() + (offset.northM - reached.northM) / METRES_A_DEGREE);
    }
    return found;
  }
}
