package dev.saltation.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.FactRecord;
import dev.saltation.avro.Origin;
import dev.saltation.fact.Definition;
import dev.saltation.fact.DustReading;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.fact.RainReading;
import dev.saltation.fact.Sensor;
import dev.saltation.input.SmallFile;
import dev.saltation.method.Validation;
import dev.saltation.testing.AirHistory;
import dev.saltation.testing.Example;
import dev.saltation.testing.Scenario;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The target for Jazzer: any bytes on an input topic are either journalled, or refused with a
 * reason. The first byte picks the topic, and the rest is the value.
 */
public final class RecordFuzzTarget {
  /** Another producer's schema, with fields of every kind that the reader has to pass over. */
  static final int FOREIGN_SCHEMA_ID = 4;

  private static final String FOREIGN_FIELDS =
      """
      "fields":[{"name":"a","type":{"type":"array","items":{"type":"array","items":"null"}}},
      {"name":"b","type":{"type":"map","values":"bytes"}},{"name":"c","type":["null","WindRecord"]},""";

  private static final String AIR_KEYS =
      """
      air_quality: {norms: {name: n, pm10: {day_ug_m3: 50, levels_ug_m3: {stop: 150}}}}
      response_plan: [{name: a, owner: o, actions: [x], when: [{pm10_ug_m3: 9, mean_of: 24h}, {erosion_chance_pct: 60, within: 12h}]}]
      """;

  private static final Instant NOW = Instant.ofEpochMilli(Scenario.stampMs(1000));
  private static final ListedRegistry REGISTRY = new ListedRegistry();
  private static final Wire WIRE = new Wire("", REGISTRY);

  static {
    Topic.INPUTS
        .subList(0, FOREIGN_SCHEMA_ID)
        .forEach(topic -> REGISTRY.register("", topic.schema().toString()));
    REGISTRY.register("", Topic.WIND.schema().toString().replace("\"fields\":[", FOREIGN_FIELDS));
    WIRE.registerAll();
  }

  private RecordFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    if (bytes.length > 0) {
      assertThat(outcome(bytes)).isNotBlank();
    }
  }

  /** Writes inputs to start from into a folder. */
  public static void main(String[] args) throws IOException {
    for (byte[] seed : seeds()) {
      Files.write(
          Files.createTempFile(Files.createDirectories(Path.of(args[0])), "seed", ""), seed);
    }
  }

  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    String storm = SmallFile.text(Example.STORM_SILT.file("site.yaml"));
    for (Fact fact :
        List.of(
            Scenario.gust(0, 20),
            new RainReading("mast", Scenario.stampMs(0), 600, 1, false),
            new DustReading(
                Sensor.PM10, "mast", Scenario.stampMs(0), 600, 40, Validation.VALIDATED),
            Scenario.event(EventType.CONTROL, Scenario.stampMs(0), false),
            new Event(
                "e",
                EventType.PARAMETER,
                Scenario.stampMs(0),
                "pad",
                null,
                "silt_pct",
                null,
                9.0,
                Scenario.stampMs(1),
                null,
                "lab",
                "note"),
            Scenario.definition("pit"),
            Scenario.definitionOf(storm),
            Scenario.definitionOf(AirHistory.siteText("air") + AIR_KEYS))) {
      SpecificRecord input =
          FactRecords.toInput(
              fact instanceof Definition definition ? definition.site().id() : "pit", fact, "test");
      byte[] value = WIRE.encode(input);
      seeds.add(
          ByteBuffer.allocate(1 + value.length)
              .put((byte) Topic.INPUTS.indexOf(Topic.of(input)))
              .put(value)
              .array());
    }
    byte[] wind = seeds.get(0);
    seeds.add(
        ByteBuffer.allocate(wind.length + 3)
            .put(wind, 0, 2)
            .putInt(FOREIGN_SCHEMA_ID)
            .put(new byte[3])
            .put(wind, 6, wind.length - 6)
            .array());
    return seeds;
  }

  /** What intake does with it, up to the ledger reading it back. */
  static String outcome(byte[] bytes) {
    Topic<?> topic = Topic.INPUTS.get(Math.floorMod(bytes[0], Topic.INPUTS.size()));
    RawRecord raw =
        new RawRecord(
            new Origin("in", 0, 0L),
            NOW.toEpochMilli(),
            null,
            Arrays.copyOfRange(bytes, 1, bytes.length),
            new RecordHeaders());
    FactRecord admitted;
    try {
      admitted = raw.admit(WIRE, topic);
    } catch (IllegalArgumentException refused) {
      Keyed letter = raw.deadLetter(refused.getMessage());
      return WIRE.decode(Topic.DEAD_LETTERS, WIRE.encode(letter.value()), null).getReason();
    }
    return "journalled "
        + FactRecords.fromJournal(WIRE.decode(Topic.FACTS, WIRE.encode(admitted), null))
            .fact()
            .subject();
  }
}
