package dev.saltation.topology;

import dev.saltation.outlook.Foreseen;
import dev.saltation.outlook.SiteFork;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out sites' outlooks away from the ledger's threads. No call may block. */
public interface OutlookDesk {

  /** The levels of the response plan that an outlook raises. */
  record Verdict(long atMs, Map<String, Foreseen> levels) {}

  /**
   * Hands over a site as it stands.
   *
   * @param fork null for a site that is retired or set aside
   */
  void offer(String site, @Nullable SiteFork fork);

  /** The site's task has closed, so another instance may be the one to speak for it. */
  void release(String site);

  /** That of the site's last outlook; null until there has been one. */
  @Nullable Verdict verdict(String site);
}
