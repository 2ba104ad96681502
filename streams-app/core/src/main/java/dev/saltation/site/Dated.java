package dev.saltation.site;

import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.time.Timeline;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Settings and their dated changes, as the file states them. */
public record Dated(Settings first, List<Change> changes) {

  /**
   * Reads settings and their dated changes, and checks that the combined settings are valid in
   * every period.
   *
   * @param implied the values that other keys give, which a stated value displaces
   */
  static <P> Dated read(
      YamlMapping keys,
      Settings implied,
      List<Key<?>> settingKeys,
      Function<Settings, P> parameters,
      int faultsBefore) {
    Map<Change, YamlMapping> changes = new LinkedHashMap<>();
    for (YamlMapping change :
        keys.optional(
                "changes",
                list ->
                    list.each(
                        item -> item.mapping(Key.names(List.of("from", "basis"), settingKeys))))
            .orElse(List.of())) {
      Settings changed = withBasis(change, settingKeys);
      change
          .required("from", YamlValue::moment)
          .ifPresent(from -> changes.put(new Change(from.epochMs(), changed), change));
    }
    Dated dated =
        new Dated(implied.changedBy(withBasis(keys, settingKeys)), List.copyOf(changes.keySet()));
    // After a faulty value the combined settings are not checked, since that would report the same
    // fault again.
    if (keys.whole().faults().count() == faultsBefore) {
      keys.whole()
          .attempt(
              whole ->
                  dated.resolve(
                      List.of(),
                      parameters,
                      (change, cause) -> changes.getOrDefault(change, keys).refuse(cause)));
    }
    return dated;
  }

  private static Settings withBasis(YamlMapping keys, List<Key<?>> settingKeys) {
    Map<String, String> basisByKey = new HashMap<>();
    keys.optional("basis", notes -> notes.mapping(Key.names(List.of(), settingKeys)))
        .ifPresent(
            notes ->
                notes
                    .entries()
                    .forEach(
                        (key, note) ->
                            note.attempt(YamlValue::text)
                                .ifPresent(text -> basisByKey.put(key, text))));
    return Settings.read(keys, settingKeys).withBasis(basisByKey);
  }

  /**
   * Applies the changes and events in time order, and skips any that would make the settings
   * invalid.
   */
  <P> Timeline<P> resolve(
      List<Change> events, Function<Settings, P> parameters, BiConsumer<Change, String> unfit) {
    ParameterHistory<P> history = new ParameterHistory<>(this, events, parameters);
    history.forEachUnfit(unfit);
    return history.timeline();
  }
}
