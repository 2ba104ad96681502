package dev.saltation.site;

import dev.saltation.time.Timeline;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Settings and their dated changes, as the file states them. */
public record Dated(Settings first, List<Change> changes) {

  /** Applies the changes and events in time order. One that leaves no valid whole is left out. */
  <P> Timeline<P> resolve(
      List<Change> events, Function<Settings, P> parameters, BiConsumer<Change, String> unfit) {
    // The sort is stable, so an event wins a tie with the file.
    List<Change> ordered =
        Stream.concat(changes.stream(), events.stream())
            .sorted(Comparator.comparingLong(Change::fromMs))
            .toList();
    SortedMap<Long, P> resolved = new TreeMap<>();
    Settings current = first;
    for (Change change : ordered) {
      Settings changed = current.changedBy(change.settings());
      try {
        resolved.put(change.fromMs(), parameters.apply(changed));
        current = changed;
      } catch (IllegalArgumentException e) {
        unfit.accept(change, String.valueOf(e.getMessage()));
      }
    }
    return new Timeline<>(parameters.apply(first), resolved);
  }
}
