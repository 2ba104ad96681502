package dev.saltation.avro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class JarAloneIT {
  @Test
  void theExampleRunsOnTheJarAndItsDeclaredDependencies() throws IOException, InterruptedException {
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("schemas.jar")
                    + File.pathSeparator
                    + Files.readString(Path.of("target", "runtime-classpath")),
                Path.of("..", "examples", "java", "WindRoundTrip.java").toString())
            .redirectErrorStream(true)
            .start();

    String output = new String(example.getInputStream().readAllBytes(), UTF_8);
    assertThat(example.waitFor()).as(output).isZero();
    assertThat(output).contains("mast-1 2024-03-01T17:10:00Z 12.5 m/s");
  }
}
