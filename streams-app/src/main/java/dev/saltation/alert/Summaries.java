package dev.saltation.alert;

import dev.saltation.erosion.Peak;
import java.util.Locale;

/** An alert in one sentence. */
final class Summaries {
  private Summaries() {}

  static String ofStorm(Alert.Subject subject, Blow blow, boolean withoutData) {
    Peak peak = blow.peak();
    return subject.target()
        + (subject.type() == Alert.Type.WATCH ? ": high wind" : ": erosion")
        + format(", gusts of %.1f m/s at 10 m", peak.drivingMS())
        + (Double.isNaN(peak.directionDeg()) ? "" : format(" from %.0f°", peak.directionDeg()))
        + (blow.grossTspKg() == 0 && blow.netTspKg() == 0
            ? ""
            : format("; PM10 %.1f kg gross", blow.gross().pm10Kg())
                + format(", %.1f kg net", blow.net().pm10Kg()))
        + (blow.controls().isEmpty()
            ? "; no control is on"
            : "; controls on: " + String.join(", ", blow.controls()))
        + (blow.receptors().isEmpty() ? "" : "; downwind: " + String.join(", ", blow.receptors()))
        + (withoutData ? "; no data since." : ".");
  }

  static String ofCap(int year, double netT, double capT) {
    return "Net PM10 in "
        + year
        + format(" is %.1f t", netT)
        + format(", %.0f%%", 100 * netT / capT)
        + format(" of the permitted %.1f t.", capT);
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
