package dev.saltation.calculator;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.EventType;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.WindReading;
import dev.saltation.input.BadInputException;
import dev.saltation.ledger.SitePlan;
import dev.saltation.result.Flag;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Filing;
import dev.saltation.site.Source;
import dev.saltation.time.LocalDay;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.CheckedWind;
import dev.saltation.weather.CheckedWinds;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs a site over years that were not measured, with its measured record repeated as their
 * weather. A record of a year or more is repeated by calendar date, and a shorter one end to end.
 * The site's events and changes count on their own dates.
 *
 * <pre>{@code
 * Emissions future = new RepeatedWeather(calculator.calculate(), years).project();
 * }</pre>
 */
public final class RepeatedWeather {
  /** They are all held in memory. */
  private static final long MOST_READINGS = 20_000_000;

  private static final long LONGEST_MS = 50 * 366 * Millis.DAY;

  /** The days of the measured record that are repeated, both included. */
  public record MeasuredDays(LocalDate first, LocalDate last) {
    public boolean spansAYear() {
      return wholeYears() > 0;
    }

    private long wholeYears() {
      return ChronoUnit.YEARS.between(first, last.plusDays(1));
    }

    /** The measured day whose weather a day gets, in a projection that starts on another. */
    LocalDate standingFor(LocalDate day, LocalDate start) {
      if (!spansAYear()) {
        return first.plusDays(
            Math.floorMod(
                ChronoUnit.DAYS.between(start, day), ChronoUnit.DAYS.between(first, last) + 1));
      }
      if (!day.isBefore(first) && !day.isAfter(last)) {
        return day;
      }
      LocalDate inCycle =
          day.withYear(
              first.getYear() + Math.floorMod(day.getYear() - first.getYear(), (int) wholeYears()));
      return inCycle.isBefore(first)
          ? day.withYear(inCycle.getYear() + (int) wholeYears())
          : inCycle;
    }
  }

  private final Emissions measured;
  private final SitePlan plan;
  private final SiteCalendar calendar;
  private final Span span;

  /**
   * The span, or its whole years where the filing's figure takes their wet days or their windy
   * share.
   */
  private final Span repeated;

  private final List<String> stations;
  private final @Nullable MeasuredDays days;

  /**
   * @param measured has the site, its record and its events; its figures need not be up to date
   * @throws BadInputException where a source needs wind and the record has no whole day, or the
   *     projection is too large
   */
  public RepeatedWeather(Emissions measured, Span span) {
    this(measured, span, null);
  }

  /**
   * @param figure that will be asked of the projection, where it is not the site file's
   */
  public RepeatedWeather(Emissions measured, Span span, @Nullable FiledFigure figure) {
    this.measured = measured;
    this.span = span;
    plan = measured.ledger().plan();
    calendar = plan.calendar();
    if (span.lengthMs() > LONGEST_MS) {
      throw new BadInputException(
          "A projection needs --from and --to, or a --period, and may last at most 50 years.");
    }
    Filing filing = plan.site().filing();
    repeated =
        filing.correctsRainYearly()
                || filing.figure() == FiledFigure.GUIDE
                || figure == FiledFigure.GUIDE
            ? Span.hullOf(
                calendar.periods(Period.Kind.YEAR, span).stream().map(calendar::spanOf).toList())
            : span;
    Collection<Source> sources = plan.site().sources().values();
    boolean hasReceptors = !plan.site().places().receptors().isEmpty();
    stations =
        plan.site().stations().keySet().stream()
            // A plume needs the wind of a source's station, whatever its method.
            .filter(
                station ->
                    hasReceptors || sources.stream().anyMatch(source -> source.uses(station)))
            .toList();
    Optional<Span> record =
        stations.stream()
            .flatMap(station -> plan.anemometer(station).log().span().stream())
            .reduce(Span::hull);
    days = record.flatMap(this::daysOf).orElse(null);
    if (days == null && sources.stream().anyMatch(source -> !source.isActivity())) {
      throw new BadInputException(
          "A projection repeats whole days of measured wind, and there is none; give --readings.");
    }
    record.ifPresent(this::checkSize);
  }

  /** Empty where the site needs no weather, and has none. */
  public Optional<MeasuredDays> record() {
    return Optional.ofNullable(days);
  }

  public Emissions measured() {
    return measured;
  }

  /** Calculates the span in a ledger of its own. */
  public Emissions project() {
    Calculator future = new Calculator(plan.site());
    // An exclusion is about measured readings, and those that it voids are not copied.
    plan.events().stream()
        .filter(event -> event.type() != EventType.EXCLUSION)
        .forEach(future::add);
    for (Period day :
        days == null ? List.<Period>of() : calendar.periods(Period.Kind.DAY, repeated)) {
      Span from = measuredDayOf(day.firstDay());
      Span to = calendar.spanOf(day);
      for (String station : stations) {
        copyWind(station, from, to, future);
        copyRain(station, from, to, future);
      }
    }
    return future.calculate(span);
  }

  /** The interval of the measured reading that one of the projection's readings is a copy of. */
  public Span measuredInterval(Span copy) {
    LocalDay day = calendar.dayOf(copy.untilMs());
    return moved(copy, day.span(), measuredDayOf(day.date()));
  }

  private Span measuredDayOf(LocalDate projected) {
    LocalDate start = calendar.dayOf(span.afterMs() + 1).date();
    return calendar.spanOf(
        Period.Kind.DAY.holding(requireNonNull(days).standingFor(projected, start)));
  }

  /**
   * A year that lacks only some hours at its ends is still a year. A shorter record loses its
   * partial days.
   */
  private Optional<MeasuredDays> daysOf(Span record) {
    LocalDay first = calendar.dayOf(record.afterMs() + 1);
    LocalDay last = calendar.dayOf(record.untilMs());
    MeasuredDays touched = new MeasuredDays(first.date(), last.date());
    // A daily reading of 24 hours may start an hour from its day's start, where the clock changes.
    MeasuredDays whole =
        new MeasuredDays(
            first.date().plusDays(record.afterMs() > first.span().afterMs() + Millis.HOUR ? 1 : 0),
            last.date().minusDays(record.untilMs() < last.span().untilMs() - Millis.HOUR ? 1 : 0));
    return Optional.of(touched.spansAYear() && !whole.spansAYear() ? touched : whole)
        .filter(found -> !found.last.isBefore(found.first));
  }

  private void checkSize(Span record) {
    long winds =
        stations.stream()
            .mapToLong(
                station ->
                    plan.anemometer(station)
                        .log()
                        .readings(record)
                        .filter(WindReading.class::isInstance)
                        .count())
            .sum();
    double needed = (double) winds * repeated.lengthMs() / record.lengthMs();
    if (needed > MOST_READINGS) {
      throw new BadInputException(
          "A projection may repeat at most %d wind readings, and this one needs about %d. Ask for fewer years at a time, or give the stations' 10-minute or hourly tables."
              .formatted(MOST_READINGS, Math.round(needed)));
    }
  }

  private void copyWind(String station, Span from, Span to, Calculator future) {
    Anemometer anemometer = plan.anemometer(station);
    for (CheckedWind wind : new CheckedWinds().within(anemometer, from)) {
      WindReading reading = wind.measured();
      Span interval = moved(reading.interval(), from, to);
      if (!Flag.EXCLUDED.isIn(wind.flags()) && to.holds(interval.untilMs())) {
        // The mast may have another height on the later date, and the wind at 10 m must stay the
        // same.
        double scale =
            wind.station().toTenMetres()
                / anemometer.parameters().at(interval.untilMs()).toTenMetres();
        future.add(
            new WindReading(
                station,
                interval.untilMs(),
                seconds(interval),
                reading.meanMS() * scale,
                reading.gustMS() * scale,
                reading.directionDeg(),
                reading.directionSdDeg()));
      }
    }
  }

  /**
   * A counter is copied as the amounts that it gave, since it would jump wherever the record starts
   * again.
   */
  private void copyRain(String station, Span from, Span to, Calculator future) {
    long lastMs = from.afterMs();
    for (CheckedRain rain : plan.gauge(station).within(from)) {
      // Overlaps are already taken off these amounts, so the copies must not overlap.
      Span own =
          new Span(
              Math.max(lastMs, rain.stampMs() - rain.intervalS() * Millis.SECOND), rain.stampMs());
      Span interval =
          moved(
              own.isEmpty()
                  ? new Span(rain.stampMs() - rain.intervalS() * Millis.SECOND, rain.stampMs())
                  : own,
              from,
              to);
      if (rain.wetsSurface() && to.holds(interval.untilMs())) {
        future.add(
            new RainReading(station, interval.untilMs(), seconds(interval), rain.rainMm(), false));
        lastMs = rain.stampMs();
      }
    }
  }

  /**
   * A reading of the whole day stays one, whatever that day's length. Any other keeps its time
   * since midnight.
   */
  private static Span moved(Span interval, Span from, Span to) {
    if (interval.untilMs() == from.untilMs()
        && Math.abs(interval.lengthMs() - Millis.DAY) <= Millis.HOUR) {
      return to;
    }
    long shiftMs = to.afterMs() - from.afterMs();
    return new Span(interval.afterMs() + shiftMs, interval.untilMs() + shiftMs);
  }

  private static int seconds(Span interval) {
    return (int) Math.max(1, interval.lengthMs() / Millis.SECOND);
  }
}
