package dev.saltation.alert;

import dev.saltation.fact.Reading;
import dev.saltation.fact.WindReading;
import dev.saltation.result.Flag;
import dev.saltation.result.Result;
import dev.saltation.result.Weather;
import dev.saltation.site.Alerting;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.Anemometer;
import dev.saltation.weather.CheckedWind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maintains one station's alerts: silence, judged by the wall clock, a clock that is ahead, and
 * suspect values in its newest readings.
 */
final class StationMonitor {
  /**
   * The flags that suggest a faulty sensor. Estimated gusts and backup readings are normal
   * operation, so they are left out.
   */
  private static final int SUSPECT =
      Stream.of(
              Flag.REJECTED_VALUE,
              Flag.GUST_BELOW_MEAN,
              Flag.GUST_SPIKE,
              Flag.STUCK_SPEED,
              Flag.STUCK_DIRECTION,
              Flag.HEAVY_RAIN,
              Flag.SLIGHT_WET_DAY)
          .mapToInt(Flag::bit)
          .sum();

  /**
   * What is remembered of a station.
   *
   * @param wasLive whether a reading has ever come on time; if not, its silence is only the end of
   *     a backfill
   * @param suspectHour the newest hour with suspect flags
   */
  private record State(
      Notice.@Nullable Freshness reported,
      boolean wasLive,
      @Nullable Span suspectHour,
      int suspectFlags,
      Notice.@Nullable Present present) {
    /** Format 1 had no present. */
    static final Codec<State> CODEC =
        Codec.of(State::write, in -> read(in, null))
            .then(
                (out, state) -> write(out.optional(state.present, State::writePresent), state),
                in -> read(in, in.optional(State::readPresent)));

    State withSuspicion(@Nullable Span hour, int flags) {
      return new State(reported, wasLive, hour, flags, present);
    }

    private static void write(Encoder out, State state) {
      out.optional(
              state.reported,
              (entry, known) -> entry.optional(known.lastMs(), Encoder::whole).flag(known.silent()))
          .flag(state.wasLive)
          .optional(state.suspectHour, Encoder::span)
          .whole(state.suspectFlags);
    }

    private static State read(Decoder in, Notice.@Nullable Present present) {
      return new State(
          in.optional(entry -> new Notice.Freshness(entry.optional(Decoder::whole), entry.flag())),
          in.flag(),
          in.optional(Decoder::span),
          in.integer(),
          present);
    }

    private static void writePresent(Encoder out, Notice.Present present) {
      out.whole(present.timeMs())
          .whole(present.overdueMs())
          .real(present.drivingMS())
          .real(present.directionDeg());
    }

    private static Notice.Present readPresent(Decoder in) {
      return new Notice.Present(in.whole(), in.whole(), in.real(), in.real());
    }
  }

  private final SiteStorage storage;
  private final String station;
  private final AlertStore alerts;
  private final StationClock clock;
  private State state;

  StationMonitor(SiteStorage storage, String station, AlertStore alerts) {
    this.storage = storage;
    this.station = station;
    this.alerts = alerts;
    clock = new StationClock(storage, station);
    state =
        storage
            .get(Kind.STATION_WATCH, station, State.CODEC)
            .orElse(new State(null, false, null, 0, null));
  }

  static List<String> stationsIn(SiteStorage storage) {
    List<String> stations = new ArrayList<>();
    storage.forEach(Kind.STATION_WATCH, State.CODEC, (station, state) -> stations.add(station));
    return stations;
  }

  void observe(Result.StationHour hour) {
    Weather weather = hour.weather();
    // A reviewer who excludes readings already knows about them.
    int flags =
        weather == null || Flag.EXCLUDED.isIn(weather.flags()) ? 0 : weather.flags() & SUSPECT;
    Span known = state.suspectHour;
    if (flags != 0 && (known == null || hour.hour().afterMs() >= known.afterMs())) {
      saveState(state.withSuspicion(hour.hour(), flags));
    } else if (hour.hour().equals(known)) {
      saveState(state.withSuspicion(null, 0));
    }
  }

  void hear(WindReading reading, long receivedAtMs) {
    clock.hear(reading, receivedAtMs);
  }

  /** The station's present as of the last review, unless it has never sent a reading. */
  Optional<Notice.Present> present() {
    return Optional.ofNullable(state.present);
  }

  /** Updates the alerts, and returns when the next review is due if no reading arrives. */
  long review(Anemometer anemometer, Alerting settings, long nowMs, Consumer<Notice> notices) {
    AlertSummaries words = new AlertSummaries(settings.inSpanish());
    Reading latest = anemometer.log().latest().orElse(null);
    if (clock
        .heard()
        .filter(heard -> latest == null || latest.stampMs() < heard.highestMs())
        .isPresent()) {
      // The readings that were ahead have been withdrawn.
      clock.forget();
    }
    Notice.Present present =
        latest == null ? null : present(anemometer, latest, settings.silentAfterMs(station));
    long overdueMs = present == null ? nowMs : present.overdueMs();
    Notice.Freshness freshness =
        new Notice.Freshness(latest == null ? null : latest.stampMs(), nowMs >= overdueMs);
    if (!freshness.equals(state.reported) || !Objects.equals(present, state.present)) {

      notices.accept(new Notice.OfStation(station, freshness, present));
      saveState(
          new State(
              freshness,
              state.wasLive || !freshness.silent(),
              state.suspectHour,
              state.suspectFlags,
              present));
    }
    reviewSilence(freshness, overdueMs, nowMs, words);
    reviewSuspicion(freshness, nowMs, words);
    return Math.min(
        reviewClock(overdueMs, nowMs, words), freshness.silent() ? Long.MAX_VALUE : overdueMs);
  }

  private Notice.Present present(Anemometer anemometer, Reading latest, long silentAfterMs) {
    StationClock.Heard heard = clock.heard().orElse(null);
    long timeMs = heard == null ? latest.stampMs() : heard.timeMs();
    List<CheckedWind> winds =
        anemometer.gustsWithin(Span.at(heard == null ? latest.stampMs() : heard.stampMs()));
    return new Notice.Present(
        timeMs,
        Overdue.afterMs(
            timeMs, heard == null ? latest.intervalS() : heard.intervalS(), silentAfterMs),
        winds.isEmpty() ? Double.NaN : winds.get(0).drivingMS(),
        winds.isEmpty() ? Double.NaN : winds.get(0).directionDeg());
  }

  /**
   * The alert is open while a stamp lies ahead, or readings keep coming that are. Returns when that
   * will end.
   */
  private long reviewClock(long overdueMs, long nowMs, AlertSummaries words) {
    Alert.Subject subject = new Alert.Subject(Alert.Type.CLOCK_AHEAD, station);
    StationClock.Heard heard = clock.heard().orElse(null);
    if (heard == null || nowMs >= heard.aheadUntilMs(overdueMs)) {
      alerts.close(subject, nowMs);
      return Long.MAX_VALUE;
    }
    long startMs = alerts.open(subject).map(Alert::startMs).orElse(nowMs);
    long aheadMin = Math.round((double) heard.aheadMs() / Millis.MINUTE);
    alerts.put(
        new Alert(
            subject,
            startMs,
            startMs,
            null,
            true,
            false,
            null,
            Long.toString(aheadMin),
            words.ofClock(station, aheadMin)));
    return heard.aheadUntilMs(overdueMs);
  }

  void forget(Consumer<Notice> notices) {
    storage.delete(Kind.STATION_WATCH, station);
    clock.forget();
    notices.accept(new Notice.OfStation(station, null));
  }

  private void reviewSilence(
      Notice.Freshness freshness, long overdueMs, long nowMs, AlertSummaries words) {
    Alert.Subject subject = new Alert.Subject(Alert.Type.STATION_SILENT, station);
    Long lastMs = freshness.lastMs();
    // If a backfill has continued, the station was never silent, so the alert is retracted.
    alerts
        .open(subject)
        .filter(open -> !open.pages() && open.startMs() != overdueMs)
        .ifPresent(open -> alerts.retract(open, nowMs));
    if (!freshness.silent()) {
      alerts.close(subject, nowMs);
    } else if (lastMs != null) {
      long startMs =
          alerts
              .latest(subject)
              .map(last -> last.isOpen() ? last.startMs() : Math.max(overdueMs, last.startMs() + 1))
              .orElse(overdueMs);
      alerts.put(
          new Alert(
              subject,
              startMs,
              startMs,
              null,
              state.wasLive,
              true,
              null,
              "",
              words.ofSilence(
                  station, clock.heard().map(StationClock.Heard::timeMs).orElse(lastMs))));
    }
  }

  /**
   * Updates the suspect-sensor alert. It closes only after a whole clean hour, so that it does not
   * flap at the start of each hour.
   */
  private void reviewSuspicion(Notice.Freshness freshness, long nowMs, AlertSummaries words) {
    Alert.Subject subject = new Alert.Subject(Alert.Type.SENSOR_SUSPECT, station);
    Span hour = state.suspectHour;
    Long lastMs = freshness.lastMs();
    if (hour == null || lastMs == null || lastMs >= hour.untilMs() + Millis.HOUR) {
      alerts.close(subject, nowMs);
    } else if (!freshness.silent()) {
      String flags = String.join(" ", Flag.names(state.suspectFlags));
      long startMs = alerts.open(subject).map(Alert::startMs).orElse(hour.afterMs());
      alerts.put(
          new Alert(
              subject,
              startMs,
              hour.afterMs(),
              null,
              true,
              false,
              null,
              flags,
              words.ofSuspicion(station, state.suspectFlags)));
    }
  }

  private void saveState(State next) {
    if (!next.equals(state)) {
      state = next;
      storage.put(Kind.STATION_WATCH, station, State.CODEC, state);
    }
  }
}
