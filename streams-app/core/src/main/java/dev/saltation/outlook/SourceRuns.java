package dev.saltation.outlook;

import dev.saltation.emission.BookedHour;
import dev.saltation.emission.Peak;
import dev.saltation.emission.SharedWeather;
import dev.saltation.emission.SourceFork;
import dev.saltation.site.Alerting;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.SourceWind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One source under each member of its station's wind. */
final class SourceRuns {

  final SourceFork fork;
  final WindAhead wind;
  final List<Course> courses = new ArrayList<>();

  /** Those members' weather that can lift any dust. */
  final List<SharedWeather> windy = new ArrayList<>();

  private final Horizon horizon;

  /**
   * @param rain by member; a list that is shorter than the wind's is used in turn
   */
  SourceRuns(
      SourceFork fork,
      WindAhead wind,
      List<List<CheckedRain>> rain,
      Horizon horizon,
      Alerting.Storms receptors) {
    this.fork = fork;
    this.wind = wind;
    this.horizon = horizon;
    for (int member = 0; member < wind.members().size(); member++) {
      List<SourceWind> winds = wind.members().get(member);
      Optional<SharedWeather> weather = fork.under(winds, rain.get(member % rain.size()));
      weather.ifPresent(windy::add);
      courses.add(
          course(
              winds,
              weather.map(each -> fork.run(each, horizon.days())).orElse(List.of()),
              receptors));
    }
  }

  /** False where the wind lacks what the source's method needs, such as a mean. */
  boolean hasWind() {
    return courses.stream().flatMap(course -> course.pm10Kg().stream()).anyMatch(kg -> !kg.isNaN());
  }

  /** The net PM10 of a variant of the source over the whole horizon, summed over some members. */
  double sumKg(SourceFork variant, List<SharedWeather> members) {
    return members.stream()
        .flatMap(weather -> variant.run(weather, horizon.days()).stream())
        .mapToDouble(hour -> hour.figure().net().pm10Kg())
        .sum();
  }

  private Course course(
      List<SourceWind> winds, List<BookedHour> booked, Alerting.Storms receptors) {
    List<Double> pm10Kg = new ArrayList<>(Collections.nCopies(horizon.hours().size(), Double.NaN));
    List<Peak> peaks = new ArrayList<>(Collections.nCopies(pm10Kg.size(), Peak.NONE));
    for (SourceWind reading : winds) {
      CheckedWind checked = reading.wind();
      if (fork.plan().wind().need().isMetBy(checked)) {
        int last = horizon.indexOf(reading.stampMs());
        Collections.fill(
            pm10Kg.subList(horizon.indexOf(checked.measured().interval().afterMs() + 1), last + 1),
            0.0);
        peaks.set(last, peaks.get(last).orHigher(checked.drivingMS(), checked.directionDeg()));
      }
    }
    List<Set<String>> downwind = new ArrayList<>(Collections.nCopies(pm10Kg.size(), Set.of()));
    for (BookedHour hour : booked) {
      int index = horizon.indexOf(hour.hour().untilMs());
      pm10Kg.set(index, hour.figure().net().pm10Kg());
      if (pm10Kg.get(index) > 0) {
        downwind.set(index, Set.copyOf(receptors.downwindOf(peaks.get(index).directionDeg())));
      }
    }
    return new Course(pm10Kg, downwind);
  }

  /** Members go together by their place, so that a windy day is one for every source. */
  static List<Course> together(List<List<Course>> sources) {
    int count = sources.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, count)
        .mapToObj(
            member ->
                Course.sumOf(
                    sources.stream()
                        .map(courses -> courses.get(member * courses.size() / count))
                        .toList()))
        .toList();
  }
}
