package dev.saltation.fact;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.site.Change;
import dev.saltation.site.Settings;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A logged action or decision about one source, station or alert, such as a disturbance or a
 * watering.
 *
 * @param id the id that the sender gave, if any; see {@link #identity}
 * @param cancelled true withdraws the event, false reinstates it, and null leaves that unchanged
 * @param by who did or decided it, which may be someone other than the sender
 * @param efficiencyPct a control's measured efficiency, which holds until its next event
 * @param alert the id of the alert that an acknowledgement or an action answers
 */
public record Event(
    @Nullable String id,
    EventType type,
    long timeMs,
    @Nullable String source,
    @Nullable String station,
    @Nullable String name,
    @Nullable Double fraction,
    @Nullable Double quantity,
    @Nullable Long untilMs,
    @Nullable Boolean cancelled,
    @Nullable String by,
    @Nullable String note,
    @Nullable Double efficiencyPct,
    @Nullable String alert)
    implements Fact {

  /**
   * Every hour of an activity is calculated, so this limit stops a mistyped year from producing
   * centuries of results.
   */
  private static final long LONGEST_ACTIVITY_MS = 10 * 366 * Millis.DAY;

  public Event {
    checkId("id", id);
    checkId("source", source);
    checkId("station", station);
    if (type != EventType.ACTION) {
      checkId("name", name);
    }
    check(type.isResponse() || alert == null, "only an acknowledgement or an action has an alert");
    Names.text("by", requireNonNullElse(by, ""));
    Names.text("note", requireNonNullElse(note, ""));
    check(
        Span.ALWAYS.holds(timeMs) && (untilMs == null || Span.ALWAYS.holds(untilMs)),
        "times must lie between the years 1900 and 2200");
    check(untilMs == null || untilMs >= timeMs, "until is before time");
    check(
        fraction == null || (fraction > 0 && fraction <= 1),
        "fraction must be above 0 and at most 1");
    check(quantity == null || Double.isFinite(quantity), "quantity must be a number");
    check(
        efficiencyPct == null || (efficiencyPct >= 0 && efficiencyPct <= 100),
        "efficiency_pct must be from 0 to 100");
    switch (type) {
      case DISTURBANCE -> check(source != null, "a disturbance needs a source");
      case CONTROL ->
          check(
              source != null && name != null,
              "a control event needs a source and the control's name");
      case EXCLUSION -> {
        check(station != null && source == null, "an exclusion needs a station, and no source");
        check(
            name == null || Stream.of(Sensor.values()).map(Sensor::label).anyMatch(name::equals),
            "an exclusion's name is wind, rain, pm10, pm25, or empty for all");
      }
      case ACTIVITY -> {
        check(source != null, "an activity needs a source");
        check(
            untilMs == null || untilMs - timeMs <= LONGEST_ACTIVITY_MS,
            "an activity may last at most ten years");
        check(quantity == null || quantity <= 1e15, "an activity's quantity must be at most 1e15");
        check(
            isWithdrawal(cancelled) || (quantity != null && quantity >= 0),
            "an activity needs a quantity of 0 or more");
      }
      case ACKNOWLEDGEMENT, ACTION -> {
        check(
            alert != null && source == null && station == null,
            "an acknowledgement or an action needs an alert's id, and no source or station");
        Names.alertId(requireNonNull(alert));
        check(by != null || isWithdrawal(cancelled), "an acknowledgement or an action needs by");
        if (type == EventType.ACTION) {
          check(name != null, "an action needs the plan's words for it as its name");
          Names.action(requireNonNull(name));
        }
      }
      case PARAMETER -> {
        check(
            (source == null) != (station == null),
            "a parameter event needs a source or a station, not both");
        check(
            name != null && (quantity != null || isWithdrawal(cancelled)),
            "a parameter event needs a name, and its value as the quantity");
        if (name != null && quantity != null) {
          settings(source != null, name, quantity);
        }
      }
    }
  }

  /** An event that answers no alert. */
  public Event(
      @Nullable String id,
      EventType type,
      long timeMs,
      @Nullable String source,
      @Nullable String station,
      @Nullable String name,
      @Nullable Double fraction,
      @Nullable Double quantity,
      @Nullable Long untilMs,
      @Nullable Boolean cancelled,
      @Nullable String by,
      @Nullable String note,
      @Nullable Double efficiencyPct) {
    this(
        id,
        type,
        timeMs,
        source,
        station,
        name,
        fraction,
        quantity,
        untilMs,
        cancelled,
        by,
        note,
        efficiencyPct,
        null);
  }

  /** An event with no measured efficiency. */
  public Event(
      @Nullable String id,
      EventType type,
      long timeMs,
      @Nullable String source,
      @Nullable String station,
      @Nullable String name,
      @Nullable Double fraction,
      @Nullable Double quantity,
      @Nullable Long untilMs,
      @Nullable Boolean cancelled,
      @Nullable String by,
      @Nullable String note) {
    this(
        id, type, timeMs, source, station, name, fraction, quantity, untilMs, cancelled, by, note,
        null);
  }

  /** A disturbance that renews this share of a source's surface, where 1 is all of it. */
  public static Event disturbance(String source, long timeMs, double fraction) {
    return new Event(
        null,
        EventType.DISTURBANCE,
        timeMs,
        source,
        null,
        null,
        fraction,
        null,
        null,
        null,
        null,
        null);
  }

  /** One application of a control that has {@code lasts}, such as a watering. */
  public static Event control(String source, String name, long timeMs) {
    return new Event(
        null, EventType.CONTROL, timeMs, source, null, name, null, null, null, null, null, null);
  }

  /** An amount of work, in the unit of the source's method, spread evenly over the span. */
  public static Event activity(String source, Span span, double quantity) {
    return new Event(
        null,
        EventType.ACTIVITY,
        span.afterMs(),
        source,
        null,
        null,
        null,
        quantity,
        span.untilMs(),
        null,
        null,
        null);
  }

  /** Voids the readings of one of a station's sensors that are stamped in the span. */
  public static Event exclusion(String station, Sensor sensor, Span stamps) {
    return new Event(
        null,
        EventType.EXCLUSION,
        stamps.afterMs(),
        null,
        station,
        sensor.label(),
        null,
        null,
        stamps.untilMs(),
        null,
        null,
        null);
  }

  /** An acknowledgement of an alert, or with the words of an action, that it was done. */
  public static Event response(String alert, @Nullable String action, long timeMs, String by) {
    EventType type = action == null ? EventType.ACKNOWLEDGEMENT : EventType.ACTION;
    return new Event(
        null, type, timeMs, null, null, action, null, null, null, null, by, null, null, alert);
  }

  /** Returns the key that a later version must share in order to replace this event. */
  public String identity() {
    // Ids hold no line feed, so no two different events can spell the same identity.
    return id != null
        ? id
        : String.join(
            "\n",
            type.name(),
            alert != null ? "alert" : isAboutSource() ? "source" : "station",
            target(),
            requireNonNullElse(name, ""),
            Long.toString(timeMs));
  }

  public boolean isAboutSource() {
    return source != null;
  }

  /** The id of the source, station or alert that it is about. */
  public String target() {
    return source != null ? source : station != null ? station : requireNonNull(alert);
  }

  public boolean withdraws() {
    return isWithdrawal(cancelled);
  }

  public Event withCancelled(@Nullable Boolean state) {
    return with(state, by, note);
  }

  /** Returns a version that withdraws this event. A null {@code by} or note keeps the old value. */
  public Event withdrawn(@Nullable String newBy, @Nullable String newNote) {
    return with(true, newBy == null ? by : newBy, newNote == null ? note : newNote);
  }

  /** The share of the surface that a disturbance renews. */
  public double renewedFraction() {
    return requireNonNullElse(fraction, 1.0);
  }

  /** Returns the time at which applying a control ends and its effect starts to wear off. */
  public long appliedUntilMs() {
    return requireNonNullElse(untilMs, timeMs);
  }

  /** The time that an activity's quantity is spread over: an hour, where it has no length. */
  public Span workSpan() {
    return new Span(timeMs, appliedUntilMs() > timeMs ? appliedUntilMs() : timeMs + Millis.HOUR);
  }

  /** The part of an activity's quantity that falls in the span. */
  public double quantityDuring(Span span) {
    return requireNonNullElse(quantity, 0.0)
        * ((double) workSpan().cutBy(span).lengthMs() / workSpan().lengthMs());
  }

  /** Who did it and their note, as far as given. */
  public String remarks() {
    return Stream.of(note, by).filter(Objects::nonNull).collect(Collectors.joining("; "));
  }

  /**
   * Returns the time range whose readings an exclusion discards. It is open-ended if the event has
   * no end.
   */
  public Span excludedSpan() {
    return untilMs == null ? Span.after(timeMs) : new Span(timeMs, untilMs);
  }

  /** What a parameter event changes, unless it came only as a withdrawal, with no value. */
  public Optional<Change> change() {
    return name == null || quantity == null
        ? Optional.empty()
        : Optional.of(
            new Change(
                timeMs,
                settings(isAboutSource(), name, quantity).withBasis(Map.of(name, remarks()))));
  }

  @Override
  public String subject() {
    return (withdraws() ? "withdrawn " : "")
        + Choices.spelling(type)
        + (name == null ? "" : " '" + name + "'")
        + " of "
        + target()
        + " at "
        + Instant.ofEpochMilli(timeMs);
  }

  private Event with(@Nullable Boolean state, @Nullable String newBy, @Nullable String newNote) {
    return new Event(
        id,
        type,
        timeMs,
        source,
        station,
        name,
        fraction,
        quantity,
        untilMs,
        state,
        newBy,
        newNote,
        efficiencyPct,
        alert);
  }

  private static Settings settings(boolean ofSource, String name, double value) {
    return ofSource
        ? Settings.ofSourceParameter(name, value)
        : Settings.ofStationParameter(name, value);
  }

  private static boolean isWithdrawal(@Nullable Boolean cancelled) {
    return cancelled != null && cancelled;
  }

  private static void checkId(String what, @Nullable String id) {
    if (id != null) {
      Names.id(what, id);
    }
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
