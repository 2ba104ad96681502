package dev.saltation.emission;

import dev.saltation.fact.Event;
import dev.saltation.method.Pollutant;
import dev.saltation.method.Surface;
import dev.saltation.result.Advice;
import dev.saltation.site.Control;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.time.Step;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Calculates the fraction of a source's emission that remains after its dust controls. Timestamps
 * must be queried in ascending order.
 */
public final class ControlEffect {
  /**
   * One application of a control, and the fraction of the treated surface that is still
   * undisturbed.
   */
  private static final class Application {
    final Control control;
    final Event event;
    final long endsMs;

    /** From the application to the start of the UTC day that was last asked about. */
    @Nullable Span earlierDays;

    double whole = 1;
    long nextDisturbanceMs;

    Application(Control control, Event event, long endsMs) {
      this.control = control;
      this.event = event;
      this.endsMs = endsMs;
    }
  }

  private final SourcePlan plan;
  private final Disturbances disturbances;
  private final ZoneId zone;
  private final Map<String, EventTrack> eventsByName = new HashMap<>();
  private final Map<String, Application> latestByName = new HashMap<>();

  public ControlEffect(SourcePlan plan, ZoneId zone) {
    this.plan = plan;
    this.disturbances = plan.disturbances();
    this.zone = zone;
  }

  Abatement abatement(List<Control> controls, long stampMs, boolean wet) {
    if (controls.isEmpty()) {
      return new Abatement(Collections.emptySortedMap(), 1, wet);
    }
    SortedMap<String, Double> efficiencies = new TreeMap<>();
    controls.forEach(control -> efficiencies.put(control.name(), efficiency(control, stampMs)));
    efficiencies.values().removeIf(efficiency -> efficiency == 0);
    return new Abatement(efficiencies, remaining(controls, stampMs), wet);
  }

  /** Returns the active controls, each with the time at which it expires. */
  List<Advice.ControlOn> on(List<Control> controls, long stampMs) {
    List<Advice.ControlOn> on = new ArrayList<>();
    for (Control control : controls) {
      double efficiency = efficiency(control, stampMs);
      Step lasts = control.lasts();
      if (efficiency > 0) {
        long endsMs =
            Math.min(
                control.span().untilMs(),
                lasts == null
                    ? Long.MAX_VALUE
                    : lasts.from(appliedUntilMs(control, stampMs), zone, 1));
        on.add(
            new Advice.ControlOn(
                control.name(), efficiency, endsMs == Span.ALWAYS.untilMs() ? null : endsMs));
      }
    }
    return on;
  }

  /**
   * Returns whether a disturbance at this time would undo the control. A control that is still
   * being applied cannot be undone.
   */
  boolean wouldBreak(Control control, long stampMs) {
    return control.brokenByDisturbance() && appliedUntilMs(control, stampMs) < stampMs;
  }

  private long appliedUntilMs(Control control, long stampMs) {
    return latestEvent(control, stampMs).map(Event::appliedUntilMs).orElse(stampMs);
  }

  private Optional<Event> latestEvent(Control control, long stampMs) {
    return eventsByName.computeIfAbsent(control.name(), plan.controlEvents()).latestBefore(stampMs);
  }

  public double remaining(List<Control> controls, long stampMs) {
    double remaining = 1;
    for (Control control : controls) {
      remaining *= 1 - efficiency(control, stampMs);
    }
    return remaining;
  }

  /** The share of a gas that is left by the controls that name it. */
  double remaining(Pollutant gas, List<Control> controls, long stampMs) {
    double remaining = 1;
    for (Control control : controls) {
      Double whenFresh = control.gasEfficiencies().get(gas);
      if (whenFresh != null) {
        remaining *= 1 - efficiency(control, stampMs, whenFresh);
      }
    }
    return remaining;
  }

  private double efficiency(Control control, long stampMs) {
    return efficiency(control, stampMs, Double.NaN);
  }

  /** An event's measured efficiency is that for particles, which is asked for with a NaN. */
  private double efficiency(Control control, long stampMs, double forGas) {
    Step lasts = control.lasts();
    if (!control.span().holds(stampMs)) {
      return 0;
    }
    Optional<Event> latest = latestEvent(control, stampMs);
    Double measuredPct = latest.map(Event::efficiencyPct).orElse(null);
    double forParticles = measuredPct == null ? control.efficiency() : measuredPct / 100;
    double whenFresh = Double.isNaN(forGas) ? forParticles : forGas;
    if (lasts == null) {
      return whenFresh;
    }
    if (latest.isEmpty()) {
      return 0;
    }
    long untilMs = latest.get().appliedUntilMs();
    if (stampMs <= untilMs) {
      return whenFresh;
    }
    Application application = application(control, latest.get(), lasts);
    if (stampMs > application.endsMs) {
      return 0;
    }
    double unfaded =
        control.fades()
            ? (double) (application.endsMs - stampMs) / (application.endsMs - untilMs)
            : 1;
    return whenFresh * unfaded * undisturbedFractionAt(application, stampMs);
  }

  private Application application(Control control, Event event, Step lasts) {
    Application known = latestByName.get(control.name());
    if (known != null && known.control.equals(control) && known.event.equals(event)) {
      return known;
    }
    Application application =
        new Application(control, event, lasts.from(event.appliedUntilMs(), zone, 1));
    latestByName.put(control.name(), application);
    return application;
  }

  /**
   * The days before the stamp's are taken as one gap, so that a control that lasts years costs no
   * more than a day of a dense schedule.
   */
  private double undisturbedFractionAt(Application application, long stampMs) {
    if (!application.control.brokenByDisturbance()) {
      return 1;
    }
    long appliedMs = application.event.appliedUntilMs();
    Span earlierDays = new Span(appliedMs, stampMs - Math.floorMod(stampMs, Millis.DAY));
    if (!earlierDays.equals(application.earlierDays)) {
      application.earlierDays = earlierDays;
      application.whole = 1;
      application.nextDisturbanceMs = disturbances.firstOrChangeAtOrAfter(appliedMs + 1);
      disturb(application, earlierDays);
    }
    disturb(application, Span.at(stampMs));
    return application.whole > Surface.NEGLIGIBLE_SHARE ? application.whole : 0;
  }

  /** Applies the disturbances before the end of the gap. */
  private void disturb(Application application, Span gap) {
    while (application.nextDisturbanceMs < gap.untilMs()
        && application.whole > Surface.NEGLIGIBLE_SHARE) {
      for (double fraction : disturbances.fractionsAt(application.nextDisturbanceMs)) {
        application.whole *= 1 - fraction;
      }
      Disturbances.Compounded following =
          disturbances.scheduledAfter(application.nextDisturbanceMs, gap);
      application.whole *= 1 - following.fraction();
      application.nextDisturbanceMs = disturbances.firstOrChangeAtOrAfter(following.beforeMs());
    }
  }
}
