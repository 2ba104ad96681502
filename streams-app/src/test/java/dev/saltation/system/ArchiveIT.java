package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Child;
import dev.saltation.testing.Example;
import dev.saltation.testing.Needs;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked in a path with a space and used through its launcher. */
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    home = unpackedIn(folder.resolve("my programs"));
  }

  private static Path unpackedIn(Path into) throws IOException {
    Path unzip = Needs.found(Needs.onPath("unzip"), "install unzip");
    try (DirectoryStream<Path> archives =
        Files.newDirectoryStream(Path.of("target"), "saltation-*.zip")) {
      Path archive = archives.iterator().next();
      Child.run("unzip", List.of(unzip, "-q", archive, "-d", into));
      return into.resolve(archive.getFileName().toString().replace(".zip", ""));
    }
  }

  @Test
  void holdsTheManualTheExamplesAndALauncherForWindows() throws IOException {
    assertThat(Stream.of("LICENSE", "README.md", "docs/site-file.md", "examples/storm/site.yaml"))
        .allSatisfy(name -> assertThat(home.resolve(name)).isNotEmptyFile());
    assertThat(Files.readString(home.resolve("saltation.cmd")))
        .startsWith("@echo off\r\n")
        .contains("saltation.jar");
  }

  @Test
  void runsTheDemoWithNoWarning() throws IOException {
    assertThat(
            output(
                Map.of("JAVA_OPTS", "-Xmx768m -XX:TieredStopAtLevel=1"),
                home.resolve("saltation"),
                "demo",
                "--exit"))
        .containsPattern("consolidated-dump .* 6.13 +6.13 +agrees")
        .doesNotContainIgnoringCase("warn");
  }

  @Test
  void sharesClassesFromACacheAndDoesWithoutOneThatIsDamagedOrCannotBeMade() throws IOException {
    Path cache = folder.resolve("my cache");
    // Java 17 shares no class of a jar whose own path has a space.
    Path launcher = unpackedIn(folder.resolve("plain")).resolve("saltation");
    Object[] calc = Example.CALA_CALA.withFiles(launcher, "calc");
    String expected = output(Map.of("XDG_CACHE_HOME", "/dev/null"), calc);
    assertThat(expected).contains("consolidated-dump").doesNotContain("mkdir");

    assertThat(output(Map.of("XDG_CACHE_HOME", cache.toString()), calc)).isEqualTo(expected);
    assertThat(
            output(
                Map.of("XDG_CACHE_HOME", cache.toString(), "JAVA_OPTS", "-Xlog:class+load"), calc))
        .contains("dev.saltation.ledger.Ledger source: shared objects file");

    try (DirectoryStream<Path> files = Files.newDirectoryStream(cache.resolve("saltation"))) {
      Path classes = files.iterator().next();
      Files.delete(classes);
      Files.writeString(classes, "damaged".repeat(1000));
    }
    assertThat(
            output(
                Map.of("XDG_CACHE_HOME", cache.toString(), "JAVA_OPTS", "-XX:+UseParallelGC"),
                calc))
        .isEqualTo(expected);
  }

  @Test
  void theCommandThatInitPrintsRunsAsItIsInAShell() throws IOException {
    Path job = Files.createDirectories(folder.resolve("the client's $job"));
    Files.copy(home.resolve("examples/tailings/readings.csv"), job.resolve("mast.csv"));
    // The shell spells the accent, since this JVM may itself be in the C locale.
    String script =
        """
        cd "$1" && file=$(printf 'estaci\\303\\263n 1.csv') && mv mast.csv "$file" &&
        next=$("$2" init "$PWD/$file" --area-m2 5000 --lang es) && eval "$next" && rm "$file"
        """;

    output(Map.of("LC_ALL", "C"), "sh", "-c", script, "sh", job, home.resolve("saltation"));

    assertThat(Files.readString(job.resolve("informe.html"))).contains("estación 1", "MP10");
  }

  private static String output(Map<String, String> settings, Object... command) throws IOException {
    Map<String, String> environment = new HashMap<>(settings);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.putIfAbsent("XDG_CACHE_HOME", folder.resolve("cache").toString());
    try (Child child = new Child("archive", environment, List.of(command))) {
      assertThat(child.awaitExit()).as(child::output).isZero();
      return child.output();
    }
  }
}
