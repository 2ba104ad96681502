package dev.saltation.site;

import dev.saltation.method.LogLaw;
import java.util.List;
import java.util.Map;

/**
 * How a station's wind is corrected.
 *
 * @param gustFromMean the station's own ratio of gust to mean, or NaN for Durst's curve
 * @param toTenMetres the wind at 10 m over the wind at the sensor
 * @param estimatesSuspectGusts whether a gust far above its mean gives way to an estimate
 */
public record StationParameters(
    double heightM,
    double roughnessM,
    double gustFactor,
    double gustFromMean,
    double toTenMetres,
    List<Parameter> listed,
    boolean estimatesSuspectGusts) {
  private enum SuspectGusts {
    COUNT,
    ESTIMATE
  }

  static final Key<Double> HEIGHT = Key.number("height_m", Range.positiveUpTo(500));
  private static final Key<Double> ROUGHNESS = Key.number("roughness_m", Range.from(1e-6, 1));
  private static final Key<Double> GUST_FACTOR = Key.number("gust_factor", Range.positiveUpTo(5));
  private static final Key<Double> GUST_FROM_MEAN = Key.number("gust_from_mean", Range.from(1, 5));
  private static final Key<SuspectGusts> SUSPECT_GUSTS =
      Key.choice("suspect_gusts", SuspectGusts.class);

  static final List<Key<?>> KEYS =
      List.of(HEIGHT, ROUGHNESS, GUST_FACTOR, GUST_FROM_MEAN, SUSPECT_GUSTS);

  private static final Settings DEFAULTS =
      Settings.of(
          Map.of(ROUGHNESS, LogLaw.DEFAULT_ROUGHNESS_M, GUST_FACTOR, 1.0),
          Parameter.Origin.DEFAULT);

  public StationParameters(
      double heightM,
      double roughnessM,
      double gustFactor,
      double gustFromMean,
      double toTenMetres,
      List<Parameter> listed) {
    this(heightM, roughnessM, gustFactor, gustFromMean, toTenMetres, listed, false);
  }

  static StationParameters of(Settings stated) {
    Settings given = DEFAULTS.changedBy(stated);
    double heightM = given.required(HEIGHT);
    double roughnessM = given.required(ROUGHNESS);
    return new StationParameters(
        heightM,
        roughnessM,
        given.required(GUST_FACTOR),
        given.find(GUST_FROM_MEAN).orElse(Double.NaN),
        LogLaw.ratio(heightM, LogLaw.REFERENCE_HEIGHT_M, roughnessM),
        given.list(KEYS),
        given.find(SUSPECT_GUSTS).orElse(SuspectGusts.COUNT) == SuspectGusts.ESTIMATE);
  }

  /** The same station, for a wind that is given at another height. */
  public StationParameters atHeight(double otherM) {
    return new StationParameters(
        otherM,
        roughnessM,
        gustFactor,
        gustFromMean,
        LogLaw.ratio(otherM, LogLaw.REFERENCE_HEIGHT_M, roughnessM),
        listed,
        estimatesSuspectGusts);
  }
}
