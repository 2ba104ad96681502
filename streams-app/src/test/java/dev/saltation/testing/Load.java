package dev.saltation.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.client.FactSender;
import dev.saltation.client.ServerClient;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Fact;
import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Patience;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A steady feed of several sites' readings, with late disturbances and corrections among them. A
 * batch is sent again only until it is acknowledged, so one that is lost afterwards stays lost.
 */
public final class Load implements AutoCloseable {
  public static final List<String> SITES =
      IntStream.range(0, 6).mapToObj(site -> "load-" + site).toList();

  private static final int READINGS_A_BATCH = 12;
  private static final Duration BETWEEN_BATCHES = Duration.ofMillis(100);

  private final BiConsumer<String, List<Fact>> sink;
  private final Map<String, List<Fact>> acknowledged = new TreeMap<>();
  private final Random random = new Random(7);
  private final Patience pace = new Patience();
  private final AtomicInteger batches = new AtomicInteger();
  private final CompletableFuture<Void> feeding;

  /** The sink throws {@link UnavailableException} for a batch that was not acknowledged. */
  public Load(BiConsumer<String, List<Fact>> sink) {
    this.sink = sink;
    feeding = CompletableFuture.runAsync(this::feed, task -> new Thread(task, "load").start());
  }

  public static BiConsumer<String, List<Fact>> overHttp(ServerClient server) {
    return (site, facts) -> {
      FactSender sender =
          new FactSender(
              server,
              site,
              "load",
              refusal -> {
                throw new AssertionError(refusal);
              });
      facts.forEach(sender);
      sender.flush();
    };
  }

  public static BiConsumer<String, List<Fact>> overKafka(KafkaPeer peer) {
    return (site, facts) -> peer.publisher.publishFacts(site, facts, "load");
  }

  /** Waits until this many more batches are acknowledged. */
  public void awaitBatches(int more) {
    int wanted = batches.get() + more;
    Waits.patiently()
        .pollInterval(Duration.ofMillis(7))
        .until(() -> feeding.isDone() || batches.get() >= wanted);
    assertThat(feeding).isNotDone();
  }

  /** Ends the feed, checks every site, and returns how many facts were acknowledged. */
  public int finishAndCheck(SameNumbers sameNumbers) throws SQLException {
    pace.close();
    feeding.join();
    for (Map.Entry<String, List<Fact>> site : acknowledged.entrySet()) {
      sameNumbers.assertFor(site.getKey(), site.getValue());
    }
    sameNumbers.assertEachInputJournalledOnce();
    return acknowledged.values().stream().mapToInt(List::size).sum();
  }

  private void feed() {
    for (int batch = 0; batch < SITES.size() || pace.pause(BETWEEN_BATCHES); batch++) {
      String site = SITES.get(batch % SITES.size());
      List<Fact> facts = batch(site, batch / SITES.size());
      Waits.patiently()
          .ignoreException(UnavailableException.class)
          .untilAsserted(() -> sink.accept(site, facts));
      acknowledged.computeIfAbsent(site, unused -> new ArrayList<>()).addAll(facts);
      batches.incrementAndGet();
    }
  }

  private List<Fact> batch(String site, int round) {
    List<Fact> facts = new ArrayList<>(round == 0 ? List.of(Scenario.definition(site)) : List.of());
    int first = round * READINGS_A_BATCH;
    IntStream.range(first, first + READINGS_A_BATCH)
        .forEach(step -> facts.add(Scenario.wind(step, random)));
    int past = random.nextInt(first + 1);
    facts.add(
        random.nextBoolean()
            ? Scenario.wind(past, random)
            : Scenario.event(EventType.DISTURBANCE, Scenario.stampMs(past), null));
    return facts;
  }

  @Override
  public void close() {
    pace.close();
  }
}
