package dev.saltation.server;

import dev.saltation.input.UnavailableException;
import dev.saltation.view.View;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The metrics. Those of sources come from the view, so they show committed results only. */
public final class Metrics implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Metrics.class);

  private record SourceGauge(MultiGauge gauge, ToDoubleFunction<View.SourceState> value) {}

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final View view;
  private final List<SourceGauge> sourceGauges;

  public Metrics(View view) {
    this.view = view;
    List.of(
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    sourceGauges =
        List.of(
            gauge(
                "wind.10m.m.s",
                "The driving wind of the latest usable reading",
                View.SourceState::windMS),
            gauge(
                "potential.g.m2",
                "The erosion potential of that reading",
                View.SourceState::potentialGM2),
            gauge(
                "reading.time.seconds",
                "The stamp of that reading",
                source -> source.stampMs() / 1000.0),
            gauge(
                "gross.pm10.since.disturbed.kg",
                "Gross PM10 since the last disturbance",
                source -> source.gross().pm10Kg()),
            gauge(
                "pm10.since.disturbed.kg",
                "Net PM10 since the last disturbance",
                source -> source.net().pm10Kg()));
  }

  public MeterRegistry registry() {
    return registry;
  }

  /**
   * All metrics in Prometheus's text form. With the database down the sources' are absent, not
   * stale.
   */
  public synchronized String scrape() {
    List<View.SourceState> sources = sourceStates();
    for (SourceGauge each : sourceGauges) {
      List<MultiGauge.Row<?>> rows = new ArrayList<>();
      sources.forEach(
          source ->
              rows.add(
                  MultiGauge.Row.of(
                      Tags.of("site", source.site(), "source", source.source()),
                      each.value.applyAsDouble(source))));
      each.gauge.register(rows, true);
    }
    return registry.scrape();
  }

  private List<View.SourceState> sourceStates() {
    try {
      return view.sourceStates();
    } catch (UnavailableException e) {
      LOG.debug("No metrics of sources", e);
      return List.of();
    }
  }

  private SourceGauge gauge(
      String name, String description, ToDoubleFunction<View.SourceState> value) {
    return new SourceGauge(
        MultiGauge.builder("saltation.source." + name).description(description).register(registry),
        value);
  }

  @Override
  public void close() {
    registry.close();
  }
}
