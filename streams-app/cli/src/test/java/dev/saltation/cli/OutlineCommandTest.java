package dev.saltation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.place.Route;
import dev.saltation.site.Places;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.Checkout;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlineCommandTest {
  private static final Path MAP = Checkout.EXAMPLES.resolve("places/map.kml");
  private static final Path SITE = Checkout.EXAMPLES.resolve("places/site.yaml");
  private static final String SQUARE =
      "-68.9,-22.3 -68.89,-22.3 -68.89,-22.31 -68.9,-22.31 -68.9,-22.3";

  /**
   * At 22.305° S, a hundredth of a degree is 1,030.39 m to the east and 1,107.35 m to the north.
   */
  private static final double SQUARE_M2 = 1030.39 * 1107.35;

  private static final String HEAD =
      "site: pit\ntimezone: America/Santiago\nstations: [{id: mast, height_m: 10}]\n";

  @TempDir Path folder;

  @Test
  void theExampleGetsItsPlacesAndKeepsItsOtherLines() throws IOException {
    Path site = Files.copy(SITE, folder.resolve("site.yaml"));
    String printed = Run.ok("outline", MAP, "--site", site);
    assertThat(site).hasSameTextualContentAs(SITE);

    Run.ok("outline", MAP, "--site", site, "--out", site);

    assertThat(site).hasContent(printed);
    assertThat(printed.lines()).containsSubsequence(Files.readAllLines(SITE));
    Places places = SiteFile.read(site).places();
    assertThat(places.stations()).containsOnlyKeys("mast");
    assertThat(places.receptors()).containsOnlyKeys("town");
    assertThat(places.outlineOf("beach").orElseThrow().holes()).isOne();
    assertThat(places.sources().get("haul-road").footprint()).isInstanceOf(Route.class);
    assertThat(Run.ok("outline", MAP, "--site", site)).as("a second time").isEqualTo(printed);
    assertThat(Run.ok("check", "--site", site)).contains("town is downwind in winds from");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sources: [{id: pad, threshold_m_s: 1, disturbed: {every: 1d}}]",
        "sources:\n- {name: 'Ñandú 🏔', id: pad,\n   threshold_m_s: 1, disturbed: when-logged,} # end",
        "sources:\n  - id: pad\n    threshold_m_s: 1 # sieved\n    disturbed:\n      every: 1d",
        "sources:\n  - outline:\n    - [1, 2]\n    - - 3\n      - 4\n    # kept\n    id: pad\n    threshold_m_s: 1\n    disturbed: when-logged",
        "sources: [{route: [[-68, -22], [-68.1, -22]], id: pad, threshold_m_s: 1, disturbed: when-logged}]",
        "crs: EPSG:24879\nsources: [{id: pad, threshold_m_s: 1, disturbed: when-logged}]"
      })
  void writesIntoEachStyleOfYaml(String sources) throws IOException {
    String text =
        Run.ok("outline", kml(area("PAD", SQUARE)), "--site", write("site.yaml", HEAD + sources));

    assertThat(SiteFile.parse(text, "new").places().outlineOf("pad").orElseThrow().areaM2())
        .isCloseTo(SQUARE_M2, withinPercentage(0.002));
    assertThat(text.split("#")).hasSameSizeAs(sources.split("#"));
  }

  @Test
  void aKmzAndAGeoJsonFileInMetresListAsTheKmlDoes() throws IOException {
    Path kmz = folder.resolve("map.kmz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(kmz))) {
      zip.putNextEntry(new ZipEntry("files/legend.kml"));
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(Files.readString(MAP).getBytes(UTF_8));
    }
    Path json =
        write(
            "map.json",
            """
            {"type": "Feature", "properties": {"Nombre": "=1+1"}, "geometry": {"type": "Polygon", "coordinates":
             [[[500000, 7531000], [500999.6, 7531000], [500999.6, 7531999.6], [500000, 7531999.6]]]}}""");

    assertThat(Run.ok("outline", kmz)).isEqualTo(Run.ok("outline", MAP)).contains("Tailings beach");
    assertThat(Run.ok("outline", json, "--crs", "EPSG:32719", "--format", "csv"))
        .startsWith(
            "name,kind,area_m2,length_m,longitude_deg,latitude_deg\n'=1+1,area,1000000,,-68.99");
    assertThat(Run.of("outline", json).err()).contains("name their system as crs");
  }

  @Test
  void checkWarnsWhereTheAreaAndTheOutlineDisagree() throws IOException {
    for (double share : new double[] {0.89, 0.91, 1.09, 1.11}) {
      Path site = site("area_m2: " + Math.round(share * SQUARE_M2) + ",");
      Run.ok("outline", kml(area("pad", SQUARE)), "--site", site, "--out", site);

      assertThat(Run.of("check", "--site", site).err().contains("but its outline encloses"))
          .isEqualTo(Math.abs(share - 1) > 0.1);
    }
  }

  @Test
  void aDenseOutlineFitsOnceItsPointsAreDropped() throws IOException {
    String circle =
        IntStream.range(0, 25_000)
            .mapToDouble(step -> 2 * Math.PI * step / 25_000)
            .mapToObj(
                angle ->
                    String.format(
                        Locale.ROOT,
                        "%.9f,%.9f",
                        -68.9 + 0.01 * Math.cos(angle),
                        -22.305 + 0.01 * Math.sin(angle)))
            .collect(Collectors.joining(" "));
    Path map = kml(area("pad", circle));

    assertThat(Run.of("outline", map, "--site", site("")).err()).contains("--tolerance-m");
    String text = Run.ok("outline", map, "--site", site(""), "--tolerance-m", "0.5");
    assertThat(SiteFile.parse(text, "new").places().outlineOf("pad").orElseThrow().areaM2())
        .isCloseTo(Math.PI * SQUARE_M2, withinPercentage(0.1));
  }

  @Test
  void featuresAreMatchedByHandAndMayMakeOneSource() throws IOException {
    Path map = kml(area("", SQUARE) + area("east", SQUARE.replace("-68.9,", "-68.88,")));
    assertThat(Run.of("outline", map, "--site", site("")).err())
        .contains("'#1', 'east'", "--match");

    String text =
        Run.ok("outline", map, "--site", site(""), "--match", "#1=pad", "--match", "east=pad");

    assertThat(SiteFile.parse(text, "new").places().outlineOf("pad").orElseThrow().areaM2())
        .isCloseTo(2 * SQUARE_M2, withinPercentage(0.002));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -22.3,-68.9 -22.3,-68.89 -22.31,-68.89 | EPSG:32719 | looks swapped
          -68.9,-22.3 -68.89,-22.3 -68.89,-22.31 | EPSG:32718 | it lies in UTM zone 19 south, which is EPSG:32719
          -68.9,-22.3 -68.89,-22.3 -68.9,-22.31 -68.89,-22.31 | EPSG:32719 | crosses or touches itself
          -68.9;-22.3 -68.89;-22.3 | EPSG:32719 | map.kml:1: '-68.9;-22.3' is no longitude,latitude
          """)
  void aFaultyFeatureChangesNothing(String ring, String crs, String message) throws IOException {
    String text = "crs: " + crs + "\n" + Files.readString(site(""));
    Path site = write("site.yaml", text);

    Run run = Run.of("outline", kml(area("pad", ring)), "--site", site, "--out", site);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(site).hasContent(text);
  }

  @Test
  void anEntityIsNeverExpanded() throws IOException {
    Path secret = write("secret.txt", "hunter2");
    Path map =
        write(
            "map.kml",
            "<!DOCTYPE kml [<!ENTITY x SYSTEM '"
                + secret.toUri()
                + "'>]><kml>"
                + area("&x;", SQUARE)
                + "</kml>");

    Run run = Run.of("outline", map);

    assertThat(run.err()).contains("not valid KML");
    assertThat(run.out() + run.err()).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "tummalapalle-tailings.kml, tailings, area_m2, 1793258",
    "ontario-census.kml, Gordon/Barrie Island, area_m2, 430557228",
    "ontario-census.kml, Shoal Lake 34B2, area_m2, 1721153",
    "ontario-roads.kmz, Arterial, length_m, 70256",
    "murcia-minas.geojson, '#1', area_m2, 600905"
  })
  void realFilesGiveTheirGeodesicSizes(String file, String name, String column, double size)
      throws IOException {
    Path map = Checkout.SHARED.resolve("outlines").resolve(file);
    assumeTrue(Files.exists(map));

    JsonNode rows = new ObjectMapper().readTree(Run.ok("outline", map, "--format", "json"));

    assertThat(rows.valueStream().filter(row -> row.path("name").asText().equals(name)))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.path(column).asDouble()).isCloseTo(size, withinPercentage(0.001)));
  }

  private Path site(String keys) throws IOException {
    return write(
        "site.yaml",
        HEAD + "sources: [{id: pad, " + keys + " threshold_m_s: 1, disturbed: when-logged}]\n");
  }

  private Path kml(String placemarks) throws IOException {
    return write("map.kml", "<kml><Document>" + placemarks + "</Document></kml>");
  }

  private static String area(String name, String ring) {
    return "<Placemark><name>%s</name><Polygon><outerBoundaryIs><LinearRing><coordinates>%s</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
        .formatted(name, ring);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
