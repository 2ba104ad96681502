package dev.saltation.room;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.testing.Child;
import dev.saltation.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The status page and the dashboards, on one stack. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class ControlRoomIT {
  private static Stack stack;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    stack = new Stack(folder);
  }

  @AfterAll
  static void stop() {
    if (stack != null) {
      stack.close();
    }
  }

  @Test
  void theImagesHealthCheckTellsReadyFromNot() throws IOException {
    Path check = StackFiles.DOCKER.resolve("http-ok.sh");
    for (Map.Entry<String, Integer> path : Map.of("/health/ready", 0, "/metrics", 1).entrySet()) {
      try (Child child =
          new Child(
              "http-ok",
              Map.of(),
              List.of("bash", check, stack.server.url.getPort(), path.getKey()))) {
        assertThat(child.awaitExit()).isEqualTo(path.getValue());
      }
    }
  }

  @Test
  void theDemoProfileFeedsARunningServer() {
    assertThat(
            Run.ok(
                "demo",
                "--exit",
                "--use-server",
                "--url",
                stack.server.url,
                "--token-file",
                stack.files.secret("demo_token")))
        .contains("consolidated-dump");
    assertThat(stack.client.definition("cala-cala")).isPresent();
  }

  @Nested
  @Order(2)
  class Page extends PageChecks {
    @Override
    Stack stack() {
      return stack;
    }
  }

  @Nested
  @Order(1)
  class AtTheBigMine extends BigMineScreens {
    @Override
    Stack stack() {
      return stack;
    }
  }

  /** Last, since it ends by dropping the view. */
  @Nested
  @Order(3)
  @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
  class Dashboards extends DashboardChecks {
    @Override
    Stack stack() {
      return stack;
    }
  }
}
