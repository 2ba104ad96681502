package dev.saltation.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.outlook.SiteFork;
import dev.saltation.testing.Scenario;
import dev.saltation.time.Millis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the ledger's topology hands a site to the desk. */
class OutlookHandoverTest {
  private static final int NOW_STEP = 3 * Scenario.STEPS_A_DAY;

  @TempDir Path folder;

  /** For each offer, whether it had a fork. */
  private final List<Boolean> offers = new ArrayList<>();

  private LedgerDriver ledger;

  @BeforeEach
  void start() {
    ledger =
        new LedgerDriver(
            folder,
            Scenario.stampMs(NOW_STEP),
            new OutlookDesk() {
              @Override
              public void offer(String site, SiteFork fork) {
                offers.add(fork != null);
              }

              @Override
              public void release(String site) {}

              @Override
              public OutlookDesk.Verdict verdict(String site) {
                return null;
              }
            });
    send(Scenario.definition("pit"));
  }

  @AfterEach
  void stop() {
    ledger.close();
  }

  @Test
  void anEventGoesAtOnceAndCalmWindWithinFiveMinutes() {
    assertThat(offers).hasSize(1);
    send(Event.disturbance("pad", Scenario.stampMs(NOW_STEP), 1));
    assertThat(offers).hasSize(2);

    send(Scenario.gust(NOW_STEP, 3));
    ledger.advanceMs(4 * Millis.MINUTE);
    work();
    assertThat(offers).hasSize(2);
    ledger.advanceMs(Millis.MINUTE);
    work();
    assertThat(offers).hasSize(3).containsOnly(true);
  }

  @Test
  void aSiteThatIsSetAsideHasNoOutlookUntilItIsMended() {
    ledger.sendStored("pit", "site: [");
    send(Scenario.gust(NOW_STEP, 25));
    assertThat(offers).last().isEqualTo(false);

    send(Scenario.definition("pit"));
    assertThat(offers).last().isEqualTo(true);
  }

  private void send(Fact fact) {
    ledger.send("pit", fact);
    work();
  }

  private void work() {
    IntStream.range(0, 10).forEach(slice -> ledger.advanceMs(500));
  }
}
