package dev.saltation.ledger;

import dev.saltation.result.Result;
import dev.saltation.result.Weather;
import dev.saltation.result.WeatherFormat;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Stores one station's hourly weather as last published, keyed by the start of the hour. */
final class WeatherStore {

  /**
   * The entry includes the zone's edition so that a change of time zone republishes the hour with
   * its new local time.
   */
  private record Entry(long lengthMs, int zoneEdition, Weather weather) {

    void write(Encoder out) {
      WeatherFormat.write(out.whole(lengthMs).whole(zoneEdition), weather);
    }
  }

  private static final Codec<Entry> CODEC =
      Codec.<Entry>of(
              (out, entry) -> entry.write(out),
              in -> new Entry(in.whole(), in.integer(), WeatherFormat.readFormat1(in)))
          .then(
              (out, entry) -> entry.write(out),
              in -> new Entry(in.whole(), in.integer(), WeatherFormat.read(in)));

  private final String station;
  private final Shelf<Entry> hours;

  WeatherStore(SiteStorage storage, String station) {
    this.station = station;
    hours = storage.hourShelf(Kind.WEATHER_HOUR, station, CODEC);
  }

  /** The start of the first hour from the instant on, or {@link Long#MAX_VALUE}. */
  long nextStartMs(long fromMs) {
    return hours.atOrAbove(fromMs).map(Map.Entry::getKey).orElse(Long.MAX_VALUE);
  }

  SortedMap<Long, Weather> within(Span wholeHours) {
    SortedMap<Long, Weather> found = new TreeMap<>();
    hours
        .between(wholeHours.afterMs(), wholeHours.untilMs() - 1)
        .forEach((startMs, entry) -> found.put(startMs, entry.weather));
    return found;
  }

  /** Replaces the stored hours that start within the span, and returns the results that changed. */
  List<Result> replace(Span wholeHours, Map<Span, Weather> fresh, int zoneEdition) {
    List<Result> results = new ArrayList<>();
    SortedMap<Long, Entry> gone = hours.between(wholeHours.afterMs(), wholeHours.untilMs() - 1);
    fresh.entrySet().stream()
        .sorted(Comparator.comparingLong(entry -> entry.getKey().afterMs()))
        .forEach(
            weather -> {
              Span hour = weather.getKey();
              Entry entry = new Entry(hour.lengthMs(), zoneEdition, weather.getValue());
              if (!entry.equals(gone.remove(hour.afterMs()))) {
                hours.put(hour.afterMs(), entry);
                results.add(new Result.StationHour(station, hour, entry.weather));
              }
            });
    gone.forEach(
        (startMs, entry) -> {
          hours.remove(startMs);
          results.add(
              new Result.StationHour(station, new Span(startMs, startMs + entry.lengthMs), null));
        });
    return results;
  }
}
