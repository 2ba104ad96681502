package dev.saltation.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saltation.calculator.Calculator;
import dev.saltation.method.Expression;
import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.testing.Checkout;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each row of the examples' gases.csv and watering.csv, stated in a site file and calculated. */
class PublishedRowsTest {
  private static final double KW_PER_HP = 0.7457;

  record Row(
      String formula,
      String quantity,
      Map<String, Double> inputs,
      String printed,
      String unit,
      double recomputed) {
    double get(String input) {
      return inputs.get(input);
    }

    /** Puts each input in place of its name between dollar signs. */
    String fill(String text) {
      return Pattern.compile("\\$(\\w+)\\$")
          .matcher(text)
          .replaceAll(name -> BigDecimal.valueOf(get(name.group(1))).toPlainString());
    }

    void assertGives(double value) {
      assertThat(value).isCloseTo(recomputed, withinPercentage(5e-4));
      assertThat(value)
          .isCloseTo(
              Double.parseDouble(printed),
              within(0.5 * Math.pow(10, -new BigDecimal(printed).scale())));
    }
  }

  static Stream<Row> gases() throws IOException {
    return rows("gases.csv");
  }

  static Stream<Row> watering() throws IOException {
    return rows("watering.csv");
  }

  private static Stream<Row> rows(String file) throws IOException {
    return Files.readAllLines(Checkout.EXAMPLES.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new Row(
                    cells[0],
                    cells[1],
                    Stream.of(cells[2].split(" ", -1))
                        .map(pair -> pair.split("=", -1))
                        .collect(
                            Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]))),
                    cells[3],
                    cells[4],
                    Double.parseDouble(cells[5])));
  }

  @ParameterizedTest
  @MethodSource("gases")
  void aGas(Row row) {
    String gas = row.quantity.toLowerCase(Locale.ROOT);
    String keys =
        switch (row.formula) {
          case "truck-speed" ->
              "method: vehicle-exhaust, vehicle_class: heavy-diesel-truck-3, speed_km_h: $kmh$, fuel_sulphur_ppm: 350";
          case "truck-power-law" ->
              "method: vehicle-exhaust, speed_km_h: $kmh$, g_km: {pm10: 0, GAS: $a$}, speed_exponent: {GAS: $b$}";
          case "per-km" -> "method: vehicle-exhaust, vehicle_class: truck-16-32t-euro-3";
          case "machinery-2012" ->
              "method: machinery, guide: 2012, power_kw: $kw$, load_factor: $load$";
          case "machinery-2020" ->
              "method: machinery, stage: II, power_kw: $kw$, age_years: 5, base_g_kwh: {GAS: $base_g_kwh$}";
          case "nonroad" ->
              "method: machinery, power_kw: %s, load_factor: $load$, age_years: $age_share$, life_years: 1, transient_factor: $transient$, deterioration_factor: {GAS: $a$}, base_g_kwh: {pm10: 0, GAS: %s}"
                  .formatted(row.get("hp") * KW_PER_HP, row.get("base_g_hph") / KW_PER_HP);
          case "generator-2020" -> "method: generator, engine: diesel, power_kw: 100";
          default -> throw new AssertionError(row.formula);
        };
    double quantity =
        Stream.of("km", "hours", "fuel_kg")
            .map(row.inputs::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(1.0);

    double kg =
        net(row.fill(keys.replace("GAS", gas)), quantity)
            .kg(Pollutant.withId(gas.replace("hc", "voc")));

    row.assertGives(row.unit.equals("g/km") ? 1000 * kg : row.unit.equals("t") ? kg / 1000 : kg);
  }

  @ParameterizedTest
  @MethodSource("watering")
  void aWatering(Row row) {
    String control =
        "method: factor, kg_per_unit: 1, controls: [{name: water, natural_moisture_pct: 3, watered_moisture_pct: 6, moisture_curve: %s}]";
    row.assertGives(
        switch (row.formula) {
          case "efficiency" ->
              100
                  - net(control.formatted(row.get("c") == 62 ? "el-turco" : "mejillones"), 100)
                      .pm10Kg();
          case "net" -> net(control.formatted("mejillones"), row.get("gross_kg")).pm10Kg();
          case "charge-mass" -> step(plan(row, "el-turco", 1), "wetting_m3_m2");
          case "charge-volume" -> step(plan(row, "mejillones", 1), "wetting_m3_m2");
          case "top-up" -> step(plan(row, "el-turco", 1), "top_up_m3_m2");
          case "day-turco" -> plan(row, "el-turco", row.get("passes")).dayM3().value();
          case "pass-mejillones" -> plan(row, "mejillones", 2).passM3().value();
          default -> throw new AssertionError(row.formula);
        });
  }

  @Test
  void everyRowOfEveryTableHasItsSource() throws IOException {
    try (Stream<Path> files =
        Files.list(Checkout.ROOT.resolve("streams-app/core/src/main/resources/factors"))) {
      assertThat(
              files
                  .map(file -> FactorTable.load(file.getFileName().toString().replace(".csv", "")))
                  .flatMap(table -> table.rows().stream()))
          .hasSizeGreaterThan(100)
          .allMatch(row -> !row.citation().isBlank());
    }
  }

  @ParameterizedTest
  @CsvSource({"5", "60", "120"})
  void everyVehicleClassEmitsAtEveryAllowedSpeed(int speedKmH) {
    for (FactorTable.Row row : VehicleFactors.TABLE.rows()) {
      String sulphur = row.text("form").equals("fuel") ? ", fuel_sulphur_ppm: 15" : "";
      assertThat(
              net(
                      "method: vehicle-exhaust, vehicle_class: %s, speed_km_h: %d%s"
                          .formatted(row.text("class"), speedKmH, sulphur),
                      1)
                  .kg(row.pollutant()))
          .as("%s", row)
          .isBetween(1e-7, 0.05);
    }
  }

  private static Masses net(String keys, double quantity) {
    Site site =
        SiteFile.parse(
            "{site: a, timezone: UTC, sources: [{id: it, %s, work: {quantity: %s, from: 2024-01-01, to: 2024-01-02}}]}"
                .formatted(keys, quantity),
            "row");
    return Calculator.calculate(site, List.of()).total("it").orElseThrow().net();
  }

  /** An input that the row lacks has no part in its result. */
  private static WateringPlan plan(Row row, String form, double passes) {
    Map<String, Double> inputs =
        new HashMap<>(
            Map.of(
                "area_m2",
                1.0,
                "density",
                1.0,
                "solids",
                1.0,
                "depth_m",
                1.0,
                "m0",
                1.0,
                "m1",
                1.0,
                "evap_mm",
                0.0,
                "per_hours",
                1.0,
                "infil_mm_h",
                0.0,
                "hours",
                1.0));
    inputs.putAll(row.inputs);
    inputs.compute("hours", (key, hours) -> form.equals("mejillones") ? hours * passes : hours);
    String text =
        """
        {site: a, timezone: UTC, sources: [], watering: {form: %s, passes_per_day: %s, hours_per_day: $hours$, density_t_m3: $density$,
         solids_density_t_m3: $solids$, depth_m: $depth_m$, natural_moisture_pct: $m0$, watered_moisture_pct: $m1$, evaporation_mm: $evap_mm$,
         evaporation_over_h: $per_hours$, infiltration_mm_h: $infil_mm_h$, surfaces: [{name: road, area_m2: $area_m2$}]}}""";
    return SiteFile.parse(
            new Row("", "", inputs, "", "", 0).fill(text.formatted(form, passes)), "row")
        .filing()
        .watering()
        .get(0);
  }

  private static double step(WateringPlan plan, String key) {
    return plan.dayM3()
        .parts()
        .filter(part -> part instanceof Expression.Named named && named.key().equals(key))
        .findFirst()
        .orElseThrow()
        .value();
  }
}
