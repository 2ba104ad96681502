package dev.saltation.benchmark;

import dev.saltation.avro.AlertRecord;
import dev.saltation.avro.EmissionRecord;
import dev.saltation.avro.WindRecord;
import dev.saltation.time.Millis;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Matches committed outputs to the readings that they show, and keeps the time that each took. */
final class Stopwatch {
  /** An hour's readings show in its covered time in the order in which they were sent. */
  private static final class Hour {
    int shown;
    final Deque<Long> waitingSinceNanos = new ArrayDeque<>();
  }

  private final Map<Feed.Slot, Hour> hours = new HashMap<>();
  private final Map<Feed.Slot, Long> sentNanos = new HashMap<>();
  private final Map<String, Instant> lastOfAlerts = new HashMap<>();
  private final List<Double> outputsMs = new ArrayList<>();
  private final List<Double> alertsMs = new ArrayList<>();

  /** Counts a reading that showed before any timing. */
  synchronized void preloaded(Feed.Slot reading) {
    hourOf(reading).shown++;
  }

  synchronized void newRun() {
    sentNanos.clear();
    outputsMs.clear();
    alertsMs.clear();
  }

  /** The time is when the reading was due, so that a sender that falls behind hides no delay. */
  synchronized void sent(Feed.Slot reading, long dueNanos) {
    hourOf(reading).waitingSinceNanos.add(dueNanos);
    sentNanos.put(reading, dueNanos);
  }

  synchronized boolean isWaiting() {
    return outputsMs.size() < sentNanos.size();
  }

  synchronized void see(WindRecord passed, long nowNanos) {
    Feed.Slot slot =
        new Feed.Slot(
            station(passed.getSite(), Mine.STATIONS.indexOf(passed.getStation())),
            Mine.minuteOf(passed.getTime()));
    outputsMs.add((nowNanos - sentNanos.get(slot)) / 1e6);
  }

  /** The emission must be of one of {@link Mine#WITNESSES}. */
  synchronized void see(EmissionRecord emission, long nowNanos) {
    Hour hour =
        hourOf(
            new Feed.Slot(
                station(emission.getSite(), Mine.WITNESSES.indexOf(emission.getSource())),
                Mine.minuteOf(emission.getEnd())));
    for (; hour.shown < emission.getEmission().getCoveredMs() / Millis.MINUTE; hour.shown++) {
      outputsMs.add((nowNanos - hour.waitingSinceNanos.removeFirst()) / 1e6);
    }
  }

  /** An alert that opens is timed from its first reading, and one that grows from its latest. */
  synchronized void see(AlertRecord alert, long nowNanos) {
    Instant before = lastOfAlerts.put(alert.getSite() + "/" + alert.getId(), alert.getLast());
    if (!alert.getRetracted()
        && alert.getState().equals("open")
        && (before == null || alert.getLast().isAfter(before))) {
      Instant cause = before == null ? alert.getStart() : alert.getLast();
      Long sinceNanos =
          sentNanos.get(
              new Feed.Slot(
                  station(alert.getSite(), Mine.WITNESSES.indexOf(alert.getSource())),
                  Mine.minuteOf(cause)));
      if (sinceNanos != null) {
        alertsMs.add((nowNanos - sinceNanos) / 1e6);
      }
    }
  }

  synchronized double outputP99Ms() {
    return Scoreboard.quantile(outputsMs, 0.99);
  }

  synchronized double alertP99Ms() {
    return Scoreboard.quantile(alertsMs, 0.99);
  }

  private Hour hourOf(Feed.Slot reading) {
    return hours.computeIfAbsent(
        new Feed.Slot(reading.station(), reading.index() / 60), unused -> new Hour());
  }

  private static int station(String site, int ofSite) {
    return 2 * Mine.numberOf(site) + ofSite;
  }
}
