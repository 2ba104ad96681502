package dev.saltation.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A union of spans, kept sorted and disjoint. Cheapest when spans are added in time order. */
public final class SpanSet {
  private final List<Span> spans = new ArrayList<>();

  public void add(Span span) {
    if (span.isEmpty()) {
      return;
    }
    int first = firstEndingAtOrAfter(span.afterMs());
    Span merged = span;
    while (first < spans.size() && spans.get(first).afterMs() <= span.untilMs()) {
      merged = merged.hull(spans.remove(first));
    }
    spans.add(first, merged);
  }

  /** How much of the span lies in this set. */
  public long overlapMs(Span span) {
    long overlapMs = 0;
    for (int i = firstEndingAtOrAfter(span.afterMs());
        i < spans.size() && spans.get(i).afterMs() < span.untilMs();
        i++) {
      overlapMs += spans.get(i).cutBy(span).lengthMs();
    }
    return overlapMs;
  }

  /** Adds the span, and returns how much of it was not yet in the set. */
  public long claimMs(Span span) {
    long freeMs = span.lengthMs() - overlapMs(span);
    add(span);
    return freeMs;
  }

  public boolean holds(long stampMs) {
    int i = firstEndingAtOrAfter(stampMs);
    return i < spans.size() && spans.get(i).holds(stampMs);
  }

  /** Drops every stamp up to and including this one. */
  public void removeUntil(long untilMs) {
    spans.subList(0, firstEndingAtOrAfter(untilMs + 1)).clear();
    if (!spans.isEmpty()) {
      spans.set(0, spans.get(0).cutBy(new Span(untilMs, Long.MAX_VALUE)));
    }
  }

  /** Fills the narrowest gaps until no more than this many spans are left. */
  public void coarsenTo(int mostSpans) {
    while (spans.size() > mostSpans) {
      int narrowest = 1;
      for (int i = 2; i < spans.size(); i++) {
        if (gapBeforeMs(i) < gapBeforeMs(narrowest)) {
          narrowest = i;
        }
      }
      add(spans.get(narrowest - 1).hull(spans.get(narrowest)));
    }
  }

  public boolean isEmpty() {
    return spans.isEmpty();
  }

  public List<Span> spans() {
    return Collections.unmodifiableList(spans);
  }

  private long gapBeforeMs(int index) {
    return spans.get(index).afterMs() - spans.get(index - 1).untilMs();
  }

  private int firstEndingAtOrAfter(long stampMs) {
    int low = 0;
    int high = spans.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (spans.get(middle).untilMs() < stampMs) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
