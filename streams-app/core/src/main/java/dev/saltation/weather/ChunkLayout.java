package dev.saltation.weather;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.method.Validation;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Kind;
import dev.saltation.time.Millis;
import java.util.List;

/** How one sensor's readings lie in a chunk's rows. */
sealed interface ChunkLayout<R extends ReadingVersion> {
  Kind kind();

  int valuesEach();

  default Codec<Chunk> codec() {
    return Chunk.codec(valuesEach());
  }

  void write(R reading, Chunk chunk, int row);

  R read(Chunk chunk, int row);

  record Wind(String station) implements ChunkLayout<WindReading> {
    @Override
    public Kind kind() {
      return Kind.WIND;
    }

    @Override
    public int valuesEach() {
      return 4;
    }

    /** Format 1 had no column for the direction's deviation. */
    @Override
    public Codec<Chunk> codec() {
      return Chunk.codecGrownFrom(3, valuesEach());
    }

    @Override
    public void write(WindReading reading, Chunk chunk, int row) {
      chunk.setValue(row, 0, reading.meanMS());
      chunk.setValue(row, 1, reading.gustMS());
      chunk.setValue(row, 2, reading.directionDeg());
      chunk.setValue(row, 3, reading.directionSdDeg());
    }

    @Override
    public WindReading read(Chunk chunk, int row) {
      return new WindReading(
          station,
          chunk.stampMs(row),
          chunk.intervalS(row),
          chunk.value(row, 0),
          chunk.value(row, 1),
          chunk.value(row, 2),
          chunk.value(row, 3));
    }
  }

  record Rain(String station, boolean isCounter) implements ChunkLayout<RainReading> {
    @Override
    public Kind kind() {
      return isCounter ? Kind.RAIN_COUNTER : Kind.RAIN;
    }

    @Override
    public int valuesEach() {
      return isCounter ? 2 : 1;
    }

    /** Format 1 had no column for a counter's restart. */
    @Override
    public Codec<Chunk> codec() {
      return isCounter ? Chunk.codecGrownFrom(1, valuesEach()) : Chunk.codec(valuesEach());
    }

    @Override
    public void write(RainReading reading, Chunk chunk, int row) {
      chunk.setValue(row, 0, reading.rainMm());
      if (isCounter) {
        // As minutes before the stamp, which take few bytes.
        Long sinceMs = reading.counterSinceMs();
        chunk.setValue(
            row,
            1,
            sinceMs == null ? Double.NaN : (double) (reading.stampMs() - sinceMs) / Millis.MINUTE);
      }
    }

    @Override
    public RainReading read(Chunk chunk, int row) {
      long stampMs = chunk.stampMs(row);
      double sinceMin = isCounter ? chunk.value(row, 1) : Double.NaN;
      return new RainReading(
          station,
          stampMs,
          chunk.intervalS(row),
          chunk.value(row, 0),
          isCounter,
          Double.isNaN(sinceMin) ? null : stampMs - Math.round(sinceMin * Millis.MINUTE));
    }
  }

  record Dust(String station, Sensor sensor) implements ChunkLayout<DustReading> {

    /** A state is stored as its index here, so this order must never change. */
    private static final List<Validation> STORED =
        List.of(
            Validation.UNSTATED,
            Validation.VALIDATED,
            Validation.PRELIMINARY,
            Validation.UNVALIDATED);

    @Override
    public Kind kind() {
      return sensor == Sensor.PM10 ? Kind.PM10 : Kind.PM25;
    }

    @Override
    public int valuesEach() {
      return 2;
    }

    @Override
    public void write(DustReading reading, Chunk chunk, int row) {
      chunk.setValue(row, 0, reading.ugM3());
      chunk.setValue(row, 1, STORED.indexOf(reading.validation()));
    }

    @Override
    public DustReading read(Chunk chunk, int row) {
      return new DustReading(
          sensor,
          station,
          chunk.stampMs(row),
          chunk.intervalS(row),
          chunk.value(row, 0),
          STORED.get((int) chunk.value(row, 1)));
    }
  }

  /**
   * A withdrawal has no values. It is kept so that an older version that comes late cannot count.
   */
  record Withdrawn(String station, Sensor sensor) implements ChunkLayout<Withdrawal> {
    @Override
    public Kind kind() {
      return switch (sensor) {
        case WIND -> Kind.WITHDRAWN_WIND;
        case RAIN -> Kind.WITHDRAWN_RAIN;
        case PM10 -> Kind.WITHDRAWN_PM10;
        case PM25 -> Kind.WITHDRAWN_PM25;
      };
    }

    @Override
    public int valuesEach() {
      return 0;
    }

    @Override
    public void write(Withdrawal withdrawal, Chunk chunk, int row) {}

    @Override
    public Withdrawal read(Chunk chunk, int row) {
      return new Withdrawal(sensor, station, chunk.stampMs(row), chunk.intervalS(row));
    }
  }
}
