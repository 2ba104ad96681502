package dev.saltation.cli;

import static dev.saltation.report.SmallSite.PAD;
import static dev.saltation.report.SmallSite.rowsUnder;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.report.SmallSite;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandsTest {
  @TempDir Path folder;

  @Test
  void marksASumThatLacksASizeAndSubtotalsGroups() throws IOException {
    SmallSite site =
        SmallSite.of(
                folder,
                PAD.formatted(", group: all-dust"),
                "{id: drill, method: factor, kg_per_unit: 2, group: [all-dust, pit]}")
            .readings("2024-03-01T14:00Z,3600,12,20,90,0")
            .events("2024-03-01T13:00Z,activity,drill,,1000,,");

    assertThat(
            rowsUnder(
                Jsoup.parse(Commands.on(site).ok("report", "--lang", "es")),
                "Emisiones por fuente"))
        .containsExactly(
            "drill|2,000|2,000|–|99,3|",
            "pad|0,014|0,014|0,002|0,7|100,0",
            "Total|2,014|2,014|≥ 0,002|100,0|");
    assertThat(rowsUnder(Jsoup.parse(Commands.on(site).ok("report")), "Other groups"))
        .containsExactly("pit|2.000|2.000|–");
    assertThat(Commands.on(site).ok("calc"))
        .containsPattern("\\(all-dust\\) +>= 27.000 +2013.500")
        .containsPattern("\\(pit\\) +not estimated +2000.000");
    assertThat(Commands.on(site).calc().at("/groups/0/tsp_kg").isNull()).isTrue();
    assertThat(Commands.on(site).ok("calc", "--format", "csv"))
        .contains("small,drill,total,,2000,,,2000,,\n");
  }

  @Test
  void refusesWhatItCannotReportOn() throws IOException {
    SmallSite site = SmallSite.of(folder, PAD.formatted(""));
    assertRefused(Commands.on(site).run("report"), "no readings or activities");
    site.readings("2024-03-01T10:00Z,3600,9,15,90,0");
    assertRefused(Commands.on(site).run("report", "--format", "xlsx"), "--out");
    assertRefused(Commands.on(site).run("report", "--as-of", "2024-05-01"), "--site-id");
    assertRefused(Commands.on(site).run("report", "--from", "1924-01-01"), "50 years");
    assertRefused(
        Commands.on(site).run("report", "--out", folder.resolve("absent/report.html")),
        "folder does not exist");
    assertRefused(Commands.on(site).run("explain", "--source", "pda"), "did you mean 'pad'");
    assertRefused(Run.of("report"), "--site FILE");
  }

  @Test
  void theNameOfTheFileChoosesAWorkbook() throws IOException {
    Path file = folder.resolve("report.xlsx");
    SmallSite site =
        SmallSite.of(folder, PAD.formatted("")).readings("2024-03-01T10:00Z,3600,9,15,90,0");

    Commands.on(site).ok("report", "--lang", "es", "--out", file);

    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      assertThat(workbook.getFirstSheet().getName()).isEqualTo("1 Resumen");
    }
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
