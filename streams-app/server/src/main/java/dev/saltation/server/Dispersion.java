package dev.saltation.server;

import dev.saltation.input.UnavailableException;
import dev.saltation.kafka.Patience;
import dev.saltation.kafka.ProblemLog;
import dev.saltation.kafka.VitalThread;
import dev.saltation.topology.Application;
import dev.saltation.topology.Topologies;
import dev.saltation.view.AirView;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts the dispersion application once a site has a receptor with a place. An installation
 * without one then spends no thread, disk or transaction on it. It reads its topics from their
 * start, so starting late loses nothing.
 */
final class Dispersion implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(Dispersion.class);
  private static final Duration ASK_EVERY = Duration.ofSeconds(1);

  private final Patience waiting = new Patience();
  private final Resources resources = new Resources();
  private final ProblemLog problems = new ProblemLog(LOG, "Concentrations wait, since ");
  private volatile @Nullable Application application;

  void startWhenNeeded(Installation installation, Topologies topologies) {
    AirView view = new AirView(installation.services().database());
    Runnable startIfNeeded =
        () -> {
          if (isNeeded(view)) {
            application = resources.own(installation.startDispersion(topologies));
            waiting.close();
          }
        };
    new VitalThread("dispersion-start", () -> waiting.repeat(startIfNeeded, ASK_EVERY, problems))
        .start();
  }

  /**
   * What keeps concentrations from following their inputs. No alert depends on them, so it is a
   * warning.
   */
  Optional<String> warning() {
    Application started = application;
    if (started == null) {
      return problems.failure();
    }
    return started.hasStopped()
        ? Optional.of(
            "The dispersion has stopped, so concentrations are out of date; restart the server.")
        : started.recentRestart();
  }

  private static boolean isNeeded(AirView view) {
    try {
      return view.needsDispersion();
    } catch (UnavailableException outage) {
      // The view's own check reports that.
      return false;
    }
  }

  @Override
  public void close() {
    waiting.close();
    resources.close();
  }
}
