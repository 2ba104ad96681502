package dev.saltation.stationfile;

import dev.saltation.site.FileSettings.Role;
import dev.saltation.stationfile.layout.Measure;
import dev.saltation.stationfile.table.Findings;

/** Follows one measurement's numbers, as they are written, for codes that pass for values. */
final class ColumnWatch {
  /** A byte with all its bits set, which consoles send for a sensor that does not answer. */
  private static final double FULL_BYTE = 255;

  private static final int HIGHEST_TENS = 36;
  private static final int ROWS_TO_JUDGE = 12;
  private static final int DIRECTIONS_TO_JUDGE = 3;

  private final Measure measure;
  private final WarningCounter fullBytes;
  private final WarningCounter nines;
  private double previous;
  private long values;
  private long tensSeen;
  private boolean hasDegrees;

  ColumnWatch(Measure measure) {
    this.measure = measure;
    fullBytes =
        new WarningCounter(
            "a lone 255 in "
                + measure.label()
                + " is taken as a logger's marker for no value, and left out");
    nines =
        new WarningCounter(
            "a lone 99 or 99.9 in "
                + measure.label()
                + " may be a marker for no value, but counts");
  }

  /** The value, or NaN where it is a marker. A true 255 has high values before it. */
  double check(double value, long line) {
    if (measure.role() == Role.DIRECTION) {
      noteDirection(value);
    } else if (value == FULL_BYTE
        && previous < FULL_BYTE / 2
        && measure.role() != Role.RAIN_COUNTER
        && !measure.role().isDust()) {
      fullBytes.addIf(true, line);
      return Double.NaN;
    } else if (value == 99 || value == 99.9) {
      nines.addIf(measure.isSpeed() && previous < value / 3, line);
    }
    previous = value;
    values++;
    return value;
  }

  void warn(boolean mayBeEmpty, Findings findings) {
    fullBytes.warning().ifPresent(findings::warn);
    nines.warning().ifPresent(findings::warn);
    if (values == 0 && !mayBeEmpty) {
      findings.warn(
          measure.label()
              + " holds no values, so the file gives no "
              + measure.role().label().replace('_', ' '));
    }
    if (values >= ROWS_TO_JUDGE
        && !hasDegrees
        && Long.bitCount(tensSeen) >= DIRECTIONS_TO_JUDGE
        && !measure.isTensOfDegrees()) {
      findings.warn(
          measure.label()
              + " never passes 36 (99 aside) and may be in tens of degrees, but is read as degrees; if it is, add '(10s deg)' to its name");
    }
  }

  private void noteDirection(double value) {
    if (value >= 0 && value <= HIGHEST_TENS && value == Math.rint(value)) {
      tensSeen |= 1L << (int) value;
    } else {
      hasDegrees |= !isNoDirectionInTens(value);
    }
  }

  /** In tens of degrees, 99 is a variable wind and 88 is no value. */
  static boolean isNoDirectionInTens(double value) {
    return value == 99 || value == 88;
  }
}
