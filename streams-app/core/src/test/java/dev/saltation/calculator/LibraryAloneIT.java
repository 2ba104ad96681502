package dev.saltation.calculator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Checkout;
import dev.saltation.testing.Child;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LibraryAloneIT {
  @Test
  void theExampleRunsOnTheCoreJarAndItsFewLibraries() throws IOException, URISyntaxException {
    Path jar =
        Path.of(Calculator.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path libraries = Path.of("target", "lib");

    String output =
        Child.run(
            "example",
            Child.java(
                "-cp",
                jar + File.pathSeparator + libraries + File.separator + "*",
                Checkout.EXAMPLES.resolve("java/PileEmissions.java"),
                Checkout.EXAMPLES.resolve("worked/site.yaml")));

    assertThat(output).endsWith("total: PM10 4.634 kg gross, 3.244 kg net, coverage 100%\n");
    assertThat(jar).hasExtension("jar");
    assertThat(libraries.toFile().list())
        .isNotEmpty()
        .allMatch(
            name ->
                name.matches(
                    "(jspecify|snakeyaml-engine|commons-math3|commons-text|commons-lang3|jts-core|proj4j)-.*"));
  }
}
