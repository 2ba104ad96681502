package dev.saltation.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.avro.GenerationRecord;
import dev.saltation.avro.Origin;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.SiteFact;
import dev.saltation.storage.ByteStore;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.testing.StoreDump;
import dev.saltation.time.Millis;
import dev.saltation.wire.ListedRegistry;
import dev.saltation.wire.RawRecord;
import dev.saltation.wire.Topic;
import dev.saltation.wire.Wire;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Instant;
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
  @ValueSource(strings = "0.1.0")
  void pendingWorkIsDoneUnderTheNextRevisions(String release) throws IOException {
    ByteStore store = StoreDump.of(release);
    assertThat(Bookmark.sitesIn(store)).containsExactly("busy", "idle");

    List<String> published = carryOn("busy", store);

    assertThat(published).isEqualTo(carryOn("busy", inMidWork()));
    assertThat(published.get(published.size() - 1)).contains("\"settled\": true");
    assertThat(published).noneMatch(record -> record.contains("\"sequence\": 1}"));
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void aSettledSiteWakesWhenItsStationIsOverdue(String release) throws IOException {
    SiteTask idle = task("idle", StoreDump.of(release));

    context.setCurrentSystemTimeMs(NOW_MS);
    assertThat(idle.hasWork()).isFalse();
    context.setCurrentSystemTimeMs(NOW_MS + Millis.DAY);
    assertThat(idle.hasWork()).isTrue();
  }

  /** Takes the release's number, and runs in {@code streams-app/streams}. */
  public static void main(String[] args) throws IOException {
    StoreDump.keep(new ReleasedStateTest().inMidWork(), args[0]);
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
