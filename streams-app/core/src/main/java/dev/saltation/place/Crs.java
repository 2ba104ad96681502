package dev.saltation.place;

import dev.saltation.input.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * A coordinate reference system of the EPSG register. Its coordinates are always taken as east and
 * then north. Methods throw {@link IllegalArgumentException}, with the likely slip, for coordinates
 * that are no place for a mine.
 */
public final class Crs {
  /** Longitude and latitude on WGS 84. */
  public static final Crs DEGREES = new Crs("EPSG:4326", null);

  private static final Pattern CODE = Pattern.compile("(?i)(?:EPSG: ?)?(\\d{4,6})");
  private static final double WIDEST_EASTING_M = 1_000_000;

  /** Swapped coordinates of most of the Americas end up south of this, where nobody mines. */
  private static final double ANTARCTICA_FROM_DEG = -60;

  /** A definition is parsed often, and each search of the register reads a megabyte. */
  private static final Map<String, Crs> KNOWN =
      new ConcurrentHashMap<>(Map.of(DEGREES.code, DEGREES));

  private record Projection(
      CoordinateTransform toDegrees,
      CoordinateTransform fromDegrees,
      boolean isGeographic,
      boolean isUtm) {}

  /** A pair as a file gives it. */
  public record Coordinates(double east, double north) {
    public Coordinates swapped() {
      return new Coordinates(north, east);
    }

    @Override
    public String toString() {
      return "[" + Numbers.plain(east) + ", " + Numbers.plain(north) + "]";
    }
  }

  private final String code;
  private final @Nullable Projection projection;

  private Crs(String code, @Nullable Projection projection) {
    this.code = code;
    this.projection = projection;
  }

  public static Crs parse(String text) {
    Matcher code = CODE.matcher(text);
    if (!code.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is no EPSG code; write it as EPSG:32719, which is UTM zone 19 south");
    }
    return KNOWN.computeIfAbsent("EPSG:" + code.group(1), Crs::lookUp);
  }

  public Position positionOf(Coordinates pair) {
    Optional<Position> position = find(pair);
    if (position.isPresent() && position.get().latitudeDeg() > ANTARCTICA_FROM_DEG) {
      return position.get();
    }
    throw new IllegalArgumentException(pair + " " + whyNot(pair, position.isPresent()));
  }

  /** To about a centimetre. */
  public Coordinates coordinatesOf(Position position) {
    Coordinates degrees = new Coordinates(position.longitudeDeg(), position.latitudeDeg());
    Coordinates pair = projection == null ? degrees : transform(projection.fromDegrees, degrees);
    if (find(pair).filter(back -> back.distanceM(position) < 1).isEmpty()) {
      throw new IllegalArgumentException(
          position + " is outside " + code + "; it lies in " + utmZoneOf(position));
    }
    int decimals = isGeographic() ? 7 : 2;
    return new Coordinates(rounded(pair.east, decimals), rounded(pair.north, decimals));
  }

  /** The position of a pair, unless it is outside the system. */
  public Optional<Position> find(Coordinates pair) {
    if (isGeographic() != couldBeDegrees(pair)) {
      return Optional.empty();
    }
    if (projection == null) {
      return Optional.of(new Position(pair.east, pair.north));
    }
    if (projection.isUtm && (pair.east <= 0 || pair.east >= WIDEST_EASTING_M)) {
      return Optional.empty();
    }
    Coordinates degrees = transform(projection.toDegrees, pair);
    Coordinates back = transform(projection.fromDegrees, degrees);
    // Outside its range, a projection gives some position that does not lead back.
    return couldBeDegrees(degrees) && Math.hypot(back.east - pair.east, back.north - pair.north) < 1
        ? Optional.of(new Position(degrees.east, degrees.north))
        : Optional.empty();
  }

  /** The words for a pair whose two numbers are in the wrong order. */
  public String swapHint(Coordinates pair) {
    return (isGeographic() ? "the longitude" : "the easting")
        + " comes first, so write "
        + pair.swapped();
  }

  @Override
  public String toString() {
    return code;
  }

  private String whyNot(Coordinates pair, boolean isInAntarctica) {
    String fault = isInAntarctica ? "lies in Antarctica" : "is outside " + code;
    if (find(pair.swapped()).filter(at -> at.latitudeDeg() > ANTARCTICA_FROM_DEG).isPresent()) {
      return fault + ", and looks swapped: " + swapHint(pair);
    }
    if (isGeographic() && !isInAntarctica) {
      return "is no longitude and latitude; for metres, name their system as crs, such as EPSG:32719";
    }
    return !isGeographic() && couldBeDegrees(pair)
        ? "looks like degrees, but " + code + " is a map grid"
        : fault + "; check the numbers, the zone and its hemisphere";
  }

  private boolean isGeographic() {
    return projection == null || projection.isGeographic;
  }

  private static Crs lookUp(String code) {
    try {
      CRSFactory factory = new CRSFactory();
      CoordinateReferenceSystem system = factory.createFromName(code);
      CoordinateReferenceSystem degrees = factory.createFromName(DEGREES.code);
      return new Crs(
          code,
          new Projection(
              new BasicCoordinateTransform(system, degrees),
              new BasicCoordinateTransform(degrees, system),
              system.isGeographic(),
              system.getParameterString().contains("+proj=utm")));
    } catch (Proj4jException | IllegalStateException unknown) {
      throw new IllegalArgumentException(
          code
              + " is not among the known systems; for a recent datum, the same UTM zone on WGS 84, such as EPSG:32719, is within about a metre",
          unknown);
    }
  }

  /** Gives NaN where the projection has no answer. */
  private static Coordinates transform(CoordinateTransform transform, Coordinates pair) {
    try {
      ProjCoordinate result =
          transform.transform(new ProjCoordinate(pair.east, pair.north), new ProjCoordinate());
      return new Coordinates(result.x, result.y);
    } catch (Proj4jException | IllegalStateException outOfRange) {
      return new Coordinates(Double.NaN, Double.NaN);
    }
  }

  private static boolean couldBeDegrees(Coordinates pair) {
    return Math.abs(pair.east) <= 180 && Math.abs(pair.north) <= 90;
  }

  private static String utmZoneOf(Position position) {
    int zone = (int) ((position.longitudeDeg() + 180) / 6) % 60 + 1;
    boolean isSouth = position.latitudeDeg() < 0;
    return "UTM zone %d %s, which is EPSG:%d on WGS 84"
        .formatted(zone, isSouth ? "south" : "north", (isSouth ? 32_700 : 32_600) + zone);
  }

  private static double rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }
}
