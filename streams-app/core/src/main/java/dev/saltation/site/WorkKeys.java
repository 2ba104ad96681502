package dev.saltation.site;

import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Expression;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that declared work and trips share, and the steps that both take. */
final class WorkKeys {
  /** What a quantity may be given for. */
  enum Per {
    DAY(ChronoUnit.DAYS),
    MONTH(ChronoUnit.MONTHS),
    YEAR(ChronoUnit.YEARS);

    final ChronoUnit unit;

    Per(ChronoUnit unit) {
      this.unit = unit;
    }
  }

  static final Range AMOUNT = Range.from(0, 1e12);
  static final Key<Double> VOLUME = Key.number("volume_m3", AMOUNT);
  static final Key<Double> BULKING = Key.number("bulking_pct", Range.from(0, 200));
  static final Key<Double> DENSITY = Key.number("density_t_m3", Range.positiveUpTo(25));
  static final Key<Per> PER = Key.choice("per", Per.class);

  private static final int MOST_MULTIPLIERS = 10;
  private static final double MOST_QUANTITY = 1e13;

  private WorkKeys() {}

  /** The volume as it is once dug up. */
  static Expression looseVolumeM3(Settings given) {
    return given.has(BULKING)
        ? given
            .input(VOLUME)
            .times(Expression.of(1).plus(given.input(BULKING).over(100)))
            .named("loose_volume_m3")
        : given.input(VOLUME);
  }

  static Expression massT(Settings given) {
    return given.input(VOLUME).times(given.input(DENSITY));
  }

  /** Applies {@code times}: one number, or several that each have the user's word for them. */
  static Expression multiplied(Expression quantity, YamlMapping keys) {
    Expression product =
        keys.optional("times", WorkKeys::multipliers).orElse(List.of()).stream()
            .reduce(quantity, Expression::times);
    if (!(product.value() <= MOST_QUANTITY)) {
      throw new IllegalArgumentException("works out at more than 1e13");
    }
    return product;
  }

  private static List<Expression> multipliers(YamlValue value) {
    if (!value.isMapping()) {
      return List.of(Expression.input("times", value.number(AMOUNT)));
    }
    if (value.entries().size() > MOST_MULTIPLIERS) {
      throw new IllegalArgumentException("may have at most " + MOST_MULTIPLIERS + " numbers");
    }
    return value.entries().values().stream()
        .flatMap(
            each ->
                each
                    .<Expression>attempt(
                        number ->
                            new Expression.Input("times", number.key(), number.number(AMOUNT)))
                    .stream())
        .toList();
  }

  /** Throws where the mapping has one of these keys and the quantity did not use it. */
  static void refuseUnused(YamlMapping keys, List<Key<?>> numbers, Expression quantity) {
    Set<String> used =
        ownParts(quantity)
            .filter(Expression.Input.class::isInstance)
            .map(input -> ((Expression.Input) input).key())
            .collect(Collectors.toSet());
    for (Key<?> key : numbers) {
      if (keys.has(key.name()) && !used.contains(key.name())) {
        throw new IllegalArgumentException(
            key.name() + " has no part in this quantity; leave it out");
      }
    }
  }

  /** Without those of the trips that a share follows. */
  private static Stream<Expression> ownParts(Expression part) {
    if (part instanceof Expression.Named named) {
      return named.key().equals("round_trips_followed")
          ? Stream.of()
          : ownParts(named.definition());
    }
    return part instanceof Expression.Operation operation
        ? operation.operands().stream().flatMap(WorkKeys::ownParts)
        : Stream.of(part);
  }

  static @Nullable ChronoUnit per(Settings given) {
    return given.find(PER).map(per -> per.unit).orElse(null);
  }

  static String text(YamlMapping keys, String key) {
    return keys.optional(key, YamlValue::text).orElse("");
  }
}
