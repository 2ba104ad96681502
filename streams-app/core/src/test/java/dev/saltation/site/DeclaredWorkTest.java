package dev.saltation.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.calculator.Calculator;
import dev.saltation.calculator.Emissions;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.WindReading;
import dev.saltation.input.BadInputException;
import dev.saltation.ledger.Ledger;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.result.Figure;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.time.Moment;
import dev.saltation.time.Period;
import dev.saltation.time.Span;
import dev.saltation.time.Timeline;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work, traffic, wind and gases that the site file declares. */
class DeclaredWorkTest {
  private static final String YEAR = "active: {from: 2024-01-01, to: 2025-01-01}";
  private static final String FLEET =
      """
      vehicles: [{id: truck, tare_t: 12, load_t: 20, capacity_m3: 14}, {id: pickup, weight_t: 2.5}, {id: van}]
      routes:
      - {id: dam, one_way_km: 2, trips: [%s]}
      """;
  private static final String ROAD =
      "{id: it, method: unpaved-road, silt_pct: 12, traffic: {routes: dam}, " + YEAR + "}";
  private static final String MAST = "stations: [{id: mast, height_m: 10}]";

  private static Site site(String more, String... sources) {
    return SiteFile.parse(
        "site: a\ntimezone: America/Santiago\n"
            + more
            + "\nsources:\n- "
            + String.join("\n- ", sources),
        "site.yaml");
  }

  private static Figure total(Site site, Fact... facts) {
    return Calculator.calculate(site, List.of(facts)).total("it").orElseThrow();
  }

  private static long at(String local) {
    return Moment.parse(local, ZoneId.of("America/Santiago")).epochMs();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      volume_m3: 10000, bulking_pct: 20, density_t_m3: 1.8 | 900
      volume_m3: 10000, bulking_pct: 20, density_t_m3: 1.5 | 858
      volume_m3: 10000, bulking_pct: 20, rounding: nearest | 857
      volume_m3: 21, rounding: none                        | 1.5
      volume_m3: 21, rounding: nearest                     | 2
      mass_t: 41, times: {ships: 4, half: 0.5}             | 6
      volume_m3: 1000, density_t_m3: 2.2                   | 110
      round_trips: 2, per: day                             | 732
      round_trips: 3, per: month, from: 2024-10-01         | 9
      """)
  void tripsFollowFromVolumesAndLoads(String keys, double roundTrips) {
    Site site =
        site(
            FLEET.formatted("{vehicle: truck, " + keys + "}"),
            "{id: it, method: vehicle-exhaust, g_km: 1000, traffic: {}, " + YEAR + "}");

    assertThat(total(site).net().pm10Kg()).isCloseTo(roundTrips * 2 * 2, within(1e-8));
  }

  @Test
  void theFleetsWeightFollowsItsTripsAndChangesWithThem() {
    Site site =
        site(
            FLEET.formatted(
                "{vehicle: truck, round_trips: 1800, month: 2024-01}, {vehicle: pickup, round_trips: 600, month: 2024-01}, {vehicle: pickup, round_trips: 5, month: 2024-03}"),
            ROAD);

    Timeline<SourceParameters> parameters =
        site.sources().get("it").statedParameters(site.coefficients());

    assertThat(parameters.at(at("2024-01-15")).number("fleet_weight_t"))
        .isCloseTo(17.125, within(1e-12));
    assertThat(parameters.at(at("2024-03-15")).number("fleet_weight_t")).isEqualTo(2.5);
    assertThat(total(site).net().pm10Kg())
        .isCloseTo(
            0.2819
                * 1.5
                * 4
                * (2400 * Math.pow(17.125 / 2.72, 0.45) + 5 * Math.pow(2.5 / 2.72, 0.45)),
            within(1e-6));
  }

  @Test
  void machineHoursAndTheTablesGiveTheFilingsExamples() {
    String engine =
        "{id: it, method: machinery, power_kw: 150, stage: %s, age_years: 6, work: {%s}, "
            + YEAR
            + "}";

    assertThat(total(site("", engine.formatted("Tier 3", "quantity: 1000"))).net().pm10Kg())
        .isCloseTo(22.65, within(0.005));
    assertThat(
            total(
                    site(
                        "",
                        engine.formatted(
                            "Stage IIIA", "volume_m3: 10000, bulking_pct: 20, output_m3_h: 54.27")))
                .net()
                .pm10Kg())
        .isCloseTo(221.1 * 0.02265, within(0.002));
    assertThat(total(site("", engine.formatted("IIIA", "quantity: 1000"))).net().kg(Pollutant.NOX))
        .isCloseTo(150 * (1 + 0.008 * 0.6) * 0.8 * 1.04 * 3.24, within(1e-9));
  }

  @Test
  void aGeneratorsHoursBecomeFuel() {
    Site site =
        site(
            "",
            "{id: it, method: generator, engine: diesel, power_kw: 447, fuel_l_h: 100, fuel_density_kg_l: 0.8, work: {quantity: 10}, "
                + YEAR
                + "}");

    assertThat(total(site).net().kg(Pollutant.NOX)).isCloseTo(800 * 0.06274, within(1e-9));
  }

  @Test
  void aGeneratorsStatedFactorsFillAndOutrankItsTable() {
    Masses net =
        total(
                site(
                    "",
                    "{id: it, method: generator, engine: diesel, power_kw: 447, kg_per_fuel: {pm25: 0.001, co: 0.02}, work: {quantity: 800}, "
                        + YEAR
                        + "}"))
            .net();

    assertThat(
            Stream.of(Pollutant.PM25, Pollutant.CO, Pollutant.NOX).mapToDouble(net::kg).toArray())
        .containsExactly(new double[] {0.8, 16, 800 * 0.06274}, within(1e-9));
  }

  @Test
  void aYearlyQuantityIsThatOfEachYearLeapOrNot() {
    Site site =
        site(
            "",
            "{id: it, method: factor, kg_per_unit: 1, work: {quantity: 100, per: year, from: 2023-01-01, to: 2035-01-01}}");

    assertThat(Calculator.calculate(site, List.of()).by(Period.Kind.YEAR, "it").values())
        .hasSize(12)
        .allSatisfy(year -> assertThat(year.net().pm10Kg()).isCloseTo(100, within(1e-9)));
  }

  @Test
  void aDeclaredFrequencyEmitsEvenlyWithNoStationAndHasNoCoverage() {
    Figure figure =
        total(
            site(
                "",
                "{id: it, method: silt-wind, area_m2: 816, silt_pct: 1.1, wind_frequency_pct: 5, k: 0.95, active: {from: 2023-01-01, to: 2024-01-01}}"));

    assertThat(figure.net().pm10Kg())
        .isCloseTo(0.95 * (1.1 / 1.5) * (5 / 15.0) * 0.0816 * 365, within(1e-9));
    assertThat(figure.coveragePct()).isNull();
  }

  @Test
  void stationNoneIgnoresTheSitesWeatherUnlessAStationHasThatId() {
    String belt =
        "{id: it, method: transfer, moisture_pct: 2, wind_m_s: 2.2, station: none, work: {quantity: 1000, from: 2024-01-01, to: '2024-01-01T01:00'}}";
    long stampMs = at("2024-01-01T01:00");

    assertThat(
            total(site(MAST, belt), new WindReading("mast", stampMs, 3600, 4.4, 9, 0))
                .net()
                .pm10Kg())
        .isCloseTo(0.56, within(1e-12));
    assertThat(
            total(
                    site(MAST.replace("mast", "none"), belt),
                    new WindReading("none", stampMs, 3600, 4.4, 9, 0))
                .net()
                .pm10Kg())
        .isCloseTo(0.56 * Math.pow(2, 1.3), within(1e-12));
  }

  @Test
  void aControlReducesOnlyTheGasesThatItNames() {
    Masses net =
        total(
                site(
                    MAST,
                    "{id: it, method: factor, kg_per_unit: {pm10: 1, nox: 10, hc: 2}, work: {quantity: 1}, "
                        + YEAR
                        + ", controls: [{name: filter, efficiency_pct: 50}, {name: scr, gas_efficiency_pct: {nox: 80}}]}"),
                new RainReading("mast", at("2024-01-01T01:00"), 3600, 9, false))
            .net();

    assertThat(net.pm10Kg()).isCloseTo(0.5, within(1e-9));
    assertThat(net.kg(Pollutant.NOX)).isCloseTo(2, within(1e-9));
    assertThat(net.kg(Pollutant.VOC)).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      method: factor, kg_per_unit: 1                                    | 1          | 0
      method: factor, kg_per_unit: 1, combustion: true                  | 1          | 0
      method: factor, kg_per_unit: 1, combustion: true                  | {pm10: 1, nox: 1} | NaN
      method: factor, kg_per_unit: 1                                    | {pm10: 1, nox: 1} | 0
      method: factor, kg_per_unit: {pm10: 1, nox: 1}                    | 1          | NaN
      method: factor, kg_per_unit: {pm10: 1, nox: 1}, combustion: false | 1          | 0
      method: vehicle-exhaust, g_km: 1                                  | {pm10: 1, nox: 1} | NaN
      """)
  void aMissingGasIsNotEstimatedOnlyForCombustionAtASiteWithGases(
      String keys, String otherFactor, double coKg) {
    Site site =
        site(
            "",
            "{id: it, " + keys + ", work: {quantity: 1}, " + YEAR + "}",
            "{id: other, method: factor, kg_per_unit: " + otherFactor + "}");

    assertThat(Double.valueOf(total(site).net().kg(Pollutant.CO))).isEqualTo(Double.valueOf(coKg));
  }

  @ParameterizedTest
  @CsvSource({
    "water_l_m2_day: 3.2, 70",
    "water_l_m2_day: 8, 70",
    "'natural_moisture_pct: 2, watered_moisture_pct: 3', 37.5",
    "'water_l_m2_day: 9, efficiency_pct: 5', 5"
  })
  void aWateringsEfficiencyIsWorkedOutUnlessItIsStated(String keys, double efficiencyPct) {
    assertThat(
            total(
                    site(
                        "",
                        "{id: it, method: factor, kg_per_unit: 1, work: {quantity: 100}, "
                            + YEAR
                            + ", controls: [{name: water, "
                            + keys
                            + "}]}"))
                .net()
                .pm10Kg())
        .isCloseTo(100 - efficiencyPct, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      method: machinery, power_kw: 600, stage: IIIA, age_years: 1 | no base factor at 600 kW for pm10 in Stage IIIA; give it as base_g_kwh
      method: machinery, power_kw: 99, stage: IV, age_years: 1, base_g_kwh: {nox: 1} | no transient factor for nox in Stage IV
      method: machinery, power_kw: 99, stage: II, age_years: 1, load_factor: 0.4 | for a load of 0.45 or less
      method: machinery, power_kw: 99, stage: VI, age_years: 1 | is not one of pre-I, I, II
      method: machinery, power_kw: 60, guide: 2012, load_factor: 1 | no base factor at 60 kW
      method: machinery, power_kw: 99, guide: 2012, load_factor: 1, age_years: 3 | takes no age_years
      method: generator, engine: diesel, power_kw: 9, fuel_l_h: 3 | fuel_density_kg_l is required
      method: vehicle-exhaust, vehicle_class: heavy-diesel-truck-3 | speed_km_h is required
      method: factor, kg_per_unit: {pm10: 1, hc: 1, voc: 1} | only one of them
      method: transfer, moisture_pct: 2, k: {nox: 1} | unknown key 'nox'
      method: factor, kg_per_unit: 1, controls: [{name: w, natural_moisture_pct: 2, watered_moisture_pct: 4}] | give moisture_curve
      method: factor, kg_per_unit: 1, controls: [{name: w, water_l_m2_day: 1}] | the table starts at
      method: topsoil, work: {area_m2: 5} | needs a start and an end
      method: topsoil, work: {area_m2: 5, from: 2024-01-01, to: 2124-01-01} | at most 50 years
      method: topsoil, work: {volume_m3: 5, depth_m: 1, density_t_m3: 2, month: 2024-01} | density_t_m3 has no part
      method: topsoil, phase: closure | no phase 'closure'
      method: topsoil, traffic: {} | only for roads
      method: unpaved-road, silt_pct: 9, traffic: {vehicles: truck}, changes: [{from: 2024-01-09, fleet_weight_t: 5}] | follows from the traffic
      method: generator, engine: diesel, power_kw: 9, fuel_density_kg_l: 0.8, work: {quantity: 1, month: 2024-01}, changes: [{from: 2024-01-09, unit: l}] | needs one unit
      method: unpaved-road, silt_pct: 9, traffic: {routes: dan} | did you mean 'dam'
      method: unpaved-road, silt_pct: 9, traffic: {vehicles: van} | vehicle 'van' needs weight_t
      method: silt-wind, area_m2: 1, silt_pct: 9 | station is required
      method: silt-wind, area_m2: 1, silt_pct: 9, wind_frequency_pct: 5 | needs a start and an end
      area_m2: 1, threshold_m_s: 1, disturbed: when-logged, station: none | needs measured wind
      """)
  void aGapOrASlipIsRefusedAtItsLine(String keys, String cause) {
    assertThatThrownBy(
            () ->
                site(
                    FLEET.formatted(
                        "{vehicle: van, round_trips: 1, month: 2024-01}, {vehicle: truck, round_trips: 1, month: 2024-01}"),
                    "{id: it, " + keys + "}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("site.yaml:8:")
        .hasMessageContaining(cause);
  }

  @Test
  void aSmallFileCannotAskForUnlimitedWork() {
    String[] longLived =
        IntStream.range(0, 41)
            .mapToObj(
                id ->
                    "{id: s"
                        + id
                        + ", method: topsoil, work: {area_m2: 1, from: 2000-01-01, to: 2050-01-01}}")
            .toArray(String[]::new);
    String trips =
        IntStream.range(0, 200)
            .mapToObj(
                day ->
                    "{vehicle: truck, round_trips: 1, from: %s, to: %s}"
                        .formatted(
                            LocalDate.of(2024, 1, 1).plusDays(day),
                            LocalDate.of(2024, 8, 1).plusDays(day)))
            .collect(Collectors.joining(", "));

    assertThatThrownBy(() -> site("", longLived)).hasMessageContaining("at most 2000 years");
    assertThatThrownBy(
            () -> site(FLEET.formatted(trips), ROAD, ROAD.replace("id: it", "id: other")))
        .hasMessageContaining("at most 50000 lines");
  }

  /** Whichever definitions came before, and wherever the ledger was closed. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void theResultsFollowOnlyFromTheLastDefinitionAndTheOtherFacts(int seed) {
    Random random = new Random(seed);
    List<SiteFact> facts = new ArrayList<>();
    for (int version = 0; version < 12; version++) {
      int day = 1 + random.nextInt(9);
      Fact fact =
          switch (version % 3) {
            case 0 ->
                new Definition(
                    site(
                        MAST,
                        "{id: it, method: unpaved-road, silt_pct: 9, fleet_weight_t: 20, work: {quantity: %d, per: day, from: 2024-04-0%d, to: 2024-04-12}}"
                            .formatted(version + 1, day),
                        "{id: engine, method: vehicle-exhaust, g_km: 1, work: {quantity: 5, month: 2024-04}}",
                        "{id: boiler, method: factor, kg_per_unit: %s}"
                            .formatted(random.nextBoolean() ? "1" : "{pm10: 1, nox: 1}")));
            case 1 -> new RainReading("mast", at("2024-04-0" + day + "T12:00"), 3600, 2, false);
            default -> Event.activity("it", new Span(at("2024-04-0" + day), at("2024-04-14")), 70);
          };
      facts.add(new SiteFact("a", fact, new Provenance("test", version, version)));
    }
    Emissions expected =
        Calculator.calculate(
            ((Definition) facts.get(9).fact()).site(), facts.stream().map(SiteFact::fact).toList());
    Collections.shuffle(facts, random);

    MemoryByteStore store = new MemoryByteStore();
    for (SiteFact sent : facts) {
      Ledger ledger = new Ledger(store, "a");
      ledger.receive(sent.fact(), sent.provenance());
      ledger.settle();
      ledger.save();
    }

    for (String source : List.of("it", "engine")) {
      assertThat(new Ledger(store, "a").totals(source, Period.Kind.DAY))
          .isNotEmpty()
          .isEqualTo(expected.by(Period.Kind.DAY, source));
    }
  }

  @Test
  void tripsThatFollowOthersMustNameJustOne() {
    String twice = "{name: ore, vehicle: truck, round_trips: 1}, ".repeat(2);
    assertThatThrownBy(
            () -> site(FLEET.formatted(twice + "{vehicle: truck, of: ore, share_pct: 5}"), ROAD))
        .hasMessageContaining("several earlier trips of this route have the name 'ore'");
  }

  @Test
  void aLaterFuelRateDoesNotTurnAGeneratorsFuelIntoHours() {
    String generator =
        "{id: it, method: generator, engine: diesel, power_kw: 80, work: {quantity: 1000}, " + YEAR;
    assertThat(
            total(
                    site(
                        "",
                        generator
                            + ", changes: [{from: 2024-06-01, fuel_l_h: 16, fuel_density_kg_l: 0.84}]}"))
                .net()
                .pm10Kg())
        .isCloseTo(total(site("", generator + "}")).net().pm10Kg(), within(1e-9));
  }

  @Test
  void aValueForOnePollutantLeavesThoseThatOneNumberStoodFor() {
    Site factor =
        site("", "{id: it, method: factor, kg_per_unit: 2, work: {quantity: 10}, " + YEAR + "}");
    WhatIf nox = WhatIf.parse("it.kg_per_unit.nox=3", factor);
    Masses tried = total(WhatIf.applyAll(List.of(nox), factor)).net();
    assertThat(tried.pm10Kg()).isCloseTo(20, within(1e-9));
    assertThat(tried.kg(Pollutant.NOX)).isCloseTo(30, within(1e-9));
    assertThat(nox.displaces("kg_per_unit")).isFalse();

    String machine =
        "{id: it, method: machinery, power_kw: 99, stage: II, age_years: 1, transient_factor: 3, work: {quantity: 10}, "
            + YEAR;
    Site plain = site("", machine + "}");
    for (Site other :
        List.of(
            site("", machine + ", changes: [{from: 2023-01-01, transient_factor: {nox: 1}}]}"),
            WhatIf.applyAll(List.of(WhatIf.parse("it.transient_factor.nox=1", plain)), plain))) {
      assertThat(total(other).net().pm10Kg()).isCloseTo(total(plain).net().pm10Kg(), within(1e-9));
      assertThat(3 * total(other).net().kg(Pollutant.NOX))
          .isCloseTo(total(plain).net().kg(Pollutant.NOX), within(1e-9));
    }
  }
}
