package dev.saltation.dispersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saltation.method.Masses;
import dev.saltation.method.Pollutant;
import dev.saltation.place.Plane;
import dev.saltation.result.Weather;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The town lies 1 km east of a crusher, and its first hour is a June night. */
class SiteModelTest {

  private static final String SITE =
      """
      site: rig
      timezone: America/Santiago
      crs: EPSG:32719
      elevation_m: 2300
      stations: [{id: west, height_m: 10}, {id: east, height_m: 10, stability: sigma-theta, starting_speed_m_s: 1}]
      sources:
        - {id: crusher, method: factor, kg_per_unit: 1, station: none, at: [500000, 7500000]}
        - {id: pad, station: east, area_m2: 100, threshold_m_s: 0.5, disturbed: {every: 1d}, at: [500000, 7500000]}
        - {id: nowhere, method: factor, kg_per_unit: 1, station: none}
      receptors: [{name: town, at: [501000, 7500000]}, {name: cabin, at: [500003, 7500000]}]
      """;

  private static final long MIDNIGHT_MS =
      OffsetDateTime.parse("2024-06-01T00:00-04:00").toInstant().toEpochMilli();

  private static final Span FIRST_HOUR = new Span(MIDNIGHT_MS, MIDNIGHT_MS + Millis.HOUR);

  private final SiteModel model = SiteModel.of(SiteFile.parse(SITE, "rig")).orElseThrow();

  @Test
  void aKilogramAnHourGivesTheTextbookPlume() {
    ReceptorHour town =
        at("town", Map.of("west", wind(8, 270)), Map.of("crusher", 3.6, "pad", 0.0));

    // Class D: σy = 69.70 m and σz = 32.44 m, 25 m and 17 m beyond a kilometre, for 1 g/s at 8 m/s.
    // The heights of the release and of the receptor take off 0.5%.
    assertThat(town.total().ugM3(Pollutant.PM10))
        .isCloseTo(0.995 * 1e6 / (Math.PI * 8 * 69.70 * 32.44), withinPercentage(0.1));
    assertThat(town.total().ugM3(Pollutant.NOX)).isNaN();
    assertThat(town.bySource().get("crusher").ugM3(Pollutant.PM25))
        .as("it has no estimate")
        .isNaN();
    assertThat(town.total().ugM3(Pollutant.PM25)).as("a lower bound").isZero();
    assertThat(model.toNormalM3()).isCloseTo(1.28, within(0.005));
    assertThat(
            at("town", Map.of("west", wind(8, 90)), Map.of("crusher", 3.6, "pad", 0.0))
                .total()
                .ugM3(Pollutant.PM10))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "5, 5, 1, 2, VALID, 0, 0",
    "0.4, 0.9, 1, 2, CALM, 3, 0",
    "NaN, NaN, 1, 2, MISSING, 0, 3",
    "5, 0.9, 2, 1, PARTIAL, 1, 0",
    "5, 0.9, 1, 2, CALM, 3, 0",
    "5, NaN, 1, NaN, PARTIAL, 0, 0",
    "5, NaN, 0, NaN, MISSING, 0, 0",
    "NaN, 5, 1, 2, VALID, 0, 0",
    "0.4, 0.9, 0, 0, CALM, 0, 0"
  })
  void anHourHasAFigureOnlyIfMostOfItsDustHadWind(
      double westMS,
      double eastMS,
      double crusherKg,
      double padKg,
      ModelledHour.State state,
      double calmKg,
      double missingKg) {
    ReceptorHour town =
        at(
            "town",
            Map.of("west", wind(westMS, 270), "east", wind(eastMS, 270)),
            Double.isNaN(padKg)
                ? Map.of("crusher", crusherKg)
                : Map.of("crusher", crusherKg, "pad", padKg));

    assertThat(town.modelled())
        .extracting(ModelledHour::state, ModelledHour::calmPm10Kg, ModelledHour::missingPm10Kg)
        .containsExactly(state, calmKg, missingKg);
    assertThat(Double.isNaN(town.total().ugM3(Pollutant.PM10)))
        .isEqualTo(state == ModelledHour.State.CALM || state == ModelledHour.State.MISSING);
  }

  @Test
  void aWindWithNoDirectionIsMissingAndWhatIsLeftOutIsNamed() {
    Map<String, Double> kg = Map.of("crusher", 1.0, "pad", 0.0, "nowhere", 1.0);

    assertThat(at("town", Map.of("west", wind(5, Double.NaN)), kg).modelled().state())
        .isEqualTo(ModelledHour.State.MISSING);
    assertThat(at("town", Map.of("west", wind(5, 270)), kg).leftOut()).containsExactly("nowhere");
    assertThat(at("cabin", Map.of("west", wind(5, 270)), kg).leftOut())
        .containsExactly("crusher", "nowhere");
  }

  @Test
  void aStartingSpeedIsAtTheAnemometersOwnHeight() {
    Site low =
        SiteFile.parse(SITE.replace("id: east, height_m: 10", "id: east, height_m: 2"), "rig");
    DoubleFunction<Stability> classAt =
        wind10MS ->
            new StationWinds(low, low.places().receptors().get("town").at())
                .during(new HourInputs(FIRST_HOUR, Map.of("east", wind(wind10MS, 270)), Map.of()))
                .get("east")
                .stability();

    // 1 m/s at 2 m is 1.269 m/s at 10 m.
    assertThat(classAt.apply(1.26)).isNull();
    assertThat(classAt.apply(1.27)).isEqualTo(Stability.F);
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "', height_m: 12', 6", "', height_m: 12, release_height_m: 9', 9"})
  void aPileReleasesAtHalfItsHeightUnlessAnotherIsStated(String keys, double heightM) {
    SiteModel piled =
        SiteModel.of(SiteFile.parse(SITE.replace("area_m2: 100", "area_m2: 100" + keys), "rig"))
            .orElseThrow();

    ModelledHour hour =
        piled.model(
            new HourInputs(
                FIRST_HOUR, Map.of("east", wind(8, 270)), Map.of("pad", Masses.ofPm10(1))));

    assertThat(hour.releases())
        .singleElement()
        .extracting(release -> release.emitter().releaseHeightM())
        .isEqualTo(heightM);
  }

  @Test
  void sigmaThetaIsAStationsChoiceAndFallsBackOnTurner() {
    Weather steady = new Weather(2, 3, 270, Double.NaN, 0, 0, 270, 5, null);
    Function<Weather, List<Stability>> classes =
        weather ->
            at("town", Map.of("west", weather, "east", weather), Map.of("crusher", 1.0, "pad", 1.0))
                .modelled()
                .releases()
                .stream()
                .map(release -> release.air().stability())
                .toList();

    assertThat(classes.apply(steady)).containsExactly(Stability.F, Stability.D);
    assertThat(classes.apply(wind(2, 270))).containsExactly(Stability.F, Stability.F);
  }

  @ParameterizedTest
  @CsvSource({
    "24, 0, 1",
    "20, 0, 1",
    "9, 15, 0.5",
    "9, 9, 0.5",
    "9, 8, NaN",
    "17, 0, NaN",
    "0, 24, NaN"
  })
  void aDayNeedsEighteenHoursAndDividesByAtLeastThat(int valid, int calm, double share) {
    List<ReceptorHour> hours =
        IntStream.range(0, 24)
            .mapToObj(
                hour ->
                    at(
                        "town",
                        Map.of(
                            "west",
                            wind(hour < valid ? 8 : hour < valid + calm ? 0 : Double.NaN, 270)),
                        Map.of("crusher", 1.0, "pad", 0.0)))
            .toList();
    double hourUgM3 = hours.get(0).total().ugM3(Pollutant.PM10);

    assertThat(ReceptorMean.of(Averaging.DAY, hours).modelled().ugM3(Pollutant.PM10) / hourUgM3)
        .isCloseTo(share, within(1e-12));
    assertThat(ReceptorMean.of(Averaging.VALID_HOURS, hours).modelled().ugM3(Pollutant.PM10))
        .isCloseTo(hourUgM3, within(1e-12));
  }

  @Test
  void aYearsStatisticsFollowChilesNorm() {
    NormSeries series = new NormSeries(model.site().air().norms().get(Pollutant.PM10));
    LocalDate.of(2021, 1, 1)
        .datesUntil(LocalDate.of(2024, 1, 1))
        .forEach(
            day -> {
              boolean isOut =
                  day.getYear() == 2021 && day.getMonthValue() == 1 && day.getDayOfMonth() > 23;
              IntStream.range(0, 24)
                  .forEach(
                      hour ->
                          series.add(
                              day,
                              isOut && hour > 16
                                  ? Double.NaN
                                  : day.getYear() == 2023
                                      ? day.getDayOfYear()
                                      : day.getMonthValue(),
                              false));
            });

    List<NormSeries.Statistics> years = series.years();

    assertThat(years.get(0))
        .extracting(NormSeries.Statistics::days, NormSeries.Statistics::months)
        .containsExactly(357, 11);
    assertThat(years.get(0).meanUgM3()).isCloseTo(7, within(1e-9));
    assertThat(years.get(1).threeYearUgM3()).isNaN();
    assertThat(years.get(2).percentileUgM3()).isCloseTo(358, within(1e-9));
    assertThat(years.get(2))
        .extracting(NormSeries.Statistics::hours, NormSeries.Statistics::highestHourUgM3)
        .containsExactly(8760, 365.0);
    assertThat(years.get(2).highestDayUgM3()).isCloseTo(365, within(1e-9));
    assertThat(years.get(2).daysAbove()).as("the days above 130").isEqualTo(235);
    assertThat(years.get(0).daysByLevel().values()).containsExactly(0, 0, 0);
    assertThat(years.get(2).threeYearUgM3())
        .isCloseTo((7 + 6.5 + years.get(2).meanUgM3()) / 3, within(1e-9));
    assertThat(years.get(2).daysByLevel())
        .containsExactly(entry("alerta", 50), entry("preemergencia", 100), entry("emergencia", 36));
  }

  @Test
  void aNormsDayCountsCalmHoursTowardsItsEighteen() {
    NormSeries series = new NormSeries(model.site().air().norms().get(Pollutant.PM10));
    IntStream.range(0, 24)
        .forEach(
            hour -> series.add(LocalDate.of(2024, 6, 1), hour < 9 ? 100 : Double.NaN, hour >= 15));

    assertThat(series.years().get(0).highestDayUgM3()).isCloseTo(50, within(1e-9));
  }

  @Test
  void aPeriodKeepsItsHighestHourItsSourcesAndTheDustThatHadNoWind() {
    Map<String, Weather> blowing = Map.of("west", wind(8, 270), "east", wind(8, 270));
    ReceptorHour strong = at("town", blowing, Map.of("crusher", 3.0, "pad", 30.0));
    ReceptorHour weak = at("town", blowing, Map.of("crusher", 1.0, "pad", 10.0));
    ReceptorHour calm =
        at("town", Map.of("west", wind(0, 270)), Map.of("crusher", 5.0, "pad", 0.0));
    ReceptorHour missing = at("town", Map.of(), Map.of("crusher", 7.0, "pad", 0.0));
    ReceptorHour partial = at("town", Map.of("west", wind(8, 270)), Map.of("crusher", 2.0));
    Function<List<ReceptorHour>, ReceptorMean> mean =
        hours -> ReceptorMean.of(Averaging.VALID_HOURS, hours);

    ReceptorMean all = mean.apply(List.of(weak, strong, weak, calm, missing));

    assertThat(all)
        .extracting(
            ReceptorMean::state,
            ReceptorMean::validHours,
            ReceptorMean::calmPm10Kg,
            ReceptorMean::missingPm10Kg,
            ReceptorMean::highestHourPm10UgM3)
        .containsExactly(
            ModelledHour.State.VALID, 3, 5.0, 7.0, strong.total().ugM3(Pollutant.PM10));
    assertThat(all.bySource()).extracting(Map.Entry::getKey).containsExactly("pad", "crusher");
    assertThat(all.bySource().get(0).getValue().ugM3(Pollutant.PM10))
        .isCloseTo(weak.bySource().get("pad").ugM3(Pollutant.PM10) * 5 / 3, withinPercentage(1e-9));
    assertThat(mean.apply(List.of(weak, partial)))
        .extracting(ReceptorMean::state, ReceptorMean::validHours)
        .containsExactly(ModelledHour.State.PARTIAL, 2);
    assertThat(mean.apply(List.of(calm)).state()).isEqualTo(ModelledHour.State.CALM);
    assertThat(mean.apply(List.of(calm, missing)).state()).isEqualTo(ModelledHour.State.MISSING);
  }

  @Test
  void theFieldOfManyHoursHasTheReceptorsMeanOnItsContour() {
    ConcentrationField field = new ConcentrationField(model);
    ReceptorMean mean = new ReceptorMean(Averaging.VALID_HOURS);
    for (int hour = 0; hour < 720; hour++) {
      ReceptorHour town =
          at(
              "town",
              Map.of("west", wind(2 + hour % 7, hour / 2.0), "east", wind(3, 90)),
              Map.of("crusher", 10.0 + hour % 90, "pad", 0.0));
      field.add(town.modelled());
      mean.add(town);
    }
    Plane.Offset town = model.receptors().get("town");

    assertThat(
            field
                .grid(Averaging.VALID_HOURS)
                .contour(mean.modelled().ugM3(Pollutant.PM10) * model.toNormalM3())
                .rings()
                .stream()
                .flatMap(List::stream)
                .mapToDouble(town::distanceM)
                .min()
                .orElseThrow())
        .isLessThan(30);
  }

  @Test
  void theFieldOfAnHourHasTheReceptorsFigureOnItsContour() {
    ReceptorHour town =
        at("town", Map.of("west", wind(8, 270)), Map.of("crusher", 100.0, "pad", 0.0));
    ConcentrationField field = new ConcentrationField(model);
    field.add(town.modelled());

    Plane.Offset tip =
        field
            .grid(Averaging.VALID_HOURS)
            .contour(town.total().ugM3(Pollutant.PM10) * model.toNormalM3())
            .rings()
            .stream()
            .flatMap(List::stream)
            .max(Comparator.comparingDouble(Plane.Offset::eastM))
            .orElseThrow();

    assertThat(
            model
                .plane()
                .positionOf(tip)
                .distanceM(model.site().places().receptors().get("town").at()))
        .isLessThan(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "air_quality: {norms: {pm10: {day_ug_m3: 50}}} | name is required",
        "air_quality: {norms: {name: x, pm11: {}}} | unknown key 'pm11'",
        "air_quality: {norms: {name: x, pm10: {percentile: 0.98}}} | from 50 to 100",
        "air_quality: {norms: {name: x, pm10: {levels_ug_m3: {a: 5, b: 5}}}} | a value of its own",
        "air_quality: {temperature_c: 288} | from -50 to 50"
      })
  void faultySettingsAreRefused(String keys, String cause) {
    assertThatThrownBy(() -> SiteFile.parse(SITE + keys, "rig")).hasMessageContaining(cause);
  }

  private ReceptorHour at(
      String receptor, Map<String, Weather> stations, Map<String, Double> pm10Kg) {
    Map<String, Masses> sources = new HashMap<>();
    pm10Kg.forEach((source, kg) -> sources.put(source, Masses.ofPm10(kg)));
    return model.at(receptor, model.model(new HourInputs(FIRST_HOUR, stations, sources)));
  }

  private static Weather wind(double meanMS, double fromDeg) {
    return new Weather(meanMS, Double.NaN, Double.NaN, Double.NaN, 0, 0, fromDeg, Double.NaN, null);
  }
}
