package dev.saltation.system;

import dev.saltation.testing.KafkaPeer;
import dev.saltation.testing.ServerProcess;
import java.nio.file.Path;
import java.util.List;

/** The upgrade of an embedded server. */
class UpgradeIT extends UpgradeChecks {
  @Override
  List<Object> startServices(Path in) {
    return List.of();
  }

  @Override
  KafkaPeer peerOf(ServerProcess running) {
    return running.peer();
  }
}
