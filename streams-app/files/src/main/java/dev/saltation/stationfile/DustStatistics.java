package dev.saltation.stationfile;

import dev.saltation.fact.Sensor;
import dev.saltation.method.QualityLimits;
import dev.saltation.method.Validation;
import dev.saltation.stationfile.series.Sample;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums up one station's PM10 and PM2.5 as quality control will see them. */
final class DustStatistics {

  private final Map<Sensor, DoubleSummaryStatistics> values = new EnumMap<>(Sensor.class);
  private final WarningCounter impossible =
      new WarningCounter("an impossible concentration is rejected");
  private final WarningCounter notValidated =
      new WarningCounter("values that the network has not validated still count");
  private boolean hasValidated;

  void add(Sample sample) {
    add(Sensor.PM10, sample.pm10(), sample.line());
    add(Sensor.PM25, sample.pm25(), sample.line());
  }

  private void add(Sensor size, Sample.@Nullable Dust dust, long line) {
    if (dust == null) {
      return;
    }
    double ugM3 = QualityLimits.dustUgM3(dust.ugM3());
    impossible.addIf(Double.isNaN(ugM3), line);
    notValidated.addIf(
        dust.validation() == Validation.PRELIMINARY || dust.validation() == Validation.UNVALIDATED,
        line);
    hasValidated |= dust.validation() == Validation.VALIDATED;
    if (!Double.isNaN(ugM3)) {
      values.computeIfAbsent(size, unused -> new DoubleSummaryStatistics()).accept(ugM3);
    }
  }

  List<FileReport.DustFigures> figures() {
    return values.entrySet().stream()
        .map(
            size ->
                new FileReport.DustFigures(
                    size.getKey(),
                    size.getValue().getCount(),
                    size.getValue().getAverage(),
                    size.getValue().getMax()))
        .toList();
  }

  /** The facts carry all of this, so it is said again wherever their figures are shown. */
  List<String> qualityRemarks() {
    return Stream.concat(
            impossible.warning().stream(),
            notValidated
                .warning()
                .map(
                    warning ->
                        (hasValidated ? "" : "none of the dust is validated yet; ") + warning)
                .stream())
        .toList();
  }
}
