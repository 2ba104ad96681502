package dev.saltation.cli;

import dev.saltation.dispersion.Stability;
import dev.saltation.report.air.ScreenCase;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe one screening run. */
final class ScreenOptions {

  @Option(
      names = "--rate-g-s-m2",
      paramLabel = "N",
      description = "An area's emission, in g/(s·m²).")
  private @Nullable Double rateGSM2;

  @Option(names = "--rate-g-s", paramLabel = "N", description = "The whole emission, in g/s.")
  private @Nullable Double rateGS;

  @Option(
      names = "--height-m",
      paramLabel = "N",
      description = "The height of the release (default: 0).")
  private @Nullable Double heightM;

  @Option(
      names = "--long-m",
      converter = NumberOptions.Size.class,
      paramLabel = "N",
      description = "An area's longer side.")
  private @Nullable Double longM;

  @Option(
      names = "--short-m",
      converter = NumberOptions.Size.class,
      paramLabel = "N",
      description = "An area's shorter side.")
  private @Nullable Double shortM;

  @Option(
      names = "--sigma-y0-m",
      paramLabel = "N",
      description = "A volume's initial spread across the wind: its width over 4.3.")
  private @Nullable Double sigmaY0M;

  @Option(
      names = "--sigma-z0-m",
      paramLabel = "N",
      description = "A volume's initial vertical spread: its height over 2.15.")
  private @Nullable Double sigmaZ0M;

  @Option(
      names = "--receptor-height-m",
      paramLabel = "N",
      description = "The receptor's height (default: 0).")
  private @Nullable Double receptorHeightM;

  @Option(
      names = "--anemometer-height-m",
      paramLabel = "N",
      description = "The anemometer's height (default: 10).")
  private @Nullable Double anemometerM;

  @Option(
      names = "--wind-m-s",
      paramLabel = "N",
      description = "The wind at the anemometer (default: 1). It needs --class.")
  private @Nullable Double windMS;

  @Option(
      names = "--angle-deg",
      paramLabel = "N",
      description = "The wind's angle to an area's longer side (default: the worst).")
  private @Nullable Double angleDeg;

  @Option(
      names = "--distance-m",
      split = ",",
      converter = NumberOptions.Size.class,
      paramLabel = "N",
      description = "From the source's centre. Give several with commas, at most 1000 of them.")
  List<Double> distancesM = new ArrayList<>();

  @Option(
      names = "--class",
      paramLabel = "CLASS",
      description = "The stability class, A to F (default: the worst).")
  private @Nullable Stability stability;

  @Option(
      names = "--mixing",
      paramLabel = "RULE",
      description = "The mixing height: regulatory (the default) or brode.")
  private String mixing = "regulatory";

  /**
   * Throws {@link IllegalArgumentException} for a faulty choice. The numbers are not checked yet.
   */
  ScreenCase given() {
    if (distancesM.size() > 1000) {
      throw new IllegalArgumentException("--distance-m takes at most 1,000 distances");
    }
    Map<ScreenCase.Quantity, Double> numbers = new EnumMap<>(ScreenCase.Quantity.class);
    put(numbers, ScreenCase.Quantity.RATE_G_S_M2, rateGSM2);
    put(numbers, ScreenCase.Quantity.RATE_G_S, rateGS);
    put(numbers, ScreenCase.Quantity.HEIGHT_M, heightM);
    put(numbers, ScreenCase.Quantity.LONG_M, longM);
    put(numbers, ScreenCase.Quantity.SHORT_M, shortM);
    put(numbers, ScreenCase.Quantity.SIGMA_Y0_M, sigmaY0M);
    put(numbers, ScreenCase.Quantity.SIGMA_Z0_M, sigmaZ0M);
    put(numbers, ScreenCase.Quantity.RECEPTOR_HEIGHT_M, receptorHeightM);
    put(numbers, ScreenCase.Quantity.ANEMOMETER_M, anemometerM);
    put(numbers, ScreenCase.Quantity.GIVEN_WIND_M_S, windMS);
    put(numbers, ScreenCase.Quantity.GIVEN_ANGLE_DEG, angleDeg);
    return new ScreenCase(numbers, ScreenCasesFile.isBrodes(mixing), stability);
  }

  static String nameOf(ScreenCase.Quantity quantity) {
    return "--"
        + quantity
            .column()
            .replace("given_", "")
            .replace("anemometer", "anemometer_height")
            .replace('_', '-');
  }

  private static void put(
      Map<ScreenCase.Quantity, Double> numbers,
      ScreenCase.Quantity quantity,
      @Nullable Double value) {
    if (value != null) {
      numbers.put(quantity, value);
    }
  }
}
