package dev.saltation.place;

/**
 * A vector from the Earth's centre. It uses {@link StrictMath}, since an outline's area enters the
 * emissions, which must be the same on every machine.
 */
record Geocentric(double x, double y, double z) {
  private static final double EQUATORIAL_RADIUS_M = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;
  private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

  static Geocentric of(Position position) {
    Geocentric up = unit(position.longitudeDeg(), position.latitudeDeg());
    double radiusM = EQUATORIAL_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * up.z * up.z);
    return new Geocentric(
        radiusM * up.x, radiusM * up.y, radiusM * (1 - ECCENTRICITY_SQUARED) * up.z);
  }

  /** The direction that is up at this longitude and latitude. */
  static Geocentric unit(double longitudeDeg, double latitudeDeg) {
    double longitude = Math.toRadians(longitudeDeg);
    double latitude = Math.toRadians(latitudeDeg);
    return new Geocentric(
        StrictMath.cos(latitude) * StrictMath.cos(longitude),
        StrictMath.cos(latitude) * StrictMath.sin(longitude),
        StrictMath.sin(latitude));
  }

  Geocentric minus(Geocentric other) {
    return new Geocentric(x - other.x, y - other.y, z - other.z);
  }

  double dot(Geocentric other) {
    return x * other.x + y * other.y + z * other.z;
  }

  double lengthM() {
    return Math.sqrt(dot(this));
  }
}
