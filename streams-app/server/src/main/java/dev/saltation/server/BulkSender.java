package dev.saltation.server;

import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.kafka.Publisher;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Keyed;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Publishes any number of one site's facts in their order, paced so that live readings do not wait
 * behind them.
 */
public final class BulkSender implements Consumer<Fact> {
  private static final int BATCH_FACTS = 4000;

  private final Publisher publisher;
  private final Throttle throttle;
  private final Function<Fact, Keyed> record;
  private final List<Fact> batch = new ArrayList<>();
  private final LongSummaryStatistics receivedAtMs = new LongSummaryStatistics();

  /** A fact whose version is null gets the broker's time of receipt. */
  public BulkSender(
      Pipeline pipeline,
      Throttle throttle,
      String site,
      String sentBy,
      Function<Fact, @Nullable Instant> versionOf) {
    publisher = pipeline.installation().services().publisher();
    this.throttle = throttle;
    record =
        fact -> new Keyed(site, FactRecords.toInput(site, fact, sentBy, versionOf.apply(fact)));
  }

  @Override
  public void accept(Fact fact) {
    // The throttle weighs a batch by its first fact.
    if (batch.size() == BATCH_FACTS
        || (!batch.isEmpty() && (batch.get(0) instanceof Event) != (fact instanceof Event))) {
      flush();
    }
    batch.add(fact);
  }

  /** Returns once Kafka has all the facts, with their count and their times of receipt. */
  public LongSummaryStatistics finish() {
    flush();
    return receivedAtMs;
  }

  private void flush() {
    throttle.inBatches(
        batch,
        some -> receivedAtMs.combine(publisher.publishAndDate(some.stream().map(record).toList())));
    batch.clear();
  }
}
