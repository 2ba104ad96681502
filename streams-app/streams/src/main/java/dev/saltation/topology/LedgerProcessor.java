package dev.saltation.topology;

import static java.util.Objects.requireNonNullElseGet;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.fact.SiteFact;
import dev.saltation.storage.ByteStore;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Passes each fact to its site's ledger, and recalculates the sites round-robin in short time
 * slices. A burst of facts is recalculated together, and one site's long recalculation does not
 * block the others.
 */
final class LedgerProcessor extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
  private static final Duration URGENT_INTERVAL = Duration.ofMillis(10);

  /**
   * The punctuation interval while no work is urgent. It is longer because each punctuation makes
   * Kafka Streams process records in smaller batches.
   */
  private static final Duration RELAXED_INTERVAL = Duration.ofMillis(100);

  /** The least time between two searches for alerts that are due. */
  private static final Duration SILENCE_CHECK_INTERVAL = Duration.ofSeconds(5);

  /**
   * The time limit of one slice of work. It stays far below the 10 s transaction timeout, even with
   * every task busy on one thread.
   */
  private static final Duration SLICE = Duration.ofMillis(40);

  /** How long a slice waits for records that were polled but are not processed yet. */
  private static final Duration LONGEST_READING = Duration.ofMillis(200);

  private final GenerationRecord generation;
  private final Topologies topologies;
  private final StepClocks clocks;
  private final Map<String, TaskContext.Failure> failures;
  private final @Nullable OutlookDesk outlooks;
  private final Map<String, SiteTask> sites = new HashMap<>();
  private final Set<SiteTask> pendingSites = new LinkedHashSet<>();

  /**
   * The punctuator is scheduled only while there is work, since each punctuation makes the task
   * commit.
   */
  private @Nullable Cancellable settling;

  private @Nullable Duration settlingEvery;

  /** For the same reason, this punctuator first runs when the earliest alert is due. */
  private @Nullable Cancellable alarm;

  private long alarmMs = Long.MAX_VALUE;

  /** Set while slices wait for such records. */
  private @Nullable BooleanSupplier mayRead;

  LedgerProcessor(
      GenerationRecord generation,
      Topologies topologies,
      StepClocks clocks,
      Map<String, TaskContext.Failure> failures,
      @Nullable OutlookDesk outlooks) {
    this.outlooks = outlooks;
    this.generation = generation;
    this.topologies = topologies;
    this.clocks = clocks;
    this.failures = failures;
  }

  @Override
  public void init(ProcessorContext<byte[], byte[]> context) {
    super.init(context);
    // A task that is revived after an aborted transaction must discard its in-memory state.
    close();
    Bookmark.sitesIn(store()).forEach(site -> queue(site(site)));
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    ThreadLoad.ofThisThread().read();
    RecordForwarder forwarder = forwarder();
    RawRecord raw = forwarder.raw(record);
    SiteFact sent;
    try {
      sent = decode(raw);
    } catch (IllegalArgumentException refused) {
      forwarder.sendDeadLetter(raw.deadLetter(String.valueOf(refused.getMessage())));
      return;
    }
    SiteTask site = site(sent.site());
    site.receive(sent, raw);
    if (site.hasFullBatch()) {
      site.work(clocks.within(SLICE), false);
    }
    queue(site);
  }

  @Override
  public void close() {
    if (outlooks != null) {
      sites.keySet().forEach(outlooks::release);
    }
    sites.clear();
    pendingSites.clear();
    settleEvery(null);
    setAlarm(Long.MAX_VALUE);
  }

  private void settleForOneSlice() {
    ThreadLoad.ofThisThread().worked();
    if (readsFirst()) {
      return;
    }
    BooleanSupplier hasTime = clocks.within(SLICE);
    // Long recalculations pause while the SQL view lags, or one site's results would queue ahead of
    // every other site's.
    boolean holdBack = topologies.readersAreBehind().getAsBoolean();
    for (SiteTask site : List.copyOf(pendingSites)) {
      if (hasTime.getAsBoolean() && (site.work(hasTime, holdBack) || !site.hasWork())) {
        pendingSites.remove(site);
        queue(site);
      }
    }
    if (pendingSites.isEmpty()) {
      settleEvery(null);
    } else if (pendingSites.stream().noneMatch(SiteTask::isUrgent)) {
      settleEvery(RELAXED_INTERVAL);
    }
  }

  /**
   * Facts are far cheaper to take in than to work in, and one recalculation then serves them all.
   */
  private boolean readsFirst() {
    if (ThreadLoad.ofThisThread().hasUnreadRecords()) {
      mayRead = requireNonNullElseGet(mayRead, () -> clocks.within(LONGEST_READING));
      if (mayRead.getAsBoolean()) {
        return true;
      }
    }
    mayRead = null;
    return false;
  }

  private SiteFact decode(RawRecord raw) {
    return FactRecords.fromJournal(
        topologies.patience().untilDone(() -> raw.decode(topologies.wire(), Topic.FACTS)));
  }

  private void queue(SiteTask site) {
    if (site.hasWork()) {
      pendingSites.add(site);
      if (site.isUrgent()) {
        settleEvery(URGENT_INTERVAL);
      } else if (settling == null) {
        settleEvery(RELAXED_INTERVAL);
      }
    } else if (site.alertsDueMs() < alarmMs - SILENCE_CHECK_INTERVAL.toMillis()) {
      setAlarm(site.alertsDueMs());
    }
  }

  /**
   * Stream time stands still when a station falls silent, so silence is found by the wall clock.
   */
  private void setAlarm(long dueMs) {
    if (alarm != null) {
      alarm.cancel();
    }
    long nowMs = context().currentSystemTimeMs();
    alarmMs = Math.max(dueMs, nowMs + SILENCE_CHECK_INTERVAL.toMillis());
    alarm =
        dueMs == Long.MAX_VALUE
            ? null
            : context()
                .schedule(
                    Duration.ofMillis(alarmMs - nowMs),
                    PunctuationType.WALL_CLOCK_TIME,
                    now -> {
                      setAlarm(Long.MAX_VALUE);
                      sites.values().forEach(this::queue);
                    });
  }

  private void settleEvery(@Nullable Duration interval) {
    if (Objects.equals(interval, settlingEvery)) {
      return;
    }
    if (settling != null) {
      settling.cancel();
    }
    settlingEvery = interval;
    settling =
        interval == null
            ? null
            : context()
                .schedule(interval, PunctuationType.WALL_CLOCK_TIME, now -> settleForOneSlice());
  }

  private SiteTask site(String id) {
    return sites.computeIfAbsent(
        id,
        unused ->
            new SiteTask(
                id,
                new TaskContext(
                    store(),
                    context().getStateStore(BeforeCommit.NAME),
                    forwarder(),
                    new TopicPartition(
                        topologies.wire().name(Topic.FACTS), context().taskId().partition()),
                    this::decode,
                    generation,
                    clocks,
                    failures,
                    outlooks)));
  }

  private ByteStore store() {
    return new StreamsByteStore(context().getStateStore(Topologies.STORE));
  }

  private RecordForwarder forwarder() {
    return new RecordForwarder(context(), topologies.wire(), topologies.meters());
  }
}
