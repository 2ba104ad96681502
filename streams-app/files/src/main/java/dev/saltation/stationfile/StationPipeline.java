package dev.saltation.stationfile;

import dev.saltation.fact.Reading;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.RainKind;
import dev.saltation.stationfile.series.GivenInterval;
import dev.saltation.stationfile.series.HourlyTotals;
import dev.saltation.stationfile.series.Sample;
import dev.saltation.stationfile.series.Stage;
import dev.saltation.stationfile.series.StartStamps;
import dev.saltation.stationfile.series.Steps;
import dev.saltation.stationfile.series.TagJoiner;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.time.Span;
import java.util.ArrayDeque;
import java.util.Deque;

/** The stages that one station's samples pass, from the step between rows to the statistics. */
final class StationPipeline implements Stage {
  private final long nowMs;
  private final Findings findings;
  private final StationStatistics statistics;

  /** In the order that samples pass them, which is also the order to finish them in. */
  private final Deque<Stage> stages = new ArrayDeque<>();

  StationPipeline(
      StationSetup setup, Layout layout, FileContext context, Findings findings, Stage out) {
    nowMs = context.nowMs();
    this.findings = findings;
    statistics = new StationStatistics(setup, layout, context, out);
    stages.push(statistics);
    Stage valid = this::dropInvalid;
    if (layout.tag() == null) {
      pushTiming(valid, setup, layout, context);
    } else {
      stages.push(new TagJoiner(() -> pushTiming(valid, setup, layout, context), findings));
    }
  }

  /** Adds the stages that give samples their intervals, and returns the first of them. */
  private Stage pushTiming(Stage next, StationSetup setup, Layout layout, FileContext context) {
    stages.push(next);
    if (setup.rainKind() == RainKind.HOURLY_TOTAL) {
      stages.push(new HourlyTotals(stages.element(), setup.profile().ofRain().routineMinute()));
    }
    if (setup.stampsStart()) {
      stages.push(new StartStamps(stages.element(), layout.interval() == null));
    }
    stages.push(new Steps(stages.element(), layout.format().has(Trait.AIRPORT_REPORTS), findings));
    if (context.intervalS() != null) {
      stages.push(new GivenInterval(stages.element(), context.intervalS()));
    }
    return stages.element();
  }

  @Override
  public void accept(Sample sample) {
    stages.element().accept(sample);
  }

  @Override
  public void finish() {
    stages.forEach(Stage::finish);
  }

  StationStatistics statistics() {
    return statistics;
  }

  /** Lets through only what can become readings. */
  private void dropInvalid(Sample sample) {
    try {
      if (sample.stampMs() > nowMs) {
        sample.toReadings(reading -> reading.checkNotAheadOf(nowMs));
      }
      if (sample.intervalS() > Reading.LONGEST_INTERVAL_S || !Span.ALWAYS.holds(sample.stampMs())) {
        Reading.checkIdentity(sample.station(), sample.stampMs(), sample.intervalS());
      }
    } catch (IllegalArgumentException e) {
      findings.badRow(sample.line(), String.valueOf(e.getMessage()));
      return;
    }
    statistics.accept(sample);
  }
}
