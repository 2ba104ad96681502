package dev.saltation.site;

import dev.saltation.input.Choices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values stated for some keys, before defaults and derivation. */
public final class Settings {
  private final Map<Key<?>, Object> values;

  Settings(Map<Key<?>, Object> values) {
    this.values = Map.copyOf(values);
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
      Range range = key.range();
      if (range != null) {
        if (key.name().equals(name)) {
          return new Settings(Map.of(key, range.check(value)));
        }
        numeric.add(key.name());
      }
    }
    throw new IllegalArgumentException(
        "unknown parameter '" + name + "'; " + Choices.hint(name, numeric));
  }

  <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(values.get(key)).map(key::cast);
  }

  <T> T required(Key<T> key) {
    return find(key).orElseThrow(() -> new IllegalArgumentException(key.name() + " is required"));
  }

  boolean has(Key<?> key) {
    return values.containsKey(key);
  }

  Settings changedBy(Settings change) {
    Map<Key<?>, Object> merged = new HashMap<>(values);
    if (SourceKeys.THRESHOLDS.stream().anyMatch(change::has)) {
      SourceKeys.THRESHOLDS.forEach(merged::remove);
    }
    merged.putAll(change.values);
    if (has(SourceKeys.CONTROLS) && change.has(SourceKeys.CONTROLS)) {
      merged.put(
          SourceKeys.CONTROLS,
          required(SourceKeys.CONTROLS).changedBy(change.required(SourceKeys.CONTROLS)));
    }
    return new Settings(merged);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }
}
