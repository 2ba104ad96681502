package dev.saltation.topology;

import dev.saltation.kafka.ProblemLog;
import dev.saltation.kafka.RecentProblem;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One running Kafka Streams application. A thread that fails is replaced, and resumes from the last
 * commit.
 */
public final class Application implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Application.class);
  private static final Duration BEFORE_REPLACING = Duration.ofSeconds(1);
  private static final Duration TO_CLOSE = Duration.ofSeconds(15);

  private final KafkaStreams streams;
  private final KafkaStreamsMetrics metrics;
  private final AtomicBoolean metricsBound = new AtomicBoolean();

  private final RecentProblem restart = new RecentProblem(Duration.ofMinutes(5));
  private boolean closed;

  public Application(Topology topology, StreamsConfig config, Topologies shared) {
    String id = config.getString(StreamsConfig.APPLICATION_ID_CONFIG);
    streams = new KafkaStreams(topology, config, new StreamConsumer.Supplier());
    streams.setUncaughtExceptionHandler(
        failure -> {
          if (!shared.patience().isClosed()) {
            String sentence =
                id + " starts again from its last commit, after: " + ProblemLog.causeOf(failure);
            restart.note(sentence);
            LOG.warn("{}", sentence, failure);
          }
          return shared.patience().pause(BEFORE_REPLACING)
              ? StreamThreadExceptionResponse.REPLACE_THREAD
              : StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    metrics = new KafkaStreamsMetrics(streams);
    // Metrics are bound once the tasks run, since tasks add metrics and the binder would take a
    // minute to notice them.
    streams.setStateListener(
        (state, before) -> {
          if (state == KafkaStreams.State.ERROR && !shared.patience().isClosed()) {
            LOG.error("Saltation needs a restart, since {} has stopped for good.", id);
          }
          if (state == KafkaStreams.State.RUNNING && metricsBound.compareAndSet(false, true)) {
            new Thread(() -> bindMetrics(shared.meters()), id + "-metrics").start();
          }
        });
    streams.start();
  }

  private synchronized void bindMetrics(MeterRegistry meters) {
    if (!closed) {
      metrics.bindTo(meters);
    }
  }

  public KafkaStreams.State state() {
    return streams.state();
  }

  /** Whether it has stopped for good, as it also has when a failed thread could not be replaced. */
  public boolean hasStopped() {
    return state().hasStartedOrFinishedShuttingDown()
        || streams.metadataForLocalThreads().isEmpty();
  }

  /**
   * Why a thread was last replaced, for five minutes. Between its failures the state looks well.
   */
  public Optional<String> recentRestart() {
    return restart.sentence();
  }

  /** Leaves the group, so that other instances take over at once. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      metrics.close();
    }
    streams.close(
        CloseOptions.timeout(TO_CLOSE)
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
  }
}
