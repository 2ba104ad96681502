package dev.saltation.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.testing.Run;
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
final class SmallSite {
  /**
   * With rounded coefficients, a gust of 20 m/s gives u* = 1.06, and P = 58 × 0.5² + 25 × 0.5 = 27
   * g/m².
   */
  static final String PAD =
      "{id: pad, area_m2: 1000, threshold_m_s: 0.56, disturbed: {every: 1d}%s}";

  private final Path folder;
  private final List<Object> options = new ArrayList<>();

  SmallSite(Path folder, String zone, String extraKeys, String... sources) throws IOException {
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

  static SmallSite of(Path folder, String... sources) throws IOException {
    return new SmallSite(folder, "UTC", "", sources);
  }

  /** Rows of {@code time,interval_s,mean_m_s,gust_m_s,direction_deg,rain_mm}. */
  SmallSite readings(String... rows) throws IOException {
    return add(
        "--readings",
        "time,interval_s,mean_m_s,gust_m_s,direction_deg,rain_mm\n" + String.join("\n", rows));
  }

  /** Rows of {@code time,type,source,name,quantity,until,note}. */
  SmallSite events(String... rows) throws IOException {
    return add("--events", "time,type,source,name,quantity,until,note\n" + String.join("\n", rows));
  }

  Run run(Object... command) {
    return Run.of(Stream.concat(Stream.of(command), options.stream()).toArray());
  }

  String ok(Object... command) {
    return Run.ok(Stream.concat(Stream.of(command), options.stream()).toArray());
  }

  JsonNode calc(Object... more) throws IOException {
    return new ObjectMapper()
        .readTree(
            ok(Stream.concat(Stream.of("calc", "--format", "json"), Stream.of(more)).toArray()));
  }

  Element report(Object... more) {
    return Jsoup.parse(ok(Stream.concat(Stream.of("report"), Stream.of(more)).toArray()));
  }

  /** The rows of the first table after a heading, each with its cells between bars. */
  static List<String> rowsUnder(Element part, String heading) {
    return part.select("h3").stream()
        .filter(found -> found.text().equals(heading))
        .findFirst()
        .orElseThrow()
        .nextElementSiblings()
        .select("table")
        .get(0)
        .select("tbody tr")
        .stream()
        .map(row -> row.children().stream().map(Element::text).collect(Collectors.joining("|")))
        .toList();
  }

  private SmallSite add(String option, String text) throws IOException {
    options.addAll(
        List.of(
            option,
            Files.writeString(
                folder.resolve(options.size() + (option.equals("--site") ? ".yaml" : ".csv")),
                text + "\n")));
    return this;
  }
}
