package dev.saltation.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Child;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DemoIT {
  @Test
  void printsItsResultsBesideTheStudysAndExits() throws IOException {
    assertThat(Child.run("demo", Child.saltation("demo", "--exit")))
        .containsPattern("terrace-1 .* 86.54 +91.42 +differs \\(1\\)")
        .containsPattern("terrace-3a .* 262.93 +72.33 +differs \\(2\\)")
        .containsPattern("consolidated-dump .* 6.13 +6.13 +agrees")
        .contains("(2) The study's Table 17")
        .doesNotContain("simulated");
  }

  @Test
  void keepsASimulatedStormBlowingUntilItIsStopped() throws IOException {
    Pattern dustBlows =
        Pattern.compile("simulated .* tailings-beach [1-9].* at the camp: [1-9]\\d+ ");
    try (Child demo = new Child("demo", Map.of(), Child.saltation("demo", "--port", 0))) {
      demo.awaitWhileAlive(() -> dustBlows.matcher(demo.output()).find());
      demo.stop();
      assertThat(demo.output())
          .contains("consolidated-dump")
          .containsPattern(
              "(?s)Outlook of simulated-storm.*tailings-beach .*Camp 100%.* saves about .*\nsimulated ")
          .doesNotContain("Exception", "WARN");
    }
  }
}
