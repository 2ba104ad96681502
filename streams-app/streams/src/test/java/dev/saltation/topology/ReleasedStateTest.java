package dev.saltation.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.Origin;
import dev.saltation.avro.Revision;
import dev.saltation.fact.Definition;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.SiteFact;
import dev.saltation.fact.WindReading;
import dev.saltation.ledger.Scope;
import dev.saltation.pipeline.SitePipeline;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Kind;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.storage.StoredKinds;
import dev.saltation.testing.AirHistory;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.StoreDump;
import dev.saltation.time.Millis;
import dev.saltation.wire.ListedRegistry;
import dev.saltation.wire.NoticeRecords;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.ResultRecords;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A task's bookmarks as a release left them must open and carry on: the revisions go on rising, and
 * neither pending work nor a due alert is forgotten. The core module's test of this name holds the
 * ledger's own entries. At each release, run {@link #main} to keep that release's.
 */
public class ReleasedStateTest {
  private static final long NOW_MS = Scenario.stampMs(1);
  private static final Provenance SENT = new Provenance("test", NOW_MS, NOW_MS);

  private final Wire wire = new Wire("", new ListedRegistry());
  private final MockProcessorContext<byte[], byte[]> context = new MockProcessorContext<>();
  private final BeforeCommit beforeCommit = new BeforeCommit();

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void pendingWorkIsDoneUnderTheNextRevisions(String release) throws IOException {
    ByteStore store = StoreDump.of(release);
    assertThat(Bookmark.sitesIn(store)).containsExactly("busy", "idle");

    List<String> published = carryOn("busy", store);

    assertThat(published).isEqualTo(carryOn("busy", inMidWork()));
    assertThat(published.get(published.size() - 1)).contains("\"settled\": true");
    assertThat(published).noneMatch(record -> record.contains("\"sequence\": 1}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void aSettledSiteWakesWhenItsStationIsOverdue(String release) throws IOException {
    SiteTask idle = task("idle", StoreDump.of(release));

    context.setCurrentSystemTimeMs(NOW_MS);
    assertThat(idle.hasWork()).isFalse();
    context.setCurrentSystemTimeMs(NOW_MS + Millis.DAY);
    assertThat(idle.hasWork()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = "0.2.0")
  void theDispersionRestatesOnlyWhatWasPending(String release) throws IOException {
    assertThat(modelPending(StoreDump.of(release + "-dispersion")))
        .anyMatch(record -> record.contains("\"kind\": \"hour\""))
        .isEqualTo(modelPending(dispersionInMidWork()));
  }

  @ParameterizedTest
  @ValueSource(strings = "0.2.0")
  void parkedFactsAreTakenAgain(String release) throws IOException {
    ByteStore store = StoreDump.of(release + "-parked");
    assertThat(StoredKinds.in(store)).contains(Kind.PARKED_FACT);
    assertThat(StoredKinds.in(StoreDump.of(release))).contains(Kind.REDO_LOG);

    assertThat(carryOn("parked", store))
        .isNotEmpty()
        .isEqualTo(carryOn("parked", withAParkedFact()));
  }

  /** Takes the release's number, and runs in {@code streams-app/streams}. */
  public static void main(String[] args) throws IOException {
    StoreDump.keep(new ReleasedStateTest().inMidWork(), args[0]);
    StoreDump.keep(new ReleasedStateTest().withAParkedFact(), args[0] + "-parked");
    StoreDump.keep(dispersionInMidWork(), args[0] + "-dispersion");
  }

  private ByteStore withAParkedFact() {
    ByteStore store = new MemoryByteStore();
    context.setCurrentSystemTimeMs(NOW_MS);
    SiteTask task = task("parked", store);
    task.receive(new SiteFact("parked", Scenario.definition("parked"), SENT), at(40));
    task.work(() -> true, false);
    byte[] unreadable = "parked\0Sother\0".getBytes(UTF_8);
    store.put(unreadable, new byte[] {99});
    task.receive(
        new SiteFact("parked", new WindReading("other", NOW_MS, 600, 3, 4, 90), SENT), at(41));
    beforeCommit.flushCache();
    store.delete(unreadable);
    return store;
  }

  /** Its first hours are published, and a later one waits. */
  private static ByteStore dispersionInMidWork() {
    ByteStore store = new MemoryByteStore();
    SiteConcentrations site = new SiteConcentrations("air", store, 1, unused -> {});
    SitePipeline ledger = new SitePipeline(new MemoryByteStore(), "air");
    ResultRecords records = new ResultRecords("air", ZoneOffset.UTC);
    Revision revision = new Revision(1, 1L);
    List<Fact> facts = AirHistory.of(1, "air");
    site.receive(new NoticeRecords("air").of(((Definition) facts.get(0)).site(), revision).value());
    for (List<Fact> some : List.of(facts.subList(0, 60), facts.subList(60, 90))) {
      if (site.hasWork()) {
        site.model(() -> true);
      }
      some.forEach(fact -> ledger.receive(fact, SENT));
      ledger.run(
          Scope.ALL,
          result -> site.receive(records.of(result, revision, Instant.EPOCH).value()),
          notice -> {},
          TimeSlice.UNLIMITED,
          NOW_MS);
    }
    return store;
  }

  private static List<String> modelPending(ByteStore store) {
    List<String> published = new ArrayList<>();
    new SiteConcentrations("air", store, 1, record -> published.add(record.value().toString()))
        .model(() -> true);
    return published;
  }

  private ByteStore inMidWork() {
    ByteStore store = new MemoryByteStore();
    context.setCurrentSystemTimeMs(NOW_MS);
    for (String site : List.of("busy", "idle")) {
      SiteTask task = task(site, store);
      task.receive(new SiteFact(site, Scenario.definition(site), SENT), at(40));
      task.receive(new SiteFact(site, Scenario.gust(0, 20), SENT), at(41));
      task.work(() -> true, false);
      if (site.equals("busy")) {
        task.receive(new SiteFact(site, Scenario.gust(1, 25), SENT), at(42));
        beforeCommit.flushCache();
      }
    }
    return store;
  }

  private List<String> carryOn(String site, ByteStore store) {
    context.resetForwards();
    context.setCurrentSystemTimeMs(NOW_MS);
    SiteTask task = task(site, store);
    assertThat(task.hasWork()).isTrue();
    task.work(() -> true, false);
    return context.forwarded().stream()
        .map(
            sent -> {
              Topic<?> topic = wire.topicNamed(sent.childName().orElseThrow()).orElseThrow();
              return wire.decode(topic, sent.record().value(), null).toString();
            })
        .toList();
  }

  private SiteTask task(String site, ByteStore store) {
    return new SiteTask(
        site,
        new TaskContext(
            store,
            beforeCommit,
            new RecordForwarder(context, wire, new SimpleMeterRegistry()),
            new TopicPartition("facts", 0),
            record ->
                new SiteFact(
                    site,
                    Map.of(41L, Scenario.gust(0, 20), 42L, Scenario.gust(1, 25))
                        .get(record.offset()),
                    SENT),
            new GenerationRecord(1, Instant.EPOCH, 1),
            new StepClocks(() -> 0, () -> 0),
            new HashMap<>(),
            null));
  }

  private static RawRecord at(long offset) {
    return new RawRecord(
        new Origin("facts", 0, offset), NOW_MS, null, new byte[0], new RecordHeaders());
  }
}
