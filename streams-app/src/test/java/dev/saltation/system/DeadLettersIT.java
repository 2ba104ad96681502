package dev.saltation.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saltation.avro.DeadLetterRecord;
import dev.saltation.avro.SiteRecord;
import dev.saltation.avro.WindRecord;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Run;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import dev.saltation.wire.FactRecords;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that cannot be used never stop the stream, and are never lost. */
class DeadLettersIT {
  @TempDir static Path folder;
  @AutoClose private static ServerProcess server;
  @AutoClose private static KafkaPeer peer;
  private static SameNumbers sameNumbers;

  @BeforeAll
  static void start() throws IOException {
    server = new ServerProcess(folder).start();
    peer = server.peer();
    sameNumbers = new SameNumbers(peer, server.client, server.sqliteUrl());
  }

  @Test
  void eachIsKeptWithItsBytesAndTheReasonAndTheRestCounts() throws SQLException {
    byte[] good =
        peer.wire.encode(wind("bad", "mast", Instant.ofEpochMilli(Scenario.stampMs(0)), 600, 20));
    Instant past = Instant.ofEpochMilli(Scenario.stampMs(1));
    Map<ProducerRecord<byte[], byte[]>, String> reasons = new LinkedHashMap<>();
    reasons.put(
        peer.keyless(Topic.WIND, 0, "{\"gust\": 20}".getBytes(UTF_8)),
        "not Avro in Confluent's wire format");
    reasons.put(peer.keyless(Topic.WIND, 0, new byte[0]), "empty");
    reasons.put(peer.keyless(Topic.WIND, 0, null), "tombstone");
    reasons.put(peer.keyless(Topic.WIND, 0, withSchemaId(good, 987_654)), "no schema 987654");
    reasons.put(
        peer.keyless(Topic.WIND, 0, Arrays.copyOf(good, 12)), "cannot be read as WindRecord");
    reasons.put(
        peer.keyless(
            Topic.WIND,
            0,
            ByteBuffer.allocate(10)
                .put(good, 0, 5)
                .put(HexFormat.of().parseHex("feffffff0f"))
                .array()),
        "cannot be read as WindRecord");
    reasons.put(peer.keyless(Topic.WIND, 0, new byte[3_000_000]), "no schema 0");
    reasons.put(peer.keyless(Topic.EVENTS, 0, good), "cannot be read as EventRecord");
    reasons.put(record(wind("bad", "mast", past, 600, Double.NaN)), "needs a mean or a gust");
    reasons.put(record(wind("bad", "mast", past, -600, 20)), "interval_s is -600");
    reasons.put(record(wind("bad", "mast", past, Integer.MAX_VALUE, 20)), "it must be from 1 to");
    reasons.put(
        record(wind("bad", "mast", Instant.ofEpochMilli(Long.MIN_VALUE), 600, 20)), "wrong clock");
    reasons.put(record(wind("bad", "ma\0st", past, 600, 20)), "control characters");
    reasons.put(
        record(wind("bad", "fast-clock", Instant.now().plus(Duration.ofHours(3)), 600, 20)),
        "wrong time zone");
    reasons.put(
        record(wind("bad", "fast-clock", Instant.now().plus(Duration.ofDays(400)), 600, 20)),
        "wrong clock at station 'fast-clock'");
    reasons.put(
        record(
            new SiteRecord(
                "bad", Scenario.siteText("bad").replace("area_m2: 900", "area: 900"), null, null)),
        "definition:7: unknown key 'area'");
    reasons.put(
        peer.keyless(Topic.FACTS, 0, new byte[] {7}), "not Avro in Confluent's wire format");

    peer.publisher.publishFacts("bad", List.of(Scenario.definition("bad")), "test");
    peer.send(List.copyOf(reasons.keySet()));
    peer.send(List.of(peer.keyless(Topic.WIND, 0, good)));
    sameNumbers.assertFor("bad", List.of(Scenario.definition("bad"), Scenario.gust(0, 20)));

    Waits.patiently()
        .untilAsserted(
            () -> {
              List<DeadLetterRecord> letters = peer.values(Topic.DEAD_LETTERS, "");
              reasons.forEach(
                  (record, reason) ->
                      assertThat(
                              letters.stream()
                                  .filter(letter -> holds(letter, record))
                                  .map(DeadLetterRecord::getReason))
                          .singleElement()
                          .asString()
                          .contains(reason));
              assertThat(Run.ok("dead-letters", "--url", server.url)).contains(reasons.values());
            });
  }

  @Test
  void oneThatIsSentAgainCountsWithItsFirstVersion() throws SQLException {
    String ownSchema =
        """
        {"type": "record", "name": "Gust", "fields": [{"name": "site", "type": "string"}, {"name": "station", "type": "string"},
          {"name": "time", "type": "long"}, {"name": "interval_s", "type": "int"}, {"name": "gust_m_s", "type": "double"}]}""";
    peer.wire.registerAll();
    int nextId = Topic.ALL.size() + 1;
    peer.publisher.publishFacts("resent", List.of(Scenario.definition("resent")), "test");
    peer.send(
        List.of(
            peer.keyless(Topic.WIND, 1, ownGust(nextId, 0, 25)),
            peer.keyless(Topic.WIND, 1, ownGust(nextId, 1, 28))));
    server.client.awaitResults("resent", Waits.LIMIT_S);
    peer.publisher.publishFacts("resent", List.of(Scenario.gust(1, 12)), "test");
    List<String> ids =
        peer.read(Topic.DEAD_LETTERS, "saltation.wind/1").stream().map(Map.Entry::getKey).toList();
    assertThat(ids).hasSize(2);

    assertThat(peer.registry.register("gusts-value", ownSchema)).isEqualTo(nextId);
    Run.ok("dead-letters", "--url", server.url, "--resend", ids.get(0), ids.get(1));

    // The second was corrected meanwhile, and the correction stands.
    sameNumbers.assertFor(
        "resent",
        List.of(Scenario.definition("resent"), Scenario.gust(0, 25), Scenario.gust(1, 12)));
    assertThat(Run.ok("dead-letters", "--url", server.url)).doesNotContain(ids);
    assertThat(Run.of("dead-letters", "--url", server.url, "--resend", ids.get(0)).err())
        .contains("sent again already");
  }

  @Test
  void aSchemaMayBeNamedByAGuidInAHeaderWhichNoOutputKeeps()
      throws IOException, InterruptedException, SQLException {
    UUID guid =
        UUID.fromString(
            new ObjectMapper()
                .readTree(
                    server
                        .get("/registry/subjects/saltation.wind-value/versions/latest")
                        .orElseThrow()
                        .body())
                .path("guid")
                .asText());
    byte[] framed = peer.wire.encode(FactRecords.toInput("guid", Scenario.gust(0, 20), "test"));
    ProducerRecord<byte[], byte[]> record =
        peer.keyless(Topic.WIND, 2, Arrays.copyOfRange(framed, 5, framed.length));
    record
        .headers()
        .add(
            Wire.SCHEMA_HEADER,
            ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .array());

    peer.publisher.publishFacts("guid", List.of(Scenario.definition("guid")), "test");
    peer.send(List.of(record));

    sameNumbers.assertFor("guid", List.of(Scenario.definition("guid"), Scenario.gust(0, 20)));
    List.of(Topic.FACTS, Topic.EMISSIONS)
        .forEach(
            topic -> peer.forEachRecord(topic, output -> assertThat(output.headers()).isEmpty()));
  }

  private static boolean holds(DeadLetterRecord letter, ProducerRecord<byte[], byte[]> record) {
    ByteBuffer sent = record.value() == null ? null : ByteBuffer.wrap(record.value());
    if (letter.getTruncated() && sent != null && sent.remaining() > letter.getValue().remaining()) {
      sent.limit(letter.getValue().remaining());
    }
    return letter.getOrigin().getTopic().equals(record.topic())
        && Objects.equals(letter.getValue(), sent);
  }

  private static ProducerRecord<byte[], byte[]> record(SpecificRecord input) {
    return peer.keyless(Topic.of(input), 0, peer.wire.encode(input));
  }

  private static WindRecord wind(
      String site, String station, Instant time, int intervalS, double gustMS) {
    return new WindRecord(site, station, time, intervalS, null, gustMS, null, null, null);
  }

  private static byte[] withSchemaId(byte[] value, int id) {
    return ByteBuffer.wrap(value.clone()).putInt(1, id).array();
  }

  /** A reading as a producer with a smaller schema of its own writes it. */
  private static byte[] ownGust(int schemaId, int step, double gustMS) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(withSchemaId(new byte[5], schemaId));
    BinaryEncoder avro = EncoderFactory.get().directBinaryEncoder(bytes, null);
    try {
      avro.writeString("resent");
      avro.writeString("mast");
      avro.writeLong(Scenario.stampMs(step));
      avro.writeInt(600);
      avro.writeDouble(gustMS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
