package dev.saltation.dispersion;

import dev.saltation.method.Pollutant;
import dev.saltation.method.Validation;
import dev.saltation.result.MeasuredDust;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums one receptor's hours into the figures of a period. Add them in time order, so that sums have
 * the same bits.
 */
public final class ReceptorMean {

  private final Averaging rule;
  private final Map<ModelledHour.State, Integer> hours = new EnumMap<>(ModelledHour.State.class);
  private final SortedMap<String, Concentrations> sumsBySource = new TreeMap<>();
  private final SortedSet<String> leftOut = new TreeSet<>();
  private final DoubleSummaryStatistics measuredPm10 = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics measuredPm25 = new DoubleSummaryStatistics();
  private Concentrations sum = Concentrations.ZERO;
  private double highestHourPm10UgM3 = Double.NaN;
  private double calmPm10Kg;
  private double missingPm10Kg;
  private @Nullable Validation validation;

  public ReceptorMean(Averaging rule) {
    this.rule = rule;
  }

  public static ReceptorMean of(Averaging rule, Iterable<ReceptorHour> hours) {
    ReceptorMean mean = new ReceptorMean(rule);
    hours.forEach(mean::add);
    return mean;
  }

  public void add(ReceptorHour hour) {
    ModelledHour modelled = hour.modelled();
    hours.merge(modelled.state(), 1, Integer::sum);
    calmPm10Kg += modelled.calmPm10Kg();
    missingPm10Kg += modelled.missingPm10Kg();
    leftOut.addAll(hour.leftOut());
    if (modelled.state().hasFigure()) {
      sum = sum.plus(hour.total());
      hour.bySource()
          .forEach((source, given) -> sumsBySource.merge(source, given, Concentrations::plus));
      double pm10UgM3 = hour.total().ugM3(Pollutant.PM10);
      highestHourPm10UgM3 = highestHourPm10UgM3 > pm10UgM3 ? highestHourPm10UgM3 : pm10UgM3;
    }
    MeasuredDust measured = hour.measured();
    if (measured != null) {
      DoubleStream.of(measured.pm10UgM3()).filter(Double::isFinite).forEach(measuredPm10);
      DoubleStream.of(measured.pm25UgM3()).filter(Double::isFinite).forEach(measuredPm25);
      validation =
          validation == null ? measured.validation() : validation.with(measured.validation());
    }
  }

  /** The mine's contribution at local air density; NaN where too few hours have one. */
  public Concentrations modelled() {
    return sum.times(weight());
  }

  /** Each source's part of that, the largest in PM10 first. */
  public List<Map.Entry<String, Concentrations>> bySource() {
    double weight = weight();
    return sumsBySource.entrySet().stream()
        .filter(unused -> !Double.isNaN(weight))
        .map(source -> Map.entry(source.getKey(), source.getValue().times(weight)))
        .sorted(Comparator.comparingDouble(source -> -source.getValue().ugM3(Pollutant.PM10)))
        .toList();
  }

  /**
   * Valid where it has a figure, or partial if any of its hours is. With no figure it is calm if
   * none of its hours is missing.
   */
  public ModelledHour.State state() {
    if (Double.isNaN(weight())) {
      return hours(ModelledHour.State.MISSING) == 0 && validHours() == 0
          ? ModelledHour.State.CALM
          : ModelledHour.State.MISSING;
    }
    return hours(ModelledHour.State.PARTIAL) == 0
        ? ModelledHour.State.VALID
        : ModelledHour.State.PARTIAL;
  }

  /** The hours that have a figure, the partial ones included. */
  public int validHours() {
    return hours(ModelledHour.State.VALID) + hours(ModelledHour.State.PARTIAL);
  }

  public int hours(ModelledHour.State state) {
    return hours.getOrDefault(state, 0);
  }

  public double highestHourPm10UgM3() {
    return highestHourPm10UgM3;
  }

  public double calmPm10Kg() {
    return calmPm10Kg;
  }

  public double missingPm10Kg() {
    return missingPm10Kg;
  }

  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** The monitor's mean of PM10 or PM2.5; NaN where too few hours have one. */
  public double measuredUgM3(Pollutant size) {
    DoubleSummaryStatistics measured = size == Pollutant.PM10 ? measuredPm10 : measuredPm25;
    return measured.getSum() * rule.weight((int) measured.getCount(), 0);
  }

  /** That of the monitor's least checked hour. */
  public Optional<Validation> validation() {
    return Optional.ofNullable(validation);
  }

  private double weight() {
    return rule.weight(validHours(), hours(ModelledHour.State.CALM));
  }
}
