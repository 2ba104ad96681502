package dev.saltation.weather;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.DustReading;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Reading;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.Sensor;
import dev.saltation.fact.WindReading;
import dev.saltation.fact.Withdrawal;
import dev.saltation.storage.Kind;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Stores all the readings of a station, whether or not the site defines it yet. */
public final class StationLog {
  final Series<WindReading> wind;
  final Series<RainReading> amounts;
  final Series<RainReading> counts;
  final Series<DustReading> pm10;
  final Series<DustReading> pm25;
  private final Map<Sensor, Series<Withdrawal>> withdrawn = new EnumMap<>(Sensor.class);

  /**
   * What emissions rest on. A monitor's readings move no emission, nor the time that one covers.
   */
  private final List<Series<? extends Reading>> weatherSeries;

  private final List<Series<? extends Reading>> allSeries;

  /** Of these, at most one holds a version of any one reading. */
  private final Map<Sensor, List<Series<?>>> seriesBySensor = new EnumMap<>(Sensor.class);

  private final SiteStorage storage;
  private final String station;
  private StationExtent extent;

  public StationLog(SiteStorage storage, String station) {
    this.storage = storage;
    this.station = station;
    extent = storage.get(Kind.STATION, station, StationExtent.CODEC).orElse(StationExtent.NONE);
    wind = open(new ChunkLayout.Wind(station), Sensor.WIND);
    amounts = open(new ChunkLayout.Rain(station, false), Sensor.RAIN);
    counts = open(new ChunkLayout.Rain(station, true), Sensor.RAIN);
    pm10 = open(new ChunkLayout.Dust(station, Sensor.PM10), Sensor.PM10);
    pm25 = open(new ChunkLayout.Dust(station, Sensor.PM25), Sensor.PM25);
    for (Sensor sensor : Sensor.values()) {
      withdrawn.put(sensor, open(new ChunkLayout.Withdrawn(station, sensor), sensor));
    }
    weatherSeries = List.of(wind, amounts, counts);
    allSeries = List.of(wind, amounts, counts, pm10, pm25);
  }

  private <R extends ReadingVersion> Series<R> open(ChunkLayout<R> layout, Sensor sensor) {
    Series<R> series =
        new Series<>(storage, station, layout, extent.longestIntervalS().getOrDefault(sensor, 0));
    seriesBySensor.computeIfAbsent(sensor, unused -> new ArrayList<>()).add(series);
    return series;
  }

  /** The stations that have sent anything. */
  public static List<String> stationsIn(SiteStorage storage) {
    List<String> stations = new ArrayList<>();
    storage.forEach(Kind.STATION, StationExtent.CODEC, (station, extent) -> stations.add(station));
    return stations;
  }

  public Arrival put(Reading reading, long sentAtMs) {
    Arrival arrival =
        switch (reading.sensor()) {
          case WIND -> replace(wind, (WindReading) reading, sentAtMs);
          case RAIN -> {
            RainReading rain = (RainReading) reading;
            yield replace(rain.isCounter() ? counts : amounts, rain, sentAtMs);
          }
          case PM10 -> replace(pm10, (DustReading) reading, sentAtMs);
          case PM25 -> replace(pm25, (DustReading) reading, sentAtMs);
        };
    if (arrival != Arrival.NOTHING_NEW && !extent.holds(reading)) {
      setExtent(extent.with(reading));
    }
    return arrival;
  }

  /** Stores a withdrawal, and returns whether it took a reading out. */
  public boolean withdraw(Withdrawal withdrawal, long sentAtMs) {
    boolean tookOut =
        replace(requireNonNull(withdrawn.get(withdrawal.sensor())), withdrawal, sentAtMs)
            == Arrival.CORRECTION;
    if (tookOut && withdrawal.interval().afterMs() == extent.firstStartMs()) {
      setExtent(
          extent.startingAt(
              weatherSeries.stream().mapToLong(Series::firstStartMs).min().orElseThrow()));
    }
    return tookOut;
  }

  /** The highest version of this reading, which may be its withdrawal. */
  public Optional<StoredVersion> find(ReadingVersion reading) {
    for (Series<?> series : requireNonNull(seriesBySensor.get(reading.sensor()))) {
      StoredVersion stored = series.find(reading);
      if (stored != null) {
        return Optional.of(stored);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the unchecked readings: first wind, then rain amounts, then rain counter values, PM10
   * and PM2.5, each in time order.
   */
  public Stream<Reading> readings(Span stamps) {
    return allSeries.stream().flatMap(series -> series.stream(stamps));
  }

  /**
   * All readings, a day at a time from the last day back. Withdraw many in this order: a search
   * goes back in time, and would otherwise cross all that RocksDB has deleted but not yet dropped.
   */
  public Stream<Reading> readingsFromLastDay() {
    return Stream.concat(span().stream(), dustSpan().stream()).reduce(Span::hull).stream()
        .flatMap(
            all ->
                Stream.iterate(
                    all.untilMs(), endMs -> endMs > all.afterMs(), endMs -> endMs - Millis.DAY))
        .flatMap(endMs -> readings(new Span(endMs - Millis.DAY, endMs)));
  }

  /** Returns the latest wind reading; for a station with no wind, that of rain, or else of dust. */
  public Optional<Reading> latest() {
    return wind.last()
        .map(Reading.class::cast)
        .or(() -> laterOf(amounts, counts))
        .or(() -> laterOf(pm10, pm25));
  }

  private static <R extends Reading> Optional<R> laterOf(Series<R> one, Series<R> other) {
    return Stream.concat(one.last().stream(), other.last().stream()).max(Reading.ORDER);
  }

  /** Whether some version of this reading is here already, and is not withdrawn. */
  public boolean holds(Reading reading) {
    return find(reading).filter(stored -> stored.value() instanceof Reading).isPresent();
  }

  /** Whether this is the latest rain reading and says that none fell, which can wet nothing. */
  public boolean isDryAndLatest(RainReading reading) {
    return !reading.isCounter()
        && reading.rainMm() == 0
        && reading.stampMs() > Math.max(amounts.lastStampMs(), counts.lastStampMs());
  }

  public boolean isEmpty() {
    return extent.firstStartMs() == Long.MAX_VALUE && dustSpan().isEmpty();
  }

  /** From the start of the first reading of wind or rain to the end of the last. */
  public Optional<Span> span() {
    long lastMs = weatherSeries.stream().mapToLong(Series::lastStampMs).max().orElseThrow();
    return extent.firstStartMs() == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(new Span(extent.firstStartMs(), lastMs));
  }

  /** The same for the readings of dust. */
  public Optional<Span> dustSpan() {
    long lastMs = Math.max(pm10.lastStampMs(), pm25.lastStampMs());
    return lastMs == Long.MIN_VALUE
        ? Optional.empty()
        : Optional.of(new Span(Math.min(pm10.firstStartMs(), pm25.firstStartMs()), lastMs));
  }

  /** The first stamp of wind after the instant, or {@link Long#MAX_VALUE}. */
  public long nextWindMs(long afterMs) {
    return wind.nextStampMs(afterMs);
  }

  /**
   * The first stamp after the instant that a reading counts at, or {@link Long#MAX_VALUE}. A
   * reading of dust counts all through its interval.
   */
  public long nextReadingMs(long afterMs) {
    return LongStream.concat(
            weatherSeries.stream().mapToLong(series -> series.nextStampMs(afterMs)),
            LongStream.of(pm10.nextCoveredMs(afterMs), pm25.nextCoveredMs(afterMs)))
        .min()
        .orElseThrow();
  }

  /** The longest interval that a wind reading has ever had, withdrawn or not. */
  public long longestWindMs() {
    return extent.longestMs(Sensor.WIND);
  }

  public boolean hasWindLongerThan(long intervalMs, Span stamps) {
    return wind.hasLongerThan(intervalMs, stamps);
  }

  /**
   * Stores a version in its series, and takes the one that it replaces out of any other. A rain
   * amount, a counter value and a withdrawal can all be versions of one reading.
   */
  private <R extends ReadingVersion> Arrival replace(Series<R> own, R version, long sentAtMs) {
    for (Series<?> other : requireNonNull(seriesBySensor.get(version.sensor()))) {
      StoredVersion rival = other.equals(own) ? null : other.find(version);
      if (rival != null) {
        if (sentAtMs < rival.sentAtMs()) {
          return Arrival.NOTHING_NEW;
        }
        own.put(version, sentAtMs);
        other.remove(version);
        return rival.value() instanceof Withdrawal ? Arrival.NEW : Arrival.CORRECTION;
      }
    }
    return own.put(version, sentAtMs);
  }

  private void setExtent(StationExtent next) {
    extent = next;
    storage.put(Kind.STATION, station, StationExtent.CODEC, extent);
  }

  /** An empty log on the heap, which belongs to no site. */
  public static StationLog detached() {
    return new StationLog(new SiteStorage(new MemoryByteStore(), ""), "none");
  }
}
