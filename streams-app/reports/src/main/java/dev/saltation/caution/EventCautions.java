package dev.saltation.caution;

import static java.util.Objects.requireNonNull;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventText;
import dev.saltation.fact.EventType;
import dev.saltation.input.Choices;
import dev.saltation.input.Numbers;
import dev.saltation.site.Slip;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.SiteCalendar;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Cautions about events that state something which does not count as their writer may think. */
public final class EventCautions {
  private static final int MOST_LISTED = 5;

  /** Two trucks on one road overlap a little, and that is no slip. */
  private static final long MOST_OVERLAP_MS = Millis.HOUR;

  private EventCautions() {}

  /** One caution for each kind of doubt, with the first few events that raise it. */
  public static List<Caution> of(List<Event> events, ZoneId zone) {
    EventText text = new EventText(zone);
    SiteCalendar calendar = new SiteCalendar(zone);
    Map<Caution, List<Caution>> eventsByDoubt = new LinkedHashMap<>();
    Map<Event, Event> cutShort = controlsCutShort(events);
    for (Event event : events) {
      if (event.withdraws()) {
        continue;
      }
      BiConsumer<Caution, String> raise =
          (doubt, value) ->
              eventsByDoubt
                  .computeIfAbsent(doubt, unused -> new ArrayList<>())
                  .add(
                      Caution.of(
                          "event", event.target(), Moment.label(event.timeMs(), zone), value));
      text.unusedFields(event)
          .forEach((field, value) -> raise.accept(unused(event.type(), field), value));
      boolean isControl = event.type() == EventType.CONTROL;
      Double stated = isControl ? event.efficiencyPct() : event.quantity();
      if (stated != null && (isControl || event.type() == EventType.PARAMETER)) {
        String key = isControl ? "efficiency_pct" : requireNonNull(event.name());
        Slip.kindOf(key, stated)
            .ifPresent(
                kind ->
                    raise.accept(
                        Caution.of("event." + Choices.spelling(kind), key), Numbers.plain(stated)));
      }
      Event longer = cutShort.get(event);
      if (longer != null) {
        raise.accept(Caution.of("event.cuts-short"), Moment.label(longer.appliedUntilMs(), zone));
      }
      if (event.type() == EventType.EXCLUSION && event.excludedSpan().isEmpty()) {
        raise.accept(Caution.of("event.no-length"), "until = time");
      }
      // Work that starts at midnight and has no length was most likely logged with a date alone.
      if (event.type() == EventType.ACTIVITY
          && event.appliedUntilMs() == event.timeMs()
          && calendar.dayOf(event.timeMs() + 1).span().afterMs() == event.timeMs()) {
        raise.accept(Caution.of("event.no-until"), Numbers.plain(requireNonNull(event.quantity())));
      }
    }
    return eventsByDoubt.entrySet().stream()
        .map(
            doubt ->
                Caution.of("events", doubt.getKey(), Caution.atMost(MOST_LISTED, doubt.getValue())))
        .toList();
  }

  /** By each control event that ends well before the one that it follows, that earlier event. */
  private static Map<Event, Event> controlsCutShort(List<Event> events) {
    Map<String, Event> standing = new HashMap<>();
    events.stream()
        .filter(event -> event.type() == EventType.CONTROL)
        .forEach(event -> standing.put(event.identity(), event));
    Map<List<String>, Event> latestByControl = new HashMap<>();
    Map<Event, Event> cutShort = new HashMap<>();
    standing.values().stream()
        .filter(event -> !event.withdraws())
        .sorted(Comparator.comparingLong(Event::timeMs).thenComparing(Event::identity))
        .forEach(
            event -> {
              Event earlier =
                  latestByControl.put(List.of(event.target(), requireNonNull(event.name())), event);
              if (earlier != null
                  && earlier.appliedUntilMs() - event.appliedUntilMs() > MOST_OVERLAP_MS) {
                cutShort.put(event, earlier);
              }
            });
    return cutShort;
  }

  private static Caution unused(EventType type, String field) {
    return type == EventType.CONTROL && List.of("quantity", "fraction").contains(field)
        ? Caution.of("event.unused.control", field)
        : Caution.of("event.unused", field, Choices.spelling(type));
  }
}
