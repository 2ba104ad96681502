package dev.saltation.outlook;

import dev.saltation.emission.SharedWeather;
import dev.saltation.emission.SourceFork;
import dev.saltation.ledger.Ledger;
import dev.saltation.ledger.SitePlan;
import dev.saltation.result.WeatherHours;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.time.Span;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A site's wind-driven sources and their stations at an instant. It holds nothing of the ledger's,
 * so the outlook can be worked out on another thread, and its size does not grow with history.
 */
public final class SiteFork {

  private final Site site;
  private final SortedMap<String, SourceFork> sources = new TreeMap<>();
  private final SortedMap<String, StationFork> stations = new TreeMap<>();

  /** The ledger must be settled up to the instant. Later readings are left out. */
  public SiteFork(Ledger ledger, WeatherHours weather, long atMs) {
    SitePlan plan = ledger.plan();
    site = plan.site();
    SharedWeather shared = new SharedWeather();
    for (Source source : site.sources().values()) {
      if (!source.isActivity() && source.active().untilMs() > atMs) {
        sources.put(source.id(), ledger.fork(source.id(), atMs, shared));
        source
            .windStations()
            .forEach(
                id ->
                    stations.computeIfAbsent(
                        id, unused -> StationFork.of(id, plan, weather, atMs)));
      }
    }
  }

  /** For a ledger that keeps no hourly weather, as a calculator's. */
  public static SiteFork ofReadings(Ledger ledger, long atMs) {
    ledger.settleWithin(Span.at(atMs), result -> {});
    return new SiteFork(ledger, ledger.plan()::weatherHours, atMs);
  }

  public Site site() {
    return site;
  }

  SortedMap<String, SourceFork> sources() {
    return sources;
  }

  SortedMap<String, StationFork> stations() {
    return stations;
  }
}
