package dev.saltation.method;

import static dev.saltation.method.Expression.input;
import static java.lang.StrictMath.pow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The emission of one unit of work, as Chile's Guía MMA 2020 takes it from AP-42. */
public sealed interface ActivityFactor extends Formula {
  /** The factor in an hour with this mean wind at 10 m, which only transfers depend on. */
  Masses perUnit(double wind10MS);

  /** Returns the unit of the activity's quantity. */
  String unit();

  /**
   * The arithmetic behind one pollutant of {@link #perUnit}, in kg. A transfer's is for the wind
   * that it assumes. Its value is NaN where the pollutant is not estimated.
   */
  default Expression working(Pollutant pollutant) {
    return input("kg_per_unit", perUnit(0).kg(pollutant));
  }

  /** The share of the emission that is left on a wet day. */
  default double leftWhenWet() {
    return 1;
  }

  /** Loading, unloading and drops, per tonne. */
  record Transfer(Masses k, double moisturePct, double assumedWindMS) implements ActivityFactor {
    public static final Masses K = new Masses(Double.NaN, 0.35, 0.053);

    @Override
    public String unit() {
      return "t";
    }

    @Override
    public Masses perUnit(double wind10MS) {
      return k.times(0.0016 * pow(wind10MS / 2.2, 1.3) / pow(moisturePct / 2, 1.4));
    }

    @Override
    public Expression working(Pollutant pollutant) {
      return input("k", k.kg(pollutant))
          .times(0.0016)
          .times(input("wind_m_s", assumedWindMS).over(2.2).power(1.3))
          .over(input("moisture_pct", moisturePct).over(2).power(1.4));
    }
  }

  /**
   * Excavating and compacting, per hour. A size's {@code k} multiplies the formula for PM15. With
   * no {@code k}, PM2.5 is a share of the formula for TSP, as the guide has it.
   */
  record Bulldozing(Masses k, double siltPct, double moisturePct) implements ActivityFactor {
    public static final Masses K = Masses.ofPm10(0.75);

    @Override
    public String unit() {
      return "h";
    }

    @Override
    public Masses perUnit(double wind10MS) {
      double pm25Kg = 0.105 * 2.6 * pow(siltPct, 1.2) / pow(moisturePct, 1.3);
      return k.times(0.45 * pow(siltPct, 1.5) / pow(moisturePct, 1.4))
          .orElse(new Masses(Double.NaN, Double.NaN, pm25Kg));
    }

    @Override
    public Expression working(Pollutant pollutant) {
      Expression silt = input("silt_pct", siltPct);
      Expression moisture = input("moisture_pct", moisturePct);
      return pollutant == Pollutant.PM25 && Double.isNaN(k.pm25Kg())
          ? Expression.of(0.105).times(2.6).times(silt.power(1.2)).over(moisture.power(1.3))
          : input("k", k.kg(pollutant))
              .times(0.45)
              .times(silt.power(1.5))
              .over(moisture.power(1.4));
    }
  }

  /** Stripping, per hectare. */
  record Topsoil() implements ActivityFactor {
    public static final Masses PER_KM = new Masses(Double.NaN, 5.7, 0.855);

    @Override
    public String unit() {
      return "ha";
    }

    @Override
    public Masses perUnit(double wind10MS) {
      return PER_KM.times(3.57);
    }

    @Override
    public Expression working(Pollutant pollutant) {
      return Expression.of(3.57).times(PER_KM.kg(pollutant));
    }
  }

  /** Heavy traffic on an industrial road, per vehicle-kilometre. */
  record UnpavedRoad(Masses k, double siltPct, double fleetWeightT, double referenceWeightT)
      implements ActivityFactor {
    public static final Masses K = new Masses(Double.NaN, 1.5, 0.15);

    @Override
    public String unit() {
      return "vehicle-km";
    }

    @Override
    public Masses perUnit(double wind10MS) {
      return k.times(
          281.9 * pow(siltPct / 12, 0.9) * pow(fleetWeightT / referenceWeightT, 0.45) / 1000);
    }

    @Override
    public Expression working(Pollutant pollutant) {
      return Expression.of(281.9)
          .times(input("k", k.kg(pollutant)))
          .times(input("silt_pct", siltPct).over(12).power(0.9))
          .times(
              input("fleet_weight_t", fleetWeightT)
                  .over(input("reference_weight_t", referenceWeightT))
                  .power(0.45))
          .over(1000);
    }

    @Override
    public double leftWhenWet() {
      return 0;
    }
  }

  /** Traffic on a paved road, per vehicle-kilometre. */
  record PavedRoad(Masses k, double siltLoadingGM2, double fleetWeightT) implements ActivityFactor {
    public static final Masses K = new Masses(Double.NaN, 0.62, 0.15);

    @Override
    public String unit() {
      return "vehicle-km";
    }

    @Override
    public Masses perUnit(double wind10MS) {
      return k.times(pow(siltLoadingGM2, 0.91) * pow(1.1023 * fleetWeightT, 1.02) / 1000);
    }

    @Override
    public Expression working(Pollutant pollutant) {
      return input("k", k.kg(pollutant))
          .times(input("silt_loading_g_m2", siltLoadingGM2).power(0.91))
          .times(Expression.of(1.1023).times(input("fleet_weight_t", fleetWeightT)).power(1.02))
          .over(1000);
    }

    @Override
    public double leftWhenWet() {
      return 0.75;
    }
  }

  /** The exhaust of an off-road engine, per hour. */
  record Machinery(
      Masses baseGKwh,
      double powerKw,
      double ageYears,
      double lifeYears,
      double loadFactor,
      double transientFactor)
      implements ActivityFactor {
    @Override
    public String unit() {
      return "h";
    }

    @Override
    public Masses perUnit(double wind10MS) {
      double wear = 1 + 0.473 * Math.min(ageYears / lifeYears, 1);
      return baseGKwh.times(powerKw * wear * loadFactor * transientFactor / 1000);
    }

    @Override
    public Expression working(Pollutant pollutant) {
      Expression age =
          input("age_years", ageYears).over(input("life_years", lifeYears)).min(Expression.of(1));
      return input("power_kw", powerKw)
          .times(Expression.of(1).plus(Expression.of(0.473).times(age)))
          .times(input("load_factor", loadFactor))
          .times(input("transient_factor", transientFactor))
          .times(input("base_g_kwh", baseGKwh.kg(pollutant)))
          .over(1000);
    }
  }

  /**
   * A factor that is worked out pollutant by pollutant, as from a table.
   *
   * @param citations where the tables' rows that it uses come from
   * @param doubts the keys of what is known to be doubtful about those rows
   */
  record Derived(
      Map<Pollutant, Expression> workings,
      Masses kgPerUnit,
      String unit,
      double leftWhenWet,
      List<String> citations,
      List<String> doubts)
      implements ActivityFactor {
    /** One that rain does not reduce. */
    public static Derived of(
        Map<Pollutant, Expression> workings,
        String unit,
        List<String> citations,
        List<String> doubts) {
      Map<Pollutant, Double> kg = new HashMap<>();
      workings.forEach((pollutant, working) -> kg.put(pollutant, working.value()));
      return new Derived(
          Map.copyOf(workings),
          Masses.of(kg),
          unit,
          1,
          citations.stream().distinct().toList(),
          doubts.stream().distinct().toList());
    }

    /** Dust that a wet day stops. The formula takes each particle size's {@code k}. */
    public static Derived ofDust(Masses k, UnaryOperator<Expression> formula, String unit) {
      Map<Pollutant, Expression> workings = new HashMap<>();
      Pollutant.PARTICLES.forEach(
          size -> workings.put(size, formula.apply(input("k", k.kg(size)))));
      return new Derived(
          Map.copyOf(workings),
          of(workings, unit, List.of(), List.of()).kgPerUnit,
          unit,
          0,
          List.of(),
          List.of());
    }

    /** Takes each pollutant that it lacks from the other masses. */
    public Derived orElse(Masses other) {
      return new Derived(workings, kgPerUnit.orElse(other), unit, leftWhenWet, citations, doubts);
    }

    @Override
    public Masses perUnit(double wind10MS) {
      return kgPerUnit;
    }

    @Override
    public Expression working(Pollutant pollutant) {
      return workings.getOrDefault(pollutant, Expression.of(kgPerUnit.kg(pollutant)));
    }
  }

  /** A factor that the site file gives outright. */
  record Given(Masses kgPerUnit, String unit) implements ActivityFactor {
    @Override
    public Masses perUnit(double wind10MS) {
      return kgPerUnit;
    }
  }
}
