package dev.saltation.caution;

import dev.saltation.calculator.RepeatedWeather;
import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.ledger.Ledger;
import dev.saltation.result.Flag;
import dev.saltation.result.SuspectGust;
import dev.saltation.time.Millis;
import dev.saltation.time.Span;
import dev.saltation.weather.CheckedRain;
import dev.saltation.weather.RainGauge;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The evidence in an up-to-date ledger, whose site must be defined.
 *
 * @param repeated the record that its readings are copies of; null where they were measured
 */
public record LedgerEvidence(Ledger ledger, @Nullable RepeatedWeather repeated)
    implements Evidence {
  /**
   * A counter's readings are checked in pieces, so that years of them are never in memory at once.
   */
  private static final long PIECE_MS = 30 * Millis.DAY;

  @Override
  public List<SuspectGust> suspectGusts(String source, Span stamps) {
    return ledger.suspectGusts(source, stamps);
  }

  @Override
  public SuspectGust asMeasured(SuspectGust gust) {
    if (repeated == null) {
      return gust;
    }
    Span interval =
        repeated.measuredInterval(
            new Span(gust.stampMs() - gust.intervalS() * Millis.SECOND, gust.stampMs()));
    return new SuspectGust(
        gust.station(),
        interval.untilMs(),
        gust.intervalS(),
        gust.meanMS(),
        gust.gustMS(),
        gust.grossPm10Kg(),
        gust.netPm10Kg());
  }

  @Override
  public List<Long> doubtfulCounterHoursMs(String station, Span stamps) {
    RainGauge gauge = ledger.plan().gauge(station);
    SortedSet<Long> startsMs = new TreeSet<>();
    for (long afterMs = stamps.afterMs();
        afterMs < stamps.untilMs() && gauge.hasCountsAfter(afterMs);
        afterMs += PIECE_MS) {
      for (CheckedRain rain : gauge.within(new Span(afterMs, afterMs + PIECE_MS).cutBy(stamps))) {
        if (Flag.DOUBTFUL_COUNTER.isIn(rain.flags())) {
          startsMs.add(ledger.plan().calendar().hourOf(rain.stampMs()).afterMs());
        }
      }
    }
    return List.copyOf(startsMs);
  }

  @Override
  public List<Event> events(Span span) {
    return ledger.plan().events().stream()
        .filter(
            event ->
                event.timeMs() < span.untilMs()
                    && (event.appliedUntilMs() >= span.afterMs()
                        || event.type() == EventType.PARAMETER))
        .toList();
  }
}
