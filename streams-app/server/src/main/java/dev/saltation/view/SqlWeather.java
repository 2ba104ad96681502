package dev.saltation.view;

import dev.saltation.fact.DustReading;
import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.result.Flag;
import dev.saltation.result.MeasuredDust;
import dev.saltation.result.Weather;
import dev.saltation.result.WeatherHours;
import dev.saltation.time.Span;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One site's stations' hours, as the view holds them. One covers at most the hour. */
record SqlWeather(Sql sql, String site) implements WeatherHours {

  @Override
  public SortedMap<Long, Weather> hours(String station, Span span) {
    SortedMap<Long, Weather> hours = new TreeMap<>();
    try {
      sql.query(
              "SELECT * FROM weather_hours WHERE site = ? AND station = ? AND start_ms >= ? AND start_ms < ? AND NOT retracted",
              row -> Map.entry(row.getLong("start_ms"), weather(row)),
              site,
              station,
              span.afterMs(),
              span.untilMs())
          .forEach(hour -> hours.put(hour.getKey(), hour.getValue()));
    } catch (SQLException e) {
      throw new UnavailableException("the database cannot be used", e);
    }
    return hours;
  }

  private static Weather weather(ResultSet row) throws SQLException {
    String validation = row.getString("validation");
    return new Weather(
        Sql.real(row, "mean_10m_m_s"),
        Sql.real(row, "gust_10m_m_s"),
        Sql.real(row, "direction_deg"),
        Sql.real(row, "rain_mm"),
        flags(row.getString("flags")),
        Math.round(
            (row.getLong("end_ms") - row.getLong("start_ms"))
                * row.getDouble("coverage_pct")
                / 100),
        Sql.real(row, "unit_direction_deg"),
        Sql.real(row, "direction_sd_deg"),
        validation == null
            ? null
            : new MeasuredDust(
                Sql.real(row, "pm10_ug_m3"),
                Sql.real(row, "pm25_ug_m3"),
                DustReading.validationOf(validation),
                row.getBoolean("from_long_reading")));
  }

  private static int flags(String names) {
    List<String> listed = List.of(names.split(" ", -1));
    return Stream.of(Flag.values())
        .filter(flag -> listed.contains(Choices.spelling(flag)))
        .mapToInt(Flag::bit)
        .sum();
  }
}
