package dev.saltation.site;

import dev.saltation.method.LogLaw;
import dev.saltation.time.Timeline;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An anemometer, a rain gauge, or both on one mast.
 *
 * @param rainCounterRestartsAt when its gauge's counter starts again each day, on the site's clock
 */
public record Station(
    String id,
    String name,
    FileSettings file,
    Dated settings,
    @Nullable LocalTime rainCounterRestartsAt) {
  /** What a source with no station has in place of one. */
  public static final Station NONE =
      new Station(
          Source.NO_STATION,
          "",
          FileSettings.NONE,
          new Dated(
              Settings.of(
                  Map.of(StationParameters.HEIGHT, LogLaw.REFERENCE_HEIGHT_M),
                  Parameter.Origin.DEFAULT),
              List.of()));

  public Station(String id, String name, FileSettings file, Dated settings) {
    this(id, name, file, settings, null);
  }

  /** The parameters over time, with parameter events applied on top of the file's changes. */
  public Timeline<StationParameters> parameters(
      List<Change> events, BiConsumer<Change, String> unfit) {
    return settings.resolve(events, StationParameters::of, unfit);
  }

  /** As {@link #parameters}, for a caller whose events go on changing. */
  public ParameterHistory<StationParameters> history(List<Change> events) {
    return new ParameterHistory<>(settings, events, StationParameters::of);
  }

  /** As the site file has them, with no event's changes. */
  public Timeline<StationParameters> statedParameters() {
    return parameters(List.of(), (change, cause) -> {});
  }
}
