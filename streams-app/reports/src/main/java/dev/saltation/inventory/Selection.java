package dev.saltation.inventory;

import dev.saltation.input.BadInputException;
import dev.saltation.site.FiledFigure;
import dev.saltation.site.Site;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The breakdown and time range requested for an inventory, as text, since local times can be
 * resolved only once the site is known.
 */
public record Selection(
    Breakdown by,
    @Nullable String period,
    @Nullable String from,
    @Nullable String to,
    @Nullable FiledFigure figure) {
  /** One that leaves the choice of figure to the site file. */
  public Selection(
      Breakdown by, @Nullable String period, @Nullable String from, @Nullable String to) {
    this(by, period, from, to, null);
  }

  public Selection with(Breakdown other) {
    return new Selection(other, period, from, to, figure);
  }

  public Selection with(@Nullable FiledFigure other) {
    return new Selection(by, period, from, to, other);
  }

  /** The figure that is asked for here or else in the site file, if either chooses one. */
  public Optional<FiledFigure> chosenFigure(Site site) {
    return Optional.ofNullable(figure == null ? site.filing().figure() : figure);
  }

  /**
   * Whether the rows are to be the guide's. It has none by day or hour, so asking outright for
   * those throws.
   */
  public boolean isByTheGuide(Site site) {
    boolean isTooFine = by == Breakdown.DAY || by == Breakdown.HOUR;
    if (isTooFine && figure == FiledFigure.GUIDE) {
      throw new BadInputException(
          "The guide's figure is by month or longer; ask by month, year, phase or total, or for the running figure.");
    }
    return !isTooFine && chosenFigure(site).filter(FiledFigure.GUIDE::equals).isPresent();
  }

  public static Selection all(Breakdown by) {
    return new Selection(by, null, null, null);
  }

  /** The span asked for. An end that was not asked for is that of {@link Span#ALWAYS}. */
  public Span bounds(SiteCalendar calendar) {
    try {
      if (period != null) {
        if (from != null || to != null) {
          throw new IllegalArgumentException("give a period, or from and to, but not both");
        }
        Period asked = Period.parse(period);
        Moment.parse(asked.firstDay().plusDays(1).toString(), calendar.zone());
        return calendar.spanOf(asked);
      }
      Span bounds =
          new Span(
              from == null ? Span.ALWAYS.afterMs() : wholeHour(from, calendar),
              to == null ? Span.ALWAYS.untilMs() : wholeHour(to, calendar));
      if (bounds.isEmpty()) {
        throw new IllegalArgumentException(
            "to must be after from; a date alone means the start of that day");
      }
      return bounds;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The span asked for, with an end that was not asked for closed by that of the readings. */
  public Span span(SiteCalendar calendar, Span readings) {
    Span bounds = bounds(calendar);
    return new Span(
        bounds.afterMs() == Span.ALWAYS.afterMs() ? readings.afterMs() : bounds.afterMs(),
        bounds.untilMs() == Span.ALWAYS.untilMs() ? readings.untilMs() : bounds.untilMs());
  }

  /**
   * As {@link #bounds}, but all time where this calendar cannot place them, as that of an earlier
   * definition may not.
   */
  public Span boundsOrAll(SiteCalendar calendar) {
    try {
      return bounds(calendar);
    } catch (BadInputException e) {
      return Span.ALWAYS;
    }
  }

  private static long wholeHour(String text, SiteCalendar calendar) {
    long epochMs = Moment.parse(text, calendar.zone()).epochMs();
    if (calendar.hourOf(epochMs).untilMs() != epochMs) {
      throw new IllegalArgumentException(
          "'" + text + "' is not on the hour; emissions are booked by the hour");
    }
    return epochMs;
  }
}
