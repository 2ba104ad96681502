package dev.saltation.server;

import dev.saltation.avro.ForecastRecord;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.ProblemLog;
import dev.saltation.kafka.VitalThread;
import dev.saltation.outlook.Forecast;
import dev.saltation.outlook.Forecasts;
import dev.saltation.wire.ForecastRecords;
import dev.saltation.wire.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every site's forecasts, as their topic has them. Each instance reads it all. */
final class ForecastBook implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ForecastBook.class);

  private static final Duration POLL = Duration.ofSeconds(1);

  /** The broker answers as soon as there is a record, so a long wait only spares idle requests. */
  private static final int FETCH_WAIT_MS = 10_000;

  private final Services services;
  private final Consumer<String> onNews;
  private final Patience running = new Patience();
  private final ProblemLog problems = new ProblemLog(LOG, "Forecasts wait, since ");
  private final Map<String, Map<String, Forecast>> bySiteAndKey = new HashMap<>();
  private final Map<String, ForecastRecord> troubleBySite = new HashMap<>();

  /** By site and origin. It outlasts a forecast whose key another sender's has taken. */
  private final Map<List<String>, Long> lastReceivedMs = new HashMap<>();

  private volatile boolean isRead;

  /**
   * @param onNews is told each site whose forecasts have changed
   */
  ForecastBook(Services services, Consumer<String> onNews) {
    this.services = services;
    this.onNews = onNews;
  }

  void start() {
    new VitalThread("forecast-reader", () -> running.repeat(this::follow, POLL, problems)).start();
  }

  /** Whether it has all that the topic held at the start. */
  boolean isRead() {
    return isRead;
  }

  synchronized Forecasts of(String site, long nowMs) {
    List<Forecast> all = List.copyOf(bySiteAndKey.getOrDefault(site, Map.of()).values());
    ForecastRecord failure = troubleBySite.get(site);
    long failedMs = failure == null ? Long.MIN_VALUE : failure.getReceived().toEpochMilli();
    boolean lasts =
        failure != null
            && failedMs > nowMs - Forecast.STALE_AFTER_MS
            && failedMs
                >= lastReceivedMs.getOrDefault(List.of(site, failure.getOrigin()), Long.MIN_VALUE);
    return new Forecasts(all, failure != null && lasts ? failure.getTrouble() : null);
  }

  void add(String key, ForecastRecord record) {
    if (keep(key, record)) {
      onNews.accept(record.getSite());
    }
  }

  private synchronized boolean keep(String key, ForecastRecord record) {
    if (record.getTrouble() != null) {
      troubleBySite.put(record.getSite(), record);
      return true;
    }
    Forecast forecast = ForecastRecords.forecastOf(record);
    lastReceivedMs.merge(
        List.of(record.getSite(), forecast.origin()), forecast.receivedAtMs(), Math::max);
    Map<String, Forecast> ofSite =
        bySiteAndKey.computeIfAbsent(record.getSite(), unused -> new HashMap<>());
    Forecast known = ofSite.get(key);
    if (known != null
        && (known.receivedAtMs() > forecast.receivedAtMs() || known.equals(forecast))) {
      return false;
    }
    ofSite.put(key, forecast);
    ofSite.replaceAll(
        (unused, each) ->
            each.receivedAtMs() < forecast.receivedAtMs()
                    && Objects.equals(each.station(), forecast.station())
                ? each.shortened()
                : each);
    return true;
  }

  private void follow() {
    List<TopicPartition> partitions = services.reader().partitions(Topic.FORECASTS);
    Map<TopicPartition, Long> ends = services.cluster().ends(partitions);
    KafkaConsumer<byte[], byte[]> consumer =
        services.cluster().consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MS));
    try {
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      while (!running.isClosed()) {
        isRead =
            isRead
                || ends.entrySet().stream()
                    .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
          services.reader().visit(record, Topic.FORECASTS, this::addIfSound);
        }
        problems.clear();
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void addIfSound(String key, ForecastRecord record) {
    try {
      add(key, record);
    } catch (IllegalArgumentException | IndexOutOfBoundsException unsound) {
      LOG.warn(
          "The forecast {} is none of Saltation's, and is passed over: {}",
          key,
          unsound.getMessage());
    }
  }

  @Override
  public void close() {
    running.close();
  }
}
