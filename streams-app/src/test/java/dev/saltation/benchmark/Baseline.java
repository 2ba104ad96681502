package dev.saltation.benchmark;

import dev.saltation.avro.WindRecord;
import dev.saltation.input.Choices;
import dev.saltation.time.SiteCalendar;
import dev.saltation.topology.Application;
import dev.saltation.wire.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;

/**
 * The jobs that Saltation is held against. Each has Saltation's decoder, settings, partitions and
 * two threads, and repartitions by site.
 */
enum Baseline {
  /**
   * Only a key and a number cross the repartition, and a plain store stands in for a slower
   * windowed one.
   */
  DAILY_MAXIMUM {
    @Override
    void define(KStream<byte[], byte[]> wind, Stage stage) {
      SiteCalendarPerThread days = new SiteCalendarPerThread();
      wind.map(
              (key, value) -> {
                WindRecord reading = decode(stage, value);
                return KeyValue.pair(
                    reading.getSite()
                        + "/"
                        + reading.getStation()
                        + "/"
                        + days.dayOf(reading.getTime()),
                    reading.getGustMS());
              })
          .repartition(
              bySite(Serdes.Double())
                  .withStreamPartitioner(new BySiteOfKey()))
          .groupByKey()
          .reduce(Math::max, Materialized.with(Serdes.String(), Serdes.Double()))
          .toStream()
          .to(output(stage), Produced.with(Serdes.String(), Serdes.Double()));
    }
  },

  FILTER {
    @Override
    void define(KStream<byte[], byte[]> wind, Stage stage) {
      repartitioned(wind, stage)
          .filter((site, value) -> decode(stage, value).getGustMS() > STRONG_GUST_M_S)
          .to(output(stage));
    }
  },

  PASS_THROUGH {
    @Override
    void define(KStream<byte[], byte[]> wind, Stage stage) {
      repartitioned(wind, stage).to(output(stage));
    }
  };

  static final double STRONG_GUST_M_S = 15;

  private static final class BySiteOfKey implements org.apache.kafka.streams.processor.StreamPartitioner<String, Double> {
    @Override
    @SuppressWarnings("removal") // Still the interface's one abstract method.
    public Optional<Set<Integer>> partitions(String topic, String key, Double gustMS, int count) {
      return Optional.of(Set.of(Math.floorMod(key.substring(0, key.indexOf('/')).hashCode(), count)));
    }
  }

  /** A calendar remembers the last day that it was asked for, and is not thread-safe. */
  private static final class SiteCalendarPerThread extends ThreadLocal<SiteCalendar> {
    @Override
    protected SiteCalendar initialValue() {
      return new SiteCalendar(Mine.ZONE);
    }

    long dayOf(Instant stamp) {
      return get().dayOf(stamp.toEpochMilli()).date().toEpochDay();
    }
  }

  abstract void define(KStream<byte[], byte[]> wind, Stage stage);

  /** Makes the output topic, with as many partitions as Saltation's have. */
  void prepare(Stage stage) {
    stage.cluster.await(
        stage
            .cluster
            .admin()
            .createTopics(List.of(new NewTopic(output(stage), Stage.PARTITIONS / 4, (short) 1)))
            .all());
  }

  Application start(Stage stage) {
    StreamsBuilder builder = new StreamsBuilder();
    define(builder.stream(stage.wire.name(Topic.WIND)), stage);
    Map<String, Object> settings = stage.settings.forApplication(id(stage)).originals();
    settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 2);
    return stage.start(builder.build(), new StreamsConfig(settings));
  }

  void awaitDone(Stage stage) {
    stage.awaitPast(id(stage), List.of(stage.wire.name(Topic.WIND)));
    stage.awaitPast(id(stage), List.of(id(stage) + "-by-site-repartition"));
  }

  String output(Stage stage) {
    return id(stage) + "-output";
  }

  private String id(Stage stage) {
    return stage.wire.prefixed(Choices.spelling(this));
  }

  static WindRecord decode(Stage stage, byte[] value) {
    return stage.wire.decode(Topic.WIND, value, null);
  }

  private static KStream<String, byte[]> repartitioned(KStream<byte[], byte[]> wind, Stage stage) {
    return wind.selectKey((key, value) -> decode(stage, value).getSite())
        .repartition(bySite(Serdes.ByteArray()));
  }

  private static <V> Repartitioned<String, V> bySite(Serde<V> values) {
    return Repartitioned.with(Serdes.String(), values)
        .withName("by-site")
        .withNumberOfPartitions(Stage.PARTITIONS);
  }
}
