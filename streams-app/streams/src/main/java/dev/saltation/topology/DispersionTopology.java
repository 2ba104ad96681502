package dev.saltation.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;

/**
 * Turns the ledger's emissions and weather into concentrations. It is an application of its own,
 * with its own thread and transactions, so that no alert waits for it.
 *
 * <pre>
 * definitions ─┐
 * weather ─────┼─► key by site ─► repartition ─► DispersionProcessor ─► concentrations
 * emissions ───┘
 * </pre>
 */
public final class DispersionTopology {

  private static final String BY_SITE = "by-site";

  static final String STORE = "hours";

  /** The header that says which topic a record came from. */
  static final String ORIGIN = "topic";

  private DispersionTopology() {}

  /** The topic that brings a site's records together, which Kafka Streams creates and trims. */
  public static String repartitionTopic(String applicationId) {
    return applicationId + "-" + BY_SITE + "-repartition";
  }

  public static String changelog(String applicationId) {
    return applicationId + "-" + STORE + "-changelog";
  }

  public static Topology of(Topologies shared, GenerationRecord generation) {
    Wire wire = shared.wire();
    StreamsBuilder builder = new StreamsBuilder();
    // An hour is written once for each of its sources, and the cache keeps all but the last off the
    // changelog.
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray())
            .withCachingEnabled());
    builder.stream(
            wire.names(Topic.DISPERSION_INPUTS),
            Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("from-results"))
        .process(KeyBySite::new, Named.as("key-by-site"))
        .repartition(
            Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                .withName(BY_SITE)
                .withNumberOfPartitions((generation.getJournalPartitions() + 3) / 4))
        .process(() -> new DispersionProcessor(shared, generation), Named.as("model"), STORE)
        .to(
            (key, value, context) -> wire.name(Topic.of(value)),
            Produced.with(Serdes.String(), writerOf(wire)).withName("to-concentrations"));
    return builder.build();
  }

  private static Serde<SpecificRecord> writerOf(Wire wire) {
    return Serdes.serdeFrom(
        (topic, record) -> wire.encode(record),
        (topic, bytes) -> wire.decode(wire.topicNamed(topic).orElseThrow(), bytes, null));
  }

  /** Every result's key starts with its site. */
  private static final class KeyBySite extends ContextualProcessor<String, byte[], String, byte[]> {

    @Override
    public void process(Record<String, byte[]> result) {
      if (result.key() != null) {
        result
            .headers()
            .add(ORIGIN, context().recordMetadata().orElseThrow().topic().getBytes(UTF_8));
        context().forward(result.withKey(result.key().split("/", 2)[0]));
      }
    }
  }
}
