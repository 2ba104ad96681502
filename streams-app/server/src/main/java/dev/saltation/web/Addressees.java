package dev.saltation.web;

import dev.saltation.fact.Event;
import dev.saltation.fact.Fact;
import dev.saltation.fact.Reading;
import dev.saltation.input.Choices;
import dev.saltation.input.UnavailableException;
import dev.saltation.site.Site;
import dev.saltation.time.Millis;
import dev.saltation.view.View;
import java.time.Clock;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Tells a sender that its facts are about a site, a station or a source that does not count now,
 * which is most often a mistyped id.
 */
final class Addressees {
  private static final int MOST_LISTED = 10;

  /**
   * The view lags behind a definition that was just sent, so this server remembers that for a
   * while.
   */
  private static final long REMEMBERED_FOR_MS = Millis.MINUTE;

  /** A database that is down takes seconds to say so, which each live reading must not wait for. */
  private static final long AFTER_OUTAGE_MS = 30 * Millis.SECOND;

  /** A definition may be the remedy for what the view still says of its site for this long. */
  private static final long VIEW_LAGS_MS = 5 * Millis.SECOND;

  private record Sent(Site site, long atMs) {}

  private final View view;
  private final Clock clock;
  private final Map<String, Sent> justDefined = new ConcurrentHashMap<>();
  private volatile long askAgainAtMs;

  Addressees(View view, Clock clock) {
    this.view = view;
    this.clock = clock;
  }

  void defined(Site site) {
    justDefined.put(site.id(), new Sent(site, clock.millis()));
  }

  /**
   * The definition that was sent to this server within the last minute, which the view may not show
   * yet.
   */
  Optional<Site> justDefined(String id) {
    return lastSent(id).map(Sent::site);
  }

  void retired(String id) {
    justDefined.remove(id);
  }

  List<String> warningsAbout(String id, List<Fact> facts) {
    Optional<Sent> last = lastSent(id);
    Optional<Site> sent = last.map(Sent::site);
    boolean viewLags = last.filter(each -> clock.millis() - each.atMs < VIEW_LAGS_MS).isPresent();
    if (!facts.isEmpty() && !viewLags && clock.millis() >= askAgainAtMs) {
      try {
        return standing(view, id)
            .map(List::of)
            .or(() -> sent.or(() -> view.storedSite(id)).map(site -> undefinedIn(site, facts)))
            .orElseGet(() -> List.of(notDefined(id)));
      } catch (UnavailableException outage) {
        askAgainAtMs = clock.millis() + AFTER_OUTAGE_MS;
      }
    }
    return sent.map(site -> undefinedIn(site, facts)).orElse(List.of());
  }

  private Optional<Sent> lastSent(String id) {
    justDefined.values().removeIf(sent -> clock.millis() - sent.atMs > REMEMBERED_FOR_MS);
    return Optional.ofNullable(justDefined.get(id));
  }

  /** Says that the site is retired or set aside, if it is. */
  static Optional<String> standing(View view, String id) {
    Optional<View.Progress> progress = view.progress(id);
    if (progress.filter(View.Progress::retired).isPresent()) {
      return Optional.of(
          "Site '" + id + "' is retired. Its facts are kept, and a new definition brings it back.");
    }
    return progress
        .flatMap(View.Progress::setAside)
        .map(
            cause ->
                "Site '"
                    + id
                    + "' is set aside, so its facts are kept but do not count yet. The cause: "
                    + cause);
  }

  private static String notDefined(String id) {
    return "Site '"
        + id
        + "' is not defined, so its facts are kept but do not count yet. If the id is a mistake, 'saltation retire' takes it out of the lists.";
  }

  private static List<String> undefinedIn(Site site, List<Fact> facts) {
    Set<String> stations = new LinkedHashSet<>();
    Set<String> sources = new LinkedHashSet<>();
    for (Fact fact : facts) {
      if (fact instanceof Reading reading) {
        stations.add(reading.station());
      } else if (fact instanceof Event event && !event.withdraws() && !event.type().isResponse()) {
        (event.isAboutSource() ? sources : stations).add(event.target());
      }
    }
    return Stream.concat(
            undefined("Station", stations, site.stations().keySet()),
            undefined("Source", sources, site.sources().keySet()))
        .limit(MOST_LISTED)
        .toList();
  }

  private static Stream<String> undefined(String kind, Set<String> named, Set<String> defined) {
    return named.stream()
        .filter(id -> !defined.contains(id))
        .map(
            id ->
                "%s '%s' is not defined, so its facts are kept but do not count yet; %s"
                    .formatted(kind, id, Choices.hint(id, defined)));
  }
}
