package dev.saltation.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.EventType;
import dev.saltation.input.Choices;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.method.Material;
import dev.saltation.method.Shape;
import dev.saltation.report.analysis.JournalReplay;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.Language;
import dev.saltation.result.Flag;
import dev.saltation.site.EmissionMethod;
import dev.saltation.site.RainRule;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormsTest {
  private static final String HOSTILE = "=1+1</td></title><script>alert({0})</script>%s'[*]";

  @TempDir Path folder;

  private SmallSite hostileSite() throws IOException {
    String quoted = '"' + HOSTILE + '"';
    return new SmallSite(
            folder,
            "UTC",
            "name: " + quoted,
            SmallSite.PAD.formatted(
                ", name: Q, group: Q, basis: {area_m2: Q}, controls: [{name: Q, efficiency_pct: 50, basis: Q}]"
                    .replace("Q", quoted)),
            "{id: drill, name: Q, method: factor, unit: Q, kg_per_unit: 0.123456789}"
                .replace("Q", quoted))
        .readings("2024-03-01T14:00Z,3600,12,20,90,0")
        .events("2024-03-01T13:00Z,activity,drill,,1,,");
  }

  @Test
  void usersTextStaysTextInAPageThatLoadsNothing() throws IOException {
    Element report = hostileSite().report();

    assertThat(report.select("script, link, img, iframe, [src], [href]:not([href^=#])")).isEmpty();
    assertThat(report.select("title, h1").eachText())
        .hasSize(2)
        .containsOnly("Emission inventory: " + HOSTILE);
    assertThat(report.select("td").eachText()).contains(HOSTILE, "Site file: " + HOSTILE);
    assertThat(hostileSite().explain("pad")).contains("(1 − 0.5 " + HOSTILE + ")");
  }

  @Test
  void theWorkbookHasRealNumbersAndNoUsersTextInAFormula() throws IOException {
    Path file = folder.resolve("report.xlsx");
    Study study = hostileSite().study(Selection.all(Breakdown.TOTAL));
    Files.write(file, ReportFormat.XLSX.write(Report.of(study, null, Language.ES)));

    List<Cell> cells = new ArrayList<>();
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      assertThat(workbook.getSheets().map(Sheet::getName))
          .hasSize(6)
          .startsWith("1 Resumen")
          .allMatch(name -> name.length() <= 31);
      for (Sheet sheet : workbook.getSheets().toList()) {
        sheet.read().stream().flatMap(Row::stream).filter(Objects::nonNull).forEach(cells::add);
      }
    }
    assertThat(cells)
        .anyMatch(cell -> cell.getType() == CellType.FORMULA)
        .allMatch(
            cell ->
                cell.getType() != CellType.FORMULA
                    || cell.getFormula()
                        .replaceAll("'\\d (Fuentes|Cálculo|Factores)'!|SUM|MAX", "")
                        .matches("([A-Z]\\d+|[-+*/^(),:.\\d])+"))
        .anyMatch(cell -> cell.getType() == CellType.STRING && cell.asString().equals(HOSTILE))
        .anyMatch(
            cell ->
                cell.getType() == CellType.NUMBER && cell.asNumber().doubleValue() == 0.123456789);
  }

  @Test
  void bothLanguagesHaveEveryPhraseWithTheSameBlanks() throws IOException {
    assertThat(blanksByKey("es")).isEqualTo(blanksByKey("en"));
  }

  @Test
  void everyConstantThatIsShownHasAName() throws IOException {
    Map<String, List<Enum<?>[]>> shown =
        Map.of(
            "method",
            List.<Enum<?>[]>of(EmissionMethod.values()),
            "flag",
            List.<Enum<?>[]>of(Flag.values()),
            "choice",
            List.of(Shape.values(), Material.values(), RainRule.Kind.values()),
            "event",
            List.<Enum<?>[]>of(EventType.values()),
            "arrivals",
            List.<Enum<?>[]>of(JournalReplay.Arrivals.values()));
    Set<String> keys = blanksByKey("en").keySet();

    shown.forEach(
        (kind, types) ->
            assertThat(keys)
                .containsAll(
                    types.stream()
                        .flatMap(Stream::of)
                        .map(constant -> kind + "." + Choices.spelling(constant))
                        .toList()));
  }

  private static Map<String, List<String>> blanksByKey(String language) throws IOException {
    Properties phrases = new Properties();
    try (InputStream in = Report.class.getResourceAsStream("/report/" + language + ".properties")) {
      phrases.load(new InputStreamReader(in, UTF_8));
    }
    // MessageFormat would swallow a straight one.
    assertThat(phrases.values()).noneMatch(phrase -> phrase.toString().contains("'"));
    return phrases.stringPropertyNames().stream()
        .collect(
            Collectors.toMap(
                key -> key,
                key ->
                    Pattern.compile("\\{\\d}")
                        .matcher(phrases.getProperty(key))
                        .results()
                        .map(found -> found.group())
                        .sorted()
                        .toList()));
  }
}
