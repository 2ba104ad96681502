package dev.saltation.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.demo.SimulatedStorm;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private static final String SITE =
      """
      site: pit
      timezone: America/Santiago
      stations:
        - {id: mast, height_m: 1.5}
      sources:
        - id: pad
          area_m2: 1000
          threshold_m_s: 0.43
          disturbed: {every: 1d}
      """;

  @TempDir Path folder;

  @Test
  void showsWhatWasDerivedAndWhereOthersWouldDeriveOtherwise() throws IOException {
    Run run =
        check(
            SITE
                + "    height_m: 5\n    controls: [{name: water, efficiency_pct: 50, lasts: 6h}]\n");

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "cone (height over radius 0.280)",
            "40% at 0.2, 48% at 0.6, 12% at 0.9",
            "0.43 m/s",
            "above 4.67 m/s at 10 m: a gust of 3.51 m/s at mast");
    assertThat(run.err()).contains("divide by the diameter (0.140)", "control 'water'");
  }

  @Test
  void listsEveryFaultAtOnceWithItsLine() throws IOException {
    Run run =
        check(
            SITE.replace("height_m", "heigth_m")
                .replace("1000", "-5")
                .replace("1d", "daily")
                .replace("Santiago", "Santigo"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains(
            "site.yaml:2: timezone: 'America/Santigo'",
            "site.yaml:4: unknown key 'heigth_m' in stations; did you mean 'height_m'?",
            "site.yaml:7: area_m2: -5 is out of range: it must be from 0 to",
            "site.yaml:9: every: 'daily' is no duration")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "material: scoria | 6 | only one of",
        "shape: oval | 6 | needs facing_deg",
        "shape: round | 10 | flat, cone, oval",
        "area_m2: 5 | 10 | given twice",
        "height_m: 1,5 | 10 | is no number",
        "height_m: [3] | 10 | not a list",
        "height_m: | 10 | has no value",
        "station: mats | 10 | did you mean 'mast'",
        "backup_station: mast | 10 | another station",
        "active: {from: 2024-02-01, to: 2024-01-01} | 10 | to must be after from",
        "active: {from: 01/02/2024} | 10 | is no time",
        "controls: [{name: a, efficiency_pct: 130}] | 10 | from 0 to 100",
        "controls: [{name: a, efficiency_pct: 30, fade: linear}] | 6 | needs lasts",
        "changes: [{from: 2024-01-01, sieve_pct: [[1, 2, 3, 4, 5, 85]]}] | 10 | give threshold_m_s",
        "changes: [{from: 2024-01-01, shape: cone, roughness_m: 0.03}] | 10 | ten roughness lengths",
        "name: {unclosed | 11 | not valid YAML"
      })
  void namesTheLineAndTheCause(String added, int line, String cause) throws IOException {
    Run run = check(SITE + "    " + added + "\n");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("site.yaml:" + line + ":", cause);
  }

  @Test
  void refusesWhatIsTooDeepTooLargeOrEmptyWithoutCrashing() throws IOException {
    assertThat(check("a: " + "[".repeat(50_000)).err()).contains("nested more than");
    assertThat(check(SITE + "#".repeat(600_000)).err()).contains("at most 512 KiB");
    assertThat(check("a: &a [1]\nb: [" + "*a,".repeat(2000) + "]").err()).contains("aliases");
    assertThat(check(SITE.replace("site: ", "site:\u00A0")).err())
        .contains("site.yaml:1: has a no-break space");
    assertThat(check("").err()).contains("is empty");
    assertThat(Run.of("check", "--site", folder.resolve("absent.yaml")).err())
        .contains("no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "ISO-8859-1"})
  void readsAFileAsEditorsSaveIt(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("site.yaml"),
            (SITE + "name: Peñón\n").replace("\n", "\r\n"),
            Charset.forName(charset));
    assertThat(Run.ok("check", "--site", file)).startsWith("Peñón (pit");
  }

  private Run check(String text) throws IOException {
    return Run.of("check", "--site", Files.writeString(folder.resolve("site.yaml"), text));
  }

  @Test
  void printsTheResponsePlanAsItIsUnderstood(@TempDir Path own) throws IOException {
    Path site = Files.writeString(own.resolve("site.yaml"), SimulatedStorm.SITE.text());

    assertThat(Run.ok("check", "--site", site))
        .contains(
            "Level Red, owned by Environmental manager",
            "when a gust reaches 16 m/s and Camp is downwind of erosion, by the readings of mast",
            "escalates after 2 min");
    assertThat(Run.of("check", "--site", site).err()).doesNotContain("outline encloses", "milder");

    Files.writeString(site, SimulatedStorm.SITE.text().replace("16, downwind: Camp", "11"));
    assertThat(Run.of("check", "--site", site).err())
        .contains("'Red' is raised at 11 m/s, before the milder 'Amber'");
  }
}
