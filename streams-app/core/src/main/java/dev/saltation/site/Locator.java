package dev.saltation.site;

import dev.saltation.place.Crs;
import dev.saltation.place.Plane;
import dev.saltation.place.Position;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns one site's coordinates into positions. It refuses those that are valid but cannot be meant,
 * judging by the site's time zone and its first place.
 */
final class Locator {
  /** Western China and Greenland keep clocks that are nearly this far from their longitude. */
  private static final double FAR_FROM_ZONE_DEG = 50;

  /** Nearer to the equator, a zone's summer time says nothing of the hemisphere. */
  private static final double TROPIC_DEG = 15;

  /** The zone's rules are taken from a year that is past, so that no new law changes a verdict. */
  private static final Instant JANUARY = Instant.parse("2020-01-15T00:00:00Z");

  private static final Instant JULY = Instant.parse("2020-07-15T00:00:00Z");

  final Crs crs;
  private final ZoneId zone;
  private @Nullable Position first;

  Locator(Crs crs, ZoneId zone) {
    this.crs = crs;
    this.zone = zone;
  }

  /** Throws {@link IllegalArgumentException} with the likely slip. */
  Position locate(Crs.Coordinates pair) {
    Position position = crs.positionOf(pair);
    String lies = pair + " lies at " + position;
    if (!fits(position) && crs.find(pair.swapped()).filter(this::fits).isPresent()) {
      throw new IllegalArgumentException(lies + ", and looks swapped: " + crs.swapHint(pair));
    }
    if (isInOtherHemisphere(position)) {
      throw new IllegalArgumentException(
          lies
              + ", but "
              + zone
              + " is in the other hemisphere; check the latitude's sign, or whether crs names the north or the south zone");
    }
    if (first != null && !fits(position)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s, %.0f km from the site's first place at %s; places may be at most %.0f km from it",
              lies,
              position.distanceM(first) / 1000,
              first,
              Plane.REACH_M / 1000));
    }
    if (first == null) {
      first = position;
    }
    return position;
  }

  private boolean fits(Position position) {
    if (first != null) {
      return position.distanceM(first) <= Plane.REACH_M;
    }
    // A fixed offset may be a logger's clock, and says nothing of where the site is.
    boolean isRegion = !zone.getRules().isFixedOffset();
    double meridianDeg = zone.getRules().getStandardOffset(JANUARY).getTotalSeconds() / 240.0;
    return !isRegion
        || Math.abs(Math.IEEEremainder(position.longitudeDeg() - meridianDeg, 360))
            <= FAR_FROM_ZONE_DEG;
  }

  private boolean isInOtherHemisphere(Position position) {
    ZoneRules rules = zone.getRules();
    boolean isSouthern = rules.isDaylightSavings(JANUARY);
    return isSouthern != rules.isDaylightSavings(JULY)
        && (isSouthern ? 1 : -1) * position.latitudeDeg() > TROPIC_DEG;
  }
}
