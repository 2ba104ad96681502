package dev.saltation.site;

import dev.saltation.input.Choices;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A key of the site file whose value may change on a date, and how to read that value. */
final class Key<T> {
  private final String name;
  private final Class<T> type;
  private final Function<Value, T> reader;
  private final @Nullable Range range;

  private Key(String name, Class<T> type, Function<Value, T> reader, @Nullable Range range) {
    this.name = name;
    this.type = type;
    this.reader = reader;
    this.range = range;
  }

  static <T> Key<T> of(String name, Class<T> type, Function<Value, T> reader) {
    return new Key<>(name, type, reader, null);
  }

  static Key<Double> number(String name, Range range) {
    return new Key<>(name, Double.class, value -> value.number(range), range);
  }

  static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    return of(name, type, value -> Choices.parse(type, value.text()));
  }

  String name() {
    return name;
  }

  T read(Value value) {
    return reader.apply(value);
  }

  T cast(Object value) {
    return type.cast(value);
  }

  /** The valid values, if the key holds a number. */
  @Nullable Range range() {
    return range;
  }
}
