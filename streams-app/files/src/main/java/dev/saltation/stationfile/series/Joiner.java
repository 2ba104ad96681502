package dev.saltation.stationfile.series;

import org.jspecify.annotations.Nullable;

/** Makes one sample of sorted ones that share a station and an interval. A later value wins. */
public final class Joiner implements Stage {
  private final Stage next;
  private @Nullable Sample held;

  public Joiner(Stage next) {
    this.next = next;
  }

  @Override
  public void accept(Sample sample) {
    if (held != null
        && held.stampMs() == sample.stampMs()
        && held.intervalS() == sample.intervalS()
        && held.station().equals(sample.station())) {
      held = joined(held, sample);
    } else {
      finish();
      held = sample;
    }
  }

  @Override
  public void finish() {
    if (held != null) {
      next.accept(held);
    }
    held = null;
  }

  static Sample joined(Sample earlier, Sample later) {
    Sample rain = later.hasRain() ? later : earlier;
    return new Sample(
        later.line(),
        later.station(),
        later.stampMs(),
        later.intervalS(),
        either(later.meanMS(), earlier.meanMS()),
        either(later.gustMS(), earlier.gustMS()),
        either(later.directionDeg(), earlier.directionDeg()),
        rain.rainMm(),
        rain.isCounter(),
        rain.counterSinceMs(),
        either(later.directionSdDeg(), earlier.directionSdDeg()),
        later.pm10() == null ? earlier.pm10() : later.pm10(),
        later.pm25() == null ? earlier.pm25() : later.pm25());
  }

  private static double either(double first, double otherwise) {
    return Double.isNaN(first) ? otherwise : first;
  }
}
