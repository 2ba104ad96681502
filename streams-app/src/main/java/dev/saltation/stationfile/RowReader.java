package dev.saltation.stationfile;

import dev.saltation.fact.Reading;
import dev.saltation.stationfile.layout.Format.Trait;
import dev.saltation.stationfile.layout.Layout;
import dev.saltation.stationfile.layout.RainKind;
import dev.saltation.stationfile.series.HourlyTotals;
import dev.saltation.stationfile.series.PerStation;
import dev.saltation.stationfile.series.Sample;
import dev.saltation.stationfile.series.Sorter;
import dev.saltation.stationfile.series.Stage;
import dev.saltation.stationfile.series.StartStamps;
import dev.saltation.stationfile.series.Steps;
import dev.saltation.stationfile.table.Findings;
import dev.saltation.stationfile.table.Row;
import dev.saltation.time.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows of an understood file one by one and hands over their readings. The rows may come
 * from the file itself or from what has been added to it since.
 */
public final class RowReader implements AutoCloseable {
  private final Layout layout;
  private final FileContext context;
  private final Findings findings;
  private final RowParser parser;
  private final PerStation<StationTally> tallies;
  private final @Nullable Sorter sorter;

  /** The stages in the order that samples pass them, which is the order to finish them in. */
  private final Deque<Stage> chain = new ArrayDeque<>();

  RowReader(
      Layout layout,
      Survey survey,
      FileStations stations,
      FileContext context,
      Findings findings,
      Stage out) {
    this.layout = layout;
    this.context = context;
    this.findings = findings;
    parser = new RowParser(layout, survey.order(), stations, context.zone(), findings);
    tallies = new PerStation<>(id -> new StationTally(id, out));
    chain.push(tallies);
    chain.push(this::screen);
    if (layout.rainKind() == RainKind.HOURLY_TOTAL) {
      addInFront(
          (id, next) -> new HourlyTotals(next, stations.withId(id).habits().routineMinute()));
    }
    addInFront(
        (id, next) ->
            stations.withId(id).stampsStart()
                ? new StartStamps(next, layout.interval() == null)
                : next);
    addInFront((id, next) -> new Steps(next, layout.format().has(Trait.AIRPORT_REPORTS), findings));
    sorter = survey.needsSorting() ? new Sorter(chain.element()) : null;
    if (sorter != null) {
      chain.push(sorter);
      findings.understood("order", "the rows are not oldest first, and were sorted");
    }
  }

  /** A row without a stated interval is held back until enough others have shown the step. */
  public void accept(Row row) {
    Sample sample = parser.parse(row);
    if (sample != null) {
      chain.element().accept(sample);
    }
  }

  /** Hands over what was held back, and says what was understood. */
  public FileReport finish() {
    chain.forEach(Stage::finish);
    parser.finish();
    List<StationTally> all = tallies.stages();
    for (StationTally tally : all) {
      tally
          .warnings()
          .forEach(
              warning ->
                  findings.warn(
                      (all.size() > 1 ? "station " + Row.quote(tally.figures().id()) + ": " : "")
                          + warning));
    }
    if (parser.rows() == 0) {
      findings.warn("there are no rows below the header");
    }
    return FileReport.of(
        layout.table(),
        layout.format().id(),
        layout.format().title(),
        parser.rows(),
        all.stream().map(StationTally::figures).toList(),
        findings);
  }

  @Override
  public void close() {
    if (sorter != null) {
      sorter.close();
    }
  }

  private void addInFront(BiFunction<String, Stage, Stage> stageOfStation) {
    Stage next = chain.element();
    chain.push(new PerStation<>(id -> stageOfStation.apply(id, next)));
  }

  /** Lets through only what can become readings. */
  private void screen(Sample sample) {
    try {
      if (sample.stampMs() > context.nowMs()) {
        sample.toReadings(reading -> reading.checkNotAheadOf(context.nowMs()));
      }
      if (sample.intervalS() > Reading.LONGEST_INTERVAL_S
          || sample.intervalS() < 1
          || !Span.ALWAYS.holds(sample.stampMs())) {
        Reading.checkIdentity(sample.station(), sample.stampMs(), sample.intervalS());
      }
    } catch (IllegalArgumentException e) {
      findings.badRow(sample.line(), String.valueOf(e.getMessage()));
      return;
    }
    tallies.accept(sample);
  }
}
