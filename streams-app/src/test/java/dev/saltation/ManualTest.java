package dev.saltation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.site.SiteFile;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual shows must be so. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)[^)]*\\)");
  private static final Pattern SITE_FILE =
      Pattern.compile("```yaml\\n(site: .*?)```", Pattern.DOTALL);

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (Path page : pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
    }
    assertThat(targets).isNotEmpty().allMatch(Files::exists);
  }

  @ParameterizedTest
  @ValueSource(strings = {"site-file.md", "alerts.md"})
  void theSiteFileOnThePageIsValid(String page) throws IOException {
    String text =
        SITE_FILE
            .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    assertThat(SiteFile.parse(text, page).sources()).isNotEmpty();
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
