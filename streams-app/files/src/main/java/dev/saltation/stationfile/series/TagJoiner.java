package dev.saltation.stationfile.series;

import dev.saltation.stationfile.table.Findings;
import dev.saltation.time.Millis;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins the sorted rows of a long table, which hold one value each, into samples of wind. Rain and
 * each size of dust go their own ways, since their tags often have other steps.
 */
public final class TagJoiner implements Stage {
  /** A historian stamps each tag as it polls it, so the tags of one reading are a moment apart. */
  private static final long SAME_READING_MS = 5 * Millis.SECOND;

  private final Stage wind;
  private final Stage rain;
  private final Stage pm10;
  private final Stage pm25;
  private final Findings findings;
  private @Nullable Sample held;
  private long means;
  private long gusts;
  private long both;

  /** Takes a new stage from the supplier for each sensor. */
  public TagJoiner(Supplier<Stage> stages, Findings findings) {
    wind = stages.get();
    rain = stages.get();
    pm10 = stages.get();
    pm25 = stages.get();
    this.findings = findings;
  }

  @Override
  public void accept(Sample sample) {
    if (sample.hasRain()) {
      rain.accept(sample);
    } else if (sample.hasDust()) {
      (sample.pm10() == null ? pm25 : pm10).accept(sample);
    } else if (held == null
        || sample.stampMs() - held.stampMs() > SAME_READING_MS
        || (sample.stampMs() > held.stampMs() && repeatsAValue(held, sample))) {
      release();
      held = sample;
    } else {
      if (repeatsAValue(held, sample)) {
        findings.warn("a tag comes twice with one stamp, and the later row replaces the earlier");
      }
      held = Joiner.joined(held, sample).over(held.stampMs(), sample.intervalS());
    }
  }

  @Override
  public void finish() {
    release();
    if (2 * both < Math.min(means, gusts)) {
      findings.warn(
          "the tags of the mean and the gust seldom share a stamp, so they are separate readings with uneven intervals; export them at one fixed step");
    }
  }

  private void release() {
    if (held != null && held.hasWind()) {
      means += Double.isNaN(held.meanMS()) ? 0 : 1;
      gusts += Double.isNaN(held.gustMS()) ? 0 : 1;
      both += bothKnown(held.meanMS(), held.gustMS()) ? 1 : 0;
      wind.accept(held);
    }
    held = null;
  }

  private static boolean repeatsAValue(Sample one, Sample other) {
    return bothKnown(one.meanMS(), other.meanMS())
        || bothKnown(one.gustMS(), other.gustMS())
        || bothKnown(one.directionDeg(), other.directionDeg())
        || bothKnown(one.directionSdDeg(), other.directionSdDeg());
  }

  private static boolean bothKnown(double one, double other) {
    return !Double.isNaN(one) && !Double.isNaN(other);
  }
}
