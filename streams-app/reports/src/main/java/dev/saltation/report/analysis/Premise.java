package dev.saltation.report.analysis;

import dev.saltation.calculator.RepeatedWeather;
import dev.saltation.caution.Caution;
import dev.saltation.inventory.Inventory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a study supposes, where it is not simply of what happened.
 *
 * @param changes the what-ifs, as they were written
 * @param base the inventory without them, by phase where there are several and else in total; null
 *     where there are none
 * @param weather the record that a projection repeats; null where the weather was measured
 */
public record Premise(
    List<String> changes, @Nullable Inventory base, @Nullable RepeatedWeather weather) {
  public static final Premise AS_IT_WAS = new Premise(List.of(), null, null);
  public static final Caution PROJECTION = Caution.of("projection");

  public static Premise ofProjection(RepeatedWeather weather) {
    return new Premise(List.of(), null, weather);
  }

  public boolean isProjection() {
    return weather != null;
  }

  /** What a reader must know about a projection. Empty for any other study. */
  public List<Caution> cautions() {
    if (weather == null) {
      return List.of();
    }
    List<Caution> cautions = new ArrayList<>(List.of(PROJECTION));
    weather
        .record()
        .ifPresent(
            days ->
                cautions.add(
                    Caution.of(
                        days.spansAYear() ? "projection.calendar" : "projection.short",
                        days.first().toString(),
                        days.last().toString())));
    return cautions;
  }
}
