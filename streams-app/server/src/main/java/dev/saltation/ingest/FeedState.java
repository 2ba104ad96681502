package dev.saltation.ingest;

import dev.saltation.kafka.ProblemLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How one feed is doing. A problem is logged when it begins and when it ends, not at each try. */
public final class FeedState {
  private static final Logger LOG = LoggerFactory.getLogger(FeedState.class);

  private static final int MOST_WARNINGS_LISTED = 20;

  private record Warnings(String site, List<String> texts) {}

  private volatile Warnings warnings = new Warnings("", List.of());
  private final String name;
  private final AtomicLong readings = new AtomicLong();
  final ProblemLog problems;

  FeedState(String name) {
    this.name = name;
    problems = new ProblemLog(LOG, "The feed " + name + " is waiting: ");
  }

  public String name() {
    return name;
  }

  public Optional<String> problem() {
    return problems.problem();
  }

  /** The wind and rain readings that Kafka has acknowledged since the server started. */
  public long readings() {
    return readings.get();
  }

  /** What is dropped or in doubt in the files that the feed follows now. */
  public List<String> warnings() {
    return warnings.texts;
  }

  List<String> warningsAbout(String site) {
    Warnings latest = warnings;
    return latest.site.equals(site) ? latest.texts : List.of();
  }

  void warn(String site, List<String> texts) {
    List<String> listed =
        new ArrayList<>(texts.subList(0, Math.min(texts.size(), MOST_WARNINGS_LISTED)));
    if (texts.size() > listed.size()) {
      listed.add(
          (texts.size() - listed.size()) + " more warnings about followed files are not listed");
    }
    warnings = new Warnings(site, List.copyOf(listed));
  }

  /** Warnings that move no figure of any site's inventory. */
  void noteWarnings(List<String> texts) {
    warn("", texts);
  }

  void took(int count) {
    readings.addAndGet(count);
  }

  void works() {
    if (problems.clear()) {
      LOG.info("The feed {} works.", name);
    }
  }

  void failed(String cause) {
    problems.report(cause);
  }
}
