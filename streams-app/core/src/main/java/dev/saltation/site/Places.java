package dev.saltation.site;

import dev.saltation.place.Crs;
import dev.saltation.place.Footprint;
import dev.saltation.place.Outline;
import dev.saltation.place.Position;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a site's parts are. Each map holds only those that the file gives a place.
 *
 * @param crs the system of the file's coordinates
 * @param elevationM NaN where it is not stated
 */
public record Places(
    Crs crs,
    double elevationM,
    SortedMap<String, Position> stations,
    SortedMap<String, SourcePlace> sources,
    SortedMap<String, ReceptorPlace> receptors) {
  static final Places NONE =
      new Places(Crs.DEGREES, Double.NaN, new TreeMap<>(), new TreeMap<>(), new TreeMap<>());

  /**
   * Where a source is. A size that is not stated is NaN.
   *
   * @param at as stated, or else the middle of its footprint
   * @param widthM of its route, or of the body at its point
   */
  public record SourcePlace(
      Position at, @Nullable Footprint footprint, double widthM, double releaseHeightM) {
    /** Its footprint's lines, or its one point. */
    public List<List<Position>> lines() {
      return footprint == null ? List.of(List.of(at)) : footprint.lines();
    }
  }

  /**
   * Where people breathe.
   *
   * @param monitor the station that measures the dust there
   */
  public record ReceptorPlace(Position at, double heightM, @Nullable String monitor) {}

  public Optional<Outline> outlineOf(String source) {
    return Optional.ofNullable(sources.get(source))
        .map(SourcePlace::footprint)
        .filter(Outline.class::isInstance)
        .map(Outline.class::cast);
  }

  /** The middle of the sources that have a place, or with none, of such stations. */
  public Optional<Position> middle() {
    return Stream.of(
            sources.values().stream().map(SourcePlace::at).toList(), List.copyOf(stations.values()))
        .filter(positions -> !positions.isEmpty())
        .findFirst()
        .map(Position::middleOf);
  }
}
