package dev.saltation.site;

import dev.saltation.method.Coefficients;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A surface or an activity that emits, with the stations that it takes its weather from.
 *
 * @param groups the subtotals that it counts in
 * @param station {@link #NO_STATION} where it has none; so may the rain station be
 * @param stationRoughnessM the highest that the site file gives any of its wind stations
 * @param owesGases whether a gas that it has no factor for is not estimated, and so no zero. That
 *     holds for combustion, at a site that has any gas
 */
public record Source(
    String id,
    String name,
    EmissionMethod method,
    List<String> groups,
    String station,
    @Nullable String backupStation,
    String rainStation,
    double stationRoughnessM,
    Span active,
    Dated settings,
    Declarations declarations,
    boolean isCombustion,
    boolean owesGases) {
  /** The station of a source that takes no measured weather. */
  public static final String NO_STATION = "";

  /** A source that declares nothing, at a site with no gases. */
  public Source(
      String id,
      String name,
      EmissionMethod method,
      List<String> groups,
      String station,
      @Nullable String backupStation,
      String rainStation,
      double stationRoughnessM,
      Span active,
      Dated settings) {
    this(
        id,
        name,
        method,
        groups,
        station,
        backupStation,
        rainStation,
        stationRoughnessM,
        active,
        settings,
        Declarations.NONE,
        method.isExhaust(),
        false);
  }

  /** The same source at a site that has gases. */
  Source amongGases() {
    return new Source(
        id,
        name,
        method,
        groups,
        station,
        backupStation,
        rainStation,
        stationRoughnessM,
        active,
        settings,
        declarations,
        isCombustion,
        isCombustion);
  }

  /** The parameters over time as the site file states them, with no events. */
  public Timeline<SourceParameters> statedParameters(Coefficients coefficients) {
    return parameters(coefficients, List.of(), (change, cause) -> {});
  }

  /**
   * Whether it emits a factor times a quantity. A declared frequency of wind does so by the day.
   */
  public boolean isActivity() {
    return method.isActivity() || declarations.windFrequency();
  }

  /** Whether measured rain can reduce it. */
  public boolean takesRain() {
    return method.usesRain() && !rainStation.equals(NO_STATION);
  }

  /** The parameters over time, with parameter events applied on top of the file's changes. */
  public Timeline<SourceParameters> parameters(
      Coefficients coefficients, List<Change> events, BiConsumer<Change, String> unfit) {
    return settings.resolve(events, parametersOf(coefficients), unfit);
  }

  /** As {@link #parameters}, for a caller whose events go on changing. */
  public ParameterHistory<SourceParameters> history(
      Coefficients coefficients, List<Change> events) {
    return new ParameterHistory<>(settings, events, parametersOf(coefficients));
  }

  private Function<Settings, SourceParameters> parametersOf(Coefficients coefficients) {
    return stated ->
        SourceParameters.of(
            new SourceParameters.Fixed(
                method,
                coefficients,
                stationRoughnessM,
                declarations.windFrequency(),
                !declarations.fleetWeightsT().isEmpty(),
                owesGases),
            stated);
  }

  /** Whether it has an erosion potential, and so a state, storms and advice. */
  public boolean erodes() {
    return method == EmissionMethod.EROSION_POTENTIAL;
  }

  /** Its station and any backup; none where it takes no measured wind. */
  public List<String> windStations() {
    if (!method.usesWind() || declarations.windFrequency() || station.equals(NO_STATION)) {
      return List.of();
    }
    return backupStation == null ? List.of(station) : List.of(station, backupStation);
  }

  public boolean uses(String stationId) {
    return (method.usesRain() && rainStation.equals(stationId))
        || windStations().contains(stationId);
  }

  /** The time that its wind readings should cover in a period. An activity has no coverage. */
  public long coverableMs(Span period) {
    return isActivity() ? 0 : period.cutBy(active).lengthMs();
  }

  /** Those of every control that the site file gives it at any time. */
  public SortedSet<String> controlNames(Coefficients coefficients) {
    return statedParameters(coefficients)
        .values()
        .flatMap(parameters -> parameters.controls().stream())
        .map(Control::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
