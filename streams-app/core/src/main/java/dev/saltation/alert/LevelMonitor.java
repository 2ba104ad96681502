package dev.saltation.alert;

import static java.util.Objects.requireNonNull;

import dev.saltation.emission.Peak;
import dev.saltation.emission.SourcePlan;
import dev.saltation.ledger.SitePlan;
import dev.saltation.method.Masses;
import dev.saltation.outlook.Foreseen;
import dev.saltation.site.ResponsePlan;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedWind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Maintains an alert for each level of a site's response plan. A level is open while one of its
 * triggers is met by any reading within its {@code closes_after} of the station's present. Once it
 * is open, a gap in the readings is no part of that time.
 */
final class LevelMonitor {
  /** Readings that met a level's triggers, and the receptors that were downwind during them. */
  private record Wind(long firstMs, long lastMs, Peak peak, List<String> receptors) {
    static Wind of(Blow blow) {
      return new Wind(blow.firstMs(), blow.lastMs(), blow.peak(), blow.receptors());
    }

    Wind and(Wind other) {
      return new Wind(
          Math.min(firstMs, other.firstMs),
          Math.max(lastMs, other.lastMs),
          peak.orHigher(other.peak.drivingMS(), other.peak.directionDeg()),
          Blow.union(receptors, other.receptors));
    }
  }

  /** A trigger, with its sources' storms that are open now. */
  private record Watched(ResponsePlan.Trigger trigger, Map<String, Blow> storms) {}

  private final SitePlan plan;
  private final AlertStore alerts;
  private final Map<String, Notice.Present> presentByStation;
  private final long nowMs;
  private final DustWatch dust;

  /** The highest concentration that has met a trigger of the level under review. */
  private DustWatch.@Nullable Reached dustiest;

  /** For one review, which follows those of the storms and the stations. */
  LevelMonitor(
      SitePlan plan,
      AlertStore alerts,
      Map<String, Notice.Present> presentByStation,
      DustWatch dust,
      long nowMs) {
    this.dust = dust;
    dust.startReview(nowMs);
    this.plan = plan;
    this.alerts = alerts;
    this.presentByStation = presentByStation;
    this.nowMs = nowMs;
  }

  void review(ResponsePlan.Level level, @Nullable Foreseen foreseen) {
    Alert.Subject subject = new Alert.Subject(Alert.Type.RESPONSE, level.name());
    Alert before = alerts.open(subject).orElse(null);
    Wind met = null;
    boolean isLive = false;
    dustiest = null;
    List<Watched> triggers =
        level.triggers().stream()
            .map(trigger -> new Watched(trigger, openStorms(trigger)))
            .toList();
    for (Watched watched : triggers) {
      for (String station : watched.trigger.stations()) {
        Notice.Present present = presentByStation.get(station);
        if (present == null) {
          continue;
        }
        boolean isSilent = nowMs >= present.overdueMs();
        // A gap is no calm, so a station that fell silent under the level keeps it open.
        if (!isSilent
            || (before != null
                && before.blow() != null
                && present.overdueMs() > before.startMs())) {
          long afterMs = countsAfterMs(level, before, station, present);
          for (Wind wind : meeting(watched.trigger, watched.storms, station, afterMs)) {
            met = met == null ? wind : met.and(wind);
            isLive |= !isSilent;
          }
        }
      }
    }
    if (met == null && foreseen == null) {
      alerts.close(subject, nowMs);
      return;
    }
    // A level that only the outlook holds open has no wind of its own.
    Blow blow =
        met == null
            ? null
            : withMasses(
                before == null || before.blow() == null ? met : Wind.of(before.blow()).and(met),
                triggers);
    AlertSummaries summaries = new AlertSummaries(plan.site().alerting().inSpanish());
    // It dates from when it became known, since the time to acknowledge it runs from then.
    long startMs =
        before != null
            ? before.startMs()
            : Math.max(nowMs, alerts.latest(subject).map(last -> last.startMs() + 1).orElse(nowMs));
    alerts.put(
        new Alert(
            subject,
            startMs,
            blow == null ? startMs : Math.max(startMs, blow.lastMs()),
            null,
            true,
            blow != null && !isLive,
            blow,
            level.name(),
            blow == null
                ? summaries.ofLevel(level, requireNonNull(foreseen), plan.site().zone())
                : summaries.ofLevel(level, blow, dustiest, !isLive),
            new Alert.Duty(level.owner(), level.actions())));
  }

  private long countsAfterMs(
      ResponsePlan.Level level, @Nullable Alert open, String station, Notice.Present present) {
    long afterMs = present.timeMs() - level.closesAfterMs();
    if (open == null || open.blow() == null) {
      return afterMs;
    }
    return Math.min(
        afterMs,
        plan.anemometer(station)
            .startOfLastMeasuredMs(
                present.timeMs(), level.closesAfterMs(), open.blow().firstMs() - 1));
  }

  /** Its storms' masses are read afresh, so that a mistake which is taken back leaves the pages. */
  private Blow withMasses(Wind wind, List<Watched> triggers) {
    double grossTspKg = 0;
    double netTspKg = 0;
    for (Watched watched : triggers) {
      List<Blow> storms = new ArrayList<>(watched.storms.values());
      for (String source : watched.trigger.sources()) {
        alerts
            .closedAfter(new Alert.Subject(Alert.Type.EROSION, source), wind.firstMs())
            .forEach(storm -> storms.add(requireNonNull(storm.blow())));
      }
      grossTspKg = Math.max(grossTspKg, storms.stream().mapToDouble(Blow::grossTspKg).sum());
      netTspKg = Math.max(netTspKg, storms.stream().mapToDouble(Blow::netTspKg).sum());
    }
    return new Blow(
        wind.firstMs(),
        wind.lastMs(),
        wind.peak(),
        List.of(),
        grossTspKg,
        netTspKg,
        List.of(),
        wind.receptors());
  }

  /** One that is open only for want of data tells nothing of the present. */
  private Map<String, Blow> openStorms(ResponsePlan.Trigger trigger) {
    Map<String, Blow> storms = new TreeMap<>();
    for (String source : trigger.sources()) {
      alerts
          .open(new Alert.Subject(Alert.Type.EROSION, source))
          .filter(storm -> !storm.withoutData() || fellSilentUnderALevel(storm))
          .ifPresent(storm -> storms.put(source, requireNonNull(storm.blow())));
    }
    return storms;
  }

  private boolean fellSilentUnderALevel(Alert storm) {
    return plan.site().alerting().plan().levels().stream()
        .flatMap(
            level -> alerts.open(new Alert.Subject(Alert.Type.RESPONSE, level.name())).stream())
        .anyMatch(open -> open.blow() != null && open.blow().firstMs() <= storm.lastMs());
  }

  /** The station's readings after an instant that meet the trigger. */
  private List<Wind> meeting(
      ResponsePlan.Trigger trigger, Map<String, Blow> storms, String station, long afterMs) {
    double netTspKg = storms.values().stream().mapToDouble(Blow::netTspKg).sum();
    if (Masses.ofErosion(netTspKg).pm10Kg() < trigger.pm10Kg()) {
      return List.of();
    }
    List<Wind> met = new ArrayList<>();
    for (CheckedWind wind :
        plan.anemometer(station).gustsWithin(new Span(afterMs, nowMs + Millis.HOUR))) {
      long stampMs = wind.measured().stampMs();
      if (wind.drivingMS() >= trigger.gustMS()) {
        List<String> eroding = erodingAt(wind, storms);
        List<String> downwind = downwindOf(eroding, wind.directionDeg());
        ResponsePlan.DustLimit limit = trigger.dust();
        List<DustWatch.Reached> reached =
            limit == null ? List.of() : dust.reachedAt(limit, stampMs);
        if ((trigger.pm10Kg() == 0 || !eroding.isEmpty())
            && (trigger.downwind().isEmpty() || !Collections.disjoint(trigger.downwind(), downwind))
            && (limit == null || !reached.isEmpty())) {
          for (DustWatch.Reached each : reached) {
            dustiest = dustiest == null || each.pm10UgM3() > dustiest.pm10UgM3() ? each : dustiest;
          }
          met.add(
              new Wind(
                  stampMs, stampMs, new Peak(wind.drivingMS(), wind.directionDeg()), downwind));
        }
      }
    }
    return met;
  }

  /** The sources of this station that its gust takes over their threshold. */
  private List<String> erodingAt(CheckedWind wind, Map<String, Blow> storms) {
    return storms.keySet().stream()
        .filter(
            id -> {
              SourcePlan source = requireNonNull(plan.sources().get(id));
              return source.source().erodes()
                  && source.source().windStations().contains(wind.measured().station())
                  && source
                          .parameters()
                          .at(wind.measured().stampMs())
                          .pile()
                          .potentialGM2(wind.drivingMS(), wind.directionDeg())
                      > 0;
            })
        .toList();
  }

  private List<String> downwindOf(List<String> sources, double windFromDeg) {
    return sources.stream()
        .flatMap(source -> plan.site().alerting().stormsOf(source).downwindOf(windFromDeg).stream())
        .distinct()
        .sorted()
        .toList();
  }
}
