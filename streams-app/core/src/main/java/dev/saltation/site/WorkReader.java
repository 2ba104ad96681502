package dev.saltation.site;

import static dev.saltation.site.WorkKeys.VOLUME;

import dev.saltation.input.yaml.YamlMapping;
import dev.saltation.input.yaml.YamlValue;
import dev.saltation.method.Expression;
import dev.saltation.time.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a source's {@code work}, and works each quantity out in the unit of the source's method.
 */
record WorkReader(Phases phases, Span active, String unit) {
  private static final int MOST_ITEMS = 200;
  private static final Key<Double> QUANTITY = Key.number("quantity", WorkKeys.AMOUNT);
  private static final Key<Double> OUTPUT = Key.number("output_m3_h", Range.positiveUpTo(1e6));
  private static final Key<Double> DEPTH = Key.number("depth_m", Range.positiveUpTo(100));
  private static final Key<Double> AREA = Key.number("area_m2", WorkKeys.AMOUNT);
  private static final List<Key<?>> NUMBERS =
      List.of(QUANTITY, VOLUME, WorkKeys.BULKING, WorkKeys.DENSITY, OUTPUT, DEPTH, AREA);
  private static final List<Key<?>> KEYS =
      Stream.concat(NUMBERS.stream(), Stream.of(WorkKeys.PER)).toList();
  private static final List<String> NAMES =
      Key.names(
          Stream.concat(Stream.of("name", "times", "basis"), Phases.SPAN_KEYS.stream()).toList(),
          KEYS);

  List<DeclaredWork> read(YamlValue value) {
    return value.atMost(MOST_ITEMS).oneOrMore().stream()
        .flatMap(item -> item.attempt(this::item).flatMap(read -> read).stream())
        .toList();
  }

  private Optional<DeclaredWork> item(YamlValue value) {
    int faultsBefore = value.faults().count();
    YamlMapping keys = value.mapping(NAMES);
    Settings given = Settings.read(keys, KEYS);
    Span span = phases.spanOf(keys, active);
    if (value.faults().count() > faultsBefore) {
      return Optional.empty();
    }
    Expression quantity = WorkKeys.multiplied(quantity(given), keys);
    WorkKeys.refuseUnused(keys, NUMBERS, quantity);
    return Optional.of(
        new DeclaredWork(
            WorkKeys.text(keys, "name"),
            Phases.closed(span),
            quantity.named("quantity"),
            WorkKeys.per(given),
            WorkKeys.text(keys, "basis")));
  }

  private Expression quantity(Settings given) {
    if (given.has(QUANTITY)) {
      return given.input(QUANTITY);
    }
    if (unit.equals("ha") && given.has(AREA)) {
      return given.input(AREA).over(10_000);
    }
    if (given.has(VOLUME)) {
      switch (unit) {
        case "t" -> {
          return WorkKeys.massT(given);
        }
        case "h" -> {
          return WorkKeys.looseVolumeM3(given).over(given.input(OUTPUT));
        }
        case "ha" -> {
          return given.input(VOLUME).over(given.input(DEPTH)).over(10_000);
        }
        case "m3" -> {
          return WorkKeys.looseVolumeM3(given);
        }
        default -> {}
      }
    }
    throw new IllegalArgumentException(
        "give quantity, in "
            + unit
            + switch (unit) {
              case "t" -> ", or volume_m3 and density_t_m3";
              case "h" -> ", or volume_m3 and output_m3_h";
              case "ha" -> ", or area_m2, or volume_m3 and depth_m";
              case "vehicle-km" -> ", or give the source traffic in place of work";
              default -> "";
            });
  }
}
