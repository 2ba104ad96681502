package dev.saltation.weather;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.Sensor;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.time.Millis;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * The start of a station's first reading of wind or rain, and the longest interval that each sensor
 * has ever had.
 */
record StationExtent(long firstStartMs, Map<Sensor, Integer> longestIntervalS) {
  static final StationExtent NONE = new StationExtent(Long.MAX_VALUE, Map.of());

  static final Codec<StationExtent> CODEC =
      Codec.of(StationExtent::write, StationExtent::readWindThenRain)
          .then(StationExtent::write, StationExtent::read);

  StationExtent {
    Map<Sensor, Integer> inOrder = new EnumMap<>(Sensor.class);
    inOrder.putAll(longestIntervalS);
    longestIntervalS = inOrder;
  }

  long longestMs(Sensor sensor) {
    return longestIntervalS.getOrDefault(sensor, 0) * Millis.SECOND;
  }

  boolean holds(Reading reading) {
    return startMs(reading) >= firstStartMs
        && reading.interval().lengthMs() <= longestMs(reading.sensor());
  }

  private static long startMs(Reading reading) {
    return reading instanceof DustReading ? Long.MAX_VALUE : reading.interval().afterMs();
  }

  StationExtent with(Reading reading) {
    Map<Sensor, Integer> longestS = new HashMap<>(longestIntervalS);
    longestS.merge(reading.sensor(), reading.intervalS(), Math::max);
    return new StationExtent(Math.min(firstStartMs, startMs(reading)), longestS);
  }

  StationExtent startingAt(long startMs) {
    return new StationExtent(startMs, longestIntervalS);
  }

  private static void write(Encoder out, StationExtent extent) {
    out.whole(extent.firstStartMs)
        .list(
            extent.longestIntervalS.entrySet(),
            (entry, longest) -> entry.text(longest.getKey().name()).whole(longest.getValue()));
  }

  private static StationExtent read(Decoder in) {
    long firstStartMs = in.whole();
    Map<Sensor, Integer> longestS = new HashMap<>();
    for (int sensors = in.integer(); sensors > 0; sensors--) {
      longestS.put(Sensor.valueOf(in.text()), in.integer());
    }
    return new StationExtent(firstStartMs, longestS);
  }

  /** Format 1 did not name its sensors. */
  private static StationExtent readWindThenRain(Decoder in) {
    return new StationExtent(
        in.whole(), Map.of(Sensor.WIND, in.integer(), Sensor.RAIN, in.integer()));
  }
}
