package dev.saltation.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.storage.ByteStore;
import dev.saltation.wire.Keyed;
import dev.saltation.wire.ResultRecords;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores each site's hours as they come, and models the days that they have changed. The modelling
 * is done in slices by the wall clock, so that one pass serves all the records of a day.
 */
final class DispersionProcessor
    extends ContextualProcessor<String, byte[], String, SpecificRecord> {

  private static final Logger LOG = LoggerFactory.getLogger(DispersionProcessor.class);

  private static final Duration SLICE_EVERY = Duration.ofMillis(100);

  /** Less than half of the time, which leaves the processor cores to the ledger. */
  private static final Duration SLICE = Duration.ofMillis(40);

  private final Topologies shared;
  private final GenerationRecord generation;
  private final Map<String, SiteConcentrations> sites = new HashMap<>();
  private final Set<SiteConcentrations> pending = new LinkedHashSet<>();

  /** Scheduled only while there is work, since each punctuation makes the task commit. */
  private @Nullable Cancellable slices;

  DispersionProcessor(Topologies shared, GenerationRecord generation) {
    this.shared = shared;
    this.generation = generation;
  }

  @Override
  public void init(ProcessorContext<String, SpecificRecord> context) {
    super.init(context);
    // A task that is revived after an aborted transaction must discard its in-memory state.
    close();
    DispersionBookmark.sitesIn(store()).forEach(id -> queue(site(id)));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    Wire wire = shared.wire();
    Topic<?> topic =
        wire.topicNamed(
                new String(record.headers().lastHeader(DispersionTopology.ORIGIN).value(), UTF_8))
            .orElseThrow();
    try {
      SpecificRecord result =
          shared.patience().untilDone(() -> wire.decode(topic, record.value(), null));
      // An older generation's results are all either repeated or retracted.
      if (ResultRecords.revisionOf(result).getGeneration() >= generation.getGeneration()) {
        SiteConcentrations site = site(record.key());
        site.receive(result);
        queue(site);
      }
    } catch (IllegalArgumentException foreign) {
      LOG.warn(
          "A record of {} is no result of Saltation's, and is not modelled: {}",
          wire.name(topic),
          foreign.getMessage());
    }
  }

  @Override
  public void close() {
    sites.clear();
    pending.clear();
    stopSlices();
  }

  private void modelForOneSlice() {
    ThreadLoad.ofThisThread().worked();
    BooleanSupplier hasTime = StepClocks.SYSTEM.within(SLICE);
    // While the SQL view lags, only each site's newest day is modelled.
    boolean holdsBack = shared.readersAreBehind().getAsBoolean();
    for (SiteConcentrations site : List.copyOf(pending)) {
      if (hasTime.getAsBoolean()) {
        site.model(() -> !holdsBack && hasTime.getAsBoolean());
        pending.remove(site);
        queue(site);
      }
    }
    if (pending.isEmpty()) {
      stopSlices();
    }
  }

  private void queue(SiteConcentrations site) {
    if (site.hasWork()) {
      pending.add(site);
      if (slices == null) {
        slices =
            context()
                .schedule(SLICE_EVERY, PunctuationType.WALL_CLOCK_TIME, now -> modelForOneSlice());
      }
    }
  }

  private void stopSlices() {
    if (slices != null) {
      slices.cancel();
      slices = null;
    }
  }

  private SiteConcentrations site(String id) {
    return sites.computeIfAbsent(
        id,
        unused -> new SiteConcentrations(id, store(), generation.getGeneration(), this::publish));
  }

  private void publish(Keyed keyed) {
    context().forward(new Record<>(keyed.key(), keyed.value(), context().currentSystemTimeMs()));
  }

  private ByteStore store() {
    return new StreamsByteStore(context().getStateStore(DispersionTopology.STORE));
  }
}
