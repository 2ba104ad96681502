package dev.saltation.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** How tests wait: on a condition, for far longer than it should take. */
public final class Waits {
  /** A lower one makes a failing test quicker to work on. */
  public static final int LIMIT_S = Integer.getInteger("saltation.waitS", 240);

  private Waits() {}

  public static ConditionFactory patiently() {
    return await()
        .atMost(Duration.ofSeconds(LIMIT_S))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .pollInSameThread()
        .dontCatchUncaughtExceptions();
  }
}
