package dev.saltation.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.FactRecord;
import dev.saltation.avro.Origin;
import dev.saltation.input.BadInputException;
import dev.saltation.testing.Run;
import dev.saltation.testing.Scenario;
import dev.saltation.wire.FactRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupFileTest {
  private static final Instant TAKEN = Instant.parse("2024-03-02T00:00:00Z");
  private static final FactRecord FACT =
      FactRecords.admit(
          FactRecords.toInput("pit", Scenario.gust(0, 17.5), "ana"),
          TAKEN,
          TAKEN,
          new Origin("wind@1", 0, 7L));

  @TempDir Path folder;

  @Test
  void checkSaysWhatTheFileHolds() throws IOException {
    Run run = Run.of("restore", "--check", write(Manifest.FORMAT));

    assertThat(run.status()).isZero();
    assertThat(run.err())
        .contains("taken at 2024-03-02T00:00:00Z", "site 'pit': 1 facts", "The file is whole");
  }

  /**
   * Some bytes of a zip file, such as its dates, mean nothing. A change to any other must be seen.
   */
  @Test
  void noChangedByteAltersWhatIsRead() throws IOException {
    Path file = write(Manifest.FORMAT);
    byte[] whole = Files.readAllBytes(file);
    List<Object> expected = contents(file);
    int refused = 0;
    for (int place = 0; place < whole.length; place += 7) {
      byte[] changed = whole.clone();
      changed[place] ^= 0x10;
      Path copy = Files.write(folder.resolve(place + ".zip"), changed);
      try {
        assertThat(contents(copy)).isEqualTo(expected);
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageStartingWith(copy + ": ");
        refused++;
      }
    }
    assertThat(expected).contains(FACT.toString());
    assertThat(refused).isGreaterThan(whole.length / 7 / 2);
  }

  @Test
  void aFaultyFileIsRefusedBeforeTheTargetIsTouched() throws IOException {
    byte[] whole = Files.readAllBytes(write(Manifest.FORMAT));
    Map<Path, String> causes =
        Map.of(
            Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length - 30)),
                "cut short or damaged",
            Files.createFile(folder.resolve("empty.zip")), "is no backup",
            Files.writeString(folder.resolve("site.yaml"), Scenario.siteText("pit")),
                "is no backup",
            folder.resolve("missing.zip"), "no such file",
            write(Manifest.FORMAT + 1), "use the version that wrote it");

    causes.forEach(
        (file, cause) -> {
          Run run = Run.of("restore", file, "--data", folder.resolve("data"));
          assertThat(run.status()).isEqualTo(2);
          assertThat(run.err()).startsWith(file + ": ").contains(cause);
        });
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void aBackupIsNeverOverwrittenAndAFailedOneLeavesNothing() throws IOException {
    Path file = write(Manifest.FORMAT);

    assertThat(Run.of("backup", file, "--data", folder).err()).contains("never overwritten");
    assertThat(Run.of("backup", folder.resolve("new.zip"), "--data", folder.resolve("typo")).err())
        .contains("is no data folder");
    assertThat(folder.toFile().list()).containsExactly(file.getFileName().toString());
  }

  private static List<Object> contents(Path file) {
    try (BackupFile backup = BackupFile.open(file)) {
      List<Object> contents = new ArrayList<>(List.of(backup.manifest()));
      backup.forEach(Part.FACTS, FactRecord.class, fact -> contents.add(fact.toString()));
      return contents;
    }
  }

  private Path write(int format) throws IOException {
    Path file = folder.resolve("format-" + format + ".zip");
    try (PartWriter parts = new PartWriter(file)) {
      for (Part part : Part.values()) {
        if (part.topic().isPresent()) {
          parts.records(
              part,
              out -> (part == Part.FACTS ? List.of(FACT) : List.<FactRecord>of()).forEach(out));
        } else {
          parts.bytes(part, out -> out.write((part == Part.SCHEMAS ? "{}" : "").getBytes(UTF_8)));
        }
      }
      parts.finish(
          new Manifest(
              format,
              "id",
              "test",
              TAKEN.toString(),
              TAKEN.toString(),
              1,
              new TreeMap<>(Map.of("pit", 1L)),
              parts.sums()));
    }
    return file;
  }
}
