package dev.saltation.erosion;

import dev.saltation.time.LocalDay;
import dev.saltation.time.Span;
import dev.saltation.weather.SourceWind;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Some whole hours of one day, which a run works out for one source.
 *
 * @param trace is told each step, where someone wants to know
 */
public record Shift(
    SourcePlan plan,
    LocalDay day,
    Span wholeHours,
    SharedWeather weather,
    ZoneId zone,
    @Nullable Consumer<Booking> trace) {
  List<Span> hours() {
    return day.hoursTouching(wholeHours);
  }

  /** The usable readings while the source is active, in order. */
  List<SourceWind> winds() {
    return weather.wind(plan.wind(), wholeHours.cutBy(plan.source().active()));
  }

  ControlEffect controls() {
    return new ControlEffect(plan, zone);
  }

  Wetness wetness() {
    return new Wetness(plan, weather, day, wholeHours, zone);
  }

  void tell(Booking booking) {
    if (trace != null) {
      trace.accept(booking);
    }
  }
}
