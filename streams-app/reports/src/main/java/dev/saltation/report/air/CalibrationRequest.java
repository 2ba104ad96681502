package dev.saltation.report.air;

import dev.saltation.input.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which hours a calibration takes.
 *
 * @param windStation null for the station whose wind lifts most of the site's dust
 * @param sector the directions that the wind must come from, or null for all
 */
public record CalibrationRequest(@Nullable String windStation, @Nullable Arc sector) {

  private static final Pattern ARC =
      Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3})?) ?[-–:,] ?(\\d{1,3}(?:\\.\\d{1,3})?)");

  /** The directions from one clockwise to another, both included. */
  public record Arc(double fromDeg, double toDeg) {

    boolean holds(double directionDeg) {
      return fromDeg <= toDeg
          ? directionDeg >= fromDeg && directionDeg <= toDeg
          : directionDeg >= fromDeg || directionDeg <= toDeg;
    }
  }

  /** Takes the sector as users write it, such as 270-330. */
  public static CalibrationRequest parse(@Nullable String windStation, @Nullable String sector) {
    if (sector == null) {
      return new CalibrationRequest(windStation, null);
    }
    Matcher written = ARC.matcher(sector);
    Arc arc =
        written.matches()
            ? new Arc(Double.parseDouble(written.group(1)), Double.parseDouble(written.group(2)))
            : null;
    if (arc == null || Math.max(arc.fromDeg, arc.toDeg) > 360 || arc.fromDeg == arc.toDeg) {
      throw new BadInputException(
          "The sector '"
              + sector
              + "' is not two directions from 0 to 360; write them clockwise, as 270-330 or 330-30.");
    }
    return new CalibrationRequest(windStation, arc);
  }
}
