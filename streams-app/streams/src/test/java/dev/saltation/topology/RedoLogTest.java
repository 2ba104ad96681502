package dev.saltation.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.fact.ReadingVersion;
import dev.saltation.fact.SiteFact;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.RandomHistories;
import dev.saltation.ledger.Scope;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import dev.saltation.wire.RawRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A pipeline that is loaded from its checkpoint and its redo log carries on as if it had never
 * stopped.
 */
class RedoLogTest {
  private static final String SITE = "pit";

  /** One site's pipeline, and all that it has published. */
  private static final class Side {
    final MemoryByteStore store = new MemoryByteStore();
    final List<Object> published = new ArrayList<>();
    final List<SiteFact> journal;
    Bookmark mark;
    StagedPipeline pipeline;
    Runnable beforeDecoding = () -> {};

    Side(List<SiteFact> journal) {
      this.journal = journal;
      restart();
    }

    void restart() {
      mark = Bookmark.load(store, SITE);
      pipeline =
          new StagedPipeline(
              SITE,
              store,
              new RedoLog(SITE, store, new TopicPartition("facts", 0), mark),
              this::decode,
              new StepWatchdog(new StepClocks(() -> 0, () -> 0)));
    }

    SiteFact decode(RawRecord record) {
      beforeDecoding.run();
      return journal.get((int) record.offset());
    }

    void receive(int offset) {
      pipeline.receive(
          journal.get(offset),
          new StoredRecord(offset, 0, new byte[80])
              .asRecordOf(SITE, new TopicPartition("facts", 0)));
    }

    void run(Scope scope, TimeSlice slice, long nowMs) {
      published.add(pipeline.run(scope, published::add, published::add, slice, nowMs));
    }

    void commit() {
      pipeline.prepare();
      pipeline.commit();
      mark.save(store, SITE);
    }
  }

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("saltation.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void restartsChangeNothingThatIsPublished(long seed) {
    List<SiteFact> facts = new ArrayList<>(RandomHistories.of(seed, SITE));
    Random random = new Random(seed);
    // Readings by their stamps and a little out of order, as they come live, with the other facts
    // among them.
    Map<SiteFact, Long> arrivesMs = new HashMap<>();
    facts.forEach(
        sent -> arrivesMs.put(sent, timeOf(sent.fact()) + random.nextInt(3) * Millis.HOUR));
    facts.sort(Comparator.comparing(arrivesMs::get));
    Side steady = new Side(facts);
    Side restarted = new Side(facts);
    int redone = 0;

    for (int offset = 0; offset < facts.size(); offset++) {
      long nowMs = arrivesMs.get(facts.get(offset));
      int choice = random.nextInt(12);
      for (Side side : List.of(steady, restarted)) {
        side.receive(offset);
        if (choice < 7) {
          side.run(choice < 3 ? Scope.HOURS : Scope.ALL, TimeSlice.UNLIMITED, nowMs);
        } else if (choice == 7 && offset % 4 == 0) {
          side.run(Scope.ALL, new TimeSlice(true, () -> false, () -> false), nowMs);
        }
        if (choice != 11) {
          side.commit();
        }
      }
      if (choice != 11 && random.nextInt(10) == 0) {
        restarted.restart();
        redone += restarted.mark.redoEntries;
      }
      assertThat(restarted.published).as("at offset %d", offset).isEqualTo(steady.published);
      steady.published.clear();
      restarted.published.clear();
    }
    assertThat(redone).isPositive();
  }

  @Test
  void aLiveReadingWritesOnlyItselfAndTheLogStaysShort() {
    Side side = new Side(gustsAfterDefinition(200));
    int checkpoints = 0;

    for (int offset = 0; offset < side.journal.size(); offset++) {
      side.receive(offset);
      side.run(Scope.ALL, TimeSlice.UNLIMITED, Scenario.stampMs(offset));
      side.commit();
      checkpoints += side.mark.redoEntries == 0 ? 1 : 0;
      assertThat(new Ledger(side.store, SITE).holds(Scenario.gust(offset, 20)))
          .isEqualTo(offset > 0 && side.mark.redoEntries == 0);
    }

    assertThat(checkpoints).isBetween(5, 10);
  }

  @Test
  void aLogThatCannotBeTakenAgainGivesUpItsFacts() {
    Side side = restartedWithThreeLogged();
    side.beforeDecoding =
        () -> {
          throw new IllegalStateException("unreadable");
        };

    Throwable failure = catchThrowable(side.pipeline::ledger);

    assertThat(failure).hasMessage("unreadable");
    assertThat(side.pipeline.discard(failure))
        .extracting(RawRecord::offset)
        .containsExactly(1L, 2L, 3L);
    assertThat(side.pipeline.ledger().site()).isPresent();
  }

  @Test
  void aLogOutlastsAShortageOfMemory() {
    Side side = restartedWithThreeLogged();
    side.beforeDecoding =
        () -> {
          throw new OutOfMemoryError();
        };

    assertThat(side.pipeline.discard(catchThrowable(side.pipeline::ledger))).isEmpty();

    side.beforeDecoding = () -> {};
    assertThat(side.pipeline.ledger().holds(Scenario.gust(3, 20))).isTrue();
  }

  private static Side restartedWithThreeLogged() {
    Side side = new Side(gustsAfterDefinition(3));
    for (int offset = 0; offset <= 3; offset++) {
      side.receive(offset);
      side.commit();
    }
    side.restart();
    return side;
  }

  private static List<SiteFact> gustsAfterDefinition(int gusts) {
    return Stream.<Fact>concat(
            Stream.of(Scenario.definition(SITE)),
            IntStream.rangeClosed(1, gusts).mapToObj(step -> Scenario.gust(step, 20)))
        .map(fact -> new SiteFact(SITE, fact, new Provenance("test", 0, 0)))
        .toList();
  }

  private static long timeOf(Fact fact) {
    if (fact instanceof ReadingVersion reading) {
      return reading.stampMs();
    }
    return fact instanceof Event event
        ? event.timeMs()
        : Instant.parse("2023-01-01T00:00:00Z").toEpochMilli();
  }
}
