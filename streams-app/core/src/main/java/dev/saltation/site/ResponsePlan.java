package dev.saltation.site;

import static java.util.Objects.requireNonNull;

import dev.saltation.time.Moment;
import dev.saltation.time.Span;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a site's people do about its alerts: a mine's trigger action response plan (TARP).
 *
 * @param levels from the mildest to the gravest
 * @param escalateAfterMs how long an alert that is no level may go unacknowledged; null for ever
 * @param shiftStarts the local times at which shifts start, in order
 */
public record ResponsePlan(
    List<Level> levels, @Nullable Long escalateAfterMs, List<LocalTime> shiftStarts) {
  static final ResponsePlan NONE =
      new ResponsePlan(List.of(), null, List.of(LocalTime.of(8, 0), LocalTime.of(20, 0)));

  /**
   * One level of the plan.
   *
   * @param triggers any one of which raises it
   * @param ahead triggers on the outlook, any one of which raises it too
   * @param closesAfterMs it ends once no reading of this long has met a trigger
   */
  public record Level(
      String name,
      List<Trigger> triggers,
      List<Ahead> ahead,
      String owner,
      List<String> actions,
      long closesAfterMs,
      long escalateAfterMs) {}

  /**
   * Conditions that must all hold at one reading. A limit of 0 or an empty list sets none.
   *
   * @param gustMS the least driving wind at 10 m
   * @param pm10Kg the least net PM10 of the sources' open erosion alerts together
   * @param downwind receptors, of which one must be downwind of a source with such an alert
   * @param sources those that count, which by default are all
   * @param stations those whose readings count
   * @param dust null where no concentration is asked for
   */
  public record Trigger(
      double gustMS,
      double pm10Kg,
      List<String> downwind,
      List<String> sources,
      List<String> stations,
      @Nullable DustLimit dust) {}

  /**
   * A concentration of PM10 that any one of some receptors must reach, in the unit of the site's
   * norm.
   *
   * @param isOver24Hours whether it is the moving 24-hour mean, and not the hour's
   * @param isMeasured whether it is the monitor's, and not the mine's modelled contribution
   */
  public record DustLimit(
      double pm10UgM3, boolean isOver24Hours, boolean isMeasured, List<String> receptors) {}

  /**
   * A chance, by the outlook, that some sources release dust within a time.
   *
   * @param pm10Kg the least net PM10 of the sources together; 0 for any
   * @param downwind where it names receptors, only dust that is carried to one of them counts
   */
  public record Ahead(
      double chancePct,
      long withinMs,
      double pm10Kg,
      List<String> downwind,
      List<String> sources) {}

  public boolean looksAhead() {
    return levels.stream().anyMatch(level -> !level.ahead.isEmpty());
  }

  public Optional<Level> level(String name) {
    return levels.stream().filter(level -> level.name.equals(name)).findFirst();
  }

  /** The shift that holds a stamp. */
  public Span shiftAt(long stampMs, ZoneId zone) {
    LocalDate date = Moment.at(stampMs, zone).local().toLocalDate();
    NavigableSet<Long> startsMs = new TreeSet<>();
    for (int days = -2; days <= 2; days++) {
      for (LocalTime start : shiftStarts) {
        startsMs.add(Moment.of(date.plusDays(days).atTime(start), zone).epochMs());
      }
    }
    return new Span(
        requireNonNull(startsMs.lower(stampMs)), requireNonNull(startsMs.ceiling(stampMs)));
  }

  /** The last shift that has ended by an instant. */
  public Span lastShift(long nowMs, ZoneId zone) {
    return shiftAt(shiftAt(nowMs + 1, zone).afterMs(), zone);
  }
}
