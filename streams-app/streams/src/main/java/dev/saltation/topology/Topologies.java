package dev.saltation.topology;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.kafka.Patience;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Wires the processors to the topics. Records pass as bytes, so that one that cannot be decoded is
 * data like any other.
 *
 * @param readersAreBehind true while long recomputations should hold back their results
 */
public record Topologies(
    Wire wire, Patience patience, MeterRegistry meters, BooleanSupplier readersAreBehind) {
  /** The ledger's store. Its changelog is {@code <application>-state-changelog}. */
  public static final String STORE = "state";

  public Topology intake() {
    Topology topology = new Topology();
    for (Topic<?> input : Topic.INPUTS) {
      topology.addSource("from-" + input.suffix(), wire.name(input));
      topology.addProcessor(
          "admit-" + input.suffix(),
          () -> new IntakeProcessor(input, this),
          "from-" + input.suffix());
    }
    addSinks(
        topology,
        List.of(Topic.FACTS, Topic.DEAD_LETTERS),
        Topic.INPUTS.stream().map(input -> "admit-" + input.suffix()).toArray(String[]::new));
    return topology;
  }

  public Topology ledger(GenerationRecord generation) {
    return ledger(generation, StepClocks.SYSTEM, null);
  }

  /** The same, with each site's present handed to a desk. */
  public Topology ledgerWithOutlooks(GenerationRecord generation, OutlookDesk outlooks) {
    return ledger(generation, StepClocks.SYSTEM, outlooks);
  }

  Topology ledger(GenerationRecord generation, StepClocks clocks, @Nullable OutlookDesk outlooks) {
    Map<String, TaskContext.Failure> failures = new ConcurrentHashMap<>();
    Topology topology =
        new Topology()
            .addSource("from-facts", wire.name(Topic.FACTS))
            .addProcessor(
                "ledger",
                () -> new LedgerProcessor(generation, this, clocks, failures, outlooks),
                "from-facts")
            .addStateStore(
                Stores.keyValueStoreBuilder(
                    Stores.persistentKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray()),
                "ledger")
            .addStateStore(new BeforeCommit.Builder(), "ledger");
    addSinks(topology, Topic.LEDGER_OUTPUTS, "ledger");
    return topology;
  }

  private void addSinks(Topology topology, List<Topic<?>> topics, String... parents) {
    topics.forEach(
        topic -> topology.addSink(RecordForwarder.sinkName(topic), wire.name(topic), parents));
  }
}
