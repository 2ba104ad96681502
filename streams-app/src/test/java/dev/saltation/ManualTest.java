package dev.saltation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.cli.Main;
import dev.saltation.site.SiteFile;
import dev.saltation.testing.Manual;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import picocli.CommandLine;

/** What the manual shows must be so. */
class ManualTest {
  private static final Path ROOT = Manual.ROOT;
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)[^)]*\\)");
  private static final String SMALLEST_SITE =
      """
      site: sample
      timezone: America/Santiago
      stations: [{id: mast, height_m: 10}]
      sources: [{id: pad, area_m2: 1, threshold_m_s: 1, disturbed: when-logged}]
      """;
  private static final Set<String> SITE_KEYS =
      Set.of(
          "site",
          "stations",
          "sources",
          "alerts",
          "receptors",
          "pm10_cap_t_per_year",
          "filing",
          "watering");

  static List<Manual.Call> calls() throws IOException {
    return Manual.calls();
  }

  static Stream<Manual.Sample> yamlSamples() throws IOException {
    return Manual.samples().stream().filter(sample -> sample.language().equals("yaml"));
  }

  @ParameterizedTest
  @MethodSource("calls")
  void everyCommandIsOneThatTheProgramTakes(Manual.Call call) {
    String[] args = call.args().toArray(String[]::new);
    CommandLine.ParseResult parsed = Main.parserFor(args).parseArgs(args);

    assertThat(
            parsed.hasSubcommand()
                || parsed.isUsageHelpRequested()
                || parsed.isVersionHelpRequested())
        .isTrue();
    assertThat(call.args())
        .filteredOn(word -> word.startsWith("examples/"))
        .allSatisfy(file -> assertThat(ROOT.resolve(file)).exists());
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (Path page : Manual.pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
    }
    assertThat(targets).isNotEmpty().allMatch(Files::exists);
  }

  /** A list is one of sources, and a few of a site's keys are put into the smallest site. */
  @ParameterizedTest
  @MethodSource("yamlSamples")
  void everySiteFileOrPartOfOneIsValid(Manual.Sample sample) {
    Load yaml = new Load(LoadSettings.builder().build());
    Object shown = yaml.loadFromString(sample.text());
    Map<?, ?> keys = shown instanceof Map<?, ?> map ? map : Map.of("sources", shown);
    if (Collections.disjoint(keys.keySet(), SITE_KEYS)) {
      // Another kind of file, such as the feeds file, has only to be YAML.
      assertThat(keys).isNotEmpty();
      return;
    }
    Map<Object, Object> site = new LinkedHashMap<>((Map<?, ?>) yaml.loadFromString(SMALLEST_SITE));
    site.putAll(keys);
    String text =
        keys.containsKey("site")
            ? sample.text()
            : new Dump(DumpSettings.builder().build()).dumpToString(site);

    assertThat(SiteFile.parse(text, sample.page().toString()).sources()).isNotEmpty();
  }

  @Test
  void theWorkedExampleGivesTheFiguresOnThePage() throws IOException {
    String table =
        Run.ok(
            "calc",
            "--site",
            ROOT.resolve("examples/worked/site.yaml"),
            "--readings",
            ROOT.resolve("examples/worked/readings.csv"),
            "--by",
            "hour");

    assertThat(table)
        .containsPattern("T12:00-03:00 +3.364 ")
        .containsPattern("T14:00-03:00 +5.904 ")
        .containsPattern(" 9.268 +4.634 .* 3.244 ");
    assertThat(Files.readString(ROOT.resolve("docs/method.md")))
        .contains("| 3.364 |", "| 5.904 |", "9.268 kg", "4.634 kg", "3.244 kg");
  }
}
