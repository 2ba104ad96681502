package dev.saltation.outlook;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one member does to a source, or to the whole site, by the hour of the horizon.
 *
 * @param pm10Kg net; NaN in an hour for which the member has no wind
 * @param downwind the receptors that each hour's dust is carried to
 */
record Course(List<Double> pm10Kg, List<Set<String>> downwind) {

  /** Their sum. An hour that any of them lacks has none. */
  static Course sumOf(List<Course> courses) {
    int hours = courses.get(0).pm10Kg.size();
    return new Course(
        IntStream.range(0, hours)
            .mapToObj(hour -> courses.stream().mapToDouble(course -> course.pm10Kg.get(hour)).sum())
            .toList(),
        IntStream.range(0, hours)
            .mapToObj(
                hour ->
                    courses.stream()
                        .flatMap(course -> course.downwind.get(hour).stream())
                        .collect(Collectors.toSet()))
            .toList());
  }

  double sumKg(IntPredicate hours) {
    return IntStream.range(0, pm10Kg.size())
        .filter(hours)
        .mapToDouble(pm10Kg::get)
        .filter(kg -> kg > 0)
        .sum();
  }

  OptionalInt firstDusty() {
    return IntStream.range(0, pm10Kg.size()).filter(hour -> pm10Kg.get(hour) > 0).findFirst();
  }

  /** The same course with only the dust of some hours. */
  Course only(IntPredicate hours) {
    return new Course(
        IntStream.range(0, pm10Kg.size())
            .mapToObj(
                hour ->
                    hours.test(hour) && pm10Kg.get(hour) > 0 ? pm10Kg.get(hour) : Double.valueOf(0))
            .toList(),
        IntStream.range(0, pm10Kg.size())
            .mapToObj(hour -> hours.test(hour) ? downwind.get(hour) : Set.<String>of())
            .toList());
  }
}
