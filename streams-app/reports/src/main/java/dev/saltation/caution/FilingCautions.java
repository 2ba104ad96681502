package dev.saltation.caution;

import dev.saltation.fact.Event;
import dev.saltation.fact.EventType;
import dev.saltation.method.ActivityFactor;
import dev.saltation.site.DeclaredWork;
import dev.saltation.site.Site;
import dev.saltation.site.Source;
import dev.saltation.site.SourceParameters;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Cautions about declared work, phases and the factor tables. */
public final class FilingCautions {
  private static final int MOST_LISTED = 10;

  private FilingCautions() {}

  public static List<Caution> of(Site site, List<Source> sources, Evidence evidence, Span span) {
    List<Source> active =
        sources.stream().filter(source -> !source.active().cutBy(span).isEmpty()).toList();
    List<Caution> cautions = new ArrayList<>(doubtfulFactors(site, active));
    List<Source> declaring =
        active.stream()
            .filter(
                source -> source.method().isActivity() && !source.declarations().work().isEmpty())
            .toList();
    List<Event> logged =
        declaring.isEmpty()
            ? List.of()
            : evidence.events(span).stream()
                .filter(event -> event.type() == EventType.ACTIVITY)
                .toList();
    add(
        cautions,
        "work.twice",
        declaring.stream()
            .filter(
                source ->
                    logged.stream()
                        .anyMatch(
                            event ->
                                event.target().equals(source.id())
                                    && source.declarations().work().stream()
                                        .anyMatch(
                                            work ->
                                                !work.span().cutBy(event.workSpan()).isEmpty()))));
    add(
        cautions,
        "work.inactive",
        declaring.stream()
            .filter(
                source ->
                    source.declarations().work().stream()
                        .anyMatch(work -> !source.active().contains(work.span()))));
    SpanSet phased = new SpanSet();
    site.filing().phases().forEach(phase -> phased.add(phase.span()));
    if (!site.filing().phases().isEmpty()) {
      add(
          cautions,
          "phase.outside",
          active.stream()
              .filter(
                  source ->
                      emittingSpans(source)
                          .map(span::cutBy)
                          .anyMatch(
                              time ->
                                  !time.isEmpty() && phased.overlapMs(time) < time.lengthMs())));
    }
    return cautions;
  }

  /** What is known to be wrong or unsure in the tables' rows that these sources use. */
  public static List<Caution> doubtfulFactors(Site site, Collection<Source> sources) {
    Map<String, Set<Source>> sourcesByDoubt = new TreeMap<>();
    for (Source source : sources) {
      if (source.method().isExhaust()) {
        source
            .statedParameters(site.coefficients())
            .values()
            .map(SourceParameters::formula)
            .filter(ActivityFactor.Derived.class::isInstance)
            .flatMap(factor -> ((ActivityFactor.Derived) factor).doubts().stream())
            .forEach(
                doubt ->
                    sourcesByDoubt
                        .computeIfAbsent(doubt, unused -> new LinkedHashSet<>())
                        .add(source));
      }
    }
    List<Caution> cautions = new ArrayList<>();
    sourcesByDoubt.forEach(
        (doubt, doubtful) -> add(cautions, "factor." + doubt, doubtful.stream()));
    return cautions;
  }

  private static Stream<Span> emittingSpans(Source source) {
    List<DeclaredWork> declared = source.declarations().work();
    return declared.isEmpty()
        ? Stream.of(source.active())
        : declared.stream().map(work -> work.span().cutBy(source.active()));
  }

  private static void add(List<Caution> cautions, String key, Stream<Source> sources) {
    List<Source> named = sources.toList();
    if (!named.isEmpty()) {
      cautions.add(Caution.of(key, Caution.atMost(MOST_LISTED, named)));
    }
  }
}
