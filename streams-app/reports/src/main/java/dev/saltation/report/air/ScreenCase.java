package dev.saltation.report.air;

import static java.util.Objects.requireNonNull;

import dev.saltation.dispersion.AreaEmitter;
import dev.saltation.dispersion.Emitter;
import dev.saltation.dispersion.Screening;
import dev.saltation.dispersion.Stability;
import dev.saltation.dispersion.VolumeEmitter;
import dev.saltation.inventory.InventoryFormat;
import dev.saltation.method.LogLaw;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of one screening run, by the names of a table's columns.
 *
 * @param numbers those that are given
 * @param givenClass null to try those that SCREEN3 tries
 */
public record ScreenCase(
    Map<Quantity, Double> numbers, boolean hasBrodesLid, @Nullable Stability givenClass) {

  static final double MOST_ASPECT = 10;

  /** The numbers that a run can be given, with their limits. */
  public enum Quantity {
    RATE_G_S_M2(0, 1000),
    RATE_G_S(0, 1e9),
    HEIGHT_M(0, 2000),
    LONG_M(0.1, 50_000),
    SHORT_M(0.1, 50_000),
    SIGMA_Y0_M(0, 5000),
    SIGMA_Z0_M(0, 5000),
    RECEPTOR_HEIGHT_M(0, 2000),
    ANEMOMETER_M(0.1, 10_000),
    GIVEN_WIND_M_S(1, 20),
    GIVEN_ANGLE_DEG(0, 360),
    DISTANCE_M(1, 100_000);

    private final double lowest;
    private final double highest;

    Quantity(double lowest, double highest) {
      this.lowest = lowest;
      this.highest = highest;
    }

    public String column() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Throws {@link IllegalArgumentException} for a run that SCREEN3 would not take.
   *
   * @param names gives each input the name that the user knows it by
   */
  public ScreenCase checked(Function<Quantity, String> names) {
    numbers.forEach(
        (input, value) ->
            check(
                value >= input.lowest && value <= input.highest,
                "%s is %s; it must be from %s to %s"
                    .formatted(
                        names.apply(input),
                        Double.isFinite(value) ? InventoryFormat.digits(value) : value,
                        InventoryFormat.digits(input.lowest),
                        InventoryFormat.digits(input.highest))));
    List<Quantity> area = List.of(Quantity.LONG_M, Quantity.SHORT_M);
    List<Quantity> volume = List.of(Quantity.SIGMA_Y0_M, Quantity.SIGMA_Z0_M);
    check(
        (isArea() ? area : volume).stream().allMatch(numbers::containsKey)
            && (isArea() ? volume : area).stream().noneMatch(numbers::containsKey),
        "give %s and %s for an area, or else %s and %s for a volume"
            .formatted(Stream.concat(area.stream(), volume.stream()).map(names).toArray()));
    check(
        isArea()
            ? numbers.containsKey(Quantity.RATE_G_S) != numbers.containsKey(Quantity.RATE_G_S_M2)
            : numbers.containsKey(Quantity.RATE_G_S) && !numbers.containsKey(Quantity.RATE_G_S_M2),
        "give one rate: %s, or for an area %s"
            .formatted(names.apply(Quantity.RATE_G_S), names.apply(Quantity.RATE_G_S_M2)));
    check(
        numbers.containsKey(Quantity.DISTANCE_M),
        names.apply(Quantity.DISTANCE_M) + " is required");
    double aspect = get(Quantity.LONG_M) / get(Quantity.SHORT_M);
    check(
        !(aspect < 1),
        "%s is less than %s; swap them"
            .formatted(names.apply(Quantity.LONG_M), names.apply(Quantity.SHORT_M)));
    check(
        !(aspect > MOST_ASPECT * (1 + 1e-9)),
        "%s must be 1 to 10 times %s; split a longer area"
            .formatted(names.apply(Quantity.LONG_M), names.apply(Quantity.SHORT_M)));
    if (numbers.containsKey(Quantity.GIVEN_WIND_M_S)) {
      check(givenClass != null, names.apply(Quantity.GIVEN_WIND_M_S) + " needs a class");
      double highestMS = Screening.highestWindMS(requireNonNull(givenClass));
      check(
          get(Quantity.GIVEN_WIND_M_S) <= highestMS,
          "%s may be at most %s in class %s"
              .formatted(
                  names.apply(Quantity.GIVEN_WIND_M_S),
                  InventoryFormat.digits(highestMS),
                  givenClass));
    }
    return this;
  }

  /** The same with these numbers in place of its own. */
  public ScreenCase with(Map<Quantity, Double> others) {
    Map<Quantity, Double> all = new EnumMap<>(Quantity.class);
    all.putAll(numbers);
    all.putAll(others);
    return new ScreenCase(all, hasBrodesLid, givenClass);
  }

  public boolean isArea() {
    return numbers.containsKey(Quantity.LONG_M) || numbers.containsKey(Quantity.SHORT_M);
  }

  /** With its default, or NaN where it has none. */
  public double get(Quantity input) {
    return numbers.getOrDefault(
        input,
        switch (input) {
          case HEIGHT_M, RECEPTOR_HEIGHT_M -> 0.0;
          case ANEMOMETER_M -> LogLaw.REFERENCE_HEIGHT_M;
          default -> Double.NaN;
        });
  }

  public Screening.Peak run() {
    Emitter emitter =
        isArea()
            ? AreaEmitter.ofRectangle(
                Screening.CENTRE,
                get(Quantity.LONG_M),
                get(Quantity.SHORT_M),
                get(Quantity.HEIGHT_M))
            : new VolumeEmitter(
                Screening.CENTRE,
                get(Quantity.HEIGHT_M),
                get(Quantity.SIGMA_Y0_M),
                get(Quantity.SIGMA_Z0_M));
    double rateGS =
        numbers.getOrDefault(
            Quantity.RATE_G_S,
            get(Quantity.RATE_G_S_M2) * get(Quantity.LONG_M) * get(Quantity.SHORT_M));
    return new Screening(
            emitter,
            rateGS,
            get(Quantity.RECEPTOR_HEIGHT_M),
            get(Quantity.ANEMOMETER_M),
            hasBrodesLid,
            givenClass,
            get(Quantity.GIVEN_WIND_M_S))
        .peakAt(
            get(Quantity.DISTANCE_M),
            numbers.getOrDefault(Quantity.GIVEN_ANGLE_DEG, 0.0),
            numbers.getOrDefault(Quantity.GIVEN_ANGLE_DEG, isArea() ? 90.0 : 0.0));
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
