package dev.saltation.site;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values stated for some keys, and where each comes from. */
public final class Settings {
  /**
   * @param input the same object wherever the number is used, so that a workbook has one cell for
   *     it
   */
  private record Stated(Object value, Parameter.Origin origin, @Nullable Expression input) {}

  static final Settings NONE = new Settings(Map.of(), Map.of());

  private final Map<Key<?>, Stated> values;
  private final Map<String, String> basisByKey;

  private Settings(Map<Key<?>, Stated> values, Map<String, String> basisByKey) {
    this.values = Map.copyOf(values);
    this.basisByKey = Map.copyOf(basisByKey);
  }

  static Settings of(Map<Key<?>, Object> values, Parameter.Origin origin) {
    Map<Key<?>, Stated> stated = new HashMap<>();
    values.forEach(
        (key, value) ->
            stated.put(
                key,
                new Stated(
                    value,
                    origin,
                    value instanceof Double number ? Expression.input(key.name(), number) : null)));
    return new Settings(stated, Map.of());
  }

  /** What a parameter event about a source states. */
  public static Settings ofSourceParameter(String name, double value) {
    return ofNumber(SourceKeys.ALL, name, value);
  }

  /** What a parameter event about a station states. */
  public static Settings ofStationParameter(String name, double value) {
    return ofNumber(StationParameters.KEYS, name, value);
  }

  private static Settings ofNumber(List<Key<?>> keys, String name, double value) {
    List<String> numeric = new ArrayList<>();
    for (Key<?> key : keys) {
      if (key.takesNumber()) {
        if (key.name().equals(name)) {
          return of(Map.of(key, key.ofNumber(value)), Parameter.Origin.EVENT);
        }
        numeric.add(key.name());
      }
    }
    throw new IllegalArgumentException(
        "unknown parameter '" + name + "'; " + Choices.hint(name, numeric));
  }

  /** With the user's notes on where the values come from. */
  public Settings withBasis(Map<String, String> notesByKey) {
    return new Settings(values, notesByKey);
  }

  <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(values.get(key)).map(stated -> key.cast(stated.value));
  }

  <T> T required(Key<T> key) {
    return find(key).orElseThrow(() -> new IllegalArgumentException(key.name() + " is required"));
  }

  /** A required number, as part of a calculation that is shown. */
  Expression input(Key<Double> key) {
    return Optional.ofNullable(values.get(key))
        .map(Stated::input)
        .orElseThrow(() -> new IllegalArgumentException(key.name() + " is required"));
  }

  boolean has(Key<?> key) {
    return values.containsKey(key);
  }

  /** Those of the keys that have a value, in the order given. */
  List<Parameter> list(List<Key<?>> keys) {
    List<Parameter> listed = new ArrayList<>();
    for (Key<?> key : keys) {
      Stated stated = values.get(key);
      if (stated != null) {
        listed.add(
            new Parameter(
                key.name(), stated.value, stated.origin, basisByKey.getOrDefault(key.name(), "")));
      }
    }
    return List.copyOf(listed);
  }

  Settings changedBy(Settings change) {
    Map<Key<?>, Stated> merged = new HashMap<>(values);
    Map<String, String> basis = new HashMap<>(basisByKey);
    if (SourceKeys.THRESHOLDS.stream().anyMatch(change::has)) {
      SourceKeys.THRESHOLDS.forEach(merged::remove);
    }
    change.values.forEach(
        (key, stated) -> {
          merged.merge(
              key,
              stated,
              (old, next) ->
                  new Stated(mergedValue(key, old.value, next.value), next.origin, next.input));
          // A note on the old value says nothing about the new one.
          basis.remove(key.name());
        });
    basis.putAll(change.basisByKey);
    return new Settings(merged, basis);
  }

  /** Controls merge name by name, and factors size by size. */
  private static Object mergedValue(Key<?> key, Object old, Object next) {
    if (old instanceof ControlSettings controls) {
      return controls.changedBy((ControlSettings) next);
    }
    if (!(next instanceof Masses sizes)) {
      return next;
    }
    return sizes.orElse(
        old instanceof Masses earlier
            ? earlier
            : Masses.of(
                key.meantByOneNumber().stream()
                    .collect(Collectors.toMap(pollutant -> pollutant, pollutant -> (Double) old))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings
        && values.equals(settings.values)
        && basisByKey.equals(settings.basisByKey);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  static Settings read(YamlMapping mapping, List<Key<?>> keys) {
    Map<Key<?>, Object> values = new HashMap<>();
    for (Key<?> key : keys) {
      mapping.optional(key.name(), key::read).ifPresent(value -> values.put(key, value));
    }
    return of(values, Parameter.Origin.SITE_FILE);
  }
}
