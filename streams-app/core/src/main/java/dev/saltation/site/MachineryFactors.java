package dev.saltation.site;

import static dev.saltation.site.SourceKeys.AGE;
import static dev.saltation.site.SourceKeys.BASE_FACTOR;
import static dev.saltation.site.SourceKeys.DETERIORATION;
import static dev.saltation.site.SourceKeys.GUIDE;
import static dev.saltation.site.SourceKeys.LIFE;
import static dev.saltation.site.SourceKeys.LOAD;
import static dev.saltation.site.SourceKeys.POWER;
import static dev.saltation.site.SourceKeys.STAGE;
import static dev.saltation.site.SourceKeys.TRANSIENT;

import dev.saltation.input.Numbers;
import dev.saltation.method.ActivityFactor;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out an off-road engine's exhaust for an hour, from stated factors and the guides' tables.
 */
final class MachineryFactors {
  /** The Guía 2020 takes these for every machine. */
  static final Map<Key<?>, Object> DEFAULTS_WITH_A_STAGE = Map.of(LOAD, 0.8, LIFE, 10.0);

  private static final String GUIDE_2012 = "2012";
  private static final double TRANSIENT_ABOVE_LOAD = 0.45;
  private static final FactorTable STAGES = FactorTable.load("machinery-stages");
  private static final FactorTable BASES = FactorTable.load("machinery-base");
  private static final FactorTable ADJUSTMENTS = FactorTable.load("machinery-adjustments");

  private final Settings given;
  private final String stage;
  private final List<String> citations = new ArrayList<>();

  private MachineryFactors(Settings given) {
    this.given = given;
    stage = given.find(STAGE).orElse("");
  }

  /** The Stage that a Stage or a Tier names, however it is spaced. */
  static String stage(String written) {
    String word = squeezed(written).replaceFirst("^stage", "");
    return STAGES.rows().stream()
        .filter(
            row ->
                word.equals(squeezed(row.text("stage")))
                    || (!word.isEmpty() && word.equals(squeezed(row.text("tier")))))
        .map(row -> row.text("stage"))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + written
                        + "' is not one of "
                        + Stream.of("stage", "tier")
                            .flatMap(
                                heading -> STAGES.rows().stream().map(row -> row.text(heading)))
                            .filter(name -> !name.isEmpty())
                            .collect(Collectors.joining(", "))));
  }

  private static String squeezed(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }

  static ActivityFactor of(Settings given, Masses unstated) {
    if (!given.has(STAGE)
        && !isOfGuide2012(given)
        && !given.has(DETERIORATION)
        && !Formulas.withPm10(given, BASE_FACTOR).hasGas()
        && given.required(TRANSIENT) instanceof Double transientFactor) {
      return new ActivityFactor.Machinery(
          given.required(BASE_FACTOR).orElse(unstated),
          given.required(POWER),
          given.required(AGE),
          given.required(LIFE),
          given.required(LOAD),
          transientFactor);
    }
    return new MachineryFactors(given).byPollutant().orElse(unstated);
  }

  private static boolean isOfGuide2012(Settings given) {
    return given.find(GUIDE).filter(GUIDE_2012::equals).isPresent();
  }

  private ActivityFactor.Derived byPollutant() {
    for (Key<?> key : List.of(STAGE, AGE, LIFE, TRANSIENT, DETERIORATION)) {
      if (isOfGuide2012(given) && given.has(key)) {
        throw new IllegalArgumentException("the guide of 2012 takes no " + key.name());
      }
    }
    Expression power = given.input(POWER);
    Expression load = given.input(LOAD);
    Map<Pollutant, Expression> workings = new HashMap<>();
    for (Pollutant pollutant : Pollutant.values()) {
      double baseGKwh = baseGKwh(pollutant);
      if (!Double.isNaN(baseGKwh)) {
        Expression adjusted =
            isOfGuide2012(given)
                ? power.times(load)
                : power
                    .times(wear(pollutant))
                    .times(load)
                    .times(Expression.input(TRANSIENT.name(), transientFactor(pollutant)));
        workings.put(
            pollutant, adjusted.times(Expression.input(BASE_FACTOR.name(), baseGKwh)).over(1000));
      } else if (pollutant == Pollutant.PM10) {
        throw gap("base factor at " + Numbers.plain(power.value()) + " kW", BASE_FACTOR, pollutant);
      }
    }
    return ActivityFactor.Derived.of(workings, "h", citations, List.of());
  }

  private double baseGKwh(Pollutant pollutant) {
    double stated = given.find(BASE_FACTOR).orElse(Masses.UNKNOWN).stated(pollutant);
    return !Double.isNaN(stated)
        ? stated
        : cited(
            BASES.where("stage", stage).stream()
                .filter(
                    row ->
                        row.text("guide").equals(given.find(GUIDE).orElse("2020"))
                            && row.pollutant() == pollutant
                            && row.holdsPower(given.required(POWER))),
            "base_g_kwh");
  }

  private Expression wear(Pollutant pollutant) {
    Expression age = given.input(AGE).over(given.input(LIFE)).min(Expression.of(1));
    return Expression.of(1)
        .plus(
            Expression.input(DETERIORATION.name(), adjustment(DETERIORATION, pollutant, 0))
                .times(age));
  }

  private double transientFactor(Pollutant pollutant) {
    if (Double.isNaN(stated(TRANSIENT, pollutant))
        && !followsTheFuel(pollutant)
        && given.required(LOAD) <= TRANSIENT_ABOVE_LOAD) {
      throw gap("transient factor for a load of 0.45 or less", TRANSIENT, pollutant);
    }
    return adjustment(TRANSIENT, pollutant, 1);
  }

  /**
   * With no stage, the table gives each pollutant's highest deterioration, and no transient factor.
   */
  private double adjustment(Key<Object> key, Pollutant pollutant, double whereItHasNoEffect) {
    double value = stated(key, pollutant);
    if (!Double.isNaN(value)) {
      return value;
    }
    if (followsTheFuel(pollutant)) {
      return whereItHasNoEffect;
    }
    Pollutant listed = pollutant.isParticleSize() ? Pollutant.PM10 : pollutant;
    value =
        cited(
            ADJUSTMENTS.where("stage", stage).stream()
                .filter(row -> row.pollutant() == listed && row.text("factor").equals(key.name())),
            "value");
    if (Double.isNaN(value)) {
      throw gap(key.name().replace('_', ' '), key, pollutant);
    }
    return value;
  }

  /** The guide adjusts neither of these for an engine's age or for its changing load. */
  private static boolean followsTheFuel(Pollutant pollutant) {
    return pollutant == Pollutant.SO2 || pollutant == Pollutant.NH3;
  }

  private double stated(Key<Object> key, Pollutant pollutant) {
    Object value = given.find(key).orElse(Double.NaN);
    if (value instanceof Masses each) {
      return pollutant.isParticleSize() && Double.isNaN(each.kg(pollutant))
          ? each.pm10Kg()
          : each.stated(pollutant);
    }
    return (Double) value;
  }

  private double cited(Stream<FactorTable.Row> rows, String heading) {
    Optional<FactorTable.Row> row = rows.findFirst();
    row.ifPresent(found -> citations.add(found.citation()));
    return row.map(found -> found.number(heading)).orElse(Double.NaN);
  }

  private IllegalArgumentException gap(String what, Key<?> key, Pollutant pollutant) {
    return new IllegalArgumentException(
        "the table has no %s for %s%s; give it as %s: {%s: VALUE}"
            .formatted(
                what,
                pollutant.id(),
                stage.isEmpty() ? "" : " in Stage " + stage,
                key.name(),
                pollutant.id()));
  }
}
