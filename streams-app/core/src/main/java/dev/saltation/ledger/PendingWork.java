package dev.saltation.ledger;

import dev.saltation.emission.SourcePlan;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.fact.Sensor;
import dev.saltation.site.Site;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.time.Span;
import dev.saltation.weather.WindSupply;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work that facts have caused and that is not done yet. It is stored, so it survives a crash.
 */
final class PendingWork {
  static final Codec<PendingWork> CODEC =
      Codec.of(PendingWork::write, PendingWork::readWindThenRain)
          .then(PendingWork::write, PendingWork::read);

  /**
   * The time ranges of changed readings, by sensor and station. {@link #markAffectedResults} finds
   * the results that they affect once for each batch.
   */
  private final Map<Sensor, DirtySpans> readings = new EnumMap<>(Sensor.class);

  /** The dirty time ranges of weather, by station, and of emissions, by source. */
  final DirtySpans weather = new DirtySpans();

  final DirtySpans emissions = new DirtySpans();
  final PendingSums sums = new PendingSums();
  final RestatementCauses causes = new RestatementCauses();

  /**
   * The start of the day that last had a turn out of order. It is not stored, since any start is as
   * fair.
   */
  long lastTurnMs = Long.MIN_VALUE;

  boolean isEmpty() {
    return !hasEmissions() && weather.isEmpty() && sums.isEmpty();
  }

  boolean hasEmissions() {
    return !emissions.isEmpty() || !readings.values().stream().allMatch(DirtySpans::isEmpty);
  }

  DirtySpans readings(Sensor sensor) {
    return readings.computeIfAbsent(sensor, unused -> new DirtySpans());
  }

  /**
   * Marks as dirty the time ranges affected by adding or withdrawing an event. {@link Planner}
   * marks those of parameter events.
   */
  void mark(Event event, SitePlan plan) {
    String target = event.target();
    SourcePlan source = event.isAboutSource() ? plan.sources().get(target) : null;
    if (source != null) {
      emissions.mark(
          target,
          switch (event.type()) {
            case DISTURBANCE -> source.disturbanceReach(event);
            case CONTROL -> source.controlReach(event);
            case ACTIVITY -> event.workSpan();
            case PARAMETER, EXCLUSION, ACKNOWLEDGEMENT, ACTION -> new Span(0, 0);
          });
    } else if (event.type() == EventType.EXCLUSION) {
      for (Sensor sensor : Sensor.values()) {
        readings(sensor).mark(target, event.excludedSpan());
      }
    }
  }

  /** Marks all the history of each station and source that differs between two definitions. */
  void mark(@Nullable Site before, Site after) {
    boolean allDiffer =
        before == null
            || !before.zone().equals(after.zone())
            || before.coefficients() != after.coefficients();
    Set<String> stations =
        differing(before == null ? Map.of() : before.stations(), after.stations(), allDiffer);
    stations.forEach(station -> weather.mark(station, Span.ALWAYS));
    if (before != null
        && before.places().receptors().isEmpty()
        && !after.places().receptors().isEmpty()) {
      // The hours that release 0.1.0 published lack the direction that a plume takes.
      after.stations().keySet().forEach(station -> weather.mark(station, Span.ALWAYS));
    }
    differing(before == null ? Map.of() : before.sources(), after.sources(), allDiffer)
        .forEach(source -> emissions.mark(source, Span.ALWAYS));
    // Storms are detected while hours are recalculated, so new storm settings need a recalculation.
    differing(
            before == null ? Map.of() : before.alerting().storms(),
            after.alerting().storms(),
            false)
        .forEach(source -> emissions.mark(source, Span.ALWAYS));
    after.sources().values().stream()
        .filter(source -> stations.stream().anyMatch(source::uses))
        .forEach(source -> emissions.mark(source.id(), Span.ALWAYS));
  }

  /** Turns changed readings into the results that they can affect. */
  void markAffectedResults(SitePlan plan) {
    readings.forEach(
        (sensor, dirty) ->
            dirty.drain(
                (station, changed) -> {
                  if (plan.hasStation(station)) {
                    switch (sensor) {
                      case WIND ->
                          markAffectedByWind(
                              plan, station, plan.anemometer(station).reach(changed));
                      case RAIN ->
                          plan.gauge(station)
                              .affectedBy(changed)
                              .forEach(stamps -> markAffectedByRain(plan, station, stamps));
                      case PM10, PM25 ->
                          weather.mark(station, plan.monitor(station).affectedBy(changed));
                    }
                  }
                }));
    readings.clear();
  }

  private void markAffectedByWind(SitePlan plan, String station, Span windSpan) {
    plan.anemometer(station)
        .withOverlapping(windSpan)
        .forEach(stamps -> weather.mark(station, stamps));
    Map<WindSupply, List<Span>> affected = new HashMap<>();
    plan.sources()
        .forEach(
            (id, source) -> {
              if (source.source().windStations().contains(station)) {
                affected
                    .computeIfAbsent(source.wind(), supply -> supply.affectedBy(windSpan))
                    .forEach(stamps -> emissions.mark(id, stamps));
              }
            });
  }

  private void markAffectedByRain(SitePlan plan, String station, Span rainSpan) {
    // The SLIGHT_WET_DAY flag depends on the day's total and is set on each rainy hour, so the
    // whole day is dirty.
    weather.mark(station, plan.calendar().wholeDays(rainSpan));
    plan.sources()
        .forEach(
            (id, source) -> {
              if (source.source().rainStation().equals(station)) {
                source
                    .affectedByRain(rainSpan, plan.calendar())
                    .forEach(stamps -> emissions.mark(id, stamps));
              }
            });
  }

  private static <T> Set<String> differing(
      Map<String, T> before, Map<String, T> after, boolean all) {
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(id -> all || !Objects.equals(before.get(id), after.get(id)))
        .collect(Collectors.toSet());
  }

  private static void write(Encoder out, PendingWork pending) {
    out.list(
        pending.readings.entrySet(),
        (entry, dirty) -> dirty.getValue().write(entry.text(dirty.getKey().name())));
    pending.weather.write(out);
    pending.emissions.write(out);
    pending.sums.write(out);
    pending.causes.write(out);
  }

  private static PendingWork read(Decoder in) {
    PendingWork pending = new PendingWork();
    for (int sensors = in.integer(); sensors > 0; sensors--) {
      pending.readings(Sensor.valueOf(in.text())).read(in);
    }
    return pending.withResultsFrom(in);
  }

  /** Format 1 did not name its sensors. */
  private static PendingWork readWindThenRain(Decoder in) {
    PendingWork pending = new PendingWork();
    pending.readings(Sensor.WIND).read(in);
    pending.readings(Sensor.RAIN).read(in);
    return pending.withResultsFrom(in);
  }

  private PendingWork withResultsFrom(Decoder in) {
    weather.read(in);
    emissions.read(in);
    sums.read(in);
    causes.read(in);
    return this;
  }
}
