package dev.saltation.system;

import dev.saltation.testing.Faults;
import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.Load;
import dev.saltation.testing.SameNumbers;
import dev.saltation.testing.ServerProcess;
import dev.saltation.testing.Waits;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashIT {
  @Test
  void everyAcknowledgedReadingCountsThroughKillsAtRandomMoments(@TempDir Path folder)
      throws IOException, SQLException {
    Random random = new Random(11);
    List<Double> recoveriesS = new ArrayList<>();
    try (ServerProcess server = new ServerProcess(folder).start();
        Load load = new Load(Load.overHttp(server.client))) {
      for (int kill = 0; kill < (Faults.LONG_FORM ? 20 : 2); kill++) {
        load.awaitBatches(1 + random.nextInt(40));
        server.kill();
        long killedNanos = System.nanoTime();
        server.start();
        // Ready is not enough: results must be flowing again.
        load.awaitBatches(1);
        server.client.awaitResults("load-0", Waits.LIMIT_S);
        recoveriesS.add(Faults.secondsSince(killedNanos));
      }
      try (KafkaPeer peer = server.peer()) {
        int facts = load.finishAndCheck(new SameNumbers(peer, server.client, server.sqliteUrl()));
        Collections.sort(recoveriesS);
        Faults.measured(
            "%d kills during a load of %d facts; results flowed again after %.1f s (median) and %.1f s (longest)."
                .formatted(
                    recoveriesS.size(),
                    facts,
                    recoveriesS.get(recoveriesS.size() / 2),
                    Collections.max(recoveriesS)));
      }
    }
  }
}
