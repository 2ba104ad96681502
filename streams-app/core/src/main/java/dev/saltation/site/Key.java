package dev.saltation.site;

import static java.util.Objects.requireNonNull;

import dev.saltation.input.Choices;
import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A key of the site file whose value may change on a date, and how to read that value. */
final class Key<T> {
  private final String name;
  private final Class<T> type;
  private final Function<YamlValue, T> reader;
  private final @Nullable Function<Double, T> numberReader;

  private Key(
      String name,
      Class<T> type,
      Function<YamlValue, T> reader,
      @Nullable Function<Double, T> numberReader) {
    this.name = name;
    this.type = type;
    this.reader = reader;
    this.numberReader = numberReader;
  }

  static <T> Key<T> of(String name, Class<T> type, Function<YamlValue, T> reader) {
    return new Key<>(name, type, reader, null);
  }

  static Key<Double> number(String name, Range range) {
    return new Key<>(name, Double.class, value -> value.number(range), range::check);
  }

  /** A number for each particle size, as {@code {pm10: 0.35, pm25: 0.053}}. One alone is PM10's. */
  static Key<Masses> bySize(String name, Range range) {
    return by(Pollutant.PARTICLES, name, range);
  }

  /** As {@link #bySize}, with the gases too. */
  static Key<Masses> byPollutant(String name, Range range) {
    return by(List.of(Pollutant.values()), name, range);
  }

  static Key<Masses> byGas(String name, Range range) {
    return of(name, Masses.class, value -> amounts(value, Pollutant.GASES, range));
  }

  /** A {@link Double} that holds for every pollutant, or {@link Masses} with a number for each. */
  static Key<Object> forAllOrByPollutant(String name, Range range) {
    return new Key<>(
        name,
        Object.class,
        value ->
            value.isMapping()
                ? amounts(value, List.of(Pollutant.values()), range)
                : (Object) value.number(range),
        range::check);
  }

  private static Key<Masses> by(List<Pollutant> pollutants, String name, Range range) {
    return new Key<>(
        name,
        Masses.class,
        value ->
            value.isMapping()
                ? amounts(value, pollutants, range)
                : Masses.ofPm10(value.number(range)),
        number -> Masses.ofPm10(range.check(number)));
  }

  static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    return of(name, type, value -> Choices.parse(type, value.text()));
  }

  /** All the keys that a mapping may have: these fixed ones, and those that may change. */
  static List<String> names(List<String> fixedKeys, List<Key<?>> keys) {
    return Stream.concat(fixedKeys.stream(), keys.stream().map(Key::name)).toList();
  }

  String name() {
    return name;
  }

  T read(YamlValue value) {
    return reader.apply(value);
  }

  T cast(Object value) {
    return type.cast(value);
  }

  /**
   * The pollutants that one number stands for; none unless the key also takes a number for each.
   */
  List<Pollutant> meantByOneNumber() {
    if (type == Object.class) {
      return List.of(Pollutant.values());
    }
    return type == Masses.class && takesNumber() ? List.of(Pollutant.PM10) : List.of();
  }

  /** Whether a parameter event, which carries one number, can set it. */
  boolean takesNumber() {
    return numberReader != null;
  }

  T ofNumber(double value) {
    return requireNonNull(numberReader).apply(value);
  }

  private static Masses amounts(YamlValue mapping, List<Pollutant> pollutants, Range range) {
    Map<String, Pollutant> byName = new LinkedHashMap<>();
    pollutants.forEach(pollutant -> byName.put(pollutant.id(), pollutant));
    if (pollutants.contains(Pollutant.VOC)) {
      byName.put("hc", Pollutant.VOC);
    }
    YamlMapping keys = mapping.mapping(List.copyOf(byName.keySet()));
    if (keys.has("hc") && keys.has("voc")) {
      throw new IllegalArgumentException("hc is another name for voc; give only one of them");
    }
    Map<Pollutant, Double> amounts = new HashMap<>();
    byName.forEach(
        (name, pollutant) ->
            keys.optional(name, value -> value.number(range))
                .ifPresent(amount -> amounts.put(pollutant, amount)));
    return Masses.of(amounts);
  }
}
