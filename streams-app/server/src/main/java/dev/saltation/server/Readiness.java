package dev.saltation.server;

import dev.saltation.kafka.Patience;
import dev.saltation.kafka.ProblemLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Whether results can follow facts now, and what needs attention even so. All is probed in the
 * background, so an answer never waits for a service.
 */
public final class Readiness implements AutoCloseable {
  public static final String OK = "ok";

  private final Pipeline pipeline;
  private final Failures failures;
  private final Map<String, Probe> checks = new ConcurrentHashMap<>();
  private final Map<String, Probe> warnings = new ConcurrentHashMap<>();
  private final List<Consumer<String>> warningListeners = new ArrayList<>();
  private final Patience pauses = new Patience();

  /** Readiness that knows nothing of dead threads. */
  public Readiness(Pipeline pipeline) {
    this(pipeline, new Failures());
  }

  public Readiness(Pipeline pipeline, Failures failures) {
    this.pipeline = pipeline;
    this.failures = failures;
    Services used = pipeline.services();
    check("kafka", () -> problemOf(used.cluster()::brokerCount));
    check("registry", () -> problemOf(used.registry()::ping));
    check("database", () -> problemOf(used.database()::ping));
    check("process", failures::fatal);
    warnOf("disk", new DiskWarning(used.folder()::space));
    warnOf("threads", () -> failures.warning().or(pipeline::recentRestart));
    warnOf("offsets", pipeline::lostOffsets);
    warnOf("dispersion", pipeline::dispersionWarning);
    warnOf("outlook", pipeline::outlookWarning);
  }

  /**
   * Adds a warning, which leaves the server ready. It shows in {@code /health/ready}, in the log
   * and as the metric {@code saltation_warning_active}.
   *
   * @param probe gives a sentence while there is something to warn of. It is called every second on
   *     a thread of its own, so it may block. If it throws, its last answer stands.
   */
  public synchronized void warnOf(String name, Supplier<Optional<String>> probe) {
    if (warnings.containsKey(name)) {
      throw new IllegalArgumentException("There is a warning named " + name + " already.");
    }
    warnings.put(
        name, new Probe("The " + name + " warning", null, probe).start("warning-" + name, pauses));
    warningListeners.forEach(listener -> listener.accept(name));
  }

  /** For each service and stage, and the process itself, {@link #OK} or what is wrong. */
  public SortedMap<String, String> checks() {
    SortedMap<String, String> answers = new TreeMap<>();
    checks.forEach((name, probe) -> answers.put(name, probe.problem().orElse(OK)));
    pipeline.problems().forEach((stage, problem) -> answers.put(stage, problem.orElse(OK)));
    return answers;
  }

  /** The sentence of each warning that holds now, by its name. */
  public SortedMap<String, String> warnings() {
    SortedMap<String, String> sentences = new TreeMap<>();
    warnings.forEach(
        (name, probe) -> probe.problem().ifPresent(sentence -> sentences.put(name, sentence)));
    return sentences;
  }

  /** False only where a restart would help. */
  public boolean isLive() {
    return pipeline.isLive() && failures.fatal().isEmpty();
  }

  public static boolean isReady(Map<String, String> checks) {
    return checks.values().stream().allMatch(OK::equals);
  }

  /** Waits until ready, and answers false if this is closed first. */
  public boolean awaitReady() {
    while (!isReady(checks())) {
      if (!pauses.pause(Duration.ofMillis(50))) {
        return false;
      }
    }
    return true;
  }

  /** Gives the listener the name of every warning, also of those that are added later. */
  synchronized void forEachWarningName(Consumer<String> listener) {
    warnings.keySet().forEach(listener);
    warningListeners.add(listener);
  }

  private void check(String name, Supplier<Optional<String>> probe) {
    checks.put(
        name,
        new Probe("The " + name + " check", "not asked yet", probe).start("probe-" + name, pauses));
  }

  private static Optional<String> problemOf(Runnable call) {
    try {
      call.run();
      return Optional.empty();
    } catch (RuntimeException | Error failure) {
      return Optional.of(ProblemLog.causeOf(failure));
    }
  }

  @Override
  public void close() {
    pauses.close();
  }
}
