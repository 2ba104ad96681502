package dev.saltation.alert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saltation.fact.Fact;
import dev.saltation.fact.Provenance;
import dev.saltation.ledger.Scope;
import dev.saltation.outlook.Forecasts;
import dev.saltation.outlook.Outlook;
import dev.saltation.outlook.SiteFork;
import dev.saltation.pipeline.SitePipeline;
import dev.saltation.pipeline.TimeSlice;
import dev.saltation.result.Result;
import dev.saltation.result.SourceStatus;
import dev.saltation.storage.MemoryByteStore;
import dev.saltation.time.Millis;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A ledger and its alerts, with a clock that the test sets, as a consumer of the alerts topic sees
 * them.
 */
final class AlertRig {
  static final long START_MS = Instant.parse("2024-03-01T12:00:00Z").toEpochMilli();

  private final MemoryByteStore store = new MemoryByteStore();
  final SortedMap<String, Alert> alertsById = new TreeMap<>();
  final Map<String, SourceStatus> statusBySource = new HashMap<>();
  final Map<String, Notice.Freshness> freshnessByStation = new HashMap<>();
  final Map<String, Notice.Present> presentByStation = new HashMap<>();
  long dueMs;

  static long at(int minutes) {
    return START_MS + minutes * Millis.MINUTE;
  }

  /**
   * Takes the facts at that minute. It opens all anew before each step, so nothing can rest on the
   * heap alone.
   */
  void take(int nowMinutes, List<? extends Fact> facts) {
    SitePipeline intake = new SitePipeline(store, "rig");
    facts.forEach(fact -> intake.receive(fact, new Provenance("test", 0, at(nowMinutes))));
    intake.save();
    SitePipeline pipeline = new SitePipeline(store, "rig");
    dueMs = pipeline.run(Scope.ALL, this::keep, this::keep, TimeSlice.UNLIMITED, at(nowMinutes));
    pipeline.save();
  }

  void take(int nowMinutes, Fact... facts) {
    take(nowMinutes, List.of(facts));
  }

  /** Hands the pipeline the levels of an outlook at that minute, as a server does. */
  void foresee(int nowMinutes, Forecasts forecasts) {
    SitePipeline pipeline = new SitePipeline(store, "rig");
    SiteFork fork =
        new SiteFork(pipeline.ledger(), pipeline.ledger().publishedWeather(), at(nowMinutes));
    pipeline.foresee(Outlook.of(fork, forecasts, at(nowMinutes)).foreseen(), at(nowMinutes));
    pipeline.save();
    take(nowMinutes, List.of());
  }

  List<Alert> all(Alert.Type type) {
    return alertsById.values().stream().filter(alert -> alert.subject().type() == type).toList();
  }

  Alert only(Alert.Type type) {
    assertThat(all(type)).hasSize(1);
    return all(type).get(0);
  }

  private void keep(Result result) {
    if (result instanceof Result.SourceNow now) {
      statusBySource.put(now.source(), now.status());
    }
  }

  private void keep(Notice notice) {
    if (notice instanceof Notice.OfAlert changed) {
      alertsById.compute(
          changed.alert().id(), (id, old) -> changed.retracted() ? null : changed.alert());
    } else if (notice instanceof Notice.OfStation station) {
      freshnessByStation.compute(station.station(), (id, old) -> station.freshness());
      presentByStation.put(station.station(), station.present());
    }
  }
}
