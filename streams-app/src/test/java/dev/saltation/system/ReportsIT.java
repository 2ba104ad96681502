package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Example;
import dev.saltation.testing.Run;
import dev.saltation.testing.ServerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports, explanations and exports from a server, held against those from the same files. */
class ReportsIT {
  private static final Example EXAMPLE = Example.STORM_SILT;

  @TempDir Path folder;

  @Test
  void aServerGivesWhatTheFilesGiveAndGivesItAgainAfterACorrection() throws Exception {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            Files.readString(EXAMPLE.file("site.yaml"))
                + "- {id: road, name: Camino a Peñón, method: unpaved-road, station: low, area_m2: 900, silt_pct: 8, fleet_weight_t: 30, group: roads}\n"
                + "- {id: belt, method: transfer, station: high, moisture_pct: 2}\n"
                + "- {id: set, method: generator, engine: diesel, power_kw: 90, phase: works, work: {quantity: 40, per: day}}\n"
                + "- {id: heap, method: silt-wind, station: none, area_m2: 900, silt_pct: 8, wind_frequency_pct: 5, phase: works}\n"
                + "phases: [{name: works, from: 2024-04-01, to: 2024-04-10}]\n");
    Path work =
        Files.writeString(
            folder.resolve("work.csv"),
            "time,type,source,quantity,until\n2024-03-30,activity,road,900,2024-04-15\n2024-04-03,activity,belt,5000,2024-04-08\n");
    List<Object> files =
        List.of(
            "--site",
            site,
            "--readings",
            EXAMPLE.file("readings.csv"),
            "--events",
            EXAMPLE.file("events.csv"),
            "--events",
            work);
    try (ServerProcess server = new ServerProcess(folder.resolve("data"))) {
      List<Object> remote = List.of("--url", server.start().url, "--site-id", EXAMPLE.site);
      run(files, "send", "--url", server.url, "--wait");

      assertThat(run(remote, "inventory", "--by", "day", "--format", "json"))
          .isEqualTo(run(files, "calc", "--by", "day", "--format", "json"));
      assertThat(run(remote, "inventory", "--by", "phase", "--format", "csv"))
          .contains(",nox_kg,")
          .isEqualTo(run(files, "calc", "--by", "phase", "--format", "csv"));
      assertThat(run(remote, "inventory", "--by", "month", "--figure", "guide", "--format", "json"))
          .contains("running_pm10_kg")
          .isEqualTo(run(files, "calc", "--by", "month", "--figure", "guide", "--format", "json"));
      assertThat(
              Jsoup.parse(
                      run(remote, "report", "--figure", "guide", "--set", "roads.quantity=200%"))
                  .select("#s1")
                  .html())
          .contains("Without the what-if")
          .isEqualTo(
              Jsoup.parse(run(files, "report", "--figure", "guide", "--set", "roads.quantity=200%"))
                  .select("#s1")
                  .html());
      assertThat(run(remote, "export", "aermod", "--gross"))
          .isEqualTo(run(files, "export", "aermod", "--gross"));
      assertThat(run(remote, "explain", "--source", "dump", "--period", "2024-04-07"))
          .isEqualTo(run(files, "explain", "--source", "dump", "--period", "2024-04-07"));
      String filed = run(remote, "report", "--lang", "es");
      Element fromFiles = Jsoup.parse(run(files, "report", "--lang", "es"));
      assertThat(withoutTheRecord(Jsoup.parse(filed))).isEqualTo(withoutTheRecord(fromFiles));
      assertThat(fact(filed, "Huella")).isEqualTo(fact(fromFiles.html(), "Huella"));

      Path correction =
          Files.writeString(
              folder.resolve("correction.csv"),
              "time,type,source,quantity,until\n2024-03-30,activity,road,1800,2024-04-15\n");
      run(remote, "send", "--events", correction, "--wait");

      String restated = run(remote, "report", "--lang", "es");
      assertThat(fact(restated, "Huella")).isNotEqualTo(fact(filed, "Huella"));
      assertThat(Jsoup.parse(restated).select("tr:contains(Eventos \\()").last().text())
          .contains("14-04-2024 +");
      assertThat(run(remote, "report", "--lang", "es", "--as-of", fact(filed, "Fecha de corte")))
          .isEqualTo(filed);

      run(remote, "report", "--out", folder.resolve("report.xlsx"));
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(folder.resolve("report.xlsx").toFile())) {
        assertThat(workbook.getFirstSheet().getName()).isEqualTo("1 Summary");
      }
      assertThat(Run.of("report", "--url", server.url, "--site-id", "nowhere").status())
          .isEqualTo(2);
      assertThat(server.get("/api/v1/sites/storm-silt/report?lang=fr").orElseThrow().body())
          .contains("lang: 'fr' is not one of en, es");
    }
  }

  private static String run(List<Object> inputs, Object... command) {
    return Run.ok(Stream.concat(Stream.of(command), inputs.stream()).toArray());
  }

  /** Only a server's record has a table of restatements, which moves the later tables' numbers. */
  private static String withoutTheRecord(Element report) {
    Element copy = report.clone();
    copy.select("section[id^=sA] .caption").removeAttr("id").select("span").remove();
    return copy.select("section:not(:has(h2:contains(Reglas)))").html();
  }

  private static String fact(String report, String label) {
    return Jsoup.parse(report).select("td:contains(" + label + ") + td").text();
  }
}
