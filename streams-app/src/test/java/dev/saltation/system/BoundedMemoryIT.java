package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.saltation.testing.Child;
import dev.saltation.testing.Faults;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large jobs fit a heap that is a fraction of the server's. */
class BoundedMemoryIT {
  @TempDir Path folder;

  @Test
  void aReportOnYearsOfMinutes() throws IOException {
    assertThat(
            Child.run(
                "job",
                job(
                    "minutes-report",
                    Faults.LONG_FORM ? 3 * 365 : 365,
                    Faults.LONG_FORM ? 128 : 64)))
        .contains("wrote ");
  }

  @Test
  void aReportOnTwoReadingsYearsApartWithDisturbancesEveryFiveMinutes() throws IOException {
    assertThat(Child.run("job", job("sparse-report", 700, 48))).contains("wrote ");
  }

  /** Its size follows the days and the sources, so three readings a day will do. */
  @Test
  void aReportOnTenYearsOfTheBigMine() throws IOException {
    assumeTrue(Faults.LONG_FORM, "Skipped: it is part of the long form");
    try (Child child = new Child("job", Map.of(), job("big-mine-report", 3653, 288))) {
      assertThat(child.awaitExit(Duration.ofMinutes(30))).as(child::output).isZero();
      assertThat(child.output()).contains("wrote ");
    }
  }

  @Test
  void anExportWithAReadingDatedDecadesEarly() throws IOException {
    // Each of its 4.6 million lines has at least 30 bytes, so the file is larger than the heap.
    assertThat(Child.run("job", job("sparse-export", 26 * 365, 112)))
        .containsPattern("wrote 1[3-9]\\d{7} bytes");
  }

  @Test
  void aJobThatWouldFillTheHeapIsStoppedFirst() throws IOException {
    try (Child child = new Child("job", Map.of(), job("hoard", 1, 400))) {
      assertThat(child.awaitExit()).isOne();
      assertThat(child.output())
          .contains("80% of the server's heap")
          .doesNotContain("OutOfMemoryError");
    }
  }

  private List<Object> job(String name, int days, int heapMb) {
    return Child.java(
        "-Xmx" + heapMb + "m",
        "-XX:TieredStopAtLevel=4",
        "-cp",
        System.getProperty("java.class.path"),
        SmallHeapJobs.class.getName(),
        name,
        days,
        folder);
  }
}
