package dev.saltation.result;

import dev.saltation.time.Span;
import java.util.SortedMap;

/**
 * Where stations' hours are read from: a ledger, or the SQL view. An hour with no reading is
 * absent.
 */
public interface WeatherHours {

  /** A station's hours in a span of whole hours, by their starts. */
  SortedMap<Long, Weather> hours(String station, Span span);
}
