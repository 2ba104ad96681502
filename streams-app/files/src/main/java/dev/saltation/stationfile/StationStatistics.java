package dev.saltation.stationfile;

import dev.saltation.method.QualityLimits;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.series.Sample;
import dev.saltation.stationfile.series.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums up one station's samples as quality control will see them, and passes them on unchanged. */
final class StationStatistics implements Stage {
  private static final int MOST_INTERVALS_LISTED = 5;
  private static final int HOUR_S = 3600;
  private static final double EXTREME_GUST_M_S = 60;
  private static final long STILL_ROWS_TO_SUSPECT = 12;

  private final String id;
  private final Stage next;
  private final WarningCounter badWind =
      new WarningCounter("an impossible wind speed or direction is rejected");
  private final WarningCounter extremes =
      new WarningCounter("a gust above 60 m/s may be a logger's marker for no value, but counts");
  private final WarningCounter spikes =
      new WarningCounter("a gust above 3 times the mean plus 10 m/s is suspect, but counts");
  private final WarningCounter lowGusts =
      new WarningCounter("a gust below its mean is suspect, and is estimated instead");
  private final WarningCounter repeats =
      new WarningCounter("a stamp comes again, and the later row replaces the earlier");
  private final SortedSet<Integer> intervalsS = new TreeSet<>();
  private final RainStatistics rain;
  private final DustStatistics dust = new DustStatistics();
  private @Nullable Sample lastWind;
  private @Nullable Sample lastRain;

  private long firstMs = Long.MAX_VALUE;
  private long lastMs = Long.MIN_VALUE;
  private int lastIntervalS;
  private long winds;
  private long gusts;
  private double maxGustMS = Double.NaN;
  private boolean hasMoved;
  private boolean hasShortMean;

  StationStatistics(StationSetup setup, Layout layout, FileContext context, Stage next) {
    id = setup.id();
    rain = new RainStatistics(setup, layout, context);
    this.next = next;
  }

  @Override
  public void accept(Sample sample) {
    firstMs = Math.min(firstMs, sample.stampMs());
    lastMs = Math.max(lastMs, sample.stampMs());
    repeats.addIf(
        (sample.hasWind() && isRepeat(sample, lastWind))
            || (sample.hasRain() && isRepeat(sample, lastRain)),
        sample.line());
    if (sample.intervalS() != lastIntervalS
        && (sample.hasWind() || winds == 0)
        && intervalsS.size() < MOST_INTERVALS_LISTED) {
      lastIntervalS = sample.intervalS();
      intervalsS.add(lastIntervalS);
    }
    if (sample.hasWind()) {
      addWind(sample);
    }
    if (sample.hasRain()) {
      if (lastRain != null && !isRepeat(sample, lastRain)) {
        rain.add(lastRain);
      }
      lastRain = sample;
    }
    dust.add(sample);
    next.accept(sample);
  }

  @Override
  public void finish() {
    if (lastRain != null) {
      rain.add(lastRain);
    }
    lastRain = null;
    rain.finish();
  }

  boolean hasSamples() {
    return firstMs <= lastMs;
  }

  FileReport.StationFigures figures() {
    return new FileReport.StationFigures(
        id,
        firstMs,
        lastMs,
        List.copyOf(intervalsS),
        winds,
        gusts,
        maxGustMS,
        rain.totalMm(),
        dust.figures());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (winds >= STILL_ROWS_TO_SUSPECT && !hasMoved) {
      warnings.add("every wind speed is 0; the anemometer seems dead or stuck");
    }
    if (winds > 0 && gusts == 0 && !hasShortMean && intervalsS.last() > HOUR_S) {
      warnings.add(
          "there are no gusts, and a mean over more than an hour gives none, so this wind can drive no emissions; use gusts, or means of an hour or less");
    }
    Stream.of(extremes, repeats).forEach(kind -> kind.warning().ifPresent(warnings::add));
    rain.looksLikeACounter().ifPresent(warnings::add);
    return warnings;
  }

  /** What quality control will make of the values. */
  List<String> qualityRemarks() {
    return Stream.of(
            Stream.of(badWind, spikes, lowGusts).flatMap(kind -> kind.warning().stream()),
            rain.qualityRemarks().stream(),
            dust.qualityRemarks().stream())
        .flatMap(Function.identity())
        .toList();
  }

  private void addWind(Sample sample) {
    lastWind = sample;
    winds++;
    double meanMS = QualityLimits.meanMS(sample.meanMS());
    double gustMS = QualityLimits.gustMS(sample.gustMS());
    badWind.addIf(
        isRejected(sample.meanMS(), meanMS)
            || isRejected(sample.gustMS(), gustMS)
            || isRejected(sample.directionDeg(), QualityLimits.directionDeg(sample.directionDeg())),
        sample.line());
    spikes.addIf(QualityLimits.isGustSpike(gustMS, meanMS), sample.line());
    extremes.addIf(gustMS > EXTREME_GUST_M_S && Double.isNaN(meanMS), sample.line());
    lowGusts.addIf(gustMS < meanMS, sample.line());
    hasMoved |= sample.meanMS() > 0 || sample.gustMS() > 0;
    hasShortMean |= sample.intervalS() <= HOUR_S;
    if (!Double.isNaN(gustMS)) {
      maxGustMS = gusts++ == 0 ? gustMS : Math.max(maxGustMS, gustMS);
    }
  }

  private static boolean isRepeat(Sample sample, @Nullable Sample last) {
    return last != null
        && last.stampMs() == sample.stampMs()
        && last.intervalS() == sample.intervalS();
  }

  private static boolean isRejected(double measured, double valid) {
    return Double.isNaN(valid) && !Double.isNaN(measured);
  }
}
