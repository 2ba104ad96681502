package dev.saltation.fact;

import dev.saltation.input.Choices;
import dev.saltation.input.Numbers;
import dev.saltation.time.Moment;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts events into words for messages, with their times on a site's clock. */
public record EventText(ZoneId zone) {
  private static final int LONGEST_VALUE = 60;

  /** Such as {@code control 'watering' of 'dump' at 2024-03-01T08:00-03:00}. */
  public String describe(Event event) {
    Long untilMs = event.untilMs();
    String time = Moment.label(event.timeMs(), zone);
    return Choices.spelling(event.type())
        + (event.name() == null ? "" : " '" + event.name() + "'")
        + " of '"
        + event.target()
        + (untilMs == null
            ? "' at " + time
            : "' from " + time + " until " + Moment.label(untilMs, zone));
  }

  /** The values that the event states and that its type ignores, by the field's name. */
  public Map<String, String> unusedFields(Event event) {
    EventType type = event.type();
    Map<String, String> unused = new LinkedHashMap<>();
    put(unused, "station", event.isAboutSource() ? event.station() : null);
    put(unused, "fraction", type == EventType.DISTURBANCE ? null : event.fraction());
    put(
        unused,
        "quantity",
        type == EventType.ACTIVITY || type == EventType.PARAMETER ? null : event.quantity());
    put(unused, "efficiency_pct", type == EventType.CONTROL ? null : event.efficiencyPct());
    put(unused, "until", type.hasDuration() ? null : event.untilMs());
    return unused;
  }

  /**
   * Says what is lost where an event replaces another of the same identity, and how to keep both.
   * Empty for a repeat or a withdrawal.
   *
   * @param whereReplaced where the other event came from, such as {@code on line 2 of a.csv}
   */
  public Optional<String> replacement(Event event, Event replaced, String whereReplaced) {
    Map<String, String> before = fields(replaced);
    Map<String, String> after = fields(event);
    String differences =
        Stream.concat(after.keySet().stream(), before.keySet().stream())
            .distinct()
            .filter(field -> !Objects.equals(before.get(field), after.get(field)))
            .map(
                field ->
                    field + " " + shown(before.get(field)) + " becomes " + shown(after.get(field)))
            .collect(Collectors.joining(", "));
    if (event.withdraws() || differences.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "the %s replaces the one %s (%s). If both should count, give each its own id."
            .formatted(describe(event), whereReplaced, differences));
  }

  /** All that the event states, but for its id and whether it is cancelled. */
  private Map<String, String> fields(Event event) {
    Map<String, String> fields = new LinkedHashMap<>();
    put(fields, "type", Choices.spelling(event.type()));
    put(fields, "time", event.timeMs());
    put(fields, "source", event.source());
    put(fields, "station", event.station());
    put(fields, "alert", event.alert());
    put(fields, "name", event.name());
    put(fields, "fraction", event.fraction());
    put(fields, "quantity", event.quantity());
    put(fields, "efficiency_pct", event.efficiencyPct());
    put(fields, "until", event.untilMs());
    put(fields, "by", event.by());
    put(fields, "note", event.note());
    return fields;
  }

  private void put(Map<String, String> fields, String name, @Nullable Object value) {
    if (value instanceof Double amount) {
      fields.put(name, Numbers.plain(amount));
    } else if (value instanceof Long epochMs) {
      fields.put(name, Moment.label(epochMs, zone));
    } else if (value != null) {
      fields.put(name, "'" + value + "'");
    }
  }

  private static String shown(@Nullable String value) {
    if (value == null) {
      return "empty";
    }
    String line = value.replaceAll("\\p{Cc}", " ");
    return line.length() > LONGEST_VALUE ? line.substring(0, LONGEST_VALUE) + "..." : line;
  }
}
