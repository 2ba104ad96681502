package dev.saltation.caution;

import dev.saltation.fact.Event;
import dev.saltation.result.SuspectGust;
import dev.saltation.time.Span;
import java.util.List;

/** What lies behind a site's figures, as a ledger or the SQL view holds it. */
public interface Evidence {
  /** For a caller that has only the figures. */
  Evidence NONE =
      new Evidence() {
        @Override
        public List<SuspectGust> suspectGusts(String source, Span stamps) {
          return List.of();
        }

        @Override
        public List<Long> doubtfulCounterHoursMs(String station, Span stamps) {
          return List.of();
        }

        @Override
        public List<Event> events(Span span) {
          return List.of();
        }
      };

  /** Those that were strong enough to erode the source, in time order. */
  List<SuspectGust> suspectGusts(String source, Span stamps);

  /** The reading that an exclusion must void. That of a projection lies on an earlier date. */
  default SuspectGust asMeasured(SuspectGust gust) {
    return gust;
  }

  /** The starts of the hours in which the station's rain counter was in doubt, in order. */
  List<Long> doubtfulCounterHoursMs(String station, Span stamps);

  /** The standing events that touch the span, and all earlier parameter events, in time order. */
  List<Event> events(Span span);
}
