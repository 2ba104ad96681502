package dev.saltation.outlook;

import static java.util.Objects.requireNonNull;

import dev.saltation.site.ResponsePlan;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the outlook says of a level's trigger that it meets.
 *
 * @param startsMs see {@link Prospect}
 * @param pm10Kg the mean of the members, within the trigger's time
 * @param source the one with the most
 * @param isUnlikely see {@link WindBasis#isUnlikely}, of that source's wind
 */
public record Foreseen(
    double chancePct, long startsMs, double pm10Kg, String source, boolean isUnlikely) {

  /** By level, the met trigger with the highest chance. */
  static Map<String, Foreseen> levels(
      ResponsePlan plan, Map<String, SourceRuns> runs, Horizon horizon) {
    Map<String, Foreseen> met = new TreeMap<>();
    for (ResponsePlan.Level level : plan.levels()) {
      level.ahead().stream()
          .flatMap(trigger -> of(trigger, runs, horizon).stream())
          .max(Comparator.comparingDouble(Foreseen::chancePct))
          .ifPresent(foreseen -> met.put(level.name(), foreseen));
    }
    return met;
  }

  private static Optional<Foreseen> of(
      ResponsePlan.Ahead trigger, Map<String, SourceRuns> runs, Horizon horizon) {
    SortedMap<String, List<Course>> counted = new TreeMap<>();
    runs.forEach(
        (source, run) -> {
          if (trigger.sources().contains(source)) {
            long withinMs =
                run.wind.basis().kind() == WindBasis.Kind.OWN_PAST
                    ? Math.min(trigger.withinMs(), OwnPast.NOWCAST_MS)
                    : trigger.withinMs();
            counted.put(
                source,
                run.courses.stream()
                    .map(
                        course ->
                            course.only(
                                hour ->
                                    horizon.hours().get(hour).untilMs() <= horizon.atMs() + withinMs
                                        && (trigger.downwind().isEmpty()
                                            || !Collections.disjoint(
                                                trigger.downwind(), course.downwind().get(hour)))))
                    .toList());
          }
        });
    List<Course> together = SourceRuns.together(List.copyOf(counted.values()));
    Prospect prospect = Prospect.of(together, horizon);
    double chancePct =
        100.0
            * together.stream()
                .mapToDouble(course -> course.sumKg(hour -> true))
                .filter(kg -> kg > 0 && kg >= trigger.pm10Kg())
                .count()
            / together.size();
    if (prospect.startsMs() == null || chancePct < trigger.chancePct()) {
      return Optional.empty();
    }
    String most =
        Collections.max(
                counted.entrySet(),
                Comparator.comparingDouble(
                    source ->
                        source.getValue().stream()
                            .mapToDouble(course -> course.sumKg(hour -> true))
                            .average()
                            .orElse(0)))
            .getKey();
    return Optional.of(
        new Foreseen(
            chancePct,
            prospect.startsMs(),
            prospect.total().pm10Kg(),
            most,
            requireNonNull(runs.get(most)).wind.basis().isUnlikely()));
  }
}
