package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.Names;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.time.Millis;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a site's response plan and shifts, after the parts of the site that they name. */
record ResponsePlanReader(
    Set<String> stationIds,
    SortedMap<String, Source> sources,
    List<String> receptors,
    Places places) {
  private static final int MOST_LEVELS = 10;
  private static final int MOST_TRIGGERS = 10;
  private static final int MOST_ACTIONS = 20;
  private static final long CLOSES_AFTER_MS = 30 * Millis.MINUTE;
  private static final long ESCALATE_AFTER_MS = 15 * Millis.MINUTE;

  /** Each review of a level reads this far back. */
  private static final long LONGEST_CLOSES_AFTER_MS = 6 * Millis.HOUR;

  private static final List<String> LEVEL_KEYS =
      List.of("name", "when", "owner", "actions", "closes_after", "escalate_after");
  private static final List<String> CONDITIONS =
      List.of("gust_m_s", "pm10_kg", "downwind", "pm10_ug_m3");
  private static final List<String> DUST_KEYS = List.of("receptors", "mean_of", "measured");
  private static final String CHANCE = "erosion_chance_pct";
  private static final List<String> AHEAD_KEYS =
      List.of(CHANCE, "within", "pm10_kg", "downwind", "sources");
  private static final List<String> TRIGGER_KEYS =
      Stream.of(CONDITIONS, List.of("stations"), DUST_KEYS, AHEAD_KEYS)
          .flatMap(List::stream)
          .distinct()
          .toList();
  private static final long WITHIN_MS = 3 * Millis.HOUR;

  ResponsePlan read(YamlMapping site, Optional<Long> escalateAfterMs) {
    return new ResponsePlan(
        site.optional("response_plan", list -> levels(list, escalateAfterMs)).orElse(List.of()),
        escalateAfterMs.orElse(null),
        site.optional("shifts_start_at", ResponsePlanReader::shiftStarts)
            .orElse(ResponsePlan.NONE.shiftStarts()));
  }

  private List<ResponsePlan.Level> levels(YamlValue list, Optional<Long> escalateAfterMs) {
    List<ResponsePlan.Level> inOrder = new ArrayList<>();
    limited(list.items(), MOST_LEVELS, "levels");
    list.eachById(
        "name",
        LEVEL_KEYS,
        (name, keys) -> {
          inOrder.add(level(name, keys, escalateAfterMs.orElse(ESCALATE_AFTER_MS)));
          return Optional.empty();
        });
    return List.copyOf(inOrder);
  }

  private ResponsePlan.Level level(String name, YamlMapping keys, long escalateAfterMs) {
    List<ResponsePlan.Trigger> triggers = new ArrayList<>();
    List<ResponsePlan.Ahead> ahead = new ArrayList<>();
    for (YamlValue each :
        keys.required("when", value -> limited(value.oneOrMore(), MOST_TRIGGERS, "triggers"))
            .orElse(List.of())) {
      each.attempt(
          value -> {
            YamlMapping when = value.mapping(TRIGGER_KEYS);
            return when.has(CHANCE) ? ahead.add(ahead(when)) : triggers.add(trigger(when));
          });
    }
    return new ResponsePlan.Level(
        name,
        List.copyOf(triggers),
        List.copyOf(ahead),
        keys.required("owner", YamlValue::id).orElse(""),
        keys.required("actions", ResponsePlanReader::actions).orElse(List.of()),
        keys.optional("closes_after", ResponsePlanReader::closesAfterMs).orElse(CLOSES_AFTER_MS),
        keys.optional("escalate_after", value -> value.step().typicalMs()).orElse(escalateAfterMs));
  }

  private ResponsePlan.Ahead ahead(YamlMapping keys) {
    TRIGGER_KEYS.stream()
        .filter(key -> !AHEAD_KEYS.contains(key))
        .forEach(
            key ->
                keys.find(key)
                    .ifPresent(
                        value ->
                            value.refuse(
                                "cannot go with " + CHANCE + "; give it a trigger of its own")));
    List<String> counted =
        names(keys, "sources", sources.keySet()).orElse(List.copyOf(sources.keySet()));
    if (keys.whole().faults().count() == 0
        && sources.values().stream()
            .filter(source -> counted.contains(source.id()))
            .allMatch(Source::isActivity)) {
      keys.refuse(CHANCE + " counts only sources that the measured wind drives; it has none");
    }
    return new ResponsePlan.Ahead(
        keys.required(CHANCE, limit -> limit.number(Range.from(1, 100))).orElse(0.0),
        keys.optional("within", ResponsePlanReader::withinMs).orElse(WITHIN_MS),
        leastPm10Kg(keys),
        names(keys, "downwind", receptors).orElse(List.of()),
        counted);
  }

  private static long withinMs(YamlValue value) {
    long withinMs = value.step().typicalMs();
    if (withinMs < Millis.HOUR || withinMs > 2 * Millis.DAY) {
      throw new IllegalArgumentException("must be from 1h to 48h");
    }
    return withinMs;
  }

  private static double leastPm10Kg(YamlMapping keys) {
    return keys.optional("pm10_kg", limit -> limit.number(Range.positiveUpTo(1e12))).orElse(0.0);
  }

  private ResponsePlan.Trigger trigger(YamlMapping keys) {
    YamlValue value = keys.whole();
    keys.find("within").ifPresent(within -> within.refuse("needs " + CHANCE));
    if (CONDITIONS.stream().noneMatch(keys::has)) {
      throw new IllegalArgumentException(
          "needs gust_m_s, pm10_kg, downwind, pm10_ug_m3 or " + CHANCE);
    }
    Optional<List<String>> named = names(keys, "sources", sources.keySet());
    List<Source> counted =
        named.orElse(List.copyOf(sources.keySet())).stream()
            .flatMap(id -> Stream.ofNullable(sources.get(id)))
            .toList();
    if ((keys.has("pm10_kg") || keys.has("downwind"))
        && value.faults().count() == 0
        && counted.stream().noneMatch(Source::erodes)) {
      keys.refuse("pm10_kg and downwind count only sources with an erosion potential; it has none");
    }
    Collection<String> usualStations =
        named.isEmpty()
            ? stationIds
            : counted.stream().flatMap(source -> source.windStations().stream()).toList();
    if (usualStations.isEmpty() && !keys.has("stations") && value.faults().count() == 0) {
      keys.refuse("its sources use no wind, so name the stations whose readings count");
    }
    return new ResponsePlan.Trigger(
        keys.optional("gust_m_s", limit -> limit.number(Range.positiveUpTo(100))).orElse(0.0),
        leastPm10Kg(keys),
        names(keys, "downwind", receptors).orElse(List.of()),
        counted.stream().map(Source::id).toList(),
        names(keys, "stations", stationIds).orElse(usualStations.stream().distinct().toList()),
        dustLimit(keys));
  }

  private ResponsePlan.@Nullable DustLimit dustLimit(YamlMapping keys) {
    if (!keys.has("pm10_ug_m3")) {
      DUST_KEYS.forEach(key -> keys.find(key).ifPresent(value -> value.refuse("needs pm10_ug_m3")));
      return null;
    }
    boolean isMeasured = keys.optional("measured", YamlValue::yesOrNo).orElse(false);
    List<String> able =
        places.receptors().entrySet().stream()
            .filter(receptor -> !isMeasured || receptor.getValue().monitor() != null)
            .map(Map.Entry::getKey)
            .toList();
    List<String> named = names(keys, "receptors", receptors).orElse(able);
    if (keys.whole().faults().count() == 0 && (named.isEmpty() || !able.containsAll(named))) {
      keys.refuse(
          "pm10_ug_m3 counts only at receptors that have "
              + (isMeasured ? "a monitor" : "a place (at)"));
    } else if (keys.whole().faults().count() == 0 && places.sources().isEmpty()) {
      keys.refuse("pm10_ug_m3 needs a source that has a place");
    }
    return new ResponsePlan.DustLimit(
        keys.optional("pm10_ug_m3", limit -> limit.number(Range.positiveUpTo(1e6))).orElse(0.0),
        keys.optional(
                "mean_of", mean -> Choices.parse(List.of("1h", "24h"), word -> word, mean.text()))
            .filter("24h"::equals)
            .isPresent(),
        isMeasured,
        named);
  }

  private static Optional<List<String>> names(
      YamlMapping keys, String key, Collection<String> known) {
    return keys.optional(
        key,
        value ->
            limited(value.oneOrMore(), 1000, "names").stream()
                .map(each -> known(each.id(), known))
                .distinct()
                .toList());
  }

  private static String known(String name, Collection<String> known) {
    if (!known.contains(name)) {
      throw new IllegalArgumentException(
          "the site has no '"
              + name
              + (known.isEmpty() ? "', nor any other" : "'; " + Choices.hint(name, known)));
    }
    return name;
  }

  private static List<String> actions(YamlValue value) {
    List<String> actions = new ArrayList<>();
    for (YamlValue each : limited(value.oneOrMore(), MOST_ACTIONS, "actions")) {
      if (each.isMapping()) {
        each.refuse("an action that holds a colon needs quotes");
      } else {
        each.attempt(text -> Names.action(text.text().replaceAll("\\s+", " ")))
            .ifPresent(actions::add);
      }
    }
    if (Set.copyOf(actions).size() < actions.size()) {
      throw new IllegalArgumentException("has the same action twice");
    }
    return List.copyOf(actions);
  }

  private static long closesAfterMs(YamlValue value) {
    if (value.step().typicalMs() > LONGEST_CLOSES_AFTER_MS) {
      throw new IllegalArgumentException("may be at most 6h for a level");
    }
    return value.step().typicalMs();
  }

  private static List<LocalTime> shiftStarts(YamlValue value) {
    List<LocalTime> starts =
        limited(value.oneOrMore(), 24, "times").stream()
            .map(SiteReader::timeOfDay)
            .distinct()
            .sorted()
            .toList();
    if (starts.stream().anyMatch(start -> start.getMinute() != 0)) {
      throw new IllegalArgumentException(
          "must be on the hour, since emissions are booked by the hour");
    }
    return starts;
  }

  private static List<YamlValue> limited(List<YamlValue> items, int most, String what) {
    if (items.isEmpty() || items.size() > most) {
      throw new IllegalArgumentException("must have 1 to " + most + " " + what);
    }
    return items;
  }
}
