package dev.saltation.site;

import dev.saltation.method.Coefficients;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A pile, dump or other surface that emits, with the stations that it takes its weather from. */
public record Source(
    String id,
    String name,
    String station,
    @Nullable String backupStation,
    String rainStation,
    Span active,
    Dated settings) {

  /** The parameters over time, with parameter events applied on top of the file's changes. */
  public Timeline<SourceParameters> parameters(
      Coefficients coefficients, List<Change> events, BiConsumer<Change, String> unfit) {
    return settings.resolve(events, stated -> SourceParameters.of(stated, coefficients), unfit);
  }

  public List<String> windStations() {
    return backupStation == null ? List.of(station) : List.of(station, backupStation);
  }

  public boolean uses(String stationId) {
    return rainStation.equals(stationId) || windStations().contains(stationId);
  }
}
