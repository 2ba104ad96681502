package dev.saltation.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.input.BadInputException;
import dev.saltation.place.Position;
import dev.saltation.place.Route;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacesTest {
  private static final String BEACH =
      "[[507000, 7531000], [507600, 7531000], [507600, 7531400], [507000, 7531400]]";
  private static final String SITE =
      """
      site: north-pit
      timezone: America/Santiago
      crs: EPSG:32719
      elevation_m: 2300
      stations:
        - {id: mast, height_m: 10, at: [507169, 7531574]}
      sources:
        - {id: beach, outline: %s, threshold_m_s: 0.54, disturbed: {every: 1d}}
        - {id: pad, area_m2: 100, threshold_m_s: 0.54, disturbed: {every: 1d}}
        - {id: road, method: unpaved-road, silt_pct: 8.5, fleet_weight_t: 30, width_m: 12,
           route: [[507600, 7531000], [508900, 7530200]]}
      receptors:
        - {name: town, at: [509600, 7531200], within_deg: 10, monitor: mast}
      """
          .formatted(BEACH);

  /** Near its central meridian, UTM shrinks each length to 0.9996 of the ground's. */
  private static final double GRID_SCALE = 0.9996;

  @Test
  void aSourceTakesItsOutlinesAreaOnTheGround() {
    Site site = SiteFile.parse(SITE, "site");

    assertThat(parameters(site, "beach").areaM2())
        .isCloseTo(600 * 400 / (GRID_SCALE * GRID_SCALE), within(1.0));
    assertThat(parameters(site, "beach").listed().get(0).origin())
        .isEqualTo(Parameter.Origin.OUTLINE);
    assertThat(((Route) site.places().sources().get("road").footprint()).lengthM())
        .isCloseTo(Math.hypot(1300, 800) / GRID_SCALE, within(0.01));
  }

  @Test
  void aStatedAreaDisplacesTheOutlines() {
    Site site = SiteFile.parse(SITE.replace("id: beach,", "id: beach, area_m2: 5,"), "site");

    assertThat(parameters(site, "beach").areaM2()).isEqualTo(5);
  }

  @Test
  void aRingInsideAnotherIsAHoleAndOneInsideThatAnIsland() {
    String rings =
        List.of(square(507000, 400), square(507100, 200), square(507150, 100), square(507400, 10))
            .toString();

    assertThat(parameters(SiteFile.parse(SITE.replace(BEACH, rings), "site"), "beach").areaM2())
        .isCloseTo((160_000 - 40_000 + 10_000 + 100) / (GRID_SCALE * GRID_SCALE), within(1.0));
  }

  /** The last is the older datum of Chile's mining concessions, which lies about 400 m off. */
  @ParameterizedTest
  @CsvSource({"EPSG:32719, 0, 1", "EPSG:5361, 0, 1", "epsg:31979, 0, 1", "EPSG:24879, 380, 460"})
  void aGridsCentralMeridianLiesWhereItsDatumPutsIt(String crs, double leastM, double mostM) {
    // Integrating the meridian's curvature on WGS 84 puts 22° S at 2,433,800.5 m from the equator.
    String text =
        SITE.replace("EPSG:32719", crs)
            .replace(
                "[507169, 7531574]", "[500000, " + (10_000_000 - GRID_SCALE * 2_433_800.5) + "]");

    assertThat(
            SiteFile.parse(text, "site")
                .places()
                .stations()
                .get("mast")
                .distanceM(new Position(-69, -22)))
        .isBetween(leastM, mostM);
  }

  @Test
  void eachSourceSeesAReceptorFromItsOwnEdge() {
    Site site = SiteFile.parse(SITE, "site");

    // The town is 2,000 m east of the beach's near edge, which reaches 200 m to either side: 5.7°.
    assertThat(windsThatReach(site, "beach")).containsExactly(255, 285);
    // The pad has no place, so it looks from the middle of the sources, 300 m further south.
    assertThat(windsThatReach(site, "pad")).containsExactly(251, 270);
    assertThat(
            windsThatReach(
                SiteFile.parse(SITE.replace("within_deg", "bearing_deg: 180, within_deg"), "site"),
                "pad"))
        .containsExactly(0, 359);
  }

  @Test
  void aReceptorInsideAnOutlineIsAlwaysDownwind() {
    Site site = SiteFile.parse(SITE.replace("[509600, 7531200]", "[507500, 7531100]"), "site");

    assertThat(site.alerting().stormsOf("beach").receptors().get(0).withinDeg()).isEqualTo(180);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [507169, 7531574] | [7531574, 507169] | site:6: at: [7531574, 507169] is outside EPSG:32719, and looks swapped
          [507169, 7531574] | [-68.9, -22.3] | site:6: at: [-68.9, -22.3] looks like degrees
          [507169, 7531574] | [507169, 7531574, 2300] | site:6: at: a point is two numbers
          [507169, 7531574] | [1e999, 0] | site:6: at: [Infinity, 0] is outside
          [509600, 7531200] | [509600, 6531200] | km from the site's first place
          EPSG:32719 | EPSG:32619 | America/Santiago is in the other hemisphere
          EPSG:32719 | UTM 19S | site:3: crs: 'UTM 19S' is no EPSG code
          EPSG:32719 | EPSG:99999 | site:3: crs: EPSG:99999 is not among the known
          crs: EPSG:32719 | name: Pit | site:6: at: [507169, 7531574] is no longitude and latitude
          [507600, 7531400], [507000, 7531400] | [507000, 7531400], [507600, 7531400] | site:8: outline: crosses or touches itself
          , [507600, 7531400], [507000, 7531400] | , [507000, 7531000] | site:8: outline: a ring needs at least 3
          [508900, 7530200] | [507600, 7531000] | site:11: route: a line needs at least 2
          id: beach, | id: beach, route: [[507000, 7531000], [507600, 7531000]], | site:8: sources: give an outline or a route
          id: pad, | id: pad, width_m: 3, | site:9: width_m: needs route
          area_m2: 100, | name: Pad, | site:9: sources: area_m2 is required, or else an outline
          monitor: mast | monitor: mats | did you mean 'mast'?
          """)
  void aFaultyPlaceIsRefusedWithItsCause(String right, String wrong, String message) {
    assertThat(SITE).contains(right);

    assertThatThrownBy(() -> SiteFile.parse(SITE.replace(right, wrong), "site"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("site:8: sources: area_m2");
  }

  @ParameterizedTest
  @CsvSource({
    "America/Santiago, -68.9, -22.3",
    "America/Punta_Arenas, -72.9, -52.9",
    "America/Lima, -77.1, -9.5",
    "Australia/Perth, 121.5, -30.8",
    "Asia/Kolkata, 78.2, 14.3",
    "Asia/Shanghai, 87.6, 23.8",
    "UTC, -68.9, -22.3"
  })
  void degreesAreTakenInTheRightOrderAndRefusedInTheWrongOne(
      String zone, double longitudeDeg, double latitudeDeg) {
    String text =
        """
        site: pit
        timezone: %s
        stations: [{id: mast, height_m: 10, at: [%s, %s]}]
        sources: [{id: pad, area_m2: 1, threshold_m_s: 1, disturbed: when-logged}]
        """;

    assertThat(
            SiteFile.parse(text.formatted(zone, longitudeDeg, latitudeDeg), "site")
                .places()
                .stations())
        .containsEntry("mast", new Position(longitudeDeg, latitudeDeg));
    assertThatThrownBy(
            () -> SiteFile.parse(text.formatted(zone, latitudeDeg, longitudeDeg), "site"))
        .hasMessageContaining(
            "looks swapped: the longitude comes first, so write [%s, %s]",
            longitudeDeg, latitudeDeg);
  }

  @Test
  void aLoopInsideARingIsAHole() {
    String looped =
        BEACH.replace(
            "[507600, 7531000]",
            "[507300, 7531000], [507200, 7531100], [507400, 7531100], [507300, 7531000], [507600, 7531000]");

    assertThat(parameters(SiteFile.parse(SITE.replace(BEACH, looped), "site"), "beach").areaM2())
        .isCloseTo((240_000 - 10_000) / (GRID_SCALE * GRID_SCALE), within(1.0));
  }

  @Test
  void ringsThatCrossEachOtherAreRefused() {
    String rings = List.of(square(507000, 400), square(507300, 200)).toString();

    assertThatThrownBy(() -> SiteFile.parse(SITE.replace(BEACH, rings), "site"))
        .hasMessage("site:8: outline: rings 1 and 2 cross each other");
  }

  private static String square(int fromM, int sideM) {
    int southM = 7_024_000 + fromM;
    return "[[%1$d, %2$d], [%3$d, %2$d], [%3$d, %4$d], [%1$d, %4$d]]"
        .formatted(fromM, southM, fromM + sideM, southM + sideM);
  }

  /** The lowest and the highest whole direction. */
  private static List<Integer> windsThatReach(Site site, String source) {
    Alerting.Receptor town = site.alerting().stormsOf(source).receptors().get(0);
    List<Integer> winds = IntStream.range(0, 360).filter(town::isDownwindOf).boxed().toList();
    return List.of(winds.get(0), winds.get(winds.size() - 1));
  }

  private static SourceParameters parameters(Site site, String source) {
    return site.sources()
        .get(source)
        .parameters(site.coefficients(), List.of(), (change, cause) -> {})
        .at(0);
  }
}
