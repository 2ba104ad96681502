package dev.saltation.result;

import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import java.util.HashMap;
import java.util.Map;

/** The stored form of an emission. Most are zero, and erosion's sizes follow from its TSP. */
public final class MassesFormat {

  // These codes say which masses follow the TSP. They are stored, so they must never change.
  private static final int THREE_SIZES = 0;
  private static final int EROSION = 1;
  private static final int THREE_SIZES_AND_OTHERS = 2;

  private MassesFormat() {}

  public static void write(Encoder out, Masses masses) {
    out.real(masses.tspKg());
    if (masses.equals(Masses.ofErosion(masses.tspKg()))) {
      out.whole(EROSION);
    } else if (masses.otherKg().isEmpty()) {
      out.whole(THREE_SIZES).real(masses.pm10Kg()).real(masses.pm25Kg());
    } else {
      out.whole(THREE_SIZES_AND_OTHERS)
          .real(masses.pm10Kg())
          .real(masses.pm25Kg())
          .list(
              masses.otherKg().entrySet(),
              (entry, other) -> entry.text(other.getKey().id()).real(other.getValue()));
    }
  }

  public static Masses read(Decoder in) {
    double tspKg = in.real();
    int form = in.integer();
    if (form == EROSION) {
      return Masses.ofErosion(tspKg);
    }
    double pm10Kg = in.real();
    double pm25Kg = in.real();
    Map<Pollutant, Double> otherKg = new HashMap<>();
    for (int count = form == THREE_SIZES ? 0 : in.integer(); count > 0; count--) {
      otherKg.put(Pollutant.withId(in.text()), in.real());
    }
    return new Masses(tspKg, pm10Kg, pm25Kg, otherKg);
  }
}
