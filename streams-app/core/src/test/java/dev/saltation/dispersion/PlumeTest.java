package dev.saltation.dispersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saltation.method.LogLaw;
import dev.saltation.place.Plane;
import dev.saltation.place.Position;
import dev.saltation.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlumeTest {

  private static final Position O_NEILL = new Position(-98.57, 42.49);

  static List<Map<String, String>> rows(String file) throws IOException {
    List<String> lines = Files.readAllLines(Checkout.EXAMPLES.resolve("dispersion").resolve(file));
    List<String> names = List.of(lines.get(0).split(",", -1));
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                names.stream()
                    .collect(Collectors.toMap(name -> name, name -> cells[names.indexOf(name)])))
        .toList();
  }

  static List<Map<String, String>> hours() throws IOException {
    return rows("hourly.csv");
  }

  @ParameterizedTest
  @MethodSource("hours")
  void anHourEqualsScreen3sRoutines(Map<String, String> row) {
    ToDoubleFunction<String> number = name -> Double.parseDouble(row.get(name));
    List<Plane.Offset> corners =
        Stream.of(row.get("vertices_m").split(";", -1))
            .map(pair -> pair.split(" ", -1))
            .map(pair -> new Plane.Offset(Double.parseDouble(pair[0]), Double.parseDouble(pair[1])))
            .toList();
    double heightM = number.applyAsDouble("height_m");
    Emitter emitter =
        row.get("source").equals("area")
            ? new AreaEmitter(List.of(List.of(corners)), heightM)
            : new VolumeEmitter(
                corners.get(0),
                heightM,
                number.applyAsDouble("sigma_y0_m"),
                number.applyAsDouble("sigma_z0_m"));
    double rateGS =
        emitter instanceof AreaEmitter area
            ? area.areaM2() * number.applyAsDouble("rate_g_s_m2")
            : number.applyAsDouble("rate_g_s");
    Stability stability = Stability.valueOf(row.get("class"));
    Airflow air =
        new Airflow(
            stability,
            stability.windAtReleaseMS(
                number.applyAsDouble("wind_m_s"), number.applyAsDouble("anemometer_m"), heightM),
            number.applyAsDouble("wind_from_deg"),
            number.applyAsDouble("mixing_height_m"));

    double ugM3 =
        rateGS
            * emitter.ugM3PerGS(
                new Plane.Offset(
                    number.applyAsDouble("receptor_east_m"),
                    number.applyAsDouble("receptor_north_m")),
                number.applyAsDouble("receptor_height_m"),
                air);

    double expectedUgM3 = number.applyAsDouble("conc_ug_m3");
    assertThat(ugM3)
        .isCloseTo(
            expectedUgM3,
            within(expectedUgM3 * number.applyAsDouble("tolerance_pct") / 100 + 0.01));
  }

  @ParameterizedTest
  @CsvSource({"2, 0.72, -0.23", "10, 0.71, 0.02"})
  void prairieGrassScoresAsTheManualSays(double windHeightM, double fac2, double bias)
      throws IOException {
    double observedSum = 0;
    double modelledSum = 0;
    int withinTwofold = 0;
    List<Map<String, String>> arcs = rows("prairie-grass.csv");
    for (Map<String, String> arc : arcs) {
      double wind10MS = Double.parseDouble(arc.get("wind_2m_m_s")) * LogLaw.ratio(2, 10, 0.006);
      StabilityClassifier sky =
          new StabilityClassifier(
              O_NEILL,
              OffsetDateTime.parse(arc.get("start")).plusMinutes(5).toInstant().toEpochMilli());
      assertThat(sky.byTurner(wind10MS).name())
          .as("run " + arc.get("run"))
          .isEqualTo(arc.get("turner_class"));
      if (!arc.get("sigma_theta_deg").isEmpty()) {
        assertThat(
                sky.bySigmaTheta(Double.parseDouble(arc.get("sigma_theta_deg")), wind10MS, 2, 0.006)
                    .name())
            .as("run " + arc.get("run"))
            .isEqualTo(arc.get("sigma_theta_class"));
      }
      double modelled =
          Double.parseDouble(arc.get("rate_g_s"))
              * new VolumeEmitter(Screening.CENTRE, 0.46, 0, 0)
                  .ugM3PerGS(
                      new Plane.Offset(0, Double.parseDouble(arc.get("arc_m"))),
                      1.5,
                      new Airflow(
                          sky.byTurner(wind10MS),
                          Math.max(1, wind10MS * LogLaw.ratio(10, windHeightM, 0.006)),
                          180,
                          Airflow.mechanicalLidM(wind10MS, 0.46)));
      double observed = Double.parseDouble(arc.get("observed_max_ug_m3"));
      observedSum += observed;
      modelledSum += modelled;
      withinTwofold += modelled >= observed / 2 && modelled <= 2 * observed ? 1 : 0;
    }

    assertThat(arcs).hasSize(330);
    assertThat(withinTwofold / 330.0).isCloseTo(fac2, within(0.005));
    assertThat(2 * (observedSum - modelledSum) / (observedSum + modelledSum))
        .isCloseTo(bias, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"100, 34.459, 0.86974", "250, 32.093, 0.81066", "950, 32.093, 0.64403"})
  void aVolumesVirtualDistanceUsesTheRowThatItEndsIn(double downwindM, double a, double b) {
    // A spread of 6 m puts the point about 100 m upwind, which is past a row's end in the last two.
    assertThat(Stability.D.virtualDistanceZM(6, downwindM))
        .isCloseTo(1000 * Math.pow(6 / a, 1 / b), within(1e-9));
  }

  @Test
  void anAreaEqualsAPlainSumOverStrips() {
    Random random = new Random(1);
    int reached = 0;
    for (int trial = 0; trial < 150; trial++) {
      double radiusM = 20 * Math.pow(60, random.nextDouble());
      List<List<Plane.Offset>> rings =
          List.of(star(random, radiusM, 0.4), star(random, 0.15 * radiusM, 0.5));
      double heightM = random.nextBoolean() ? 0 : random.nextInt(30);
      double fromDeg = 360 * random.nextDouble();
      Airflow air =
          new Airflow(
              List.of(Stability.values()).get(trial % 6), 3, fromDeg, 40 + random.nextInt(1500));
      double awayM = radiusM * Math.pow(100, random.nextDouble()) / 5;
      double towards = Math.toRadians(fromDeg + 180 + 12 * random.nextGaussian());
      Plane.Offset receptor =
          new Plane.Offset(awayM * Math.sin(towards), awayM * Math.cos(towards));
      AreaEmitter area = new AreaEmitter(List.of(rings), heightM);

      double expected = byStrips(rings, receptor, heightM, air);

      assertThat(area.ugM3PerGS(receptor, 2, air) * area.areaM2() / 1e6)
          .as("trial " + trial)
          .isCloseTo(expected, within(1e-3 * expected + 1e-7));
      reached += expected > 1e-3 ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(100);
  }

  @Test
  void aRoadThatDoublesBackKeepsItsMass() {
    Plane.Offset west = new Plane.Offset(-300, 0);
    Plane.Offset east = new Plane.Offset(300, 0);
    Airflow air = new Airflow(Stability.D, 5, 200, 1600);
    Plane.Offset receptor = new Plane.Offset(50, 4);

    assertThat(
            AreaEmitter.ofRoad(List.of(List.of(west, east, west)), 12, 0)
                .ugM3PerGS(receptor, 2, air))
        .isPositive()
        .isCloseTo(
            AreaEmitter.ofRoad(List.of(List.of(west, east)), 12, 0).ugM3PerGS(receptor, 2, air),
            withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"30, 80, 20", "80, 80, 20", "80, 20, 95", "150, 60, 40", "170, 60, 40"})
  void betweenTheGroundAndTheLidAPlumeEqualsItsCosineSeries(
      double sigmaZM, double releaseM, double receptorM) {
    double lidM = 100;
    double series = 1;
    for (int term = 1; term < 50; term++) {
      double perM = term * Math.PI / lidM;
      series +=
          2
              * Math.exp(-Math.pow(perM * sigmaZM, 2) / 2)
              * Math.cos(perM * releaseM)
              * Math.cos(perM * receptorM);
    }

    assertThat(
            new Airflow(Stability.C, 3, 270, lidM)
                .verticalDensityPerM(sigmaZM, releaseM, receptorM))
        .isCloseTo(series / lidM, withinPercentage(0.01));
  }

  @Test
  void theLidStaysAboveAHighRelease() {
    assertThat(Airflow.ofHour(Stability.C, 1, 270, 400).mixingHeightM()).isEqualTo(401);
  }

  @Test
  void aRoadsLegAndARectangleLieWhereTheyAreDrawn() {
    assertThat(
            AreaEmitter.ofRoad(
                    List.of(List.of(new Plane.Offset(10, 20), new Plane.Offset(70, 100))), 10, 0)
                .rings()
                .get(0))
        .containsExactlyInAnyOrder(
            new Plane.Offset(14, 17),
            new Plane.Offset(74, 97),
            new Plane.Offset(66, 103),
            new Plane.Offset(6, 23));
    assertThat(AreaEmitter.ofRectangle(new Plane.Offset(100, 50), 40, 10, 0).rings().get(0))
        .containsExactlyInAnyOrder(
            new Plane.Offset(80, 45),
            new Plane.Offset(120, 45),
            new Plane.Offset(120, 55),
            new Plane.Offset(80, 55));
  }

  @Test
  void aContourThatLeavesTheGridClosesAlongItsEdge() {
    Grid grid = new Grid(new Plane.Offset(100, 200), 10, 4, 3);
    grid.add(Plane.Offset::eastM);

    assertThat(grid.highestUgM3()).isEqualTo(130);
    assertThat(grid.northEast()).isEqualTo(new Plane.Offset(130, 220));
    assertThat(grid.contour(50).rings())
        .singleElement()
        .satisfies(
            ring ->
                assertThat(ring)
                    .contains(grid.southWest(), grid.northEast())
                    .allMatch(
                        at ->
                            at.eastM() == 100
                                || at.eastM() == 130
                                || at.northM() == 200
                                || at.northM() == 220));
  }

  @Test
  void aContourRingsEachPeakAtItsLevel() {
    Grid grid = new Grid(new Plane.Offset(-1000, -1000), 40, 76, 51);
    List<Plane.Offset> peaks = List.of(Screening.CENTRE, new Plane.Offset(1200, 0));
    peaks.forEach(peak -> grid.add(at -> 100 * Math.exp(-Math.pow(at.distanceM(peak) / 200, 2))));

    List<List<Plane.Offset>> rings = grid.contour(100 / Math.E).rings();

    assertThat(rings)
        .hasSize(2)
        .allSatisfy(
            ring -> {
              assertThat(ring.get(0)).isEqualTo(ring.get(ring.size() - 1));
              assertThat(ring)
                  .allSatisfy(
                      at ->
                          assertThat(peaks.stream().mapToDouble(at::distanceM).min().orElseThrow())
                              .isCloseTo(200, within(2.0)));
            });
    assertThat(grid.contour(101).rings()).isEmpty();
  }

  private static List<Plane.Offset> star(Random random, double radiusM, double leastShare) {
    int corners = 6 + random.nextInt(12);
    return IntStream.range(0, corners)
        .mapToObj(
            corner -> {
              double outM = radiusM * (leastShare + (1 - leastShare) * random.nextDouble());
              return new Plane.Offset(
                  outM * Math.sin(2 * Math.PI * corner / corners),
                  outM * Math.cos(2 * Math.PI * corner / corners));
            })
        .toList();
  }

  /**
   * Between each two corners, it pairs the edges' crossings of many thin strips across the wind.
   */
  private static double byStrips(
      List<List<Plane.Offset>> rings, Plane.Offset receptor, double heightM, Airflow air) {
    List<double[]> edges = new ArrayList<>();
    for (List<Plane.Offset> ring : rings) {
      for (int corner = 0; corner < ring.size(); corner++) {
        edges.add(
            Stream.of(ring.get(corner), ring.get((corner + 1) % ring.size()))
                .flatMapToDouble(
                    at ->
                        DoubleStream.of(
                            air.downwindM(
                                receptor.eastM() - at.eastM(), receptor.northM() - at.northM()),
                            air.crosswindM(
                                receptor.eastM() - at.eastM(), receptor.northM() - at.northM())))
                .toArray());
      }
    }
    double[] cuts =
        edges.stream().mapToDouble(edge -> Math.max(1.01, edge[0])).distinct().sorted().toArray();
    double sum = 0;
    for (int piece = 1; piece < cuts.length; piece++) {
      double logSpan = Math.log(cuts[piece] / cuts[piece - 1]);
      int strips = 100 + (int) (300 * logSpan);
      for (int strip = 0; strip < strips; strip++) {
        double x = cuts[piece - 1] * Math.exp(logSpan * (strip + 0.5) / strips);
        double[] ys =
            edges.stream()
                .filter(edge -> (edge[0] < x) != (edge[2] < x))
                .mapToDouble(
                    edge ->
                        (edge[1] + (edge[3] - edge[1]) * (x - edge[0]) / (edge[2] - edge[0]))
                            / air.stability().sigmaYM(x)
                            / Math.sqrt(2))
                .sorted()
                .toArray();
        for (int pair = 0; pair < ys.length; pair += 2) {
          sum +=
              Erf.erf(ys[pair], ys[pair + 1])
                  / 2
                  * air.verticalDensityPerM(air.stability().sigmaZM(x), heightM, 2)
                  * x
                  * logSpan
                  / strips;
        }
      }
    }
    return sum / air.speedMS();
  }
}
