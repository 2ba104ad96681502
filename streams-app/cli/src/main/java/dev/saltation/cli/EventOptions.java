package dev.saltation.cli;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Reading;
import dev.saltation.input.BadInputException;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The fields of one event: those to log, or those to find logged events by. */
final class EventOptions {
  private static final Pattern CLOCK = Pattern.compile("\\d?\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?");

  @Parameters(
      arity = "0..1",
      paramLabel = "TYPE",
      description =
          "disturbance, control, exclusion, activity, parameter, acknowledgement or action.")
  private @Nullable EventType type;

  @Option(names = "--source", paramLabel = "ID", description = "The source that it is about.")
  private @Nullable String source;

  @Option(
      names = "--station",
      paramLabel = "ID",
      description = "The station, for an exclusion or a station's parameter.")
  private @Nullable String station;

  @Option(
      names = "--alert",
      paramLabel = "ID",
      description = "The alert that an acknowledgement or an action answers.")
  private @Nullable String alert;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "The control's or the parameter's name, or an action's words; for an exclusion, wind or rain.")
  private @Nullable String name;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description =
          "When, such as 2024-03-01T08:00, on the site's clock unless it has an offset (default: now). 14:05 is the last such time, and a month such as 2024-03 spans it.")
  private @Nullable String time;

  @Option(names = "--until", paramLabel = "TIME", description = "When it ended.")
  private @Nullable String until;

  @Option(
      names = "--fraction",
      paramLabel = "0..1",
      description = "The share of the surface that was disturbed (default: 1).")
  private @Nullable Double fraction;

  @Option(
      names = "--quantity",
      paramLabel = "N",
      description = "An activity's amount, or a parameter's new value.")
  private @Nullable Double quantity;

  @Option(
      names = "--efficiency-pct",
      paramLabel = "0..100",
      description = "A control's measured efficiency, which holds until its next event.")
  private @Nullable Double efficiencyPct;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "An id of your own. A later event with the same id replaces this one.")
  private @Nullable String id;

  @Option(names = "--by", paramLabel = "NAME", description = "Who did or decided it.")
  private @Nullable String by;

  @Option(names = "--note", paramLabel = "TEXT", description = "Why, for the record.")
  private @Nullable String note;

  /**
   * Builds the event with {@code cancelled} set to false, so that logging a withdrawn event again
   * reinstates it.
   */
  Event toEvent(Site site, Instant now) {
    if (type == null) {
      throw new BadInputException(
          "Name the type: disturbance, control, exclusion, activity, parameter, acknowledgement or action.");
    }
    long timeMs =
        time == null
            ? now.truncatedTo(ChronoUnit.SECONDS).toEpochMilli()
            : spanOf(time, site, now).afterMs();
    Long untilMs = until == null ? null : instantMs("--until", until, site, now);
    if (untilMs == null && time != null && type.hasDuration()) {
      untilMs = month(time, site).map(Span::untilMs).orElse(null);
    }
    try {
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
          false,
          by,
          note,
          efficiencyPct,
          alert);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("Not logged: " + e.getMessage() + ".", e);
    }
  }

  /**
   * Those that have each identifying field that was given. A time stands for its whole minute or
   * second, as the page and the shift report show it, unless some event has it exactly.
   */
  List<Event> matching(List<Event> events, Site site, Instant now) {
    List<Event> alike = events.stream().filter(this::agreesApartFromTime).toList();
    if (time == null) {
      return alike;
    }
    Span span = spanOf(time, site, now);
    List<Event> exact = alike.stream().filter(event -> event.timeMs() == span.afterMs()).toList();
    List<Event> near = alike.stream().filter(event -> span.holds(event.timeMs() + 1)).toList();
    return exact.isEmpty() ? near : exact;
  }

  private boolean agreesApartFromTime(Event event) {
    return agrees(type, event.type())
        && agrees(alert, event.alert())
        && agrees(id, event.id())
        && agrees(source, event.source())
        && agrees(station, event.station())
        && agrees(name, event.name());
  }

  boolean namesOne() {
    return id != null || time != null;
  }

  /** The event keeps its author, and its note says who withdrew it. */
  Event withdrawalOf(Event event) {
    String remarks =
        Stream.of(by == null ? null : "withdrawn by " + by, note == null ? event.note() : note)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("; "));
    try {
      return event.withdrawn(null, remarks.isEmpty() ? null : remarks);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("Not withdrawn: " + e.getMessage() + ".", e);
    }
  }

  private static boolean agrees(@Nullable Object given, @Nullable Object actual) {
    return given == null || given.equals(actual);
  }

  /** From a time to the next that can be written with as many digits. */
  private static Span spanOf(String time, Site site, Instant now) {
    long startMs =
        month(time, site).map(Span::afterMs).orElseGet(() -> instantMs("--time", time, site, now));
    Matcher clock = CLOCK.matcher(time);
    long lengthMs =
        !clock.find() || clock.group(2) != null
            ? 1
            : clock.group(1) == null ? Millis.MINUTE : Millis.SECOND;
    return new Span(startMs, startMs + lengthMs);
  }

  private static Optional<Span> month(String time, Site site) {
    return Period.parseMonth(time).map(new SiteCalendar(site.zone())::spanOf);
  }

  private static long instantMs(String option, String text, Site site, Instant now) {
    try {
      if (CLOCK.matcher(text).matches()) {
        LocalDate today = LocalDate.ofInstant(now, site.zone());
        String clock = text.indexOf(':') == 1 ? "T0" + text : "T" + text;
        long todayMs = Moment.parse(today + clock, site.zone()).epochMs();
        return todayMs <= now.toEpochMilli() + Reading.MOST_DRIFT_MS
            ? todayMs
            : Moment.parse(today.minusDays(1) + clock, site.zone()).epochMs();
      }
      return Moment.parse(text, site.zone()).epochMs();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
