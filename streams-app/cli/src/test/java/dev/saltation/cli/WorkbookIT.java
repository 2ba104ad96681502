package dev.saltation.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saltation.testing.Child;
import dev.saltation.testing.Example;
import dev.saltation.testing.Needs;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  void libreOfficeReproducesEveryFormulaAndFollowsAChangedInput() throws IOException {
    Path office =
        Needs.found(
            Needs.onPath("soffice"), "install LibreOffice (Debian: libreoffice-calc-nogui)");
    Map<String, List<Object>> inputs =
        Map.of(
            "mejillones",
            FilingExamplesTest.mejillones(),
            "talabre",
            FilingExamplesTest.talabre(),
            "storm",
            List.of(Example.STORM_SILT.withFiles()));
    Path bare = Files.createDirectory(folder.resolve("bare"));
    List<Object> convert =
        new ArrayList<>(
            List.of(
                office,
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("recomputed")));
    for (Map.Entry<String, List<Object>> site : inputs.entrySet()) {
      Path written = folder.resolve(site.getKey() + ".xlsx");
      Run.ok(
          Stream.concat(
                  Stream.of("report", "--lang", "es", "--out", written), site.getValue().stream())
              .toArray());
      convert.add(withoutResults(written, bare.resolve(written.getFileName()), xml -> xml));
    }
    // The excavation's volume is doubled, which adds its 77.07861 kg once more.
    convert.add(
        withoutResults(
            folder.resolve("mejillones.xlsx"),
            bare.resolve("changed.xlsx"),
            xml -> xml.replace("<v>16718.0</v>", "<v>33436</v>")));

    Child.run("soffice", convert);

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
    assertThat(results(folder.resolve("recomputed/changed.xlsx")).entrySet())
        .anyMatch(
            cell ->
                cell.getKey().startsWith("1 Resumen")
                    && Math.abs(cell.getValue() - (1.815466 + 0.07707861)) < 1e-6);
  }

  private static Path withoutResults(Path from, Path to, UnaryOperator<String> change)
      throws IOException {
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
