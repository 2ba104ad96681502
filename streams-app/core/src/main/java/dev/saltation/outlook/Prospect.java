package dev.saltation.outlook;

import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the members say of one source, or of the whole site.
 *
 * @param total over all its hours
 * @param startsMs the hour by which a tenth of the members that release any have begun to
 * @param downwindPct by receptor, the chance that some of the dust is carried towards it
 */
public record Prospect(
    List<Hour> hours,
    Estimate total,
    @Nullable Long startsMs,
    SortedMap<String, Double> downwindPct) {

  /**
   * One local hour.
   *
   * @param downwind the receptors that are so in at least half of the members that release dust
   */
  public record Hour(Span span, Estimate estimate, List<String> downwind) {}

  static Prospect of(List<Course> courses, Horizon horizon) {
    List<Hour> hours = new ArrayList<>();
    for (int index = 0; index < horizon.hours().size(); index++) {
      hours.add(hour(courses, index, horizon));
    }
    while (!hours.isEmpty() && Double.isNaN(hours.get(hours.size() - 1).estimate.chancePct())) {
      hours.remove(hours.size() - 1);
    }
    double firstHour =
        Samples.quantile(
            Samples.sorted(
                courses.stream()
                    .flatMapToInt(course -> course.firstDusty().stream())
                    .asDoubleStream()),
            0.1);
    SortedMap<String, Double> downwindPct = new TreeMap<>();
    counted(
            courses.stream()
                .flatMap(course -> course.downwind().stream().flatMap(Set::stream).distinct()))
        .forEach(
            (receptor, members) -> downwindPct.put(receptor, 100.0 * members / courses.size()));
    return new Prospect(
        hours,
        Estimate.of(
            courses.stream()
                .filter(course -> !hours.isEmpty())
                .mapToDouble(course -> course.sumKg(hour -> true))),
        Double.isNaN(firstHour) ? null : horizon.startMs((int) firstHour),
        downwindPct);
  }

  private static Hour hour(List<Course> courses, int index, Horizon horizon) {
    long dusty = courses.stream().filter(course -> course.pm10Kg().get(index) > 0).count();
    return new Hour(
        horizon.hours().get(index),
        Estimate.of(courses.stream().mapToDouble(course -> course.pm10Kg().get(index))),
        counted(courses.stream().flatMap(course -> course.downwind().get(index).stream()))
            .entrySet()
            .stream()
            .filter(receptor -> 2 * receptor.getValue() >= dusty)
            .map(Map.Entry::getKey)
            .toList());
  }

  private static SortedMap<String, Long> counted(Stream<String> names) {
    return names.collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
  }
}
