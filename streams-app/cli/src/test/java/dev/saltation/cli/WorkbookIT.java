package dev.saltation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.testing.Child;
import dev.saltation.testing.Example;
import dev.saltation.testing.Needs;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * LibreOffice is given the workbooks with no results in them, and must arrive at those that
 * Saltation stored.
 */
class WorkbookIT {
  @TempDir Path folder;

  @Test
  void libreOfficeReproducesEveryFormula() throws IOException {
    Map<String, List<Object>> inputs =
        Map.of(
            "mejillones",
            FilingExamplesTest.mejillones(),
            "talabre",
            FilingExamplesTest.talabre(),
            "storm",
            List.of(Example.STORM_SILT.withFiles()));
    List<Path> workbooks = new ArrayList<>();
    for (Map.Entry<String, List<Object>> site : inputs.entrySet()) {
      Path written = folder.resolve(site.getKey() + ".xlsx");
      Run.ok(
          Stream.concat(
                  Stream.of("report", "--lang", "es", "--out", written), site.getValue().stream())
              .toArray());
      workbooks.add(withoutResults(written, site.getKey(), xml -> xml));
    }
    recompute(workbooks);

    for (String site : inputs.keySet()) {
      Map<String, Double> stored = results(folder.resolve(site + ".xlsx"));
      Map<String, Double> recomputed = results(folder.resolve("recomputed/" + site + ".xlsx"));
      assertThat(stored).hasSizeGreaterThan(200);
      stored.forEach(
          (cell, value) ->
              assertThat(recomputed.get(cell))
                  .as("%s, %s", site, cell)
                  .isCloseTo(value, within(1e-9 * Math.abs(value) + 1e-12)));
    }
  }

  @Test
  void aChangedInputGivesTheTotalsOfASiteFileWithThatChange() throws IOException {
    String quarry =
        """
    site: quarry
    timezone: America/Santiago
    phases: [{name: build, from: 2027-03-01, to: 2027-09-01}, {name: run, from: 2027-09-01, to: 2029-09-01}]
    vehicles: [{id: truck, tare_t: 12.25, load_t: 20.75, capacity_m3: 14.5}, {id: pickup, weight_t: 2.5}]
    routes:
    - id: pit
      one_way_km: 2.45
      trips:
      - {name: fill, vehicle: truck, volume_m3: 9001.0, density_t_m3: 1.85, phase: build}
      - {vehicle: pickup, share_pct: 20, of: fill}
      - {vehicle: truck, mass_t: 120001.0, per: year, phase: run}
      - {vehicle: pickup, round_trips: 4.25, per: day, phase: run}
    sources:
    - {id: road, method: unpaved-road, silt_pct: 8.55, traffic: {},
       controls: [{name: water, natural_moisture_pct: 3.05, watered_moisture_pct: 7.55, moisture_curve: mejillones}]}
    - {id: trucks, method: vehicle-exhaust, vehicle_class: heavy-diesel-truck-3, speed_km_h: 41.5, traffic: {vehicles: truck}}
    """;
    Map<String, String> changes =
        Map.of(
            "7.55",
            "4.55",
            "4.25",
            "20",
            "120001.0",
            "240000",
            "9001.0",
            "4500",
            "8.55",
            "12",
            "20.75",
            "30",
            "2.45",
            "5",
            "41.5",
            "20");
    Path written = workbookOf(quarry, "quarry");
    List<Path> workbooks = new ArrayList<>();
    for (Map.Entry<String, String> change : changes.entrySet()) {
      // As a reviewer would, only the first cell that holds the number is changed.
      AtomicBoolean isDone = new AtomicBoolean();
      String cell = "<v>" + change.getKey() + "</v>";
      workbooks.add(
          withoutResults(
              written,
              change.getKey(),
              xml ->
                  xml.contains(cell) && !isDone.getAndSet(true)
                      ? xml.replaceFirst(cell, "<v>" + change.getValue() + "</v>")
                      : xml));
    }

    recompute(workbooks);

    for (Map.Entry<String, String> change : changes.entrySet()) {
      Map<String, Double> expected =
          results(workbookOf(quarry.replace(change.getKey(), change.getValue()), "expected"));
      Map<String, Double> recomputed =
          results(folder.resolve("recomputed/" + change.getKey() + ".xlsx"));
      expected.keySet().removeIf(cell -> !cell.startsWith("1 Summary"));
      assertThat(expected)
          .isNotEmpty()
          .allSatisfy(
              (cell, value) ->
                  assertThat(recomputed.get(cell))
                      .as("%s, %s", change, cell)
                      .isCloseTo(value, withinPercentage(1e-6)));
    }
  }

  @Test
  void pastFiveThousandPeriodsTheRowsAreYearsWithTheSameTotal() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("pad.yaml"),
            """
            site: pad
            timezone: UTC
            stations: [{id: mast, height_m: 10}]
            sources: [{id: pad, area_m2: 1000, threshold_m_s: 0.6, disturbed: {every: 5min}}]
            """);
    List<String> rows = new ArrayList<>(List.of("time,interval_s,gust_m_s"));
    for (int period = 1; period <= 5001; period++) {
      rows.add(
          Instant.parse("2024-03-01T00:00:00Z").plusSeconds(300L * period)
              + ",300,"
              + (15 + period % 7));
    }
    Path wind = Files.write(folder.resolve("wind.csv"), rows);
    Path workbook = folder.resolve("pad.xlsx");

    Run.ok("report", "--site", site, "--readings", wind, "--out", workbook);

    double kg =
        new ObjectMapper()
            .readTree(Run.ok("calc", "--site", site, "--readings", wind, "--format", "json"))
            .at("/rows/0/pm10_kg")
            .asDouble();
    Map<String, Double> results = results(workbook);
    assertThat(results).hasSizeLessThan(50);
    assertThat(results.values())
        .anySatisfy(value -> assertThat(value).isCloseTo(kg, withinPercentage(1e-6)));
    try (ReadableWorkbook book = new ReadableWorkbook(workbook.toFile())) {
      assertThat(book.findSheet("3 Calculation").orElseThrow().read())
          .anyMatch(row -> row.getCellText(0).contains("each row is a year"));
    }
  }

  private Path workbookOf(String site, String name) throws IOException {
    Path workbook = folder.resolve(name + ".xlsx");
    Run.ok(
        "report",
        "--site",
        Files.writeString(folder.resolve(name + ".yaml"), site),
        "--out",
        workbook);
    return workbook;
  }

  private void recompute(List<Path> workbooks) throws IOException {
    Path office =
        Needs.found(
            Needs.onPath("soffice"), "install LibreOffice (Debian: libreoffice-calc-nogui)");
    List<Object> command =
        new ArrayList<>(
            List.of(
                office,
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("recomputed")));
    command.addAll(workbooks);
    Child.run("soffice", command);
  }

  private Path withoutResults(Path from, String name, UnaryOperator<String> change)
      throws IOException {
    Path to = Files.createDirectories(folder.resolve("bare")).resolve(name + ".xlsx");
    try (ZipFile zip = new ZipFile(from.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(to))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            change
                .apply(
                    new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                        .replaceAll("</f><v>[^<]*</v>", "</f>"))
                .getBytes(UTF_8));
      }
    }
    return to;
  }

  private static Map<String, Double> results(Path file) throws IOException {
    Map<String, Double> results = new LinkedHashMap<>();
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      for (Sheet sheet : workbook.getSheets().toList()) {
        for (Cell cell :
            sheet.read().stream()
                .flatMap(Row::stream)
                .filter(Objects::nonNull)
                .filter(each -> each.getType() == CellType.FORMULA)
                .toList()) {
          results.put(
              sheet.getName() + " " + cell.getAddress(), Double.valueOf(cell.getRawValue()));
        }
      }
    }
    return results;
  }
}
