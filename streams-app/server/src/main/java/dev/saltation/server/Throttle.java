package dev.saltation.server;

import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Patience;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Paces bulk uploads to the pipeline. A partition is read in order, so a live reading waits behind
 * whatever backlog lies before it, and this keeps that backlog to about a second. It never refuses,
 * and while a stage is down it does not wait.
 */
public final class Throttle {
  /** A batch that is smaller may be a station's live readings, and never waits. */
  private static final int BULK_FROM_FACTS = 200;

  private static final int BATCH_FACTS = 4000;
  private static final int BATCH_EVENTS = 500;
  private static final long MOST_FACTS_BEHIND = 16_000;
  private static final long MOST_RESULTS_BEHIND = 8000;

  /** An event is far more work than a reading, so fewer may lie ahead. */
  private static final int EVENT_WEIGHT = 10;

  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(50);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
  private static final Logger LOG = LoggerFactory.getLogger(Throttle.class);

  private final Pipeline pipeline;
  private final Patience pauses = new Patience();
  private long factsSinceLook;

  public Throttle(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /** Hands over facts of one kind in batches, each once it may be published. */
  public <F extends Fact> void inBatches(List<F> facts, Consumer<List<F>> publisher) {
    boolean areEvents = !facts.isEmpty() && facts.get(0) instanceof Event;
    int batchSize = areEvents ? BATCH_EVENTS : BATCH_FACTS;
    for (int from = 0; from < facts.size(); from += batchSize) {
      List<F> batch = facts.subList(from, Math.min(facts.size(), from + batchSize));
      admit(batch.size(), areEvents ? EVENT_WEIGHT : 1);
      publisher.accept(batch);
    }
  }

  /** Returns once this many readings may be published. */
  public void admit(int readings) {
    admit(readings, 1);
  }

  private void admit(int facts, int weight) {
    if (facts >= BULK_FROM_FACTS) {
      admitBulk(weight * facts, MOST_FACTS_BEHIND / weight);
    }
  }

  private synchronized void admitBulk(int facts, long mostBehind) {
    factsSinceLook += facts;
    if (factsSinceLook > BATCH_FACTS) {
      factsSinceLook = facts;
      long deadlineNanos = System.nanoTime() + LONGEST_WAIT.toNanos();
      boolean waits = isBehind(mostBehind);
      while (waits) {
        waits =
            System.nanoTime() - deadlineNanos < 0
                && pauses.pause(BETWEEN_LOOKS)
                && isBehind(mostBehind);
      }
    }
  }

  private boolean isBehind(long mostFacts) {
    if (pipeline.problems().values().stream().anyMatch(Optional::isPresent)) {
      return false;
    }
    try {
      Lag lag = Lag.measure(pipeline.installation());
      return lag.intake() + lag.ledger() > mostFacts || lag.view() > MOST_RESULTS_BEHIND;
    } catch (UnavailableException outage) {
      LOG.debug("The lag is unknown", outage);
      return false;
    }
  }
}
