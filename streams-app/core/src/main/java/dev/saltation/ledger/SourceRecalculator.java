package dev.saltation.ledger;

import dev.saltation.emission.ActivityRun;
import dev.saltation.emission.Audience;
import dev.saltation.emission.BookedHour;
import dev.saltation.emission.ErosionRun;
import dev.saltation.emission.GustHour;
import dev.saltation.emission.SharedWeather;
import dev.saltation.emission.Shift;
import dev.saltation.emission.SiltWindRun;
import dev.saltation.emission.SourcePlan;
import dev.saltation.result.SourceStatus;
import dev.saltation.result.SuspectGust;
import dev.saltation.site.Source;
import dev.saltation.time.LocalDay;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Recalculates the sources' hours, each by its own method, and stores them. It lasts one pass. */
final class SourceRecalculator {
  /**
   * The outcome of recalculating one day of a source.
   *
   * @param laterDirty the hours of later days that are now dirty, since the surface ends in a
   *     different state
   */
  record Outcome(Changes changes, List<Span> laterDirty) {}

  private final SitePlan plan;
  private final ResultStore store;
  private final Audience audience;
  private final boolean keepsGusts;
  private final Map<String, ErosionRun> lastRuns = new HashMap<>();

  SourceRecalculator(SitePlan plan, ResultStore store, Audience audience, boolean keepsGusts) {
    this.plan = plan;
    this.store = store;
    this.audience = audience;
    this.keepsGusts = keepsGusts;
  }

  /**
   * Recalculates the dirty hours of a day. Where they change the surface for the rest of the day,
   * that is done too, so that one late fact restates the day only once.
   */
  Outcome recalculate(String source, LocalDay day, List<Span> dirtyHours, SharedWeather weather) {
    Changes changes = new Changes(new ArrayList<>(), new ArrayList<>());
    List<Span> laterDirty = new ArrayList<>();
    long lastDirtyMs = dirtyHours.get(dirtyHours.size() - 1).untilMs();
    for (Span hours : dirtyHours) {
      Optional<Span> affected = recalculateHours(source, day, hours, weather, changes);
      if (affected.isPresent() && affected.get().untilMs() <= day.span().untilMs()) {
        Span rest = new Span(hours.untilMs(), Math.max(affected.get().untilMs(), lastDirtyMs));
        recalculateHours(source, day, rest, weather, changes).ifPresent(laterDirty::add);
        break;
      }
      affected.ifPresent(laterDirty::add);
    }
    return new Outcome(changes, laterDirty);
  }

  boolean erodes(String source) {
    Source defined = plan.site().sources().get(source);
    return defined != null && defined.erodes();
  }

  /**
   * Returns the source's latest status, or null if it has no usable reading or is not an erosion
   * source.
   */
  @Nullable SourceStatus status(String source) {
    SourcePlan defined = plan.sources().get(source);
    Optional<BookedHour> last = store.source(source).last();
    if (defined == null || !erodes(source) || last.isEmpty()) {
      return null;
    }
    SiteCalendar calendar = plan.calendar();
    ErosionRun run = lastRuns.get(source);
    if (run == null || !hasCalculatedLastHour(source)) {
      Span hour = last.get().hour();
      run =
          erode(
              new Shift(
                  defined,
                  calendar.dayOf(hour.untilMs()),
                  hour,
                  new SharedWeather(),
                  calendar.zone(),
                  Audience.NONE),
              OptionalDouble.empty());
    }
    return run.status(store.source(source).peakOfDayUpTo(last.get(), calendar));
  }

  /** Whether this pass's last run of an erosion source ended with the last hour that it has. */
  boolean hasCalculatedLastHour(String source) {
    ErosionRun run = lastRuns.get(source);
    return run != null
        && store
            .source(source)
            .last()
            .equals(Optional.of(run.booked().get(run.booked().size() - 1)));
  }

  /** Adds to the changes, and returns the later hours that a changed surface affects. */
  private Optional<Span> recalculateHours(
      String source, LocalDay day, Span hours, SharedWeather weather, Changes changes) {
    SourceHourStore stored = store.source(source);
    SourcePlan defined = plan.sources().get(source);
    List<BookedHour> fresh = List.of();
    List<SuspectGust> suspectGusts = List.of();
    if (defined != null) {
      Shift shift = new Shift(defined, day, hours, weather, plan.calendar().zone(), audience);
      if (erodes(source)) {
        ErosionRun run = erode(shift, watchShare(source));
        fresh = run.booked();
        suspectGusts = run.suspectGusts();
        changes.gustHours().addAll(run.gustHours());
        if (!fresh.isEmpty()) {
          lastRuns.put(source, run);
        }
      } else {
        fresh = defined.source().isActivity() ? ActivityRun.book(shift) : SiltWindRun.book(shift);
        if (keepsGusts) {
          // It may have been an erosion source, whose storms must go even where its figures stay.
          fresh.forEach(
              booked -> changes.gustHours().add(new GustHour(source, booked.hour(), List.of())));
        }
      }
    }
    SourceHourStore.Replacement replacement = stored.replace(day, hours, fresh, suspectGusts, plan);
    changes.results().addAll(replacement.changed());
    return replacement.endsAsBefore() || !erodes(source)
        ? Optional.empty()
        : stored.nextStored(day, hours);
  }

  /** The share of the onset wind at which the site file opens a high-wind watch. */
  private OptionalDouble watchShare(String source) {
    return keepsGusts
        ? OptionalDouble.of(plan.site().alerting().stormsOf(source).watchAt())
        : OptionalDouble.empty();
  }

  private ErosionRun erode(Shift shift, OptionalDouble keepGustsFromShare) {
    SourceHourStore stored = store.source(shift.plan().source().id());
    return new ErosionRun(
        shift, stored.before(shift.day(), shift.wholeHours()), keepGustsFromShare);
  }
}
