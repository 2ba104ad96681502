package dev.saltation.topology;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.saltation.dispersion.HourInputs;
import dev.saltation.method.Masses;
import dev.saltation.result.MassesFormat;
import dev.saltation.result.Weather;
import dev.saltation.result.WeatherFormat;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.Shelf;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Span;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stores the latest weather and emissions of each of a site's hours. The stations' are kept apart,
 * so that the hours with weather are found without a walk through years of declared work.
 */
final class HourInputStore {

  private static final int HOURS_KEPT = 48;

  private final Shelf<Map<String, Weather>> stations;
  private final Shelf<Map<String, Masses>> sources;

  HourInputStore(SiteStorage storage) {
    stations =
        storage.shelf(
            Kind.DISPERSION_HOUR,
            "stations",
            byId(WeatherFormat::write, WeatherFormat::read),
            HOURS_KEPT);
    sources =
        storage.shelf(
            Kind.DISPERSION_HOUR,
            "sources",
            byId(MassesFormat::write, MassesFormat::read),
            HOURS_KEPT);
  }

  /** Each of these takes null for a retraction, and returns whether anything changed. */
  boolean putWeather(long startMs, String station, @Nullable Weather weather) {
    return put(stations, startMs, station, weather);
  }

  boolean putEmission(long startMs, String source, @Nullable Masses net) {
    return put(sources, startMs, source, net);
  }

  HourInputs during(Span hour) {
    return new HourInputs(
        hour,
        requireNonNullElse(stations.get(hour.afterMs()), Map.of()),
        requireNonNullElse(sources.get(hour.afterMs()), Map.of()));
  }

  /** The start of the last hour with weather that starts before the instant. */
  Optional<Long> lastWithWeatherMs(long beforeMs) {
    return stations.atOrBelow(beforeMs - 1).map(Map.Entry::getKey);
  }

  private static <V> boolean put(
      Shelf<Map<String, V>> shelf, long startMs, String id, @Nullable V value) {
    Map<String, V> hour = requireNonNullElseGet(shelf.get(startMs), TreeMap::new);
    if (Objects.equals(value == null ? hour.remove(id) : hour.put(id, value), value)) {
      return false;
    }
    if (hour.isEmpty()) {
      shelf.remove(startMs);
    } else {
      shelf.put(startMs, hour);
    }
    return true;
  }

  private static <V> Codec<Map<String, V>> byId(
      BiConsumer<Encoder, V> writer, Function<Decoder, V> reader) {
    return Codec.of(
        (out, values) ->
            out.list(
                values.entrySet(),
                (entry, value) -> writer.accept(entry.text(value.getKey()), value.getValue())),
        in -> {
          Map<String, V> values = new TreeMap<>();
          for (int count = in.integer(); count > 0; count--) {
            values.put(in.text(), reader.apply(in));
          }
          return values;
        });
  }
}
