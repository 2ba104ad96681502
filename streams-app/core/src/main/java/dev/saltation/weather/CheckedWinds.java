package dev.saltation.weather;

import dev.saltation.fact.WindReading;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Caches each station's last range of checked readings. It is valid only until the next fact
 * arrives.
 */
public final class CheckedWinds {
  /**
   * The cached range is widened by up to this much, since requests for the same hours differ by a
   * few readings at each end.
   */
  private static final long WIDEST_MARGIN_MS = 30 * Millis.MINUTE;

  /**
   * A long reading overlaps many short ones, and no more than about a day of those is held at once.
   */
  static final long PIECE_MS = 26 * Millis.HOUR;

  private record Stretch(Span stamps, List<CheckedWind> readings) {}

  private final Map<Anemometer, Stretch> lastAsked = new HashMap<>();

  /** As {@link Anemometer#within}. The list must not be changed. */
  public List<CheckedWind> within(Anemometer anemometer, Span stamps) {
    Stretch known = lastAsked.get(anemometer);
    if (known == null || !known.stamps.contains(stamps)) {
      long marginMs = Math.min(WIDEST_MARGIN_MS, 3 * anemometer.intervalMsAt(stamps.untilMs()));
      Span wider = stamps.widened(marginMs, marginMs);
      known = new Stretch(wider, anemometer.within(wider));
      lastAsked.put(anemometer, known);
    }
    List<CheckedWind> readings = known.readings;
    int first = 0;
    int end = readings.size();
    while (first < end && readings.get(first).measured().stampMs() <= stamps.afterMs()) {
      first++;
    }
    while (end > first && readings.get(end - 1).measured().stampMs() > stamps.untilMs()) {
      end--;
    }
    return readings.subList(first, end);
  }

  /**
   * Visits each reading whose interval overlaps the time, and perhaps a few more, or some twice.
   */
  void forEachOverlapping(Anemometer anemometer, Span time, Consumer<CheckedWind> visitor) {
    long untilMs = time.untilMs();
    for (WindReading later : anemometer.log().wind.covering(time.untilMs())) {
      if (later.interval().lengthMs() > StuckSensor.LONGEST_MEAN_MS) {
        visitor.accept(anemometer.checkAlone(later));
      } else {
        untilMs = later.stampMs();
      }
    }
    for (Span piece : new Span(time.afterMs(), untilMs).pieces(PIECE_MS)) {
      within(anemometer, piece).forEach(visitor);
    }
  }
}
