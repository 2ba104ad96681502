package dev.saltation.report.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.saltation.emission.Booking;
import dev.saltation.emission.SourcePlan;
import dev.saltation.ledger.Variation;
import dev.saltation.site.Source;
import dev.saltation.time.Millis;
import dev.saltation.time.Period;
import dev.saltation.time.SiteCalendar;
import dev.saltation.time.Span;
import dev.saltation.time.SpanSet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Listens to one source's calculation. It tallies an erosion source between its disturbances, and
 * any other by month, split where its parameters change and where a phase starts or ends.
 */
public final class SourceTrace implements Consumer<Booking> {
  private final SourcePlan plan;
  private final Span bounds;
  private final NavigableMap<Long, Tally> talliesByStart = new TreeMap<>();
  private final Map<Reliance, Double> netPm10KgByReliance = new EnumMap<>(Reliance.class);
  private final SiteCalendar calendar;
  private final Map<Integer, Tally> wholeYears = new HashMap<>();
  private final SpanSet covered = new SpanSet();
  private final List<Span> longReadings = new ArrayList<>();

  private final Period.@Nullable Kind joinedBy;
  private final NavigableSet<Long> phaseEdgesMs = new TreeSet<>(Set.of(Long.MAX_VALUE));

  public SourceTrace(Study study, SourcePlan plan) {
    this(study, plan, PeriodLimit.joinings(study, List.of(plan)).get(plan.source().id()));
  }

  private SourceTrace(Study study, SourcePlan plan, Period.@Nullable Kind joinedBy) {
    this.plan = plan;
    this.joinedBy = joinedBy;
    bounds = study.bounds();
    calendar = study.calendar();
    study
        .site()
        .filing()
        .phases()
        .forEach(
            phase -> phaseEdgesMs.addAll(List.of(phase.span().afterMs(), phase.span().untilMs())));
    // An activity's last hour is timestamped at the hour's end, which may be after the work ends.
    Span whole =
        plan.source().isActivity()
            ? study.calendar().wholeDays(study.span()).cutBy(bounds)
            : study.span().cutBy(plan.source().active());
    long startMs = whole.afterMs();
    while (startMs < whole.untilMs()) {
      long endMs = Math.min(whole.untilMs(), nextBreakMs(startMs));
      talliesByStart.put(startMs, new Tally(new Span(startMs, endMs)));
      startMs = endMs;
    }
  }

  /** Every source's trace, in the order of their ids. */
  public static List<SourceTrace> ofAll(Study study) {
    return of(study, Variation.NONE);
  }

  /** The traces of a variation's sources. */
  static List<SourceTrace> of(Study study, Variation variation) {
    List<SourcePlan> plans =
        study.plan().sources().values().stream()
            .filter(plan -> variation.sources().test(plan.source()))
            .map(plan -> plan.with(variation.parameters()))
            .toList();
    Map<String, Period.Kind> joinings = PeriodLimit.joinings(study, plans);
    SortedMap<String, SourceTrace> traces = new TreeMap<>();
    plans.forEach(
        plan ->
            traces.put(
                plan.source().id(),
                new SourceTrace(study, plan, joinings.get(plan.source().id()))));
    // Sources that need the same time are run together, and so share their checked readings.
    traces.values().stream()
        .collect(
            Collectors.groupingBy(
                SourceTrace::stampsNeeded,
                Collectors.mapping(trace -> trace.source().id(), Collectors.toSet())))
        .forEach(
            (stamps, ids) ->
                study
                    .ledger()
                    .rerun(
                        new Variation(
                            source -> ids.contains(source.id()),
                            variation.windScale(),
                            variation.parameters()),
                        stamps,
                        step -> requireNonNull(traces.get(step.source())).accept(step)));
    return List.copyOf(traces.values());
  }

  /**
   * The time whose steps it must be given: the span, the readings that reach back into it, and for
   * the guide's formula whole years.
   */
  public Span stampsNeeded() {
    if (source().erodes() || source().isActivity()) {
      return Span.hullOf(plan.wind().withOverlapping(bounds));
    }
    return yearHolding(bounds.afterMs() + 1).hull(yearHolding(bounds.untilMs()));
  }

  /**
   * The calendar period by which its periods between disturbances are joined, if they are too many
   * to list.
   */
  public Optional<Period.Kind> joinedBy() {
    return Optional.ofNullable(joinedBy);
  }

  private Span yearHolding(long stampMs) {
    return periodHolding(Period.Kind.YEAR, stampMs);
  }

  private Span periodHolding(Period.Kind kind, long stampMs) {
    return calendar.spanOf(kind.holding(calendar.dayOf(stampMs).date()));
  }

  @Override
  public void accept(Booking step) {
    if (step instanceof Booking.OfReading blown && blown.reading().ownMs() > 0) {
      Span interval = blown.reading().wind().measured().interval();
      covered.add(interval);
      if (interval.lengthMs() > Millis.HOUR && bounds.holds(step.stampMs())) {
        longReadings.add(interval);
      }
    }
    if (step instanceof Booking.MeanWind) {
      wholeYears.computeIfAbsent(yearOf(step.stampMs()), year -> new Tally(Span.ALWAYS)).add(step);
    }
    if (!bounds.holds(step.stampMs())) {
      return;
    }
    requireNonNull(talliesByStart.lowerEntry(step.stampMs())).getValue().add(step);
    for (Reliance reliance : Reliance.values()) {
      if (step.flags() != 0 && reliance.isIn(step.flags())) {
        netPm10KgByReliance.merge(reliance, step.net().pm10Kg(), Double::sum);
      }
    }
  }

  public SourcePlan plan() {
    return plan;
  }

  public Source source() {
    return plan.source();
  }

  public boolean erodes() {
    return source().erodes();
  }

  public List<Tally> tallies() {
    return List.copyOf(talliesByStart.values());
  }

  /** Those that end in the span, and have any step. */
  public List<Tally> talliesIn(Span span) {
    return talliesByStart
        .subMap(
            requireNonNullElse(talliesByStart.floorKey(span.afterMs()), span.afterMs()),
            span.untilMs())
        .values()
        .stream()
        .filter(tally -> span.holds(tally.span().untilMs()) && !tally.isEmpty())
        .toList();
  }

  /**
   * A silt-wind source's {@code f} over all the usable time in the stamp's calendar year, within
   * the study's span or not. NaN where that year has none.
   */
  double windyPctOfYear(long stampMs) {
    Tally year = wholeYears.get(yearOf(stampMs));
    return year == null ? Double.NaN : year.windyPct();
  }

  private int yearOf(long stampMs) {
    return calendar.dayOf(stampMs).date().getYear();
  }

  public double netPm10KgOn(Reliance reliance) {
    return netPm10KgByReliance.getOrDefault(reliance, 0.0);
  }

  /**
   * The same as a percentage of the running figure. A wind that is declared is no doubtful reading.
   */
  public double sharePctOn(Reliance reliance) {
    double kg = source().windStations().isEmpty() ? 0 : netPm10KgOn(reliance);
    return kg == 0
        ? 0
        : 100
            * kg
            / talliesIn(Span.ALWAYS).stream().mapToDouble(tally -> tally.net().pm10Kg()).sum();
  }

  /** The intervals of its readings that are longer than an hour. */
  public List<Span> longReadings() {
    return longReadings;
  }

  /** The parts of the span that no usable reading covers. */
  public List<Span> gapsIn(Span span) {
    List<Span> gaps = new ArrayList<>();

    long fromMs = span.afterMs();
    for (Span known : covered.within(span)) {
      gaps.add(new Span(fromMs, known.afterMs()));
      fromMs = known.untilMs();
    }
    gaps.add(new Span(fromMs, span.untilMs()));
    gaps.removeIf(Span::isEmpty);
    return gaps;
  }

  private long nextBreakMs(long startMs) {
    long phaseEdgeMs = requireNonNull(phaseEdgesMs.higher(startMs));
    if (erodes()) {
      return Math.min(
          phaseEdgeMs,
          joinedBy == null
              ? plan.disturbances().firstAtOrAfter(startMs + 1)
              : periodHolding(joinedBy, startMs + 1).untilMs());
    }
    return Math.min(
        phaseEdgeMs,
        Math.min(
            periodHolding(Period.Kind.MONTH, startMs + 1).untilMs(), endOfParametersMs(startMs)));
  }

  /**
   * An activity's hour takes the parameters of its end, so a change within an hour counts from that
   * hour's start.
   */
  private long endOfParametersMs(long startMs) {
    if (!source().isActivity()) {
      return plan.parameters().stretchAt(startMs + 1).span().untilMs();
    }
    long changeMs =
        plan.parameters().stretchAt(calendar.hourOf(startMs + 1).untilMs()).span().untilMs();
    return changeMs == Long.MAX_VALUE ? changeMs : calendar.hourOf(changeMs + 1).afterMs();
  }
}
