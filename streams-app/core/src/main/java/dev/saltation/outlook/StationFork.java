package dev.saltation.outlook;

import dev.saltation.ledger.SitePlan;
import dev.saltation.result.Weather;
import dev.saltation.result.WeatherHours;
import dev.saltation.site.StationParameters;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedWind;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What the outlook needs of a station at an instant.
 *
 * @param past eight weeks, so that each of the last four can be scored
 * @param gustNowMS the highest at 10 m of the hour up to its last reading; NaN if that is old
 * @param reportsSeldom whether its last reading was longer than an hour
 */
record StationFork(
    String id,
    StationParameters mast,
    StationPast past,
    double gustNowMS,
    @Nullable Long lastReadingMs,
    boolean reportsSeldom) {

  /** An hourly logger's last reading is up to an hour old, and may take a while to come. */
  private static final long PRESENT_FOR_MS = 2 * Millis.HOUR;

  static StationFork of(String id, SitePlan plan, WeatherHours weather, long atMs) {
    long lastEndMs = plan.calendar().hourOf(atMs + 1).afterMs();
    SortedMap<Long, Weather> hours =
        weather.hours(id, new Span(lastEndMs - 2 * OwnPast.WINDOW_MS, lastEndMs));
    Anemometer anemometer = plan.anemometer(id);
    List<CheckedWind> recent =
        anemometer.gustsWithin(new Span(atMs - PRESENT_FOR_MS - Millis.HOUR, atMs));
    Long lastMs =
        recent.isEmpty()
            ? lastHourWithAGust(hours)
            : Long.valueOf(recent.get(recent.size() - 1).measured().stampMs());
    double gustNowMS =
        recent.stream()
            .filter(
                wind ->
                    !wind.hasSuspectGust()
                        && lastMs != null
                        && wind.measured().stampMs() > lastMs - Millis.HOUR)
            .mapToDouble(CheckedWind::gust10MS)
            .max()
            .orElse(Double.NaN);
    return new StationFork(
        id,
        anemometer.parameters().at(atMs + 1),
        new StationPast(hours, lastEndMs),
        gustNowMS,
        lastMs,
        anemometer.intervalMsAt(atMs) > Millis.HOUR);
  }

  boolean isSilentAt(long atMs) {
    return lastReadingMs == null || atMs - lastReadingMs > PRESENT_FOR_MS;
  }

  /** The instant may be later than the fork's. */
  OwnPast ownPast(long atMs) {
    return lastReadingMs != null && !isSilentAt(atMs)
        ? new OwnPast(past, past.hourEndMs(atMs + 1) - Millis.HOUR, gustNowMS, lastReadingMs)
        : new OwnPast(past, past.hourEndMs(atMs + 1) - Millis.HOUR, Double.NaN, atMs);
  }

  private static @Nullable Long lastHourWithAGust(SortedMap<Long, Weather> hours) {
    return hours.entrySet().stream()
        .filter(hour -> !Double.isNaN(hour.getValue().gust10MS()))
        .map(hour -> hour.getKey() + Millis.HOUR)
        .reduce((earlier, later) -> later)
        .orElse(null);
  }
}
