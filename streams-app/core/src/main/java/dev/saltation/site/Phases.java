package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.time.Millis;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a site's phases, and the spans of time that may be given by naming one. */
final class Phases {
  /** The keys that say when some work is done. */
  static final List<String> SPAN_KEYS = List.of("phase", "from", "to", "month");

  private static final int MOST_PHASES = 50;

  /** Every hour of declared work is calculated, so this stops a mistyped year. */
  private static final long LONGEST_MS = 50 * 366 * Millis.DAY;

  private final SortedMap<String, Phase> byName;
  private final SiteCalendar calendar;

  Phases(YamlMapping site) {
    calendar = new SiteCalendar(site.whole().zone());
    byName =
        site.optional(
                "phases",
                list ->
                    list.atMost(MOST_PHASES)
                        .eachById("name", List.of("name", "from", "to"), this::phase))
            .orElseGet(TreeMap::new);
  }

  private Optional<Phase> phase(String name, YamlMapping keys) {
    Optional<Long> fromMs = keys.required("from", this::wholeHourMs);
    Optional<Long> toMs = keys.required("to", this::wholeHourMs);
    Optional<Span> span =
        fromMs.flatMap(
            afterMs ->
                toMs.flatMap(
                    untilMs -> keys.whole().attempt(whole -> closed(new Span(afterMs, untilMs)))));
    // A faulty phase keeps its name, so that its fault is not told again wherever it is used.
    return Optional.of(new Phase(name, span.orElse(new Span(0, Millis.DAY))));
  }

  private long wholeHourMs(YamlValue value) {
    long epochMs = value.moment().epochMs();
    if (calendar.hourOf(epochMs).untilMs() != epochMs) {
      throw new IllegalArgumentException("must be a date, or a time on the hour");
    }
    return epochMs;
  }

  /** In the order of their starts. */
  List<Phase> list() {
    return byName.values().stream()
        .sorted(Comparator.comparingLong(phase -> phase.span().afterMs()))
        .toList();
  }

  Phase named(YamlValue value) {
    Phase phase = byName.get(value.id());
    if (phase == null) {
      throw new IllegalArgumentException(
          "no phase '"
              + value.id()
              + "'; "
              + (byName.isEmpty()
                  ? "list it under phases"
                  : Choices.hint(value.id(), byName.keySet())));
    }
    return phase;
  }

  /** The span that the keys give. What they leave out is that of the surrounding span. */
  Span spanOf(YamlMapping keys, Span around) {
    Span named =
        keys.optional("month", this::month)
            .or(() -> keys.optional("phase", this::named).map(Phase::span))
            .orElse(around);
    return new Span(
        keys.optional("from", YamlValue::moment).map(Moment::epochMs).orElse(named.afterMs()),
        keys.optional("to", YamlValue::moment).map(Moment::epochMs).orElse(named.untilMs()));
  }

  private Span month(YamlValue value) {
    Period month =
        Period.parseMonth(value.text())
            .orElseThrow(() -> new IllegalArgumentException("write a month as 2024-03"));
    Moment.parse(month.next().firstDay().toString(), calendar.zone());
    return calendar.spanOf(month);
  }

  /** Returns the span, or throws unless work can be spread over it. */
  static Span closed(Span span) {
    if (span.afterMs() <= Span.ALWAYS.afterMs() || span.untilMs() >= Span.ALWAYS.untilMs()) {
      throw new IllegalArgumentException(
          "needs a start and an end to be spread over: give a phase, or the source's active: {from, to}");
    }
    if (span.isEmpty()) {
      throw new IllegalArgumentException("to must be after from");
    }
    if (span.lengthMs() > LONGEST_MS) {
      throw new IllegalArgumentException("may last at most 50 years");
    }
    return span;
  }
}
