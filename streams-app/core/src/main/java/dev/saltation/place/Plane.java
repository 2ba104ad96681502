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
    /** Its bearing from the origin, from -180 to 180. */
    public double bearingDeg() {
      return Math.toDegrees(StrictMath.atan2(eastM, northM));
    }
  }

  private final Geocentric origin;
  private final Geocentric east;
  private final Geocentric north;

  public Plane(Position origin) {
    this.origin = Geocentric.of(origin);
    east = Geocentric.unit(origin.longitudeDeg() + 90, 0);
    north = Geocentric.unit(origin.longitudeDeg(), origin.latitudeDeg() + 90);
  }

  public Offset offsetOf(Position position) {
    Geocentric away = Geocentric.of(position).minus(origin);
    return new Offset(away.dot(east), away.dot(north));
  }
}
