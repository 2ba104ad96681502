package dev.saltation.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** A process that a test started. Its output goes to a file in {@code target/it-logs}. */
public final class Child implements AutoCloseable {
  public static final Path PRESENT_JAR = Checkout.ROOT.resolve("streams-app/target/saltation.jar");

  private final Process process;
  private final Path log;

  public Child(String name, Map<String, String> environment, List<?> command) throws IOException {
    log =
        Files.createTempFile(
            Files.createDirectories(Path.of("target", "it-logs")), name + "-", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** The command that starts this JVM's kind of Java, tuned in the short form to start fast. */
  public static List<Object> java(Object... args) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx768m",
                // As the launcher does: from 24 on, Java warns of Kafka's use of it.
                "-Dsun.misc.unsafe.memory.access=allow"));
    if (!Faults.LONG_FORM) {
      command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    }
    command.addAll(List.of(args));
    return command;
  }

  /** The command that runs the packaged program. */
  public static List<Object> saltation(Object... args) {
    return jar(PRESENT_JAR, args);
  }

  /** The same for any build of it. */
  public static List<Object> jar(Path jar, Object... args) {
    List<Object> command = java("-jar", jar);
    command.addAll(List.of(args));
    return command;
  }

  /** Runs a command that must succeed, and returns its output. */
  public static String run(String name, List<?> command) throws IOException {
    try (Child child = new Child(name, Map.of(), command)) {
      assertThat(child.awaitExit()).as(child::output).isZero();
      return child.output();
    }
  }

  public String output() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for a condition, and fails at once with the output if the process ends first. */
  public void awaitWhileAlive(Callable<Boolean> condition) {
    Waits.patiently()
        .alias(log.toString())
        .until(
            () -> {
              assertThat(process.isAlive()).as(this::output).isTrue();
              return condition.call();
            });
  }

  public int awaitExit() {
    return awaitExit(Duration.ofSeconds(Waits.LIMIT_S));
  }

  public int awaitExit(Duration limit) {
    Waits.patiently().atMost(limit).alias(log.toString()).until(() -> !process.isAlive());
    return process.exitValue();
  }

  /** As Ctrl-C or a service manager stops it. */
  public void stop() {
    process.destroy();
    awaitExit();
  }

  /** As {@code kill -9}. */
  @Override
  public void close() {
    process.destroyForcibly();
    awaitExit();
  }
}
