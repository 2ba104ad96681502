package dev.saltation.report;

import dev.saltation.calculator.Calculator;
import dev.saltation.inventory.Breakdown;
import dev.saltation.inventory.Selection;
import dev.saltation.report.analysis.Study;
import dev.saltation.report.document.HtmlForm;
import dev.saltation.report.document.Language;
import dev.saltation.report.document.TextForm;
import dev.saltation.report.explain.Explanation;
import dev.saltation.site.FileSettings;
import dev.saltation.site.Site;
import dev.saltation.site.SiteFile;
import dev.saltation.stationfile.EventsFile;
import dev.saltation.stationfile.FileContext;
import dev.saltation.stationfile.ReadingsFile;
import dev.saltation.stationfile.table.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** A site in a folder, small enough for its answers to be worked out on paper. */
public final class SmallSite {
  /**
   * With rounded coefficients, a gust of 20 m/s gives u* = 1.06, and P = 58 × 0.5² + 25 × 0.5 = 27
   * g/m².
   */
  public static final String PAD =
      "{id: pad, area_m2: 1000, threshold_m_s: 0.56, disturbed: {every: 1d}%s}";

  private final Path folder;
  private final List<Given> files = new ArrayList<>();

  private record Given(String option, Path file) {}

  public SmallSite(Path folder, String zone, String extraKeys, String... sources)
      throws IOException {
    this.folder = folder;
    add(
        "--site",
        "site: small\ntimezone: "
            + zone
            + "\ncoefficients: rounded\nstations: [{id: mast, height_m: 10}]\n"
            + extraKeys
            + "\nsources:\n- "
            + String.join("\n- ", sources));
  }

  public static SmallSite of(Path folder, String... sources) throws IOException {
    return new SmallSite(folder, "UTC", "", sources);
  }

  /** Rows of {@code time,interval_s,mean_m_s,gust_m_s,direction_deg,rain_mm}. */
  public SmallSite readings(String... rows) throws IOException {
    return add(
        "--readings",
        "time,interval_s,mean_m_s,gust_m_s,direction_deg,rain_mm\n" + String.join("\n", rows));
  }

  /** Rows of {@code time,type,source,name,quantity,until,note}. */
  public SmallSite events(String... rows) throws IOException {
    return add("--events", "time,type,source,name,quantity,until,note\n" + String.join("\n", rows));
  }

  /** The rows of the first table after a heading, each with its cells between bars. */
  public static List<String> rowsUnder(Element part, String heading) {
    return part.select("h3").stream()
        .filter(found -> found.ownText().equals(heading))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("no '" + heading + "' in " + part.select("h3").eachText()))
        .nextElementSiblings()
        .select("table")
        .get(0)
        .select("tbody tr")
        .stream()
        .map(row -> row.children().stream().map(Element::text).collect(Collectors.joining("|")))
        .toList();
  }

  /** A command line with this site's files added. */
  public Object[] withFiles(Object... command) {
    return Stream.concat(
            Stream.of(command),
            files.stream().flatMap(given -> Stream.of(given.option, given.file)))
        .toArray();
  }

  public Study study(Selection selection) {
    Site site = SiteFile.read(files.get(0).file);
    Calculator calculator = new Calculator(site);
    for (Given given : files.subList(1, files.size())) {
      try (Input input = Input.of(given.file)) {
        if (given.option.equals("--events")) {
          EventsFile.read(input, site, null).events().forEach(calculator::add);
        } else {
          FileContext context = new FileContext(site, null, FileSettings.NONE, Long.MAX_VALUE / 2);
          ReadingsFile.readAll(
              List.of(ReadingsFile.understand(input, context)), calculator::add, report -> {});
        }
      }
    }
    return Study.of(calculator.calculate().ledger(), selection);
  }

  public Element report() {
    return report(Language.EN);
  }

  public Element report(Language language) {
    return html(Selection.all(Breakdown.TOTAL), language);
  }

  public Element report(String period) {
    return html(new Selection(Breakdown.TOTAL, period, null, null), Language.EN);
  }

  public Element report(String from, String to) {
    return html(new Selection(Breakdown.TOTAL, null, from, to), Language.EN);
  }

  public String explain(String source) {
    return TextForm.write(
        Explanation.of(study(Selection.all(Breakdown.TOTAL)), source, Language.EN));
  }

  private Element html(Selection selection, Language language) {
    return Jsoup.parse(HtmlForm.write(Report.of(study(selection), null, language)));
  }

  /** Adds a file with any header, under {@code --readings} or {@code --events}. */
  public SmallSite add(String option, String text) throws IOException {
    Path file = folder.resolve(files.size() + (option.equals("--site") ? ".yaml" : ".csv"));
    files.add(new Given(option, Files.writeString(file, text + "\n")));
    return this;
  }
}
